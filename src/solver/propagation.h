/* From the standard deviations of observations to the accuracy of a point. */
#ifndef VZ_PROPAGATION_H
#define VZ_PROPAGATION_H

#include "accuracy.h"

/*@ requires covariance: IsCovariance(c);
    assigns              \nothing;
    ensures  solved:     \result.status == VZ_OK;
    ensures  same:       \result.covariance.yy == c.yy && \result.covariance.xx == c.xx &&
                         \result.covariance.yx == c.yx;
    ensures  ellipse:    Describes(\result, c);
*/
vz_accuracy vz_accuracy_of(vz_covariance c);

/* The accuracy of a point fixed by two independent observations with gradients u and w. */
/*@ requires variances: variance_u >= 0 && variance_w >= 0;
    assigns             \nothing;
    ensures  parallel:  Cross(u, w) == 0 ==> \result.status == VZ_DEGENERATE;
    ensures  solved:    Cross(u, w) != 0 ==> \result.status == VZ_OK;
    ensures  explains:  \result.status == VZ_OK ==>
                            Explains(\result.covariance, u.y, u.x, variance_u,
                                     w.y, w.x, variance_w);
    ensures  ellipse:   \result.status == VZ_OK ==> Describes(\result, \result.covariance);
*/
vz_accuracy vz_accuracy_of_two(vz_point u, double variance_u, vz_point w, double variance_w);

#endif
