/* Pieces of plane geometry that the solvers share. */
#ifndef VZ_PLANE_H
#define VZ_PLANE_H

#include "trusted.h"

#define VZ_FINITE_POINT(p) (vz_finite((p).y) && vz_finite((p).x))
#define VZ_FINITE_VECTOR(p) (VZ_FINITE_POINT(p) && vz_finite((p).h))

/*@ assigns         \nothing;
    ensures larger: \result == \max(a, b);
*/
double vz_larger(double a, double b);

/*@ assigns          \nothing;
    ensures smaller: \result == \min(a, b);
*/
double vz_smaller(double a, double b);

/*@ assigns            \nothing;
    ensures magnitude: \result == \abs(v);
*/
double vz_magnitude(double v);

/*@ assigns         \nothing;
    ensures extent: \result == Extent(p);
*/
double vz_extent(vz_point p);

/*@ assigns         \nothing;
    ensures vector: \result.y == to.y - from.y && \result.x == to.x - from.x;
*/
vz_point vz_between(vz_point from, vz_point to);

/*@ assigns      \nothing;
    ensures dot: \result == Dot(u, w);
*/
double vz_dot(vz_point u, vz_point w);

/*@ assigns        \nothing;
    ensures cross: \result == Cross(u, w);
*/
double vz_cross(vz_point u, vz_point w);

/*@ assigns           \nothing;
    ensures distance: Distance(a, b, \result);
*/
double vz_distance(vz_point a, vz_point b);

/* The point that lies `along` the line from a to b and `across` it to the right. */
/*@ requires base:   base > 0 && Distance(a, b, base);
    assigns          \nothing;
    ensures  from_a: Dist2(a, \result) == Sq(along) + Sq(across);
    ensures  from_b: Dist2(b, \result) == Sq(base - along) + Sq(across);
    ensures  along:  Reach(a, b, \result) == along * base;
    ensures  across: Turn(a, b, \result) == across * base;
*/
vz_point vz_place(vz_point a, vz_point b, double base, double along, double across);

/*@ requires near:  -360 <= degrees < 720;
    assigns         \nothing;
    ensures  same:  SameWay(\result, degrees);
    ensures  range: 0 <= \result < 360;
*/
double vz_within_turn(double degrees);

/*@ requires near:  -540 <= degrees < 540;
    assigns         \nothing;
    ensures  same:  SameWay(\result, degrees);
    ensures  range: -180 <= \result < 180;
*/
double vz_within_half_turn(double degrees);

/*@ assigns        \nothing;
    ensures leads: Leads(from, bearing, distance, \result);
*/
vz_point vz_go(vz_point from, double bearing, double distance);

#endif
