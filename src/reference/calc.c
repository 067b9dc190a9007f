#include "reference/calc.h"
#include "reference/node.h"

static void free_node(void *pointer)
{
    vz_real node = pointer;
    mpq_clear(node->exact);
    if (node->has_range)
        mpfi_clear(node->range);
    g_free(node->asked);
    g_free(node);
}

vz_calc *vz_calc_new(void)
{
    vz_calc *calc = g_new0(vz_calc, 1);
    calc->doubts.bits = VZ_LAST_PRECISION;
    calc->nodes = g_ptr_array_new_with_free_func(free_node);
    calc->pending = g_ptr_array_new();
    return calc;
}

void vz_calc_free(vz_calc *calc)
{
    g_ptr_array_unref(calc->nodes);
    g_ptr_array_unref(calc->pending);
    if (calc->gaps)
        g_ptr_array_unref(calc->gaps);
    g_free(calc);
}

vz_doubts vz_calc_doubts(const vz_calc *calc)
{
    return calc->doubts;
}

void vz_calc_set_doubts(vz_calc *calc, vz_doubts doubts)
{
    calc->doubts = doubts;
}

vz_calc *vz_calc_of(vz_real x)
{
    return x->calc;
}

unsigned vz_calc_mark(const vz_calc *calc)
{
    return calc->live;
}

void vz_calc_keep(vz_calc *calc)
{
    calc->kept = calc->live;
}

void vz_calc_release(vz_calc *calc, unsigned mark)
{
    mark = MAX(mark, calc->kept);
    calc->live = mark;
    if (mark < calc->latest.ellipse_mark)
        calc->latest.point.y = NULL;
    if (mark < calc->latest.deviation_mark)
        calc->latest.real = NULL;
#ifdef __SANITIZE_ADDRESS__
    /* Spare nodes would hide a use after release from the sanitizer. */
    g_ptr_array_set_size(calc->nodes, (gint)mark);
#endif
}

vz_real vz_node_new(vz_calc *calc, vz_op op, vz_real a, vz_real b)
{
    if (calc->live == calc->nodes->len) {
        vz_real fresh = g_new0(struct vz_node, 1);
        mpq_init(fresh->exact);
        fresh->calc = calc;
        fresh->serial = calc->live;
        g_ptr_array_add(calc->nodes, fresh);
    }
    vz_real node = calc->nodes->pdata[calc->live++];
    node->op = op;
    node->a = a;
    node->b = b;
    node->cosine = node->sine = NULL;
    node->trace = (vz_trace){0};
    node->recomputed = (a && a->recomputed) || (b && b->recomputed);
    node->precision = 0;
    mpq_set_ui(node->exact, 0, 1);
    return node;
}
