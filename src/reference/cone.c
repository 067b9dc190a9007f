#include "reference/cone.h"

#include <stddef.h>

vz_tangent_plane vz_tangent_plane_of(vz_cone_sight first, vz_cone_sight second)
{
    vz_tangent_plane plane = {.t1 = vz_tan(first.elevation),
                              .t2 = vz_tan(second.elevation),
                              .delta = vz_wrap_signed(vz_sub(second.direction, first.direction))};
    vz_real s = vz_sin(plane.delta);
    vz_real opposite = vz_mul(plane.t1, s);
    vz_real adjacent = vz_sub(vz_mul(plane.t1, vz_cos(plane.delta)), plane.t2);
    plane.p = vz_add(vz_sq(opposite), vz_sq(adjacent));
    /* Asked of the angles, so that it is decided exactly where they are rational. */
    const bool one_line =
        vz_sign(s) == 0
            ? vz_compare(vz_mul(first.elevation, vz_cos(plane.delta)), second.elevation) == 0
            : vz_sign(first.elevation) == 0 && vz_sign(second.elevation) == 0;
    if (one_line)
        return plane;
    /* Of the level line's two directions, the one ahead. */
    const int ahead = vz_approximate(adjacent) < 0 ? -1 : 1;
    plane.level = vz_wrap(
        vz_add(first.direction, vz_atan2(vz_times(opposite, ahead), vz_times(adjacent, ahead))));
    plane.drift = vz_div(vz_times(s, ahead), vz_sqrt(plane.p));
    return plane;
}

vz_real vz_plane_residual(const vz_tangent_plane *plane, vz_cone_sight sight)
{
    vz_real sine = vz_mul(plane->drift, vz_tan(sight.elevation));
    vz_real cosine2 = vz_plus(vz_neg(vz_sq(sine)), 1);
    if (vz_sign(cosine2) <= 0)
        return NULL;
    return vz_wrap_signed(
        vz_add(vz_sub(sight.direction, plane->level), vz_atan2(sine, vz_sqrt(cosine2))));
}

vz_real vz_contact_length(const vz_tangent_plane *plane, vz_real direction, vz_real axis_direction,
                          vz_real axis_distance)
{
    vz_real reach = vz_mul(axis_distance, vz_cos(vz_sub(plane->level, axis_direction)));
    vz_real advance = vz_cos(vz_sub(plane->level, direction));
    return vz_sign(reach) * vz_sign(advance) > 0 ? vz_div(reach, advance) : NULL;
}
