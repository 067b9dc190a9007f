/* Vizura: all that the command does. The solvers alone are in <vizura/solver.h>.
 *
 * Protocols share nothing, so threads may each work on their own. A call neither depends on the
 * caller's locale, rounding mode and MPFR settings, nor changes them. A wrong argument, NULL
 * included, gets VZ_REFUSED, NULL or 0. Like GMP, the library aborts when memory runs out. */
#ifndef VIZURA_VIZURA_H
#define VIZURA_VIZURA_H

#include "help.h"
#include "results.h"
#include "solver.h"
#include "values.h"
#include "verify.h"

#include <stdio.h>

/** The version of the library, such as "0.1.0". */
VZ_API const char *vz_version(void);

/** Reads and computes a job file; "-" is standard input. Never returns NULL. */
VZ_API vz_protocol *vz_run_file(const char *path);

/** The same. The adjustment of a large network calls `progress` now and then on the caller's thread, with
 * what it is doing, in English, and the number of its step or 0. `progress` may be NULL. */
VZ_API vz_protocol *vz_run_watched(const char *path, void (*progress)(const char *stage, int step));

/** The same for a job in memory; `path` names it in messages, and its files count from there. */
VZ_API vz_protocol *vz_run_text(const char *path, const char *bytes, size_t size);

/** The same, where the job's lists and books are among `files`, under the names that the job gives
 * them. Nothing is read from disk. */
VZ_API vz_protocol *vz_run_memory(const vz_file *job, const vz_file *files, size_t count);

/** The accuracy study of a method, or else of the job in that file. NULL options are the usual
 * ones, with the seed 1. Never returns NULL. */
VZ_API vz_protocol *vz_study(const char *subject, const vz_study_options *options);

/** The study of a job in memory. */
VZ_API vz_protocol *vz_study_memory(const vz_file *job, const vz_file *files, size_t count,
                                    const vz_study_options *options);

/** Reads a coordinate list, a file of parcels or a field book, and computes nothing. `options` are
 * those of `vizura read`, such as "system=s-jtsk", and end with NULL; or are NULL. The result has an
 * outcome, messages and statements, but no format. Never returns NULL. */
VZ_API vz_protocol *vz_read_file(const char *path, const char *const *options);

/** The same for a file in memory. */
VZ_API vz_protocol *vz_read_memory(const vz_file *file, const char *const *options);

/** The job statements that such a file stands for; NULL for any other protocol, and after an error.
 * The protocol owns the text. */
VZ_API const char *vz_protocol_statements(const vz_protocol *protocol);

/** What is proved of this build; its JSON is the proof record. It passes if the build is proved. */
VZ_API vz_protocol *vz_proofs(void);

/** VZ_PASSED, VZ_FAILED or VZ_REFUSED. */
VZ_API vz_outcome vz_protocol_outcome(const vz_protocol *protocol);

/** All errors and warnings so far, one to a line. The protocol owns the text. */
VZ_API const char *vz_protocol_messages(vz_protocol *protocol);

/** The protocol in one format, followed by a null byte that `size` does not count; size may be
 * NULL. The protocol owns the bytes. Returns NULL if the job was refused or typesetting failed;
 * the messages say why. */
VZ_API const char *vz_protocol_render(vz_protocol *protocol, vz_format format, size_t *size);

/** Writes one format to a stream; JSON is never held in memory whole. Returns the protocol's
 * outcome, or VZ_TROUBLE. */
VZ_API vz_outcome vz_protocol_print(vz_protocol *protocol, vz_format format, FILE *stream);

/** Writes files in the formats that their extensions name. No file is replaced until all are
 * complete, and an input never is. Returns the protocol's outcome, VZ_REFUSED for a wrong path,
 * or VZ_TROUBLE. */
VZ_API vz_outcome vz_protocol_write(vz_protocol *protocol, const char *const *paths, size_t count);

/** Accepts NULL. */
VZ_API void vz_protocol_free(vz_protocol *protocol);

/** Removes the temporary files of all calls in progress, for a program that is about to exit from
 * inside one, as when memory has run out. */
VZ_API void vz_abandon(void);

#endif
