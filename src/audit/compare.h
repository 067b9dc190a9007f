/* The differences between a stored protocol and the same job computed again. */
#ifndef VZ_COMPARE_H
#define VZ_COMPARE_H

#include "base/arena.h"

#include <jansson.h>
#include <stdbool.h>

typedef struct {
    vz_arena *arena;
    GString *report;
    size_t differences;
    /* NULL if the layouts are the same. Otherwise the set of recomputed figures, in which those of
     * stored tables, checks and pages are looked up. */
    GHashTable *figures;
    GRegex *figure_pattern; /* compiled when it is first needed */
} vz_comparison;

/* Valid UTF-8 without control characters, to quote a stranger's file on a terminal. */
const char *vz_printable(vz_arena *arena, const char *text);

void vz_differ(vz_comparison *c, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds those of a text to c->figures. */
void vz_learn_figures(vz_comparison *c, const char *text);

void vz_compare_records(vz_comparison *c, json_t *stored, json_t *fresh);
/* Texts with a form feed after each page. */
void vz_compare_pages(vz_comparison *c, const char *stored, const char *fresh);
void vz_compare_files(vz_comparison *c, const char *name, GBytes *attached, GBytes *recorded);

#endif
