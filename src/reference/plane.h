/* Points of the plane, and their accuracy, in reals. */
#ifndef VZ_REFERENCE_PLANE_H
#define VZ_REFERENCE_PLANE_H

#include "reference/real.h"

/* The way from one point to another. */
typedef struct {
    vz_real dy, dx, distance, bearing;
} vz_leg;

vz_leg vz_leg_between(vz_xy from, vz_xy to);
vz_real vz_length_between(vz_xy from, vz_xy to);
vz_xy vz_xy_prefer_exact(vz_xy first, vz_xy second);
vz_xy vz_polar_point(vz_xy from, vz_real bearing, vz_real distance);

/* The point `along` a leg that starts at `from`, and `across` it to the right. */
vz_xy vz_offset_point(vz_xy from, vz_leg leg, vz_real along, vz_real across);

/* The bearing of the leg turned by 45 degrees, from the sum and difference of its components. */
vz_real vz_turned_bearing(vz_leg leg);

vz_ellipse vz_ellipse_of(vz_variances v);

/* The angle between two lines whose directions differ by this one, from 0 to 90. */
vz_real vz_acute(vz_real angle);
/* The larger; the first may be NULL. */
vz_real vz_wider(vz_real a, vz_real b);

#endif
