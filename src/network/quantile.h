/* The values that a statistic exceeds with the probability `tail`, which lies between 0 and 1. */
#ifndef VZ_NETWORK_QUANTILE_H
#define VZ_NETWORK_QUANTILE_H

double vz_normal_above(double tail);
double vz_chi_square_above(double tail, int freedoms);

/* Pope's tau: a normalised residual over the s0 of the same adjustment. It is 1 for one freedom. */
double vz_tau_above(double tail, int freedoms);

/* The risk to take in each of `count` tests, so that all pass with the probability `confidence`. */
double vz_risk_of_each(double confidence, int count);

#endif
