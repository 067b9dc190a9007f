/* Resection from three points. */
#ifndef VIZURA_RESECT_H
#define VIZURA_RESECT_H

#include "types.h"

/** The station that sees b at the clockwise angle alpha from a, and c at beta from b. It takes no
 * cotangent, so angles of 0 and 180 degrees and points in a line are ordinary cases.
 *
 * Returns VZ_OK; VZ_NONE; or VZ_DEGENERATE if the two angles describe one circle, or two lines
 * through b. Next to that danger circle it returns VZ_OK, and the point's error is large. */
/*@ assigns           \nothing;
    ensures decided:  \result.status \in {VZ_OK, VZ_NONE, VZ_DEGENERATE};
    ensures sees:     \result.status == VZ_OK ==> Sees(\result.point, a, b, alpha) && Sees(\result.point, b, c, beta);
    // `rival` is any point at all.
    ensures one_circle: \result.status == VZ_DEGENERATE ==>
                          Sin(beta) * (Turn(rival, a, b) * Cos(alpha) - Reach(rival, a, b) * Sin(alpha)) ==
                          Sin(alpha) * (Turn(rival, b, c) * Cos(beta) - Reach(rival, b, c) * Sin(beta));
    ensures complete: \result.status != VZ_DEGENERATE && Sees(rival, a, b, alpha) && Sees(rival, b, c, beta) ==>
                          \result.status == VZ_OK && \result.point.y == rival.y && \result.point.x == rival.x;
*/
VZ_API vz_point_result vz_resect(vz_point a, vz_point b, vz_point c, double alpha,
                                 double beta) /*@ ghost (vz_point rival) */;

#endif
