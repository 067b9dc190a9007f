/* Covariances by recursion over the ledger's forms. Each is kept, so that the next station of a
 * chain needs only those of the one before. */
#ifndef VZ_COVARIANCE_H
#define VZ_COVARIANCE_H

#include "reference/entries.h"

GHashTable *vz_moments_new(void);

/* The covariance of a figure with an earlier entry. */
vz_moment vz_moment_of(struct vz_ledger *ledger, unsigned figure, unsigned entry);

vz_moment vz_moment_add(vz_moment sum, vz_wide factor, vz_moment moment);

#endif
