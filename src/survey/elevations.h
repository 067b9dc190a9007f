/* The vertical readings to one target, at one pole height or several. */
#ifndef VZ_SURVEY_ELEVATIONS_H
#define VZ_SURVEY_ELEVATIONS_H

#include "survey/readings.h"

typedef struct {
    const vz_job_sight *reading;
    vz_real elevation, ht, weight; /* the weights add up to 1 */
} vz_pole_reading;

typedef struct {
    long count;
    vz_real elevation; /* NULL if there is none */
    vz_real ht;
    vz_real spread;         /* at one pole height; NULL unless there are two such readings */
    vz_pole_reading *poles; /* every reading if they differ in the pole height, or NULL */
} vz_vertical;

/* At several pole heights, the elevation is that of the mean tangent and `ht` is their mean: at any
 * distance, the two give the mean of the single height differences. */
vz_vertical vz_take_vertical(vz_work *w, const vz_job_station *station, const vz_job_sight *first);

/* The widest spread of the typed elevations at one pole height, and the reading in it that lies farthest
 * from their mean. NULL if no pole height was read twice. */
vz_real vz_vertical_spread(vz_work *w, const vz_job_sight *first, const vz_job_sight **farthest);

/* From the station's mark up to the target's, over an unscaled horizontal distance. */
vz_real vz_rise_over(vz_work *w, vz_real hi, vz_real elevation, vz_real ht, vz_real distance);

/* The mean of the single height differences, which are entered on the sheet, once, with their check. */
vz_real vz_rise_by_poles(vz_work *w, const vz_job_station *station, vz_pole_reading *poles,
                         long count, vz_real distance);

/* Warns of each reading whose pole height seems forgotten. */
void vz_warn_of_missing_ht(vz_work *w, const vz_job_station *station, vz_job_sight *first);

#endif
