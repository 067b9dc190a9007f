#include "harness.h"

int main(void)
{
    const vz_intersect_result r = vz_intersect(ANY_POINT, ANY, ANY_POINT, ANY);
    if (r.status == VZ_OK) {
        point_is_finite(r.point);
        is_finite(r.from_a);
        is_finite(r.from_b);
    }
    return 0;
}
