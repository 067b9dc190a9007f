#include "harness.h"

#include "accept.h"
#include "observations.h"

#define ANY_MODEL ((vz_sight_model){ANY, ANY, ANY, ANY})

static void equation_is_finite(vz_linearised r)
{
    if (r.status == VZ_OK) {
        is_finite(r.misclosure);
        vector_is_finite(r.from);
        vector_is_finite(r.to);
        point_is_finite(r.back);
        is_finite(r.orientation);
    }
}

static void value_is_finite(vz_value_result r)
{
    if (r.status == VZ_OK)
        is_finite(r.value);
}

int main(void)
{
    switch (any_int) {
    case 0:
        equation_is_finite(vz_distance_equation(ANY_POINT, ANY_POINT, ANY));
        break;
    case 1:
        equation_is_finite(vz_bearing_equation(ANY_POINT, ANY_POINT, ANY_POINT));
        break;
    case 2:
        equation_is_finite(vz_direction_equation(ANY_POINT, ANY_POINT, ANY_POINT, ANY_POINT));
        break;
    case 3:
        equation_is_finite(vz_angle_equation(ANY_POINT, ANY_POINT, ANY_POINT, ANY_POINT));
        break;
    case 4:
        equation_is_finite(vz_slope_equation(ANY_VECTOR, ANY_VECTOR, ANY_MODEL, ANY));
        break;
    case 5:
        equation_is_finite(vz_zenith_equation(ANY_VECTOR, ANY_VECTOR, ANY_MODEL, ANY_POINT));
        break;
    default:
        value_is_finite(vz_difference_misclosure(ANY, ANY, ANY));
        value_is_finite(vz_gamma(ANY));
        value_is_finite(vz_exact_at_most(ANY, ANY));
        value_is_finite(vz_factor_error(ANY, ANY, ANY));
        value_is_finite(vz_least_curvature(ANY, ANY, ANY));
        value_is_finite(vz_error_radius(ANY, ANY, ANY));
        value_is_finite(vz_variance_error(ANY, ANY));
    }
    return 0;
}
