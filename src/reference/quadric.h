/* A sight and a quadric, from the values of F along it. */
#ifndef VZ_REFERENCE_QUADRIC_H
#define VZ_REFERENCE_QUADRIC_H

#include "reference/real.h"

/* The order of a quadric's coefficients. */
enum {
    VZ_A11,
    VZ_A22,
    VZ_A33,
    VZ_A12,
    VZ_A13,
    VZ_A23,
    VZ_A14,
    VZ_A24,
    VZ_A34,
    VZ_A44,
    VZ_COEFFICIENTS
};

typedef struct {
    vz_real y, x, h;
} vz_xyh;

typedef struct {
    /* Along the sight, F = q2 l^2 + 2 q1 l + q0. */
    vz_real q2, q1, q0;
    vz_real length; /* NULL for a sight along an asymptote, and then the rest is not set */
    vz_xyh point;
    vz_real value;
    vz_real off; /* value over the length of the gradient; NULL where that is zero */
} vz_touching;

/* The vector of a sight whose horizontal length is 1. */
vz_xyh vz_sight_of(vz_real bearing, vz_real elevation);
vz_xyh vz_xyh_along(vz_xyh from, vz_xyh sight, vz_real length);

vz_touching vz_touching_of(const vz_real *q, vz_xyh station, vz_xyh sight);

/* In plan; false if the quadric has no single centre. */
bool vz_centre_in_plan(const vz_real *q, vz_real *y, vz_real *x);

#endif
