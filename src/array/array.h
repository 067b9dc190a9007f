/* The closed-form solvers over arrays, vectorised and threaded.
 *
 * Element i of each output is what the single call returns for element i of each input, bit for bit:
 * the same proved code runs. Where a status promises no numbers, those outputs mean nothing. Every
 * array has `count` elements, and no output may overlap another array.
 *
 * Each function returns VZ_OK, whatever the statuses of the elements. If an array is NULL and `count`
 * is not 0, it returns VZ_INVALID, and writes only that, to each element of `status` if it is there. */
#ifndef VIZURA_ARRAY_H
#define VIZURA_ARRAY_H

#include "solver.h"

/** How much of the machine to use. Zeros ask for all of it. No result depends on this. */
typedef struct {
    unsigned threads;     /**< at most this many; short arrays get one */
    unsigned vector_bits; /**< at most this wide: 512 is AVX-512, 256 AVX2, less is portable code */
} vz_effort;

/** The width that the functions below would use on this processor: 512, 256, or 128 for portable. */
VZ_API unsigned vz_vector_bits(vz_effort effort);

typedef struct {
    const vz_point *a, *b;
    const double *ra, *rb;
    const vz_side *side;
    vz_status *status;
    vz_point *point;
} vz_arc_arrays;

/** vz_arc. */
VZ_API vz_status vz_arc_array(vz_arc_arrays arrays, size_t count, vz_effort effort);

typedef struct {
    const vz_point *a, *b;
    const double *height_a, *height_b, *angle, *elevation_a, *elevation_b;
    double curvature; /**< of all; only a flat earth, 0, is closed-form and vectorised */
    vz_status *status;
    vz_point *first, *second;
    double *first_height, *second_height;
} vz_resect2_arrays;

/** vz_resect2. */
VZ_API vz_status vz_resect2_array(vz_resect2_arrays arrays, size_t count, vz_effort effort);

typedef struct {
    vz_quadric quadric; /**< of all, like the station */
    vz_vector station;
    const double *bearing, *elevation;
    vz_status *status;
    double *length;
} vz_tangent_arrays;

/** vz_sight_vector, then vz_tangent. */
VZ_API vz_status vz_tangent_array(vz_tangent_arrays arrays, size_t count, vz_effort effort);

typedef struct {
    const vz_point *from;
    const double *bearing, *distance;
    vz_status *status;
    vz_point *point;
} vz_polar_arrays;

/** vz_polar. */
VZ_API vz_status vz_polar_array(vz_polar_arrays arrays, size_t count, vz_effort effort);

typedef struct {
    const vz_point *from, *to;
    vz_status *status;
    double *bearing, *distance;
} vz_inverse_arrays;

/** vz_inverse. */
VZ_API vz_status vz_inverse_array(vz_inverse_arrays arrays, size_t count, vz_effort effort);

typedef struct {
    const vz_point *a, *b;
    const double *bearing_a, *bearing_b;
    vz_status *status;
    vz_point *point;
} vz_intersect_arrays;

/** vz_intersect. */
VZ_API vz_status vz_intersect_array(vz_intersect_arrays arrays, size_t count, vz_effort effort);

typedef struct {
    const vz_point *a, *b, *c;
    const double *alpha, *beta;
    vz_status *status;
    vz_point *point;
} vz_resect_arrays;

/** vz_resect. */
VZ_API vz_status vz_resect_array(vz_resect_arrays arrays, size_t count, vz_effort effort);

typedef struct {
    const double *e, *angle, *distance;
    vz_status *status;
    double *theta, *other; /**< of the first solution: its correction and its other distance */
} vz_centre_arrays;

/** vz_centre_by_near and vz_centre_by_far. */
VZ_API vz_status vz_centre_by_near_array(vz_centre_arrays arrays, size_t count, vz_effort effort);
VZ_API vz_status vz_centre_by_far_array(vz_centre_arrays arrays, size_t count, vz_effort effort);

typedef struct {
    const vz_point *spire, *distant;
    const double *range, *angle;
    vz_status *status;
    vz_point *first, *second;
} vz_connect_arrays;

/** vz_connect_first. */
VZ_API vz_status vz_connect_first_array(vz_connect_arrays arrays, size_t count, vz_effort effort);

typedef struct {
    const double *direction_1, *elevation_1, *direction_2, *elevation_2;
    vz_status *status;
    double *tau;
} vz_cone_arrays;

/** vz_cone_plane_of. */
VZ_API vz_status vz_cone_array(vz_cone_arrays arrays, size_t count, vz_effort effort);

#endif
