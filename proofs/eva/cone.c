#include "harness.h"

int main(void)
{
    if (any_int) {
        const vz_cone_plane p = vz_cone_plane_of(ANY, ANY, ANY, ANY);
        if (p.status == VZ_OK) {
            point_is_finite(p.normal);
            point_is_finite((vz_point){p.slope, p.tau});
        }
        return 0;
    }
    const vz_cone_contact c =
        vz_cone_contact_of((vz_cone_plane){VZ_OK, ANY_POINT, ANY, ANY}, ANY_POINT, ANY_POINT, ANY);
    if (c.status == VZ_OK) {
        point_is_finite((vz_point){c.length, c.rise});
        point_is_finite((vz_point){c.radius, c.taper});
    }
    return 0;
}
