/* The parcels that a job is given. */
#include "job/job.h"

#include <string.h>

vz_job_parcel *vz_job_add_parcel(vz_job *job, const char *name, vz_exact registered, vz_where where)
{
    const vz_job_parcel *earlier = vz_job_find_parcel(job, name);
    if (earlier)
        vz_warning(job->messages, where,
                   "the parcel %s is also at %s:%d, and this one replaces it; check which is meant",
                   name, earlier->where.file, earlier->where.line);
    char *key = vz_copy(job->arena, name, strlen(name));
    vz_job_parcel *parcel = VZ_NEW(job->arena, vz_job_parcel);
    *parcel = (vz_job_parcel){key, vz_list(job->arena), registered, where, NULL};
    g_ptr_array_add(job->extras.parcels, parcel);
    g_hash_table_replace(job->extras.parcels_by_name, key, parcel);
    return parcel;
}

void vz_job_add_ring(vz_job *job, vz_job_parcel *parcel)
{
    g_ptr_array_add(parcel->rings, vz_array(job->arena, sizeof(vz_corner)));
}

void vz_job_add_corner(vz_job *job, vz_job_parcel *parcel, vz_corner corner)
{
    corner.name = vz_copy(job->arena, corner.name, strlen(corner.name));
    g_array_append_val(parcel->rings->pdata[parcel->rings->len - 1], corner);
}
