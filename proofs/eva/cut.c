#include "harness.h"

#define ANY_BORDER ((vz_border){ANY_POINT, ANY_POINT})

static void cut_is_finite(vz_cut c)
{
    point_is_finite(c.on_p);
    point_is_finite(c.on_q);
    is_finite(c.along_p);
    is_finite(c.along_q);
}

static void cuts_are_finite(vz_cut_result r)
{
    if (r.status == VZ_OK || r.status == VZ_AMBIGUOUS) {
        cut_is_finite(r.first);
        cut_is_finite(r.second);
    }
}

int main(void)
{
    if (any_int)
        cuts_are_finite(vz_cut_parallel(ANY_BORDER, ANY_BORDER, ANY, ANY_POINT, ANY));
    else
        cuts_are_finite(vz_cut_through(ANY_BORDER, ANY_BORDER, ANY, ANY_POINT, ANY));
    return 0;
}
