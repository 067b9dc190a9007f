/* What a fit solves for. */
#ifndef VZ_UNKNOWNS_H
#define VZ_UNKNOWNS_H

#include "factor.h"

typedef enum {
    VZ_SURFACE,          /* the quadric's coefficients */
    VZ_CIRCLE_OF_POINTS, /* in plan, from the first observation: the centre, and a third unknown */
    VZ_CIRCLE_OF_SIGHTS
} vz_unknown;

/* At z along the axis from its foot, the squared radius is p0 + p1 z + p2 z^2. */
typedef struct {
    vz_point foot; /* at the height 0 */
    vz_vector axis;
    double p0, p1, p2;
} vz_revolution;

#endif
