/* What the tests cannot see: observations that nothing checks, one point under two names, and
 * blunders under standard deviations that are too large. */
#include "method/adjust/problem.h"

#include "write/check.h"

#include <math.h>

enum {
    MOST_PAIRS = 3,
    MOST_COMPARED = 16 /* with each point, to either side */
};

/* Metres. */
#define FURTHEST_TWIN 0.2
/* A normalised residual under this has too few digits to be scaled up. */
#define LEAST_SCALED 0.2

typedef struct {
    double y, x, h, error;
    guint point;
} place;

static double figure_of(const vz_quantity *adjusted, vz_role role, vz_exact given)
{
    if (adjusted)
        return vz_as_printed(adjusted);
    return role == VZ_ROLE_FIXED ? mpq_get_d(given) : (double)NAN;
}

static int by_y(const void *first, const void *second)
{
    const place *a = first;
    const place *b = second;
    return (a->y > b->y) - (a->y < b->y);
}

static GArray *places_of(const vz_adjustment *n)
{
    GArray *places = g_array_new(FALSE, FALSE, sizeof(place));
    for (guint i = 0; i < n->network->points->len; i++) {
        const vz_net_point *p = vz_point_at(n, i);
        const vz_new_point *shown = &n->rows[i].shown;
        const place at = {figure_of(shown->y, p->plan, p->given[VZ_AXIS_Y]),
                          figure_of(shown->x, p->plan, p->given[VZ_AXIS_X]),
                          figure_of(shown->h, p->height, p->given[VZ_AXIS_H]),
                          shown->m_pos ? vz_as_printed(shown->m_pos) : 0, i};
        if (!isnan(at.y) && vz_part_of(n, i).use == VZ_USE_STORED)
            g_array_append_val(places, at);
    }
    g_array_sort(places, by_y);
    return places;
}

static bool coincide(const place *a, const place *b)
{
    const double reach = fmin(3 * (a->error + b->error), FURTHEST_TWIN);
    const double dy = a->y - b->y;
    const double dx = a->x - b->x;
    return dy * dy + dx * dx < reach * reach && !(fabs(a->h - b->h) > FURTHEST_TWIN);
}

/* A mistyped name makes a new point, which takes its observations out of the tests. */
static void put_twins(vz_work *w, const vz_adjustment *n, const bool *loose)
{
    g_autoptr(GArray) places = places_of(n);
    guint pairs = 0;
    for (guint i = 0; i < places->len && pairs < MOST_PAIRS; i++)
        for (guint k = i + 1; k < MIN(places->len, i + MOST_COMPARED) && pairs < MOST_PAIRS; k++) {
            const place *a = &g_array_index(places, place, i);
            const place *b = &g_array_index(places, place, k);
            if (!(loose[a->point] || loose[b->point]) || !coincide(a, b))
                continue;
            const char *text =
                vz_say(w,
                       "%s and %s lie at the same place, within their errors. If they are one "
                       "point, give them one name, so that their observations check each other.",
                       vz_point_at(n, MIN(a->point, b->point))->name,
                       vz_point_at(n, MAX(a->point, b->point))->name);
            vz_add_block(w, (vz_block){.note = text, .strong = true});
            pairs++;
        }
}

void vz_put_unchecked(vz_work *w, const vz_adjustment *n)
{
    g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(vz_where));
    g_autofree bool *loose = VZ_SCRATCH(bool, n->network->points->len);
    for (guint i = 0; i < n->network->observations->len; i++) {
        const vz_observation *o = vz_observation_at(n, i);
        if (n->observations[i].normalised || vz_part_of(n, o->to).use == VZ_USE_INSTRUMENT)
            continue;
        g_array_append_val(lines, o->where);
        loose[vz_part_of(n, o->from).mark] = loose[o->to] = true;
    }
    vz_record_under(w, n->prefix, "unchecked", vz_print(w, vz_as(VZ_COUNT, vz_int(w, lines->len))));
    if (lines->len == 0)
        return;
    vz_note(w,
            "Observations that no other checks, so that a blunder in them would not show: %u. "
            "Their lines: %s.",
            lines->len, vz_line_ranges(w, lines));
    put_twins(w, n, loose);
}

void vz_put_bluntness(vz_work *w, const vz_adjustment *n, guint worst, vz_real critical)
{
    vz_real s0 = vz_adjusted_s0(n->adjusted, w->calc);
    vz_real expected = vz_of(w, n->network->sigma_apriori);
    if (!s0)
        return;
    const double ratio = vz_as_printed(
        vz_print(w, vz_finer(vz_as(VZ_COUNT, expected ? vz_div(s0, expected) : s0), 3)));
    if (ratio >= fmin(0.5, 1 - 3 / sqrt((double)n->adjusted->solution->redundancy)))
        return;
    vz_note(w, "The observations fit far better than their standard deviations say. If those are "
               "too large, the tests may miss a blunder.");
    const double normalised = fabs(vz_as_printed(n->observations[worst].normalised));
    if (!critical || normalised < LEAST_SCALED || normalised <= ratio * vz_approximate(critical))
        return;
    const vz_observation *o = vz_observation_at(n, worst);
    vz_real size = vz_abs(vz_adjusted_test(n->adjusted, worst, critical).blunder);
    vz_blame(w, "By the s0 that was found, %s in %s is suspect: it is off by about %s.",
             vz_observation_name(w, n, worst), vz_file_and_line(w, o->where),
             vz_spell(w, vz_as(vz_unit_of(o->kind), size)));
}
