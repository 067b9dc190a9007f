/* The ends, angles and legs of a traverse. */
#include "method/traverse/problem.h"

#include <string.h>

static const vz_job_station *orienting(const vz_work *w, const problem *p, size_t at,
                                       size_t towards)
{
    const GPtrArray *all = vz_job_stations(w->job, vz_name(w, at));
    for (guint i = all ? all->len : 0; i-- > 0;)
        if (vz_aims_at(all->pdata[i], vz_name(w, towards)) &&
            vz_can_orient(w, all->pdata[i], p->names))
            return all->pdata[i];
    return NULL;
}

static void take_ends(vz_work *w, problem *p)
{
    const char *end = vz_name(w, p->legs);
    const vz_job_point *known = vz_job_find(w->job, end);
    p->closed = strcmp(vz_name(w, 0), end) == 0 && p->legs > 2;
    vz_need_distinct(w, 0, p->legs - p->closed);
    p->start = vz_take_point(w, 0, NULL);
    /* From an inaccessible point, a provisional end is to be determined, not tied to. */
    const vz_job_station *from = vz_find_station(w, p->start.name, vz_name(w, 1), NULL);
    const bool provisional =
        known && known->state == VZ_POINT_PROVISIONAL && from && from->backsight;
    if (p->closed)
        p->end = p->start;
    else if (known && !provisional)
        p->end = vz_take_point(w, p->legs, NULL);
    for (size_t i = 0; i <= p->legs; i++) {
        /* The two ends may orient each other, unless they are neighbours. */
        if (p->legs == 1 || (i > 0 && i < p->legs) || p->closed || !p->end.at.y)
            g_hash_table_add(p->names, vz_printf(w->arena, "%s", vz_name(w, i)));
        if (i > 0)
            vz_promise(w, vz_name(w, i));
    }
    p->first = orienting(w, p, 0, 1);
    p->last = p->end.at.y ? orienting(w, p, p->legs, p->legs - 1) : NULL;
    if (vz_ready(w) && !p->first && !p->last && (p->closed || !p->end.at.y) &&
        vz_need_station(w, p->start.name, vz_name(w, 1), NULL))
        vz_missing(w, p->start.name, NULL,
                   "nothing orients this traverse: station %s has no sight to a known point; add "
                   "one, or orientation=",
                   p->start.name);
}

vz_real vz_traverse_zero(vz_work *w, vz_orientation o)
{
    return o.backsight.target ? o.backsight.dir : vz_int(w, 0);
}

bool vz_take_traverse(vz_work *w, problem *p)
{
    take_ends(w, p);
    vz_traverse_line *lines = p->lines;
    for (size_t i = 1; i < p->legs; i++)
        lines[i].angle = vz_take_angle(w, vz_name(w, i), vz_name(w, i - 1), vz_name(w, i + 1));
    vz_real ahead = p->first ? vz_take_sight_to(w, p->first, vz_name(w, 1)).dir : NULL;
    vz_real behind = p->last ? vz_take_sight_to(w, p->last, vz_name(w, p->legs - 1)).dir : NULL;
    p->measures = vz_alloc(w->arena, (p->legs + 1) * sizeof *p->measures);
    for (size_t i = 0; i < p->legs; i++) {
        p->measures[i] = vz_take_distance(w, NULL, vz_name(w, i), vz_name(w, i + 1));
        lines[i].distance = p->measures[i].value;
    }
    if (vz_ready(w) && p->first)
        p->at_start = vz_orient(w, p->first, p->start, p->names, "start.");
    if (vz_ready(w) && p->last)
        p->at_end =
            p->last == p->first ? p->at_start : vz_orient(w, p->last, p->end, p->names, "end.");
    if (!vz_ready(w) || (!p->first && !p->last && !vz_need_apart(w, p->start, p->end)))
        return false;
    lines[0].angle =
        p->first ? vz_wrap(vz_sub(ahead, vz_traverse_zero(w, p->at_start))) : vz_int(w, 0);
    lines[p->legs].angle = p->last ? vz_wrap(vz_sub(vz_traverse_zero(w, p->at_end), behind)) : NULL;
    p->length = lines[0].distance;
    for (size_t i = 1; i < p->legs; i++)
        p->length = vz_add(p->length, lines[i].distance);
    return true;
}
