/* A file's content as job statements. */
#ifndef VZ_LANGUAGE_LISTING_H
#define VZ_LANGUAGE_LISTING_H

#include "job/job.h"

/* For a job that has read that one file, and nothing else. */
void vz_list_statements(GString *out, const vz_job *job, const vz_source *source);

#endif
