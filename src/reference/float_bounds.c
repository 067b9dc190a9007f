#include "reference/float_bounds.h"

#include "reference/float_node.h"
#include "reference/node.h"

/* Of the width of bounds, relative to 1 + |value|. */
enum {
    FEWEST_BITS = 44,
    MOST_BITS = 70
};

static mpfi_srcptr range_of(vz_float a)
{
    return a->jet->part[VZ_JET_VALUE];
}

vz_floats *vz_bounded_floats_new(int bits)
{
    vz_floats *pool = vz_floats_new(bits);
    pool->bounded = true;
    return pool;
}

bool vz_fbounded(vz_float a)
{
    return a->pool->bounded;
}

vz_float vz_fabout(vz_float like, vz_float a, double radius)
{
    vz_float r = vz_float_new(like->pool);
    mpfi_ptr range = vz_jet_constant(r->jet);
    if (a->jet)
        mpfi_mid(a->value, range_of(a));
    mpfi_interv_d(range, -radius, radius);
    mpfi_add_fr(range, range, a->value);
    return r;
}

vz_float vz_fmoving(vz_float a, unsigned direction, double slope)
{
    vz_float r = vz_float_new(a->pool);
    vz_jet_set(r->jet, a->jet);
    mpfi_set_d(r->jet->part[direction], slope);
    r->jet->has |= (unsigned)(slope != 0) << direction;
    return r;
}

vz_float vz_fpart(vz_float a, unsigned part)
{
    vz_float r = vz_float_of(a->pool, 0);
    if (vz_jet_has(a->jet, part))
        mpfi_set(vz_jet_constant(r->jet), a->jet->part[part]);
    return r;
}

int vz_fsign(vz_float a)
{
    return mpfi_bounded_p(range_of(a)) && !mpfi_has_zero(range_of(a)) ? mpfr_sgn(&range_of(a)->left)
                                                                      : 0;
}

/* The left end is the lesser or the greater of theirs. */
static vz_float joined(vz_float a, vz_float b,
                       int (*left)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t))
{
    vz_float r = vz_float_new(a->pool);
    mpfi_ptr range = vz_jet_constant(r->jet);
    left(&range->left, &range_of(a)->left, &range_of(b)->left, MPFR_RNDD);
    mpfr_max(&range->right, &range_of(a)->right, &range_of(b)->right, MPFR_RNDU);
    if (mpfi_nan_p(range_of(a)) || mpfi_nan_p(range_of(b)))
        vz_set_undefined(range);
    return r;
}

vz_float vz_fhull(vz_float a, vz_float b)
{
    return joined(a, b, mpfr_min);
}

vz_float vz_fmax(vz_float a, vz_float b)
{
    return joined(a, b, mpfr_max);
}

vz_float vz_finside(vz_float a, vz_float outer)
{
    vz_float r = vz_fpart(a, VZ_JET_VALUE);
    if (!mpfr_greater_p(&range_of(a)->left, &range_of(outer)->left) ||
        !mpfr_less_p(&range_of(a)->right, &range_of(outer)->right))
        vz_set_undefined(vz_jet_constant(r->jet));
    return r;
}

vz_span vz_fspan(vz_float a)
{
    return vz_span_of(range_of(a));
}

vz_real vz_enclosed(vz_calc *calc, vz_float a)
{
    mpfi_srcptr range = range_of(a);
    if (!mpfi_bounded_p(range))
        return NULL;
    MPFR_DECL_INIT(width, 53);
    mpfr_sub(width, &range->right, &range->left, MPFR_RNDU);
    const double relative =
        mpfr_get_d(width, MPFR_RNDU) / (1 + fabs(mpfr_get_d(&range->left, MPFR_RNDN)));
    const int bits = relative > 0 ? -ilogb(relative) - 1 : MOST_BITS;
    if (bits < FEWEST_BITS)
        return NULL;
    vz_real low = vz_integer(calc, 0);
    vz_real high = vz_integer(calc, 0);
    mpfr_get_q(low->exact, &range->left);
    mpfr_get_q(high->exact, &range->right);
    calc->doubts.bits = MIN(calc->doubts.bits, MIN(bits, MOST_BITS));
    return vz_node_new(calc, VZ_OP_RANGE, low, high);
}
