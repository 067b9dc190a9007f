#include "harness.h"

static void first(void)
{
    const vz_connect_result r = vz_connect_first(ANY_POINT, ANY_POINT, ANY, ANY);
    if (r.status == VZ_OK || r.status == VZ_AMBIGUOUS)
        point_is_finite(r.first);
    if (r.status == VZ_AMBIGUOUS)
        point_is_finite(r.second);
}

static void base(void)
{
    const vz_base_angles angles = {ANY, ANY};
    const vz_point_result r =
        any_int ? vz_base_sides(ANY, angles) : vz_connect_next(ANY_POINT, ANY_POINT, angles);
    if (r.status == VZ_OK)
        point_is_finite(r.point);
}

int main(void)
{
    if (any_int)
        first();
    else
        base();
    return 0;
}
