#include "survey/sights.h"

#include "survey/noise.h"
#include "write/check.h"
#include "write/table.h"

/* The readings of one circle to one target. */
typedef struct {
    vz_real first, sum, least, most; /* all but the first are counted from it */
    long count;
} readings;

const char *vz_edge_name(vz_work *w, vz_edge edge)
{
    if (edge == VZ_EDGE_NONE)
        return NULL;
    return edge == VZ_EDGE_LEFT ? vz_say(w, "left") : vz_say(w, "right");
}

bool vz_aims_at(const vz_job_station *station, const char *target)
{
    for (const vz_job_sight *s = vz_job_sight_to(station, target, VZ_EDGE_NONE); s; s = s->again)
        if (s->dir || s->refused)
            return true;
    return false;
}

vz_job_station *vz_find_station(const vz_work *w, const char *name, const char *a, const char *b)
{
    const GPtrArray *all = vz_job_stations(w->job, name);
    for (guint i = all ? all->len : 0; i-- > 0;)
        if (vz_aims_at(all->pdata[i], a) && (!b || vz_aims_at(all->pdata[i], b)))
            return all->pdata[i];
    return NULL;
}

static void report_missing(vz_work *w, const char *name, const char *a, const char *b)
{
    const char *targets[] = {a, b};
    bool named = false;
    for (size_t i = 0; i < 2; i++)
        if (targets[i] && !vz_find_station(w, name, targets[i], NULL)) {
            vz_missing(w, name, targets[i],
                       "station %s has no sight to %s; add 'sight %s dir=...' under 'station %s', "
                       "above this line",
                       name, targets[i], targets[i], name);
            named = true;
        }
    if (!named)
        vz_missing(w, name, a,
                   "station %s sights %s and %s, but not in one set, so their directions have no "
                   "common zero; put both under one 'station %s'",
                   name, a, b, name);
}

vz_job_station *vz_need_station(vz_work *w, const char *name, const char *a, const char *b)
{
    vz_job_station *station = vz_find_station(w, name, a, b);
    if (!station) {
        report_missing(w, name, a, b);
        return NULL;
    }
    VZ_EACH(vz_job_station *, other, vz_job_stations(w->job, name))
        if (other != station && b && vz_aims_at(other, a) && vz_aims_at(other, b) &&
            g_hash_table_add(w->taken, other))
            vz_warning(w->job->messages, w->statement->keyword.where,
                       "station %s was opened more than once, and the set at line %d is used, not "
                       "that at line %d; to average readings, put them under one 'station'",
                       name, station->where.line, other->where.line);
    return station;
}

static void add_reading(vz_work *w, readings *r, vz_real value)
{
    if (r->count++ == 0) {
        vz_real zero = vz_int(w, 0);
        *r = (readings){vz_rational(w->calc, vz_as_rational(value)), zero, zero, zero, 1};
    }
    vz_real offset = vz_wrap_signed(vz_sub(value, r->first));
    r->sum = vz_add(r->sum, offset);
    r->least = vz_compare(offset, r->least) < 0 ? offset : r->least;
    r->most = vz_compare(offset, r->most) > 0 ? offset : r->most;
}

static vz_real mean_of(vz_work *w, const readings *r, const char *text, const char *station,
                       const char *target)
{
    if (r->count > 1)
        vz_at_most(w, "repeat_angle",
                   vz_printf(w->arena, "%s %s – %s", vz_phrase(w, text), station, target),
                   vz_as(VZ_ANGLE, vz_sub(r->most, r->least)),
                   vz_limit_for(w, VZ_LIMIT_REPEAT_ANGLE));
    return r->count > 0 ? vz_add(r->first, vz_over(r->sum, r->count)) : NULL;
}

/* Without a zenith angle to tell the face, a reading half a turn from the first is the second. */
static vz_real first_face(vz_work *w, const vz_job_sight *s, const readings *before)
{
    vz_real dir = vz_of(w, s->dir);
    const bool opposite =
        !s->z && before->count > 0 &&
        vz_compare(vz_abs(vz_wrap_signed(vz_sub(dir, before->first))), vz_int(w, 90)) > 0;
    return s->second_face || opposite ? vz_plus(dir, -180) : dir;
}

static void put_sight(vz_work *w, const vz_job_station *station, const vz_job_sight *first,
                      vz_sight sight, long count)
{
    static const vz_column columns[] = {{N_("Station"), NULL, VZ_WORDS},
                                        {N_("Target"), NULL, VZ_WORDS},
                                        {N_("Edge"), NULL, VZ_WORDS},
                                        {N_("Direction"), NULL, VZ_ANGLE},
                                        {N_("Elevation"), "v", VZ_ANGLE},
                                        {N_("Instrument"), "i", VZ_LENGTH},
                                        {N_("Target"), "l", VZ_LENGTH},
                                        {N_("Mean of"), NULL, VZ_COUNT},
                                        VZ_END};
    vz_open_table(w, "Measured sights", columns);
    vz_put_text(w, station->name);
    vz_put_text(w, sight.target);
    vz_put_text(w, vz_edge_name(w, first->edge));
    vz_put(w, vz_given(VZ_BEARING, sight.dir));
    vz_echo(w, 1, sight.typed);
    vz_put(w, vz_given(VZ_ANGLE, sight.elevation));
    vz_echo(w, 1, first->v && !first->again);
    vz_put(w, vz_given(VZ_LENGTH, sight.elevation ? vz_of(w, station->hi) : NULL));
    vz_put(w, vz_given(VZ_LENGTH, sight.elevation && first->ht ? sight.ht : NULL));
    vz_echo(w, 2, first->settings != NULL);
    w->table->listing = true;
    vz_put(w, vz_as(VZ_COUNT, count > 1 ? vz_int(w, count) : NULL));
}

static vz_sight reduce(vz_work *w, const vz_job_station *station, vz_job_sight *first)
{
    readings horizontal = {0};
    readings vertical = {0};
    vz_sight sight = {.target = first->target,
                      .ht = vz_int(w, 0),
                      .first = first,
                      .typed = first->settings && !first->again && !first->second_face};
    for (const vz_job_sight *s = first; s; s = s->again) {
        w->refused = w->refused || s->refused;
        if (s->dir || s->refused)
            add_reading(w, &horizontal,
                        vz_observe_angle(w, station, s,
                                         s->dir ? first_face(w, s, &horizontal) : vz_int(w, 0),
                                         VZ_READ_DIRECTION));
        if (!s->elevation)
            continue;
        vz_real ht = vz_target_height(w, s);
        sight.ht = vertical.count == 0 || (sight.ht && vz_compare(ht, sight.ht) == 0) ? ht : NULL;
        add_reading(w, &vertical,
                    vz_observe_angle(w, station, s, vz_of(w, s->elevation), VZ_READ_ELEVATION));
    }
    sight.dir =
        mean_of(w, &horizontal, N_("Spread of the directions"), station->name, sight.target);
    sight.dir = sight.dir ? vz_wrap(sight.dir) : NULL;
    if (sight.ht)
        sight.elevation =
            mean_of(w, &vertical, N_("Spread of the vertical angles"), station->name, sight.target);
    if (!w->quiet && (!w->brief || first->again || first->second_face))
        put_sight(w, station, first, sight, MAX(horizontal.count, vertical.count));
    return sight;
}

vz_sight vz_take_sight(vz_work *w, const vz_job_station *station, vz_job_sight *first)
{
    vz_sight *sight = g_hash_table_lookup(w->taken, first);
    if (!sight) {
        sight = VZ_NEW(w->arena, vz_sight);
        *sight = reduce(w, station, first);
        first->dir_used = true;
        g_hash_table_insert(w->taken, first, sight);
    }
    return *sight;
}

vz_sight vz_take_sight_to(vz_work *w, const vz_job_station *station, const char *target)
{
    return vz_take_sight(w, station, vz_job_sight_to(station, target, VZ_EDGE_NONE));
}

bool vz_need_elevation(vz_work *w, const vz_job_station *station, vz_sight sight)
{
    sight.first->elevation_used = true;
    if (sight.elevation || w->refused)
        return sight.elevation != NULL;
    if (sight.ht)
        vz_refuse(w, w->statement->keyword.where,
                  "station %s has no vertical angle to %s; add v= or z= to that sight",
                  station->name, sight.target);
    else
        vz_refuse(w, w->statement->keyword.where,
                  "the vertical angles from %s to %s were read at different target heights; keep "
                  "those of one height",
                  station->name, sight.target);
    return false;
}

vz_real vz_height_difference(vz_work *w, const vz_job_station *station, vz_sight sight,
                             vz_measure distance)
{
    vz_real rise = vz_mul(distance.unscaled, vz_add(vz_tan(sight.elevation),
                                                    vz_mul(vz_curvature(w), distance.unscaled)));
    sight.first->elevation_used = true;
    return vz_sub(vz_add(rise, vz_instrument_height(w, station)), sight.ht);
}

vz_real vz_take_angle(vz_work *w, const char *at, const char *from, const char *to)
{
    const vz_job_station *station = vz_need_station(w, at, from, to);
    if (!station)
        return NULL;
    vz_real first = vz_take_sight_to(w, station, from).dir;
    return vz_wrap(vz_sub(vz_take_sight_to(w, station, to).dir, first));
}

static vz_exact kept_sigma(vz_work *w, vz_real angle)
{
    return vz_kept(w, vz_printed(w, vz_finer(vz_as(VZ_ANGLE, vz_deviation(angle)), 1)));
}

void vz_derive_sight(vz_work *w, vz_job_station *station, vz_sight sight)
{
    vz_job_add_sight(
        w->job, station,
        (vz_job_sight){.target = sight.target,
                       .dir = vz_kept(w, vz_printed(w, vz_as(VZ_BEARING, sight.dir))),
                       .elevation = vz_kept(w, vz_printed(w, vz_as(VZ_ANGLE, sight.elevation))),
                       .ht = vz_kept(w, sight.ht),
                       .where = w->statement->keyword.where,
                       .sigma_dir = kept_sigma(w, sight.dir),
                       .sigma_v = kept_sigma(w, sight.elevation)});
}

vz_job_station *vz_derive_station(vz_work *w, const char *name)
{
    return vz_job_add_station(w->job, name, w->statement->keyword.where);
}
