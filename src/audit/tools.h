/* A PDF is read by Poppler and qpdf. It is a stranger's, so they run as programs of their own, with
 * limits on their time, memory and output. */
#ifndef VZ_AUDIT_TOOLS_H
#define VZ_AUDIT_TOOLS_H

#include "base/arena.h"
#include "base/values.h"

#include <stdio.h>

/* The name of one that is not installed, or NULL. */
const char *vz_missing_tool(void);

/* A file without a name, which the arena closes; NULL if there is no room for it. */
FILE *vz_scratch_file(vz_arena *arena, const char *bytes, size_t size);

/* What the program prints, and a null byte; without bytes if it fails. `pdf` is its /dev/stdin, and
 * `other`, which may be NULL, its /dev/fd/3. The words end with NULL. */
vz_file vz_tool(vz_arena *arena, FILE *pdf, FILE *other, const char *program,
                ...) G_GNUC_NULL_TERMINATED;

#endif
