#include "method/unused/unused.h"
#include "method/unused/tests.h"

#include <string.h>

static bool has_unused_elevations(const vz_job *job, const vz_job_station *station)
{
    VZ_EACH(const vz_job_sight *, first, station->targets)
        if (vz_unused_elevation(job, station, first))
            return true;
    return false;
}

/* Those that `centre` has derived stand for those that it has moved; those of `connect` for nothing. */
static bool has_unused_directions(const vz_job_station *station)
{
    VZ_EACH(const vz_job_sight *, first, station->targets)
        if (vz_unused_direction(first) && !station->backsight)
            return true;
    return false;
}

static GPtrArray *unused_distances(const vz_job *job)
{
    GPtrArray *found = g_ptr_array_new();
    VZ_EACH(vz_job_distance *, distance, job->distances)
        if (vz_is_unused_distance(job, distance))
            g_ptr_array_add(found, distance);
    VZ_EACH(const vz_job_station *, station, job->stations)
        VZ_EACH(const vz_job_sight *, sight, station->sights)
            if (vz_is_unused_distance(job, sight->distance))
                g_ptr_array_add(found, sight->distance);
    return found;
}

bool vz_has_unused(const vz_job *job)
{
    g_autoptr(GPtrArray) distances = unused_distances(job);
    bool any = distances->len > 0 || job->open_locals->len > 0;
    VZ_EACH(const vz_job_station *, station, job->stations)
        any = any || has_unused_directions(station) || has_unused_elevations(job, station);
    VZ_EACH(const vz_job_observation *, o, job->network.observations)
        any = any || vz_is_unused_stated(o);
    return any;
}

static void conclude(vz_leftovers *l)
{
    vz_work *w = l->w;
    vz_record(w, "tested", vz_print(w, vz_as(VZ_COUNT, vz_int(w, l->tested))));
    vz_record(w, "untested", vz_print(w, vz_as(VZ_COUNT, vz_int(w, l->untested->len))));
    if (l->references->len > 0) {
        g_ptr_array_add(l->references, NULL);
        g_autofree char *sights = g_strjoinv(", ", (char **)l->references->pdata);
        vz_note(w, "Directions are oriented on %s. An error in that sight shows in the others.",
                sights);
    }
    if (l->untested->len > 0)
        vz_note(w, "Observations that can be neither used nor tested: %u. Their lines: %s.",
                l->untested->len, vz_line_ranges(w, l->untested));
}

static void compute(vz_work *w)
{
    vz_leftovers l = {w, 0, vz_list(w->arena), vz_array(w->arena, sizeof(vz_where))};
    /* First, since testing a height takes its distance. */
    g_autoptr(GPtrArray) distances = unused_distances(w->job);
    w->sheet->section.remark = NULL;
    w->quiet = true;
    VZ_EACH(const vz_job_station *, station, w->job->stations)
        if (has_unused_directions(station))
            vz_test_directions(&l, station);
    VZ_EACH(vz_job_distance *, distance, distances)
        vz_test_distance(&l, distance);
    VZ_EACH(const vz_job_station *, station, w->job->stations)
        if (has_unused_elevations(w->job, station))
            vz_test_heights(&l, station);
    VZ_EACH(const vz_job_observation *, o, w->job->network.observations)
        if (vz_is_unused_stated(o))
            vz_test_stated(&l, o);
    VZ_EACH(const vz_job_local *, point, w->job->open_locals)
        g_array_append_val(l.untested, point->where);
    conclude(&l);
}

const vz_method vz_unused_method = {"unused", N_("Unused observations"), NULL, compute};
