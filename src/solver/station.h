/* What is done at a station: polar points, slope distances and the mean of directions. */
#ifndef VIZURA_STATION_H
#define VIZURA_STATION_H

#include "types.h"

#include <stddef.h>

typedef struct {
    double angle;  /**< degrees, in [0, 360) */
    double weight; /**< positive */
} vz_weighted_angle;

#ifdef __FRAMAC__
#include "station.acsl"
#endif

/** The point at a bearing and distance from another. Returns VZ_OK.
 *
 * It also splits a slope distance: from (0, 0), with the elevation for a bearing, x is the
 * horizontal distance and y the rise. */
/*@ assigns         \nothing;
    ensures solved: \result.status == VZ_OK;
    ensures leads:  Leads(from, bearing, distance, \result.point);
*/
VZ_API vz_point_result vz_polar(vz_point from, double bearing, double distance);

/** The weighted mean of directions, in [0, 360), also across zero. Each is taken within half a
 * turn of the first. Returns VZ_OK, or VZ_INVALID for NULL, none, or one outside its range. */
/*@ requires readable: angles == \null || \valid_read(angles + (0 .. count - 1));
    assigns            \nothing;
    ensures  missing:  angles == \null ==> \result.status == VZ_INVALID;
    ensures  decided:  \result.status == VZ_OK || \result.status == VZ_INVALID;
    ensures  solved:   \result.status == VZ_OK <==> angles != \null && count > 0 && Averageable(angles, count);
    ensures  balanced: \result.status == VZ_OK ==>
                           0 <= \result.value < 360 && Balances(angles, count, \result.value);
*/
VZ_API vz_value_result vz_mean_angle(const vz_weighted_angle *angles, size_t count);

#endif
