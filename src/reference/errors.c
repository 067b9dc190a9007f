#include "reference/errors.h"

#include "reference/sweep.h"

static vz_real observed(vz_op op, vz_real value, vz_real sigma)
{
    vz_real x = vz_node_copy(value);
    x->trace = (vz_trace){.op = op, .unsure = sigma == NULL, .a = sigma};
    return x;
}

vz_real vz_observed_length(vz_real value, vz_real sigma)
{
    return observed(VZ_OP_OBSERVED_LENGTH, value, sigma);
}

vz_real vz_observed_angle(vz_real value, vz_real sigma)
{
    return observed(VZ_OP_OBSERVED_ANGLE, value, sigma);
}

bool vz_has_errors(vz_real x)
{
    return x->trace.op != VZ_OP_RATIONAL;
}

vz_real vz_with_errors_of(vz_real value, vz_real source)
{
    if (!value || !source || !source->trace.op || !source->calc->ledger)
        return value;
    vz_real x = vz_node_copy(value);
    x->trace = (vz_trace){.op = VZ_OP_ADD, .unsure = source->trace.unsure, .a = source};
    return x;
}

static int latest_first(const void *a, const void *b)
{
    const unsigned first = (*(const vz_real *)a)->serial;
    const unsigned second = (*(const vz_real *)b)->serial;
    return (first < second) - (first > second);
}

/* All the traced reals that a and b were made from, themselves included. */
static GPtrArray *ancestors(vz_real a, vz_real b)
{
    GPtrArray *found = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    for (guint next = 0;; next++) {
        const vz_real pair[] = {a, b};
        for (size_t i = 0; i < 2; i++)
            if (pair[i] && pair[i]->trace.op && g_hash_table_add(seen, pair[i]))
                g_ptr_array_add(found, pair[i]);
        if (next == found->len)
            break;
        vz_real x = found->pdata[next];
        a = vz_is_source(x) ? NULL : x->trace.a;
        b = x->trace.b;
    }
    g_ptr_array_sort(found, latest_first);
    return found;
}

/* The derivatives of f by each of its ancestors: the chain rule, from the result backwards. */
static GHashTable *derivatives(vz_real f, const GPtrArray *order)
{
    GHashTable *by = g_hash_table_new(NULL, NULL);
    g_hash_table_insert(by, f, vz_integer(f->calc, 1));
    for (guint i = 0; i < order->len; i++) {
        vz_real x = order->pdata[i];
        vz_real outer = vz_is_source(x) ? NULL : g_hash_table_lookup(by, x);
        for (int second = 0; outer && second < 2; second++) {
            vz_real operand = second ? x->trace.b : x->trace.a;
            if (!operand || !operand->trace.op)
                continue;
            vz_real term = x->trace.op == VZ_OP_ADD ? outer : vz_mul(outer, vz_partial(x, second));
            vz_real sum = g_hash_table_lookup(by, operand);
            g_hash_table_insert(by, operand, sum ? vz_add(sum, term) : term);
        }
    }
    return by;
}

typedef enum {
    OWN,        /* the sheet's observations */
    ALL,        /* every source */
    UNIT_ANGLES /* the sheet's angles, with a sigma of one degree */
} counting;

static bool counts(vz_real x, counting way)
{
    if (x->trace.op == VZ_OP_CARRIED)
        return way == ALL && x->trace.a;
    return way == UNIT_ANGLES ? x->trace.op == VZ_OP_OBSERVED_ANGLE : vz_is_source(x);
}

static vz_real found_or(GHashTable *derivatives, vz_real x, vz_real zero)
{
    vz_real found = g_hash_table_lookup(derivatives, x);
    return found ? found : zero;
}

/* An observation that was taken twice has one error, so one of the two gets both derivatives. */
static void merge_twins(const GPtrArray *order, GHashTable *by, vz_real zero)
{
    g_autoptr(GHashTable) firsts = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < order->len; i++) {
        vz_real o = order->pdata[i];
        void *source = GUINT_TO_POINTER(o->trace.source);
        vz_real first = source ? g_hash_table_lookup(firsts, source) : NULL;
        if (first) {
            g_hash_table_insert(by, first,
                                vz_add(found_or(by, first, zero), found_or(by, o, zero)));
            g_hash_table_remove(by, o);
        } else {
            g_hash_table_insert(firsts, source, o);
        }
    }
}

/* In reals, so that a variance is exact where it can be. */
static bool propagate(vz_real y, vz_real x, counting way, vz_variances *v)
{
    g_autoptr(GPtrArray) order = ancestors(y, x);
    bool any = way == UNIT_ANGLES;
    for (guint i = 0; way != UNIT_ANGLES && i < order->len; i++) {
        vz_real o = order->pdata[i];
        if (counts(o, way) && !o->trace.a)
            return false;
        any = any || counts(o, way);
    }
    if (!any)
        return false;
    y->calc->untraced = true;
    vz_real zero = vz_integer(y->calc, 0);
    g_autoptr(GHashTable) of_y = derivatives(y, order);
    g_autoptr(GHashTable) of_x = derivatives(x ? x : zero, order);
    if (way == ALL) {
        merge_twins(order, of_y, zero);
        merge_twins(order, of_x, zero);
    }
    *v = (vz_variances){zero, zero, zero};
    for (guint i = 0; i < order->len; i++) {
        vz_real o = order->pdata[i];
        if (!counts(o, way))
            continue;
        vz_real variance = way == UNIT_ANGLES ? vz_integer(y->calc, 1) : vz_sq(o->trace.a);
        vz_real dy = found_or(of_y, o, zero);
        vz_real dx = found_or(of_x, o, zero);
        *v = (vz_variances){vz_add(v->yy, vz_mul(variance, vz_sq(dy))),
                            vz_add(v->xx, vz_mul(variance, vz_sq(dx))),
                            vz_add(v->yx, vz_mul(variance, vz_mul(dy, dx)))};
    }
    y->calc->untraced = false;
    return true;
}

static bool variances_of(vz_real y, vz_real x, vz_variances *v)
{
    if (y->trace.unsure || (x && x->trace.unsure))
        return false;
    if (!y->calc->ledger)
        return propagate(y, x, OWN, v);
    const bool has_y = vz_figure_of(y);
    const bool has_x = x && vz_figure_of(x);
    if ((!has_y && !has_x) || (!has_y && y->trace.op) || (!has_x && x && x->trace.op))
        return false;
    if ((!has_y || y->trace.direct) && (!has_x || x->trace.direct))
        return propagate(y, x, ALL, v);
    vz_real zero = vz_integer(y->calc, 0);
    *v = (vz_variances){has_y ? vz_carried_covariance(y, y) : zero,
                        has_x ? vz_carried_covariance(x, x) : zero,
                        has_y && has_x ? vz_carried_covariance(y, x) : zero};
    return true;
}

vz_real vz_deviation(vz_real x)
{
    vz_variances v;
    if (!x)
        return NULL;
    vz_calc *calc = x->calc;
    if (calc->latest.real != x) {
        if (!variances_of(x, NULL, &v))
            return NULL;
        calc->latest.deviation = vz_sqrt(v.yy);
        calc->latest.real = x;
        calc->latest.deviation_mark = vz_calc_mark(calc);
    }
    return calc->latest.deviation;
}

bool vz_point_ellipse(vz_xy point, vz_ellipse *ellipse)
{
    vz_variances v;
    vz_calc *calc = point.y->calc;
    if (calc->latest.point.y != point.y || calc->latest.point.x != point.x) {
        if (!variances_of(point.y, point.x, &v))
            return false;
        calc->latest.ellipse = vz_ellipse_of(v);
        calc->latest.point = point;
        calc->latest.ellipse_mark = vz_calc_mark(calc);
    }
    *ellipse = calc->latest.ellipse;
    return true;
}

vz_real vz_own_deviation(vz_real x)
{
    vz_variances v;
    return x && propagate(x, NULL, OWN, &v) ? vz_sqrt(v.yy) : NULL;
}

void vz_gather(vz_real x)
{
    if (x && x->calc->ledger)
        vz_figure_of(x);
}

vz_real vz_shift_per_radian(vz_xy point)
{
    vz_variances v = {0};
    propagate(point.y, point.x, UNIT_ANGLES, &v);
    return vz_mul(vz_sqrt(vz_add(v.yy, v.xx)), vz_rho(point.y->calc));
}
