/* Computing as an earlier release did, to verify its protocols. What has changed since stays in the
 * code behind vz_predates; its statements and its wording are in reports/earlier. */
#ifndef VZ_JOB_RELEASE_H
#define VZ_JOB_RELEASE_H

#include "job/job.h"

/* Every version that was released, oldest first and this one last; then NULL. */
extern const char *const vz_releases[];

/* For a job that has not run yet. `version` is one of the above. */
void vz_job_as_of(vz_job *job, const char *version);

/* Whether the job is computed as before that version. */
bool vz_predates(const vz_job *job, const char *version);

/* The usage that the statement had in the job's release; NULL if it had no such statement. */
const char *vz_usage_then(const vz_job *job, const char *usage);

#endif
