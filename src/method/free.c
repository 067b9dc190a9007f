#include "method/adjust/station.h"
#include "method/method.h"
#include "method/shared/fitting.h"
#include "survey/blunders.h"
#include "survey/carry.h"
#include "survey/heights.h"
#include "survey/setups.h"

#include <math.h>

typedef struct {
    vz_job_station *station;
    const char *prefix;
    GHashTable *except; /* the detail points that it does without */
    GHashTable *used;   /* first readings */
    bool borrows;       /* distances from another set of its name */
    vz_fitting fitting;
    vz_measure *distances; /* to the common points that have one, which come first */
    size_t measured;
} setup;

static bool ties(const vz_work *w, const setup *s, const vz_job_sight *first)
{
    return vz_orients(w, s->station, first, s->except) &&
           (s->borrows ? vz_job_distances(w->job, s->station->name, first->target) != NULL
                       : vz_has_own_distance(w, s->station, first->target));
}

static bool has_two_ties(const vz_work *w, const setup *s)
{
    size_t count = 0;
    VZ_EACH(const vz_job_sight *, first, s->station->targets)
        count += ties(w, s, first);
    return count >= 2;
}

static bool solvable(const vz_work *w, vz_job_station *station)
{
    return has_two_ties(w, &(setup){.station = station});
}

static bool solvable_with_any_distances(const vz_work *w, vz_job_station *station)
{
    return has_two_ties(w, &(setup){.station = station, .borrows = true});
}

/* A set-up must come out the same whether or not the detail of the one before it is computed yet. */
static void leave_out_detail(vz_work *w, setup *s)
{
    s->except = vz_map(w->arena);
    VZ_EACH(const vz_job_sight *, first, s->station->targets) {
        const vz_job_point *point = vz_job_find(w->job, first->target);
        if (point && point->detail && !first->backsight)
            g_hash_table_add(s->except, vz_printf(w->arena, "%s", first->target));
    }
    if (!has_two_ties(w, s))
        s->except = NULL;
}

/* The angle between two sights to known points that is nearest to a right one. */
static void check_angles(vz_work *w, const vz_job_station *station, vz_orientation o)
{
    g_autoptr(GPtrArray) directions = g_ptr_array_new();
    vz_real best = NULL;
    VZ_EACH(vz_job_sight *, first, station->targets) {
        if (!g_hash_table_contains(o.used, first))
            continue;
        vz_real dir = vz_take_sight(w, station, first).dir;
        VZ_EACH(struct vz_node *, other, directions) {
            best = vz_wider(best, vz_acute(vz_sub(dir, other)));
        }
        g_ptr_array_add(directions, dir);
    }
    if (best)
        vz_at_least(w, "station_angle", "Best acute angle between two sights",
                    vz_as(VZ_ANGLE, best), vz_limit_for(w, VZ_LIMIT_STATION_ANGLE));
}

/* A distant point without a distance still fixes the rotation best. */
static void add_directions(vz_work *w, setup *s)
{
    const vz_job_station *station = s->station;
    vz_fitting *f = &s->fitting;
    const vz_xy origin = {vz_int(w, 0), vz_int(w, 0)};
    const vz_xy *known = vz_fitting_known(w, f);
    const vz_helmert first_fit = vz_helmert_of(f->local, known, f->count, f->scaled);
    if (!first_fit.scale)
        return;
    VZ_EACH(vz_job_sight *, first, station->targets) {
        if (!vz_orients(w, station, first, s->except) || ties(w, s, first))
            continue;
        const vz_site site = vz_site_named(w, first->target, first->where);
        const vz_sight sight = vz_take_sight(w, station, first);
        if (!vz_ready(w))
            return;
        vz_real length = vz_length_between(vz_helmert_point(&first_fit, origin), site.at);
        length = f->scaled ? vz_div(length, first_fit.scale) : length;
        vz_fitting_add(f, site, vz_polar_point(origin, sight.dir, length));
        vz_note(w, "%s has no measured distance; it is taken from a first fit without that point.",
                site.name);
    }
}

static void add_ties(vz_work *w, setup *s)
{
    const vz_xy origin = {vz_int(w, 0), vz_int(w, 0)};
    VZ_EACH(vz_job_sight *, first, s->station->targets)
        if (vz_orients(w, s->station, first, s->except)) {
            vz_take_sight(w, s->station, first);
            g_hash_table_add(s->used, first);
        }
    VZ_EACH(vz_job_sight *, first, s->station->targets) {
        if (!ties(w, s, first))
            continue;
        const vz_site site = vz_site_named(w, first->target, first->where);
        const vz_sight sight = vz_take_sight(w, s->station, first);
        const vz_measure distance = vz_take_sight_distance(w, s->station, first->target);
        if (!vz_ready(w))
            return;
        vz_fitting_add(&s->fitting, site, vz_polar_point(origin, sight.dir, distance.value));
        s->distances[s->measured++] = distance;
    }
}

/* Over the points with a distance; or NULL. */
static vz_real mean_height(vz_work *w, const setup *s)
{
    vz_real sum = vz_int(w, 0);
    long count = 0;
    for (size_t i = 0; i < s->measured; i++) {
        const vz_site *site = &s->fitting.sites[i];
        const vz_sight sight = vz_take_sight_to(w, s->station, site->name);
        if (site->h && sight.elevation) {
            sum = vz_add(
                sum, vz_sub(site->h, vz_height_difference(w, s->station, sight, s->distances[i])));
            count++;
        }
    }
    return count > 0 ? vz_over(sum, count) : NULL;
}

static vz_real tested_height(vz_work *w, const setup *s, vz_xy at, bool explained)
{
    vz_levelling l = {
        {s->station->name, at, NULL}, s->station, s->except, s->prefix, .is_new = true,
        .explained = explained};
    for (size_t i = 0; i < s->fitting.count; i++) {
        const vz_site site = s->fitting.sites[i];
        vz_level_sight(w, &l, s->station, vz_take_sight_to(w, s->station, site.name), site,
                       i < s->measured ? s->distances[i] : (vz_measure){0}, false);
    }
    return vz_settle_height(w, &l);
}

/* Whether a check of the fit or of the orientation has failed, from this one on. */
static bool misfits(const vz_work *w, guint first)
{
    for (guint i = first; i < w->sheet->checks->len; i++) {
        const vz_check *check = &g_array_index(w->sheet->checks, vz_check, i);
        if (!check->passed &&
            (g_str_equal(check->name, "residual") || g_str_has_prefix(check->name, "orientation")))
            return true;
    }
    return false;
}

static void solve(vz_work *w, setup *s)
{
    const char *name = s->station->name;
    const bool as_before = vz_predates(w->job, "0.3.0");
    const guint checks = w->sheet->checks->len;
    add_ties(w, s);
    if (!vz_ready(w))
        return;
    vz_real mean = mean_height(w, s);
    vz_formula(w, "Local system of the station", "u = s sin ψ,  w = s cos ψ");
    if (mean)
        vz_formula(w, "Height, as the mean over the points",
                   w->settings->radius ? "H = H_P + l − i − s tan v − (1 − k) s² / (2 R)"
                                       : "H = H_P + l − i − s tan v");
    add_directions(w, s);
    if (!vz_ready(w) || !vz_fitting_solve(w, &s->fitting))
        return;

    vz_ellipse ellipse;
    vz_fix fix = vz_fitted(w, &s->fitting, (vz_xy){vz_int(w, 0), vz_int(w, 0)}, &ellipse);
    const vz_xy at = {fix.y.exact, fix.x.exact};
    fix.h = vz_as(VZ_LENGTH, as_before ? mean : tested_height(w, s, at, misfits(w, checks)));
    vz_deliver_setup(w, s->station, s->prefix, fix);
    if (fix.accuracy)
        vz_sketch_ellipse(w, at, &ellipse);
    vz_sketch_point(w, name, at, VZ_MARK_NEW);
    vz_real longest = s->distances[0].value;
    for (size_t i = 1; i < s->measured; i++)
        if (vz_approximate(s->distances[i].value) > vz_approximate(longest))
            longest = s->distances[i].value;
    vz_check_dilution(w, vz_shift_per_radian(at), longest);
    w->quiet = true;
    vz_site printed = {name, vz_printed_point(w, at), NULL};
    if (vz_carries(w))
        printed.at =
            (vz_xy){vz_with_errors_of(printed.at.y, at.y), vz_with_errors_of(printed.at.x, at.x)};
    const vz_orientation o = vz_orient_in_plan(w, s->station, printed, s->except, s->prefix);
    if (o.value)
        check_angles(w, s->station, o);
    if (!as_before && vz_ready(w) && misfits(w, checks)) {
        vz_blame_backsights(w, s->station, printed, s->used,
                            s->fitting.scaled ? VZ_FREE_SIMILAR : VZ_FREE_CONGRUENT);
        s->station->setup->blamed = true;
    }
    w->quiet = false;
}

static void compute(vz_work *w)
{
    if (vz_word_is(vz_option(w->statement, "model"), "adjusted")) {
        vz_adjust_station(w);
        return;
    }
    const char *name = vz_name(w, 0);
    const bool as_before = vz_predates(w->job, "0.3.0");
    const GPtrArray *sets = vz_setups_to_solve(w, name, solvable);
    const bool borrows = as_before || sets->len == 0;
    if (borrows)
        sets = vz_setups_to_solve(w, name, solvable_with_any_distances);
    if (sets->len == 0)
        vz_missing(
            w, name, NULL,
            "station %s needs a direction and a distance to each of two known points; add them, "
            "or use 'resect'",
            name);
    vz_promise(w, name);
    for (guint i = 0; i < sets->len && vz_ready(w); i++) {
        vz_job_station *station = sets->pdata[i];
        const guint room = station->targets->len;
        g_autoptr(GHashTable) used = g_hash_table_new(NULL, NULL);
        setup s = {.station = station,
                   .prefix = vz_begin_setup(w, sets, i),
                   .used = used,
                   .borrows = borrows,
                   .fitting = vz_fitting_new(
                       w, room, vz_word_is(vz_option(w->statement, "model"), "similarity")),
                   .distances = vz_alloc(w->arena, room * sizeof(vz_measure))};
        s.fitting.prefix = s.prefix;
        s.fitting.sighted = true;
        if (!as_before && station != vz_job_stations(w->job, name)->pdata[0])
            leave_out_detail(w, &s);
        solve(w, &s);
    }
}

const vz_method vz_free_method = {"free STATION [model=congruent|similarity|adjusted]",
                                  N_("Free station"),
                                  N_("No other transformation of its kind has a smaller sum of "
                                     "squared residuals on the common points."),
                                  compute};
