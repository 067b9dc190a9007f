/* What the solvers of quadric.h take and return. */
#ifndef VIZURA_QUADRIC_TYPES_H
#define VIZURA_QUADRIC_TYPES_H

#include "types.h"

/** F = a11 y^2 + a22 x^2 + a33 h^2 + 2 (a12 y x + a13 y h + a23 x h + a14 y + a24 x + a34 h) + a44,
 * about an origin near the surface. */
typedef struct {
    double a11, a22, a33, a12, a13, a23, a14, a24, a34, a44;
} vz_quadric;

typedef struct {
    vz_status status;
    vz_vector vector;
} vz_vector_result;

typedef struct {
    vz_status status;
    double length; /**< in units of the sight's vector */
    vz_vector point;
    double value;     /**< F there; 0 for a true tangent */
    vz_vector normal; /**< half the gradient of F there */
} vz_tangent_result;

#ifdef __FRAMAC__
#include "quadric.acsl"
#endif

#endif
