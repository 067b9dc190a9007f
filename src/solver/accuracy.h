/* The accuracy of a point: first order, for error-free given points. */
#ifndef VIZURA_ACCURACY_H
#define VIZURA_ACCURACY_H

#include "types.h"

/** Square metres. */
typedef struct {
    double yy, xx, yx;
} vz_covariance;

typedef struct {
    vz_status status;
    vz_covariance covariance;
    double sigma_y, sigma_x; /**< standard deviations, metres */
    double position;         /**< mean position error, the root of yy + xx, metres */
    double major, minor;     /**< semi-axes of the standard error ellipse, metres */
    double bearing;          /**< of one end of the major axis, degrees; 0 for a circle */
} vz_accuracy;

#ifdef __FRAMAC__
#include "accuracy.acsl"
#endif

#endif
