/* Each distribution is a series of positive terms, and its quantile is found by bisection. */
#include "network/quantile.h"

#include <math.h>
#include <mpfr.h>

typedef struct {
    double freedoms;
    double log_constant;
} distribution;

/* No tail that a double tells from 0 beside 1 lies so many standard deviations out. */
static const double FAR = 12;

/* Adds sign * log Gamma(a). The C library's lgamma writes to a global. */
static void add_log_gamma(mpfr_ptr sum, double a, int sign)
{
    MPFR_DECL_INIT(term, 96);
    mpfr_set_d(term, a, MPFR_RNDN);
    mpfr_lngamma(term, term, MPFR_RNDN);
    mpfr_mul_si(term, term, sign, MPFR_RNDN);
    mpfr_add(sum, sum, term, MPFR_RNDN);
}

/* Of Gamma(a) Gamma(b) / Gamma(c). */
static double log_of_gammas(double a, double b, double c)
{
    MPFR_DECL_INIT(sum, 96);
    mpfr_set_zero(sum, 1);
    add_log_gamma(sum, a, 1);
    add_log_gamma(sum, b, 1);
    add_log_gamma(sum, c, -1);
    return mpfr_get_d(sum, MPFR_RNDN);
}

static double bisect(double (*above)(const distribution *, double), distribution d, double tail,
                     double low, double high)
{
    for (int i = 0; i < 80; i++) {
        const double middle = (low + high) / 2;
        if (above(&d, middle) > tail)
            low = middle;
        else
            high = middle;
    }
    return (low + high) / 2;
}

static double normal_tail(const distribution *d, double z)
{
    (void)d;
    return erfc(z * M_SQRT1_2) / 2;
}

double vz_normal_above(double tail)
{
    return bisect(normal_tail, (distribution){0}, tail, -FAR, FAR);
}

/* The sum over n of the products of (start + slope k) / (a + 1 + k), for k from 0 to n - 1. */
static double series(double a, double start, double slope)
{
    double sum = 1;
    double term = 1;
    for (int k = 0; term > 1e-17 * sum; k++) {
        term *= (start + slope * k) / (a + 1 + k);
        sum += term;
    }
    return sum;
}

static double chi_square_tail(const distribution *d, double value)
{
    const double a = d->freedoms / 2;
    const double x = value / 2;
    return 1 - exp(a * log(x) - x - d->log_constant) * series(a, x, 0);
}

double vz_chi_square_above(double tail, int freedoms)
{
    const distribution d = {freedoms, log_of_gammas(freedoms / 2.0 + 1, 1, 1)};
    return bisect(chi_square_tail, d, tail, 0, freedoms + FAR * sqrt(2.0 * freedoms) + FAR * FAR);
}

/* tau^2 / freedoms has the beta distribution of 1/2 and (freedoms - 1) / 2. */
static double tau_tail(const distribution *d, double tau)
{
    const double a = 0.5;
    const double b = (d->freedoms - 1) / 2;
    const double x = fmin(tau * tau / d->freedoms, 1);
    const double factor = exp(a * log(x) + b * log1p(-x) - d->log_constant);
    const double outside = x < 0.5 ? 1 - factor / a * series(a, (a + b) * x, x)
                                   : factor / b * series(b, (a + b) * (1 - x), 1 - x);
    return tau > 0 ? outside / 2 : 1 - outside / 2;
}

double vz_tau_above(double tail, int freedoms)
{
    if (freedoms <= 1)
        return 1;
    const distribution d = {freedoms, log_of_gammas(0.5, (freedoms - 1) / 2.0, freedoms / 2.0)};
    const double most = fmin(sqrt(freedoms), FAR);
    return bisect(tau_tail, d, tail, -most, most);
}

double vz_risk_of_each(double confidence, int count)
{
    return -expm1(log(confidence) / count);
}
