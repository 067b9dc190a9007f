/* Chooses the reader of a file by its content. */
#ifndef VZ_IMPORT_FORMATS_H
#define VZ_IMPORT_FORMATS_H

#include "job/job.h"

/* Reports a file of a known format that is not text, and returns whether it is one. */
bool vz_refuse_binary(vz_job *job, const vz_statement *statement, const vz_source *source);

/* Whether it is read line by line, which XML and JSON are not. */
bool vz_has_lines(const vz_job *job, const vz_source *source);

/* Enters what the decoded source holds in the job, for a points, book or claims statement. */
void vz_import(vz_job *job, const vz_statement *statement, vz_source *source);

#endif
