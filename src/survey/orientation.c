#include "survey/orientation.h"

#include "solver/inverse.h"
#include "solver/station.h"
#include "survey/distances.h"
#include "write/check.h"
#include "write/sketch.h"
#include "write/table.h"

#include <math.h>

typedef struct {
    vz_site site;
    vz_sight sight;
    vz_leg leg;
    vz_real single; /* the orientation by this sight alone */
    vz_real weight;
    vz_real measured; /* the distance, or NULL */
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
    return station->orientation || station->position;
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
    return others < 2 && !station->orientation && !station->position;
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
        b.weight = w->settings->weigh_by_distance ? b.leg.distance : vz_int(w, 1);
        g_array_append_val(all, b);
    }
    for (guint i = 0; i < all->len; i++) {
        backsight *b = &g_array_index(all, backsight, i);
        if (vz_job_distances(w->job, at.name, b->site.name))
            b->measured = vz_take_sight_distance(w, station, b->site.name).value;
    }
    return all;
}

static vz_real mean_of(vz_work *w, const backsight *all, size_t count)
{
    vz_real moment = vz_int(w, 0);
    vz_real weight = moment;
    for (const backsight *b = all; b < all + count; b++) {
        moment = vz_add(moment, vz_mul(b->weight, vz_wrap_signed(vz_sub(b->single, all->single))));
        weight = vz_add(weight, b->weight);
    }
    return vz_wrap(vz_add(all->single, vz_div(moment, weight)));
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

static void put_backsights(vz_work *w, vz_site at, const backsight *all, size_t count,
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
    const backsight *worst = all;
    for (const backsight *b = all; b < all + count; b++)
        if (fabs(vz_approximate(residual_of(b, orientation))) >
            fabs(vz_approximate(residual_of(worst, orientation))))
            worst = b;
    vz_open_table(w, vz_say(w, "Orientation at %s", at.name), columns);
    for (const backsight *b = all; b < all + count; b++) {
        const vz_value excess =
            vz_as(VZ_LENGTH, b->measured ? vz_sub(b->leg.distance, b->measured) : NULL);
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
            vz_at_most(w, "orientation_distance",
                       vz_say(w, "Distance %s – %s, computed less measured", at.name, b->site.name),
                       excess,
                       vz_limit_at(w, VZ_LIMIT_ORIENTATION_DISTANCE, b->leg.distance, NULL));
        vz_sketch_sight(w, at.at, b->site);
    }
    if (tested && worst)
        vz_at_most(w, "orientation",
                   vz_say(w, "Largest residual at %s, to %s", at.name, worst->site.name),
                   vz_as(VZ_ANGLE, residual_of(worst, orientation)),
                   vz_limit_for(w, VZ_LIMIT_ORIENTATION));
}

vz_orientation vz_orient(vz_work *w, const vz_job_station *station, vz_site at, GHashTable *except,
                         const char *prefix)
{
    /* The other sights of an inaccessible point go to the points that it determined. */
    GHashTable *used =
        vz_own(w->arena, g_hash_table_new(NULL, NULL), (GDestroyNotify)g_hash_table_unref);
    const GArray *taken = station->backsight ? NULL : take_backsights(w, station, at, except, used);
    const size_t count = taken ? taken->len : 0;
    const backsight *all = count > 0 ? &g_array_index(taken, backsight, 0) : NULL;
    const bool fixed = station->orientation || (station->position && !all);
    if (!vz_ready(w) || (!fixed && !all))
        return (vz_orientation){0};
    vz_orientation o = {.used = used};
    if (fixed && !station->orientation)
        vz_note(w, "The instrument was set up on coordinates and sights no known point, so its "
                   "directions are taken as bearings.");
    if (fixed) {
        o.value = station->orientation ? vz_wrap(vz_of(w, station->orientation)) : vz_int(w, 0);
        o.solved = vz_degrees(o.value);
        if (station->backsight)
            o.backsight = vz_take_sight_to(w, station, station->backsight);
    } else {
        o = (vz_orientation){mean_of(w, all, count), solve(w, at, all, count), all->sight, used};
    }
    if (count > 0)
        put_backsights(w, at, all, count, o.value, fixed || count > 1, prefix);
    vz_steps(w, count > 0 ? NULL : vz_say(w, "Orientation at %s", at.name));
    w->table->headless = true;
    const char *mean =
        w->settings->weigh_by_distance ? "o = Σ s (σ − ψ) / Σ s" : "o = Σ (σ − ψ) / n";
    vz_record(w, vz_printf(w->arena, "%sorientation", prefix),
              fixed ? vz_step(w, "Orientation, fixed", "o", vz_given(VZ_BEARING, o.value))
                    : vz_step(w, "Orientation", mean, vz_both(VZ_BEARING, o.value, o.solved)));
    vz_step(w, "Its standard deviation", "m_o", vz_as_sigma(VZ_ANGLE, vz_deviation(o.value)));
    return o;
}
