/* Traverses of any length, in four steps that are called in the order in which they stand here.
 * The caller owns the arrays, which must not overlap.
 *
 * A ghost parameter stands for any index at all: it makes a contract hold for every element. */
#ifndef VIZURA_TRAVERSE_H
#define VIZURA_TRAVERSE_H

#include "types.h"

#include <stddef.h>

/** A point from the legs before it, unadjusted, with the sums of their weights. */
typedef struct {
    double y, x, weight_y, weight_x;
} vz_carried;

/** A leg's share of the linear misclosure is in proportion to this. */
typedef enum {
    VZ_BY_LENGTH = 0,
    VZ_BY_DIFFERENCES = 1 /**< in y to the magnitude of its y difference, in x likewise */
} vz_spread;

#ifdef __FRAMAC__
#include "traverse.acsl"
#endif

/** The bearing of each foresight, from that of the first backsight and the angles, which run
 * clockwise from backsight to foresight. All are degrees in [0, 360).
 * Returns VZ_OK, or VZ_INVALID for an angle outside that range, or for NULL unless count is 0. */
/*@ requires arrays:  angles == \null || bearings == \null ||
                      (\valid_read(angles + (0 .. count - 1)) && \valid(bearings + (0 .. count - 1)) &&
                       \separated(angles + (0 .. count - 1), bearings + (0 .. count - 1)));
    assigns           bearings[0 .. count - 1];
    ensures  missing: count > 0 && (angles == \null || bearings == \null) ==> \result == VZ_INVALID;
    ensures  decided: \result == VZ_OK || \result == VZ_INVALID;
    ensures  refused: \result == VZ_INVALID ==> !WithinTurn(backsight) ||
                          (count > 0 && (angles == \null || bearings == \null)) ||
                          \exists integer i; 0 <= i < count && !WithinTurn(\old(angles[i]));
    ensures  start:   \result == VZ_OK ==> WithinTurn(backsight);
    ensures  turned:  \result == VZ_OK && k < count ==>
                          WithinTurn(angles[k]) && WithinTurn(bearings[k]) &&
                          SameWay(bearings[k], angles[k] + (k == 0 ? backsight : bearings[k - 1] - 180));
*/
VZ_API vz_status vz_traverse_turn(const double *angles, size_t count, double backsight,
                                  double *bearings) /*@ ghost (size_t k) */;

/** Gives every angle the same correction, so that the last bearing becomes the known one of the
 * last foresight, in [0, 360). The corrected bearings may leave that range. The value is the
 * angular misclosure, known less computed. Returns VZ_OK, or VZ_INVALID, as for NULL. */
/*@ requires arrays:  bearings == \null || corrected == \null ||
                      (\valid_read(bearings + (0 .. count - 1)) && \valid(corrected + (0 .. count - 1)) &&
                       \separated(bearings + (0 .. count - 1), corrected + (0 .. count - 1)));
    assigns           corrected[0 .. count - 1];
    ensures  missing: bearings == \null || corrected == \null ==> \result.status == VZ_INVALID;
    ensures  decided: \result.status == VZ_OK || \result.status == VZ_INVALID;
    ensures  solved:  \result.status == VZ_OK <==> bearings != \null && corrected != \null &&
                          count > 0 && WithinTurn(foresight) && WithinTurn(\old(bearings[count - 1]));
    ensures  least:   \result.status == VZ_OK ==> -180 <= \result.value < 180;
    ensures  even:    \result.status == VZ_OK && k < count ==>
                          corrected[k] == bearings[k] + Share(k + 1, \result.value / count);
    ensures  closes:  \result.status == VZ_OK ==> SameWay(corrected[count - 1], foresight);
*/
VZ_API vz_value_result vz_traverse_orient(const double *bearings, size_t count, double foresight,
                                          double *corrected) /*@ ghost (size_t k) */;

/** The legs + 1 unadjusted points, the start included. Returns VZ_OK, or VZ_INVALID, as for NULL.
 * Without legs, only `carried` is needed. */
/*@ requires arrays:  carried == \null || (legs > 0 && (bearings == \null || distances == \null)) ||
                      (\valid_read(bearings + (0 .. legs - 1)) && \valid_read(distances + (0 .. legs - 1)) &&
                       \valid(carried + (0 .. legs)) &&
                       \separated(bearings + (0 .. legs - 1), carried + (0 .. legs)) &&
                       \separated(distances + (0 .. legs - 1), carried + (0 .. legs)));
    assigns           carried[0 .. legs];
    ensures  missing: carried == \null || (legs > 0 && (bearings == \null || distances == \null)) ==>
                          \result == VZ_INVALID;
    ensures  solved:  carried != \null && (legs == 0 || (bearings != \null && distances != \null)) ==>
                          \result == (spread == VZ_BY_LENGTH || spread == VZ_BY_DIFFERENCES ? VZ_OK : VZ_INVALID);
    ensures  starts:  \result == VZ_OK ==> Starts(carried, start);
    ensures  carried: \result == VZ_OK && k < legs ==>
                          Carries(carried + k, bearings[k], distances[k], spread);
*/
VZ_API vz_status vz_traverse_carry(const double *bearings, const double *distances, size_t legs,
                                   vz_point start, vz_spread spread,
                                   vz_carried *carried) /*@ ghost (size_t k) */;

/** The legs + 1 adjusted points, of which the last is `end`. Returns VZ_OK; VZ_DEGENERATE if the
 * legs weigh nothing in y or in x, and then `points` is not needed; or VZ_INVALID for NULL. */
/*@ requires arrays:  carried == \null || (\valid_read(carried + (0 .. legs)) && (points == \null ||
                          (\valid(points + (0 .. legs)) && \separated(carried + (0 .. legs), points + (0 .. legs)))));
    assigns           points[0 .. legs];
    ensures  missing: carried == \null ==> \result == VZ_INVALID;
    ensures  decided: carried != \null ==>
                          \result == (\old(carried[legs].weight_y > 0 && carried[legs].weight_x > 0) ?
                                      (points == \null ? VZ_INVALID : VZ_OK) : VZ_DEGENERATE);
    ensures  spread:  \result == VZ_OK && k <= legs ==>
                          Moved(carried + k, \old(carried[legs]), end, points + k);
    ensures  closes:  \result == VZ_OK ==> points[legs].y == end.y && points[legs].x == end.x;
*/
VZ_API vz_status vz_traverse_close(const vz_carried *carried, size_t legs, vz_point end,
                                   vz_point *points) /*@ ghost (size_t k) */;

#endif
