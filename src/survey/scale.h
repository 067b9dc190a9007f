/* What the scale statement does to a length: a plain factor, or the reduction to the grid. */
#ifndef VZ_SURVEY_SCALE_H
#define VZ_SURVEY_SCALE_H

#include "write/value.h"

/* The factor on a measured distance, once it is horizontal; NULL if there is none. */
vz_exact vz_scale_of(vz_work *w, const vz_job_distance *distance);

/* The same for the horizontal length of a reading, whether or not it measures one. */
vz_exact vz_scale_of_sight(vz_work *w, const vz_job_station *station, const vz_job_sight *sight);

/* The same where the vertical angle gives the length, so that the sheet lists the factor. */
vz_exact vz_scale_of_ranging(vz_work *w, const vz_job_station *station, const vz_job_sight *sight);

/* The factor on a level length between two points, to be measured on the ground; or NULL. */
vz_real vz_scale_between(vz_work *w, vz_site from, vz_site to);

/* A length from coordinates, as a sight from `from` has it for a height difference. */
vz_real vz_unscaled(vz_work *w, vz_site from, vz_site to, vz_real length);

/* On this sheet, the distances of an eccentric point are reduced as those of its mark. */
void vz_scale_as_at(vz_work *w, const char *eccentric, const char *mark);

/* Lists the factors that the sheet has taken from the grid. */
void vz_put_factors(vz_work *w);

/* What a job in a national system ignores by having no scale, or NULL. */
const char *vz_ignored_scale(vz_work *w);

#endif
