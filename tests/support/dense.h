/* Small synthetic networks, and what dense algebra in long doubles says of their solutions. It shares
 * nothing with the product: the observations come from libm, and their derivatives from differences. */
#ifndef VZ_DENSE_H
#define VZ_DENSE_H

#include "network/precision.h"

typedef struct {
    vz_network network;
    GArray *truth; /* three long doubles for each point */
} synthetic;

synthetic *synthetic_new(void);
/* A free coordinate is given some centimetres off. */
guint synthetic_point(synthetic *net, double y, double x, double h, vz_role plan, vz_role height);
/* With noise of its standard deviation. A direction is of the set `from`, an angle's `back` is `from` + 1. */
vz_observation *synthetic_sight(synthetic *net, vz_obs_kind kind, guint from, guint to);
/* Makes a block of the last observations. */
void synthetic_correlate(synthetic *net, guint count, guint band);
vz_exact exactly(double value);

/* From the given values. */
vz_solution *synthetic_solution(const synthetic *net);

/* It is the minimum that is nearest to the datum, with the right covariances and tests. */
void assert_agrees_with_dense(const vz_solution *solution);

#endif
