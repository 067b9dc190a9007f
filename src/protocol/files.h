/* Writing output files so that nothing is lost. */
#ifndef VZ_FILES_H
#define VZ_FILES_H

#include "job/job.h"
#include "sheet/sheet.h"

typedef struct {
    const char *path, *bytes;
    size_t size;
    const vz_document *record_of; /* whose record is streamed, instead of the bytes; or NULL */
} vz_output;

/* Reports a path that leads to one of the job's own files, or to `also`, by whatever link. */
bool vz_spares_inputs(vz_job *job, const vz_source *also, const char *path);

/* Each file is written beside its place, and moved there once all of them are on disk. */
bool vz_write_files(vz_messages *messages, const vz_output *outputs, size_t count);

#endif
