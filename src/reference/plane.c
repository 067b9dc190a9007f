#include "reference/plane.h"

#include <stddef.h>

vz_real vz_length_between(vz_xy from, vz_xy to)
{
    return vz_hypot(vz_sub(to.y, from.y), vz_sub(to.x, from.x));
}

vz_leg vz_leg_between(vz_xy from, vz_xy to)
{
    vz_real dy = vz_sub(to.y, from.y);
    vz_real dx = vz_sub(to.x, from.x);
    return (vz_leg){dy, dx, vz_hypot(dy, dx), vz_atan2(dy, dx)};
}

vz_xy vz_xy_prefer_exact(vz_xy first, vz_xy second)
{
    return (vz_xy){vz_prefer_exact(first.y, second.y), vz_prefer_exact(first.x, second.x)};
}

vz_xy vz_polar_point(vz_xy from, vz_real bearing, vz_real distance)
{
    vz_real cosine = NULL;
    vz_real sine = vz_sin_cos(bearing, &cosine);
    return (vz_xy){vz_add(from.y, vz_mul(distance, sine)),
                   vz_add(from.x, vz_mul(distance, cosine))};
}

vz_xy vz_offset_point(vz_xy from, vz_leg leg, vz_real along, vz_real across)
{
    vz_real sine = vz_div(leg.dy, leg.distance);
    vz_real cosine = vz_div(leg.dx, leg.distance);
    return (vz_xy){vz_add(from.y, vz_add(vz_mul(along, sine), vz_mul(across, cosine))),
                   vz_add(from.x, vz_sub(vz_mul(along, cosine), vz_mul(across, sine)))};
}

vz_real vz_turned_bearing(vz_leg leg)
{
    return vz_atan2(vz_add(leg.dx, leg.dy), vz_sub(leg.dx, leg.dy));
}

vz_ellipse vz_ellipse_of(vz_variances v)
{
    vz_real sum = vz_add(v.yy, v.xx);
    vz_real difference = vz_sub(v.xx, v.yy);
    vz_real spread = vz_hypot(difference, vz_times(v.yx, 2));
    /* Where the axes agree within a thousandth, their direction says nothing. */
    const bool round = vz_compare(vz_times(spread, 1000), sum) <= 0;
    return (vz_ellipse){
        .variances = v,
        .sigma_y = vz_sqrt(v.yy),
        .sigma_x = vz_sqrt(v.xx),
        .position = vz_sqrt(sum),
        .major = vz_sqrt(vz_over(vz_add(sum, spread), 2)),
        .minor = vz_sqrt(vz_over(vz_sub(sum, spread), 2)),
        .bearing = round ? NULL : vz_over(vz_atan2(vz_times(v.yx, 2), difference), 2),
    };
}

vz_real vz_acute(vz_real angle)
{
    return vz_over(vz_abs(vz_wrap_signed(vz_times(angle, 2))), 2);
}

vz_real vz_wider(vz_real a, vz_real b)
{
    if (!a)
        return b;
    if (vz_as_rational(a) && vz_as_rational(b))
        return vz_compare(a, b) > 0 ? a : b;
    /* Without a comparison, which two equal numbers would leave in doubt. */
    return vz_over(vz_add(vz_add(a, b), vz_abs(vz_sub(a, b))), 2);
}
