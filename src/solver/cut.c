#include "cut.h"

#include "plane.h"

/* A condition on the fractions s along p and t along q: one + s by_s + t by_t + s t by_both = 0. */
typedef struct {
    double one, by_s, by_t, by_both;
} cut_condition;

typedef struct {
    double a, b, c;
} cut_quadratic;

typedef struct {
    bool any;
    double first, second;
} cut_roots;

typedef struct {
    bool found;
    double s, t;
} cut_fractions;

typedef struct {
    vz_status status;
    cut_fractions first, second;
} cut_solutions;

/*@ logic real Missed(cut_condition f, real s, real t) = f.one + s * f.by_s + t * f.by_t + s * t * f.by_both;
    logic real Slope(cut_condition f, real t) = f.by_s + t * f.by_both;
    logic real Eliminant(cut_condition f, cut_condition g, real t) =
        (f.one + t * f.by_t) * Slope(g, t) - (g.one + t * g.by_t) * Slope(f, t);
    logic real Height(cut_quadratic e, real t) = e.a * t * t + e.b * t + e.c;

    predicate Eliminates(cut_quadratic e, cut_condition f, cut_condition g) =
        e.a == f.by_t * g.by_both - g.by_t * f.by_both && e.c == f.one * g.by_s - g.one * f.by_s &&
        e.b == f.one * g.by_both + f.by_t * g.by_s - g.one * f.by_both - g.by_t * f.by_s;

    predicate Meets(cut_condition f, cut_condition g, real slack, real s, real t) =
        Fraction(s, slack) && Fraction(t, slack) && Slope(f, t) != 0 && Missed(f, s, t) == 0 && Missed(g, s, t) == 0;

    // What a condition is at the corners of the two sides.
    predicate Cornered(cut_condition f, real f00, real f01, real f10, real f11) =
        f00 == f.one && f01 == f.one + f.by_t && f10 == f.one + f.by_s && f11 == f.one + f.by_s + f.by_t + f.by_both;

    predicate Alike(cut_condition f, cut_condition g) =
        Proportional(f.one, f.one + f.by_t, f.one + f.by_s, f.one + f.by_s + f.by_t + f.by_both,
                     g.one, g.one + g.by_t, g.one + g.by_s, g.one + g.by_s + g.by_t + g.by_both);

    predicate OnBorders(vz_cut c, vz_border p, vz_border q) =
        AlongBorder(p, c.along_p, c.on_p) && AlongBorder(q, c.along_q, c.on_q);

    predicate OfArea(cut_condition f, vz_border p, vz_border q, real area) =
        Cornered(f, Excess(p, q, area, p.from, q.from), Excess(p, q, area, p.from, q.to),
                 Excess(p, q, area, p.to, q.from), Excess(p, q, area, p.to, q.to));
    predicate OfDirection(cut_condition g, vz_border p, vz_border q, vz_point d) =
        Cornered(g, Skew(p.from, q.from, d), Skew(p.from, q.to, d), Skew(p.to, q.from, d), Skew(p.to, q.to, d));
    predicate OfPoint(cut_condition g, vz_border p, vz_border q, vz_point o) =
        Cornered(g, Turn(o, p.from, q.from), Turn(o, p.from, q.to), Turn(o, p.to, q.from), Turn(o, p.to, q.to));
*/

/*@ assigns        \nothing;
    ensures terms: Eliminates(\result, f, g);
    ensures null:  \result.a == 0 && \result.b == 0 && \result.c == 0 <==> Alike(f, g);
*/
static cut_quadratic cut_eliminant(cut_condition f, cut_condition g)
{
    return (cut_quadratic){f.by_t * g.by_both - g.by_t * f.by_both,
                           (f.one * g.by_both - g.one * f.by_both) +
                               (f.by_t * g.by_s - g.by_t * f.by_s),
                           f.one * g.by_s - g.one * f.by_s};
}

/*@ ghost
    /@ assigns       \nothing;
       ensures same: Eliminates(e, f, g) ==> Height(e, t) == Eliminant(f, g, t);
    @/
    static void eliminated(cut_quadratic e, cut_condition f, cut_condition g, double t) {}
*/

/* Neither root is a difference of nearly equal numbers, so sides may be all but parallel. */
/*@ assigns        \nothing;
    ensures roots: \result.any ==> Height(e, \result.first) == 0 && Height(e, \result.second) == 0;
    ensures all:   (e.a != 0 || e.b != 0 || e.c != 0) && Height(e, t) == 0 ==>
                       \result.any && (t == \result.first || t == \result.second);
*/
static cut_roots cut_roots_of(cut_quadratic e) /*@ ghost (double t) */
{
    const double square = e.b * e.b - 4 * e.a * e.c;
    //@ assert completed: Height(e, t) == 0 ==> Sq(2 * e.a * t + e.b) == square;
    if (square < 0)
        return (cut_roots){.any = false};
    const double root = vz_root(square);
    const double half = (e.b < 0 ? root - e.b : -root - e.b) / 2;
    //@ assert half: Sq(half) + e.b * half + e.a * e.c == 0;
    if (half == 0)
        return (cut_roots){.any = e.c == 0};
    const double near = e.c / half;
    //@ assert near: near * half == e.c;
    //@ assert sum: e.b == -half - e.a * near;
    //@ assert factors: Height(e, t) == (t - near) * (e.a * t - half);
    if (e.a == 0)
        return (cut_roots){true, near, near};
    const double far = half / e.a;
    //@ assert far: far * e.a == half;
    return (cut_roots){true, near, far};
}

/*@ assigns        \nothing;
    ensures at:    \result.found ==> \result.t == t;
    ensures meets: \result.found && Eliminant(f, g, t) == 0 ==> Meets(f, g, slack, \result.s, t);
    ensures only:  Meets(f, g, slack, s, u) && u == t ==> \result.found && \result.s == s;
*/
static cut_fractions cut_completed(cut_condition f, double t,
                                   double slack) /*@ ghost (cut_condition g, double s, double u) */
{
    const double slope = f.by_s + t * f.by_both;
    if (slope == 0)
        return (cut_fractions){.found = false};
    const double other = -(f.one + t * f.by_t) / slope;
    //@ assert quotient: other * slope == -(f.one + t * f.by_t);
    //@ assert second: Eliminant(f, g, t) == 0 ==> Missed(g, other, t) == 0;
    //@ assert single: Missed(f, s, u) == 0 && u == t ==> s == other;
    return (cut_fractions){t >= -slack && t <= 1 + slack && other >= -slack && other <= 1 + slack,
                           other, t};
}

/*@ ghost
    /@ assigns        \nothing;
       ensures needs: Missed(f, s, t) == 0 && Missed(g, s, t) == 0 ==> Eliminant(f, g, t) == 0;
    @/
    static void both_met(cut_condition f, cut_condition g, double s, double t) {}
*/

/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_DEGENERATE};
    ensures meet:    \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                         Meets(f, g, slack, \result.first.s, \result.first.t) &&
                         Meets(f, g, slack, \result.second.s, \result.second.t);
    ensures count:   \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                         (\result.status == VZ_OK <==>
                          \result.first.s == \result.second.s && \result.first.t == \result.second.t);
    ensures all:     \result.status != VZ_DEGENERATE && Meets(f, g, slack, s, t) ==>
                         \result.status != VZ_NONE &&
                         ((s == \result.first.s && t == \result.first.t) || (s == \result.second.s && t == \result.second.t));
    ensures loose:   \result.status == VZ_DEGENERATE <==> Alike(f, g);
*/
static cut_solutions cut_solved(cut_condition f, cut_condition g,
                                double slack) /*@ ghost (double s, double t) */
{
    const cut_quadratic e = cut_eliminant(f, g);
    if (!vz_finite(e.b * e.b - 4 * e.a * e.c) || !vz_finite(slack)) {
        //@ assert overflow: \false;
        return (cut_solutions){.status = VZ_INVALID};
    }
    if (e.a == 0 && e.b == 0 && e.c == 0)
        return (cut_solutions){.status = VZ_DEGENERATE};
    const cut_roots r = cut_roots_of(e) /*@ ghost (t) */;
    //@ ghost both_met(f, g, s, t);
    //@ ghost eliminated(e, f, g, t);
    if (!r.any)
        return (cut_solutions){.status = VZ_NONE};
    //@ ghost eliminated(e, f, g, r.first);
    //@ ghost eliminated(e, f, g, r.second);
    const cut_fractions first = cut_completed(f, r.first, slack) /*@ ghost (g, s, t) */;
    const cut_fractions second = cut_completed(f, r.second, slack) /*@ ghost (g, s, t) */;
    if (first.found && second.found && r.first != r.second)
        return (cut_solutions){VZ_AMBIGUOUS, first, second};
    if (first.found)
        return (cut_solutions){VZ_OK, first, first};
    return (cut_solutions){second.found ? VZ_OK : VZ_NONE, second, second};
}

/*@ assigns         \nothing;
    ensures placed: OnBorders(\result, p, q) && \result.along_p == s && \result.along_q == t;
*/
static vz_cut cut_placed(vz_border p, vz_border q, double s, double t)
{
    return (vz_cut){{p.from.y + s * (p.to.y - p.from.y), p.from.x + s * (p.to.x - p.from.x)},
                    {q.from.y + t * (q.to.y - q.from.y), q.from.x + t * (q.to.x - q.from.x)},
                    s,
                    t};
}

/*@ assigns       \nothing;
    ensures area: OfArea(\result, p, q, area);
*/
static cut_condition cut_of_area(vz_border p, vz_border q, double area)
{
    const vz_point u = {p.to.y - p.from.y, p.to.x - p.from.x};
    const vz_point v = {q.to.y - q.from.y, q.to.x - q.from.x};
    const vz_point r = {q.from.y - p.from.y, q.from.x - p.from.x};
    return (cut_condition){-2 * area, u.x * r.y - u.y * r.x, v.x * r.y - v.y * r.x,
                           u.x * v.y - u.y * v.x};
}

/*@ assigns            \nothing;
    ensures direction: OfDirection(\result, p, q, d);
*/
static cut_condition cut_of_direction(vz_border p, vz_border q, vz_point d)
{
    return (cut_condition){(q.from.x - p.from.x) * d.y - (q.from.y - p.from.y) * d.x,
                           (p.from.x - p.to.x) * d.y - (p.from.y - p.to.y) * d.x,
                           (q.to.x - q.from.x) * d.y - (q.to.y - q.from.y) * d.x, 0};
}

/*@ assigns        \nothing;
    ensures point: OfPoint(\result, p, q, o);
*/
static cut_condition cut_of_point(vz_border p, vz_border q, vz_point o)
{
    const vz_point u = {p.to.y - p.from.y, p.to.x - p.from.x};
    const vz_point v = {q.to.y - q.from.y, q.to.x - q.from.x};
    const vz_point a = {p.from.y - o.y, p.from.x - o.x};
    const vz_point b = {q.from.y - o.y, q.from.x - o.x};
    return (cut_condition){a.x * b.y - a.y * b.x, u.x * b.y - u.y * b.x, a.x * v.y - a.y * v.x,
                           u.x * v.y - u.y * v.x};
}

/*@ ghost
    /@ assigns       \nothing;
       ensures area: OfArea(f, p, q, area) && OnBorders(c, p, q) ==>
                         Missed(f, c.along_p, c.along_q) == Excess(p, q, area, c.on_p, c.on_q);
       ensures off:  OfArea(f, p, q, area) && OnBorders(c, p, q) ==>
                         Slope(f, c.along_q) == Turn(p.from, p.to, c.on_q);
    @/
    static void area_missed(cut_condition f, vz_border p, vz_border q, double area, vz_cut c) {}

    /@ assigns       \nothing;
       ensures skew: OfDirection(g, p, q, d) && OnBorders(c, p, q) ==>
                         Missed(g, c.along_p, c.along_q) == Skew(c.on_p, c.on_q, d);
    @/
    static void direction_missed(cut_condition g, vz_border p, vz_border q, vz_point d, vz_cut c) {}

    /@ assigns       \nothing;
       ensures turn: OfPoint(g, p, q, o) && OnBorders(c, p, q) ==>
                         Missed(g, c.along_p, c.along_q) == Turn(o, c.on_p, c.on_q);
    @/
    static void point_missed(cut_condition g, vz_border p, vz_border q, vz_point o, vz_cut c) {}
*/

/*@ assigns           \nothing;
    ensures decided:  \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_DEGENERATE};
    ensures cuts_off: \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                          CutsOff(\result.first, p, q, area, slack) && CutsOff(\result.second, p, q, area, slack);
    ensures meet:     \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                          Missed(g, \result.first.along_p, \result.first.along_q) == 0 &&
                          Missed(g, \result.second.along_p, \result.second.along_q) == 0;
    ensures count:    \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                          (\result.status == VZ_OK <==> SameCut(\result.first, \result.second));
    ensures all:      \result.status != VZ_DEGENERATE && CutsOff(rival, p, q, area, slack) &&
                      Missed(g, rival.along_p, rival.along_q) == 0 ==> Listed(rival, \result);
    ensures loose:    \result.status == VZ_DEGENERATE <==>
                          Dependent(p, q, area, g.one, g.one + g.by_t, g.one + g.by_s, g.one + g.by_s + g.by_t + g.by_both);
*/
static vz_cut_result cut_under(vz_border p, vz_border q, double area, cut_condition g,
                               double slack) /*@ ghost (vz_cut rival) */
{
    const cut_condition f = cut_of_area(p, q, area);
    const cut_solutions r = cut_solved(f, g, slack) /*@ ghost (rival.along_p, rival.along_q) */;
    const vz_cut first = cut_placed(p, q, r.first.s, r.first.t);
    const vz_cut second = cut_placed(p, q, r.second.s, r.second.t);
    //@ ghost area_missed(f, p, q, area, first);
    //@ ghost area_missed(f, p, q, area, second);
    //@ ghost area_missed(f, p, q, area, rival);
    if (r.status != VZ_OK && r.status != VZ_AMBIGUOUS)
        return (vz_cut_result){.status = r.status};
    if (VZ_FINITE_POINT(first.on_p) && VZ_FINITE_POINT(first.on_q) && vz_finite(first.along_p) &&
        vz_finite(first.along_q) && VZ_FINITE_POINT(second.on_p) && VZ_FINITE_POINT(second.on_q) &&
        vz_finite(second.along_p) && vz_finite(second.along_q))
        return (vz_cut_result){r.status, first, second};
    //@ assert overflow: \false;
    return (vz_cut_result){.status = VZ_INVALID};
}

vz_cut_result vz_cut_parallel(vz_border p, vz_border q, double area, vz_point direction,
                              double slack) /*@ ghost (vz_cut rival) */
{
    const cut_condition g = cut_of_direction(p, q, direction);
    const vz_cut_result r = cut_under(p, q, area, g, slack) /*@ ghost (rival) */;
    //@ ghost direction_missed(g, p, q, direction, r.first);
    //@ ghost direction_missed(g, p, q, direction, r.second);
    //@ ghost direction_missed(g, p, q, direction, rival);
    return r;
}

vz_cut_result vz_cut_through(vz_border p, vz_border q, double area, vz_point point,
                             double slack) /*@ ghost (vz_cut rival) */
{
    const cut_condition g = cut_of_point(p, q, point);
    const vz_cut_result r = cut_under(p, q, area, g, slack) /*@ ghost (rival) */;
    //@ ghost point_missed(g, p, q, point, r.first);
    //@ ghost point_missed(g, p, q, point, r.second);
    //@ ghost point_missed(g, p, q, point, rival);
    return r;
}
