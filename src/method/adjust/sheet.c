#include "method/adjust/sheet.h"

#include "method/adjust/repeated.h"
#include "write/check.h"

#include <string.h>

enum {
    MOST_WORST = 5,
    LONG_RUN = 50000 /* observations */
};

static void put_figure(vz_work *w, const vz_adjustment *n, const char *text, const char *name,
                       vz_value value)
{
    static const vz_column columns[] = {
        {N_("Quantity"), NULL, VZ_WORDS}, {N_("Value"), NULL, VZ_WORDS}, VZ_END};
    if (!value.exact)
        return;
    vz_open_table(w, "Adjustment", columns);
    vz_put_text(w, vz_phrase(w, text));
    vz_record_under(w, n->prefix, name, vz_put(w, value));
}

static vz_value count_of(vz_work *w, long count)
{
    return vz_as(VZ_COUNT, vz_int(w, count));
}

static vz_value statistic(vz_real value)
{
    return vz_finer(vz_as(VZ_COUNT, value), 3);
}

static void put_summary(vz_work *w, const vz_adjustment *n)
{
    const vz_solution *s = n->adjusted->solution;
    put_figure(w, n, N_("Observations"), "observations", count_of(w, s->used));
    put_figure(w, n, N_("Unknowns"), "unknowns", count_of(w, s->unknowns));
    put_figure(w, n, N_("Datum defect"), "defect", count_of(w, s->defect));
    put_figure(w, n, N_("Redundancy"), "redundancy", count_of(w, s->redundancy));
    put_figure(w, n, N_("Weighted sum of squares, pvv"), "pvv",
               statistic(vz_adjusted_pvv(n->adjusted, w->calc)));
    put_figure(w, n, N_("Error of unit weight, s0"), "s0",
               statistic(vz_adjusted_s0(n->adjusted, w->calc)));
    put_figure(w, n, N_("The same a priori"), "s0_apriori",
               vz_given(VZ_COUNT, vz_of(w, n->network->sigma_apriori)));
}

static void put_kinds(vz_work *w, const vz_adjustment *n)
{
    static const vz_column columns[] = {{N_("Observations"), NULL, VZ_WORDS},
                                        {N_("Count"), NULL, VZ_COUNT},
                                        {N_("Redundancy"), NULL, VZ_COUNT},
                                        {N_("s0 over a priori"), NULL, VZ_COUNT},
                                        VZ_END};
    static const struct {
        const char *name, *text;
        unsigned kinds;
    } groups[] = {
        {"direction", N_("Directions"), 1U << VZ_OBS_DIRECTION},
        {"angle", N_("Angles"), 1U << VZ_OBS_ANGLE},
        {"bearing", N_("Bearings"), 1U << VZ_OBS_BEARING},
        {"distance", N_("Horizontal distances"), 1U << VZ_OBS_DISTANCE},
        {"slope", N_("Slope distances"), 1U << VZ_OBS_SLOPE},
        {"zenith", N_("Zenith angles"), 1U << VZ_OBS_ZENITH},
        {"vector", N_("Coordinate differences"), 1U << VZ_OBS_DY | 1U << VZ_OBS_DX},
        {"level", N_("Height differences"), 1U << VZ_OBS_DH},
        {"point", N_("Given coordinates"), 1U << VZ_OBS_Y | 1U << VZ_OBS_X | 1U << VZ_OBS_H},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(groups); i++) {
        const vz_kinds_share share = vz_adjusted_share(n->adjusted, w->calc, groups[i].kinds);
        if (share.count == 0)
            continue;
        vz_open_table(w, "By kind", columns);
        vz_put_text(w, vz_phrase(w, groups[i].text));
        vz_put(w, count_of(w, share.count));
        const vz_quantity *redundancy = vz_put(w, vz_finer(vz_as(VZ_COUNT, share.redundancy), 2));
        /* The share of correlated observations can be negative. */
        const bool known = vz_as_printed(redundancy) > 0 && vz_approximate(share.squares) > -1e-9;
        vz_real s0 = known ? vz_sqrt(vz_abs(vz_div(share.squares, share.redundancy))) : NULL;
        vz_record_under(w, vz_printf(w->arena, "%ss0_", n->prefix), groups[i].name,
                        vz_put(w, vz_finer(vz_as(VZ_COUNT, s0), 2)));
    }
}

/* The limit rises with the number of tests, so that a sound network of any size passes. */
static vz_limit normalised_limit(vz_work *w, const vz_adjustment *n)
{
    return vz_limit_at(w, VZ_LIMIT_NORMALISED,
                       vz_int(w, g_bit_storage(n->network->observations->len)), NULL);
}

typedef struct {
    bool whole, each, readings;
} verdicts;

static verdicts test(vz_work *w, const vz_adjustment *n, const GArray *worst, vz_limit limit)
{
    verdicts passed = {true, true, true};
    vz_real s0 = vz_adjusted_s0(n->adjusted, w->calc);
    vz_real expected = vz_of(w, n->network->sigma_apriori);
    if (s0)
        passed.whole = vz_at_most(
            w, "s0", "Global test: s0 over its value a priori",
            statistic(expected ? vz_div(s0, expected) : s0),
            vz_limit_at(w, VZ_LIMIT_S0, vz_int(w, n->adjusted->solution->redundancy), NULL));
    if (worst->len > 0) {
        const guint index = g_array_index(worst, guint, 0);
        passed.each = vz_at_most(
            w, "normalised",
            vz_say(w, "Largest normalised residual: %s", vz_observation_name(w, n, index)),
            vz_finer(vz_as(VZ_COUNT, vz_adjusted_test(n->adjusted, index, limit.value).normalised),
                     2),
            limit);
    }
    passed.readings = vz_check_repeats(w, n);
    vz_check_control(w, n);
    return passed;
}

static void put_tests(vz_work *w, guint first)
{
    static const vz_column columns[] = {{N_("Check"), NULL, VZ_WORDS},
                                        {N_("Value"), NULL, VZ_WORDS},
                                        {NULL, "", VZ_WORDS},
                                        {N_("Limit"), NULL, VZ_WORDS},
                                        {N_("Unit"), NULL, VZ_WORDS},
                                        {N_("Verdict"), NULL, VZ_WORDS},
                                        VZ_END};
    for (guint i = first; i < w->sheet->checks->len; i++) {
        vz_check *check = &g_array_index(w->sheet->checks, vz_check, i);
        check->tabled = true;
        vz_open_table(w, "Tests", columns);
        vz_put_text(w, check->text);
        vz_put_quantity(w, check->value);
        vz_put_text(w, check->relation);
        vz_put_quantity(w, check->limit);
        vz_put_text(w, check->unit);
        (check->passed ? vz_put_text : vz_put_strong)(w, check->passed ? vz_say(w, "passes")
                                                                       : vz_say(w, "FAILS"));
    }
}

static void put_remarks(vz_work *w, const vz_adjustment *n)
{
    VZ_EACH(const char *, remark, n->remarks)
        vz_add_block(w, (vz_block){.note = remark});
}

static void put_caveats(vz_work *w, const vz_adjustment *n)
{
    const vz_adjusted *a = n->adjusted;
    vz_put_unchecked(w, n);
    if (n->factor)
        vz_note(w,
                "Standard deviations are a posteriori: they are scaled by the s0 that was found.");
    else
        vz_note(w, "Standard deviations are a priori: they follow from those of the observations.");
    if (a->unenclosed)
        vz_note(w, "The figures of this adjustment are recomputed, and not enclosed: %s",
                vz_phrase(w, a->unenclosed));
    else if (a->precision_unenclosed)
        vz_note(w,
                "The coordinates are enclosed, but their standard deviations and the tests are "
                "only recomputed: %s",
                vz_phrase(w, a->precision_unenclosed));
    vz_put_assumed_datum(w, n);
    put_remarks(w, n);
}

/* A protocol names a file as it is attached; only a message has the path that an editor can open. */
static void warn_of_blunder(vz_work *w, const vz_adjustment *n)
{
    const GArray *blunders = n->adjusted->findings.blunders;
    if (!blunders || blunders->len == 0 || w->run->observer)
        return;
    const vz_blunder *b = &g_array_index(blunders, vz_blunder, 0);
    vz_warning(w->job->messages,
               b->of_point ? vz_point_at(n, b->other)->where
                           : vz_observation_at(n, b->observation)->where,
               "the likeliest blunder of the network is on this line; its sheet gives the size");
}

static void put_causes(vz_work *w, const vz_adjustment *n, const GArray *worst, verdicts passed)
{
    const bool failed = !passed.whole || !passed.each;
    if (!passed.readings &&
        (passed.each || vz_repeats_outrank(n, g_array_index(worst, guint, 0)))) {
        vz_blame_repeat(w, n, true);
        vz_note(w, "What is suspected was not left out: the results include it.");
        return;
    }
    if (!passed.whole && passed.each)
        vz_blame(w, "No single observation stands out, but together they fit worse than their "
                    "standard deviations allow. See s0 by kind.");
    vz_put_blunders(w, n, worst, failed);
    if (!passed.each)
        vz_note_readings(w, n, g_array_index(worst, guint, 0));
    if (!passed.readings)
        vz_blame_repeat(w, n, false);
    if (failed)
        warn_of_blunder(w, n);
}

static void put_leading_page(vz_work *w, vz_adjustment *n, const GArray *links)
{
    const vz_limit limit = normalised_limit(w, n);
    /* A study draws with the standard deviations a priori, and must compare with those. */
    n->factor = n->network->aposteriori && !w->run->observer
                    ? vz_adjusted_variance_factor(n->adjusted, w->calc)
                    : NULL;
    vz_print_points(w, n);
    vz_print_observations(w, n, limit.value);
    const GArray *worst = vz_worst_observations(w, n, MOST_WORST);
    const guint checks = w->sheet->checks->len;
    const verdicts passed = test(w, n, worst, limit);
    put_summary(w, n);
    put_kinds(w, n);
    put_tests(w, checks);
    put_causes(w, n, worst, passed);
    if (passed.each && passed.readings && worst->len > 0)
        vz_put_bluntness(w, n, g_array_index(worst, guint, 0), limit.value);
    vz_put_worst(w, n, worst);
    put_caveats(w, n);
    vz_put_network_plan(w, n, links);
}

/* Of two runs of digits the longer is the larger, so that P9 comes before P10. */
static int by_name(const void *first, const void *second, void *n)
{
    const char *a = vz_point_at(n, *(const guint *)first)->name;
    const char *b = vz_point_at(n, *(const guint *)second)->name;
    for (;; a++, b++) {
        const int longer = (int)strspn(a, "0123456789") - (int)strspn(b, "0123456789");
        if (longer != 0 && g_ascii_isdigit(*a) && g_ascii_isdigit(*b))
            return longer;
        if (*a != *b || !*a)
            return (guchar)*a - (guchar)*b;
    }
}

/* A job's points come in no order of their own. */
static void order_points(vz_work *w, vz_adjustment *n)
{
    const guint count = n->network->points->len;
    n->order = vz_alloc(w->arena, count * sizeof *n->order);
    for (guint i = 0; i < count; i++)
        n->order[i] = i;
    if (n->parts && !n->one_station)
        g_qsort_with_data(n->order, (gint)count, sizeof *n->order, by_name, n);
}

static void report(void *context, const char *stage, int step)
{
    const vz_job *job = context;
    job->progress(stage, step);
}

bool vz_write_adjustment(vz_work *w, vz_adjustment *n)
{
    GArray *blocks = w->sheet->section.blocks;
    const guint kept = n->one_station ? blocks->len : w->sheet->changes_settings;
    g_autoptr(GArray) later = g_array_new(FALSE, FALSE, sizeof(vz_block));
    if (blocks->len > kept)
        g_array_append_vals(later, &g_array_index(blocks, vz_block, kept), blocks->len - kept);
    g_array_set_size(blocks, kept);
    w->columns = NULL;

    w->sheet->adjusted = true;
    const bool watched = w->job->progress && n->network->observations->len >= LONG_RUN;
    n->adjusted =
        vz_adjust_network(w->arena, n->network, (vz_net_progress){watched ? report : NULL, w->job});
    vz_warn_of_starts(w, n);
    order_points(w, n);
    if (n->adjusted->solved) {
        if (watched)
            report(w->job, "writing the sheet", 0);
        const GArray *links = vz_links_of(w, n);
        put_leading_page(w, n, links);
        vz_put_adjusted_points(w, n);
        vz_put_orientations(w, n);
        vz_put_relative_ellipses(w, n, links);
        vz_put_observations(w, n);
        if (n->repeats && n->repeats->suspects)
            vz_note(w, "Readings that enter as a mean are also tested against each other. That "
                       "test is only recomputed.");
        for (guint i = 0; n->as_typed && i < n->as_typed->len; i++)
            *(bool *)n->as_typed->pdata[i] = true;
    } else {
        vz_put_failure(w, n);
        vz_put_blunders(w, n, NULL, true);
        warn_of_blunder(w, n);
        put_remarks(w, n);
    }
    g_array_append_vals(blocks, later->data, later->len);
    w->columns = NULL;
    return n->adjusted->solved;
}

void vz_write_network(vz_work *w, const vz_network *network)
{
    vz_adjustment n = {.network = network, .remarks = vz_list(w->arena), .prefix = ""};
    vz_write_adjustment(w, &n);
    vz_store_network(w, &n);
}
