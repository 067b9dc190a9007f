/* A traverse as on the classical form: each angle and each leg gets its own correction. */
#ifndef VZ_REFERENCE_TRAVERSE_H
#define VZ_REFERENCE_TRAVERSE_H

#include "reference/plane.h"

#include <stddef.h>

/* A point, and the leg that leaves it. */
typedef struct {
    vz_real angle, distance; /* measured; NULL where there is none */
    vz_real angle_correction, bearing;
    vz_xy step, correction, point;
} vz_traverse_line;

/* Sets the bearings of `count` lines from that of the first backsight. If `foresight` is not NULL,
 * the last bearing is made equal to it, and the misclosure is returned. */
vz_real vz_traverse_bearings(vz_traverse_line *lines, size_t count, vz_real backsight,
                             vz_real foresight);

/* Sets the steps, and the legs + 1 points without corrections. */
void vz_traverse_steps(vz_traverse_line *lines, size_t legs, vz_xy start);

/* Corrects the steps and points by the misclosure, and returns the correction for a unit of weight;
 * its y is NULL if the legs weigh nothing in y or in x. */
vz_xy vz_traverse_spread(vz_traverse_line *lines, size_t legs, vz_xy misclosure,
                         bool by_differences);

/* A height, and the leg that leaves it. */
typedef struct {
    vz_real rise, distance; /* rise is NULL where there is none */
    vz_real correction, h;
} vz_height_line;

/* Sets the legs + 1 heights, both ways from that of the line `known`, which is set. */
void vz_traverse_heights(vz_height_line *lines, size_t legs, size_t known);

/* Returns the misclosure against the rise from end to end, and sets the legs' corrections, which
 * are `rate` times their lengths. */
vz_real vz_traverse_spread_rises(vz_height_line *lines, size_t legs, vz_real whole_rise,
                                 vz_real *rate);

#endif
