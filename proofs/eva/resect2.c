#include "harness.h"

static void solution_is_finite(vz_resect2_solution s)
{
    point_is_finite(s.point);
    is_finite(s.height);
    is_finite(s.to_a);
    is_finite(s.to_b);
}

int main(void)
{
    const vz_resect2_result r =
        vz_resect2((vz_resect2_problem){ANY_POINT, ANY_POINT, ANY, ANY, ANY, ANY, ANY, ANY});
    if (r.status == VZ_OK || r.status == VZ_AMBIGUOUS)
        solution_is_finite(r.first);
    if (r.status == VZ_AMBIGUOUS)
        solution_is_finite(r.second);
    return 0;
}
