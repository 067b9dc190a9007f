#include "harness.h"

int main(void)
{
    const vz_point_result p = vz_polar(ANY_POINT, ANY, ANY);
    if (p.status == VZ_OK)
        point_is_finite(p.point);

    vz_weighted_angle angles[ELEMENTS];
    for (size_t i = 0; i < ELEMENTS; i++)
        angles[i] = (vz_weighted_angle){ANY, ANY};
    const vz_value_result mean = vz_mean_angle(OR_NULL(angles), any_count());
    if (mean.status == VZ_OK)
        is_finite(mean.value);
    return 0;
}
