/* The ends and the legs of a traverse. */
#include "method/traverse/links.h"
#include "method/traverse/problem.h"
#include "survey/setups.h"

#include <string.h>

/* A point may be passed again, but not within three legs, which would enclose nothing. */
static void take_route(vz_work *w, problem *p)
{
    g_autoptr(GHashTable) passed = g_hash_table_new(g_str_hash, g_str_equal);
    size_t *visits = vz_alloc(w->arena, (p->legs + 1) * sizeof *visits);
    p->corners = vz_alloc(w->arena, (p->legs + 1) * sizeof *p->corners);
    for (size_t i = 0; i <= p->legs; i++) {
        char *name = vz_printf(w->arena, "%s", vz_name(w, i));
        const corner *earlier = g_hash_table_lookup(passed, name);
        corner *c = &p->corners[i];
        *c = (corner){.label = name, .before = earlier ? (size_t)(earlier - p->corners) : i};
        visits[i] = visits[c->before] + 1;
        if (earlier && !(i == p->legs && p->closed))
            c->label = vz_printf(w->arena, "pass%zu.%s", visits[i], name);
        if (earlier && i - c->before < 3)
            vz_refuse(w, vz_word_at(w->statement, i)->where,
                      "%s is named twice; a traverse may return to a point only round a loop of "
                      "three legs or more",
                      name);
        g_hash_table_insert(passed, name, c);
    }
}

static void take_ends(vz_work *w, problem *p)
{
    const vz_job_point *known = vz_job_find(w->job, vz_name(w, p->legs));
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
}

static const vz_link *orienting(vz_work *w, const problem *p, size_t at, size_t towards)
{
    return vz_find_link(w, vz_name(w, at), vz_name(w, towards), (vz_link_goal){NULL, p->names});
}

vz_real vz_traverse_zero(vz_work *w, vz_orientation o)
{
    return o.backsight.target ? o.backsight.dir : vz_int(w, 0);
}

bool vz_stands_elsewhere(const problem *p, const vz_job_station *station)
{
    if (station == p->first || station == p->last || !vz_is_placed(station))
        return false;
    return (p->first && vz_is_placed(p->first) && strcmp(station->name, p->start.name) == 0) ||
           (p->last && vz_is_placed(p->last) && strcmp(station->name, p->end.name) == 0);
}

/* A free station that was put up several times is tied to as the set-up that saw the traverse. The
 * coordinates that a field book gives a set-up may come from this very traverse, and tie nothing. */
static vz_site site_of(vz_work *w, const vz_job_station *station, vz_site named)
{
    return station && vz_is_placed(station) && !vz_predates(w->job, "0.3.0")
               ? vz_take_setup(w, station, named)
               : named;
}

static bool has_rival(const vz_work *w, const problem *p, const vz_job_station *station,
                      const char *target)
{
    if (!station || vz_predates(w->job, "0.3.0") || !vz_has_own_distance(w, station, target))
        return false;
    VZ_EACH(const vz_job_station *, other, vz_job_stations(w->job, station->name))
        if (vz_stands_elsewhere(p, other) && vz_aims_at(other, target))
            return true;
    return false;
}

static vz_measure take_leg(vz_work *w, const problem *p, size_t i)
{
    const char *from = vz_name(w, i);
    const char *to = vz_name(w, i + 1);
    if (i == 0 && has_rival(w, p, p->first, to))
        return vz_take_sight_distance(w, p->first, to);
    if (i + 1 == p->legs && has_rival(w, p, p->last, from))
        return vz_take_sight_distance(w, p->last, from);
    return vz_take_distance(w, NULL, from, to);
}

static void orient_ends(vz_work *w, problem *p)
{
    p->start = site_of(w, p->first, p->start);
    p->end =
        p->closed && (!p->last || p->last == p->first) ? p->start : site_of(w, p->last, p->end);
    if (vz_ready(w) && p->first)
        p->at_start = vz_orient(w, p->first, p->start, p->names, "start.");
    if (vz_ready(w) && p->last)
        p->at_end =
            p->last == p->first ? p->at_start : vz_orient(w, p->last, p->end, p->names, "end.");
}

bool vz_take_traverse(vz_work *w, problem *p)
{
    p->closed = strcmp(vz_name(w, 0), vz_name(w, p->legs)) == 0 && p->legs > 2;
    take_route(w, p);
    take_ends(w, p);
    const vz_link *first = orienting(w, p, 0, 1);
    const vz_link *last = p->end.at.y ? orienting(w, p, p->legs, p->legs - 1) : NULL;
    p->first = first ? first->station : NULL;
    p->last = last ? last->station : NULL;
    vz_take_chains(w, p);
    vz_real ahead = first ? vz_take_linked(w, first) : NULL;
    vz_real behind = last ? vz_take_linked(w, last) : NULL;
    vz_traverse_line *lines = p->lines;
    p->measures = vz_alloc(w->arena, (p->legs + 1) * sizeof *p->measures);
    for (size_t i = 0; i < p->legs; i++) {
        p->measures[i] = take_leg(w, p, i);
        lines[i].distance = p->measures[i].value;
    }
    orient_ends(w, p);
    if (!vz_ready(w) || (p->chains->oriented == BY_CHORD && !vz_need_apart(w, p->start, p->end)))
        return false;
    /* Among stated bearings, that of the first leg is one like the others. */
    p->corners[0].turns = first && (p->chain_count == 1 || p->at_start.backsight.target);
    p->corners[p->legs].turns = last != NULL;
    lines[0].angle =
        first ? vz_wrap(vz_sub(ahead, vz_traverse_zero(w, p->at_start))) : vz_int(w, 0);
    lines[p->legs].angle = last ? vz_wrap(vz_sub(vz_traverse_zero(w, p->at_end), behind)) : NULL;
    p->length = lines[0].distance;
    for (size_t i = 1; i < p->legs; i++)
        p->length = vz_add(p->length, lines[i].distance);
    return true;
}
