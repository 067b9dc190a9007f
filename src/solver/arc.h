/* Arc intersection: a point from its horizontal distances to two known points.
 * After the exercise sheet "Vaja 5 - Locni presek". */
#ifndef VIZURA_ARC_H
#define VIZURA_ARC_H

#include "accuracy.h"

#ifdef __FRAMAC__
#include "arc.acsl"
#endif

typedef struct {
    vz_status status;
    vz_point point;
    double base;   /**< metres from a to b */
    double along;  /**< metres from a, towards b, to the foot of the point */
    double across; /**< metres from the foot to the point, positive on the right */
} vz_arc_result;

/** The point ra metres from a and rb metres from b, on the given side of the line from a to b.
 *
 * Returns VZ_OK; VZ_TOUCHING if the circles touch, within what rounding to doubles can cause;
 * VZ_NONE if they do not meet; VZ_DEGENERATE if a and b coincide; VZ_INVALID unless ra and rb
 * are positive. Subtract a nearby origin first to get the last digits of a very thin triangle. */
/*@ assigns \nothing;

    behavior invalid:
        assumes ra <= 0 || rb <= 0 || (side != VZ_RIGHT && side != VZ_LEFT);
        ensures refused: \result.status == VZ_INVALID;

    behavior coincident:
        assumes ra > 0 && rb > 0 && (side == VZ_RIGHT || side == VZ_LEFT) && !Apart(a, b);
        ensures degenerate: \result.status == VZ_DEGENERATE;

    behavior proper:
        assumes ra > 0 && rb > 0 && (side == VZ_RIGHT || side == VZ_LEFT) && Apart(a, b);
        ensures decided:  \result.status \in {VZ_OK, VZ_TOUCHING, VZ_NONE};
        ensures circles:  \result.status == VZ_OK ==> OnBothCircles(\result.point, a, ra, b, rb);
        ensures side:     \result.status == VZ_OK ==> OnSide(\result.point, a, b, side);
        ensures touching: \result.status == VZ_TOUCHING ==>
                              Touches(\result.point, a, ra, b, rb, Slack(a, ra, b, rb));
        ensures crossing: \forall real base; Distance(a, b, base) ==>
                              (\result.status == VZ_OK <==> Triangle(base, ra, rb, Slack(a, ra, b, rb))) &&
                              (\result.status == VZ_NONE <==> NoTriangle(base, ra, rb, Slack(a, ra, b, rb)));
        // `rival` is any point at all.
        ensures none:     \result.status == VZ_NONE ==> !OnBothCircles(rival, a, ra, b, rb);
        ensures only:     \result.status == VZ_OK && OnBothCircles(rival, a, ra, b, rb) && OnSide(rival, a, b, side) ==>
                              rival.y == \result.point.y && rival.x == \result.point.x;
        ensures offsets:  \result.status != VZ_NONE ==>
                              Distance(a, b, \result.base) &&
                              Reach(a, b, \result.point) == \result.along * \result.base &&
                              Turn(a, b, \result.point) == \result.across * \result.base;

    complete behaviors;
    disjoint behaviors;
*/
VZ_API vz_arc_result vz_arc(vz_point a, vz_point b, double ra, double rb,
                            vz_side side) /*@ ghost (vz_point rival) */;

/** The accuracy of c, found from distances to a and b with these standard deviations in metres.
 *
 * Returns VZ_OK; VZ_DEGENERATE if the three points lie on one line; VZ_INVALID if a standard
 * deviation is negative. */
/*@ assigns           \nothing;
    ensures refused:  sigma_a < 0 || sigma_b < 0 ==> \result.status == VZ_INVALID;
    ensures decided:  sigma_a >= 0 && sigma_b >= 0 ==>
                          \result.status == (Turn(a, b, c) == 0 ? VZ_DEGENERATE : VZ_OK);
    // The gradient of a distance is the unit vector along it; here it is scaled by the distance.
    ensures explains: \result.status == VZ_OK ==>
                          Explains(\result.covariance,
                                   c.y - a.y, c.x - a.x, Sq(sigma_a) * Dist2(a, c),
                                   c.y - b.y, c.x - b.x, Sq(sigma_b) * Dist2(b, c));
    ensures ellipse:  \result.status == VZ_OK ==> Describes(\result, \result.covariance);
*/
VZ_API vz_accuracy vz_arc_accuracy(vz_point a, vz_point b, vz_point c, double sigma_a,
                                   double sigma_b);

#endif
