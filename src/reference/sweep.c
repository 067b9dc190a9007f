/* The chain rule in intervals, from a result back to sources and to figures that are entered. */
#include "reference/sweep.h"

enum {
    MOST_GAPS = 9
};

static bool ends_sweep(vz_real x)
{
    return x->trace.figure || vz_is_source(x);
}

static int latest_first(const void *a, const void *b)
{
    const unsigned first = (*(const vz_real *)a)->serial;
    const unsigned second = (*(const vz_real *)b)->serial;
    return (first < second) - (first > second);
}

static bool listed(const GPtrArray *order, vz_real x)
{
    return x->place < order->len && order->pdata[x->place] == x;
}

static void list_ancestors(GPtrArray *order, vz_real root)
{
    root->place = 0;
    g_ptr_array_add(order, root);
    for (guint i = 0; i < order->len; i++) {
        vz_real x = order->pdata[i];
        const vz_real operands[] = {x->trace.a, x->trace.b};
        for (size_t k = 0; k < 2 && !ends_sweep(x); k++)
            if (operands[k] && operands[k]->trace.op && !listed(order, operands[k])) {
                operands[k]->place = order->len;
                g_ptr_array_add(order, operands[k]);
            }
    }
    g_ptr_array_sort(order, latest_first);
    for (guint i = 0; i < order->len; i++)
        ((vz_real)order->pdata[i])->place = i;
}

/* The derivative of x by one operand. Sines and cosines that were made together serve each other. */
static vz_real slope_of(vz_real x, bool second, vz_real rho)
{
    vz_real a = x->trace.a;
    vz_real b = x->trace.b;
    if (x->trace.op == VZ_OP_MUL)
        return second ? a : b;
    if (x->trace.op == VZ_OP_SIN && (x->cosine || x->sine))
        return vz_div(x->cosine ? x->cosine : vz_neg(x->sine), rho);
    return vz_partial(x, second);
}

/* A new node, whose range is there to compute in. */
static vz_real scratch(vz_calc *calc, mpfr_prec_t precision)
{
    vz_real x = vz_integer(calc, 0);
    vz_node_range(x, precision);
    return x;
}

/* Each derivative is kept in the range of a node that is made for it. */
static mpfi_ptr derivative_of(vz_real x, unsigned first)
{
    return ((vz_real)x->calc->nodes->pdata[first + x->place])->range;
}

/* The chain rule, from x to its operands. */
static void pass_down(vz_real x, unsigned first, mpfi_ptr term, vz_real rho, mpfr_prec_t precision)
{
    mpfi_srcptr outer = derivative_of(x, first);
    for (int second = 0; second < 2; second++) {
        vz_real operand = second ? x->trace.b : x->trace.a;
        if (!operand || !operand->trace.op)
            continue;
        mpfi_ptr sum = derivative_of(operand, first);
        if (x->trace.op == VZ_OP_ADD || x->trace.op == VZ_OP_NEG) {
            (x->trace.op == VZ_OP_ADD ? mpfi_add : mpfi_sub)(sum, sum, outer);
        } else {
            mpfi_mul(term, outer, vz_node_range(slope_of(x, second, rho), precision));
            mpfi_add(sum, sum, term);
        }
    }
}

/* Turns the derivatives by the sources into those by their units. False if one has no bound. */
static bool differentiate(const GPtrArray *order, unsigned first, mpfr_prec_t precision)
{
    vz_calc *calc = ((vz_real)order->pdata[0])->calc;
    for (guint i = 0; i < order->len; i++)
        mpfi_set_ui(scratch(calc, precision)->range, i == 0);
    mpfi_ptr term = scratch(calc, precision)->range;
    vz_real rho = vz_rho(calc);
    for (guint i = 0; i < order->len; i++) {
        vz_real x = order->pdata[i];
        mpfi_ptr outer = derivative_of(x, first);
        if (vz_is_source(x) && !x->trace.figure && x->trace.a)
            mpfi_mul(outer, outer, vz_node_range(x->trace.a, precision));
        if (!mpfi_bounded_p(outer))
            return false;
        if (!ends_sweep(x) && !mpfi_is_zero(outer))
            pass_down(x, first, term, rho, precision);
    }
    return true;
}

static unsigned source_of(vz_real x)
{
    vz_ledger *ledger = x->calc->ledger;
    vz_trace *trace = &x->trace;
    if (!trace->source && trace->key)
        trace->source = vz_ledger_find(ledger, trace->key);
    if (!trace->source) {
        trace->source = vz_ledger_source(ledger);
        if (trace->key)
            vz_ledger_file(ledger, trace->key, trace->source);
    }
    return trace->source;
}

static void note_gap(vz_calc *calc, const char *name)
{
    if (!name)
        return;
    calc->gaps = calc->gaps ? calc->gaps : g_ptr_array_new_with_free_func(g_free);
    if (calc->gaps->len < MOST_GAPS &&
        !g_ptr_array_find_with_equal_func(calc->gaps, name, g_str_equal, NULL))
        g_ptr_array_add(calc->gaps, g_strdup(name));
}

static vz_caveats caveats_of(vz_real x)
{
    return x->trace.figure ? vz_ledger_caveats(x->calc->ledger, x->trace.figure)
                           : (vz_caveats){x->trace.gap, x->recomputed};
}

static bool rests_on_estimate(vz_real x)
{
    return !ends_sweep(x) && (x->trace.a->recomputed || (x->trace.b && x->trace.b->recomputed));
}

static bool has_error(vz_real x)
{
    return x->trace.figure || (vz_is_source(x) && x->trace.a);
}

/* Unless the coefficients are wide, and this is not the last try. */
static void enter(vz_real root, const GPtrArray *order, unsigned first, bool last_try)
{
    vz_calc *calc = root->calc;
    vz_caveats all = {0};
    bool direct = true;
    for (guint i = order->len; i-- > 0;) {
        vz_real x = order->pdata[i];
        const vz_caveats own = caveats_of(x);
        note_gap(calc, own.gap);
        all.gap = all.gap ? all.gap : own.gap;
        all.recomputed = all.recomputed || own.recomputed || rests_on_estimate(x);
        direct = direct && !x->trace.figure;
        if (has_error(x))
            vz_ledger_term(calc->ledger, x->trace.figure ? x->trace.figure : source_of(x),
                           derivative_of(x, first));
    }
    if (!last_try && !all.recomputed && !vz_ledger_is_tight(calc->ledger)) {
        vz_ledger_drop_terms(calc->ledger);
        return;
    }
    root->trace.figure = vz_ledger_figure(calc->ledger, all);
    root->trace.direct = direct;
}

unsigned vz_figure_of(vz_real x)
{
    if (x->trace.figure || x->trace.unsure || !x->trace.op)
        return x->trace.figure;
    vz_calc *calc = x->calc;
    g_autoptr(GPtrArray) order = g_ptr_array_sized_new(64);
    list_ancestors(order, x);
    bool any = false;
    for (guint i = 0; i < order->len; i++)
        any = any || has_error(order->pdata[i]);
    const unsigned mark = vz_calc_mark(calc);
    calc->untraced = true;
    for (mpfr_prec_t precision = VZ_FIRST_PRECISION;
         any && !x->trace.figure && precision <= VZ_LAST_PRECISION; precision *= 4) {
        if (differentiate(order, mark, precision))
            enter(x, order, mark, precision > VZ_FIRST_PRECISION);
        vz_calc_release(calc, mark);
    }
    calc->untraced = false;
    return x->trace.figure;
}

vz_real vz_carried_covariance(vz_real a, vz_real b)
{
    vz_calc *calc = a->calc;
    note_gap(calc, caveats_of(a).gap);
    vz_real covariance = scratch(calc, VZ_FIRST_PRECISION);
    vz_ledger_covariance(calc->ledger, a->trace.figure, b->trace.figure, covariance->range);
    covariance->op = VZ_OP_ENCLOSED;
    covariance->recomputed = caveats_of(a).recomputed || caveats_of(b).recomputed;
    return covariance;
}
