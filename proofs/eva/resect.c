#include "harness.h"

int main(void)
{
    const vz_point_result r = vz_resect(ANY_POINT, ANY_POINT, ANY_POINT, ANY, ANY);
    if (r.status == VZ_OK)
        point_is_finite(r.point);
    return 0;
}
