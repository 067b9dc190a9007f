#include "forms.h"
#include "harness.h"

static void vectors(void)
{
    const vz_vector_result r = any_int ? vz_sight_vector(ANY, ANY) : vz_quadric_centre(ANY_QUADRIC);
    if (r.status == VZ_OK)
        vector_is_finite(r.vector);
}

static void tangent(void)
{
    const vz_tangent_result r = vz_tangent(ANY_QUADRIC, ANY_VECTOR, ANY_VECTOR);
    if (r.status == VZ_OK) {
        point_is_finite((vz_point){r.length, r.value});
        vector_is_finite(r.point);
        vector_is_finite(r.normal);
    }
}

static void forms(void)
{
    const vz_closed_forms f = vz_hyperboloid_forms(ANY, ANY, ANY, ANY_VECTOR, ANY_VECTOR);
    if (f.status == VZ_OK)
        vector_is_finite((vz_vector){f.length, f.polar_length, f.condition});
}

int main(void)
{
    if (any_int)
        vectors();
    else if (any_int)
        tangent();
    else
        forms();
    return 0;
}
