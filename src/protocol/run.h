/* Runs a job to its verdict. */
#ifndef VZ_RUN_H
#define VZ_RUN_H

#include "write/work.h"

/* NULL if the job is refused. The document has its sheets and its verdict; see vz_add_pages.
 * `observer` may be NULL; with one, claims are not audited, nor unused observations tested. */
vz_run *vz_run_job(vz_job *job, vz_observer *observer);

#endif
