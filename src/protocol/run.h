/* Carries out a job's statements in order. */
#ifndef VZ_RUN_H
#define VZ_RUN_H

#include "job/job.h"
#include "sheet/sheet.h"

/* NULL if the job is refused. */
vz_document *vz_run_job(vz_job *job);

vz_document *vz_new_document(vz_arena *arena);

#endif
