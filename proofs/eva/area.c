#include "harness.h"

int main(void)
{
    vz_point corners[ELEMENTS];
    for (size_t i = 0; i < ELEMENTS; i++)
        corners[i] = ANY_POINT;
    const vz_value_result r = vz_area(OR_NULL(corners), any_count());
    if (r.status == VZ_OK)
        is_finite(r.value);
    return 0;
}
