/* Stations and their sights. */
#include "job/job.h"

#include <string.h>

enum {
    MOST_READINGS = 1000
};

vz_job_station *vz_job_add_station(vz_job *job, const char *name, vz_where where)
{
    vz_job_station *station = VZ_NEW(job->arena, vz_job_station);
    *station = (vz_job_station){.name = vz_copy(job->arena, name, strlen(name)),
                                .index = job->stations->len,
                                .where = where,
                                .sights = vz_list(job->arena),
                                .targets = vz_list(job->arena),
                                .by_target = vz_map(job->arena)};
    g_ptr_array_add(job->stations, station);
    g_ptr_array_add(vz_list_at(job->arena, job->stations_by_name, name), station);
    return station;
}

const GPtrArray *vz_job_stations(const vz_job *job, const char *name)
{
    return g_hash_table_lookup(job->stations_by_name, name);
}

void vz_job_place(vz_job *job, vz_job_station *station, vz_job_point point)
{
    point.name = station->name;
    point.of_station = true;
    vz_job_point *own = VZ_NEW(job->arena, vz_job_point);
    *own = point;
    if (job->system->south && !vz_job_settle_signs(job, own))
        return;
    station->position = own;
    if (!vz_job_find(job, point.name))
        vz_job_give(job, point);
}

/* A circle that was set on a backsight need not read bearings. */
bool vz_job_is_preset(const vz_job_station *station)
{
    return station->preset || (station->position && !station->has_backsight);
}

void vz_job_next_round(vz_job *job, vz_job_station *station, vz_where where)
{
    const GPtrArray *sights = station->sights;
    station->in_rounds = true;
    if (sights->len == 0 ||
        ((const vz_job_sight *)sights->pdata[sights->len - 1])->round < station->round)
        return;
    if (station->round + 1 < VZ_MOST_ROUNDS)
        station->round++;
    else
        vz_error(job->messages, where,
                 "station %s has more than %d rounds; open a new 'station' for the rest",
                 station->name, VZ_MOST_ROUNDS);
}

/* The two edges of a level may share a label. */
static char *target_key(const char *target, vz_edge edge)
{
    return g_strconcat(target, edge == VZ_EDGE_LEFT ? "\nleft" : "\nright", NULL);
}

vz_job_sight *vz_job_sight_to(const vz_job_station *station, const char *target, vz_edge edge)
{
    g_autofree char *key = edge ? target_key(target, edge) : NULL;
    return g_hash_table_lookup(station->by_target, edge ? key : target);
}

void vz_job_add_sight(vz_job *job, vz_job_station *station, vz_job_sight sight)
{
    vz_job_sight *kept = VZ_NEW(job->arena, vz_job_sight);
    char *target = vz_copy(job->arena, sight.target, strlen(sight.target));
    *kept = sight;
    kept->target = target;
    kept->round = station->round;
    station->has_backsight = station->has_backsight || sight.backsight;
    if (sight.settings) {
        station->plan = NULL;
        station->with_ht += sight.ht != NULL;
        station->without_ht += !sight.ht && sight.elevation && (sight.dist || sight.slope);
    }
    g_ptr_array_add(station->sights, kept);
    vz_job_sight *last = vz_job_sight_to(station, target, sight.edge);
    if (last) {
        int readings = 2;
        for (; last->again; readings++)
            last = last->again;
        if (readings <= MOST_READINGS)
            last->again = kept;
        else
            vz_error(job->messages, sight.where,
                     "%s is read more than 1,000 times in one set; check the names, or open a new "
                     "'station'",
                     target);
    } else {
        g_ptr_array_add(station->targets, kept);
        g_hash_table_insert(
            station->by_target,
            sight.edge ? vz_own(job->arena, target_key(target, sight.edge), g_free) : target, kept);
    }
    if (!sight.edge && (sight.dist || sight.slope || sight.refused)) {
        vz_job_distance *distance = VZ_NEW(job->arena, vz_job_distance);
        vz_exact value = sight.dist ? sight.dist : sight.slope;
        *distance = (vz_job_distance){.from = station->name,
                                      .to = target,
                                      .value = sight.refused ? NULL : value,
                                      .elevation = sight.dist ? NULL : sight.elevation,
                                      .where = sight.where,
                                      .settings = sight.settings,
                                      .station = station};
        vz_job_add_distance(job, distance);
        kept->distance = distance;
    }
}

bool vz_job_level_sight(vz_job *job, vz_job_sight *sight)
{
    if (!sight->v && !sight->z)
        return true;
    mpq_t elevation;
    mpq_init(elevation);
    sight->second_face = sight->z && mpq_cmp_ui(sight->z, 180, 1) > 0;
    if (sight->v) {
        mpq_set(elevation, sight->v);
    } else {
        mpq_set_ui(elevation, sight->second_face ? 270 : 90, 1);
        mpq_sub(elevation, elevation, sight->z);
        if (sight->second_face)
            mpq_neg(elevation, elevation);
    }
    const bool possible = mpq_cmp_si(elevation, -90, 1) > 0 && mpq_cmp_si(elevation, 90, 1) < 0;
    if (possible)
        sight->elevation = sight->v ? sight->v : vz_keep(job->arena, elevation);
    mpq_clear(elevation);
    return possible;
}
