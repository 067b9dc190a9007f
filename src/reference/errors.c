#include "reference/errors.h"

#include "reference/node.h"

static vz_real observed(vz_op op, vz_real value, vz_real sigma)
{
    vz_real x = vz_node_copy(value);
    x->trace = (vz_trace){op, sigma == NULL, sigma, NULL};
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

static bool is_observation(vz_real x)
{
    return x->trace.op == VZ_OP_OBSERVED_LENGTH || x->trace.op == VZ_OP_OBSERVED_ANGLE;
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
        a = is_observation(x) ? NULL : x->trace.a;
        b = x->trace.b;
    }
    g_ptr_array_sort(found, latest_first);
    return found;
}

/* The derivative of x by its first operand, or by its second. */
static vz_real partial(vz_real x, bool second)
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

/* The derivatives of f by each of its ancestors: the chain rule, from the result backwards. */
static GHashTable *derivatives(vz_real f, const GPtrArray *order)
{
    GHashTable *by = g_hash_table_new(NULL, NULL);
    g_hash_table_insert(by, f, vz_integer(f->calc, 1));
    for (guint i = 0; i < order->len; i++) {
        vz_real x = order->pdata[i];
        vz_real outer = is_observation(x) ? NULL : g_hash_table_lookup(by, x);
        for (int second = 0; outer && second < 2; second++) {
            vz_real operand = second ? x->trace.b : x->trace.a;
            if (!operand || !operand->trace.op)
                continue;
            vz_real term = x->trace.op == VZ_OP_ADD ? outer : vz_mul(outer, partial(x, second));
            vz_real sum = g_hash_table_lookup(by, operand);
            g_hash_table_insert(by, operand, sum ? vz_add(sum, term) : term);
        }
    }
    return by;
}

/* With `unit_angles`, angles count with a sigma of one degree and lengths not at all. */
static bool propagate(vz_real y, vz_real x, bool unit_angles, vz_variances *v)
{
    if (!unit_angles && (y->trace.unsure || (x && x->trace.unsure)))
        return false;
    g_autoptr(GPtrArray) order = ancestors(y, x);
    if (!unit_angles && order->len == 0)
        return false;
    y->calc->untraced = true;
    vz_real zero = vz_integer(y->calc, 0);
    g_autoptr(GHashTable) of_y = derivatives(y, order);
    g_autoptr(GHashTable) of_x = derivatives(x ? x : zero, order);
    *v = (vz_variances){zero, zero, zero};
    for (guint i = 0; i < order->len; i++) {
        vz_real o = order->pdata[i];
        if (!is_observation(o) || (unit_angles && o->trace.op != VZ_OP_OBSERVED_ANGLE))
            continue;
        vz_real variance = unit_angles ? vz_integer(y->calc, 1) : vz_sq(o->trace.a);
        vz_real dy = g_hash_table_contains(of_y, o) ? g_hash_table_lookup(of_y, o) : zero;
        vz_real dx = g_hash_table_contains(of_x, o) ? g_hash_table_lookup(of_x, o) : zero;
        *v = (vz_variances){vz_add(v->yy, vz_mul(variance, vz_sq(dy))),
                            vz_add(v->xx, vz_mul(variance, vz_sq(dx))),
                            vz_add(v->yx, vz_mul(variance, vz_mul(dy, dx)))};
    }
    y->calc->untraced = false;
    return true;
}

vz_real vz_deviation(vz_real x)
{
    vz_variances v;
    return x && propagate(x, NULL, false, &v) ? vz_sqrt(v.yy) : NULL;
}

bool vz_point_ellipse(vz_xy point, vz_ellipse *ellipse)
{
    vz_variances v;
    if (!propagate(point.y, point.x, false, &v))
        return false;
    *ellipse = vz_ellipse_of(v);
    return true;
}

vz_real vz_shift_per_radian(vz_xy point)
{
    vz_variances v = {0};
    propagate(point.y, point.x, true, &v);
    return vz_mul(vz_sqrt(vz_add(v.yy, v.xx)), vz_rho(point.y->calc));
}
