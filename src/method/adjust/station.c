#include "method/adjust/station.h"

#include "method/adjust/gathering.h"
#include "survey/setups.h"
#include "write/check.h"

#include <math.h>

static bool solvable(const vz_work *w, vz_job_station *station)
{
    size_t count = 0;
    VZ_EACH(const vz_job_sight *, first, station->targets)
        count += !first->edge && vz_known(w, first->target);
    return count >= 2;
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
    const GPtrArray *sets = vz_setups_to_solve(w, name, solvable);
    if (sets->len == 0)
        vz_missing(w, name, NULL,
                   "station %s needs sights to two known points at least; add them above this line",
                   name);
    vz_promise(w, name);
    for (guint i = 0; i < sets->len && vz_ready(w); i++)
        solve(w, sets->pdata[i], vz_begin_setup(w, sets, i));
}
