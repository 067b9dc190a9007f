/* Taking measured distances from the job; see inputs.h. */
#ifndef VZ_DISTANCES_H
#define VZ_DISTANCES_H

#include "survey/inputs.h"

typedef struct {
    vz_real value; /* NULL if it could not be taken */
    vz_real sigma; /* NULL if the job gives none */
    vz_real unscaled;
    vz_job_distance *typed; /* the one measurement, if it needed no reduction; or NULL */
} vz_measure;

/* The mean of the distances measured between two points from either end, each made horizontal and
 * multiplied by the scale factor. Formulas call it `symbol`, which may be NULL. */
vz_measure vz_take_distance(vz_work *w, const char *symbol, const char *from, const char *to);
/* The same from the readings of this set alone, if it has any. */
vz_measure vz_take_sight_distance(vz_work *w, const vz_job_station *station, const char *target);
/* The same, where it may be zero. */
vz_measure vz_take_eccentricity(vz_work *w, const char *symbol, const char *from, const char *to);
/* That one measurement, which may be zero too. */
vz_measure vz_take_one_distance(vz_work *w, vz_job_distance *distance);

/* A cell for it. Where that shows it as typed, the list of observations leaves it out. */
const vz_quantity *vz_put_measured(vz_work *w, vz_measure distance);

/* Hands a computed distance on to later statements, as printed. */
void vz_derive_distance(vz_work *w, const char *from, const char *to, vz_real value);

#endif
