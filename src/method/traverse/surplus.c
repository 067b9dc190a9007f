/* Tests of the angles and bearings that a traverse has beyond those it is computed from. */
#include "method/traverse/links.h"
#include "method/traverse/problem.h"

static bool is_taken(const vz_work *w, const vz_job_station *station, const char *target)
{
    return g_hash_table_contains(w->taken, vz_job_sight_to(station, target, VZ_EDGE_NONE));
}

/* Holds the angle in use against the same angle in the station's other set-ups. */
static void compare_set_ups(vz_work *w, const problem *p, const char *at, const char *from,
                            const char *to, vz_real angle)
{
    VZ_EACH(const vz_job_station *, station, vz_job_stations(w->job, at)) {
        if (!vz_aims_at(station, from) || !vz_aims_at(station, to) ||
            vz_stands_elsewhere(p, station) ||
            (is_taken(w, station, from) && is_taken(w, station, to)))
            continue;
        vz_real again = vz_take_linked_angle(w, &(vz_link){station, to, NULL}, from);
        vz_at_most(
            w, "repeat_angle",
            vz_say(w, "Angle at %s in the set of line %d, less that used", at, station->where.line),
            vz_as(VZ_ANGLE, vz_wrap_signed(vz_sub(again, angle))),
            vz_limit_for(w, VZ_LIMIT_REPEAT_ANGLE));
    }
}

static void check_repeated_angles(vz_work *w, const problem *p)
{
    const vz_traverse_line *lines = p->lines;
    const size_t n = p->legs;
    for (size_t i = 1; i < n; i++)
        if (p->corners[i].turns)
            compare_set_ups(w, p, vz_name(w, i), vz_name(w, i - 1), vz_name(w, i + 1),
                            lines[i].angle);
    if (p->closed && p->first && p->last)
        compare_set_ups(w, p, p->start.name, vz_name(w, n - 1), vz_name(w, 1),
                        vz_add(vz_add(lines[0].angle, lines[n].angle),
                               vz_sub(vz_backsight_bearing(w, p->at_start),
                                      vz_backsight_bearing(w, p->at_end))));
    if (p->first && p->at_start.backsight.target)
        compare_set_ups(w, p, p->start.name, p->at_start.backsight.target, vz_name(w, 1),
                        lines[0].angle);
    if (p->last && p->at_end.backsight.target)
        compare_set_ups(w, p, p->end.name, vz_name(w, n - 1), p->at_end.backsight.target,
                        lines[n].angle);
}

static vz_real unadjusted_bearing(const problem *p, size_t i)
{
    const vz_traverse_line *l = &p->lines[i];
    return l->angle_correction
               ? vz_sub(l->bearing, vz_times(l->angle_correction, (long)(i + 1 - p->skipped)))
               : l->bearing;
}

/* Where the route returns to a point, the angle between the first and last legs closes the loop. */
static void check_loop(vz_work *w, const problem *p, size_t from, size_t to)
{
    const char *at = vz_name(w, to);
    const char *back = vz_name(w, to - 1);
    /* On the way back along its own legs the route encloses nothing new. */
    if (p->corners[to - 1].before == from + 1)
        return;
    const vz_link *link = vz_find_link(w, at, vz_name(w, from + 1), (vz_link_goal){back, p->names});
    if (!link)
        return;
    vz_real carried =
        vz_add(vz_plus(unadjusted_bearing(p, to - 1), -180), vz_take_linked_angle(w, link, back));
    vz_real f = vz_wrap_signed(vz_sub(unadjusted_bearing(p, from), carried));
    vz_at_most(w, "f_angle", vz_say(w, "Angular misclosure of the loop from %s", at),
               vz_as(VZ_ANGLE, f),
               vz_limit_at(w, VZ_LIMIT_F_ANGLE, vz_int(w, (long)(to - from)),
                           vz_misclosure_deviation(w, f, NULL)));
}

static void check_bearing(vz_work *w, size_t at, size_t towards, vz_real computed, bool in_use)
{
    const GPtrArray *all = vz_job_stations(w->job, vz_name(w, at));
    const char *target = vz_name(w, towards);
    for (guint i = all ? all->len : 0; i-- > 0;) {
        const vz_job_station *station = all->pdata[i];
        if (!station->orientation || !vz_aims_at(station, target))
            continue;
        vz_real stated =
            vz_add(vz_of(w, station->orientation), vz_take_sight_to(w, station, target).dir);
        if (!in_use)
            vz_at_most(w, "orientation",
                       vz_say(w, "Bearing %s – %s, computed less stated", station->name, target),
                       vz_as(VZ_ANGLE, vz_wrap_signed(vz_sub(computed, stated))),
                       vz_limit_for(w, VZ_LIMIT_ORIENTATION));
        in_use = false;
    }
}

static bool states_bearing(vz_work *w, size_t at, size_t towards)
{
    const GPtrArray *all = vz_job_stations(w->job, vz_name(w, at));
    for (guint i = 0; all && i < all->len; i++)
        if (((const vz_job_station *)all->pdata[i])->orientation &&
            vz_aims_at(all->pdata[i], vz_name(w, towards)))
            return true;
    return false;
}

static void check_stated_bearings(vz_work *w, const problem *p, const chain *c)
{
    for (size_t i = c->from; i < c->to; i++) {
        const bool orients = c->oriented == BY_BEARING && c->leg == i;
        const bool by_start = i == 0 && p->first;
        const bool by_end = i + 1 == p->legs && p->last;
        vz_real bearing = p->lines[i].bearing;
        check_bearing(w, i, i + 1, bearing, by_start ? p->first->orientation != NULL : orients);
        check_bearing(w, i + 1, i, vz_plus(bearing, 180),
                      by_end ? p->last->orientation != NULL
                             : orients && !states_bearing(w, i, i + 1));
    }
}

void vz_check_surplus_angles(vz_work *w, const problem *p)
{
    for (size_t i = 1; i <= p->legs; i++) {
        const size_t before = p->corners[i].before;
        if (before < i && !(before == 0 && i == p->legs && p->first && p->last))
            check_loop(w, p, before, i);
    }
    check_repeated_angles(w, p);
    for (size_t i = 0; i < p->chain_count; i++)
        check_stated_bearings(w, p, &p->chains[i]);
}
