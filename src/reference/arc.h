/* Arc intersection by the two classical routes: offsets from the base, and angles at its ends. */
#ifndef VZ_REFERENCE_ARC_H
#define VZ_REFERENCE_ARC_H

#include "reference/plane.h"

typedef struct {
    vz_xy a, b;
    vz_real ra, rb;
    vz_leg base;
    int solutions; /* 0, 1 or 2. The rest is set only if there is one */
    vz_real p, q, h;
    vz_real alpha, beta, gamma; /* at A, B and C */
} vz_arc_triangle;

typedef struct {
    vz_real bearing_a, bearing_b; /* from A and from B to the point */
    vz_xy offsets_a, offsets_b, angles_a, angles_b;
} vz_arc_routes;

/* a and b are apart. */
vz_arc_triangle vz_arc_triangle_of(vz_xy a, vz_xy b, vz_real ra, vz_real rb);

/* hand is 1 for the right side and -1 for the left. */
vz_arc_routes vz_arc_routes_of(const vz_arc_triangle *t, int hand);

/* The triangle has two solutions. */
vz_ellipse vz_arc_ellipse(const vz_arc_triangle *t, int hand, vz_real sigma_a, vz_real sigma_b);

#endif
