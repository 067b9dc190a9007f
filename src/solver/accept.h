/* The arithmetic of the check that accepts a least-squares solution; specs/network.md derives it.
 *
 * Every operation is rounded outwards, so each result is a bound in doubles too. Every argument is
 * an upper bound, but for `shift`, `lambda` and `ball`. Norms are Euclidean, or spectral. Each
 * function returns VZ_OK; VZ_UNSETTLED if the check does not succeed; or VZ_INVALID for an argument
 * that is negative or not finite. */
#ifndef VZ_ACCEPT_H
#define VZ_ACCEPT_H

#include "types.h"

/* At least gamma = k u / (1 - k u), u = 2^-53: the relative error of k roundings. k <= 2^40. */
vz_value_result vz_gamma(double k);

/* At least the exact value of a sum of products of numbers >= 0, which came to `computed` in doubles,
 * with at most k roundings on the way of any term. */
vz_value_result vz_exact_at_most(double computed, double k);

/* At least epsilon = gamma(k) product + u diagonal, with an allowance for underflow: how far L L^T is
 * from A - shift I. `product` is the norm of |L| |L^T|, and `diagonal` the largest entry of
 * A - shift I, whose subtraction is rounded. */
vz_value_result vz_factor_error(double k, double product, double diagonal);

/* At most lambda = shift - epsilon - spread, and positive. `spread` is how far the Hessian is from A,
 * anywhere in the ball. */
vz_value_result vz_least_curvature(double shift, double epsilon, double spread);

/* At least gradient / lambda, and under half of `ball`: the minimum is no farther away. */
vz_value_result vz_error_radius(double gradient, double lambda, double ball);

/* At least r = error / lambda, and under 1. If a matrix N has no eigenvalue under lambda and M is
 * within `error` of it, every variance from N is within r times that from M of the latter. */
vz_value_result vz_variance_error(double error, double lambda);

#endif
