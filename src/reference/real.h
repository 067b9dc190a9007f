/* Real numbers that can be known as well as a question about them requires.
 *
 * A real is held exactly while it is a rational or the root of one. Beyond that it remembers how
 * it was made, and is enclosed with MPFI at rising precision until its sign or its rounding is
 * decided. If VZ_LAST_PRECISION bits do not decide, it is taken to lie on the border, and the
 * calculator counts that. Angles are degrees. */
#ifndef VZ_REAL_H
#define VZ_REAL_H

#include "reference/calc.h"
#include "reference/enclose.h"

vz_real vz_rational(vz_calc *calc, mpq_srcptr value);
vz_real vz_ratio(vz_calc *calc, long numerator, unsigned long denominator);
vz_real vz_integer(vz_calc *calc, long value);
/* The exact value of a double. One that is not finite counts as undefined. */
vz_real vz_double(vz_calc *calc, double value);
/* The same for the result of a search in doubles, which is graded as recomputed. */
vz_real vz_estimate(vz_calc *calc, double value);

vz_real vz_add(vz_real a, vz_real b);
vz_real vz_sub(vz_real a, vz_real b);
vz_real vz_mul(vz_real a, vz_real b);
vz_real vz_div(vz_real a, vz_real b);
vz_real vz_plus(vz_real a, long n);
vz_real vz_times(vz_real a, long n);
vz_real vz_over(vz_real a, long n);
vz_real vz_neg(vz_real a);
vz_real vz_abs(vz_real a);
vz_real vz_sq(vz_real a);
/* The caller knows that a is not negative. */
vz_real vz_sqrt(vz_real a);
vz_real vz_hypot(vz_real a, vz_real b);

vz_real vz_sin(vz_real angle);
vz_real vz_cos(vz_real angle);
/* Returns the sine. Together they cost little more than one. */
vz_real vz_sin_cos(vz_real angle, vz_real *cosine);
vz_real vz_tan(vz_real angle);
/* Between -90 and 90. */
vz_real vz_atan(vz_real tangent);
/* The degrees in a radian. */
vz_real vz_rho(vz_calc *calc);
/* The bearing of the vector (y, x), in [0, 360); 0 for the null vector. */
vz_real vz_atan2(vz_real y, vz_real x);
/* The same angle in [0, 360), and in [-180, 180). */
vz_real vz_wrap(vz_real angle);
vz_real vz_wrap_signed(vz_real angle);

/* Two routes to one number: the first, unless only the second is exact. */
vz_real vz_prefer_exact(vz_real first, vz_real second);

int vz_compare(vz_real a, vz_real b);
/* Whether its bounds rest on an iterative fit, and so are an estimate. */
bool vz_is_recomputed(vz_real a);
/* The value if it is rational and known to be, or NULL. */
mpq_srcptr vz_as_rational(vz_real a);

#endif
