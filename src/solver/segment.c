#include "segment.h"

#include "plane.h"

/*@ // c lies k chords to the right of the middle of the chord a-b.
    predicate Abreast(vz_point a, vz_point b, real k, vz_point c) =
        c.y == (a.y + b.y) / 2 + k * (b.x - a.x) && c.x == (a.x + b.x) / 2 - k * (b.y - a.y);
*/

/*@ assigns          \nothing;
    ensures abreast: Abreast(a, b, k, \result);
    ensures ends:    Dist2(\result, b) == Dist2(\result, a);
    ensures third:   2 * k * Turn(a, m, b) == -Reach(m, a, b) ==> Dist2(\result, m) == Dist2(\result, a);
    ensures wedge:   Turn(\result, a, b) == k * Dist2(a, b);
*/
static vz_point abreast_of_chord(vz_point a, vz_point b, double k) /*@ ghost (vz_point m) */
{
    return (vz_point){(a.y + b.y) / 2 + k * (b.x - a.x), (a.x + b.x) / 2 - k * (b.y - a.y)};
}

/*@ ghost
    /@ assigns         \nothing;
       ensures swings: Abreast(a, b, k, c) && Cos(t) == 2 * k * Sin(t) && Sq(Sin(t)) + Sq(Cos(t)) == 1 ==>
                           SwingsTwice(c, a, b, t);
    @/
    static void swung(vz_point a, vz_point b, vz_point c, double k, double t) {}
*/

/* The angle by which the way through an arc's three points bends is half that at its centre. */
/*@ requires bent:      turn != 0 && 2 * k * turn == ahead;
    assigns             \nothing;
    ensures  range:     -180 <= \result <= 180 && Sq(Sin(\result)) + Sq(Cos(\result)) == 1;
    ensures  cotangent: Cos(\result) == 2 * k * Sin(\result);
    ensures  sense:     Sin(\result) * turn > 0;
*/
static double bend_of(double turn, double ahead) /*@ ghost (double k) */
{
    return vz_signed_angle((vz_point){turn, ahead});
}

vz_segment_result vz_segment(vz_point from, vz_point via, vz_point to)
{
    const vz_point chord = vz_between(from, to);
    const double turn = vz_cross(vz_between(from, via), chord);
    //@ assert turn: turn == Turn(from, via, to);
    if (turn == 0)
        return (vz_segment_result){.status = VZ_DEGENERATE};
    const double ahead = vz_dot(vz_between(from, via), vz_between(via, to));
    //@ assert ahead: ahead == -Reach(via, from, to);
    const double k = ahead / (2 * turn);
    //@ assert quotient: 2 * k * turn == ahead;
    const vz_point centre = abreast_of_chord(from, to, k) /*@ ghost (via) */;
    const double radius = vz_distance(centre, from);
    const double half_angle = bend_of(turn, ahead) /*@ ghost (k) */;
    //@ ghost swung(from, to, centre, k, half_angle);
    const double radians = half_angle * VZ_RADIANS_PER_DEGREE;
    const double length = radius * vz_magnitude(2 * radians);
    const double area = radius * radius * radians - k * vz_dot(chord, chord) / 2;
    if (VZ_FINITE_POINT(centre) && vz_finite(radius) && vz_finite(half_angle) &&
        vz_finite(length) && vz_finite(area) && vz_finite(2 * turn))
        return (vz_segment_result){VZ_OK, centre, radius, half_angle, length, area};
    //@ assert overflow: \false;
    return (vz_segment_result){.status = VZ_INVALID};
}
