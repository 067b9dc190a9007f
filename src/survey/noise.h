/* Observations as a run takes them: as typed, or drawn by a study. One that is used twice is drawn
 * the same both times. `sigma` may be NULL. */
#ifndef VZ_NOISE_H
#define VZ_NOISE_H

#include "write/work.h"

typedef enum {
    VZ_READ_DIRECTION,
    VZ_READ_ELEVATION,
    VZ_READ_DISTANCE,
    VZ_READ_Y,
    VZ_READ_X,
    VZ_READ_HEIGHT
} vz_reading_kind;

/* What was read on that line of a file. A point's coordinates have its name for the file. */
vz_real vz_as_read(vz_work *w, vz_real value, vz_real sigma, vz_where where, vz_reading_kind kind);
vz_xy vz_point_as_read(vz_work *w, vz_xy point, vz_real sigma, vz_where where);

/* One reading's direction or elevation, in the first face, with its errors. */
vz_real vz_observe_angle(vz_work *w, const vz_job_station *station, const vz_job_sight *sight,
                         vz_real value, vz_reading_kind kind);

/* With their errors; 0 where the job gives none. */
vz_real vz_instrument_height(vz_work *w, const vz_job_station *station);
vz_real vz_target_height(vz_work *w, const vz_job_sight *sight);

#endif
