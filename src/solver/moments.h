/* Transformations and circles by least squares, from sums that take constant memory. Reduce the
 * points to an origin among them first: sums of squares of grid coordinates lose their digits. */
#ifndef VIZURA_MOMENTS_H
#define VIZURA_MOMENTS_H

#include "types.h"

/** Begin with all fields zero. */
typedef struct {
    double count, y, x, yy, yx, xx, to_y, to_x, y_to_y, y_to_x, x_to_y, x_to_x;
} vz_moments;

/** A shift, after a clockwise turn whose sine and cosine are multiplied by the scale. */
typedef struct {
    vz_status status;
    vz_point shift;
    double sine, cosine;
} vz_similarity;

typedef struct {
    vz_status status;
    vz_point centre;
    double radius;
} vz_circle_result;

#ifdef __FRAMAC__
#include "moments.acsl"
#endif

/** Adds a common point of two systems. For a circle, `to` is (y^2 + x^2, 0). It has no status: sums
 * that overflow make the functions below return VZ_INVALID or VZ_DEGENERATE. */
/*@ assigns        \nothing;
    ensures count: \result.count == m.count + 1;
    ensures from:  \result.y == m.y + p.y && \result.x == m.x + p.x && \result.yy == m.yy + Sq(p.y) &&
                   \result.yx == m.yx + p.y * p.x && \result.xx == m.xx + Sq(p.x);
    ensures to:    \result.to_y == m.to_y + to.y && \result.to_x == m.to_x + to.x;
    ensures both:  \result.y_to_y == m.y_to_y + p.y * to.y && \result.y_to_x == m.y_to_x + p.y * to.x &&
                   \result.x_to_y == m.x_to_y + p.x * to.y && \result.x_to_x == m.x_to_x + p.x * to.x;
*/
VZ_API vz_moments vz_moments_add(vz_moments m, vz_point p, vz_point to);

/** Helmert's transformation. Returns VZ_OK, or VZ_DEGENERATE if the points coincide in the first
 * system, or fix no turn. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE};
    ensures solved:  \result.status == VZ_OK <==> Turnable(m);
    ensures normal:  \result.status == VZ_OK ==>
                         Centred(\result, m) && Stretch(\result, m) == 0 && Twist(\result, m) == 0;
*/
VZ_API vz_similarity vz_similarity_fit(vz_moments m);

/** The same with the scale held at 1: it has Helmert's turn, and its own shift. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE};
    ensures solved:  \result.status == VZ_OK <==> Turnable(m);
    ensures rigid:   \result.status == VZ_OK ==> Sq(\result.sine) + Sq(\result.cosine) == 1;
    ensures normal:  \result.status == VZ_OK ==>
                         Centred(\result, m) && \result.sine * Lengthwise(m) == \result.cosine * Crosswise(m) &&
                         \result.sine * Crosswise(m) + \result.cosine * Lengthwise(m) > 0;
*/
VZ_API vz_similarity vz_congruence_fit(vz_moments m);

/** Returns VZ_OK. */
/*@ assigns         \nothing;
    ensures mapped: \result.status == VZ_OK && Maps(s, p, \result.point);
*/
VZ_API vz_point_result vz_transformed(vz_similarity s, vz_point p);

/** The circle that minimises the sum of (squared distance from the centre less squared radius)^2.
 * Returns VZ_OK, or VZ_DEGENERATE for points on one line. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE};
    ensures line:    m.count <= 0 || Spread(m) <= 0 ==> \result.status == VZ_DEGENERATE;
    ensures normal:  \result.status == VZ_OK ==> \result.radius > 0 && FitsCircle(\result.centre, \result.radius, m);
*/
VZ_API vz_circle_result vz_circle_fit(vz_moments m);

#endif
