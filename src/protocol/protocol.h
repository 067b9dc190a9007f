/* Protocols that the public interface does not offer. */
#ifndef VZ_PROTOCOL_H
#define VZ_PROTOCOL_H

#include "study/study.h"
#include "vizura.h"

#include <stdbool.h>
#include <stdio.h>

/* Runs a job whose files are these GBytes, in their order. It opens no path. What was
 * corrected after `release`, a VZ_RELEASE, is computed as it was then; 0 stands for this one. */
vz_protocol *vz_run_attached(GBytes *job, const GPtrArray *files, long release);

/* What is proved of this build, as a document. It passes if the proof record is this build's. */
vz_protocol *vz_run_dossier(void);

/* The accuracy study of a method, or else of the job in that file. */
vz_protocol *vz_run_study(const char *subject, vz_study_options options);

/* The JSON of a job that was not refused, without holding it in memory. */
bool vz_print_record(const vz_protocol *protocol, FILE *stream);

#endif
