/* The setting and data statements. */
#ifndef VZ_LANGUAGE_STATEMENTS_H
#define VZ_LANGUAGE_STATEMENTS_H

#include "job/job.h"

/* A setting or data statement. `apply` is called even if the statement does not fit its usage
 * when `lenient` is set, so that it can record the name that the line was meant to define. */
typedef struct {
    const char *usage, *summary;
    void (*apply)(vz_job *job, const vz_statement *statement);
    bool lenient;
} vz_job_statement;

/* Each ends with a null usage. */
extern const vz_job_statement vz_setting_statements[];
extern const vz_job_statement vz_data_statements[];

#endif
