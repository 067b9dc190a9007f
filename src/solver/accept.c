/* The public functions do no arithmetic of their own. They call four operations, whose contracts hold
 * in doubles as they do over the reals, and their proofs know nothing else of them. */
#include "accept.h"

#include "trusted.h"

#define ROUNDOFF 0x1p-53
#define LARGER (1 + 0x1p-50)
#define SMALLER (1 - 0x1p-50)
#define CRUMB 0x1p-1000

/* v is a rounded result. It makes up for that rounding, and for its own two. */
/*@ assigns          \nothing;
    ensures reals:   \result == v * LARGER + CRUMB;
    ensures doubles: \forall real exact, product, sum;
                         exact >= 0 && Rounds(v, exact) && Rounds(product, v * LARGER) && Rounds(sum, product + CRUMB) ==>
                             JustAbove(sum, exact);
*/
static double raised(double v)
{
    return v * LARGER + CRUMB;
}

/*@ assigns          \nothing;
    ensures reals:   \result == v * SMALLER - CRUMB;
    ensures doubles: \forall real exact, product, rest;
                         Rounds(v, exact) && Rounds(product, v * SMALLER) && Rounds(rest, product - CRUMB) ==>
                             JustBelow(rest, exact);
*/
static double lowered(double v)
{
    return v * SMALLER - CRUMB;
}

/*@ requires sizes: a >= 0 && b >= 0;
    assigns         \nothing;
    ensures  above: JustAbove(\result, a + b);
*/
static double sum_above(double a, double b)
{
    return raised(a + b);
}

/*@ requires sizes: a >= 0 && b >= 0;
    assigns         \nothing;
    ensures  above: JustAbove(\result, a * b) && a * b >= 0;
*/
static double product_above(double a, double b)
{
    return raised(a * b);
}

/*@ requires sizes: a >= 0 && b > 0;
    assigns         \nothing;
    ensures  above: JustAbove(\result, a / b) && a / b >= 0;
*/
static double quotient_above(double a, double b)
{
    return raised(a / b);
}

/*@ assigns        \nothing;
    ensures below: JustBelow(\result, a - b);
*/
static double difference_below(double a, double b)
{
    return lowered(a - b);
}

/*@ assigns       \nothing;
    ensures same: \result.status == VZ_OK && \result.value == v;
*/
static vz_value_result bound_of(double v)
{
    if (vz_finite(v))
        return (vz_value_result){VZ_OK, v};
    //@ assert overflow: \false;
    return (vz_value_result){.status = VZ_INVALID};
}

/*@ assigns       \nothing;
    ensures size: \result != 0 <==> v >= 0;
*/
static bool is_size(double v)
{
    if (v >= 0)
        return vz_finite(v);
    return false;
}

vz_value_result vz_gamma(double k)
{
    if (!is_size(k) || k > 0x1p40)
        return (vz_value_result){.status = VZ_INVALID};
    /* 1 / (1 - k u) is under 1 + 2^-12. */
    return bound_of(product_above(k, 0x1.001p-53));
}

vz_value_result vz_exact_at_most(double computed, double k)
{
    const vz_value_result gamma = vz_gamma(k);
    if (gamma.status != VZ_OK || !is_size(computed))
        return (vz_value_result){.status = VZ_INVALID};
    const double whole = sum_above(computed, VZ_UNDERFLOWS);
    const double kept = difference_below(1, gamma.value);
    //@ assert kept:  1 - 0x1p-12 <= kept <= 1 - Gamma(k);
    //@ assert tight: whole / kept <= whole * (1 + 0x1p-11);
    return bound_of(quotient_above(whole, kept));
}

vz_value_result vz_factor_error(double k, double product, double diagonal)
{
    const vz_value_result gamma = vz_gamma(k);
    if (gamma.status != VZ_OK || !is_size(product) || !is_size(diagonal))
        return (vz_value_result){.status = VZ_INVALID};
    const double factoring = product_above(gamma.value, product);
    //@ assert bound: Gamma(k) * product <= gamma.value * product;
    //@ assert tight: k >= 1 ==> gamma.value * product <= 0x1.003p-53 * k * product;
    const double shifting = product_above(ROUNDOFF, diagonal);
    return bound_of(sum_above(sum_above(factoring, shifting), VZ_UNDERFLOWS));
}

vz_value_result vz_least_curvature(double shift, double epsilon, double spread)
{
    if (!is_size(shift) || !is_size(epsilon) || !is_size(spread))
        return (vz_value_result){.status = VZ_INVALID};
    const double lambda = difference_below(shift, sum_above(epsilon, spread));
    if (lambda > 0)
        return bound_of(lambda);
    return (vz_value_result){.status = VZ_UNSETTLED};
}

vz_value_result vz_error_radius(double gradient, double lambda, double ball)
{
    if (!is_size(gradient) || !is_size(lambda) || !is_size(ball))
        return (vz_value_result){.status = VZ_INVALID};
    if (lambda <= 0)
        return (vz_value_result){.status = VZ_UNSETTLED};
    const double radius = quotient_above(gradient, lambda);
    //@ assert reaches: gradient <= lambda * radius;
    if (sum_above(radius, radius) < ball)
        return bound_of(radius);
    return (vz_value_result){.status = VZ_UNSETTLED};
}

vz_value_result vz_variance_error(double error, double lambda)
{
    return vz_error_radius(error, lambda, 2);
}
