/* Reduction of eccentric observations to the mark.
 * After P. Potuzak, "Prakticka geometrie. Cast druha".
 *
 * S is the eccentric point, C the mark, P the far point and e the distance SC. The angle is
 * measured at S, clockwise from C to P. For an angle measured at C, clockwise from P to S, the same
 * functions serve with `near` and `far` exchanged. */
#ifndef VIZURA_CENTRE_H
#define VIZURA_CENTRE_H

#include "types.h"

typedef struct {
    double theta; /**< degrees to add to the direction S to P, or P to S, in every quadrant */
    double near;  /**< metres from the angle's vertex to P */
    double far;   /**< metres from the other end of e to P */
} vz_centring;

typedef struct {
    vz_status status;
    vz_centring first;
    vz_centring second; /**< if VZ_AMBIGUOUS: the one with the shorter `near` */
} vz_centre_result;

#ifdef __FRAMAC__
#include "centre.acsl"
#endif

/** With the distance from the angle's vertex known. Returns VZ_OK; VZ_DEGENERATE if P falls on the
 * other end of e; VZ_INVALID if e is negative or `near` not positive. */
/*@ assigns          \nothing;
    ensures refused: \result.status == VZ_INVALID <==> e < 0 || near <= 0;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE, VZ_INVALID};
    ensures at_mark: \result.status == VZ_DEGENERATE <==>
                         e >= 0 && near > 0 && e * Sin(angle) == 0 && e * Cos(angle) == near;
    ensures closes:  \result.status == VZ_OK ==>
                         Centres(\result.first, e, angle) && \result.first.near == near;
    // The rival is any triangle at all: its side `far`, and the sine and cosine of its angle at P.
    ensures unique:  e >= 0 && Closes(e, angle, near, far, sine, cosine) ==>
                         \result.status == VZ_OK &&
                         IsTriangle(\result.first, near, far, sine, cosine);
*/
VZ_API vz_centre_result vz_centre_by_near(double e, double angle, double near)
    /*@ ghost (double far, double sine, double cosine) */;

/** With the distance from the other end of e known. Returns VZ_OK, which is certain for e < far;
 * VZ_AMBIGUOUS; VZ_NONE, also for a sight that only grazes the circle of that radius; or
 * VZ_INVALID if e is negative or `far` not positive. */
/*@ assigns           \nothing;
    ensures refused:  \result.status == VZ_INVALID <==> e < 0 || far <= 0;
    ensures decided:  \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_INVALID};
    ensures unit:     \result.status != VZ_INVALID ==> Sq(Sin(angle)) + Sq(Cos(angle)) == 1;
    ensures one:      \result.status == VZ_OK <==> 0 <= e < far || (0 < e == far && Cos(angle) > 0);
    ensures two:      \result.status == VZ_AMBIGUOUS <==>
                          e > far && Cos(angle) > 0 && -far < e * Sin(angle) < far;
    ensures first:    \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                          Centres(\result.first, e, angle) && \result.first.far == far;
    ensures second:   \result.status == VZ_AMBIGUOUS ==>
                          Centres(\result.second, e, angle) && \result.second.far == far &&
                          \result.second.near < \result.first.near;
    // The rival is any triangle at all: its side `near`, and the sine and cosine of its angle at P.
    // The sight grazes if that angle is right.
    ensures grazing:  e >= 0 && Closes(e, angle, near, far, sine, cosine) ==>
                          (\result.status == VZ_NONE <==> cosine == 0);
    ensures complete: \result.status \in {VZ_OK, VZ_AMBIGUOUS} &&
                      Closes(e, angle, near, far, sine, cosine) ==>
                          IsTriangle(\result.first, near, far, sine, cosine) ||
                          (\result.status == VZ_AMBIGUOUS &&
                           IsTriangle(\result.second, near, far, sine, cosine));
*/
VZ_API vz_centre_result vz_centre_by_far(double e, double angle, double far)
    /*@ ghost (double near, double sine, double cosine) */;

#endif
