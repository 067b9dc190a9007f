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
 * Returns VZ_OK; VZ_NONE if the sights do not meet, or run along the base; VZ_INVALID unless the
 * base is positive. */
/*@ assigns           \nothing;
    ensures refused:  base <= 0 ==> \result.status == VZ_INVALID;
    ensures solved:   base > 0 && Meet(angles) ==> \result.status == VZ_OK;
    ensures none:     base > 0 && !Meet(angles) ==> \result.status == VZ_NONE;
    ensures triangle: \result.status == VZ_OK ==>
                          Spans(base, angles, \result.point.y, \result.point.x);
    // `rival` is any pair of sides at all.
    ensures complete: base > 0 && Spans(base, angles, rival.y, rival.x) ==>
                          (Sin(angles.at_first) == 0 ? \result.status == VZ_NONE
                           : \result.status == VZ_OK && Coincide(rival, \result.point));
*/
VZ_API vz_point_result vz_base_sides(double base,
                                     vz_base_angles angles) /*@ ghost (vz_point rival) */;

/** The point at `range` from the spire that sees it and a distant point at the clockwise `angle`.
 * Returns VZ_OK; VZ_AMBIGUOUS or VZ_NONE, if the distant point is no farther than that range;
 * VZ_DEGENERATE if it is the spire; VZ_INVALID unless the range is positive. VZ_NONE also stands
 * for the one point that makes a right angle at the distant one, where two solutions merge. */
/*@ assigns             \nothing;
    ensures refused:    \result.status == VZ_INVALID <==> range <= 0;
    ensures coincident: \result.status == VZ_DEGENERATE <==> range > 0 && !Apart(spire, distant);
    ensures decided:    \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_DEGENERATE, VZ_INVALID};
    ensures usual:      range > 0 && Sq(range) < Dist2(spire, distant) ==> \result.status == VZ_OK;
    ensures first:      \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                            Connected(\result.first, spire, distant, range, angle);
    ensures second:     \result.status == VZ_AMBIGUOUS ==>
                            Connected(\result.second, spire, distant, range, angle) &&
                            Dist2(distant, \result.second) < Dist2(distant, \result.first);
    // `rival` is any point at all, and `near` its distance from the distant one.
    ensures grazing:    range > 0 && Apart(spire, distant) && Distance(distant, rival, near) &&
                        Connected(rival, spire, distant, range, angle) ==>
                            (\result.status == VZ_NONE <==> Reach(distant, rival, spire) == 0);
    ensures complete:   \result.status \in {VZ_OK, VZ_AMBIGUOUS} && Distance(distant, rival, near) &&
                        Connected(rival, spire, distant, range, angle) ==>
                            Coincide(rival, \result.first) ||
                            (\result.status == VZ_AMBIGUOUS && Coincide(rival, \result.second));
*/
VZ_API vz_connect_result vz_connect_first(vz_point spire, vz_point distant, double range,
                                          double angle) /*@ ghost (vz_point rival, double near) */;

/** The second end of a base, from the first and the two angles. Returns VZ_OK; VZ_NONE if the
 * sights do not meet, or run along the base; VZ_DEGENERATE if the first end is the spire. */
/*@ assigns             \nothing;
    ensures coincident: !Apart(spire, first) ==> \result.status == VZ_DEGENERATE;
    ensures solved:     Apart(spire, first) && Meet(angles) ==> \result.status == VZ_OK;
    ensures none:       Apart(spire, first) && !Meet(angles) ==> \result.status == VZ_NONE;
    ensures at_first:   \result.status == VZ_OK ==> Sees(first, \result.point, spire, angles.at_first);
    ensures at_second:  \result.status == VZ_OK ==> Sees(\result.point, spire, first, angles.at_second);
    // `rival` is any point at all.
    ensures complete:   Ends(rival, spire, first, angles) ==>
                            (Turn(first, rival, spire) == 0 ? \result.status == VZ_NONE
                             : \result.status == VZ_OK && Coincide(rival, \result.point));
*/
VZ_API vz_point_result vz_connect_next(vz_point spire, vz_point first,
                                       vz_base_angles angles) /*@ ghost (vz_point rival) */;

#endif
