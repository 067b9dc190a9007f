/* Why a network has no result, and where its blunder is. */
#include "method/adjust/problem.h"

#include "write/check.h"

#include <math.h>
#include <string.h>

enum {
    MOST_NAMED = 12,
    MOST_LACKS = 20
};

static const char *names_of(vz_work *w, const vz_adjustment *n, const GArray *points)
{
    g_autoptr(GString) text = g_string_new("");
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < points->len; i++) {
        const char *name = vz_point_at(n, g_array_index(points, guint, i))->name;
        if (g_hash_table_add(seen, g_strdup(name)) && g_hash_table_size(seen) <= MOST_NAMED)
            g_string_append_printf(text, "%s%s", text->len ? ", " : "", name);
    }
    const guint count = g_hash_table_size(seen);
    return count > MOST_NAMED ? vz_say(w, "%s and %u more", text->str, count - MOST_NAMED)
                              : vz_printf(w->arena, "%s", text->str);
}

/* For a phrase of the network's that may have one %s. */
static const char *filled(vz_work *w, const char *phrase, const char *name)
{
    g_autoptr(GString) text = g_string_new(vz_phrase(w, phrase));
    g_string_replace(text, "%s", name, 1);
    return vz_printf(w->arena, "%s", text->str);
}

static const char *place_of(vz_work *w, vz_where where)
{
    const vz_source *source = w->job->sources->pdata[vz_file_number(w, where)];
    return vz_say(w, "%s, line %d", source->name, where.line);
}

static const char *placed_name(vz_work *w, const vz_adjustment *n, guint observation)
{
    return vz_printf(w->arena, "%s (%s)", vz_observation_name(w, n, observation),
                     place_of(w, vz_observation_at(n, observation)->where));
}

static void put_status(vz_work *w, const vz_adjustment *n, const vz_solution *s)
{
    if (s && s->status == VZ_NET_NO_LENGTH)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "%s cannot be computed: its ends have the same coordinates.",
                    placed_name(w, n, s->culprit));
    else if (s && s->status == VZ_NET_BAD_VARIANCE)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The covariances that begin at %s are not positive definite.",
                    placed_name(w, n, s->culprit));
    else if (s && s->status == VZ_NET_ILL_WEIGHTED)
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The standard deviations differ too much to be computed with. Raise the least "
                    "of them.");
    else if (s && s->status == VZ_NET_TOO_LARGE)
        vz_unsolved(w, VZ_SHEET_NONE, "The network is too large to be solved.");
    else if (s && (s->status == VZ_NET_UNDETERMINED || s->status == VZ_NET_NO_DATUM))
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The observations and the datum do not determine the network.");
    else
        vz_unsolved(w, VZ_SHEET_NONE, "The adjustment does not converge, so there is no result.");
}

void vz_put_failure(vz_work *w, const vz_adjustment *n)
{
    const GArray *lacks = n->adjusted->findings.lacks;
    const guint count = lacks ? lacks->len : 0;
    bool two = true;
    for (guint i = 0; i < count; i++) {
        const vz_lack *lack = &g_array_index(lacks, vz_lack, i);
        two = two && lack->kind == VZ_LACK_SIDE;
        if (i < MOST_LACKS)
            vz_add_block(w, (vz_block){.note = filled(w, vz_lack_phrase(lack->kind),
                                                      names_of(w, n, lack->points)),
                                       .strong = true,
                                       .blame = true});
    }
    if (count > MOST_LACKS)
        vz_note(w, "Further faults of this kind: %u.", count - MOST_LACKS);
    if (count > 0)
        w->sheet->status = two ? VZ_SHEET_AMBIGUOUS : VZ_SHEET_DEGENERATE;
    else
        put_status(w, n, n->adjusted->solution);
}

static const char *then(vz_work *w, const char *text, const char *more)
{
    return vz_printf(w->arena, "%s %s", text, more);
}

/* The line that opens the set-up of an observation, or else its own. */
static vz_where setup_of(vz_work *w, const vz_adjustment *n, const vz_observation *o)
{
    vz_where where = o->where;
    VZ_EACH(const vz_job_station *, s, w->job->stations)
        if (s->where.line <= o->where.line &&
            vz_file_number(w, s->where) == vz_file_number(w, o->where) &&
            strcmp(s->name, vz_point_at(n, o->from)->name) == 0)
            where = s->where;
    return where;
}

/* Of two set-ups under one number, either may be the one that stood elsewhere. */
static const char *rival_of(vz_work *w, const vz_adjustment *n, const vz_blunder *b, guint rival)
{
    const vz_observation *o = vz_observation_at(n, rival);
    const char *station = vz_point_at(n, o->from)->name;
    if (!b->of_setup || b->cause == VZ_CAUSE_INSTRUMENT ||
        strcmp(station, vz_point_at(n, vz_observation_at(n, b->observation)->from)->name) != 0)
        return placed_name(w, n, rival);
    return vz_printf(w->arena, "%s (%s)", vz_say(w, "the set-up at %s", station),
                     place_of(w, setup_of(w, n, o)));
}

static const char *alike_text(vz_work *w, const vz_adjustment *n, const vz_blunder *b)
{
    const GArray *observations = b->alike;
    const GArray *points = b->alike_points;
    g_autoptr(GString) text = g_string_new("");
    for (guint i = 0; observations && i < MIN(observations->len, 4); i++)
        g_string_append_printf(text, "%s%s", i ? "; " : "",
                               rival_of(w, n, b, g_array_index(observations, guint, i)));
    if (observations && observations->len > 4)
        g_string_append(text, "; …");
    if (points && points->len > 0)
        g_string_append_printf(text, "%s%s", text->len ? "; " : "",
                               vz_say(w, "the given point %s", names_of(w, n, points)));
    return text->len ? vz_say(w, "These would explain it as well: %s.", text->str) : NULL;
}

static void record(vz_work *w, const vz_adjustment *n, vz_where where, vz_value size, bool sized)
{
    vz_record_under(w, n->prefix, "blunder_line",
                    vz_print(w, vz_as(VZ_COUNT, vz_int(w, where.line))));
    if (sized)
        vz_record_under(w, n->prefix, "blunder_size", vz_print(w, size));
}

/* A height may have a line of its own. */
static vz_where given_at(vz_work *w, const vz_adjustment *n, const vz_blunder *b)
{
    const vz_net_point *point = vz_point_at(n, b->other);
    const vz_job_point *placed = vz_job_find(w->job, point->name);
    const vz_job_point *mark = g_hash_table_lookup(w->job->network.heights, point->name);
    const bool own = b->cause == VZ_CAUSE_HEIGHT && mark && mark->state == VZ_POINT_GIVEN &&
                     !(placed && placed->state == VZ_POINT_GIVEN && placed->h);
    return own ? mark->where : point->where;
}

static const char *subject_of(vz_work *w, const vz_adjustment *n, const vz_blunder *b, vz_kind kind,
                              vz_real size)
{
    const char *amount = vz_spell(w, vz_as(kind, vz_abs(size)));
    if (b->of_point)
        return vz_say(w, "the given point %s, off by about %s", vz_point_at(n, b->other)->name,
                      amount);
    const char *station = vz_point_at(n, vz_observation_at(n, b->observation)->from)->name;
    if (b->of_setup && b->cause == VZ_CAUSE_UNKNOWN)
        return vz_say(w, "the set-up at %s", station);
    if (b->of_setup && b->cause == VZ_CAUSE_STATION)
        return vz_say(w, "the set-up at %s, off by about %s", station, amount);
    const char *name = b->of_setup ? vz_say(w, "the instrument height at %s", station)
                                   : vz_observation_name(w, n, b->observation);
    return vz_approximate(size) > 0 ? vz_say(w, "%s, too large by about %s", name, amount)
                                    : vz_say(w, "%s, too small by about %s", name, amount);
}

/* `size` is by how much the observed value is too large. */
static const char *blunder_text(vz_work *w, const vz_adjustment *n, const vz_blunder *b,
                                vz_real size, bool first)
{
    const vz_observation *o = b->of_point ? NULL : vz_observation_at(n, b->observation);
    vz_where where = o ? o->where : given_at(w, n, b);
    if (o && b->of_setup)
        where = setup_of(w, n, o);
    const vz_value value = vz_as(o && !b->of_setup ? vz_unit_of(o->kind) : VZ_LENGTH, size);
    const char *what = subject_of(w, n, b, value.kind, size);
    const char *text =
        first ? vz_say(w, "The likeliest blunder is in %s: %s.", place_of(w, where), what)
              : vz_say(w, "A further blunder is likely in %s: %s.", place_of(w, where), what);
    const char *cause = vz_cause_phrase(b->cause);
    if (cause)
        text = then(w, text,
                    filled(w, cause, strstr(cause, "%s") ? vz_point_at(n, b->other)->name : ""));
    const char *alike = alike_text(w, n, b);
    if (first)
        record(w, n, where, value, !b->of_setup || b->cause != VZ_CAUSE_UNKNOWN);
    return alike ? then(w, text, alike) : text;
}

/* Where the search has named none, the largest normalised residual stands for it. */
static void blame_worst(vz_work *w, const vz_adjustment *n, const GArray *worst)
{
    const vz_blunder b = {.observation = g_array_index(worst, guint, 0),
                          .alike = vz_array(w->arena, sizeof(guint))};
    const double size = fabs(vz_as_printed(n->observations[b.observation].normalised));
    for (guint i = 1; i < worst->len; i++)
        if (fabs(vz_as_printed(n->observations[g_array_index(worst, guint, i)].normalised)) >= size)
            g_array_append_val(b.alike, g_array_index(worst, guint, i));
    vz_blame(w, "%s",
             blunder_text(w, n, &b,
                          vz_adjusted_test(n->adjusted, b.observation, vz_int(w, 1)).blunder,
                          true));
}

static vz_xy adjusted_place(vz_work *w, const vz_adjustment *n, guint point)
{
    return (vz_xy){vz_adjusted_coordinate(n->adjusted, w->calc, point, VZ_AXIS_Y),
                   vz_adjusted_coordinate(n->adjusted, w->calc, point, VZ_AXIS_X)};
}

/* Whether the usual curvature would turn a zenith angle by more than its standard deviation. */
static bool curvature_shows(vz_work *w, const vz_adjustment *n)
{
    const double per_metre = (100 - VZ_REFRACTION_PERCENT) * 0.9 / (G_PI * VZ_EARTH_RADIUS);
    bool shows = false;
    for (guint i = 0; !shows && i < n->network->observations->len; i++) {
        const vz_observation *o = vz_observation_at(n, i);
        if (o->kind != VZ_OBS_ZENITH || o->curvature || !o->variance)
            continue;
        const unsigned mark = vz_calc_mark(w->calc);
        const vz_xy from = adjusted_place(w, n, o->from);
        const vz_xy to = adjusted_place(w, n, o->to);
        shows = from.y && to.y &&
                per_metre * round(vz_approximate(vz_length_between(from, to))) >
                    sqrt(mpq_get_d(o->variance));
        vz_calc_release(w->calc, mark);
    }
    return shows;
}

void vz_put_blunders(vz_work *w, const vz_adjustment *n, const GArray *worst, bool failed)
{
    const GArray *blunders = n->adjusted->findings.blunders;
    const guint count = blunders ? blunders->len : 0;
    for (guint i = 0; i < count; i++) {
        const vz_blunder *b = &g_array_index(blunders, vz_blunder, i);
        const char *text = blunder_text(w, n, b, vz_estimate(w->calc, b->size), i == 0);
        if (!failed)
            text = then(w, vz_say(w, "The tests pass, so this is only a suspicion."), text);
        vz_add_block(w, (vz_block){.note = text, .strong = failed, .blame = failed});
    }
    if (count == 0 && failed && worst && worst->len > 0)
        blame_worst(w, n, worst);
    if (failed && worst && w->settings->grid && curvature_shows(w, n))
        vz_blame(
            w, "The earth is taken as flat, but these sights are long enough for its curvature to "
               "look like a blunder. Write 'earth refraction=0.13' first.");
    if (worst && (count > 0 || failed))
        vz_note(w, "What is suspected was not left out: the results include it.");
}

void vz_put_assumed_datum(vz_work *w, const vz_adjustment *n)
{
    const GArray *points = n->adjusted->findings.assumed_datum;
    if (points && points->len > 0)
        vz_note(w,
                "The datum points %s had no coordinates, and are placed in a frame of the "
                "network's own.",
                names_of(w, n, points));
}

void vz_warn_of_starts(vz_work *w, const vz_adjustment *n)
{
    const GArray *points = n->adjusted->findings.bad_starts;
    for (guint i = 0; points && i < MIN(points->len, MOST_NAMED); i++) {
        const guint index = g_array_index(points, guint, i);
        if (vz_part_of(n, index).use == VZ_USE_STORED)
            vz_warning(w->job->messages, vz_point_at(n, index)->where,
                       "the approximate coordinates of %s do not fit the observations, and others "
                       "were found; correct or remove them",
                       vz_point_at(n, index)->name);
    }
}
