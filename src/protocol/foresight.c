#include "protocol/foresight.h"

#include "survey/setups.h"

vz_job *vz_open_rehearsal(vz_arena *scratch, const vz_job *job)
{
    const vz_source *own = job->sources->pdata[0];
    vz_messages *unheard = vz_messages_new(scratch);
    vz_job *rehearsal =
        vz_job_open(unheard, vz_source_of(unheard, own->path, own->bytes, own->size));
    rehearsal->supply = job->supply;
    rehearsal->release = job->release;
    rehearsal->usages = job->usages;
    rehearsal->rehearsing = true;
    return rehearsal;
}

static vz_exact kept(vz_arena *arena, vz_exact value)
{
    return value ? vz_keep(arena, value) : NULL;
}

static vz_job_point *copy_of(vz_arena *arena, const vz_job_point *point)
{
    if (!point)
        return NULL;
    vz_job_point *copy = VZ_NEW(arena, vz_job_point);
    *copy = (vz_job_point){
        .y = kept(arena, point->y), .x = kept(arena, point->x), .h = kept(arena, point->h)};
    return copy;
}

static void copy_all(vz_arena *arena, GHashTable *into, GHashTable *points)
{
    GHashTableIter all;
    g_hash_table_iter_init(&all, points);
    for (void *value = NULL; g_hash_table_iter_next(&all, NULL, &value);) {
        const vz_job_point *point = value;
        if (point->y || point->h)
            g_hash_table_insert(into, vz_printf(arena, "%s", point->name), copy_of(arena, point));
    }
}

void vz_keep_foresight(vz_job *job, const vz_job *rehearsal)
{
    vz_foresight *ahead = VZ_NEW(job->arena, vz_foresight);
    *ahead =
        (vz_foresight){vz_map(job->arena), vz_list(job->arena), rehearsal->messages->errors > 0};
    copy_all(job->arena, ahead->points, rehearsal->network.heights);
    copy_all(job->arena, ahead->points, rehearsal->points);
    VZ_EACH(const vz_job_station *, station, rehearsal->stations)
        g_ptr_array_add(ahead->setups,
                        copy_of(job->arena, station->setup ? station->setup->position : NULL));
    job->foresight = ahead;
}
