/* First-order propagation of errors. A real remembers how it depends on observations, so any
 * result is differentiated as it was computed, correlations included. */
#ifndef VZ_ERRORS_H
#define VZ_ERRORS_H

#include "reference/plane.h"

/* Independent observations. sigma is NULL where the job gives none. */
vz_real vz_observed_length(vz_real value, vz_real sigma);
vz_real vz_observed_angle(vz_real value, vz_real sigma);

/* The standard deviation; NULL if x depends on no observation, or on one without a sigma. */
vz_real vz_deviation(vz_real x);
/* False where vz_deviation would give NULL. */
bool vz_point_ellipse(vz_xy point, vz_ellipse *ellipse);

/* The mean position error, in metres, if each angle had a standard deviation of one radian. */
vz_real vz_shift_per_radian(vz_xy point);

#endif
