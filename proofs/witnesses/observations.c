#include "../../src/solver/observations.c"

#include "witness.h"

WITNESS(stretch_of)
{
    const vz_vector w = {2, 3, 6};
    stretch_of(w, 7) /*@ ghost (w, 7) */;
}

WITNESS(swing_of)
{
    swing_of((vz_point){3, 4});
}

WITNESS(angle_from)
{
    angle_from((vz_point){3, 4}, (vz_point){-5, 12});
}

WITNESS(missed_by)
{
    missed_by((vz_point){3, 4}, vz_direction(37));
}

WITNESS(vz_bearing_equation)
{
    vz_bearing_equation((vz_point){1, 2}, (vz_point){4, 6}, vz_direction(37));
}

WITNESS(vz_direction_equation)
{
    vz_direction_equation((vz_point){1, 2}, (vz_point){4, 6}, vz_direction(7), vz_direction(30));
}

WITNESS(vz_angle_equation)
{
    vz_angle_equation((vz_point){1, 2}, (vz_point){1, 9}, (vz_point){4, 6}, vz_direction(37));
}

WITNESS(sight_between)
{
    const vz_vector from = {1, 2, 3}, to = {7, 10, 29}, w = {3, 4, 2};
    const vz_sight_model model = {1, 2, 2, 1};
    sight_between(from, to, model) /*@ ghost (w) */;
}

WITNESS(by_coordinates)
{
    const vz_vector from = {1, 2, 3}, to = {7, 10, 29}, w = {3, 4, 2};
    const vz_sight_model model = {1, 2, 2, 1};
    by_coordinates(w, w, model) /*@ ghost (from, to, to, w) */;
}

WITNESS(tilt_of)
{
    const vz_vector w = {3, 4, 2};
    tilt_of(w, 5) /*@ ghost (w, 5) */;
}

WITNESS(vz_zenith_equation)
{
    const vz_vector from = {1, 2, 3}, to = {7, 10, 29}, w = {3, 4, 2};
    const vz_sight_model model = {1, 2, 2, 1};
    vz_zenith_equation(from, to, model, vz_direction(68)) /*@ ghost (to, w, w, 5, 5) */;
}
