/* The equations of a fit: one row for each observation, and the factor of them all. */
#ifndef VZ_ROWS_H
#define VZ_ROWS_H

#include "models.h"

typedef enum {
    VZ_SURFACE,          /* the quadric's coefficients */
    VZ_CIRCLE_OF_POINTS, /* in plan, from the first observation: the centre, and a third unknown */
    VZ_CIRCLE_OF_SIGHTS
} vz_unknown;

typedef struct {
    vz_status status;
    vz_factor factor;
} vz_factor_result;

/* For any coefficients c of a surface, |R c| is the root of the weighted sum of squares of F, with
 * the touching points and weights that q gives. */
/*@ requires readable:   \valid_read(observations + (0 .. count - 1));
    assigns              \nothing;
    ensures  decided:    \result.status \in {VZ_OK, VZ_UNSETTLED};
    ensures  circle:     sought != VZ_SURFACE ==> \result.status == VZ_OK;
    ensures  triangular: Triangular(\result.factor);
*/
vz_factor_result vz_pass(const vz_shell_observation *observations, size_t count, vz_unknown sought,
                         vz_quadric q);

#endif
