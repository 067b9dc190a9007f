#include "reference/triangle.h"

vz_sides vz_sides_of(vz_real base, vz_real at_first, vz_real at_second)
{
    vz_real sum = vz_add(at_first, at_second);
    vz_real sine = vz_sin(sum);
    const int sign = vz_sign(sine);
    if (sign == 0 || vz_sign(vz_sin(at_first)) != sign || vz_sign(vz_sin(at_second)) != sign)
        return (vz_sides){.meet = false};
    return (vz_sides){true, vz_div(vz_mul(base, vz_sin(at_second)), sine),
                      vz_div(vz_mul(base, vz_sin(at_first)), sine),
                      vz_wrap_signed(vz_plus(vz_neg(sum), 180))};
}

vz_sides vz_sides_by_bearings(vz_leg base, vz_real bearing_first, vz_real bearing_second)
{
    /* Asked of the bearings themselves, so that parallel rays are found exactly. */
    if (vz_sign(vz_sin(vz_sub(bearing_first, bearing_second))) == 0)
        return (vz_sides){.meet = false};
    return vz_sides_of(base.distance, vz_sub(bearing_first, base.bearing),
                       vz_sub(vz_plus(base.bearing, 180), bearing_second));
}
