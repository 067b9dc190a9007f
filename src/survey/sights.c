#include "survey/sights.h"

#include "survey/carry.h"
#include "survey/noise.h"
#include "survey/round_checks.h"
#include "survey/round_form.h"
#include "write/check.h"
#include "write/table.h"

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

/* Without a zenith angle to tell the face, a reading half a turn from the first is the second. */
static vz_real first_face(vz_work *w, const vz_job_sight *s, const vz_readings *before)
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
    vz_put(w, vz_given(VZ_LENGTH, sight.elevation && (first->ht || sight.poles) ? sight.ht : NULL));
    vz_echo(w, 2, first->settings != NULL);
    vz_echo(w, 1, first->settings && !sight.poles);
    w->table->listing = true;
    vz_put(w, vz_as(VZ_COUNT, count > 1 ? vz_int(w, count) : NULL));
}

/* The first sheet to use them gets their form. */
static const vz_rounds *take_rounds(vz_work *w, const vz_job_station *station)
{
    vz_rounds *rounds = g_hash_table_lookup(w->taken, station->sights);
    if (rounds)
        return rounds;
    rounds = vz_solve_rounds(w, station);
    g_hash_table_insert(w->taken, station->sights, rounds);
    if (w->refused)
        return rounds;
    if (!rounds->plan->sheet) {
        rounds->plan->sheet = w->sheet;
        vz_put_rounds(w, rounds);
        vz_check_rounds(w, rounds);
    } else if (!w->quiet && rounds->plan->sheet->section.number) {
        vz_note(w, "The rounds at %s are reduced on sheet %s.", station->name,
                rounds->plan->sheet->section.number);
    }
    return rounds;
}

static bool agree(vz_work *w, vz_real spread, const char *text, const vz_job_station *station,
                  const char *target)
{
    return !spread ||
           vz_at_most(w, "repeat_angle",
                      vz_printf(w->arena, "%s %s – %s", vz_phrase(w, text), station->name, target),
                      vz_as(VZ_ANGLE, spread), vz_limit_for(w, VZ_LIMIT_REPEAT_ANGLE));
}

/* Returns the number of readings. A derived one is on the circle of the reduced rounds already. */
static long take_direction(vz_work *w, const vz_job_station *station, const vz_rounds *rounds,
                           vz_sight *sight)
{
    vz_readings all = {0};
    long count = 0;
    vz_real reduced = rounds ? vz_direction_in_rounds(w, rounds, sight->first) : NULL;
    if (reduced)
        vz_add_reading(w, &all, reduced);
    for (const vz_job_sight *s = sight->first; s; s = s->again) {
        w->refused = w->refused || s->refused;
        count += s->dir || s->refused;
        if ((s->dir || s->refused) && !(reduced && s->settings))
            vz_add_reading(w, &all,
                           vz_observe_angle(w, station, s,
                                            s->dir ? first_face(w, s, &all) : vz_int(w, 0),
                                            VZ_READ_DIRECTION));
    }
    if (all.count > 1 &&
        !agree(w, vz_spread_of(&all), N_("Spread of the directions"), station, sight->target)) {
        sight->discordant = true;
        vz_suspect_turned_circle(w, station, sight->first, sight->first->round);
    }
    sight->dir = all.count > 0 ? vz_wrap(vz_mean_reading(&all)) : NULL;
    return count;
}

static vz_sight reduce(vz_work *w, const vz_job_station *station, vz_job_sight *first)
{
    const vz_rounds *rounds = station->in_rounds ? take_rounds(w, station) : NULL;
    const bool formed_here = rounds && rounds->plan->sheet == w->sheet;
    vz_sight sight = {.target = first->target,
                      .first = first,
                      .typed = first->settings && !first->again && !first->second_face &&
                               !(rounds && rounds->turns[first->round])};
    const long directions = take_direction(w, station, rounds, &sight);
    const vz_vertical vertical = vz_take_vertical(w, station, first);
    sight.elevation = vertical.elevation;
    sight.ht = vertical.ht;
    sight.poles = vertical.poles;
    sight.elevations = vertical.count;
    if (rounds ? !vz_check_in_rounds(w, rounds, first, !formed_here)
               : !agree(w, vertical.spread, N_("Spread of the vertical angles"), station,
                        sight.target))
        sight.discordant = true;
    const bool repeated = first->again || first->second_face;
    const bool shown = formed_here && first->in_form && first->dir &&
                       (!sight.elevation || (first->z && !sight.poles));
    if (!w->quiet && !shown && (!w->brief || (repeated && !rounds)))
        put_sight(w, station, first, sight, MAX(directions, vertical.count));
    return sight;
}

static void use_elevations(vz_sight sight)
{
    for (vz_job_sight *s = sight.first; s; s = s->again)
        s->elevation_used = true;
}

vz_sight vz_take_sight(vz_work *w, const vz_job_station *station, vz_job_sight *first)
{
    vz_sight *sight = g_hash_table_lookup(w->taken, first);
    if (!sight) {
        sight = VZ_NEW(w->arena, vz_sight);
        *sight = reduce(w, station, first);
        if (first->edge)
            use_elevations(*sight);
        for (vz_job_sight *s = first; s; s = s->again)
            s->dir_used = true;
        g_hash_table_insert(w->taken, first, sight);
    }
    return *sight;
}

vz_sight vz_take_for_height(vz_work *w, const vz_job_station *station, vz_job_sight *first)
{
    const vz_sight *taken = g_hash_table_lookup(w->taken, first);
    return taken ? *taken : reduce(w, station, first);
}

vz_sight vz_take_sight_to(vz_work *w, const vz_job_station *station, const char *target)
{
    return vz_take_sight(w, station, vz_job_sight_to(station, target, VZ_EDGE_NONE));
}

bool vz_need_elevation(vz_work *w, const vz_job_station *station, vz_sight sight)
{
    use_elevations(sight);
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
    use_elevations(sight);
    vz_warn_of_missing_ht(w, station, sight.first);
    if (sight.poles)
        return vz_rise_by_poles(w, station, sight.poles, sight.elevations, distance.unscaled);
    return vz_rise_over(w, vz_instrument_height(w, station), sight.elevation, sight.ht,
                        distance.unscaled);
}

void vz_check_pole_heights(vz_work *w, const vz_job_station *station, vz_sight sight,
                           vz_real distance)
{
    vz_warn_of_missing_ht(w, station, sight.first);
    if (sight.poles)
        vz_rise_by_poles(w, station, sight.poles, sight.elevations, distance);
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
    return vz_kept(w, vz_printed(w, vz_finer(vz_as(VZ_ANGLE, vz_own_deviation(angle)), 1)));
}

void vz_derive_sight(vz_work *w, vz_job_station *station, vz_sight sight)
{
    vz_job_add_sight(w->job, station,
                     (vz_job_sight){.target = sight.target,
                                    .dir = vz_hand_on(w, vz_as(VZ_BEARING, sight.dir)),
                                    .elevation = vz_hand_on(w, vz_as(VZ_ANGLE, sight.elevation)),
                                    .ht = vz_hand_on_exact(w, sight.ht),
                                    .where = w->statement->keyword.where,
                                    .sigma_dir = kept_sigma(w, sight.dir),
                                    .sigma_v = kept_sigma(w, sight.elevation)});
}

vz_job_station *vz_derive_station(vz_work *w, const char *name)
{
    return vz_job_add_station(w->job, name, w->statement->keyword.where);
}
