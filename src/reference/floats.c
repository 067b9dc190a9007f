#include "reference/floats.h"

#include "reference/float_node.h"
#include "reference/node.h"

/* What is added to the difference of two computations, relative to 1 + |value|. */
enum {
    TRUSTED_BITS = 70
};

static void free_float(void *pointer)
{
    mpfr_clear(((vz_float)pointer)->value);
    vz_jet_free(((vz_float)pointer)->jet);
    g_free(pointer);
}

vz_floats *vz_floats_new(int bits)
{
    vz_floats *pool = g_new(vz_floats, 1);
    *pool = (vz_floats){g_ptr_array_new_with_free_func(free_float), 0, bits, false};
    return pool;
}

void vz_floats_free(vz_floats *pool)
{
    g_ptr_array_unref(pool->all);
    g_free(pool);
}

unsigned vz_floats_mark(const vz_floats *pool)
{
    return pool->used;
}

void vz_floats_release(vz_floats *pool, unsigned mark)
{
    pool->used = mark;
}

vz_float vz_float_new(vz_floats *pool)
{
    if (pool->used == pool->all->len) {
        vz_float made = g_new(struct vz_float_node, 1);
        made->pool = pool;
        mpfr_init2(made->value, pool->bits);
        made->jet = pool->bounded ? vz_jet_new(pool->bits) : NULL;
        g_ptr_array_add(pool->all, made);
    }
    return pool->all->pdata[pool->used++];
}

vz_float vz_float_of(vz_floats *pool, double value)
{
    vz_float r = vz_float_new(pool);
    if (r->jet)
        mpfi_set_d(vz_jet_constant(r->jet), value);
    else
        mpfr_set_d(r->value, value, MPFR_RNDN);
    return r;
}

vz_float vz_fconstant(vz_float like, double value)
{
    return like->jet ? vz_float_of(like->pool, value) : vz_fplus(vz_fsub(like, like), value);
}

vz_float vz_float_from(vz_floats *pool, vz_real value)
{
    if (!value)
        return NULL;
    vz_float r = vz_float_new(pool);
    if (r->jet && vz_is_recomputed(value))
        vz_set_undefined(vz_jet_constant(r->jet));
    else if (r->jet)
        mpfi_set(vz_jet_constant(r->jet), vz_node_range(value, pool->bits));
    else if (vz_as_rational(value))
        mpfr_set_q(r->value, vz_as_rational(value), MPFR_RNDN);
    else
        vz_node_approximate(r->value, value);
    return r;
}

double vz_fvalue(vz_float a)
{
    return a->jet ? mpfi_get_d(a->jet->part[VZ_JET_VALUE]) : mpfr_get_d(a->value, MPFR_RNDN);
}

static vz_float binary(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                       void (*on_jets)(vz_jet *, const vz_jet *, const vz_jet *), vz_float a,
                       vz_float b)
{
    vz_float r = vz_float_new(a->pool);
    if (r->jet)
        on_jets(r->jet, a->jet, b->jet);
    else
        operation(r->value, a->value, b->value, MPFR_RNDN);
    return r;
}

vz_float vz_fadd(vz_float a, vz_float b)
{
    return binary(mpfr_add, vz_jet_add, a, b);
}

vz_float vz_fsub(vz_float a, vz_float b)
{
    return binary(mpfr_sub, vz_jet_sub, a, b);
}

vz_float vz_fmul(vz_float a, vz_float b)
{
    return binary(mpfr_mul, vz_jet_mul, a, b);
}

vz_float vz_fdiv(vz_float a, vz_float b)
{
    return binary(mpfr_div, vz_jet_div, a, b);
}

vz_float vz_fplus(vz_float a, double b)
{
    return vz_fadd(a, vz_float_of(a->pool, b));
}

vz_float vz_ftimes(vz_float a, double b)
{
    return vz_fmul(a, vz_float_of(a->pool, b));
}

vz_float vz_fsqrt(vz_float a)
{
    vz_float r = vz_float_new(a->pool);
    if (r->jet) {
        vz_jet_sqrt(r->jet, a->jet);
        return r;
    }
    mpfr_abs(r->value, a->value, MPFR_RNDN);
    mpfr_sqrt(r->value, r->value, MPFR_RNDN);
    return r;
}

vz_float vz_fatan2(vz_float y, vz_float x)
{
    vz_float r = vz_float_new(y->pool);
    if (r->jet)
        vz_jet_atan2(r->jet, y->jet, x->jet);
    else
        mpfr_atan2u(r->value, y->value, x->value, 360, MPFR_RNDN);
    return r;
}

vz_float vz_fdot(const vz_float *a, const vz_float *b, int count)
{
    vz_float sum = vz_fmul(a[0], b[0]);
    for (int i = 1; i < count; i++)
        vz_fadd_product(sum, a[i], b[i]);
    return sum;
}

void vz_fset(vz_float to, vz_float from)
{
    if (to->jet)
        vz_jet_set(to->jet, from->jet);
    else
        mpfr_set(to->value, from->value, MPFR_RNDN);
}

void vz_fadd_product(vz_float sum, vz_float a, vz_float b)
{
    if (sum->jet)
        vz_jet_add_product(sum->jet, a->jet, b->jet);
    else
        mpfr_fma(sum->value, a->value, b->value, sum->value, MPFR_RNDN);
}

static vz_real rational_of(vz_calc *calc, vz_float a)
{
    vz_real r = vz_integer(calc, 0);
    mpfr_get_q(r->exact, a->value);
    return r;
}

vz_real vz_recomputed(vz_calc *calc, vz_float lower, vz_float higher)
{
    if (!mpfr_number_p(lower->value) || !mpfr_number_p(higher->value))
        return NULL;
    const unsigned mark = higher->pool->used;
    vz_float difference = vz_fsub(higher, lower);
    vz_float margin = vz_fplus(higher, mpfr_signbit(higher->value) ? -1 : 1);
    mpfr_div_2ui(margin->value, margin->value, TRUSTED_BITS, MPFR_RNDN);
    mpfr_abs(margin->value, margin->value, MPFR_RNDN);
    mpfr_abs(difference->value, difference->value, MPFR_RNDN);
    margin = vz_fadd(margin, difference);
    vz_real low = rational_of(calc, vz_fsub(higher, margin));
    vz_real high = rational_of(calc, vz_fadd(higher, margin));
    vz_real r = vz_node_new(calc, VZ_OP_RANGE, low, high);
    r->recomputed = true;
    calc->doubts.bits = MIN(calc->doubts.bits, TRUSTED_BITS);
    higher->pool->used = mark;
    return r;
}
