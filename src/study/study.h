/* Accuracy studies. Each gives a document whose figures do not depend on the number of threads. */
#ifndef VZ_STUDY_H
#define VZ_STUDY_H

#include "job/job.h"
#include "sheet/sheet.h"

/* The methods whose arithmetic can be studied, with blanks between. */
extern const char vz_studied_methods[];
bool vz_is_studied_method(const char *name);

/* `job` is an empty one, for the form. The document's input is the solver's worst case, as a job. */
vz_document *vz_method_study(vz_job *job, const char *name, vz_study_options options);

/* `job` is opened and not yet run. NULL if it is refused. */
vz_document *vz_job_study(vz_job *job, vz_study_options options);

#endif
