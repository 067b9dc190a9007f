#include "survey/orientation.h"

#include "solver/inverse.h"
#include "solver/station.h"
#include "survey/blunders.h"
#include "survey/distances.h"
#include "survey/heights.h"
#include "survey/setups.h"
#include "write/check.h"
#include "write/sketch.h"
#include "write/table.h"

#include <math.h>

typedef struct {
    vz_site site;
    vz_sight sight;
    vz_leg leg;
    vz_real single;      /* the orientation by this sight alone */
    vz_measure measured; /* without a value if there is none */
} backsight;

bool vz_orients(const vz_work *w, const vz_job_station *station, const vz_job_sight *sight,
                GHashTable *except)
{
    const vz_job_point *point = vz_job_find(w->job, sight->target);
    return !sight->edge && !sight->moved && !sight->detail && vz_aims_at(station, sight->target) &&
           (vz_known(w, sight->target) || (point && point->state == VZ_POINT_REFUSED)) &&
           !(except && g_hash_table_contains(except, sight->target));
}

bool vz_can_orient(const vz_work *w, const vz_job_station *station, GHashTable *except)
{
    VZ_EACH(const vz_job_sight *, sight, station->targets)
        if (vz_orients(w, station, sight, except))
            return true;
    return station->orientation || vz_job_is_preset(station);
}

bool vz_need_orientation(vz_work *w, const vz_job_station *station, size_t index)
{
    if (vz_can_orient(w, station, NULL))
        return true;
    if (w->job->file_refused)
        w->refused = true;
    else
        vz_refuse(w, vz_word_at(w->statement, index)->where,
                  "station %s is not oriented; add a sight to a known point, or orientation=",
                  station->name);
    return false;
}

void vz_check_backsights(vz_work *w, vz_orientation orientation)
{
    if (orientation.backsight.target)
        vz_at_least(w, "orientations", "Number of orientations",
                    vz_as(VZ_COUNT, vz_int(w, g_hash_table_size(orientation.used))),
                    vz_limit_for(w, VZ_LIMIT_ORIENTATIONS));
}

static bool to_detail_point(const vz_work *w, const vz_job_sight *sight)
{
    return vz_job_find(w->job, sight->target)->detail && !sight->backsight;
}

/* A detail point of an earlier station orients only a station that needs it. Otherwise it is
 * determined again. */
static bool needs_detail_points(const vz_work *w, const vz_job_station *station, GHashTable *except)
{
    size_t others = 0;
    VZ_EACH(const vz_job_sight *, sight, station->targets)
        others += vz_orients(w, station, sight, except) && !to_detail_point(w, sight);
    return others < 2 && !station->orientation && !station->preset && !station->position;
}

static GArray *take_backsights(vz_work *w, const vz_job_station *station, vz_site at,
                               GHashTable *except, GHashTable *used)
{
    GArray *all = vz_array(w->arena, sizeof(backsight));
    const bool details = needs_detail_points(w, station, except);
    VZ_EACH(vz_job_sight *, first, station->targets) {
        if (!vz_orients(w, station, first, except) || (!details && to_detail_point(w, first)))
            continue;
        g_hash_table_add(used, first);
        backsight b = {.site = vz_site_named(w, first->target, first->where),
                       .sight = vz_take_sight(w, station, first)};
        if (!b.site.at.y || !vz_need_apart(w, at, b.site))
            continue;
        b.leg = vz_leg_between(at.at, b.site.at);
        b.single = vz_wrap(vz_sub(b.leg.bearing, b.sight.dir));

        g_array_append_val(all, b);
    }
    for (guint i = 0; i < all->len; i++) {
        backsight *b = &g_array_index(all, backsight, i);
        if (vz_has_distance(w, station, b->site.name))
            b->measured = vz_take_sight_distance(w, station, b->site.name);
    }
    return all;
}

static vz_real mean_of(vz_work *w, const backsight *all, size_t count, bool by_distance)
{
    vz_real moment = vz_int(w, 0);
    vz_real weights = moment;
    for (const backsight *b = all; b < all + count; b++) {
        vz_real weight = by_distance ? b->leg.distance : vz_int(w, 1);
        moment = vz_add(moment, vz_mul(weight, vz_wrap_signed(vz_sub(b->single, all->single))));
        weights = vz_add(weights, weight);
    }
    return vz_wrap(vz_add(all->single, vz_div(moment, weights)));
}

static double solve(vz_work *w, vz_site at, const backsight *all, size_t count)
{
    vz_weighted_angle *angles = vz_alloc(w->arena, count * sizeof *angles);
    for (size_t i = 0; i < count; i++) {
        const vz_inverse_result leg = vz_inverse(vz_local(w, at.at), vz_local(w, all[i].site.at));
        angles[i] = (vz_weighted_angle){fmod(leg.bearing - vz_degrees(all[i].sight.dir) + 360, 360),
                                        w->settings->weigh_by_distance ? leg.distance : 1};
    }
    const vz_value_result mean = vz_mean_angle(angles, count);
    vz_check_status(w, mean.status == VZ_OK);
    return mean.value;
}

static vz_real residual_of(const backsight *b, vz_real orientation)
{
    return vz_wrap_signed(vz_sub(orientation, b->single));
}

/* The residual, scaled down by as much as its limit is wider than the usual one. */
static double load_of(vz_work *w, const backsight *b, vz_real orientation, bool by_distance)
{
    const double limit =
        vz_approximate(vz_orientation_limit(w, b->leg.distance, by_distance).value);
    const double usual = vz_approximate(vz_limit_for(w, VZ_LIMIT_ORIENTATION).value);
    return fabs(vz_approximate(residual_of(b, orientation))) * (limit > usual ? usual / limit : 1);
}

static const backsight *worst_of(vz_work *w, const backsight *all, size_t count,
                                 vz_real orientation, bool by_distance)
{
    const backsight *worst = all;
    double most = -1;
    for (const backsight *b = all; b < all + count; b++) {
        const double load = load_of(w, b, orientation, by_distance);
        worst = load > most ? b : worst;
        most = fmax(most, load);
    }
    return worst;
}

/* Whether the checks pass. */
typedef struct {
    bool directions, distances;
} verdicts;

static verdicts put_backsights(vz_work *w, vz_site at, const backsight *all, size_t count,
                               vz_real orientation, bool tested, const char *prefix)
{
    static const vz_column columns[] = {{N_("Target"), NULL, VZ_WORDS},
                                        {N_("Direction"), "ψ", VZ_ANGLE},
                                        {N_("Bearing"), "σ", VZ_ANGLE},
                                        {N_("Orientation"), NULL, VZ_ANGLE},
                                        {N_("Residual"), NULL, VZ_ANGLE},
                                        {NULL, "", VZ_WORDS},
                                        {N_("Distance"), "s", VZ_LENGTH},
                                        {N_("Less measured"), NULL, VZ_LENGTH},
                                        VZ_END};

    verdicts passed = {true, true};
    if (count == 0)
        return passed;
    const bool by_distance = w->settings->weigh_by_distance;
    const backsight *worst = worst_of(w, all, count, orientation, by_distance);
    vz_open_table(w, vz_say(w, "Orientation at %s", at.name), columns);
    for (const backsight *b = all; b < all + count; b++) {
        const vz_value excess =
            vz_as(VZ_LENGTH, b->measured.value ? vz_sub(b->leg.distance, b->measured.value) : NULL);
        vz_put_text(w, b->site.name);
        vz_put(w, vz_given(VZ_BEARING, b->sight.dir));
        vz_echo(w, 1, b->sight.typed);
        vz_put(w, vz_as(VZ_BEARING, b->leg.bearing));
        vz_put(w, vz_as(VZ_BEARING, b->single));
        vz_record_of(w, vz_printf(w->arena, "%s%s-%s", prefix, at.name, b->site.name), "residual",
                     vz_put(w, vz_as(VZ_ANGLE, tested ? residual_of(b, orientation) : NULL)));
        vz_put_strong(w, b == worst && count > 2 ? "*" : NULL);
        vz_put(w, vz_as(VZ_LENGTH, b->leg.distance));
        vz_put(w, excess);
        if (excess.exact)
            passed.distances &= vz_at_most(
                w, "orientation_distance",
                vz_say(w, "Distance %s – %s, computed less measured", at.name, b->site.name),
                excess, vz_limit_at(w, VZ_LIMIT_ORIENTATION_DISTANCE, b->leg.distance, NULL));
        vz_sketch_sight(w, at.at, b->site);
    }
    if (tested && worst)
        passed.directions = vz_at_most(
            w, "orientation", vz_say(w, "Largest residual at %s, to %s", at.name, worst->site.name),
            vz_as(VZ_ANGLE, residual_of(worst, orientation)),
            vz_orientation_limit(w, worst->leg.distance, by_distance));
    return passed;
}

/* Weights by distance are the remedy, unless the shortest sight would then fail its limit. Returns
 * whether they would pass, and only by the room that a very short sight gets. */
static bool weigh_otherwise(vz_work *w, vz_orientation *o, const backsight *all, size_t count)
{
    if (count < 2 || w->settings->weigh_by_distance)
        return false;
    o->other = mean_of(w, all, count, true);
    const backsight *shortest = all;
    for (const backsight *b = all; b < all + count; b++)
        if (vz_approximate(b->leg.distance) < vz_approximate(shortest->leg.distance))
            shortest = b;
    const double limit = vz_approximate(vz_limit_for(w, VZ_LIMIT_ORIENTATION).value);
    const bool would_pass =
        load_of(w, worst_of(w, all, count, o->other, true), o->other, true) <= limit;
    o->remedy = would_pass ? vz_say(w,
                                    "The short sight to %s weighs as much as the long ones. Put "
                                    "'weights distance' above the computation.",
                                    shortest->site.name)
                           : vz_say(w,
                                    "The short sight to %s weighs as much as the long ones. Add "
                                    "use=detail to it, so that it does not orient.",
                                    shortest->site.name);
    return would_pass && load_of(w, shortest, o->other, false) > limit;
}

void vz_check_weights(vz_work *w, const vz_orientation *o, const char *point, vz_real shift)
{
    if (o->other &&
        !vz_at_most(w, "weights", vz_say(w, "Shift of %s by the choice of weights", point),
                    vz_as(VZ_LENGTH, shift), vz_limit_for(w, VZ_LIMIT_WEIGHTS)))
        vz_blame(w, "%s", o->remedy);
}

static vz_real height_of(vz_work *w, vz_levelling l, const backsight *all, size_t count)
{
    for (size_t i = 0; i < count; i++)
        vz_level_sight(w, &l, l.station, all[i].sight, all[i].site, all[i].measured, false);
    return vz_settle_height(w, &l);
}

static void put_orientation(vz_work *w, vz_orientation o, const char *caption, bool fixed,
                            const char *prefix)
{
    vz_steps(w, caption);
    w->table->headless = true;
    const char *mean =
        w->settings->weigh_by_distance ? "o = Σ s (σ − ψ) / Σ s" : "o = Σ (σ − ψ) / n";
    vz_record(w, vz_printf(w->arena, "%sorientation", prefix),
              fixed ? vz_step(w, "Orientation, fixed", "o", vz_given(VZ_BEARING, o.value))
                    : vz_step(w, "Orientation", mean, vz_both(VZ_BEARING, o.value, o.solved)));
    vz_step(w, "Its standard deviation", "m_o", vz_as_sigma(VZ_ANGLE, vz_deviation(o.value)));
}

/* Says why the backsights fail. What the weights do to new points is then beside the point. */
static void explain(vz_work *w, const vz_job_station *station, vz_site at, vz_orientation *o,
                    bool too_short)
{
    o->other = NULL;
    if (too_short)
        vz_blame(w, "%s", o->remedy);
    else if (!(station->setup && station->setup->blamed))
        vz_blame_backsights(w, station, at, o->used,
                            vz_is_placed(station) ? VZ_FREE_CONGRUENT : VZ_ON_KNOWN_POINT);
}

static vz_real take_fixed(vz_work *w, const vz_job_station *station)
{
    if (station->orientation)
        return vz_wrap(vz_of(w, station->orientation));
    if (station->preset) {
        vz_note(w, "The station sights no known point, so it keeps the orientation that the "
                   "instrument was given.");
        return vz_wrap(vz_of(w, station->preset));
    }
    vz_note(w, "The instrument was set up on coordinates and sights no known point, so its "
               "directions are taken as bearings.");
    return vz_int(w, 0);
}

static vz_orientation orient(vz_work *w, const vz_job_station *station, vz_site at,
                             GHashTable *except, const char *prefix, bool in_plan)
{
    /* The other sights of an inaccessible point go to the points that it determined. */
    GHashTable *used =
        vz_own(w->arena, g_hash_table_new(NULL, NULL), (GDestroyNotify)g_hash_table_unref);
    const GArray *taken = station->backsight ? NULL : take_backsights(w, station, at, except, used);
    const size_t count = taken ? taken->len : 0;
    const backsight *all = count > 0 ? &g_array_index(taken, backsight, 0) : NULL;
    const bool fixed = station->orientation || (vz_job_is_preset(station) && count == 0);
    if (!vz_ready(w) || (!fixed && count == 0))
        return (vz_orientation){0};
    vz_orientation o = {.used = used, .height = at.h};
    if (fixed) {
        o.value = take_fixed(w, station);
        o.solved = vz_degrees(o.value);
        if (station->backsight)
            o.backsight = vz_take_sight_to(w, station, station->backsight);
    } else {
        o.value = mean_of(w, all, count, w->settings->weigh_by_distance);
        o.solved = solve(w, at, all, count);
        o.backsight = all->sight;
    }
    const verdicts verdict = put_backsights(w, at, all, count, o.value, fixed || count > 1, prefix);
    const bool passed = verdict.directions && verdict.distances;
    put_orientation(w, o, count > 0 ? NULL : vz_say(w, "Orientation at %s", at.name), fixed,
                    prefix);
    if (in_plan)
        return o;

    const bool too_short = !fixed && weigh_otherwise(w, &o, all, count);
    if (!passed)
        explain(w, station, at, &o, too_short && verdict.distances);
    /* The sheet that placed a set-up has dealt with its heights. */
    if (!vz_is_placed(station) && !station->backsight)
        o.height = height_of(w, (vz_levelling){at, station, except, prefix, .explained = !passed},
                             all, count);
    return o;
}

vz_orientation vz_orient(vz_work *w, const vz_job_station *station, vz_site at, GHashTable *except,
                         const char *prefix)
{
    return orient(w, station, at, except, prefix, vz_predates(w->job, "0.3.0"));
}

vz_orientation vz_orient_in_plan(vz_work *w, const vz_job_station *station, vz_site at,
                                 GHashTable *except, const char *prefix)
{
    return orient(w, station, at, except, prefix, true);
}
