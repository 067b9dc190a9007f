/* Resection from two points by Dezelak's route: the triangle's angles first, then its sides. */
#ifndef VZ_REFERENCE_RESECT2_H
#define VZ_REFERENCE_RESECT2_H

#include "reference/plane.h"
#include "reference/roots.h"

typedef struct {
    vz_xy a, b;                 /* apart */
    vz_real height_a, height_b; /* of the targets */
    vz_real phi;                /* clockwise from A to B, in [0, 360) */
    vz_real v_a, v_b, curvature;
} vz_resect2_data;

typedef struct {
    vz_real rise;  /* the height difference as a flat earth would have it */
    vz_real alpha; /* at B; NULL if the station is in line with A and B */
    int branch;    /* 1 where alpha is tau plus the arc sine, -1 for the other root, 0 for both */
    vz_real a, b;
    vz_real bearing_a, bearing_b; /* from A and from B to the station */
    vz_xy from_a, from_b;
    vz_real height_a, height_b; /* of the instrument's centre, from either target */
} vz_resect2_root;

typedef struct {
    vz_leg base;
    vz_real rise, u, w, p;
    vz_real inner; /* the triangle's angle at the station */
    vz_real tau;   /* NULL if the station is in line with A and B */
    bool degenerate;
    int count;
    vz_resect2_root roots[VZ_HIGHEST_DEGREE]; /* by their distance from A */
} vz_resect2_figure;

vz_resect2_figure vz_resect2_figure_of(const vz_resect2_data *data);

#endif
