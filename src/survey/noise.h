/* The readings of a set-up, each with all its errors. */
#ifndef VZ_NOISE_H
#define VZ_NOISE_H

#include "survey/draw.h"

/* One reading's direction or elevation, in the first face, with its errors. */
vz_real vz_observe_angle(vz_work *w, const vz_job_station *station, const vz_job_sight *sight,
                         vz_real value, vz_reading_kind kind);

/* With their errors; 0 where the job gives none. */
vz_real vz_instrument_height(vz_work *w, const vz_job_station *station);
vz_real vz_target_height(vz_work *w, const vz_job_sight *sight);

#endif
