#include "harness.h"

static void point(void)
{
    const vz_arc_result r = vz_arc(ANY_POINT, ANY_POINT, ANY, ANY, (vz_side)any_int);
    if (r.status == VZ_OK || r.status == VZ_TOUCHING) {
        point_is_finite(r.point);
        is_finite(r.base);
        is_finite(r.along);
        is_finite(r.across);
    }
}

static void accuracy(void)
{
    const vz_accuracy e = vz_arc_accuracy(ANY_POINT, ANY_POINT, ANY_POINT, ANY, ANY);
    if (e.status == VZ_OK)
        accuracy_is_finite(e);
}

int main(void)
{
    if (any_int)
        point();
    else
        accuracy();
    return 0;
}
