#include "method/adjust/gather.h"

#include "method/adjust/gathering.h"
#include "method/adjust/repeated.h"
#include "survey/inputs.h"

static void observe_distance(vz_gathering *g, vz_job_distance *distance)
{
    vz_observation o = {.from = vz_point_index(g, distance->from, distance->where)};
    o.to = vz_point_index(g, distance->to, distance->where);
    vz_observe_distance(g, distance, o, false);
}

static void gather_all(vz_gathering *g)
{
    vz_job *job = g->w->job;
    vz_gather_datum(g);
    g_ptr_array_set_size(job->network.datum, 0);
    VZ_EACH(const vz_job_station *, station, job->stations)
        vz_join_set(g, station);
    VZ_EACH(const vz_job_observation *, o, job->network.observations)
        if (o->kind == VZ_STATED_LEVEL || o->kind == VZ_STATED_VECTOR) {
            const guint from = vz_point_index(g, o->from, o->where);
            vz_join_heights(g, from, vz_point_index(g, o->to, o->where),
                            o->kind == VZ_STATED_LEVEL);
        }
    vz_anchor_heights(g);
    VZ_EACH(vz_job_station *, station, job->stations)
        vz_observe_set(g, station);
    VZ_EACH(vz_job_distance *, distance, job->distances)
        observe_distance(g, distance);
    VZ_EACH(vz_job_observation *, o, job->network.observations)
        vz_observe_stated(g, o);
}

const char *vz_other_end(const vz_job_station *station, const char *from, const char *to)
{
    if (g_str_equal(from, station->name))
        return to;
    return g_str_equal(to, station->name) ? from : NULL;
}

bool vz_serves_station(const vz_work *w, const vz_job_station *station, const vz_job_observation *o)
{
    if (o->kind == VZ_STATED_ANGLE)
        return g_str_equal(o->from, station->name) && vz_known(w, o->back) && vz_known(w, o->to);
    const char *end = vz_other_end(station, o->from, o->to);
    return o->kind == VZ_STATED_BEARING && end && vz_known(w, end);
}

static void gather_one(vz_gathering *g, vz_job_station *station)
{
    vz_point_index(g, station->name, station->where);
    vz_join_set(g, station);
    vz_anchor_heights(g);
    vz_observe_set(g, station);
    VZ_EACH(vz_job_distance *, d, g->w->job->distances) {
        const char *end = vz_other_end(station, d->from, d->to);
        if (end && vz_known(g->w, end))
            observe_distance(g, d);
    }
    VZ_EACH(vz_job_observation *, o, g->w->job->network.observations)
        if (vz_serves_station(g->w, station, o))
            vz_observe_stated(g, o);
}

vz_adjustment *vz_gather_network(vz_work *w, vz_job_station *station)
{
    vz_network *network = VZ_NEW(w->arena, vz_network);
    *network =
        (vz_network){.points = vz_array(w->arena, sizeof(vz_net_point)),
                     .observations = vz_array(w->arena, sizeof(vz_observation)),
                     .blocks = vz_array(w->arena, sizeof(vz_obs_block)),
                     .aposteriori = vz_word_is(vz_option(w->statement, "errors"), "aposteriori")};
    vz_adjustment *n = VZ_NEW(w->arena, vz_adjustment);
    *n = (vz_adjustment){.network = network,
                         .parts = vz_array(w->arena, sizeof(vz_point_part)),
                         .remarks = vz_list(w->arena),
                         .as_typed = vz_list(w->arena),
                         .prefix = "",
                         .repeats = VZ_NEW(w->arena, vz_repeats),
                         .one_station = station != NULL};
    g_autoptr(GHashTable) indices = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GArray) known = g_array_new(FALSE, FALSE, sizeof(vz_gathered_point));
    vz_gathering g = {w, n, network, indices, known, station, .missed = 0};
    if (station)
        gather_one(&g, station);
    else
        gather_all(&g);
    vz_finish_points(&g);
    w->refused = w->refused || w->job->file_refused;
    return n;
}
