#include "protocol/run.h"
#include "job/ranges.h"
#include "method/unused/unused.h"
#include "protocol/claims.h"
#include "protocol/lines.h"
#include "protocol/pages.h"

#include <string.h>

/* Of the first whose name no computation has met. */
static void warn_of_idle_approx(vz_job *job)
{
    const vz_job_point *first = NULL;
    GHashTableIter all;
    g_hash_table_iter_init(&all, job->network.approximate);
    for (void *value = NULL; g_hash_table_iter_next(&all, NULL, &value);) {
        const vz_job_point *p = value;
        if (!vz_job_find(job, p->name) && !g_hash_table_contains(job->network.heights, p->name) &&
            (!first || p->where.line < first->where.line))
            first = p;
    }
    if (first)
        vz_warning(job->messages, first->where,
                   "no adjustment has an observation of %s, so it is not computed; correct its "
                   "name, or add one",
                   first->name);
}

/* Only areas and distances are the same in a mirror. */
static bool is_sided(const vz_run *run)
{
    VZ_EACH(const vz_sheet *, sheet, run->document->sheets)
        if (sheet->method && strcmp(sheet->method, "area") != 0 &&
            strcmp(sheet->method, "check") != 0)
            return true;
    return !run->first;
}

vz_run *vz_run_job(vz_job *job, vz_observer *observer)
{
    vz_run *run = vz_run_lines(job, observer);
    const vz_source *source = job->sources->pdata[0];
    vz_hold_ranges(job, is_sided(run));
    if (job->messages->errors == 0 && !run->first)
        vz_error(job->messages, (vz_where){source->path, 1, 1},
                 "the job computes nothing; add a statement such as 'inverse A B', or start from "
                 "'vizura example arc'");
    if (job->messages->errors == 0 && run->first_claim > 0 && !observer)
        vz_audit_claims(run);
    if (job->messages->errors == 0 && !observer && !vz_predates(job, "0.3.0") && vz_has_unused(job))
        vz_compute_after(
            run, &vz_unused_method,
            ((const vz_sheet *)run->document->sheets->pdata[run->document->sheets->len - 1])->line);
    if (job->messages->errors > 0)
        return NULL;
    if (job->open_locals->len > 0)
        vz_warning(
            job->messages, ((const vz_job_local *)job->open_locals->pdata[0])->where,
            "no 'offsets' or 'transform' follows this point, so it is not computed; add one");
    if (job->network.datum->len > 0)
        vz_warning(job->messages, ((const vz_word *)job->network.datum->pdata[0])->where,
                   "no 'adjust' follows this datum, so it has no effect; move it up");
    warn_of_idle_approx(job);
    if (job->idle_setting.line > 0)
        vz_warning(job->messages, job->idle_setting,
                   "no computation follows this setting, so it has no effect; move it up");
    vz_add_verdict(run);
    run->observer = NULL;
    return run;
}
