#include "reference/jets.h"

#include <glib.h>

vz_jet *vz_jet_new(mpfr_prec_t precision)
{
    vz_jet *jet = g_new0(vz_jet, 1);
    for (unsigned m = 0; m < VZ_JET_PARTS; m++)
        mpfi_init2(jet->part[m], precision);
    mpfi_init2(jet->scratch, precision);
    return jet;
}

void vz_jet_free(vz_jet *jet)
{
    if (!jet)
        return;
    for (unsigned m = 0; m < VZ_JET_PARTS; m++)
        mpfi_clear(jet->part[m]);
    mpfi_clear(jet->scratch);
    g_free(jet);
}

mpfi_ptr vz_jet_constant(vz_jet *jet)
{
    jet->has = 1U << VZ_JET_VALUE;
    return jet->part[VZ_JET_VALUE];
}

void vz_set_undefined(mpfi_ptr range)
{
    mpfr_set_nan(&range->left);
    mpfr_set_nan(&range->right);
}

void vz_jet_set(vz_jet *r, const vz_jet *a)
{
    r->has = a->has;
    for (unsigned m = 0; m < VZ_JET_PARTS; m++)
        if (vz_jet_has(a, m))
            mpfi_set(r->part[m], a->part[m]);
}

static void add_part(vz_jet *r, unsigned m, mpfi_srcptr term, bool negated)
{
    if (vz_jet_has(r, m))
        (negated ? mpfi_sub : mpfi_add)(r->part[m], r->part[m], term);
    else
        (negated ? mpfi_neg : mpfi_set)(r->part[m], term);
    r->has |= 1U << m;
}

static void sum(vz_jet *r, const vz_jet *a, const vz_jet *b, bool negated)
{
    r->has = a->has & b->has;
    for (unsigned m = 0; m < VZ_JET_PARTS; m++)
        if (vz_jet_has(r, m))
            (negated ? mpfi_sub : mpfi_add)(r->part[m], a->part[m], b->part[m]);
        else if (vz_jet_has(a, m))
            add_part(r, m, a->part[m], false);
        else if (vz_jet_has(b, m))
            add_part(r, m, b->part[m], negated);
}

void vz_jet_add(vz_jet *r, const vz_jet *a, const vz_jet *b)
{
    sum(r, a, b, false);
}

void vz_jet_sub(vz_jet *r, const vz_jet *a, const vz_jet *b)
{
    sum(r, a, b, true);
}

/* Leibniz's rule for part m of a b, with the parts of a from `from` to before `to`. */
static void add_terms(vz_jet *r, unsigned m, const vz_jet *a, const vz_jet *b, unsigned from,
                      unsigned to, bool negated)
{
    for (unsigned s = from; s < to; s++) {
        if ((s & ~m) || !vz_jet_has(a, s) || !vz_jet_has(b, m ^ s))
            continue;
        const bool first = !vz_jet_has(r, m) && !negated;
        mpfi_mul(first ? r->part[m] : r->scratch, a->part[s], b->part[m ^ s]);
        if (!first)
            add_part(r, m, r->scratch, negated);
        r->has |= 1U << m;
    }
}

void vz_jet_add_product(vz_jet *r, const vz_jet *a, const vz_jet *b)
{
    for (unsigned m = 0; m <= (a->has | b->has) >> 1 && m < VZ_JET_PARTS; m++)
        add_terms(r, m, a, b, 0, m + 1, false);
}

void vz_jet_mul(vz_jet *r, const vz_jet *a, const vz_jet *b)
{
    r->has = 0;
    vz_jet_add_product(r, a, b);
}

static void divide(mpfi_ptr r, mpfi_srcptr a, mpfi_srcptr b)
{
    if (mpfi_has_zero(b))
        vz_set_undefined(r);
    else
        mpfi_div(r, a, b);
}

/* From r b = a. */
void vz_jet_div(vz_jet *r, const vz_jet *a, const vz_jet *b)
{
    vz_jet_set(r, a);
    for (unsigned m = 0; m < VZ_JET_PARTS; m++) {
        add_terms(r, m, r, b, 0, m, true);
        if (vz_jet_has(r, m))
            divide(r->part[m], r->part[m], b->part[VZ_JET_VALUE]);
    }
}

/* From r r = |a|. */
void vz_jet_sqrt(vz_jet *r, const vz_jet *a)
{
    const bool negative = mpfi_is_strictly_neg(a->part[VZ_JET_VALUE]);
    mpfi_ptr root = vz_jet_constant(r);
    mpfi_abs(root, a->part[VZ_JET_VALUE]);
    mpfi_sqrt(root, root);
    for (unsigned m = 1; m < VZ_JET_PARTS; m++) {
        if (vz_jet_has(a, m))
            add_part(r, m, a->part[m], negative);
        add_terms(r, m, r, r, 1, m, true);
        if (!vz_jet_has(r, m))
            continue;
        divide(r->part[m], r->part[m], root);
        mpfi_div_2ui(r->part[m], r->part[m], 1);
    }
}

/* In radians. mpfi_atan2 is wrong on the axes, so the quotient that stays away from them is taken. */
static void set_bearing(mpfi_ptr angle, mpfi_srcptr y, mpfi_srcptr x, mpfi_ptr scratch)
{
    const bool steep = mpfr_cmpabs(&y->left, &x->left) > 0;
    divide(angle, steep ? x : y, steep ? y : x);
    mpfi_atan(angle, angle);
    if (steep)
        mpfi_neg(angle, angle);
    const double steep_turns = mpfi_is_strictly_pos(y) ? 0.5 : -0.5;
    mpfi_const_pi(scratch);
    mpfi_mul_d(scratch, scratch, steep ? steep_turns : !mpfi_is_strictly_pos(x));
    mpfi_add(angle, angle, scratch);
}

void vz_jet_atan2(vz_jet *r, const vz_jet *y, const vz_jet *x)
{
    mpfi_ptr angle = vz_jet_constant(r);
    mpfi_ptr slope = r->part[VZ_ALONG_FIRST];
    add_terms(r, VZ_ALONG_FIRST, x, y, 0, 1, false);
    add_terms(r, VZ_ALONG_FIRST, y, x, 0, 1, true);
    if (vz_jet_has(r, VZ_ALONG_FIRST)) {
        mpfi_sqr(angle, y->part[VZ_JET_VALUE]);
        mpfi_sqr(r->scratch, x->part[VZ_JET_VALUE]);
        mpfi_add(angle, angle, r->scratch);
        divide(slope, slope, angle);
    }
    set_bearing(angle, y->part[VZ_JET_VALUE], x->part[VZ_JET_VALUE], r->scratch);
    mpfi_const_pi(r->scratch);
    mpfi_ui_div(r->scratch, 180, r->scratch);
    mpfi_mul(angle, angle, r->scratch);
    if (vz_jet_has(r, VZ_ALONG_FIRST))
        mpfi_mul(slope, slope, r->scratch);
}
