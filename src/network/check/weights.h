/* The weight matrix of a network in intervals, from its exact variances and covariances. */
#ifndef VZ_CHECK_WEIGHTS_H
#define VZ_CHECK_WEIGHTS_H

#include "network/problem.h"
#include "reference/intervals.h"

/* A row has entries for the `count` observations from `first` on, which are its group. */
typedef struct {
    guint first, count;
    const vz_obs_block *block; /* or NULL */
    mpfi_ptr weights;
    vz_span *spans;
} vz_weight_row;

/* One for each observation. The weights are per square metre or radian. Those of a group that is not
 * shown to be positive definite have no bounds. */
vz_weight_row *vz_weights_of(vz_arena *arena, const vz_network *network, mpfr_prec_t precision);

/* Of two observations of a group, as given; NULL is 0. */
vz_exact vz_given_covariance(const vz_network *network, const vz_weight_row *rows, guint i,
                             guint j);

/* Sets all of P v. */
void vz_weigh_intervals(const vz_weight_row *rows, guint count, mpfi_srcptr v, mpfi_ptr weighted,
                        mpfi_ptr scratch);

static inline const vz_observation *vz_observation_at(const vz_network *network, guint i)
{
    return &g_array_index(network->observations, vz_observation, i);
}

#endif
