#include "harness.h"

int main(void)
{
    const vz_chainage_result r = any_int ? vz_stake(ANY_POINT, ANY_POINT, ANY, ANY)
                                         : vz_perpendicular(ANY_POINT, ANY_POINT, ANY_POINT);
    if (r.status == VZ_OK) {
        point_is_finite(r.point);
        is_finite(r.base);
        is_finite(r.chainage);
        is_finite(r.offset);
    }
    return 0;
}
