/* From a chainage and an offset on a line to a point, and back. */
#ifndef VIZURA_CHAINAGE_H
#define VIZURA_CHAINAGE_H

#include "types.h"

#ifdef __FRAMAC__
#include "chainage.acsl"
#endif

typedef struct {
    vz_status status;
    vz_point point;
    double base;     /**< metres from a to b */
    double chainage; /**< metres from a, towards b; negative behind a */
    double offset;   /**< metres from the line, positive on the right */
} vz_chainage_result;

/** The point at this chainage and offset on the line from a to b. Returns VZ_OK, or VZ_DEGENERATE
 * if a and b coincide. */
/*@ assigns          \nothing;
    ensures decided: Apart(a, b) ? \result.status == VZ_OK : \result.status == VZ_DEGENERATE;
    ensures base:    \result.status == VZ_OK ==> Distance(a, b, \result.base);
    ensures staked:  \result.status == VZ_OK ==> Staked(a, b, \result.base, \result.point, chainage, offset);
    ensures echoed:  \result.status == VZ_OK ==> \result.chainage == chainage && \result.offset == offset;
    // `rival` is any point at all.
    ensures only:    \result.status == VZ_OK && Staked(a, b, \result.base, rival, chainage, offset) ==>
                         SamePlace(rival, \result.point);
*/
VZ_API vz_chainage_result vz_stake(vz_point a, vz_point b, double chainage,
                                   double offset) /*@ ghost (vz_point rival) */;

/** The foot of the perpendicular from p on the line from a to b, with the chainage and the offset
 * of p. Returns VZ_OK, or VZ_DEGENERATE if a and b coincide. */
/*@ assigns          \nothing;
    ensures decided: Apart(a, b) ? \result.status == VZ_OK : \result.status == VZ_DEGENERATE;
    ensures base:    \result.status == VZ_OK ==> \result.base > 0 && Distance(a, b, \result.base);
    ensures foot:    \result.status == VZ_OK ==> FootOf(\result.point, p, a, b);
    ensures staked:  \result.status == VZ_OK ==> Staked(a, b, \result.base, p, \result.chainage, \result.offset);
    ensures only:    \result.status == VZ_OK && FootOf(rival, p, a, b) ==> SamePlace(rival, \result.point);
*/
VZ_API vz_chainage_result vz_perpendicular(vz_point p, vz_point a,
                                           vz_point b) /*@ ghost (vz_point rival) */;

#endif
