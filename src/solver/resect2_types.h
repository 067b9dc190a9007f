/* What the solver of resect2.h takes and returns. */
#ifndef VIZURA_RESECT2_TYPES_H
#define VIZURA_RESECT2_TYPES_H

#include "types.h"

/** On a curved earth, a solution's sight to b passes within this many metres of its target. */
#define VZ_RESECT2_SLACK 0x1p-36

/** On a curved earth, an exact solution is within this share of its mean range of one that is
 * returned. If the base is shorter than VZ_RESECT2_SHORT metres, the share grows in proportion. */
#define VZ_RESECT2_NEAR 0x1p-20
#define VZ_RESECT2_SHORT 512

typedef struct {
    vz_point a, b;
    double height_a, height_b;       /**< of the targets, metres */
    double angle;                    /**< degrees at the station, clockwise from a to b */
    double elevation_a, elevation_b; /**< degrees */
    double curvature;                /**< (1 - refraction) / (2 radius), per metre; 0 is flat */
} vz_resect2_problem;

typedef struct {
    vz_point point;
    double height;     /**< of the instrument's centre, metres */
    double to_a, to_b; /**< horizontal distances, metres */
} vz_resect2_solution;

typedef struct {
    vz_status status;
    vz_resect2_solution first;
    vz_resect2_solution second; /**< if VZ_AMBIGUOUS: no nearer to a than the first */
} vz_resect2_result;

#ifdef __FRAMAC__
#include "resect2.acsl"
#endif

#endif
