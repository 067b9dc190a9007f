/* Each observation with its residual and its test. */
#include "method/adjust/problem.h"

#include <math.h>

/* In hundredths: the normal quantile for finding a blunder four times in five. */
enum {
    POWER = 84
};

double vz_as_printed(const vz_quantity *q)
{
    return g_ascii_strtod(q->printed, NULL);
}

vz_real vz_as_shown(vz_work *w, const vz_quantity *q)
{
    return vz_of(w, vz_read_number(w->arena, q->printed).value);
}

vz_kind vz_unit_of(vz_obs_kind kind)
{
    return vz_is_angular(kind) ? VZ_ANGLE : VZ_LENGTH;
}

static const vz_quantity *printed(vz_work *w, vz_kind kind, vz_real value, int extra)
{
    return value ? vz_print(w, vz_finer(vz_as(kind, value), extra)) : NULL;
}

void vz_print_observations(vz_work *w, vz_adjustment *n, vz_real critical)
{
    const guint count = n->network->observations->len;
    vz_real shift = vz_add(critical, vz_ratio(w->calc, POWER, 100));
    n->observations = vz_alloc(w->arena, count * sizeof *n->observations);
    const unsigned mark = vz_calc_mark(w->calc);
    for (guint i = 0; i < count; i++) {
        const vz_kind unit = vz_unit_of(vz_observation_at(n, i)->kind);
        const vz_observation_test test = vz_adjusted_test(n->adjusted, i, shift);
        vz_observation_row *row = &n->observations[i];
        row->residual = printed(w, unit, vz_adjusted_residual(n->adjusted, w->calc, i), 1);
        row->redundancy = printed(w, VZ_COUNT, test.redundancy, 2);
        row->normalised = printed(w, VZ_COUNT, test.normalised, 2);
        row->noticeable = printed(w, unit, test.noticeable, 0);
        vz_calc_release(w->calc, mark);
    }
}

GArray *vz_worst_observations(vz_work *w, const vz_adjustment *n, guint most)
{
    GArray *worst = vz_array(w->arena, sizeof(guint));
    g_autoptr(GArray) sizes = g_array_new(FALSE, FALSE, sizeof(double));
    for (guint i = 0; i < n->network->observations->len; i++) {
        if (!n->observations[i].normalised)
            continue;
        const double size = fabs(vz_as_printed(n->observations[i].normalised));
        guint place = sizes->len;
        while (place > 0 && g_array_index(sizes, double, place - 1) < size)
            place--;
        if (place >= most)
            continue;
        g_array_insert_val(sizes, place, size);
        g_array_insert_val(worst, place, i);
        g_array_set_size(sizes, MIN(sizes->len, most));
        g_array_set_size(worst, sizes->len);
    }
    return worst;
}

static bool is_offset(const vz_adjustment *n, const vz_observation *o)
{
    return vz_part_of(n, o->to).use == VZ_USE_INSTRUMENT;
}

static const char *kind_name(vz_work *w, const vz_adjustment *n, const vz_observation *o)
{
    static const char *const names[] = {N_("Direction"), N_("Bearing"), N_("Angle"),
                                        N_("Distance"),  N_("Slope"),   N_("Zenith")};
    if (o->kind < VZ_OBS_DY)
        return vz_phrase(w, names[o->kind]);
    const char *const axes[] = {w->job->system->y, w->job->system->x, "H"};
    const int axis = (int)(o->kind - VZ_OBS_DY) % VZ_AXES_OF_A_POINT;
    if (o->kind >= VZ_OBS_Y)
        return vz_say(w, "Given %s", axes[axis]);
    if (!is_offset(n, o))
        return vz_printf(w->arena, "Δ%s", axes[axis]);
    return axis == VZ_AXIS_H ? vz_say(w, "Instrument height")
                             : vz_say(w, "Centring in %s", axes[axis]);
}

static const char *from_name(const vz_adjustment *n, const vz_observation *o)
{
    return o->kind >= VZ_OBS_Y || is_offset(n, o) ? NULL : vz_point_at(n, o->from)->name;
}

static const char *to_name(vz_work *w, const vz_adjustment *n, const vz_observation *o)
{
    const char *to = vz_point_at(n, o->to)->name;
    return o->kind == VZ_OBS_ANGLE
               ? vz_printf(w->arena, "%s – %s", vz_point_at(n, o->back)->name, to)
               : to;
}

const char *vz_observation_name(vz_work *w, const vz_adjustment *n, guint index)
{
    const vz_observation *o = vz_observation_at(n, index);
    const char *from = from_name(n, o);
    if (!from)
        return vz_printf(w->arena, "%s, %s", kind_name(w, n, o), to_name(w, n, o));
    return vz_printf(w->arena, "%s %s%s %s", kind_name(w, n, o), from,
                     o->kind == VZ_OBS_ANGLE ? ":" : " –", to_name(w, n, o));
}

const char *vz_file_and_line(vz_work *w, vz_where where)
{
    const vz_source *source = w->job->sources->pdata[vz_file_number(w, where)];
    return vz_say(w, "%s, line %d", source->name, where.line);
}

#define NAMING                                                         \
    {N_("Line"), NULL, VZ_WORDS}, {N_("Observation"), NULL, VZ_WORDS}, \
        {N_("From"), NULL, VZ_WORDS},                                  \
    {                                                                  \
        N_("To"), NULL, VZ_WORDS                                       \
    }

static void put_name(vz_work *w, const vz_adjustment *n, const vz_observation *o)
{
    vz_put_text(w, vz_line_name(w, o->where));
    vz_put_text(w, kind_name(w, n, o));
    vz_put_text(w, from_name(n, o));
    vz_put_text(w, to_name(w, n, o));
}

static void put_test(vz_work *w, const vz_observation_row *row)
{
    vz_put_quantity(w, row->residual);
    vz_put_quantity(w, row->redundancy);
    vz_put_quantity(w, row->normalised);
    vz_put_quantity(w, row->noticeable);
}

void vz_put_worst(vz_work *w, const vz_adjustment *n, const GArray *worst)
{
    static const vz_column columns[] = {NAMING,
                                        {N_("Residual"), "v", VZ_WORDS},
                                        {N_("Redundancy"), "r", VZ_WORDS},
                                        {N_("Normalised"), "w", VZ_WORDS},
                                        {N_("Noticeable"), NULL, VZ_WORDS},
                                        {N_("Unit"), NULL, VZ_WORDS},
                                        VZ_END};
    for (guint i = 0; i < worst->len; i++) {
        const guint index = g_array_index(worst, guint, i);
        vz_open_table(w, "Worst observations", columns);
        put_name(w, n, vz_observation_at(n, index));
        put_test(w, &n->observations[index]);
        vz_put_text(w, vz_unit_label(w, vz_unit_of(vz_observation_at(n, index)->kind)));
    }
}

/* Of each observation, also of those in blocks. The caller frees them. */
static vz_exact *variances_of(const vz_network *network)
{
    vz_exact *variances = VZ_SCRATCH(vz_exact, network->observations->len);
    for (guint i = 0; i < network->observations->len; i++)
        variances[i] = g_array_index(network->observations, vz_observation, i).variance;
    for (guint k = 0; k < network->blocks->len; k++) {
        const vz_obs_block *block = &g_array_index(network->blocks, vz_obs_block, k);
        for (guint i = 0; i < block->count; i++)
            variances[block->first + i] = block->covariances[(size_t)i * (block->band + 1)];
    }
    return variances;
}

static void put_those_in(vz_work *w, const vz_adjustment *n, vz_kind unit,
                         const vz_exact *variances)
{
#define COLUMNS(kind)                                                                            \
    {                                                                                            \
        NAMING, {N_("Observed"), NULL, kind}, {NULL, "m", kind}, {N_("Residual"), "v", kind},    \
            {NULL, "r", VZ_COUNT}, {NULL, "w", VZ_COUNT}, {N_("Noticeable"), NULL, kind}, VZ_END \
    }
    static const vz_column angular[] = COLUMNS(VZ_ANGLE);
    static const vz_column linear[] = COLUMNS(VZ_LENGTH);
#undef COLUMNS
    const unsigned mark = vz_calc_mark(w->calc);
    vz_exact latest = NULL;
    const vz_quantity *sigma = NULL;
    for (guint i = 0; i < n->network->observations->len; i++) {
        const vz_observation *o = vz_observation_at(n, i);
        if (vz_unit_of(o->kind) != unit)
            continue;
        if (!latest && unit == VZ_ANGLE)
            vz_open_table(w, "Angular observations", angular);
        else if (!latest)
            vz_open_table(w, "Linear observations", linear);
        if (!latest || !mpq_equal(latest, variances[i]))
            sigma = vz_print(w, vz_finer(vz_as_sigma(unit, vz_sqrt(vz_of(w, variances[i]))), 1));
        latest = variances[i];
        put_name(w, n, o);
        vz_put(w, vz_given(unit, vz_of(w, o->value)));
        vz_put_quantity(w, sigma);
        put_test(w, &n->observations[i]);
        vz_calc_release(w->calc, mark);
    }
}

void vz_put_observations(vz_work *w, const vz_adjustment *n)
{
    g_autofree vz_exact *variances = variances_of(n->network);
    put_those_in(w, n, VZ_ANGLE, variances);
    put_those_in(w, n, VZ_LENGTH, variances);
    vz_note(w,
            "v is adjusted less observed, r the observation's share of the redundancy, and w the "
            "residual over its own standard deviation. A blunder of the noticeable size fails the "
            "test of w four times in five.");
}
