/* Resection from two points with vertical angles. After F. Dezelak, "Odredivanje koordinata
 * trigonometrijske tocke mjerenjem unutrasnjih pravaca i vertikalnih kutova na dvije date tocke". */
#ifndef VIZURA_RESECT2_H
#define VIZURA_RESECT2_H

#include "types.h"

/** On a curved earth, a solution's sight to b passes within this many metres of its target. */
#define VZ_RESECT2_SLACK 0x1p-36

/** On a curved earth, an exact solution is within this share of its mean range of one that is
 * returned. If the base is shorter than VZ_RESECT2_SHORT metres, the share grows in proportion. */
#define VZ_RESECT2_NEAR 0x1p-20
#define VZ_RESECT2_SHORT 512

typedef struct {
    vz_point a, b;
    double height_a, height_b;       /**< of the targets, metres */
    double angle;                    /**< degrees at the station, clockwise from a to b */
    double elevation_a, elevation_b; /**< degrees */
    double curvature;                /**< (1 - refraction) / (2 radius), per metre; 0 is flat */
} vz_resect2_problem;

typedef struct {
    vz_point point;
    double height;     /**< of the instrument's centre, metres */
    double to_a, to_b; /**< horizontal distances, metres */
} vz_resect2_solution;

typedef struct {
    vz_status status;
    vz_resect2_solution first;
    vz_resect2_solution second; /**< if VZ_AMBIGUOUS: no nearer to a than the first */
} vz_resect2_result;

#ifdef __FRAMAC__
#include "resect2.acsl"
#endif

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
