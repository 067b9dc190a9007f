#include "accept.h"

#include "trusted.h"

#define ROUNDOFF 0x1p-53
#define MOST_ROUNDINGS 0x1p40
#define UNDERFLOWS 0x1p-900

static double raised(double v)
{
    return v * (1 + 0x1p-50) + 0x1p-1000;
}

static double lowered(double v)
{
    return v * (1 - 0x1p-50) - 0x1p-1000;
}

static vz_value_result bound_of(double v)
{
    if (vz_finite(v))
        return (vz_value_result){VZ_OK, v};
    //@ assert overflow: \false;
    return (vz_value_result){VZ_INVALID, 0};
}

static bool is_size(double v)
{
    return vz_finite(v) && v >= 0;
}

vz_value_result vz_gamma(double k)
{
    if (!is_size(k) || k > MOST_ROUNDINGS)
        return (vz_value_result){VZ_INVALID, 0};
    const double first = raised(k * ROUNDOFF);
    return bound_of(raised(first / lowered(1 - first)));
}

vz_value_result vz_exact_at_most(double computed, double k)
{
    const vz_value_result gamma = vz_gamma(k);
    if (gamma.status != VZ_OK || !is_size(computed))
        return (vz_value_result){VZ_INVALID, 0};
    return bound_of(raised(raised(computed + UNDERFLOWS) / lowered(1 - gamma.value)));
}

vz_value_result vz_factor_error(double k, double product, double diagonal)
{
    const vz_value_result gamma = vz_gamma(k);
    if (gamma.status != VZ_OK || !is_size(product) || !is_size(diagonal))
        return (vz_value_result){VZ_INVALID, 0};
    return bound_of(
        raised(raised(raised(gamma.value * product) + raised(ROUNDOFF * diagonal)) + UNDERFLOWS));
}

vz_value_result vz_least_curvature(double shift, double epsilon, double spread)
{
    if (!is_size(shift) || !is_size(epsilon) || !is_size(spread))
        return (vz_value_result){VZ_INVALID, 0};
    const double lambda = lowered(shift - raised(epsilon + spread));
    return lambda > 0 ? bound_of(lambda) : (vz_value_result){VZ_UNSETTLED, 0};
}

vz_value_result vz_error_radius(double gradient, double lambda, double ball)
{
    if (!is_size(gradient) || !is_size(lambda) || !is_size(ball))
        return (vz_value_result){VZ_INVALID, 0};
    if (lambda <= 0)
        return (vz_value_result){VZ_UNSETTLED, 0};
    const double radius = raised(gradient / lambda);
    return raised(2 * radius) < ball ? bound_of(radius) : (vz_value_result){VZ_UNSETTLED, 0};
}

vz_value_result vz_variance_error(double error, double lambda)
{
    return vz_error_radius(error, lambda, 2);
}
