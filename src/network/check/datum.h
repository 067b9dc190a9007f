/* Moving a free part of a network until its datum coordinates are nearest to their given values. */
#ifndef VZ_CHECK_DATUM_H
#define VZ_CHECK_DATUM_H

#include "network/check/motions.h"

/* The given value of a datum coordinate; NULL for any other unknown. */
vz_exact vz_datum_value(const vz_candidate *c, int unknown);

/* How fast field k moves an unknown of the part, anywhere within `radius` of the candidate. */
void vz_velocity(mpfi_ptr velocity, vz_candidate *c, const vz_motions *m, int k, int unknown,
                 double radius);

/* Sets a square matrix to the inverse of B^T B, where B has the velocities of the datum coordinates. */
void vz_invert_datum(mpfi_ptr inverse, vz_candidate *c, const vz_motions *m, double radius);

/* One step of Newton's method. Returns about how far it went. */
double vz_approach_datum(vz_candidate *c, const vz_motions *m);

/* If a minimum with the part's pinned unknowns held is within `radius` of the candidate, then it is
 * one without them, and the move onto the datum changes no unknown by more than this. Infinite if
 * that cannot be shown. */
double vz_datum_move(vz_candidate *c, const vz_motions *m, double radius);

#endif
