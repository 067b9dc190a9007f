#include "harness.h"

#define ANY_LINE ((vz_moved_line){ANY_POINT, ANY_POINT, ANY})

static void lines(void)
{
    const vz_cross_lines_result r = vz_cross_lines(ANY_LINE, ANY_LINE);
    if (r.status == VZ_OK) {
        point_is_finite(r.point);
        is_finite(r.base_l);
        is_finite(r.base_m);
        is_finite(r.chainage_l);
        is_finite(r.chainage_m);
    }
}

static void crossings_are_finite(vz_cross_circle_result r)
{
    if (r.status <= VZ_NONE) {
        point_is_finite(r.first);
        point_is_finite(r.second);
        is_finite(r.base);
    }
}

static void arc(void)
{
    const vz_cross_arc_result r = vz_cross_arc(ANY_LINE, ANY_POINT, ANY_POINT, ANY_POINT);
    crossings_are_finite(r.crossings);
    if (r.crossings.status <= VZ_NONE) {
        point_is_finite(r.centre);
        is_finite(r.radius);
    }
}

int main(void)
{
    if (any_int)
        lines();
    else if (any_int)
        crossings_are_finite(vz_cross_circle(ANY_LINE, ANY_POINT, ANY));
    else
        arc();
    return 0;
}
