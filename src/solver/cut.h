/* A straight cut between two sides of a parcel, which leaves a given area.
 *
 * The part runs clockwise: from p.from along p to the cut, along the cut to q, and back along q to
 * q.from. `area` is that of this quadrilateral, in square metres; so it is the part's, less what
 * the rest of its boundary encloses with the chord from p.from to q.from. It may be negative. Which
 * two sides a cut ends on, and whether other sides are in its way, is for the caller to find.
 *
 * An end may overshoot its side by the fraction `slack`, so that rounding does not lose a cut
 * through a corner. Both functions return VZ_OK for one cut; VZ_AMBIGUOUS for two; VZ_NONE; or
 * VZ_DEGENERATE if the two conditions are not independent, as when every line through the middle
 * of a rectangle halves it. */
#ifndef VIZURA_CUT_H
#define VIZURA_CUT_H

#include "types.h"

/** A straight side of a parcel. */
typedef struct {
    vz_point from, to;
} vz_border;

typedef struct {
    vz_point on_p, on_q;
    double along_p, along_q; /**< fractions of each side */
} vz_cut;

typedef struct {
    vz_status status;
    vz_cut first, second; /**< the same if there is only one */
} vz_cut_result;

#ifdef __FRAMAC__
#include "cut.acsl"
#endif

/** The cuts that are parallel to a vector. */
/*@ assigns           \nothing;
    ensures decided:  \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_DEGENERATE};
    ensures cuts_off: \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                          CutsOff(\result.first, p, q, area, slack) && CutsOff(\result.second, p, q, area, slack);
    ensures parallel: \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                          Skew(\result.first.on_p, \result.first.on_q, direction) == 0 &&
                          Skew(\result.second.on_p, \result.second.on_q, direction) == 0;
    ensures count:    \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                          (\result.status == VZ_OK <==> SameCut(\result.first, \result.second));
    // `rival` is any cut at all.
    ensures all:      \result.status != VZ_DEGENERATE && CutsOff(rival, p, q, area, slack) &&
                      Skew(rival.on_p, rival.on_q, direction) == 0 ==> Listed(rival, \result);
    ensures loose:    \result.status == VZ_DEGENERATE <==>
                          Dependent(p, q, area, Skew(p.from, q.from, direction), Skew(p.from, q.to, direction),
                                    Skew(p.to, q.from, direction), Skew(p.to, q.to, direction));
*/
VZ_API vz_cut_result vz_cut_parallel(vz_border p, vz_border q, double area, vz_point direction,
                                     double slack) /*@ ghost (vz_cut rival) */;

/** The cuts whose line passes through a point. */
/*@ assigns           \nothing;
    ensures decided:  \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_DEGENERATE};
    ensures cuts_off: \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                          CutsOff(\result.first, p, q, area, slack) && CutsOff(\result.second, p, q, area, slack);
    ensures passes:   \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                          Turn(point, \result.first.on_p, \result.first.on_q) == 0 &&
                          Turn(point, \result.second.on_p, \result.second.on_q) == 0;
    ensures count:    \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                          (\result.status == VZ_OK <==> SameCut(\result.first, \result.second));
    ensures all:      \result.status != VZ_DEGENERATE && CutsOff(rival, p, q, area, slack) &&
                      Turn(point, rival.on_p, rival.on_q) == 0 ==> Listed(rival, \result);
    ensures loose:    \result.status == VZ_DEGENERATE <==>
                          Dependent(p, q, area, Turn(point, p.from, q.from), Turn(point, p.from, q.to),
                                    Turn(point, p.to, q.from), Turn(point, p.to, q.to));
*/
VZ_API vz_cut_result vz_cut_through(vz_border p, vz_border q, double area, vz_point point,
                                    double slack) /*@ ghost (vz_cut rival) */;

#endif
