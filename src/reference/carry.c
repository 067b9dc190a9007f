#include "reference/carry.h"

#include "reference/covariance.h"
#include "reference/sweep.h"

void vz_calc_carry(vz_calc *calc, vz_ledger *ledger)
{
    calc->ledger = ledger;
}

vz_real vz_identified(vz_real observation, const void *key)
{
    observation->trace.key = key;
    return observation;
}

vz_real vz_error_source(vz_real sigma, const void *key)
{
    vz_real zero = vz_integer(sigma->calc, 0);
    zero->trace = (vz_trace){.op = VZ_OP_CARRIED, .a = sigma, .key = key};
    return zero;
}

bool vz_file_errors(vz_real x, const void *key)
{
    const unsigned figure =
        x->trace.op ? vz_figure_of(x) : vz_ledger_figure(x->calc->ledger, (vz_caveats){0});
    if (figure)
        vz_ledger_file(x->calc->ledger, key, figure);
    return figure != 0;
}

bool vz_errors_known(const vz_calc *calc, const void *key)
{
    return vz_ledger_find(calc->ledger, key) != 0;
}

/* As of a point that was constructed from given ones, which have no errors. */
static bool is_constant(const vz_ledger *ledger, unsigned figure)
{
    const vz_form *form = figure ? vz_account_of(ledger, figure)->form : NULL;
    return form && form->count == 0 && !form->caveats.gap;
}

vz_real vz_inheriting(vz_real fresh, const void *key, const char *name)
{
    vz_trace *trace = &fresh->trace;
    const unsigned figure = vz_ledger_find(fresh->calc->ledger, key);
    if (!trace->op && is_constant(fresh->calc->ledger, figure))
        return fresh;
    trace->figure = figure;
    trace->op = trace->op ? trace->op : VZ_OP_CARRIED;
    trace->unsure = trace->unsure && !trace->figure;
    trace->gap = trace->figure ? NULL : name;
    return fresh;
}

vz_real vz_unsettled(vz_calc *calc, const char *name)
{
    vz_real zero = vz_integer(calc, 0);
    zero->trace = (vz_trace){.op = VZ_OP_CARRIED, .gap = name};
    return zero;
}

void vz_settle(vz_real factor, vz_real value)
{

    mpq_set(factor->exact, value->exact);
    factor->precision = 0;
    factor->trace = (vz_trace){0};
}

const GPtrArray *vz_calc_gaps(const vz_calc *calc)
{
    return calc->gaps;
}
