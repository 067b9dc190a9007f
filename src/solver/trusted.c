#include "trusted.h"

#include <math.h>

bool vz_finite(double v)
{
    if (isfinite(v))
        return true;
    return false;
}

double vz_root(double v)
{
    return sqrt(v);
}

/* The angle is reduced exactly before it becomes radians, so that the cosine of 90 is 0. */
vz_point vz_direction(double degrees)
{
    if (!isfinite(degrees))
        return (vz_point){degrees - degrees, degrees - degrees};
    const double reduced = fmod(degrees, 360);
    const int quarters = (int)round(reduced / 90);
    const double radians = (reduced - 90.0 * quarters) * VZ_RADIANS_PER_DEGREE;
    const double s = sin(radians);
    const double c = cos(radians);
    switch ((quarters + 4) % 4) {
    case 0:
        return (vz_point){s, c};
    case 1:
        return (vz_point){c, -s};
    case 2:
        return (vz_point){-s, -c};
    default:
        return (vz_point){-c, s};
    }
}

double vz_signed_angle(vz_point v)
{
    return atan2(v.y, v.x) / VZ_RADIANS_PER_DEGREE;
}

double vz_bearing(vz_point v)
{
    const double degrees = vz_signed_angle(v);
    /* Adding zero turns -0 into 0; a tiny negative angle plus 360 rounds to 360. */
    const double turned = degrees + (degrees < 0 ? 360.0 : 0.0);
    return turned >= 360 ? 0 : turned;
}
