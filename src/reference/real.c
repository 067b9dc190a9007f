#include "reference/real.h"
#include "reference/node.h"

#include <math.h>

/* A longer fraction costs more than an enclosure, and no tie of a survey needs one. */
enum {
    MOST_LIMBS = 256
};

static vz_real derived(vz_op op, vz_real a, vz_real b)
{
    return vz_node_new(a->calc, op, a, b);
}

vz_real vz_node_copy(vz_real x)
{
    vz_real copy = vz_node_new(x->calc, x->op, x->a, x->b);
    mpq_set(copy->exact, x->exact);
    if (x->op == VZ_OP_ENCLOSED || x->op == VZ_OP_ASKED) {
        copy->op = VZ_OP_RANGE;
        copy->a = copy->b = x;
    }
    copy->recomputed = x->recomputed;
    return copy;
}

/* Notes on a result what it was made from, if that depends on an observation. */
static vz_real traced(vz_real result, vz_op op, vz_real a, vz_real b)
{
    if (a->calc->untraced || (!a->trace.op && !(b && b->trace.op)))
        return result;
    if (result == a || (b && result == b))
        result = vz_node_copy(result);
    result->trace =
        (vz_trace){.op = op, .unsure = a->trace.unsure || (b && b->trace.unsure), .a = a, .b = b};
    return result;
}

static vz_real blank(vz_calc *calc)
{
    return vz_node_new(calc, VZ_OP_RATIONAL, NULL, NULL);
}

vz_real vz_rational(vz_calc *calc, mpq_srcptr value)
{
    vz_real r = blank(calc);
    mpq_set(r->exact, value);
    return r;
}

vz_real vz_ratio(vz_calc *calc, long numerator, unsigned long denominator)
{
    vz_real r = blank(calc);
    mpq_set_si(r->exact, numerator, denominator);
    if (denominator > 1)
        mpq_canonicalize(r->exact);
    return r;
}

vz_real vz_integer(vz_calc *calc, long value)
{
    return vz_ratio(calc, value, 1);
}

vz_real vz_double(vz_calc *calc, double value)
{
    vz_real r = blank(calc);
    if (isfinite(value))
        mpq_set_d(r->exact, value);
    else
        calc->doubts.undefined = true;
    return r;
}

vz_real vz_estimate(vz_calc *calc, double value)
{
    vz_real r = vz_double(calc, value);
    r->recomputed = true;
    return r;
}

vz_real vz_asked(vz_calc *calc, vz_question question, bool recomputed)
{
    vz_real x = vz_node_new(calc, VZ_OP_ASKED, NULL, NULL);
    if (!x->asked)
        x->asked = g_new(vz_asking, 1);
    *x->asked = (vz_asking){question, -1};
    x->recomputed = recomputed;
    return x;
}

vz_real vz_rho(vz_calc *calc)
{
    return vz_node_new(calc, VZ_OP_RHO, NULL, NULL);
}

bool vz_is_recomputed(vz_real a)
{
    return a->recomputed;
}

mpq_srcptr vz_as_rational(vz_real a)
{
    return a->op == VZ_OP_RATIONAL ? a->exact : NULL;
}

static bool exact(vz_real a)
{
    return (a->op == VZ_OP_RATIONAL || a->op == VZ_OP_SURD) &&
           mpz_size(mpq_numref(a->exact)) + mpz_size(mpq_denref(a->exact)) <= MOST_LIMBS;
}

static bool rational(vz_real a)
{
    return a->op == VZ_OP_RATIONAL && exact(a);
}

static bool zero(vz_real a)
{
    return rational(a) && mpq_sgn(a->exact) == 0;
}

/* a |a| for an exact a. */
static mpq_srcptr signed_square(vz_real a)
{
    if (a->op == VZ_OP_SURD)
        return a->exact;
    vz_real r = blank(a->calc);
    mpq_abs(r->exact, a->exact);
    mpq_mul(r->exact, r->exact, a->exact);
    return r->exact;
}

/* Turns a fresh rational into the number of which it is the signed square. */
static vz_real signed_root(vz_real r)
{
    const bool negative = mpq_sgn(r->exact) < 0;
    mpq_abs(r->exact, r->exact);
    if (mpz_perfect_square_p(mpq_numref(r->exact)) && mpz_perfect_square_p(mpq_denref(r->exact))) {
        mpz_sqrt(mpq_numref(r->exact), mpq_numref(r->exact));
        mpz_sqrt(mpq_denref(r->exact), mpq_denref(r->exact));
    } else {
        r->op = VZ_OP_SURD;
    }
    if (negative)
        mpq_neg(r->exact, r->exact);
    return r;
}

static vz_real exact_product(vz_real a, vz_real b,
                             void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr))
{
    vz_real r = blank(a->calc);
    if (rational(a) && rational(b)) {
        operation(r->exact, a->exact, b->exact);
        return r;
    }
    operation(r->exact, signed_square(a), signed_square(b));
    return signed_root(r);
}

static vz_real product(vz_real a, vz_real b)
{
    if (zero(a) || zero(b))
        return blank(a->calc);
    return exact(a) && exact(b) ? exact_product(a, b, mpq_mul) : derived(VZ_OP_MUL, a, b);
}

static vz_real quotient(vz_real a, vz_real b)
{
    if (zero(a) && !zero(b))
        return a;
    return exact(a) && exact(b) && !zero(b) ? exact_product(a, b, mpq_div)
                                            : derived(VZ_OP_DIV, a, b);
}

static vz_real sum(vz_real a, vz_real b)
{
    if (zero(a) || zero(b))
        return zero(a) ? b : a;
    if (rational(a) && rational(b)) {
        vz_real r = blank(a->calc);
        mpq_add(r->exact, a->exact, b->exact);
        return r;
    }
    if (exact(a) && exact(b) && a->op == b->op) {
        vz_real ratio = quotient(a, b);
        if (rational(ratio)) {
            mpz_add(mpq_numref(ratio->exact), mpq_numref(ratio->exact), mpq_denref(ratio->exact));
            return product(ratio, b);
        }
    }
    return derived(VZ_OP_ADD, a, b);
}

vz_real vz_add(vz_real a, vz_real b)
{
    return traced(sum(a, b), VZ_OP_ADD, a, b);
}

vz_real vz_mul(vz_real a, vz_real b)
{
    return traced(product(a, b), VZ_OP_MUL, a, b);
}

vz_real vz_div(vz_real a, vz_real b)
{
    return traced(quotient(a, b), VZ_OP_DIV, a, b);
}

static vz_real signed_anew(vz_real a, vz_op op, void (*operation)(mpq_ptr, mpq_srcptr))
{
    if (!exact(a))
        return derived(op, a, NULL);
    vz_real r = vz_node_new(a->calc, a->op, NULL, NULL);
    operation(r->exact, a->exact);
    return r;
}

vz_real vz_neg(vz_real a)
{
    return traced(signed_anew(a, VZ_OP_NEG, mpq_neg), VZ_OP_NEG, a, NULL);
}

vz_real vz_abs(vz_real a)
{
    return traced(signed_anew(a, VZ_OP_ABS, mpq_abs), VZ_OP_ABS, a, NULL);
}

vz_real vz_sub(vz_real a, vz_real b)
{
    if (a == b)
        return blank(a->calc);
    if (!rational(a) || !rational(b) || b->trace.op)
        return vz_add(a, vz_neg(b));
    vz_real r = blank(a->calc);
    mpq_sub(r->exact, a->exact, b->exact);
    return traced(r, VZ_OP_ADD, a, b);
}

vz_real vz_plus(vz_real a, long n)
{
    return vz_add(a, vz_integer(a->calc, n));
}

vz_real vz_times(vz_real a, long n)
{
    return vz_mul(a, vz_integer(a->calc, n));
}

vz_real vz_over(vz_real a, long n)
{
    return vz_div(a, vz_integer(a->calc, n));
}

vz_real vz_sq(vz_real a)
{
    return traced(exact(a) ? product(a, a) : derived(VZ_OP_SQ, a, NULL), VZ_OP_MUL, a, a);
}

vz_real vz_sqrt(vz_real a)
{
    vz_real root = rational(a) && mpq_sgn(a->exact) >= 0
                       ? signed_root(vz_rational(a->calc, a->exact))
                       : derived(VZ_OP_SQRT, a, NULL);
    return traced(root, VZ_OP_SQRT, a, NULL);
}

vz_real vz_hypot(vz_real a, vz_real b)
{
    return vz_sqrt(vz_add(vz_sq(a), vz_sq(b)));
}

static bool rational_within(vz_real a, long low, long high)
{
    return rational(a) && mpq_cmp_si(a->exact, low, 1) >= 0 && mpq_cmp_si(a->exact, high, 1) < 0;
}

vz_real vz_wrap(vz_real angle)
{
    if (rational_within(angle, 0, 360))
        return angle;
    if (rational_within(angle, -360, 720))
        return vz_plus(angle, mpq_sgn(angle->exact) < 0 ? 360 : -360);
    return vz_sub(angle, vz_times(vz_floor(vz_over(angle, 360)), 360));
}

vz_real vz_wrap_signed(vz_real angle)
{
    if (rational_within(angle, -180, 180))
        return angle;
    if (rational_within(angle, 180, 540))
        return vz_plus(angle, -360);
    return vz_plus(vz_wrap(vz_plus(angle, 180)), -180);
}

/* By Niven's theorem these are the only rational angles of a quadrant whose sine is exact. */
static const struct {
    long degrees, quarters; /* the squared sine, in quarters */
} exact_sines[] = {{0, 0}, {30, 1}, {45, 2}, {60, 3}, {90, 4}};

static vz_real sine(vz_real angle)
{
    if (!rational(angle))
        return derived(VZ_OP_SIN, angle, NULL);
    vz_real reduced = vz_wrap_signed(angle);
    for (size_t i = 0; i < G_N_ELEMENTS(exact_sines); i++) {
        const long degrees = exact_sines[i].degrees;
        if (mpz_cmp_ui(mpq_denref(reduced->exact), 1) == 0 &&
            (mpz_cmpabs_ui(mpq_numref(reduced->exact), (unsigned long)degrees) == 0 ||
             mpz_cmpabs_ui(mpq_numref(reduced->exact), (unsigned long)(180 - degrees)) == 0))
            return signed_root(
                vz_ratio(angle->calc, mpq_sgn(reduced->exact) * exact_sines[i].quarters, 4));
    }
    return derived(VZ_OP_SIN, reduced, NULL);
}

vz_real vz_sin(vz_real angle)
{
    return traced(sine(angle), VZ_OP_SIN, angle, NULL);
}

vz_real vz_cos(vz_real angle)
{
    return vz_sin(vz_plus(angle, 90));
}

vz_real vz_sin_cos(vz_real angle, vz_real *cosine)
{
    vz_real s = vz_sin(angle);
    *cosine = vz_cos(angle);
    if (s->op == VZ_OP_SIN && (*cosine)->op == VZ_OP_SIN) {
        s->cosine = *cosine;
        (*cosine)->sine = s;
    }
    return s;
}

vz_real vz_tan(vz_real angle)
{
    vz_real cosine = NULL;
    vz_real s = vz_sin_cos(angle, &cosine);
    return vz_div(s, cosine);
}

static vz_real arc_tangent(vz_real tangent)
{
    if (exact(tangent)) {
        vz_real square = vz_sq(tangent);
        for (size_t i = 0; i + 1 < G_N_ELEMENTS(exact_sines); i++) {
            const long quarters = exact_sines[i].quarters;
            if (mpq_cmp_si(square->exact, quarters, (unsigned long)(4 - quarters)) == 0)
                return vz_integer(tangent->calc, mpq_sgn(tangent->exact) * exact_sines[i].degrees);
        }
    }
    return derived(VZ_OP_ATAN, tangent, NULL);
}

vz_real vz_atan(vz_real tangent)
{
    return traced(arc_tangent(tangent), VZ_OP_ATAN, tangent, NULL);
}

/* mpfi_atan2 is wrong on the axes, so the quotient that stays away from them is taken. */
vz_real vz_atan2(vz_real y, vz_real x)
{
    const bool steep = vz_approximate(vz_abs(y)) > vz_approximate(vz_abs(x));
    const int sign = vz_sign(steep ? y : x);
    if (sign == 0)
        return blank(y->calc);
    if (steep)
        return vz_plus(vz_neg(vz_atan(vz_div(x, y))), sign > 0 ? 90 : 270);
    vz_real angle = vz_atan(vz_div(y, x));
    return sign > 0 ? vz_wrap(angle) : vz_plus(angle, 180);
}

vz_real vz_prefer_exact(vz_real first, vz_real second)
{
    return exact(second) && !exact(first) ? second : first;
}

int vz_compare(vz_real a, vz_real b)
{
    if (exact(a) && exact(b)) {
        const int order = a->op == b->op ? mpq_cmp(a->exact, b->exact)
                                         : mpq_cmp(signed_square(a), signed_square(b));
        return (order > 0) - (order < 0);
    }
    return vz_sign(vz_sub(a, b));
}

vz_real vz_partial(vz_real x, bool second)
{
    vz_real a = x->trace.a;
    vz_real b = x->trace.b;
    vz_real one = vz_integer(x->calc, 1);
    switch (x->trace.op) {
    case VZ_OP_MUL:
        return second ? a : b;
    case VZ_OP_DIV:
        return vz_div(second ? vz_neg(x) : one, b);
    case VZ_OP_NEG:
        return vz_neg(one);
    case VZ_OP_ABS:
        return vz_approximate(a) < 0 ? vz_neg(one) : one;
    case VZ_OP_SQRT:
        return vz_div(one, vz_times(x, 2));
    case VZ_OP_SIN:
        return vz_div(vz_cos(a), vz_rho(x->calc));
    case VZ_OP_ATAN:
        return vz_div(vz_rho(x->calc), vz_plus(vz_sq(a), 1));
    default:
        return one;
    }
}
