/* The triangle of an eccentricity e and a far point, by the sine rule. The angle lies at one end
 * of e; `near` is the distance from that end to the far point, and `far` from the other. */
#ifndef VZ_REFERENCE_CENTRE_H
#define VZ_REFERENCE_CENTRE_H

#include "reference/real.h"

typedef struct {
    vz_real theta, near, far;
} vz_centre_root;

typedef struct {
    int count;
    vz_centre_root roots[2]; /* the longer `near` first */
    bool grazes; /* the one triangle has a right angle at the far point, and is not counted */
} vz_centre_roots;

/* There is none if the far point falls on the other end of e. */
vz_centre_roots vz_centre_roots_by_near(vz_real e, vz_real angle, vz_real near);
vz_centre_roots vz_centre_roots_by_far(vz_real e, vz_real angle, vz_real far);

#endif
