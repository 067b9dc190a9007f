/* Intervals of doubles, as a middle and a radius, for rounding to nearest. One that has no bounds has
 * a radius that is not finite, and so has all that is made from it. */
#ifndef VZ_REFERENCE_SPAN_H
#define VZ_REFERENCE_SPAN_H

#include <math.h>
#include <mpfi.h>

typedef struct {
    double mid, rad;
} vz_span;

/* Not below the exact value of a size that took at most six roundings, underflow included. */
static inline double vz_up(double size)
{
    return size * (1 + 0x1p-50) + 0x1p-300;
}

static inline vz_span vz_span_at(double value)
{
    return (vz_span){value, 0};
}

static inline double vz_span_size(vz_span a)
{
    return vz_up(fabs(a.mid) + a.rad);
}

static inline vz_span vz_span_wider(vz_span a, double by)
{
    return (vz_span){a.mid, vz_up(a.rad + by)};
}

/* `mid` is the rounded result of one operation. */
static inline vz_span vz_span_rounded(double mid, double rad)
{
    return (vz_span){mid, vz_up(rad + fabs(mid) * 0x1p-53)};
}

static inline vz_span vz_span_neg(vz_span a)
{
    return (vz_span){-a.mid, a.rad};
}

static inline vz_span vz_span_add(vz_span a, vz_span b)
{
    return vz_span_rounded(a.mid + b.mid, a.rad + b.rad);
}

static inline vz_span vz_span_sub(vz_span a, vz_span b)
{
    return vz_span_add(a, vz_span_neg(b));
}

static inline vz_span vz_span_mul(vz_span a, vz_span b)
{
    return vz_span_rounded(a.mid * b.mid, fabs(a.mid) * b.rad + a.rad * (fabs(b.mid) + b.rad));
}

static inline vz_span vz_span_times(vz_span a, double b)
{
    return vz_span_rounded(a.mid * b, a.rad * fabs(b));
}

/* By a power of two. */
static inline vz_span vz_span_scaled(vz_span a, double power)
{
    return (vz_span){a.mid * power, vz_up(a.rad * fabs(power))};
}

static inline vz_span vz_span_add_product(vz_span sum, vz_span a, vz_span b)
{
    return vz_span_add(sum, vz_span_mul(a, b));
}

/* These two need a positive interval. */
static inline vz_span vz_span_inverse(vz_span a)
{
    return vz_span_rounded(1 / a.mid, a.mid > a.rad ? a.rad / a.mid / (a.mid - a.rad) : HUGE_VAL);
}

static inline vz_span vz_span_sqrt(vz_span a)
{
    const double root = sqrt(a.mid);
    return vz_span_rounded(root, a.mid > a.rad ? a.rad / (root + sqrt(a.mid - a.rad)) : HUGE_VAL);
}

static inline vz_span vz_span_of(mpfi_srcptr range)
{
    MPFR_DECL_INIT(width, 53);
    mpfr_sub(width, &range->right, &range->left, MPFR_RNDU);
    return vz_span_rounded(mpfr_get_d(&range->left, MPFR_RNDN), fabs(mpfr_get_d(width, MPFR_RNDU)));
}

#endif
