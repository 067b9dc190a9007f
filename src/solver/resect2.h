/* Resection from two points with vertical angles. After F. Dezelak, "Odredivanje koordinata
 * trigonometrijske tocke mjerenjem unutrasnjih pravaca i vertikalnih kutova na dvije date tocke". */
#ifndef VIZURA_RESECT2_H
#define VIZURA_RESECT2_H

#include "resect2_types.h"

/** Returns VZ_OK for one solution and VZ_AMBIGUOUS for two; VZ_NONE; VZ_DEGENERATE if a and b
 * coincide or the sights fix no distance; VZ_INVALID for an elevation of 90 degrees or more; and,
 * on a curved earth, VZ_UNSETTLED if it cannot show that it has found every solution. That happens
 * only near the critical layout, for nearly level sights, in line with a and b, or next to one. */
/*@ assigns             \nothing;
    ensures decided:    \result.status \in
                            {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_DEGENERATE, VZ_INVALID, VZ_UNSETTLED};
    ensures settled:    p.curvature == 0 || FirmProblem(p) ==> \result.status != VZ_UNSETTLED;
    ensures refused:    \result.status == VZ_INVALID <==> !Upright(p);
    ensures degenerate: \result.status == VZ_DEGENERATE <==>
                            Upright(p) && (!Apart(p.a, p.b) || (Flat(p) && InLine(p)));
    ensures first:      \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                            Reproduces(\result.first, p, p.curvature == 0 ? 0 : VZ_RESECT2_SLACK);
    ensures second:     \result.status == VZ_AMBIGUOUS ==>
                            Reproduces(\result.second, p, p.curvature == 0 ? 0 : VZ_RESECT2_SLACK) &&
                            \result.first.to_a <= \result.second.to_a &&
                            (\result.first.to_a != \result.second.to_a ||
                             \result.first.to_b != \result.second.to_b);
    // `rival` is any position at all.
    ensures complete:   p.curvature == 0 && Upright(p) && \result.status != VZ_DEGENERATE &&
                        Reproduces(rival, p, 0) ==>
                            (\result.status != VZ_NONE && SamePlace(rival, \result.first)) ||
                            (\result.status == VZ_AMBIGUOUS && SamePlace(rival, \result.second));
    ensures curved:     p.curvature != 0 && \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE} &&
                        Reproduces(rival, p, 0) ==>
                            (\result.status != VZ_NONE && NearPlace(rival, \result.first, p)) ||
                            (\result.status == VZ_AMBIGUOUS && NearPlace(rival, \result.second, p));
*/
VZ_API vz_resect2_result vz_resect2(vz_resect2_problem p) /*@ ghost (vz_resect2_solution rival) */;

#endif
