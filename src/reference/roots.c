#include "reference/roots.h"

#include "reference/node.h"

enum {
    SEARCH_BITS = 400,
    ENCLOSURE_BITS = 300,
    TERMS = VZ_HIGHEST_DEGREE + 1
};

typedef struct {
    mpfr_t c[TERMS];
    /* The ends of the range, and between them the roots of the derivative in hand. */
    mpfr_t stops[TERMS + 1];
    int count;
    mpfr_t sum, term, left, right, middle;
} search;

/* The sign of the derivative of that order. */
static int sign_at(search *s, int order, mpfr_srcptr t)
{
    mpfr_set_zero(s->sum, 1);
    for (int i = VZ_HIGHEST_DEGREE; i >= order; i--) {
        mpfr_set(s->term, s->c[i], MPFR_RNDN);
        for (int k = 0; k < order; k++)
            mpfr_mul_si(s->term, s->term, i - k, MPFR_RNDN);
        mpfr_fma(s->sum, s->sum, t, s->term, MPFR_RNDN);
    }
    return mpfr_sgn(s->sum);
}

/* Between two roots of the next derivative there is at most one of this one. */
static void descend(search *s, int order)
{
    int found = 1;
    mpfr_t end;
    mpfr_init2(end, SEARCH_BITS);
    mpfr_set(end, s->stops[0], MPFR_RNDN);
    for (int i = 1; i < s->count; i++) {
        mpfr_set(s->left, end, MPFR_RNDN);
        mpfr_set(end, s->stops[i], MPFR_RNDN);
        mpfr_set(s->right, end, MPFR_RNDN);
        const int sign = sign_at(s, order, s->left);
        if (sign * sign_at(s, order, s->right) >= 0)
            continue;
        for (int step = 0; step < SEARCH_BITS; step++) {
            mpfr_add(s->middle, s->left, s->right, MPFR_RNDN);
            mpfr_div_2ui(s->middle, s->middle, 1, MPFR_RNDN);
            mpfr_set(sign_at(s, order, s->middle) == sign ? s->left : s->right, s->middle,
                     MPFR_RNDN);
        }
        mpfr_set(s->stops[found++], s->middle, MPFR_RNDN);
    }
    mpfr_set(s->stops[found], end, MPFR_RNDN);
    s->count = found + 1;
    mpfr_clear(end);
}

static vz_real value_at(const vz_real *c, vz_real t, bool slope)
{
    vz_real sum = vz_integer(t->calc, 0);
    for (int i = VZ_HIGHEST_DEGREE; i >= (slope ? 1 : 0); i--)
        sum = vz_add(vz_mul(sum, t), slope ? vz_times(c[i], i) : c[i]);
    return sum;
}

/* NULL unless the polynomial is seen to change its sign there. */
static vz_real enclosed(const vz_real *c, mpfr_srcptr near)
{
    vz_calc *calc = c[0]->calc;
    vz_real middle = vz_integer(calc, 0);
    vz_real radius = vz_integer(calc, 1);
    mpfr_get_q(middle->exact, near);
    mpq_div_2exp(radius->exact, radius->exact, ENCLOSURE_BITS);
    vz_real low = vz_sub(middle, radius);
    vz_real high = vz_add(middle, radius);
    if (vz_sign(value_at(c, low, false)) * vz_sign(value_at(c, high, false)) >= 0)
        return NULL;
    calc->doubts.bits = ENCLOSURE_BITS;
    /* A step of Newton's method adds nothing to the root, but says how it depends on c. */
    vz_real t = vz_node_new(calc, VZ_OP_RANGE, low, high);
    return vz_sub(t, vz_div(value_at(c, t, false), value_at(c, t, true)));
}

int vz_roots(const vz_real c[VZ_HIGHEST_DEGREE + 1], vz_real low, vz_real high, vz_real *roots)
{
    search s = {.count = 2};
    mpfr_inits2(SEARCH_BITS, s.sum, s.term, s.left, s.right, s.middle, s.stops[TERMS],
                (mpfr_ptr)NULL);
    for (int i = 0; i < TERMS; i++) {
        mpfr_inits2(SEARCH_BITS, s.c[i], s.stops[i], (mpfr_ptr)NULL);
        vz_node_approximate(s.c[i], c[i]);
    }
    vz_node_approximate(s.stops[0], low);
    vz_node_approximate(s.stops[1], high);
    for (int order = VZ_HIGHEST_DEGREE - 1; order >= 0; order--)
        descend(&s, order);
    int count = 0;
    for (int i = 1; i + 1 < s.count; i++) {
        vz_real root = enclosed(c, s.stops[i]);
        if (root && vz_compare(root, low) > 0 && vz_compare(root, high) < 0)
            roots[count++] = root;
    }
    mpfr_clears(s.sum, s.term, s.left, s.right, s.middle, s.stops[TERMS], (mpfr_ptr)NULL);
    for (int i = 0; i < TERMS; i++)
        mpfr_clears(s.c[i], s.stops[i], (mpfr_ptr)NULL);
    return count;
}
