/* The angles and the stated bearings of a traverse, and which of them orient its legs. */
#include "method/traverse/links.h"
#include "method/traverse/problem.h"

static vz_real angle_at(vz_work *w, const problem *p, size_t i)
{
    const char *at = vz_name(w, i);
    const char *from = vz_name(w, i - 1);
    const char *to = vz_name(w, i + 1);
    if (vz_find_station(w, at, from, to))
        return vz_take_angle(w, at, from, to);
    const vz_link *link = vz_find_link(w, at, to, (vz_link_goal){from, p->names});
    return link ? vz_take_linked_angle(w, link, from) : NULL;
}

/* By the latest set-up with orientation=; NULL if there is none. */
static vz_real stated_bearing(vz_work *w, size_t at, size_t towards)
{
    const GPtrArray *all = vz_job_stations(w->job, vz_name(w, at));
    for (guint i = all ? all->len : 0; i-- > 0;) {
        const vz_job_station *station = all->pdata[i];
        if (station->orientation && vz_aims_at(station, vz_name(w, towards)))
            return vz_wrap(vz_add(vz_of(w, station->orientation),
                                  vz_take_sight_to(w, station, vz_name(w, towards)).dir));
    }
    return NULL;
}

/* Looking ahead or, failing that, back. The sights of an oriented end are its angle's. */
static vz_real bearing_of_leg(vz_work *w, const problem *p, size_t i)
{
    vz_real ahead = i > 0 || !p->first ? stated_bearing(w, i, i + 1) : NULL;
    if (ahead || (i + 1 == p->legs && p->last))
        return ahead;
    vz_real back = stated_bearing(w, i + 1, i);
    return back ? vz_wrap(vz_plus(back, 180)) : NULL;
}

static chain chain_between(const problem *p, size_t from, size_t to)
{
    const bool whole = from == 0 && to == p->legs;
    chain c = {from, to, BY_NOTHING, from};
    while (c.leg < to && !p->corners[c.leg].stated)
        c.leg++;
    const bool by_end = to == p->legs && p->last;
    if (from == 0 && p->first)
        c.oriented = BY_START;
    else if (whole && !by_end && p->end.at.y && !p->closed)
        c.oriented = BY_CHORD;
    else if (c.leg < to && !(whole && by_end))
        c.oriented = BY_BEARING;
    else if (by_end)
        c.oriented = BY_END;
    return c;
}

static bool by_a_bearing(const problem *p, const chain *c)
{
    return c->oriented == BY_BEARING || (c->oriented == BY_START && p->first->orientation) ||
           (c->oriented == BY_END && p->last->orientation);
}

static void refuse_gap(vz_work *w, size_t i, bool among_bearings)
{
    const char *at = vz_name(w, i);
    const char *from = vz_name(w, i - 1);
    if (among_bearings && !vz_find_station(w, at, from, NULL) &&
        vz_find_station(w, at, vz_name(w, i + 1), NULL))
        vz_missing(w, at, from,
                   "station %s has no sight to %s; add 'sight %s dir=...' under it, or "
                   "orientation=0 if its directions are bearings",
                   at, from, from);
    else
        vz_need_station(w, at, from, vz_name(w, i + 1));
}

/* An angle may be missing only beside a stated bearing. Elsewhere it has been forgotten. */
static void need_orientations(vz_work *w, const problem *p)
{
    for (const chain *c = p->chains + 1; c < p->chains + p->chain_count; c++) {
        const bool among_bearings = by_a_bearing(p, c - 1) || by_a_bearing(p, c);
        if (!among_bearings || c->oriented == BY_NOTHING ||
            (c->oriented == BY_END && c[-1].oriented == BY_NOTHING))
            refuse_gap(w, c->from, among_bearings);
    }
    if (vz_ready(w) && p->chains->oriented == BY_NOTHING &&
        vz_need_station(w, p->start.name, vz_name(w, 1), NULL))
        vz_missing(w, p->start.name, NULL,
                   "nothing orients this traverse: station %s has no sight to a known point; add "
                   "one, or orientation=",
                   p->start.name);
}

void vz_take_chains(vz_work *w, problem *p)
{
    for (size_t i = 1; i < p->legs; i++) {
        vz_real angle = angle_at(w, p, i);
        p->corners[i].turns = angle != NULL;
        p->lines[i].angle = angle ? angle : vz_int(w, 0);
    }
    for (size_t i = 0; i < p->legs && !vz_predates(w->job, "0.3.0"); i++)
        p->corners[i].stated = bearing_of_leg(w, p, i);
    p->chains = vz_alloc(w->arena, p->legs * sizeof *p->chains);
    for (size_t from = 0, to = 1; to <= p->legs; to++)
        if (!p->corners[to].turns) {
            p->chains[p->chain_count++] = chain_between(p, from, to);
            from = to;
        }
    need_orientations(w, p);
}
