#include "method/area/projection.h"

#include "method/area/measure.h"
#include "reference/mercator.h"
#include "write/table.h"

#include <string.h>

/* PL-2000, in metres. The millions of Y are the zone; the other bounds lie well around Poland. */
enum {
    ZONE = 1000000,
    FIRST_ZONE = 5,
    LAST_ZONE = 8,
    WIDEST = 200000,
    SOUTH = 5300000,
    NORTH = 6300000
};

bool vz_corrects_areas(const vz_work *w)
{
    return strcmp(w->job->system->keyword, "pl-2000") == 0 && !vz_predates(w->job, "0.3.0");
}

static bool within(vz_work *w, vz_real value, long low, long high)
{
    return vz_compare(value, vz_int(w, low)) >= 0 && vz_compare(value, vz_int(w, high)) <= 0;
}

static vz_real scale_at(vz_work *w, vz_xy at)
{
    vz_real zone = vz_floor(vz_over(at.y, ZONE));
    vz_real east = vz_plus(vz_sub(at.y, vz_times(zone, ZONE)), -ZONE / 2);
    if (!within(w, zone, FIRST_ZONE, LAST_ZONE) || !within(w, east, -WIDEST, WIDEST) ||
        !within(w, at.x, SOUTH, NORTH))
        return NULL;
    return vz_mercator_scale((vz_xy){east, at.x}, vz_ratio(w->calc, 999923, 1000000));
}

vz_real vz_scale_at(vz_work *w, const vz_land *land)
{
    return scale_at(w, vz_printed_point(w, vz_land_centroid(w, land)));
}

vz_real vz_put_scale_at(vz_work *w, const vz_land *land)
{
    static const vz_column columns[] = {VZ_AXES, {N_("Scale"), "k", VZ_RATIO}, VZ_END};
    const vz_xy at = vz_printed_point(w, vz_land_centroid(w, land));
    vz_real scale = scale_at(w, at);
    if (!scale)
        return NULL;
    vz_open_table(w, "Scale of the grid at the centroid", columns);
    vz_put_given_point(w, at);
    vz_record(w, "grid_scale", vz_put(w, vz_as(VZ_RATIO, scale)));
    return scale;
}
