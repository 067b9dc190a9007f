/* Connection of ground points to an inaccessible point, such as a spire.
 * After P. Potuzak, "Prakticka geometrie. Cast druha".
 *
 * A base and the spire make a triangle, whose other sides vz_base_sides gives.
 * vz_connect_first places the first ground point, and vz_connect_next each further one.
 * Angles are clockwise, in either sense of rotation. */
#ifndef VIZURA_CONNECT_H
#define VIZURA_CONNECT_H

#include "centre.h"

/** The angles of a base from K to L: at K from L to the spire, and at L from the spire to K. */
typedef struct {
    double at_first, at_second;
} vz_base_angles;

typedef struct {
    vz_status status;
    vz_point first;
    vz_point second; /**< if VZ_AMBIGUOUS: the one nearer to the distant point */
} vz_connect_result;

#ifdef __FRAMAC__
#include "connect.acsl"
#endif

/** The distances from both ends of a base to the spire: y from the first, x from the second.
 * Returns VZ_OK; VZ_NONE if the sights do not meet; VZ_INVALID unless the base is positive. */
/*@ assigns           \nothing;
    ensures refused:  base <= 0 ==> \result.status == VZ_INVALID;
    ensures solved:   base > 0 && Meet(angles) ==> \result.status == VZ_OK;
    ensures none:     base > 0 && !Meet(angles) ==> \result.status == VZ_NONE;
    ensures triangle: \result.status == VZ_OK ==>
                          Spans(base, angles, \result.point.y, \result.point.x);
*/
VZ_API vz_point_result vz_base_sides(double base, vz_base_angles angles);

/** The point at `range` from the spire that sees it and a distant point at the clockwise `angle`.
 * Returns VZ_OK; VZ_AMBIGUOUS or VZ_NONE, if the distant point is nearer than that range;
 * VZ_DEGENERATE if it is the spire; VZ_INVALID unless the range is positive. */
/*@ assigns             \nothing;
    ensures refused:    \result.status == VZ_INVALID <==> range <= 0;
    ensures coincident: \result.status == VZ_DEGENERATE <==> range > 0 && !Apart(spire, distant);
    ensures decided:    \result.status != VZ_TOUCHING && \result.status != VZ_UNSETTLED;
    ensures usual:      range > 0 && Sq(range) < Dist2(spire, distant) ==> \result.status == VZ_OK;
    ensures first:      \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                            Connected(\result.first, spire, distant, range, angle);
    ensures second:     \result.status == VZ_AMBIGUOUS ==>
                            Connected(\result.second, spire, distant, range, angle) &&
                            Dist2(distant, \result.second) < Dist2(distant, \result.first);
    // No triangle is missed: `near` is any distance at all from the point to the distant one.
    ensures complete:   \forall real far; range > 0 && far > 0 && Distance(spire, distant, far) &&
                        Fits(range, angle, near, far) ==>
                            (\result.status != VZ_NONE && Dist2(distant, \result.first) == Sq(near)) ||
                            (\result.status == VZ_AMBIGUOUS && Dist2(distant, \result.second) == Sq(near));
*/
VZ_API vz_connect_result vz_connect_first(vz_point spire, vz_point distant, double range,
                                          double angle) /*@ ghost (double near) */;

/** The second end of a base, from the first and the two angles. Returns VZ_OK; VZ_NONE if the
 * sights do not meet; VZ_DEGENERATE if the first end is the spire. */
/*@ assigns             \nothing;
    ensures coincident: !Apart(spire, first) ==> \result.status == VZ_DEGENERATE;
    ensures solved:     Apart(spire, first) && Meet(angles) ==> \result.status == VZ_OK;
    ensures none:       Apart(spire, first) && !Meet(angles) ==> \result.status == VZ_NONE;
    ensures at_first:   \result.status == VZ_OK ==> Sees(first, \result.point, spire, angles.at_first);
    ensures at_second:  \result.status == VZ_OK ==> Sees(\result.point, spire, first, angles.at_second);
*/
VZ_API vz_point_result vz_connect_next(vz_point spire, vz_point first, vz_base_angles angles);

#endif
