#include "crossing.h"

#include "plane.h"
#include "segment.h"

/* The chainage on l at which it meets m. */
/*@ requires crossing: Splay(l, m) != 0;
    assigns            \nothing;
    ensures  balance:  \result * Splay(l, m) ==
                           (Turn(m.a, m.b, l.a) - m.offset * base_m) * base_l +
                           l.offset * ((l.b.y - l.a.y) * (m.b.y - m.a.y) + (l.b.x - l.a.x) * (m.b.x - m.a.x));
*/
static double meeting_chainage(vz_moved_line l, vz_moved_line m, double base_l, double base_m)
{
    const vz_point u = vz_between(l.a, l.b);
    const vz_point w = vz_between(m.a, m.b);
    const double off_m = vz_cross(w, vz_between(m.a, l.a)) - m.offset * base_m;
    return (off_m * base_l + l.offset * vz_dot(u, w)) / vz_cross(u, w);
}

/*@ ghost
    /@ assigns       \nothing;
       ensures turn: Dist2(l.a, l.b) * (Turn(m.a, m.b, p) - Turn(m.a, m.b, l.a)) ==
                         Turn(l.a, l.b, p) * ((l.b.y - l.a.y) * (m.b.y - m.a.y) + (l.b.x - l.a.x) * (m.b.x - m.a.x)) -
                         Reach(l.a, l.b, p) * Splay(l, m);
    @/
    static void seen_from_both(vz_moved_line l, vz_moved_line m, vz_point p) {}

    /@ assigns      \nothing;
       ensures one: Splay(l, m) != 0 && Turn(l.a, l.b, p) == Turn(l.a, l.b, q) &&
                    Turn(m.a, m.b, p) == Turn(m.a, m.b, q) ==> SamePlace(p, q);
    @/
    static void one_crossing(vz_moved_line l, vz_moved_line m, vz_point p, vz_point q) {}

    /@ requires bases: Distance(l.a, l.b, base_l) && Distance(m.a, m.b, base_m);
       assigns         \nothing;
       ensures  apart: Splay(l, m) != 0 ==> base_l > 0 && base_m > 0;
    @/
    static void have_lengths(vz_moved_line l, vz_moved_line m, double base_l, double base_m)
    {
        /@ assert short_l: base_l == 0 ==> SamePlace(l.a, l.b); @/
        /@ assert short_m: base_m == 0 ==> SamePlace(m.a, m.b); @/
    }
*/

/*@ requires base:   base > 0 && Distance(l.a, l.b, base);
    assigns          \nothing;
    ensures  staked: Staked(l.a, l.b, base, \result, chainage, l.offset);
*/
static vz_point on_moved_line(vz_moved_line l, double base, double chainage)
{
    return vz_place(l.a, l.b, base, chainage, l.offset);
}

/*@ requires base:     base_l > 0 && Distance(l.a, l.b, base_l);
    requires crossing: Splay(l, m) != 0;
    assigns            \nothing;
    ensures  on_both:  OnMovedLine(\result, l, base_l) && OnMovedLine(\result, m, base_m);
*/
static vz_point meeting_point(vz_moved_line l, vz_moved_line m, double base_l, double base_m)
{
    const vz_point point = on_moved_line(l, base_l, meeting_chainage(l, m, base_l, base_m));
    //@ ghost seen_from_both(l, m, point);
    return point;
}

/*@ requires base:     base > 0;
    assigns            \nothing;
    ensures  chainage: Reach(l.a, l.b, p) == \result * base;
*/
static double chainage_on(vz_moved_line l, double base, vz_point p)
{
    return vz_dot(vz_between(l.a, l.b), vz_between(l.a, p)) / base;
}

vz_cross_lines_result vz_cross_lines(vz_moved_line l, vz_moved_line m) /*@ ghost (vz_point rival) */
{
    const double splay = vz_cross(vz_between(l.a, l.b), vz_between(m.a, m.b));
    if (splay == 0)
        return (vz_cross_lines_result){.status = VZ_DEGENERATE};
    const double base_l = vz_distance(l.a, l.b);
    const double base_m = vz_distance(m.a, m.b);
    //@ ghost have_lengths(l, m, base_l, base_m);
    const vz_point point = meeting_point(l, m, base_l, base_m);
    //@ ghost one_crossing(l, m, rival, point);
    const double on_l = chainage_on(l, base_l, point);
    const double on_m = chainage_on(m, base_m, point);
    if (vz_finite(splay) && VZ_FINITE_POINT(point) && vz_finite(base_l) && vz_finite(base_m) &&
        vz_finite(on_l) && vz_finite(on_m))
        return (vz_cross_lines_result){VZ_OK, point, base_l, base_m, on_l, on_m};
    //@ assert overflow: \false;
    return (vz_cross_lines_result){.status = VZ_INVALID};
}

/* A circle as a line sees it: the chainage of the centre, and the square of half the chord. */
typedef struct {
    double base, middle, half2;
} circle_chord;

/*@ // Pythagoras in the frame of the line, for a point p of it.
    predicate EndsChord(vz_point p, vz_moved_line l, circle_chord c) =
        Sq(Reach(l.a, l.b, p) - c.middle * c.base) == Sq(c.base) * c.half2;

    predicate ChordOf(circle_chord c, vz_moved_line l, vz_point centre, real radius) =
        c.base > 0 && Distance(l.a, l.b, c.base) && Reach(l.a, l.b, centre) == c.middle * c.base &&
        Sq(c.base) * (Sq(radius) - c.half2) == Sq(Turn(l.a, l.b, centre) - l.offset * c.base);
*/

/*@ ghost
    /@ requires chord: ChordOf(c, l, centre, radius);
       assigns         \nothing;
       ensures  ends:  OnLineAndCircle(p, l, c.base, centre, radius) ==> EndsChord(p, l, c);
       ensures  meets: OnMovedLine(p, l, c.base) && EndsChord(p, l, c) ==> Dist2(centre, p) == Sq(radius);
    @/
    static void by_pythagoras(circle_chord c, vz_moved_line l, vz_point centre, double radius, vz_point p)
    {
        /@ assert frame: Dist2(l.a, l.b) * Dist2(centre, p) ==
                             Sq(Reach(l.a, l.b, p) - Reach(l.a, l.b, centre)) +
                             Sq(Turn(l.a, l.b, p) - Turn(l.a, l.b, centre)); @/
    }

    /@ requires chord: ChordOf(c, l, centre, radius);
       assigns         \nothing;
       ensures  real:  OnLineAndCircle(p, l, c.base, centre, radius) ==> c.half2 >= 0;
       ensures  roots: OnLineAndCircle(p, l, c.base, centre, radius) && Sq(half) == c.half2 ==>
                           Reach(l.a, l.b, p) == (c.middle - half) * c.base ||
                           Reach(l.a, l.b, p) == (c.middle + half) * c.base;
    @/
    static void at_an_end(circle_chord c, vz_moved_line l, vz_point centre, double radius, double half, vz_point p)
    {
        by_pythagoras(c, l, centre, radius, p);
    }

    /@ requires base: base > 0 && Distance(l.a, l.b, base);
       assigns        \nothing;
       ensures  one:  Reach(l.a, l.b, p) == Reach(l.a, l.b, q) && Turn(l.a, l.b, p) == Turn(l.a, l.b, q) ==> SamePlace(p, q);
    @/
    static void one_place(vz_moved_line l, double base, vz_point p, vz_point q) {}
*/

/*@ requires base:  base > 0 && Distance(l.a, l.b, base);
    assigns         \nothing;
    ensures  chord: \result.base == base && ChordOf(\result, l, centre, radius);
*/
static circle_chord chord_cut(vz_moved_line l, double base, vz_point centre, double radius)
{
    const double off = vz_cross(vz_between(l.a, l.b), vz_between(l.a, centre)) / base - l.offset;
    return (circle_chord){base, chainage_on(l, base, centre), (radius - off) * (radius + off)};
}

/*@ requires chord:  ChordOf(c, l, centre, radius) && Sq(half) == c.half2;
    assigns          \nothing;
    ensures  meets:  OnLineAndCircle(\result, l, c.base, centre, radius);
    ensures  staked: Reach(l.a, l.b, \result) == (c.middle + half) * c.base;
    ensures  only:   Staked(l.a, l.b, c.base, rival, c.middle + half, l.offset) ==> SamePlace(rival, \result);
*/
static vz_point chord_end(circle_chord c, vz_moved_line l,
                          double half) /*@ ghost (vz_point centre, double radius, vz_point rival) */
{
    const vz_point point = on_moved_line(l, c.base, c.middle + half);
    //@ assert ends: EndsChord(point, l, c);
    //@ ghost by_pythagoras(c, l, centre, radius, point);
    //@ ghost one_place(l, c.base, rival, point);
    return point;
}

/*@ requires chord:   ChordOf(c, l, centre, radius);
    assigns           \nothing;
    ensures  decided: \result.status \in {VZ_AMBIGUOUS, VZ_TOUCHING, VZ_NONE} && \result.base == c.base;
    ensures  meets:   \result.status != VZ_NONE ==>
                          OnLineAndCircle(\result.first, l, c.base, centre, radius) &&
                          OnLineAndCircle(\result.second, l, c.base, centre, radius);
    ensures  ordered: \result.status == VZ_AMBIGUOUS ==>
                          Reach(l.a, l.b, \result.first) < Reach(l.a, l.b, centre) < Reach(l.a, l.b, \result.second);
    ensures  tangent: \result.status == VZ_TOUCHING ==>
                          SamePlace(\result.first, \result.second) && TangentAt(\result.first, l, centre);
    ensures  all:     OnLineAndCircle(rival, l, c.base, centre, radius) ==>
                          \result.status != VZ_NONE &&
                          (SamePlace(rival, \result.first) || SamePlace(rival, \result.second));
*/
static vz_cross_circle_result
chord_ends(circle_chord c,
           vz_moved_line l) /*@ ghost (vz_point centre, double radius, vz_point rival) */
{
    if (c.half2 < 0) {
        //@ ghost at_an_end(c, l, centre, radius, 0, rival);
        return (vz_cross_circle_result){.status = VZ_NONE, .base = c.base};
    }
    const double half = vz_root(c.half2);
    //@ ghost at_an_end(c, l, centre, radius, half, rival);
    const vz_point first = chord_end(c, l, -half) /*@ ghost (centre, radius, rival) */;
    const vz_point second = chord_end(c, l, half) /*@ ghost (centre, radius, rival) */;
    //@ ghost one_place(l, c.base, first, second);
    return (vz_cross_circle_result){c.half2 > 0 ? VZ_AMBIGUOUS : VZ_TOUCHING, first, second,
                                    c.base};
}

vz_cross_circle_result vz_cross_circle(vz_moved_line l, vz_point centre,
                                       double radius) /*@ ghost (vz_point rival) */
{
    if (radius <= 0)
        return (vz_cross_circle_result){.status = VZ_INVALID};
    const double base = vz_distance(l.a, l.b);
    if (base <= 0)
        return (vz_cross_circle_result){.status = VZ_DEGENERATE};
    const circle_chord c = chord_cut(l, base, centre, radius);
    const vz_cross_circle_result r = chord_ends(c, l) /*@ ghost (centre, radius, rival) */;
    if (vz_finite(c.half2) && vz_finite(r.base) && VZ_FINITE_POINT(r.first) &&
        VZ_FINITE_POINT(r.second))
        return r;
    //@ assert overflow: \false;
    return (vz_cross_circle_result){.status = VZ_INVALID};
}

/*@ assigns         \nothing;
    ensures within: \result != 0 <==> WithinArc(p, from, via, to);
*/
static bool within_arc(vz_point p, vz_point from, vz_point via, vz_point to)
{
    const vz_point chord = vz_between(from, to);
    const double side = vz_cross(chord, vz_between(from, p));
    return vz_cross(chord, vz_between(from, via)) > 0 ? side >= 0 : side <= 0;
}

/*@ ghost
    /@ requires circle:   Distance(centre, from, radius) && Distance(centre, to, radius);
       assigns            \nothing;
       ensures  positive: Turn(from, via, to) != 0 ==> radius > 0;
    @/
    static void has_radius(vz_point from, vz_point via, vz_point to, vz_point centre, double radius)
    {
        /@ assert point: radius == 0 ==> SamePlace(centre, from) && SamePlace(centre, to); @/
    }
*/

/* The circle of an arc, in a result that has no crossings yet. */
/*@ assigns          \nothing;
    ensures decided: \result.crossings.status == (Turn(from, via, to) != 0 ? VZ_OK : VZ_DEGENERATE);
    ensures circle:  \result.crossings.status == VZ_OK ==>
                         \result.radius > 0 && Distance(\result.centre, from, \result.radius) &&
                         Distance(\result.centre, via, \result.radius) &&
                         Distance(\result.centre, to, \result.radius);
*/
static vz_cross_arc_result whole_circle(vz_point from, vz_point via, vz_point to)
{
    const vz_segment_result s = vz_segment(from, via, to);
    //@ ghost if (s.status == VZ_OK) has_radius(from, via, to, s.centre, s.radius);
    return (vz_cross_arc_result){{.status = s.status}, s.centre, s.radius};
}

vz_cross_arc_result vz_cross_arc(vz_moved_line l, vz_point from, vz_point via,
                                 vz_point to) /*@ ghost (vz_point rival) */
{
    const vz_cross_arc_result circle = whole_circle(from, via, to);
    if (circle.crossings.status != VZ_OK)
        return circle;
    const vz_cross_circle_result c =
        vz_cross_circle(l, circle.centre, circle.radius) /*@ ghost (rival) */;
    if (c.status != VZ_AMBIGUOUS && c.status != VZ_TOUCHING)
        return (vz_cross_arc_result){c, circle.centre, circle.radius};
    const bool first = within_arc(c.first, from, via, to);
    const bool second = within_arc(c.second, from, via, to);
    if (first && second)
        return (vz_cross_arc_result){c, circle.centre, circle.radius};
    if (first)
        return (vz_cross_arc_result){
            {VZ_OK, c.first, c.first, c.base}, circle.centre, circle.radius};
    if (second)
        return (vz_cross_arc_result){
            {VZ_OK, c.second, c.second, c.base}, circle.centre, circle.radius};
    return (vz_cross_arc_result){{.status = VZ_NONE, .base = c.base}, circle.centre, circle.radius};
}
