/* Accuracy studies. Each gives a document whose figures do not depend on the number of threads. */
#ifndef VZ_STUDY_H
#define VZ_STUDY_H

#include "job/job.h"
#include "sheet/sheet.h"

enum {
    VZ_MOST_SAMPLES = 10000000
};

typedef struct {
    size_t samples; /* 0: the usual number */
    guint32 seed;
    unsigned threads;                             /* 0: one for each processor */
    void (*progress)(size_t begun, size_t count); /* or NULL */
} vz_study_options;

/* The methods whose arithmetic can be studied, with blanks between. */
extern const char vz_study_methods[];
bool vz_is_study_method(const char *name);

/* `job` is an empty one, for the form. The document's input is the solver's worst case, as a job. */
vz_document *vz_study_method(vz_job *job, const char *name, vz_study_options options);

/* `job` is opened and not yet run. NULL if it is refused. */
vz_document *vz_study_job(vz_job *job, vz_study_options options);

#endif
