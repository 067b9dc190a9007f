#include "harness.h"

int main(void)
{
    const vz_segment_result r = vz_segment(ANY_POINT, ANY_POINT, ANY_POINT);
    if (r.status == VZ_OK) {
        point_is_finite(r.centre);
        is_finite(r.radius);
        is_finite(r.half_angle);
        is_finite(r.length);
        is_finite(r.area);
    }
    return 0;
}
