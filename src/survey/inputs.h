/* Taking a method's data from the job. Each taking is entered on the sheet; if it fails, it
 * refuses the job or skips the sheet, which vz_ready then tells. */
#ifndef VZ_INPUTS_H
#define VZ_INPUTS_H

#include "write/work.h"

/* Whether the point is given, or computed for good. */
bool vz_known(const vz_work *w, const char *name);

/* A point that has coordinates, with their errors. */
vz_site vz_site_of(vz_work *w, const vz_job_point *point);

/* A known point, without an entry on the sheet. */
vz_site vz_site_named(vz_work *w, const char *name, vz_where where);

/* The known point that the statement's word names; formulas call it `role`, which may be NULL. */
vz_site vz_take_point(vz_work *w, size_t index, const char *role);
/* The same for any word, such as an option. */
vz_site vz_take_named(vz_work *w, const vz_word *word, const char *role);

/* Refuses the point that the word names if it has no height. */
void vz_need_height(vz_work *w, size_t index, vz_site site);

/* The names of all points, given and then computed. The caller frees the list. */
GPtrArray *vz_point_names(vz_work *w);

/* Refuses a statement whose words first to last do not all differ. */
void vz_need_distinct(vz_work *w, size_t first, size_t last);

/* Refuses the job for an observation that is missing between two names (the second may be NULL);
 * or skips the sheet, if an unsolved computation was to derive it. */
void vz_missing(vz_work *w, const char *first, const char *second, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* If the points coincide, makes the sheet degenerate and returns false. */
bool vz_need_apart(vz_work *w, vz_site a, vz_site b);

#endif
