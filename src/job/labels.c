/* The codes and descriptions of points. */
#include "job/release.h"

#include <string.h>

static const char *first_of(vz_job *job, const char *earlier, const char *text)
{
    return earlier || !text || !*text ? earlier : vz_copy(job->arena, text, strlen(text));
}

void vz_job_label(vz_job *job, const char *name, vz_label label)
{
    const bool empty = !(label.code && *label.code) && !(label.description && *label.description);
    if (empty || vz_predates(job, "0.3.0"))
        return;
    vz_label *kept = g_hash_table_lookup(job->extras.labels, name);
    if (!kept) {
        kept = VZ_NEW(job->arena, vz_label);
        g_hash_table_insert(job->extras.labels, vz_copy(job->arena, name, strlen(name)), kept);
    }
    kept->code = first_of(job, kept->code, label.code);
    kept->description = first_of(job, kept->description, label.description);
}

vz_label vz_job_label_of(const vz_job *job, const char *name)
{
    const vz_label *kept = g_hash_table_lookup(job->extras.labels, name);
    return kept ? *kept : (vz_label){0};
}

vz_job_parcel *vz_job_find_parcel(const vz_job *job, const char *name)
{
    return g_hash_table_lookup(job->extras.parcels_by_name, name);
}
