/* The circular arc through three points, and the area between it and its chord. */
#ifndef VIZURA_SEGMENT_H
#define VIZURA_SEGMENT_H

#include "types.h"

#ifdef __FRAMAC__
#include "segment.acsl"
#endif

typedef struct {
    vz_status status;
    vz_point centre;
    double radius;
    double half_angle; /**< half the angle at the centre, in degrees; positive if clockwise */
    double length;     /**< along the arc */
    double area;       /**< positive if clockwise, so that it adds to vz_area of the chords */
} vz_segment_result;

/** The arc that runs from `from` through `via` to `to`. Returns VZ_OK, or VZ_DEGENERATE if the three
 * lie in a line. The area of a very flat arc loses its digits: it is off by some 1e-16 of the radius
 * times the length. */
/*@ assigns          \nothing;
    ensures decided: \result.status == (Turn(from, via, to) != 0 ? VZ_OK : VZ_DEGENERATE);
    ensures circle:  \result.status == VZ_OK ==>
                         Distance(\result.centre, from, \result.radius) &&
                         Distance(\result.centre, via, \result.radius) &&
                         Distance(\result.centre, to, \result.radius);
    ensures reaches: \result.status == VZ_OK ==>
                         SwingsTwice(\result.centre, from, to, \result.half_angle);
    ensures by_via:  \result.status == VZ_OK ==>
                         -180 <= \result.half_angle <= 180 &&
                         Sin(\result.half_angle) * Turn(from, via, to) > 0;
    ensures length:  \result.status == VZ_OK ==>
                         \result.length == \result.radius * \abs(Radians(2 * \result.half_angle));
    ensures area:    \result.status == VZ_OK ==>
                         \result.area == Sector(\result.radius, 2 * \result.half_angle) -
                                         Turn(\result.centre, from, to) / 2;
*/
VZ_API vz_segment_result vz_segment(vz_point from, vz_point via, vz_point to);

#endif
