#include "job/release.h"
#include "base/json.h"
#include "base/resources.h"

#include <string.h>

const char *const vz_releases[] = {"0.1.0", "0.2.0", VZ_VERSION, NULL};

static void take_from(vz_job *job, const json_t *earlier)
{
    const json_t *statements = json_object_get(earlier, "statements");
    json_t *phrases = json_object_get(earlier, "phrases");
    if (statements)
        job->usages = vz_map(job->arena);
    for (size_t i = 0; i < json_array_size(statements); i++) {
        char *usage = vz_printf(job->arena, "%s", json_string_value(json_array_get(statements, i)));
        g_hash_table_insert(job->usages, vz_copy(job->arena, usage, strcspn(usage, " ")), usage);
    }
    job->catalogue = job->catalogue ? job->catalogue : vz_map(job->arena);
    for (void *i = json_object_iter(phrases); i; i = json_object_iter_next(phrases, i)) {
        const char *wording = vz_text_at(json_object_iter_value(i), job->language);
        if (*wording)
            g_hash_table_insert(job->catalogue,
                                vz_printf(job->arena, "%s", json_object_iter_key(i)),
                                vz_printf(job->arena, "%s", wording));
    }
}

void vz_job_as_of(vz_job *job, const char *version)
{
    for (size_t i = G_N_ELEMENTS(vz_releases) - 2; i > 0 && strcmp(vz_releases[i], version) != 0;) {
        job->release = vz_releases[--i];
        json_t *earlier = json_loads(
            vz_resource_text(vz_printf(job->arena, "earlier/%s.json", job->release)), 0, NULL);
        take_from(job, earlier);
        json_decref(earlier);
    }
}

bool vz_predates(const vz_job *job, const char *version)
{
    for (const char *const *release = vz_releases;
         job->release && *release && strcmp(*release, version) != 0; release++)
        if (*release == job->release)
            return true;
    return false;
}

const char *vz_usage_then(const vz_job *job, const char *usage)
{
    if (!job->usages)
        return usage;
    g_autofree char *keyword = g_strndup(usage, strcspn(usage, " "));
    return g_hash_table_lookup(job->usages, keyword);
}
