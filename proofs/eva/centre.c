#include "harness.h"

static void centring_is_finite(vz_centring c)
{
    is_finite(c.theta);
    is_finite(c.near);
    is_finite(c.far);
}

int main(void)
{
    const vz_centre_result r =
        any_int ? vz_centre_by_near(ANY, ANY, ANY) : vz_centre_by_far(ANY, ANY, ANY);
    if (r.status == VZ_OK || r.status == VZ_AMBIGUOUS)
        centring_is_finite(r.first);
    if (r.status == VZ_AMBIGUOUS)
        centring_is_finite(r.second);
    return 0;
}
