/* The equations of a fit: one row for each observation, and the factor of them all. */
#ifndef VZ_ROWS_H
#define VZ_ROWS_H

#include "models.h"

typedef struct {
    vz_status status;
    vz_factor factor;
} vz_factor_result;

/* For any coefficients c of a surface, |R c| is the root of the weighted sum of squares of F, with
 * the touching points and weights that q gives. */
/*@ requires readable:   \valid_read(observations + (0 .. count - 1));
    assigns              \nothing;
    ensures  decided:    sought != VZ_SURFACE || AllWeighable(observations, count, q) ? \result.status == VZ_OK : \result.status == VZ_UNSETTLED;
    ensures  surface:    sought == VZ_SURFACE && \result.status == VZ_OK ==>
                             \forall vz_row c; Norm(\result.factor, c) == Misfit(observations, count, q, c);
    ensures  circle:     sought != VZ_SURFACE ==> CircleFactor(\result.factor, observations, count, sought);
    ensures  triangular: Triangular(\result.factor);
*/
vz_factor_result vz_pass(const vz_shell_observation *observations, size_t count, vz_unknown sought,
                         vz_quadric q);

#endif
