/* Real numbers that can be known as well as a question about them requires.
 *
 * A real is held exactly while it is a rational or the root of one. Beyond that it remembers how
 * it was made, and is enclosed with MPFI at rising precision until its sign or its rounding is
 * decided. If VZ_LAST_PRECISION bits do not decide, it is taken to lie on the border, and the
 * calculator counts that. Angles are degrees. */
#ifndef VZ_REAL_H
#define VZ_REAL_H

#include <gmp.h>
#include <stdbool.h>

enum {
    VZ_FIRST_PRECISION = 128,
    VZ_LAST_PRECISION = 2048
};

typedef struct vz_calc vz_calc;
typedef struct vz_node *vz_real;

typedef struct {
    int borders;    /* questions that the last precision left open */
    int bits;       /* that precision */
    bool undefined; /* a question was asked of an unbounded value, such as a division by zero */
} vz_doubts;

/* A calculator owns its reals, and belongs to one thread. */
vz_calc *vz_calc_new(void);
void vz_calc_free(vz_calc *calc);
vz_doubts vz_calc_doubts(const vz_calc *calc);
/* Puts earlier doubts back, after a question whose answer is not used. */
void vz_calc_set_doubts(vz_calc *calc, vz_doubts doubts);
vz_calc *vz_calc_of(vz_real x);
/* Frees the reals made since the mark, so that a long table needs no more memory than a row. */
unsigned vz_calc_mark(const vz_calc *calc);
void vz_calc_release(vz_calc *calc, unsigned mark);
/* No later release frees the reals made so far. */
void vz_calc_keep(vz_calc *calc);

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

int vz_sign(vz_real a);
int vz_compare(vz_real a, vz_real b);
/* Exact integers. A half goes away from zero. */
vz_real vz_floor(vz_real a);
vz_real vz_nearest(vz_real a);
/* The same for a quotient with a positive denominator, which is not `n`. */
void vz_nearest_quotient(mpz_ptr n, mpz_srcptr numerator, mpz_srcptr denominator);

/* Whether its bounds rest on an iterative fit, and so are an estimate. */
bool vz_is_recomputed(vz_real a);
/* The value if it is rational and known to be, or NULL. */
mpq_srcptr vz_as_rational(vz_real a);
/* Bounds at the highest precision that any question about `a` has needed. */
void vz_bounds(vz_real a, mpq_ptr low, mpq_ptr high);
/* The double nearest to the middle of the bounds. */
double vz_approximate(vz_real a);

#endif
