#include "intersect.h"

#include "plane.h"

vz_intersect_result vz_intersect(vz_point a, double bearing_a, vz_point b, double bearing_b)
{
    const vz_point u = vz_direction(bearing_a);
    const vz_point w = vz_direction(bearing_b);
    const vz_point base = vz_between(a, b);
    const double sine = vz_cross(u, w);
    if (sine == 0)
        return (vz_intersect_result){.status = VZ_DEGENERATE};
    const double from_a = vz_cross(base, w) / sine;
    const double from_b = vz_cross(base, u) / sine;
    if (from_a <= 0 || from_b <= 0)
        return (vz_intersect_result){.status = VZ_NONE};
    const vz_point point = {a.y + from_a * u.y, a.x + from_a * u.x};
    if (VZ_FINITE_POINT(point) && vz_finite(from_a) && vz_finite(from_b))
        return (vz_intersect_result){VZ_OK, point, from_a, from_b};
    //@ assert overflow: \false;
    return (vz_intersect_result){.status = VZ_INVALID};
}
