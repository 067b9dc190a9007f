/* Transformations and circles by least squares, from sums that take constant memory. Reduce the
 * points to an origin among them first: sums of squares of grid coordinates lose their digits.
 *
 * A ghost parameter stands for any value at all: `rival` for all other parameters of a fit. */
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

    // By induction on the points, each formula is the sum that moments.acsl says it is.
    ensures empty:     NoPoints(m) ==>
                           OfLiftedPoints(m) && Squares(s, m, 0) == 0 && CircleSquares(a, r, m, 0) == 0 &&
                           Distances(m, a) == 0 && Scatter(m) == 0 &&
                           TrianglesOn(m, a, b) == 0 && TrianglesAt(m, a) == 0 && Triangles(m) == 0;
    ensures points:    OfPoints(m) ==> OfPoints(\result);
    ensures lifted:    OfLiftedPoints(m) && Lifts(p, to) ==> OfLiftedPoints(\result);
    ensures squares:   Squares(s, \result, qq + Dot(to, to)) == Squares(s, m, qq) + Residual2(s, p, to);
    ensures circle:    Lifts(p, to) ==>
                           CircleSquares(a, r, \result, qq + Dot(to, to)) ==
                           CircleSquares(a, r, m, qq) + Sq(Dist2(a, p) - Sq(r));
    ensures pairs:     Distances(\result, a) == Distances(m, a) + Dist2(a, p) &&
                       Scatter(\result) == Scatter(m) + Distances(m, p);
    ensures triangles: TrianglesOn(\result, a, b) == TrianglesOn(m, a, b) + Sq(Turn(a, b, p)) &&
                       TrianglesAt(\result, a) == TrianglesAt(m, a) + TrianglesOn(m, a, p) &&
                       Triangles(\result) == Triangles(m) + TrianglesAt(m, p);
*/
VZ_API vz_moments vz_moments_add(vz_moments m, vz_point p, vz_point to)
    /*@ ghost (double qq, vz_similarity s, vz_point a, vz_point b, double r) */;

/** Helmert's transformation: the one similarity with the least sum of squared residuals. Returns
 * VZ_OK, or VZ_DEGENERATE if every turn fits as well as any other, as when the points coincide. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE};
    ensures solved:  \result.status == VZ_OK <==> Turnable(m);
    ensures normal:  \result.status == VZ_OK ==>
                         Centred(\result, m) && Stretch(\result, m) == 0 && Twist(\result, m) == 0;
    ensures scaled:  \result.status == VZ_OK ==> Scale2(\result) > 0;
    ensures least:   \result.status == VZ_OK ==> Squares(\result, m, qq) <= Squares(rival, m, qq);
    ensures unique:  \result.status == VZ_OK && Squares(\result, m, qq) == Squares(rival, m, qq) ==>
                         SameSimilarity(\result, rival);
    ensures no_turn: \result.status == VZ_DEGENERATE && OfPoints(m) && TurnApart(rival, other, m) ==>
                         Squares(rival, m, qq) == Squares(other, m, qq);
*/
VZ_API vz_similarity vz_similarity_fit(vz_moments m)
    /*@ ghost (double qq, vz_similarity rival, vz_similarity other) */;

/** The same with the scale held at 1: it has Helmert's turn, and its own shift. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE};
    ensures solved:  \result.status == VZ_OK <==> Turnable(m);
    ensures rigid:   \result.status == VZ_OK ==> Sq(\result.sine) + Sq(\result.cosine) == 1;
    ensures normal:  \result.status == VZ_OK ==>
                         Centred(\result, m) && \result.sine * Lengthwise(m) == \result.cosine * Crosswise(m) &&
                         \result.sine * Crosswise(m) + \result.cosine * Lengthwise(m) > 0;
    ensures least:   \result.status == VZ_OK && Scale2(rival) == 1 ==>
                         Squares(\result, m, qq) <= Squares(rival, m, qq);
    ensures unique:  \result.status == VZ_OK && Scale2(rival) == 1 &&
                     Squares(\result, m, qq) == Squares(rival, m, qq) ==> SameSimilarity(\result, rival);
    ensures no_turn: \result.status == VZ_DEGENERATE && OfPoints(m) && TurnApart(rival, other, m) ==>
                         Squares(rival, m, qq) == Squares(other, m, qq);
*/
VZ_API vz_similarity vz_congruence_fit(vz_moments m)
    /*@ ghost (double qq, vz_similarity rival, vz_similarity other) */;

/** Returns VZ_OK. */
/*@ assigns         \nothing;
    ensures mapped: \result.status == VZ_OK && Maps(s, p, \result.point);
*/
VZ_API vz_point_result vz_transformed(vz_similarity s, vz_point p);

/** The one circle that minimises the sum of (squared distance from the centre less squared radius)^2.
 * Returns VZ_OK, or VZ_DEGENERATE just if the points lie on one line. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE};
    ensures line:    m.count <= 0 || Spread(m) <= 0 ==> \result.status == VZ_DEGENERATE;
    ensures normal:  \result.status == VZ_OK ==> \result.radius > 0 && FitsCircle(\result.centre, \result.radius, m);
    ensures solved:  OfLiftedPoints(m) ==> (\result.status == VZ_DEGENERATE <==> Triangles(m) == 0);
    ensures least:   \result.status == VZ_OK && OfPoints(m) ==>
                         CircleSquares(\result.centre, \result.radius, m, qq) <= CircleSquares(rival, r, m, qq);
    ensures unique:  \result.status == VZ_OK && OfPoints(m) &&
                     CircleSquares(\result.centre, \result.radius, m, qq) == CircleSquares(rival, r, m, qq) ==>
                         \result.centre.y == rival.y && \result.centre.x == rival.x && \result.radius == \abs(r);
*/
VZ_API vz_circle_result
vz_circle_fit(vz_moments m) /*@ ghost (double qq, vz_point rival, double r) */;

#endif
