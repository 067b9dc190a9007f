/* Trigonometric heights, and their carrying along a traverse. The caller owns the arrays, which must
 * not overlap.
 *
 * A ghost parameter stands for any index at all: it makes a contract hold for every element. */
#ifndef VIZURA_HEIGHTS_H
#define VIZURA_HEIGHTS_H

#include "types.h"

#include <stddef.h>

typedef struct {
    double distance;           /**< horizontal */
    double elevation;          /**< degrees above the horizon */
    double instrument, target; /**< their heights above their marks */
} vz_vertical_sight;

/** A height from the legs before it, unadjusted, with the sum of their lengths. */
typedef struct {
    double h, chainage;
} vz_carried_height;

#ifdef __FRAMAC__
#include "heights.acsl"
#endif

/** The rise from the station's mark to the target's. `curvature` is (1 - k) / (2 R), or 0 on a flat
 * earth. Returns VZ_OK, or VZ_INVALID for a sight that is vertical or beyond. */
/*@ assigns          \nothing;
    ensures decided: \result.status == (Cos(sight.elevation) > 0 ? VZ_OK : VZ_INVALID);
    ensures sighted: \result.status == VZ_OK ==> Sighted(sight, curvature, \result.value);
*/
VZ_API vz_value_result vz_rise(vz_vertical_sight sight, double curvature);

/** The legs + 1 unadjusted heights, the start included. Returns VZ_OK, or VZ_INVALID, as for NULL.
 * Without legs, only `levels` is needed. */
/*@ requires arrays:  levels == \null || (legs > 0 && (rises == \null || distances == \null)) ||
                      (\valid_read(rises + (0 .. legs - 1)) && \valid_read(distances + (0 .. legs - 1)) &&
                       \valid(levels + (0 .. legs)) &&
                       \separated(rises + (0 .. legs - 1), levels + (0 .. legs)) &&
                       \separated(distances + (0 .. legs - 1), levels + (0 .. legs)));
    assigns           levels[0 .. legs];
    ensures  decided: \result == (levels == \null || (legs > 0 && (rises == \null || distances == \null)) ?
                                  VZ_INVALID : VZ_OK);
    ensures  starts:  \result == VZ_OK ==> Begins(levels, start);
    ensures  carried: \result == VZ_OK && k < legs ==> Climbs(levels + k, rises[k], distances[k]);
*/
VZ_API vz_status vz_heights_carry(const double *rises, const double *distances, size_t legs,
                                  double start, vz_carried_height *levels) /*@ ghost (size_t k) */;

/** The legs + 1 adjusted heights, of which the last is `end`. Returns VZ_OK; VZ_DEGENERATE if the
 * legs have no length, and then `heights` is not needed; or VZ_INVALID for NULL. */
/*@ requires arrays:  levels == \null || (\valid_read(levels + (0 .. legs)) && (heights == \null ||
                          (\valid(heights + (0 .. legs)) && \separated(levels + (0 .. legs), heights + (0 .. legs)))));
    assigns           heights[0 .. legs];
    ensures  missing: levels == \null ==> \result == VZ_INVALID;
    ensures  decided: levels != \null ==>
                          \result == (\old(levels[legs].chainage > 0) ?
                                      (heights == \null ? VZ_INVALID : VZ_OK) : VZ_DEGENERATE);
    ensures  spread:  \result == VZ_OK && k <= legs ==>
                          Settled(levels + k, \old(levels[legs]), end, heights[k]);
    ensures  closes:  \result == VZ_OK ==> heights[legs] == end;
*/
VZ_API vz_status vz_heights_close(const vz_carried_height *levels, size_t legs, double end,
                                  double *heights) /*@ ghost (size_t k) */;

#endif
