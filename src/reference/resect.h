/* Three-point resection by Delambre's bearing of the middle sight, then the sine rule. */
#ifndef VZ_REFERENCE_RESECT_H
#define VZ_REFERENCE_RESECT_H

#include "reference/plane.h"

typedef struct {
    vz_leg to_a, to_c; /* from B */
    vz_real danger;    /* what alpha, beta and the angle at B lack of a multiple of 180 */
    vz_real bearing;   /* from B to the station; NULL if there is none */
    vz_real distance;
    vz_xy point;
} vz_resection;

/* alpha is clockwise from A to B, and beta from B to C. The three points are apart. */
vz_resection vz_resection_of(vz_xy a, vz_xy b, vz_xy c, vz_real alpha, vz_real beta);

#endif
