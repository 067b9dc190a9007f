#include "survey/centring.h"

#include "survey/carry.h"

#include <string.h>

/* The readings from one point to another, while they wait for the length of their sight. */
typedef struct {
    const char *from, *to;
    GPtrArray *nearnesses;
} waiting;

/* Its address is the key in w->taken of the map of those, by their ends. */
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
// NOLINTNEXTLINE(misc-no-recursion): each call goes to an earlier round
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

static const vz_job_point *placed(const vz_work *w, const char *name)
{
    const vz_job_point *point = vz_job_find(w->job, name);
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

/* One over the length of a sight, as first measured or from coordinates; or NULL. */
static vz_real nearness_of(vz_work *w, const char *from, const char *to)
{
    const GPtrArray *all = vz_job_distances(w->job, from, to);
    const vz_job_distance *d = all ? all->pdata[0] : NULL;
    if (d && d->value)
        return reciprocal(w, d->elevation
                                 ? vz_mul(vz_of(w, d->value), vz_cos(vz_of(w, d->elevation)))
                                 : vz_of(w, d->value));
    const vz_job_point *a = placed(w, from);
    const vz_job_point *b = placed(w, to);
    return a && b ? reciprocal(w, vz_length_between(position_of(w, a), position_of(w, b))) : NULL;
}

static char *ends_of(vz_work *w, const char *from, const char *to)
{
    return vz_printf(w->arena, "%s\n%s", from, to);
}

static vz_real nearness_to_come(vz_work *w, const char *from, const char *to)
{
    GHashTable *all = g_hash_table_lookup(w->taken, &waiting_key);
    if (!all) {
        all = vz_map(w->arena);
        g_hash_table_insert(w->taken, &waiting_key, all);
    }
    char *ends = ends_of(w, from, to);
    waiting *sight = g_hash_table_lookup(all, ends);
    if (!sight) {
        sight = VZ_NEW(w->arena, waiting);
        *sight = (waiting){from, to, vz_list(w->arena)};
        g_hash_table_insert(all, ends, sight);
    }
    vz_real nearness = vz_unsettled(w->calc, vz_say(w, "the centring at %s", from));
    g_ptr_array_add(sight->nearnesses, nearness);
    return nearness;
}

/* A study's draws need the length before they can find it, and take that of the job as measured. */
static void keep_for_draws(vz_work *w, const waiting *sight, vz_real nearness)
{
    if (!w->run->observer || w->run->observer->noise)
        return;
    if (!w->job->nearnesses)
        w->job->nearnesses = vz_map(w->arena);
    double *kept = VZ_NEW(w->arena, double);
    *kept = vz_approximate(nearness);
    g_hash_table_insert(w->job->nearnesses, ends_of(w, sight->from, sight->to), kept);
}

static vz_real kept_for_draws(vz_work *w, const char *from, const char *to)
{
    const double *kept =
        w->job->nearnesses ? g_hash_table_lookup(w->job->nearnesses, ends_of(w, from, to)) : NULL;
    return vz_double(w->calc, kept ? *kept : 0);
}

static void settle(vz_work *w, const waiting *sight, vz_real length)
{
    vz_real nearness =
        length ? reciprocal(w, vz_printed(w, vz_as(VZ_LENGTH, length))) : vz_int(w, 0);
    VZ_EACH(struct vz_node *, factor, sight->nearnesses) {
        vz_settle(factor, nearness);
    }
    keep_for_draws(w, sight, nearness);
}

void vz_sight_is_long(vz_work *w, const char *from, const char *to, vz_real length)
{
    GHashTable *all = g_hash_table_lookup(w->taken, &waiting_key);
    const char *ends = all ? ends_of(w, from, to) : NULL;
    const waiting *sight = all ? g_hash_table_lookup(all, ends) : NULL;
    if (sight) {
        settle(w, sight, length);
        g_hash_table_remove(all, ends);
    }
}

void vz_locate(vz_work *w, const char *name, vz_xy at)
{
    GHashTable *all = g_hash_table_lookup(w->taken, &waiting_key);
    if (!all || placed(w, name))
        return;
    GHashTableIter each;
    void *value = NULL;
    for (g_hash_table_iter_init(&each, all); g_hash_table_iter_next(&each, NULL, &value);) {
        const waiting *sight = value;
        const bool outgoing = strcmp(sight->from, name) == 0;
        const vz_job_point *other = placed(w, outgoing ? sight->to : sight->from);
        if (other && (outgoing || strcmp(sight->to, name) == 0)) {
            settle(w, sight, vz_length_between(position_of(w, other), at));
            g_hash_table_iter_remove(&each);
        }
    }
}

/* `offset` is the instrument's, on the axes of its circle. Without a direction only x counts. The
 * nearness is multiplied in last, since it may still change. */
static vz_real effect(vz_work *w, const vz_job_sight *sight, vz_reading_kind kind, vz_xy offset,
                      vz_real direction, vz_real nearness)
{
    vz_real cosine = NULL;
    vz_real sine = vz_sin_cos(direction ? direction : vz_int(w, 0), &cosine);
    vz_real across = NULL;
    if (kind == VZ_READ_DIRECTION) {
        across = vz_sub(vz_mul(offset.x, sine), vz_mul(offset.y, cosine));
    } else {
        vz_real towards = vz_add(vz_mul(offset.y, sine), vz_mul(offset.x, cosine));
        if (kind == VZ_READ_DISTANCE)
            return vz_neg(towards);
        across = vz_mul(towards, vz_over(vz_sin(vz_times(vz_of(w, sight->elevation), 2)), 2));
    }
    return vz_mul(vz_mul(across, vz_rho(w->calc)), nearness);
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
    vz_real nearness = angle ? nearness_of(w, station->name, sight->target) : NULL;
    if (w->run->observer) {
        const vz_xy drawn = vz_point_as_read(w, (vz_xy){vz_int(w, 0), vz_int(w, 0)}, sigma,
                                             direction ? station->where : first->where);
        vz_real found = nearness ? nearness : kept_for_draws(w, station->name, sight->target);
        value = vz_moved(w, value, vz_approximate(effect(w, sight, kind, drawn, direction, found)));
    }
    if (angle && !nearness)
        nearness = nearness_to_come(w, station->name, sight->target);
    if (!vz_carries(w)) {
        w->sheet->inherits = true;
        return value;
    }
    const vz_xy offset = {
        vz_error_source(sigma, &station->sights),
        vz_error_source(sigma, direction ? (const void *)&station->targets : &first->target)};
    return vz_add(value, effect(w, sight, kind, offset, direction, nearness));
}
