/* The third corner of a triangle, from its two sides and the angle between them. */
#ifndef VZ_VERTEX_H
#define VZ_VERTEX_H

#include "types.h"

/* t holds the sine and cosine of the clockwise angle at the corner, from a to b. */
/*@ requires angle:  Unit(t);
    requires base:   Apart(a, b) && Dist2(a, b) == Sq(ra) + Sq(rb) - 2 * ra * rb * t.x;
    assigns          \nothing;
    ensures  to_a:   Dist2(a, \result) == Sq(ra);
    ensures  to_b:   Dist2(b, \result) == Sq(rb);
    ensures  sine:   Turn(\result, a, b) == ra * rb * t.y;
    ensures  cosine: Reach(\result, a, b) == ra * rb * t.x;
*/
vz_point vz_vertex(vz_point a, vz_point b, double ra, double rb, vz_point t);

#endif
