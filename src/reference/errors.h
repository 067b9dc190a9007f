/* First-order propagation of errors. A real remembers how it depends on observations, so any
 * result is differentiated as it was computed, correlations included. With a ledger, that reaches
 * from one calculator to the next; see carry.h. */
#ifndef VZ_ERRORS_H
#define VZ_ERRORS_H

#include "reference/plane.h"

/* Independent observations. sigma is NULL where the job gives none. */
vz_real vz_observed_length(vz_real value, vz_real sigma);
vz_real vz_observed_angle(vz_real value, vz_real sigma);

/* The value of the first with the errors of the second, such as a figure as it is printed. */
vz_real vz_with_errors_of(vz_real value, vz_real source);

/* Whether it depends on anything that may have an error. */
bool vz_has_errors(vz_real x);

/* The standard deviation; NULL if x depends on no observation, or on one without a sigma. */
vz_real vz_deviation(vz_real x);
/* False where vz_deviation would give NULL. */
bool vz_point_ellipse(vz_xy point, vz_ellipse *ellipse);

/* By the observations alone, without what is carried. */
vz_real vz_own_deviation(vz_real x);

/* With a ledger, enters x in it, so that what is made from x costs the same however x was made.
 * Asking for a deviation or an ellipse does so too. x may be NULL. */
void vz_gather(vz_real x);

/* The mean position error, in metres, if each angle had a standard deviation of one radian. */
vz_real vz_shift_per_radian(vz_xy point);

#endif
