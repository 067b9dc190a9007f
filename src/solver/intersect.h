/* Forward intersection: a point from its bearings at two known points. */
#ifndef VIZURA_INTERSECT_H
#define VIZURA_INTERSECT_H

#include "types.h"

typedef struct {
    vz_status status;
    vz_point point;
    double from_a, from_b; /**< metres */
} vz_intersect_result;

/** Where the ray from a meets the ray from b. Returns VZ_OK; VZ_DEGENERATE if they are parallel;
 * VZ_NONE if their lines meet behind or at one of the two points. */
/*@ assigns           \nothing;
    ensures decided:  \result.status \in {VZ_OK, VZ_NONE, VZ_DEGENERATE};
    ensures parallel: \result.status == VZ_DEGENERATE <==>
                          Sin(bearing_a) * Cos(bearing_b) == Cos(bearing_a) * Sin(bearing_b);
    ensures rays:     \result.status == VZ_OK ==>
                          \result.from_a > 0 && Leads(a, bearing_a, \result.from_a, \result.point) &&
                          \result.from_b > 0 && Leads(b, bearing_b, \result.from_b, \result.point);
    ensures none:     \result.status == VZ_NONE ==> \forall real p, q; p > 0 && q > 0 ==>
                          a.y + p * Sin(bearing_a) != b.y + q * Sin(bearing_b) ||
                          a.x + p * Cos(bearing_a) != b.x + q * Cos(bearing_b);
*/
VZ_API vz_intersect_result vz_intersect(vz_point a, double bearing_a, vz_point b, double bearing_b);

#endif
