/* The observation equations of a network; specs/network.md derives them.
 *
 * An observed angle is passed as its vector from vz_direction. Each function returns VZ_OK;
 * VZ_DEGENERATE where the observation has no derivative, as when its points coincide; or VZ_INVALID.
 * Unless it is VZ_OK, all numbers are 0. */
#ifndef VZ_OBSERVATIONS_H
#define VZ_OBSERVATIONS_H

#include "types.h"

/* The double nearest to 180 / pi. */
#define VZ_DEGREES_PER_RADIAN 0x1.ca5dc1a63c1f8p5

/* Corrections e to the unknowns should meet: the sum of derivative times e = misclosure. */
typedef struct {
    vz_status status;
    double misclosure;  /* observed less computed: metres, or degrees in [-180, 180] */
    vz_vector from, to; /* the computed value's derivatives by these points, per metre */
    vz_point back;      /* and by the first target of an angle */
    double orientation; /* and by the orientation of a direction's set, per degree */
} vz_linearised;

/* A sight runs from hi above one point to ht above the other. Its level length d is that of the
 * coordinates over `scale`, and the points differ in height by `curvature` d^2 more than it rises. */
typedef struct {
    double hi, ht, scale, curvature;
} vz_sight_model;

/* Of one coordinate, `to` less `from`. For an observed coordinate, `from` is 0. The derivatives are
 * -1 and 1. */
vz_value_result vz_difference_misclosure(double from, double to, double observed);

vz_linearised vz_distance_equation(vz_point from, vz_point to, double observed);

vz_linearised vz_bearing_equation(vz_point from, vz_point to, vz_point observed);

/* The bearing less the orientation, which is a vector too. */
vz_linearised vz_direction_equation(vz_point from, vz_point to, vz_point orientation,
                                    vz_point observed);

/* At `from`, the bearing to `to` less that to `back`. */
vz_linearised vz_angle_equation(vz_point from, vz_point back, vz_point to, vz_point observed);

vz_linearised vz_slope_equation(vz_vector from, vz_vector to, vz_sight_model model,
                                double observed);

/* A plumb sight is VZ_DEGENERATE. */
vz_linearised vz_zenith_equation(vz_vector from, vz_vector to, vz_sight_model model,
                                 vz_point observed);

#endif
