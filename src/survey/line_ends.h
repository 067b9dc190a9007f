/* Where the ends of a line lie, and how high, as well as its reduction to the grid needs. */
#ifndef VZ_SURVEY_LINE_ENDS_H
#define VZ_SURVEY_LINE_ENDS_H

#include "survey/grid.h"

/* By all that the job gives or will compute. `station` is the set-up at that end, or NULL. */
vz_line_end vz_end_named(const vz_work *w, const char *name, const vz_job_station *station);

/* By name, the vz_exact heights that the vertical angles lead to, also where no computation gives them. */
GHashTable *vz_carried_heights(vz_work *w);

#endif
