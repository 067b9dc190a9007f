/* Errors and warnings, collected so that all of them are reported in one go. */
#ifndef VZ_MESSAGES_H
#define VZ_MESSAGES_H

#include "base/arena.h"

#include <stdbool.h>

/* Lines and columns count characters from 1; 0 means the whole file, or the whole line. */
typedef struct {
    const char *file;
    int line, column;
} vz_where;

typedef struct {
    vz_arena *arena;
    GPtrArray *items;
    int errors, omitted;
} vz_messages;

vz_messages *vz_messages_new(vz_arena *arena);

/* A message gives the cause, then after a semicolon the remedy. vz_error returns false. */
bool vz_error(vz_messages *messages, vz_where where, const char *format, ...) G_GNUC_PRINTF(3, 4);
void vz_warning(vz_messages *messages, vz_where where, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* All messages by file and line, one to a line. */
const char *vz_messages_text(vz_messages *messages);

/* The candidate that `word` most likely is a slip for, or NULL. */
const char *vz_closest(const char *word, const GPtrArray *candidates);

/* "did you mean 'x'?" for that one, or `otherwise`. */
const char *vz_suggest(vz_arena *arena, const char *word, const GPtrArray *candidates,
                       const char *otherwise);

/* Whether there are more errors than are shown, so that reading on is of no use. */
bool vz_enough_errors(const vz_messages *messages);

#endif
