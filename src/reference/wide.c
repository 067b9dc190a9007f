#include "reference/wide.h"

#include <math.h>

static mpfr_ptr view(mpfr_ptr x, vz_wide *wide)
{
    const int kind = wide->sign ? wide->sign * MPFR_REGULAR_KIND : MPFR_ZERO_KIND;
    (mpfr_custom_init_set)(x, kind, wide->exponent, VZ_WIDE_BITS, wide->limbs);
    return x;
}

/* After an operation has written to a view. */
static void settle(vz_wide *wide, mpfr_srcptr x)
{
    wide->sign = mpfr_sgn(x);
    wide->exponent = wide->sign ? (int)mpfr_get_exp(x) : 0;
}

vz_wide vz_wide_of(mpfr_srcptr x)
{
    vz_wide wide = {0};
    mpfr_t result;
    mpfr_set(view(result, &wide), x, MPFR_RNDN);
    settle(&wide, result);
    return wide;
}

vz_wide vz_wide_of_double(double x)
{
    vz_wide wide = {0};
    mpfr_t result;
    mpfr_set_d(view(result, &wide), x, MPFR_RNDN);
    settle(&wide, result);
    return wide;
}

void vz_wide_get(mpfr_ptr result, vz_wide x, mpfr_rnd_t rounding)
{
    mpfr_t source;
    mpfr_set(result, view(source, &x), rounding);
}

vz_wide vz_wide_add_product(vz_wide sum, vz_wide a, vz_wide b)
{
    if (!a.sign || !b.sign)
        return sum;
    mpfr_t product;
    mpfr_t other;
    mpfr_mul(product, view(product, &a), view(other, &b), MPFR_RNDN);
    view(other, &sum);
    mpfr_add(other, other, product, MPFR_RNDN);
    settle(&sum, other);
    return sum;
}

double vz_wide_size(vz_wide x)
{
    mpfr_t source;
    return fabs(mpfr_get_d(view(source, &x), MPFR_RNDA));
}
