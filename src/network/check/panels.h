/* Products with a sparse factor, a panel at a time: some columns that have the same rows. The factor
 * must be triangular. Both return false if two rows of a column meet where L has no entry. */
#ifndef VZ_CHECK_PANELS_H
#define VZ_CHECK_PANELS_H

#include "network/sparse.h"

/* Subtracts L D L^T from a symmetric matrix in the layout of the factor. No term of row i is rounded
 * more than roundings[i] times; those start at 0. */
bool vz_subtract_product(vz_ldl *matrix, const vz_ldl *factor, int *roundings);

/* For each column j, the greatest |(Z L - D^-1)_ij| / z[i] where L has an entry or i is j. */
bool vz_inverse_misfits(const vz_ldl *factor, const vz_ldl *inverse, const double *z,
                        double *misfits);

/* No term of a misfit is rounded more often, if its column of L has so many entries. */
int vz_misfit_roundings(int entries);

#endif
