/* Repeated readings of one circle, and their mean. */
#ifndef VZ_SURVEY_READINGS_H
#define VZ_SURVEY_READINGS_H

#include "write/work.h"

typedef struct {
    vz_real first, sum, least, most; /* all but the first are counted from it */
    long count;
} vz_readings;

/* Each is taken within half a turn of the first. */
void vz_add_reading(vz_work *w, vz_readings *r, vz_real value);
/* NULL if there is none. */
vz_real vz_mean_reading(const vz_readings *r);
vz_real vz_spread_of(const vz_readings *r);
/* The faces count alike, however often each was read, so that the errors of the axes cancel. */
vz_real vz_mean_of_faces(vz_work *w, const vz_readings faces[2]);

/* The same angle in [-180, 180]. */
double vz_signed_degrees(double angle);

/* If the readings to this target disagree as do those to most others, says that the circle was turned.
 * Looks at one round, and only once on a sheet. */
void vz_suspect_turned_circle(vz_work *w, const vz_job_station *station, const vz_job_sight *first,
                              int round);

/* NULL for VZ_EDGE_NONE. */
const char *vz_edge_name(vz_work *w, vz_edge edge);

#endif
