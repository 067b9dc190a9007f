/* The heights that a traverse starts from and closes on. */
#include "method/traverse/profile.h"
#include "survey/heights.h"
#include "survey/setups.h"

#include <math.h>

/* Metres: a rise that is out by more is no slip of a pole or of a circle. */
#define FAR_FROM_ZERO 20.0

typedef struct {
    vz_real h;
    bool weak; /* from sights without a distance */
} end_height;

static bool rests_on_a_distance(const vz_work *w, const problem *p, const vz_job_station *station)
{
    VZ_EACH(const vz_job_sight *, sight, station->targets) {
        const vz_job_point *point = vz_job_find(w->job, sight->target);
        if (point && point->h && !g_hash_table_contains(p->names, sight->target) &&
            vz_has_distance(w, station, sight->target))
            for (const vz_job_sight *s = sight; s; s = s->again)
                if (s->elevation)
                    return true;
    }
    return false;
}

static end_height height_of_end(vz_work *w, const problem *p, size_t i)
{
    const vz_site site = i == 0 ? p->start : p->end;
    const vz_job_station *oriented = i == 0 ? p->first : p->last;
    const bool low_mark = vz_has_low_mark(w, p, i);
    vz_real found = i == 0 ? p->at_start.height : p->at_end.height;
    if (oriented && found && (oriented->hi || !low_mark))
        return (end_height){found, found != site.h && !rests_on_a_distance(w, p, oriented)};
    const GPtrArray *all = vz_job_stations(w->job, site.name);
    for (guint k = all && !site.h ? all->len : 0; k-- > 0;) {
        const vz_job_station *station = all->pdata[k];
        if (station == p->first || station == p->last || vz_stands_elsewhere(p, station) ||
            (low_mark && !station->hi))
            continue;
        found = vz_settle_height(w, &(vz_levelling){.at = site,
                                                    .station = station,
                                                    .except = p->names,
                                                    .prefix = i == 0 ? "start." : "end."});
        if (found)
            return (end_height){found, !rests_on_a_distance(w, p, station)};
    }
    return (end_height){site.h, false};
}

void vz_take_end_heights(vz_work *w, problem *p)
{
    const bool one_mark = p->closed && !(p->first && p->last && p->first != p->last &&
                                         vz_is_placed(p->first) && vz_is_placed(p->last));
    end_height start = height_of_end(w, p, 0);
    end_height end = {0};
    if (p->end.at.y && !(one_mark && (start.h || !p->at_end.height)))
        end = height_of_end(w, p, p->legs);
    /* A spire may give the heights, but is no ground for failing them. */
    if (start.h && end.h && (start.weak || end.weak))
        *(end.weak ? &end : &start) = (end_height){0};
    p->start.h = one_mark && !start.h ? end.h : start.h;
    p->end.h = one_mark ? p->start.h : end.h;
}

static bool is_zero(const vz_work *w, vz_site site)
{
    return site.h && vz_job_find(w->job, site.name)->state == VZ_POINT_GIVEN &&
           vz_approximate(site.h) == 0;
}

void vz_pass_over_zero_heights(vz_work *w, problem *p, const profile *h)
{
    const bool start = is_zero(w, p->start);
    const bool end = is_zero(w, p->end);
    if (p->closed || !p->start.h || !p->end.h || !(start || end))
        return;
    const double known = vz_approximate(vz_sub(p->end.h, p->start.h));
    double misclosure = known;
    for (size_t i = 0; i < p->legs; i++)
        misclosure -= h->rises[i];
    const vz_limit limit = vz_limit_at(w, VZ_LIMIT_F_H, p->length, NULL);
    if (start && end ? fabs(misclosure) <= vz_approximate(limit.value)
                     : fmin(fabs(misclosure), fabs(known)) <= FAR_FROM_ZERO)
        return;
    vz_note(w, "A given height of 0 does not fit the sights, and is taken to mean none.");
    p->start.h = start ? NULL : p->start.h;
    p->end.h = end ? NULL : p->end.h;
}
