#include "reference/resect.h"

#include <math.h>

static bool sees(vz_xy at, vz_xy from, vz_xy to, vz_real angle)
{
    const vz_leg first = vz_leg_between(at, from);
    const vz_leg second = vz_leg_between(at, to);
    return vz_sign(first.distance) > 0 && vz_sign(second.distance) > 0 &&
           vz_sign(vz_cos(vz_sub(vz_sub(second.bearing, first.bearing), angle))) > 0;
}

vz_resection vz_resection_of(vz_xy a, vz_xy b, vz_xy c, vz_real alpha, vz_real beta)
{
    vz_resection r = {.to_a = vz_leg_between(b, a), .to_c = vz_leg_between(b, c)};
    /* With the bearing s from B, the sine rule gives the distance twice: as a sin(p - s) / sin alpha
     * and as c sin(s - q) / sin beta. */
    vz_real p = vz_add(r.to_a.bearing, alpha);
    vz_real q = vz_sub(r.to_c.bearing, beta);
    r.danger = vz_over(vz_wrap_signed(vz_times(vz_sub(p, q), 2)), 2);
    if (vz_sign(r.danger) == 0)
        return r;
    vz_real first = vz_mul(r.to_a.distance, vz_sin(beta));
    vz_real second = vz_mul(r.to_c.distance, vz_sin(alpha));
    vz_real y = vz_add(vz_mul(first, vz_sin(p)), vz_mul(second, vz_sin(q)));
    vz_real x = vz_add(vz_mul(first, vz_cos(p)), vz_mul(second, vz_cos(q)));
    if (vz_sign(vz_hypot(y, x)) == 0)
        return r;
    vz_real bearing = vz_atan2(y, x);
    vz_real distance =
        fabs(vz_approximate(vz_sin(alpha))) > fabs(vz_approximate(vz_sin(beta)))
            ? vz_div(vz_mul(r.to_a.distance, vz_sin(vz_sub(p, bearing))), vz_sin(alpha))
            : vz_div(vz_mul(r.to_c.distance, vz_sin(vz_sub(bearing, q))), vz_sin(beta));
    r.point = vz_polar_point(b, bearing, distance);
    if (sees(r.point, a, b, alpha) && sees(r.point, b, c, beta)) {
        r.bearing = vz_sign(distance) > 0 ? bearing : vz_wrap(vz_plus(bearing, 180));
        r.distance = vz_abs(distance);
    }
    return r;
}
