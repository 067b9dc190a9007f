/* Vizura: from a job to its calculation protocol. The solvers alone are in <vizura/solver.h>.
 *
 * Protocols share nothing, so threads may each work on their own. Output does not depend on the
 * locale. Like GMP, the library aborts when memory runs out. */
#ifndef VIZURA_VIZURA_H
#define VIZURA_VIZURA_H

#include "solver.h"

#include <stddef.h>

/** A computed job. */
typedef struct vz_protocol vz_protocol;

/** These are also the command's exit codes. */
typedef enum {
    VZ_PASSED = 0,  /**< all is computed and all checks pass */
    VZ_FAILED = 1,  /**< the protocol records a failed check, or a computation left unsolved */
    VZ_REFUSED = 2, /**< the input is wrong; there is no protocol */
    VZ_TROUBLE = 3  /**< something else went wrong, such as a full disk */
} vz_outcome;

typedef enum {
    VZ_FORMAT_TEXT = 0,
    VZ_FORMAT_JSON = 1,
    VZ_FORMAT_LATEX = 2,
    VZ_FORMAT_PDF = 3, /**< runs lualatex */
    VZ_FORMAT_CSV = 4, /**< the new points */
    VZ_FORMAT_DXF = 5  /**< points, parcels and labels */
} vz_format;

/** The version of the library, such as "0.1.0". */
VZ_API const char *vz_version(void);

/** Reads and computes a job file; "-" is standard input. Never returns NULL. */
VZ_API vz_protocol *vz_run_file(const char *path);

/** The same for a job in memory; `path` names it in messages, and its files count from there. */
VZ_API vz_protocol *vz_run_text(const char *path, const char *bytes, size_t size);

/** VZ_PASSED, VZ_FAILED or VZ_REFUSED. */
VZ_API vz_outcome vz_protocol_outcome(const vz_protocol *protocol);

/** All errors and warnings so far, one to a line. The protocol owns the text. */
VZ_API const char *vz_protocol_messages(vz_protocol *protocol);

/** The protocol in one format, followed by a null byte that `size` does not count; size may be
 * NULL. The protocol owns the bytes. Returns NULL if the job was refused or typesetting failed;
 * the messages say why. */
VZ_API const char *vz_protocol_render(vz_protocol *protocol, vz_format format, size_t *size);

/** Writes files in the formats that their extensions name. No file is replaced until all are
 * complete, and an input never is. Returns the protocol's outcome, VZ_REFUSED for a wrong path,
 * or VZ_TROUBLE. */
VZ_API vz_outcome vz_protocol_write(vz_protocol *protocol, const char *const *paths, size_t count);

/** Accepts NULL. */
VZ_API void vz_protocol_free(vz_protocol *protocol);

#endif
