/* Bearing and distance between two points. */
#ifndef VIZURA_INVERSE_H
#define VIZURA_INVERSE_H

#include "types.h"

typedef struct {
    vz_status status;
    double bearing;  /**< degrees, in [0, 360) */
    double distance; /**< metres */
} vz_inverse_result;

/** Returns VZ_OK, or VZ_DEGENERATE if the points coincide. */
/*@ assigns             \nothing;
    ensures solved:     Apart(from, to) ==> \result.status == VZ_OK;
    ensures coincident: !Apart(from, to) ==> \result.status == VZ_DEGENERATE;
    ensures leads:      \result.status == VZ_OK ==>
                            Leads(from, \result.bearing, \result.distance, to);
    ensures range:      \result.status == VZ_OK ==>
                            0 <= \result.bearing < 360 && Distance(from, to, \result.distance);
*/
VZ_API vz_inverse_result vz_inverse(vz_point from, vz_point to);

#endif
