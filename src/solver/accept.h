/* The arithmetic of the check that accepts a least-squares solution; specs/network.md derives it.
 *
 * Every operation is rounded outwards, so each result is a bound in doubles too. Every argument is
 * an upper bound, but for `shift`, `lambda` and `ball`. Norms are Euclidean, or spectral. Each
 * function returns VZ_OK; VZ_UNSETTLED if the check does not succeed; or VZ_INVALID for an argument
 * that is negative or not finite. */
#ifndef VZ_ACCEPT_H
#define VZ_ACCEPT_H

#include "types.h"

/* More than the underflows of any sum or factorisation can lose. */
#define VZ_UNDERFLOWS 0x1p-900

#ifdef __FRAMAC__
#include "accept.acsl"
#endif

/* At least gamma = k u / (1 - k u), u = 2^-53: the relative error of k roundings. k <= 2^40. */
/*@ assigns          \nothing;
    ensures decided: Countable(k) ? \result.status == VZ_OK : \result.status == VZ_INVALID;
    ensures bound:   \result.status == VZ_OK ==> 0 <= k * 0x1p-53 <= Gamma(k) < \result.value;
    ensures tight:   \result.status == VZ_OK ==> \result.value <= k * 0x1p-53 * (1 + 0x1p-11) + 0x1p-998;
*/
vz_value_result vz_gamma(double k);

/* At least the exact value of a sum of products of two numbers >= 0, which came to `computed` in
 * doubles, with at most k roundings on the way of any term. */
/*@ assigns          \nothing;
    ensures decided: Countable(k) && computed >= 0 ? \result.status == VZ_OK : \result.status == VZ_INVALID;
    ensures bound:   \result.status == VZ_OK ==> \forall real exact;
                         exact >= 0 && exact - computed <= Gamma(k) * exact + VZ_UNDERFLOWS ==> exact <= \result.value;
    ensures tight:   \result.status == VZ_OK ==> Tight(\result.value, computed);
*/
vz_value_result vz_exact_at_most(double computed, double k);

/* At least epsilon = gamma(k) product + u diagonal, with an allowance for underflow: how far L L^T is
 * from A - shift I. `product` is the norm of |L| |L^T|, and `diagonal` the largest entry of
 * A - shift I, whose subtraction is rounded. */
/*@ assigns          \nothing;
    ensures decided: Countable(k) && product >= 0 && diagonal >= 0 ? \result.status == VZ_OK : \result.status == VZ_INVALID;
    ensures bound:   \result.status == VZ_OK ==> \result.value >= Gamma(k) * product + 0x1p-53 * diagonal + VZ_UNDERFLOWS;
    ensures tight:   \result.status == VZ_OK && k >= 1 ==> Tight(\result.value, 0x1p-53 * (k * product + diagonal));
*/
vz_value_result vz_factor_error(double k, double product, double diagonal);

/* At most lambda = shift - epsilon - spread, and positive. `spread` is how far the Hessian is from A,
 * anywhere in the ball. In the contract, the three reals are the forms of L L^T, of A and of the
 * Hessian on any vector of length 1. */
/*@ assigns          \nothing;
    ensures refused: \result.status == VZ_INVALID <==> shift < 0 || epsilon < 0 || spread < 0;
    ensures decided: \result.status \in {VZ_OK, VZ_UNSETTLED, VZ_INVALID};
    ensures convex:  \result.status == VZ_OK ==> \forall real factored, matrix, hessian;
                         factored >= 0 && \abs(matrix - shift - factored) <= epsilon && \abs(hessian - matrix) <= spread ==>
                             hessian >= \result.value > 0;
    ensures tight:   \result.status == VZ_OK ==> Tight(shift, \result.value + epsilon + spread);
    ensures fails:   \result.status == VZ_UNSETTLED ==> Tight(shift, epsilon + spread);
*/
vz_value_result vz_least_curvature(double shift, double epsilon, double spread);

/* At least gradient / lambda, and under half of `ball`: the minimum is no farther away. The contract
 * follows any ray from the centre, along which the function starts with `slope` and curves by at least
 * lambda. It has risen at the rim, and can be flat only within the radius. */
/*@ assigns          \nothing;
    ensures refused: \result.status == VZ_INVALID <==> gradient < 0 || lambda < 0 || ball < 0;
    ensures decided: \result.status \in {VZ_OK, VZ_UNSETTLED, VZ_INVALID};
    ensures radius:  \result.status == VZ_OK ==>
                         lambda > 0 && 0 <= gradient / lambda < \result.value && 2 * \result.value < ball;
    ensures rim:     \result.status == VZ_OK ==> \forall real slope, rise;
                         slope >= -gradient && rise >= slope * ball + lambda * Sq(ball) / 2 ==> rise > 0;
    ensures within:  \result.status == VZ_OK ==> \forall real slope, t;
                         slope >= -gradient && slope + lambda * t <= 0 ==> t <= \result.value;
    ensures tight:   \result.status == VZ_OK ==> Tight(\result.value, gradient / lambda);
    ensures fails:   \result.status == VZ_UNSETTLED ==> lambda == 0 || Tight(ball, 2 * (gradient / lambda));
*/
vz_value_result vz_error_radius(double gradient, double lambda, double ball);

/* At least r = error / lambda, and under 1. If a matrix N has no eigenvalue under lambda and M is
 * within `error` of it, every variance from N is within r times that from M of the latter. In the
 * contract, n and m are their forms on any vector of length 1. */
/*@ assigns          \nothing;
    ensures refused: \result.status == VZ_INVALID <==> error < 0 || lambda < 0;
    ensures decided: \result.status \in {VZ_OK, VZ_UNSETTLED, VZ_INVALID};
    ensures between: \result.status == VZ_OK ==> \forall real n, m; n >= lambda && \abs(m - n) <= error ==>
                         0 < (1 - \result.value) * n <= m <= (1 + \result.value) * n;
    ensures tight:   \result.status == VZ_OK ==> Tight(\result.value, error / lambda);
    ensures fails:   \result.status == VZ_UNSETTLED ==> lambda == 0 || Tight(2, 2 * (error / lambda));
*/
vz_value_result vz_variance_error(double error, double lambda);

#endif
