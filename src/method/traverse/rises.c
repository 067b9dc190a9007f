/* The rise of each leg of a traverse, from the vertical angles at its ends. */
#include "method/traverse/profile.h"
#include "solver/heights.h"

/* The set-up's first reading of the target, if any of its readings has a vertical angle. */
static vz_job_sight *vertical_sight(const vz_job_station *station, const char *target)
{
    vz_job_sight *first = vz_job_sight_to(station, target, VZ_EDGE_NONE);
    for (const vz_job_sight *s = first; s && !first->moved; s = s->again)
        if (s->elevation)
            return first;
    return NULL;
}

static bool sighted_at_a_height(vz_work *w, size_t from, size_t to)
{
    const GPtrArray *all = vz_job_stations(w->job, vz_name(w, from));
    for (guint i = 0; all && i < all->len; i++)
        for (const vz_job_sight *s = vertical_sight(all->pdata[i], vz_name(w, to)); s; s = s->again)
            if (s->ht && mpq_sgn(s->ht) != 0)
                return true;
    return false;
}

bool vz_has_low_mark(vz_work *w, const problem *p, size_t i)
{
    const bool end = i == 0 || i == p->legs;
    if (p->closed && end)
        return sighted_at_a_height(w, 1, 0) || sighted_at_a_height(w, p->legs - 1, 0);
    return (i > 0 && sighted_at_a_height(w, i - 1, i)) ||
           (i < p->legs && sighted_at_a_height(w, i + 1, i));
}

static double solved_rise(vz_work *w, const vz_job_station *station, vz_sight sight,
                          vz_measure distance)
{
    const vz_vertical_sight line = {
        vz_approximate(distance.unscaled), vz_approximate(sight.elevation),
        station->hi ? vz_approximate(vz_of(w, station->hi)) : 0, vz_approximate(sight.ht)};
    const vz_value_result rise = vz_rise(line, vz_approximate(vz_curvature(w)));
    vz_check_status(w, rise.status == VZ_OK);
    return rise.value;
}

static vz_real lesser(vz_real a, vz_real b)
{
    return !a || (b && vz_approximate(b) < vz_approximate(a)) ? b : a;
}

static vz_real greater(vz_real a, vz_real b)
{
    return !a || (b && vz_approximate(b) >= vz_approximate(a)) ? b : a;
}

static one_way take_one_way(vz_work *w, const problem *p, slope *slopes, size_t from, size_t to)
{
    const GPtrArray *all = vz_job_stations(w->job, vz_name(w, from));
    const vz_measure distance = p->measures[MIN(from, to)];
    const long sign = from < to ? 1 : -1;
    one_way way = {0};
    long count = 0;
    for (guint i = 0; all && i < all->len; i++) {
        const vz_job_station *station = all->pdata[i];
        vz_job_sight *first = vertical_sight(station, vz_name(w, to));
        if (!first || vz_stands_elsewhere(p, station))
            continue;
        if (!station->hi && vz_has_low_mark(w, p, from)) {
            slopes[from].lacks_hi = true;
            continue;
        }
        const bool dir_used = first->dir_used;
        const vz_sight sight = vz_take_sight(w, station, first);
        first->dir_used = dir_used;
        if (!sight.elevation)
            continue;
        vz_real rise = vz_times(vz_height_difference(w, station, sight, distance), sign);
        /* A sight at several pole heights is reduced by the reference alone. */
        const double solved = sight.poles ? vz_approximate(rise)
                                          : (double)sign * solved_rise(w, station, sight, distance);
        way = (one_way){way.mean ? vz_add(way.mean, rise) : rise, lesser(way.least, rise),
                        greater(way.most, rise), way.solved + solved};
        count++;
    }
    if (count > 1) {
        way.mean = vz_over(way.mean, count);
        way.solved /= (double)count;
    }
    return way;
}

/* Vertical angles alone may serve only to reduce the slope distances. */
static bool heights_are_meant(vz_work *w, const problem *p)
{
    bool meant = p->start.h || p->end.h;
    bool measured = false;
    for (size_t i = 0; i <= p->legs; i++) {
        const GPtrArray *all = vz_job_stations(w->job, vz_name(w, i));
        meant = meant || (vz_known(w, vz_name(w, i)) && vz_job_find(w->job, vz_name(w, i))->h);
        for (guint k = 0; all && k < all->len; k++) {
            const vz_job_station *station = all->pdata[k];
            const bool vertical = (i > 0 && vertical_sight(station, vz_name(w, i - 1))) ||
                                  (i < p->legs && vertical_sight(station, vz_name(w, i + 1)));
            measured = measured || vertical;
            meant = meant || (vertical && station->hi);
        }
    }
    return meant && measured;
}

profile vz_take_rises(vz_work *w, const problem *p)
{
    if (!heights_are_meant(w, p))
        return (profile){0};
    const size_t n = p->legs + 1;
    const profile h = {.lines = vz_alloc(w->arena, n * sizeof *h.lines),
                       .slopes = vz_alloc(w->arena, n * sizeof *h.slopes),
                       .rises = vz_alloc(w->arena, n * sizeof(double)),
                       .heights = vz_alloc(w->arena, n * sizeof(double))};
    for (size_t i = 0; i < p->legs; i++) {
        slope *s = &h.slopes[i];
        s->ahead = take_one_way(w, p, h.slopes, i, i + 1);
        s->back = take_one_way(w, p, h.slopes, i + 1, i);
        vz_real least = lesser(s->ahead.least, s->back.least);
        vz_real most = greater(s->ahead.most, s->back.most);
        s->spread = least == most ? NULL : vz_sub(most, least);
        const bool both = s->ahead.mean && s->back.mean;
        vz_real single = s->ahead.mean ? s->ahead.mean : s->back.mean;
        h.lines[i].rise = both ? vz_over(vz_add(s->ahead.mean, s->back.mean), 2) : single;
        h.lines[i].distance = p->lines[i].distance;
        h.rises[i] = (s->ahead.solved + s->back.solved) / (both ? 2 : 1);
    }
    return h;
}
