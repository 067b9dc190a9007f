#include "method/adjust/station.h"

#include "method/adjust/gathering.h"
#include "survey/setups.h"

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
