/* Finds the observations at and towards an eccentric point. */
#include "method/centre/problem.h"
#include "survey/centring.h"

static bool is_far(const problem *p, const char *name)
{
    return !same(p->e.eccentric, name) && !same(p->e.mark, name) && !same(p->e.base[0], name) &&
           !same(p->e.base[1], name);
}

static void take_distance(vz_work *w, const problem *p, triangle *t)
{
    const char *ends[] = {p->e.eccentric, p->e.mark};
    for (size_t i = 0; i < 2; i++)
        if (vz_job_distances(w->job, ends[i], t->name)) {
            t->distance = vz_take_distance(w, i == 0 ? "s′" : "s", ends[i], t->name).value;
            t->from_mark = i == 1;
            t->measured = true;
            return;
        }
    for (size_t i = 2; i-- > 0;)
        if (vz_job_find(w->job, ends[i]) && vz_job_find(w->job, t->name)) {
            const vz_site from = vz_site_named(w, ends[i], w->statement->keyword.where);
            const vz_site to = vz_site_named(w, t->name, w->statement->keyword.where);
            if (from.at.y && to.at.y && vz_need_apart(w, from, to))
                t->distance = vz_length_between(from.at, to.at);
            t->from_mark = i == 1;
            return;
        }
    vz_missing(w, t->name, p->e.mark,
               "the distance to %s is not known; add 'distance %s %s VALUE' or 'distance %s %s "
               "VALUE', or give the coordinates of %s and %s",
               t->name, p->e.mark, t->name, p->e.eccentric, t->name, p->e.mark, t->name);
}

/* The direction of the mark on the circle of a station at the eccentric point, or NULL. */
static vz_real direction_of_mark(vz_work *w, const problem *p, const vz_job_station *station)
{
    if (vz_aims_at(station, p->e.mark))
        return vz_take_sight_to(w, station, p->e.mark).dir;
    for (size_t i = 0; i < 2; i++)
        if (p->e.to_mark[i] && vz_aims_at(station, p->e.base[i]))
            return vz_add(vz_take_sight_to(w, station, p->e.base[i]).dir, p->e.to_mark[i]);
    VZ_EACH(const triangle *, t, p->triangles)
        if (t->station == station && t->at_mark && t->roots.count == 1)
            return vz_sub(vz_take_sight_to(w, station, t->name).dir, vz_centring_angle(t, 0));
    return NULL;
}

static bool has_angle_at_mark(const vz_work *w, const problem *p, const triangle *t)
{
    return !(t->station && vz_aims_at(t->station, p->e.mark)) &&
           vz_find_station(w, p->e.mark, t->name, p->e.eccentric);
}

static void take_triangle(vz_work *w, const problem *p, triangle *t)
{
    vz_real mark = t->station && !t->at_mark ? direction_of_mark(w, p, t->station) : NULL;
    if (t->at_mark)
        t->angle = vz_take_angle(w, p->e.mark, t->name, p->e.eccentric);
    else if (mark)
        t->angle = vz_wrap(vz_sub(vz_take_sight_to(w, t->station, t->name).dir, mark));
    else
        vz_missing(w, p->e.eccentric, t->name,
                   "station %s has no sight to %s, so the centring angle for %s is not known; "
                   "sight %s and %s from %s, or %s and %s from %s",
                   p->e.eccentric, t->station ? p->e.mark : t->name, t->name, p->e.mark, t->name,
                   p->e.eccentric, t->name, p->e.eccentric, p->e.mark);
    if (t->angle && t->distance && vz_ready(w))
        vz_solve_centring(w, p, t);
}

/* station is NULL where any station at the eccentric point will do. */
static triangle *triangle_for(vz_work *w, problem *p, const char *name, vz_job_station *station)
{
    VZ_EACH(triangle *, t, p->triangles)
        if (same(t->name, name) && (!station || t->station == station))
            return t;
    triangle *t = VZ_NEW(w->arena, triangle);
    *t = (triangle){.name = name,
                    .station = station ? station : vz_find_station(w, p->e.eccentric, name, NULL)};
    t->at_mark = has_angle_at_mark(w, p, t);
    g_ptr_array_add(p->triangles, t);
    return t;
}

static void add_movable(vz_work *w, problem *p, vz_job_station *station, vz_job_sight *first,
                        bool towards)
{
    if (!first || first->edge || first->moved || !vz_aims_at(station, first->target))
        return;
    movable *m = VZ_NEW(w->arena, movable);
    *m = (movable){station, first, vz_take_sight(w, station, first),
                   towards ? triangle_for(w, p, station->name, NULL)
                           : triangle_for(w, p, first->target, station),
                   towards};
    g_ptr_array_add(p->sights, m);
}

static void gather(vz_work *w, problem *p)
{
    VZ_EACH(vz_job_station *, station, w->job->stations) {
        if (!same(station->name, p->e.eccentric))
            continue;
        if (vz_aims_at(station, p->e.mark))
            vz_take_sight_to(w, station, p->e.mark);
        VZ_EACH(vz_job_sight *, first, station->targets)
            if (is_far(p, first->target))
                add_movable(w, p, station, first, false);
    }
    VZ_EACH(vz_job_station *, station, w->job->stations)
        if (is_far(p, station->name))
            add_movable(w, p, station, vz_job_sight_to(station, p->e.eccentric, VZ_EDGE_NONE),
                        true);
    /* A distance alone is reduced too, if the mark gives its angle. */
    VZ_EACH(const vz_job_station *, station, w->job->stations)
        VZ_EACH(const vz_job_sight *, first, station->targets)
            if (same(station->name, p->e.mark) && is_far(p, first->target) &&
                vz_aims_at(station, p->e.eccentric) && vz_aims_at(station, first->target) &&
                vz_job_distances(w->job, p->e.eccentric, first->target))
                triangle_for(w, p, first->target, NULL);
    if (p->triangles->len == 0)
        vz_missing(w, p->e.eccentric, NULL,
                   "no direction is observed at or towards %s, so there is nothing to reduce; put "
                   "its sights above this line",
                   p->e.eccentric);
}

bool vz_take_centring(vz_work *w, problem *p)
{
    vz_need_distinct(w, 0, 1);
    if (vz_ready(w))
        p->e = vz_find_eccentricity(w, vz_name(w, 0), vz_name(w, 1));
    if (!vz_ready(w))
        return false;
    gather(w, p);
    VZ_EACH(triangle *, t, p->triangles)
        take_distance(w, p, t);
    /* An angle at the mark comes first, since it can orient the other sights. */
    for (int at_mark = 1; at_mark >= 0; at_mark--)
        VZ_EACH(triangle *, t, p->triangles)
            if (t->at_mark == at_mark)
                take_triangle(w, p, t);
    VZ_EACH(const triangle *, t, p->triangles)
        if (t->roots.count > 0) {
            vz_real eccentric = vz_centring_distance(t, 0, false).exact;
            vz_sight_is_long(w, p->e.eccentric, t->name, eccentric);
            vz_sight_is_long(w, t->name, p->e.eccentric, eccentric);
            vz_sight_is_long(w, p->e.mark, t->name, vz_centring_distance(t, 0, true).exact);
        }
    for (size_t i = 0; i < 2; i++)
        if (p->e.to_base[i])
            vz_sight_is_long(w, p->e.eccentric, p->e.base[i], p->e.to_base[i]);
    vz_sight_is_long(w, p->e.eccentric, p->e.mark, p->e.e);
    vz_sight_is_long(w, p->e.mark, p->e.eccentric, p->e.e);
    return vz_ready(w);
}
