#include "reference/enclose.h"
#include "reference/node.h"

#include <math.h>

static void enclose_surd(mpfi_ptr range, mpq_srcptr signed_square)
{
    mpfi_set_q(range, signed_square);
    mpfi_abs(range, range);
    mpfi_sqrt(range, range);
    if (mpq_sgn(signed_square) < 0)
        mpfi_neg(range, range);
}

/* The true argument is not negative, so the part of its enclosure below zero is dropped. */
static void enclose_root(mpfi_ptr range, mpfi_srcptr argument)
{
    mpfi_set(range, argument);
    if (mpfi_has_zero(range))
        mpfi_abs(range, range);
    mpfi_sqrt(range, range);
}

/* The left end is a value rounded down, so one operation gives both ends. */
static void complete(mpfi_ptr range, bool inexact)
{
    mpfr_set(&range->right, &range->left, MPFR_RNDU);
    if (inexact)
        mpfr_nextabove(&range->right);
    else if (mpfr_zero_p(&range->left))
        mpfi_set_ui(range, 0); /* with the signs of zero that MPFI expects */
}

static void enclose_rational(mpfi_ptr range, mpq_srcptr value)
{
    int rounded = 0;
    if (!mpz_fits_ulong_p(mpq_denref(value)) ||
        mpfr_set_z(&range->left, mpq_numref(value), MPFR_RNDD) != 0)
        rounded = mpfr_set_q(&range->left, value, MPFR_RNDD);
    else if (mpz_cmp_ui(mpq_denref(value), 1) != 0)
        rounded = mpfr_div_ui(&range->left, &range->left, mpz_get_ui(mpq_denref(value)), MPFR_RNDD);
    complete(range, rounded != 0);
}

static void prepare(vz_real x, mpfr_prec_t precision)
{
    if (!x->has_range)
        mpfi_init2(x->range, precision);
    else if (mpfr_get_prec(&x->range->left) != precision)
        mpfi_set_prec(x->range, precision);
    x->has_range = true;
    x->precision = precision;
}

/* From one end of the argument, since neither function changes by more than that does. mpfi_sin
 * takes three times as long. */
static void enclose_sine(vz_real x)
{
    mpfi_ptr range = x->range;
    mpfi_const_pi(range);
    mpfi_div_ui(range, range, 180);
    mpfi_mul(range, range, x->a->range);
    MPFR_DECL_INIT(width, 32);
    mpfr_sub(width, &range->right, &range->left, MPFR_RNDU);
    if (x->cosine && x->cosine->precision < x->precision) {
        prepare(x->cosine, x->precision);
        mpfr_sin_cos(&range->left, &x->cosine->range->left, &range->right, MPFR_RNDD);
        complete(x->cosine->range, true);
        mpfi_increase(x->cosine->range, width);
    } else {
        mpfr_sin(&range->left, &range->right, MPFR_RNDD);
    }
    complete(range, true);
    mpfi_increase(range, width);
}

static void enclose_arc_tangent(mpfi_ptr range, mpfi_srcptr tangent)
{
    mpfi_t pi;
    mpfi_init2(pi, mpfi_get_prec(range));
    mpfi_const_pi(pi);
    mpfi_atan(range, tangent);
    mpfi_mul_ui(range, range, 180);
    mpfi_div(range, range, pi);
    mpfi_clear(pi);
}

/* A closer answer may be dear, so it is asked for only to decide something. */
static void enclose_asked(vz_real x, mpfr_prec_t precision)
{
    vz_calc *calc = x->calc;
    const int effort =
        calc->deciding ? (int)MIN(precision / VZ_FIRST_PRECISION / 2, VZ_LAST_EFFORT) : 0;
    if (effort > x->asked->effort) {
        prepare(x, precision);
        x->asked->effort = effort;
        const int bits = x->asked->question.answer(&x->asked->question, effort, x->range);
        if (effort == VZ_LAST_EFFORT)
            calc->doubts.bits = MIN(calc->doubts.bits, bits);
    }
    x->precision = precision;
}

/* Its operands are already enclosed. */
static void enclose_node(vz_real x, mpfr_prec_t precision)
{
    if (x->op == VZ_OP_ENCLOSED) {
        x->precision = precision;
        return;
    }
    if (x->op == VZ_OP_ASKED) {
        enclose_asked(x, precision);
        return;
    }
    prepare(x, precision);
    /* MPFI bounds these two for an unbounded argument, which would hide a division by zero. */
    if ((x->op == VZ_OP_SIN || x->op == VZ_OP_ATAN) && !mpfi_bounded_p(x->a->range)) {
        mpfi_set(x->range, x->a->range);
        return;
    }
    switch (x->op) {
    case VZ_OP_RATIONAL:
        enclose_rational(x->range, x->exact);
        break;
    case VZ_OP_SURD:
        enclose_surd(x->range, x->exact);
        break;
    case VZ_OP_ADD:
        mpfi_add(x->range, x->a->range, x->b->range);
        break;
    case VZ_OP_MUL:
        mpfi_mul(x->range, x->a->range, x->b->range);
        break;
    case VZ_OP_DIV:
        mpfi_div(x->range, x->a->range, x->b->range);
        break;
    case VZ_OP_NEG:
        mpfi_neg(x->range, x->a->range);
        break;
    case VZ_OP_ABS:
        mpfi_abs(x->range, x->a->range);
        break;
    case VZ_OP_SQ:
        mpfi_sqr(x->range, x->a->range);
        break;
    case VZ_OP_SQRT:
        enclose_root(x->range, x->a->range);
        break;
    case VZ_OP_SIN:
        enclose_sine(x);
        break;
    case VZ_OP_ATAN:
        enclose_arc_tangent(x->range, x->a->range);
        break;
    case VZ_OP_RHO:
        mpfi_const_pi(x->range);
        mpfi_ui_div(x->range, 180, x->range);
        break;
    default:
        mpfi_union(x->range, x->a->range, x->b->range);
    }
}

/* With a stack of its own, because a long traverse is a deep formula. */
static void enclose(vz_real x, mpfr_prec_t precision)
{
    if (x->precision >= precision)
        return;
    GPtrArray *pending = x->calc->pending;
    g_ptr_array_add(pending, x);
    while (pending->len > 0) {
        vz_real top = pending->pdata[pending->len - 1];
        if (top->a && top->a->precision < precision)
            g_ptr_array_add(pending, top->a);
        else if (top->b && top->b->precision < precision)
            g_ptr_array_add(pending, top->b);
        else
            enclose_node(g_ptr_array_remove_index(pending, pending->len - 1), precision);
    }
}

mpfi_srcptr vz_node_range(vz_real x, mpfr_prec_t precision)
{
    enclose(x, precision);
    return x->range;
}

/* Raises the precision until `decides` accepts the enclosure. False if x is unbounded. */
static bool refine(vz_real x, bool (*decides)(mpfi_srcptr))
{
    for (mpfr_prec_t precision = VZ_FIRST_PRECISION; precision <= VZ_LAST_PRECISION;
         precision *= 2) {
        x->calc->deciding = true;
        enclose(x, precision);
        x->calc->deciding = false;
        if (mpfi_bounded_p(x->range) && decides(x->range))
            return true;
    }
    if (!mpfi_bounded_p(x->range)) {
        x->calc->doubts.undefined = true;
        return false;
    }
    return true;
}

static bool shows_sign(mpfi_srcptr range)
{
    return !mpfi_has_zero(range) || mpfi_is_zero(range);
}

int vz_sign(vz_real a)
{
    if (a->op == VZ_OP_RATIONAL || a->op == VZ_OP_SURD)
        return mpq_sgn(a->exact);
    if (!refine(a, shows_sign))
        return 0;
    a->calc->doubts.borders += !shows_sign(a->range);
    return mpfi_has_zero(a->range) ? 0 : mpfr_sgn(&a->range->left);
}

/* Whether both ends round to one integer. `outer`, unless NULL, receives the rounding of the end
 * that a value on the border belongs to. */
static bool same_integer(mpfi_srcptr range, bool nearest, mpz_ptr outer)
{
    int (*const to_integer)(mpfr_ptr, mpfr_srcptr) = nearest ? mpfr_round : mpfr_floor;
    mpfr_t left;
    mpfr_t right;
    mpfr_inits2(mpfi_get_prec(range), left, right, (mpfr_ptr)NULL);
    to_integer(left, &range->left);
    to_integer(right, &range->right);
    const bool same = mpfr_equal_p(left, right);
    if (outer)
        mpfr_get_z(outer, nearest && mpfr_cmpabs(left, right) > 0 ? left : right, MPFR_RNDN);
    mpfr_clears(left, right, (mpfr_ptr)NULL);
    return same;
}

static bool shows_floor(mpfi_srcptr range)
{
    return same_integer(range, false, NULL);
}

static bool shows_nearest(mpfi_srcptr range)
{
    return same_integer(range, true, NULL);
}

/* A floor only wraps angles, where either answer on the border is right; so it raises no doubt. */
vz_real vz_floor(vz_real a)
{
    vz_real r = vz_node_new(a->calc, VZ_OP_RATIONAL, NULL, NULL);
    if (a->op == VZ_OP_RATIONAL)
        mpz_fdiv_q(mpq_numref(r->exact), mpq_numref(a->exact), mpq_denref(a->exact));
    else if (refine(a, shows_floor))
        same_integer(a->range, false, mpq_numref(r->exact));
    return r;
}

/* Twice the value, cut to an integer, is odd from the half on. */
void vz_nearest_quotient(mpz_ptr n, mpz_srcptr numerator, mpz_srcptr denominator)
{
    mpz_mul_2exp(n, numerator, 1);
    mpz_tdiv_q(n, n, denominator);
    (mpz_sgn(n) < 0 ? mpz_fdiv_q_2exp : mpz_cdiv_q_2exp)(n, n, 1);
}

/* Most values are decided by their first bounds, rounded outwards to doubles. */
static bool plainly_nearest(vz_real a, mpz_ptr n)
{
    enclose(a, VZ_FIRST_PRECISION);
    const double low = round(mpfr_get_d(&a->range->left, MPFR_RNDD));
    if (!isfinite(low) || low != round(mpfr_get_d(&a->range->right, MPFR_RNDU)))
        return false;
    mpz_set_d(n, low);
    return true;
}

vz_real vz_nearest(vz_real a)
{
    vz_real r = vz_node_new(a->calc, VZ_OP_RATIONAL, NULL, NULL);
    mpz_ptr n = mpq_numref(r->exact);
    if (a->op == VZ_OP_RATIONAL)
        vz_nearest_quotient(n, mpq_numref(a->exact), mpq_denref(a->exact));
    else if (!plainly_nearest(a, n) && refine(a, shows_nearest))
        a->calc->doubts.borders += !same_integer(a->range, true, n);
    return r;
}

static bool anything(mpfi_srcptr range)
{
    return range != NULL;
}

void vz_bounds(vz_real a, mpq_ptr low, mpq_ptr high)
{
    if (a->op != VZ_OP_RATIONAL && refine(a, anything)) {
        mpfr_get_q(low, &a->range->left);
        mpfr_get_q(high, &a->range->right);
    } else {
        mpq_set(low, a->exact);
        mpq_set(high, a->exact);
    }
}

static void cut_end(mpz_ptr count, mpfr_srcptr end, unsigned places, bool upper)
{
    static const unsigned long fives[] = {
        1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625};
    const long exponent = mpfr_get_z_2exp(count, end) + (long)places;
    for (unsigned left = places, now = 0; left > 0; left -= now) {
        now = MIN(left, G_N_ELEMENTS(fives) - 1);
        mpz_mul_ui(count, count, fives[now]);
    }
    if (exponent >= 0)
        mpz_mul_2exp(count, count, (mp_bitcnt_t)exponent);
    else
        (upper ? mpz_cdiv_q_2exp : mpz_fdiv_q_2exp)(count, count, (mp_bitcnt_t)-exponent);
}

bool vz_plain_bounds(vz_real a, unsigned places, mpz_srcptr bounds[2])
{
    if (a->op == VZ_OP_RATIONAL || places < 4 || !refine(a, anything) ||
        !mpfr_regular_p(&a->range->left) || !mpfr_regular_p(&a->range->right))
        return false;
    const double low = mpfr_get_d(&a->range->left, MPFR_RNDD);
    const double nearest = round(low);
    if (!(low - nearest > -0.499 && mpfr_get_d(&a->range->right, MPFR_RNDU) - nearest < 0.499))
        return false;
    for (int upper = 0; upper < 2; upper++) {
        mpz_ptr count = mpq_numref(vz_node_new(a->calc, VZ_OP_RATIONAL, NULL, NULL)->exact);
        cut_end(count, upper ? &a->range->right : &a->range->left, places, upper);
        bounds[upper] = count;
    }
    return true;
}

/* mpfi_get_d, without its call of malloc. */
static double middle_of(mpfi_srcptr range)
{
    MPFR_DECL_INIT(sum, 53);
    mpfr_add(sum, &range->left, &range->right, MPFR_RNDN);
    mpfr_div_2ui(sum, sum, 1, MPFR_RNDN);
    return mpfr_get_d(sum, MPFR_RNDN);
}

double vz_approximate(vz_real a)
{
    /* Where both are doubles, their quotient is the nearest one. */
    if (a->op == VZ_OP_RATIONAL && mpz_sizeinbase(mpq_numref(a->exact), 2) <= 53 &&
        mpz_sizeinbase(mpq_denref(a->exact), 2) <= 53)
        return mpz_get_d(mpq_numref(a->exact)) / mpz_get_d(mpq_denref(a->exact));
    return refine(a, anything) ? middle_of(a->range) : 0;
}

void vz_node_approximate(mpfr_ptr approximation, vz_real x)
{
    enclose(x, mpfr_get_prec(approximation) + VZ_FIRST_PRECISION);
    mpfi_mid(approximation, x->range);
}
