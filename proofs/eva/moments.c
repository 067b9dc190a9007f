#include "harness.h"

int main(void)
{
    const vz_moments m =
        vz_moments_add((vz_moments){ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY},
                       ANY_POINT, ANY_POINT);
    if (any_int) {
        const vz_similarity s = any_int ? vz_similarity_fit(m) : vz_congruence_fit(m);
        if (s.status == VZ_OK) {
            point_is_finite(s.shift);
            point_is_finite((vz_point){s.sine, s.cosine});
        }
    } else if (any_int) {
        const vz_point_result p =
            vz_transformed((vz_similarity){VZ_OK, ANY_POINT, ANY, ANY}, ANY_POINT);
        if (p.status == VZ_OK)
            point_is_finite(p.point);
    } else {
        const vz_circle_result c = vz_circle_fit(m);
        if (c.status == VZ_OK) {
            vector_is_finite((vz_vector){c.centre.y, c.centre.x, c.radius});
            //@ assert positive: c.radius > 0;
        }
    }
    return 0;
}
