#include "survey/centring.h"

#include "survey/carry.h"

#include <string.h>

/* A sight that waits for its length. */
typedef struct {
    const char *new_end;
    const vz_job_point *known_end;
    vz_real nearness;
} waiting;

/* Its address is the key of the waiting sights in w->taken. */
static char waiting_key;

const vz_settings *vz_settings_of_setup(const vz_job_station *station)
{
    return station->sights->len > 0 ? ((const vz_job_sight *)station->sights->pdata[0])->settings
                                    : NULL;
}

/* The next reading with one, in that round unless it is -1. */
static const vz_job_sight *with_direction(const vz_job_sight *s, int round)
{
    while (s && (!s->dir || (round >= 0 && s->round != round)))
        s = s->again;
    return s;
}

static vz_real in_first_face(vz_work *w, const vz_job_sight *s)
{
    return vz_plus(vz_of(w, s->dir), s->second_face ? -180 : 0);
}

/* The first direction read to the target, on the circle of the first round; or NULL. */
static vz_real direction_of(vz_work *w, const vz_job_station *station, const vz_job_sight *first)
{
    const vz_job_sight *own = with_direction(first, -1);
    if (!own || own->round == 0)
        return own ? in_first_face(w, own) : NULL;
    VZ_EACH(const vz_job_sight *, target, station->targets) {
        const vz_job_sight *before = with_direction(target, -1);
        if (!before || before->round >= own->round)
            continue;
        const vz_job_sight *now = with_direction(target, own->round);
        if (now)
            return vz_add(vz_sub(in_first_face(w, own), in_first_face(w, now)),
                          direction_of(w, station, target));
    }
    return in_first_face(w, own);
}

static const vz_job_point *placed(GHashTable *points, const char *name)
{
    const vz_job_point *point = points ? g_hash_table_lookup(points, name) : NULL;
    return point && point->y && point->x ? point : NULL;
}

static vz_xy position_of(vz_work *w, const vz_job_point *point)
{
    return (vz_xy){vz_of(w, point->y), vz_of(w, point->x)};
}

static vz_real reciprocal(vz_work *w, vz_real length)
{
    return vz_sign(length) > 0 ? vz_div(vz_int(w, 1), length) : vz_int(w, 0);
}

/* One over the length of a sight, as first measured or from these points; or NULL. */
static vz_real nearness_of(vz_work *w, GHashTable *points, const char *from, const char *to)
{
    const GPtrArray *all = vz_job_distances(w->job, from, to);
    const vz_job_distance *d = all ? all->pdata[0] : NULL;
    if (d && d->value)
        return reciprocal(w, d->elevation
                                 ? vz_mul(vz_of(w, d->value), vz_cos(vz_of(w, d->elevation)))
                                 : vz_of(w, d->value));
    const vz_job_point *a = placed(points, from);
    const vz_job_point *b = placed(points, to);
    return a && b ? reciprocal(w, vz_length_between(position_of(w, a), position_of(w, b))) : NULL;
}

static vz_real nearness_to_come(vz_work *w, const char *from, const char *to)
{
    const vz_job_point *start = placed(w->job->points, from);
    const waiting sight = {start ? to : from, start ? start : placed(w->job->points, to),
                           vz_unsettled(w->calc, vz_say(w, "the centring at %s", from))};
    GArray *all = g_hash_table_lookup(w->taken, &waiting_key);
    if (!all) {
        all = vz_array(w->arena, sizeof sight);
        g_hash_table_insert(w->taken, &waiting_key, all);
    }
    g_array_append_val(all, sight);
    return sight.nearness;
}

void vz_locate(vz_work *w, const char *name, vz_xy at)
{
    GArray *all = g_hash_table_lookup(w->taken, &waiting_key);
    for (guint i = all ? all->len : 0; i-- > 0;) {
        const waiting sight = g_array_index(all, waiting, i);
        if (!sight.known_end || strcmp(sight.new_end, name) != 0)
            continue;
        vz_settle(sight.nearness, reciprocal(w, vz_length_between(position_of(w, sight.known_end),
                                                                  vz_printed_point(w, at))));
        g_array_remove_index_fast(all, i);
    }
}

/* `offset` is the instrument's, on the axes of its circle. Without a direction only x counts. */
static vz_real effect(vz_work *w, const vz_job_sight *sight, vz_reading_kind kind, vz_xy offset,
                      vz_real direction, vz_real nearness)
{
    vz_real cosine = NULL;
    vz_real sine = vz_sin_cos(direction ? direction : vz_int(w, 0), &cosine);
    vz_real lever = nearness ? vz_mul(vz_rho(w->calc), nearness) : NULL;
    if (kind == VZ_READ_DIRECTION)
        return vz_mul(vz_sub(vz_mul(offset.x, sine), vz_mul(offset.y, cosine)), lever);
    vz_real towards = vz_add(vz_mul(offset.y, sine), vz_mul(offset.x, cosine));
    if (kind == VZ_READ_DISTANCE)
        return vz_neg(towards);
    return vz_mul(towards,
                  vz_mul(vz_over(vz_sin(vz_times(vz_of(w, sight->elevation), 2)), 2), lever));
}

vz_real vz_centred(vz_work *w, const vz_job_station *station, const vz_job_sight *sight,
                   vz_real value, vz_reading_kind kind)
{
    const vz_settings *own = vz_settings_of_setup(station);
    vz_exact typed = own && own->sigma_centring ? own->sigma_centring : w->settings->sigma_centring;
    if (!own || !sight || !typed || mpq_sgn(typed) == 0)
        return value;
    vz_real sigma = vz_of(w, typed);
    const vz_job_sight *first = vz_job_sight_to(station, sight->target, sight->edge);
    vz_real direction = direction_of(w, station, first);
    const bool angle = kind != VZ_READ_DISTANCE;
    vz_real nearness = angle ? nearness_of(w, w->job->points, station->name, sight->target) : NULL;
    if (w->run->observer) {
        const vz_xy drawn = vz_point_as_read(w, (vz_xy){vz_int(w, 0), vz_int(w, 0)}, sigma,
                                             direction ? station->where : first->where);
        vz_real found = nearness || !angle ? nearness
                                           : nearness_of(w, w->job->points_as_measured,
                                                         station->name, sight->target);
        if (found || !angle)
            value =
                vz_moved(w, value, vz_approximate(effect(w, sight, kind, drawn, direction, found)));
    }
    if (!vz_carries(w))
        return value;
    if (angle && !nearness)
        nearness = nearness_to_come(w, station->name, sight->target);
    const vz_xy offset = {
        vz_error_source(sigma, &station->sights),
        vz_error_source(sigma, direction ? (const void *)&station->targets : &first->target)};
    return vz_add(value, effect(w, sight, kind, offset, direction, nearness));
}
