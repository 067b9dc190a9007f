/* Chooses the reader of a file by its content. */
#ifndef VZ_IMPORT_FORMATS_H
#define VZ_IMPORT_FORMATS_H

#include "job/job.h"

/* What a file is that no reader takes, with the remedy; or NULL. It follows the file's quoted name. */
const char *vz_unreadable(const vz_source *source);

/* Whether it is read line by line, which XML and JSON are not. */
bool vz_has_lines(const vz_source *source);

/* Enters what the decoded source holds in the job, for a points, book or claims statement. */
void vz_import(vz_job *job, const vz_statement *statement, vz_source *source);

#endif
