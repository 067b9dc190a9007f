#include "harness.h"

int main(void)
{
    const vz_inverse_result r = vz_inverse(ANY_POINT, ANY_POINT);
    if (r.status == VZ_OK) {
        is_finite(r.bearing);
        is_finite(r.distance);
    }
    return 0;
}
