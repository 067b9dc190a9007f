#include "method/adjust/station.h"

#include "method/adjust/gather.h"
#include "survey/setups.h"
#include "write/check.h"

#include <math.h>

/* Whether the name is that of a known point other than the first such, which `one` keeps. */
static bool is_second(const vz_work *w, const char **one, const char *name)
{
    if (!name || !vz_known(w, name))
        return false;
    *one = *one ? *one : name;
    return !g_str_equal(*one, name);
}

static bool solvable(const vz_work *w, vz_job_station *station)
{
    const char *one = NULL;
    bool two = false;
    VZ_EACH(const vz_job_sight *, first, station->targets)
        two = two || (!first->edge && is_second(w, &one, first->target));
    /* A set that sees no known point is no set-up to which other observations could belong. */
    if (!one && station->targets->len > 0)
        return false;
    VZ_EACH(const vz_job_distance *, d, w->job->distances)
        two = two || is_second(w, &one, vz_other_end(station, d->from, d->to));
    VZ_EACH(const vz_job_observation *, o, w->job->network.observations)
        two = two || (vz_serves_station(w, station, o) &&
                      (o->back || is_second(w, &one, vz_other_end(station, o->from, o->to))));
    return two;
}

static vz_value coordinate(vz_work *w, const vz_adjustment *n, struct vz_joint **joint, int axis)
{
    return vz_as(VZ_LENGTH, vz_coordinate_with_errors(w, n, joint, 0, axis));
}

typedef struct {
    vz_xy exact;
    double y, x;
} way;

static way way_to(vz_work *w, const vz_adjustment *n, guint point)
{
    const vz_exact *to = vz_point_at(n, point)->given;
    const vz_new_point *from = &n->rows->shown;
    const vz_xy d = {vz_sub(vz_of(w, to[VZ_AXIS_Y]), vz_as_shown(w, from->y)),
                     vz_sub(vz_of(w, to[VZ_AXIS_X]), vz_as_shown(w, from->x))};
    return (way){d, vz_approximate(d.y), vz_approximate(d.x)};
}

/* The angle between the ways to two known points that is nearest to a right one. It is taken from
 * the coordinates, since there need be no directions. */
static void check_angles(vz_work *w, const vz_adjustment *n)
{
    g_autoptr(GArray) ways = g_array_new(FALSE, FALSE, sizeof(way));
    way best[2] = {0};
    double widest = -1;
    for (guint i = 1; i < n->network->points->len; i++) {
        if (!vz_point_at(n, i)->plan || vz_part_of(n, i).use != VZ_USE_STORED)
            continue;
        const way a = way_to(w, n, i);
        for (guint k = 0; k < ways->len; k++) {
            const way b = g_array_index(ways, way, k);
            const double across = fabs(a.y * b.x - a.x * b.y);
            const double sum = across + fabs(a.y * b.y + a.x * b.x);
            if (sum > 0 && across / sum > widest) {
                widest = across / sum;
                best[0] = a;
                best[1] = b;
            }
        }
        g_array_append_val(ways, a);
    }
    if (widest < 0)
        return;
    const vz_xy a = best[0].exact;
    const vz_xy b = best[1].exact;
    vz_real angle = vz_atan2(vz_abs(vz_sub(vz_mul(a.y, b.x), vz_mul(a.x, b.y))),
                             vz_abs(vz_add(vz_mul(a.y, b.y), vz_mul(a.x, b.x))));
    vz_at_least(w, "station_angle", "Best acute angle between two sights", vz_as(VZ_ANGLE, angle),
                vz_limit_for(w, VZ_LIMIT_STATION_ANGLE));
}

static void solve(vz_work *w, vz_job_station *station, const char *prefix)
{
    vz_adjustment *n = vz_gather_network(w, station);
    n->prefix = prefix;
    if (vz_ready(w) && !vz_point_at(n, 0)->plan)
        vz_refuse(w, station->where,
                  "station %s has no two directions and no distance to known points; add them",
                  station->name);
    if (!vz_ready(w) || !vz_write_adjustment(w, n))
        return;
    check_angles(w, n);
    struct vz_joint *joint = NULL;
    vz_fix fix = {.y = coordinate(w, n, &joint, VZ_AXIS_Y), .shown = &n->rows->shown};
    fix.x = coordinate(w, n, &joint, VZ_AXIS_X);
    fix.h = coordinate(w, n, &joint, VZ_AXIS_H);
    vz_deliver_setup(w, station, prefix, fix);
}

void vz_adjust_station(vz_work *w)
{
    const char *name = vz_name(w, 0);
    GPtrArray *sets = vz_setups_to_solve(w, name, solvable);
    vz_job_station *bare = VZ_NEW(w->arena, vz_job_station);
    *bare = (vz_job_station){.name = vz_printf(w->arena, "%s", name),
                             .where = w->statement->keyword.where,
                             .sights = vz_list(w->arena),
                             .targets = vz_list(w->arena)};
    if (sets->len == 0 && solvable(w, bare))
        g_ptr_array_add(sets, bare);
    if (sets->len == 0)
        vz_missing(
            w, name, NULL,
            "station %s needs sights, distances or angles to two known points at least; add them "
            "above this line",
            name);
    vz_promise(w, name);
    for (guint i = 0; i < sets->len && vz_ready(w); i++)
        solve(w, sets->pdata[i], vz_begin_setup(w, sets, i));
}
