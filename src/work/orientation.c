#include "work/orientation.h"

#include "solver/inverse.h"
#include "solver/station.h"
#include "work/check.h"
#include "work/distances.h"
#include "work/sketch.h"
#include "work/table.h"

#include <math.h>

typedef struct {
    vz_site site;
    vz_sight sight;
    vz_leg leg;
    vz_real single; /* the orientation by this sight alone */
    vz_real weight;
    vz_real measured; /* the distance, or NULL */
} backsight;

static bool orients(const vz_work *w, const vz_job_station *station, const vz_job_sight *sight,
                    GHashTable *except)
{
    const vz_job_point *point = vz_job_find(w->job, sight->target);
    return !sight->edge && !sight->moved && vz_aims_at(station, sight->target) &&
           (vz_known(w, sight->target) || (point && point->state == VZ_POINT_REFUSED)) &&
           !(except && g_hash_table_contains(except, sight->target));
}

bool vz_can_orient(const vz_work *w, const vz_job_station *station, GHashTable *except)
{
    VZ_EACH(const vz_job_sight *, sight, station->targets)
        if (orients(w, station, sight, except))
            return true;
    return station->orientation != NULL;
}

static GArray *take_backsights(vz_work *w, const vz_job_station *station, vz_site at,
                               GHashTable *except)
{
    GArray *all = vz_array(w->arena, sizeof(backsight));
    VZ_EACH(vz_job_sight *, first, station->targets) {
        if (!orients(w, station, first, except))
            continue;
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
            b->measured = vz_take_distance(w, NULL, at.name, b->site.name).value;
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
                           vz_real orientation, bool tested)
{
    static const vz_column columns[] = {{"Target", NULL, VZ_WORDS},
                                        {"Direction", NULL, VZ_ANGLE},
                                        {"Bearing", "σ", VZ_ANGLE},
                                        {"Orientation", NULL, VZ_ANGLE},
                                        {"Residual", NULL, VZ_ANGLE},
                                        {NULL, "", VZ_WORDS},
                                        {"Distance", "s", VZ_LENGTH},
                                        {"Less measured", NULL, VZ_LENGTH},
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
        vz_put(w, vz_as(VZ_BEARING, b->leg.bearing));
        vz_put(w, vz_as(VZ_BEARING, b->single));
        vz_record_of(w, vz_printf(w->arena, "%s-%s", at.name, b->site.name), "residual",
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
    if (tested)
        vz_at_most(w, "orientation",
                   vz_say(w, "Largest residual at %s, to %s", at.name, worst->site.name),
                   vz_as(VZ_ANGLE, residual_of(worst, orientation)),
                   vz_limit_for(w, VZ_LIMIT_ORIENTATION));
}

vz_orientation vz_orient(vz_work *w, const vz_job_station *station, vz_site at, GHashTable *except,
                         const char *prefix)
{
    /* The other sights of an inaccessible point go to the points that it determined. */
    const bool fixed = station->orientation != NULL;
    const GArray *taken = station->backsight ? NULL : take_backsights(w, station, at, except);
    const size_t count = taken ? taken->len : 0;
    const backsight *all = count > 0 ? &g_array_index(taken, backsight, 0) : NULL;
    if (!vz_ready(w) || (!fixed && !all))
        return (vz_orientation){0};
    vz_orientation o = {0};
    if (fixed) {
        o.value = vz_wrap(vz_of(w, station->orientation));
        o.solved = vz_degrees(o.value);
        if (station->backsight)
            o.backsight = vz_take_sight_to(w, station, station->backsight);
    } else {
        o = (vz_orientation){mean_of(w, all, count), solve(w, at, all, count), all->sight};
    }
    if (count > 0)
        put_backsights(w, at, all, count, o.value, fixed || count > 1);
    vz_steps(w, count > 0 ? NULL : vz_say(w, "Orientation at %s", at.name));
    w->table->headless = true;
    const char *mean = w->settings->weigh_by_distance ? "o = Σ s (σ − direction) / Σ s"
                                                      : "o = Σ (σ − direction) / n";
    vz_record(w, vz_printf(w->arena, "%sorientation", prefix),
              fixed ? vz_step(w, "Orientation, fixed", "o", vz_given(VZ_BEARING, o.value))
                    : vz_step(w, "Orientation", mean, vz_both(VZ_BEARING, o.value, o.solved)));
    vz_step(w, "Its standard deviation", "m_o", vz_as(VZ_ANGLE, vz_deviation(o.value)));
    return o;
}
