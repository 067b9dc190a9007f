#include "reference/krovak.h"

#include <stddef.h>

#define TERMS(array) (array), sizeof(array) / sizeof *(array)

typedef struct {
    long numerator;
    unsigned long denominator;
} fraction;

static vz_real polynomial(vz_real x, const fraction *terms, size_t count)
{
    vz_calc *calc = vz_calc_of(x);
    vz_real sum = vz_integer(calc, 0);
    while (count-- > 0)
        sum = vz_add(vz_mul(sum, x),
                     vz_ratio(calc, terms[count].numerator, terms[count].denominator));
    return sum;
}

/* x to a small power, for x near 1. */
static vz_real power(vz_real x, vz_real exponent)
{
    static const fraction logarithm[] = {{2, 1}, {2, 3}, {2, 5}, {2, 7}, {2, 9}, {2, 11}, {2, 13}};
    static const fraction exponential[] = {{1, 1}, {1, 1}, {1, 2}, {1, 6}, {1, 24}, {1, 120}};
    vz_real z = vz_div(vz_plus(x, -1), vz_plus(x, 1));
    return polynomial(vz_mul(vz_mul(exponent, z), polynomial(vz_sq(z), TERMS(logarithm))),
                      TERMS(exponential));
}

/* From the ellipsoid to Gauss's sphere, at the latitude on the sphere that has this sine. */
static vz_real scale_of_sphere(vz_real sine)
{
    static const fraction terms[] = {{1, 1},
                                     {0, 1},
                                     {0, 1},
                                     {-8044597178, 1000000000000},
                                     {-2429103957, 100000000000},
                                     {-7937420, 100000000},
                                     {-272452, 1000000},
                                     {-9654, 10000},
                                     {-350, 100}};
    vz_real central = vz_ratio(vz_calc_of(sine), 759951895579891, 1000000000000000);
    return polynomial(vz_sub(sine, central), TERMS(terms));
}

vz_real vz_krovak_scale(vz_xy at)
{
    vz_calc *calc = vz_calc_of(at.y);
    vz_real parallel = vz_ratio(calc, 157, 2);
    vz_real cosine = NULL;
    vz_real n = vz_sin_cos(parallel, &cosine);
    vz_real radius = vz_ratio(calc, 638070361054, 100000);
    vz_real rho_0 = vz_div(vz_mul(vz_mul(vz_ratio(calc, 9999, 10000), radius), cosine), n);
    vz_real rho = vz_hypot(at.y, at.x);
    vz_real ratio = vz_div(rho_0, rho);
    /* The tangent of 45 degrees plus half the latitude about the cone's axis. */
    vz_real t = vz_mul(vz_mul(vz_div(vz_plus(n, 1), cosine), ratio),
                       power(ratio, vz_div(vz_plus(vz_neg(n), 1), n)));
    vz_real sum = vz_plus(vz_sq(t), 1);
    vz_real cos_latitude = vz_div(vz_times(t, 2), sum);
    vz_real sin_latitude = vz_div(vz_plus(sum, -2), sum);
    /* The axis is 30° 17' 17.30311" from the pole. */
    vz_real cos_axis = NULL;
    vz_real sin_axis = vz_sin_cos(vz_ratio(calc, 10903730311, 360000000), &cos_axis);
    vz_real cos_longitude = vz_cos(vz_div(vz_atan(vz_div(at.y, at.x)), n));
    vz_real sine = vz_sub(vz_mul(cos_axis, sin_latitude),
                          vz_mul(vz_mul(sin_axis, cos_latitude), cos_longitude));
    return vz_mul(vz_div(vz_mul(n, rho), vz_mul(radius, cos_latitude)), scale_of_sphere(sine));
}
