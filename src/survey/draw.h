/* Observations as a run takes them: as typed, or drawn by a study. One that is used twice is drawn
 * the same both times. `sigma` may be NULL. */
#ifndef VZ_SURVEY_DRAW_H
#define VZ_SURVEY_DRAW_H

#include "write/work.h"

typedef enum {
    VZ_READ_DIRECTION,
    VZ_READ_ELEVATION,
    VZ_READ_DISTANCE,
    VZ_READ_Y,
    VZ_READ_X,
    VZ_READ_HEIGHT,
    VZ_READ_POLE
} vz_reading_kind;

/* What was read on that line of a file. A point's coordinates have its name for the file. */
vz_real vz_as_read(vz_work *w, vz_real value, vz_real sigma, vz_where where, vz_reading_kind kind);
vz_xy vz_point_as_read(vz_work *w, vz_xy point, vz_real sigma, vz_where where);

/* The value with a drawn error. */
vz_real vz_moved(vz_work *w, vz_real value, double error);

/* A typed figure that may have an error, though it is no observation of a sheet: a given
 * coordinate, or the height of an instrument. The key stands for that error. */
vz_real vz_uncertain(vz_work *w, vz_exact value, vz_exact sigma, const void *key, vz_where where,
                     vz_reading_kind kind);

#endif
