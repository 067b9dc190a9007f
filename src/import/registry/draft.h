/* An extract as it is written, and the writer of each format. */
#ifndef VZ_IMPORT_REGISTRY_DRAFT_H
#define VZ_IMPORT_REGISTRY_DRAFT_H

#include "job/source.h"

#include <string.h>

typedef struct {
    GString *text;
    int line; /* on which it ends */
} vz_extract;

static inline void vz_extract_reach(vz_extract *extract, int line)
{
    for (; extract->line < line; extract->line++)
        g_string_append_c(extract->text, '\n');
}

/* `text` is the file in an encoding that extends ASCII. The writers return false after an error. */
bool vz_looks_like_vfk(const char *text, size_t size);
bool vz_extract_vfk(vz_messages *messages, vz_file text, vz_extract *out);

bool vz_looks_like_egib(const char *text, size_t size);
bool vz_extract_egib(vz_messages *messages, const vz_source *source, vz_extract *out);

#endif
