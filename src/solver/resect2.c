#include "resect2.h"

#include "firm.h"
#include "plane.h"
#include "rivals.h"
#include "vertex.h"

#define FINITE_SOLUTION(s)                                                         \
    (VZ_FINITE_POINT((s).point) && vz_finite((s).height) && vz_finite((s).to_a) && \
     vz_finite((s).to_b))

enum {
    MOST_PASSES = 200
};

typedef struct {
    vz_status status;
    ranges first, second;
} roots;

/*@ predicate Solves(figure f, real rise, real a, real b) =
        Spanned(f, a, b) && a * f.u - b * f.w == rise;

    predicate Settles(figure f, real a, real b) =
        a > 0 && b > 0 && Spanned(f, a, b) &&
        (f.curvature == 0 ? Miss(f, a, b) == 0
                          : -VZ_RESECT2_SLACK <= Miss(f, a, b) <= VZ_RESECT2_SLACK);

    // No solution, one that is listed twice, or two.
    predicate Listed(roots r) =
        r.status == VZ_NONE
            ? r.first.status == VZ_NONE && r.second.status == VZ_NONE
            : r.first.status == VZ_OK && r.second.status == VZ_OK && Ahead(r.first) &&
            Ahead(r.second) &&
              (r.status == VZ_AMBIGUOUS ||
               (r.status == VZ_OK && r.first.a == r.second.a && r.first.b == r.second.b));

    predicate Among(figure f, real a, real b, roots r) =
        Beside(f, a, b, r.first) || Beside(f, a, b, r.second);

    // In a firm figure, so many rounds leave at most this miss.
    logic real Remainder(integer n) =
        n <=  1 ? 0x1p20  : n ==  2 ? 0x1p16  : n ==  3 ? 0x1p12  : n ==  4 ? 0x1p8   :
        n ==  5 ? 0x1p4   : n ==  6 ? 0x1p0   : n ==  7 ? 0x1p-4  : n ==  8 ? 0x1p-8  :
        n ==  9 ? 0x1p-12 : n == 10 ? 0x1p-16 : n == 11 ? 0x1p-20 : n == 12 ? 0x1p-24 :
        n == 13 ? 0x1p-28 : n == 14 ? 0x1p-32 : 0x1p-36;
*/

/*@ requires steep:    Unit(f.t) && Steepness(f) > 0 && (sign == 1 || sign == -1);
    assigns            \nothing;
    ensures  decided:  \result.status == (Discriminant(f, rise) >= 0 ? VZ_OK : VZ_NONE);
    ensures  nearest:  \result.status == VZ_NONE ==>
                           \result.a * f.u - \result.b * f.w == rise &&
                           Branch(f, \result.a, \result.b) == 0;
    ensures  solves:   \result.status == VZ_OK ==> Solves(f, rise, \result.a, \result.b);
    ensures  branch:   \result.status == VZ_OK ==> sign * Branch(f, \result.a, \result.b) >= 0;
    ensures  complete: Solves(f, rise, a, b) && sign * Branch(f, a, b) >= 0 ==>
                           \result.status == VZ_OK && \result.a == a && \result.b == b;
*/
static ranges flat_ranges(figure f, double rise, double sign) /*@ ghost (double a, double b) */
{
    const double along = f.u - f.w * f.t.x;
    const double across = f.w * f.t.y;
    const double steepness = along * along + across * across;
    const double discriminant = steepness * f.base2 - rise * f.t.y * rise * f.t.y;
    //@ assert rival: Solves(f, rise, a, b) ==> discriminant == Sq(Branch(f, a, b));
    /* Without a root, the ranges that come nearest still tell the curvature's share of the rise. */
    const double root = sign * vz_root(discriminant < 0 ? 0 : discriminant);
    const ranges r = {discriminant < 0 ? VZ_NONE : VZ_OK, (rise * along + f.w * root) / steepness,
                      (rise * (f.u * f.t.x - f.w) + f.u * root) / steepness};
    //@ assert rise: r.a * f.u - r.b * f.w == rise;
    //@ assert branch: Branch(f, r.a, r.b) == root;
    //@ assert same_branch: Solves(f, rise, a, b) && sign * Branch(f, a, b) >= 0 ==> Branch(f, a, b) == root;
    //@ assert by_a: Solves(f, rise, a, b) ==> a * steepness == rise * along + f.w * Branch(f, a, b);
    //@ assert by_b: Solves(f, rise, a, b) ==> b * steepness == rise * (f.u * f.t.x - f.w) + f.u * Branch(f, a, b);
    //@ assert own: r.a * steepness == rise * along + f.w * root && r.b * steepness == rise * (f.u * f.t.x - f.w) + f.u * root;
    return r;
}

/*@ requires solves:  r.status \in {VZ_OK, VZ_NONE};
    assigns           \nothing;
    ensures  decided: \result.status == (r.status == VZ_OK && r.a > 0 && r.b > 0 ? VZ_OK : VZ_NONE);
    ensures  same:    \result.status == VZ_OK ==> \result.a == r.a && \result.b == r.b;
*/
static ranges ahead(ranges r)
{
    if (r.a > 0 && r.b > 0)
        return r;
    return (ranges){.status = VZ_NONE};
}

/* The curved earth changes the rise by what the ranges make it, until they stop changing. */
/*@ requires steep:    Unit(f.t) && Steepness(f) > 0 && (sign == 1 || sign == -1);
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_NONE, VZ_UNSETTLED};
    ensures  settled:  f.curvature == 0 || FirmFigure(f) ==> \result.status != VZ_UNSETTLED;
    ensures  settles:  \result.status == VZ_OK ==> Settles(f, \result.a, \result.b);
    ensures  branch:   \result.status == VZ_OK ==> sign * Branch(f, \result.a, \result.b) >= 0;
    ensures  complete: f.curvature == 0 && Solves(f, f.rise, a, b) && a > 0 && b > 0 &&
                       sign * Branch(f, a, b) >= 0 ==>
                           \result.status == VZ_OK && \result.a == a && \result.b == b;
    ensures  firm:     f.curvature != 0 && FirmFigure(f) && Exact(f, a, b) &&
                       sign * Branch(f, a, b) >= 0 ==> Beside(f, a, b, \result);
*/
static ranges settled_ranges(figure f, double sign) /*@ ghost (double a, double b) */
{
    if (f.curvature == 0)
        return ahead(flat_ranges(f, f.rise, sign) /*@ ghost (a, b) */);
    double rise = f.rise;
    //@ ghost double last_a = 0, last_b = 0;
    //@ ghost vz_stays_firm(f, 0, 0);
    /*@ loop invariant rounds: 0 <= round <= MOST_PASSES;
        loop invariant rise:   rise == Flattened(f, last_a, last_b);
        loop invariant steady: FirmFigure(f) ==> Discriminant(f, rise) >= Floor(f);
        loop invariant start:  round == 0 ==> rise == f.rise;
        loop invariant nears:  FirmFigure(f) && round > 0 ==>
                                   OnBranch(f, sign, last_a, last_b) &&
                                   VZ_RESECT2_SLACK < \abs(Miss(f, last_a, last_b)) <=
                                       Remainder(round);
        loop assigns   round, rise, last_a, last_b;
        loop variant   MOST_PASSES - round;
    */
    for (int round = 0; round < MOST_PASSES; round++) {
        const ranges r = flat_ranges(f, rise, sign) /*@ ghost (a, b) */;
        const double next = f.rise - f.curvature * (r.a - r.b) * (r.a + r.b);
        //@ assert miss: Miss(f, r.a, r.b) == rise - next && next == Flattened(f, r.a, r.b);
        //@ assert firm: FirmFigure(f) ==> Steady(f, sign, r.a, r.b) && r.status == VZ_OK;
        if (next - rise <= VZ_RESECT2_SLACK && rise - next <= VZ_RESECT2_SLACK) {
            //@ ghost vz_one_on_branch(f, sign, r, a, b);
            return ahead(r);
        }
        //@ ghost vz_stays_firm(f, r.a, r.b);
        //@ ghost vz_contracts(f, sign, r.a, r.b, last_a, last_b);
        rise = next;
        //@ ghost last_a = r.a; last_b = r.b;
    }
    return (ranges){.status = VZ_UNSETTLED};
}

/*@ predicate Models(figure f, vz_resect2_problem p) =
        f.u == Tan(p.elevation_a) && f.w == Tan(p.elevation_b) &&
        f.t.y == Sin(p.angle) && f.t.x == Cos(p.angle) && Unit(f.t) &&
        f.base2 == Dist2(p.a, p.b) && f.base2 > 0 &&
        f.rise == p.height_a - p.height_b && f.curvature == p.curvature;
*/

/*@ ghost
    /@ assigns        \nothing;
       ensures frame: Stands(s, a, b, ra, rb, t.y, t.x) ==>
                          Opposite(t.x, ra, rb) == Dist2(a, b) &&
                          Reach(a, b, s) == Sq(ra) - ra * rb * t.x && Turn(a, b, s) == ra * rb * t.y;
    @/
    static void from_base(vz_point a, vz_point b, vz_point t, vz_point s, double ra, double rb) {}

    /@ assigns        \nothing;
       ensures chord: Unit(t) && Opposite(t.x, sa, sb) == Opposite(t.x, ra, rb) &&
                      along == Sq(sa) - sa * sb * t.x - Sq(ra) + ra * rb * t.x &&
                      across == (sa * sb - ra * rb) * t.y ==>
                          Sq(along) + Sq(across) == Sq(sa * rb - sb * ra);
    @/
    static void chord(vz_point t, double sa, double sb, double ra, double rb, double along,
                      double across) {}

    /@ assigns          \nothing;
       ensures ptolemy: Unit(t) && Stands(s, a, b, sa, sb, t.y, t.x) &&
                        Stands(r, a, b, ra, rb, t.y, t.x) ==>
                            Dist2(s, r) * Dist2(a, b) == Sq(sa * rb - sb * ra);
    @/
    static void ptolemy(vz_point a, vz_point b, vz_point t, vz_point s, double sa, double sb,
                        vz_point r, double ra, double rb)
    {
        from_base(a, b, t, s, sa, sb);
        from_base(a, b, t, r, ra, rb);
        chord(t, sa, sb, ra, rb, (b.y - a.y) * (s.y - r.y) + (b.x - a.x) * (s.x - r.x),
              (b.x - a.x) * (s.y - r.y) - (b.y - a.y) * (s.x - r.x));
    }

    /@ assigns        \nothing;
       ensures exact: Models(f, p) && Reproduces(s, p, 0) ==> Exact(f, s.to_a, s.to_b);
    @/
    static void as_ranges(vz_resect2_problem p, figure f, vz_resect2_solution s)
    {
        from_base(p.a, p.b, f.t, s.point, s.to_a, s.to_b);
    }
*/

/*@ requires settled: Models(f, p) && Settles(f, r.a, r.b);
    assigns           \nothing;
    ensures  ranges:  \result.to_a == r.a && \result.to_b == r.b;
    ensures  angles:  Reproduces(\result, p, p.curvature == 0 ? 0 : VZ_RESECT2_SLACK);
    ensures  unique:  Reproduces(rival, p, 0) && rival.to_a == r.a && rival.to_b == r.b ==>
                          SamePlace(rival, \result);
    ensures  near:    Reproduces(rival, p, 0) && Beside(f, rival.to_a, rival.to_b, r) ==>
                          NearPlace(rival, \result, p);
*/
static vz_resect2_solution placed(vz_resect2_problem p, figure f,
                                  ranges r) /*@ ghost (vz_resect2_solution rival) */
{
    const vz_point point = vz_vertex(p.a, p.b, r.a, r.b, f.t);
    /*@ assert one_place: Dist2(p.a, rival.point) - Dist2(p.b, rival.point) == Dist2(p.a, point) - Dist2(p.b, point) &&
                          Turn(rival.point, p.a, p.b) == Turn(point, p.a, p.b) ==>
                              rival.point.y == point.y && rival.point.x == point.x;
    */
    //@ ghost ptolemy(p.a, p.b, f.t, rival.point, rival.to_a, rival.to_b, point, r.a, r.b);
    return (vz_resect2_solution){point, p.height_a - r.a * (f.u + f.curvature * r.a), r.a, r.b};
}

/*@ requires steep:    Unit(f.t) && Steepness(f) > 0;
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_UNSETTLED};
    ensures  settled:  f.curvature == 0 || FirmFigure(f) ==> \result.status != VZ_UNSETTLED;
    ensures  listed:   \result.status != VZ_UNSETTLED ==> Listed(\result);
    ensures  first:    \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                           Settles(f, \result.first.a, \result.first.b) &&
                           Settles(f, \result.second.a, \result.second.b);
    ensures  second:   \result.status == VZ_AMBIGUOUS ==>
                           \result.first.a <= \result.second.a &&
                           (\result.first.a != \result.second.a || \result.first.b != \result.second.b);
    ensures  branches: \result.status == VZ_AMBIGUOUS ==>
                           \let one = Branch(f, \result.first.a, \result.first.b);
                           \let other = Branch(f, \result.second.a, \result.second.b);
                           one <= 0 <= other || other <= 0 <= one;
    ensures  firm:     f.curvature != 0 && FirmFigure(f) && Exact(f, a, b) ==>
                           Among(f, a, b, \result);
    ensures  complete: f.curvature == 0 && Solves(f, f.rise, a, b) && a > 0 && b > 0 ==>
                           (\result.status != VZ_NONE && \result.first.a == a && \result.first.b == b) ||
                           (\result.status == VZ_AMBIGUOUS && \result.second.a == a && \result.second.b == b);
*/
static roots roots_of(figure f) /*@ ghost (double a, double b) */
{
    const ranges p = settled_ranges(f, 1) /*@ ghost (a, b) */;
    const ranges q = settled_ranges(f, -1) /*@ ghost (a, b) */;
    if (p.status == VZ_UNSETTLED || q.status == VZ_UNSETTLED)
        return (roots){.status = VZ_UNSETTLED};
    if (p.status != VZ_OK)
        return (roots){q.status, q, q};
    if (q.status != VZ_OK || (p.a == q.a && p.b == q.b))
        return (roots){VZ_OK, p, p};
    return p.a <= q.a ? (roots){VZ_AMBIGUOUS, p, q} : (roots){VZ_AMBIGUOUS, q, p};
}

/* The status of r, or VZ_UNSETTLED unless r is sure to hold every solution. */
/*@ assigns          \nothing;
    ensures decided: \result == r.status || \result == VZ_UNSETTLED;
    ensures settled: f.curvature == 0 || FirmFigure(f) ==> \result == r.status;
    ensures swept:   f.curvature != 0 && !FirmFigure(f) && Models(f, p) && Listed(r) &&
                     \result != VZ_UNSETTLED && Exact(f, a, b) ==> Among(f, a, b, r);
*/
static vz_status confirmed(vz_resect2_problem p, figure f,
                           roots r) /*@ ghost (double a, double b) */
{
    vz_swept swept = {.status = VZ_OK};
    if (f.curvature != 0 && r.status != VZ_UNSETTLED && !vz_firm(f)) {
        const double base = vz_distance(p.a, p.b);
        swept = vz_unrivalled(f, base, r.first, r.second) /*@ ghost (a, b) */;
        /*@ assert another: swept.status == VZ_AMBIGUOUS ==>
                                Elsewhere(swept.at, r.first, base) && Elsewhere(swept.at, r.second, base); */
    }
    return swept.status == VZ_OK ? r.status : VZ_UNSETTLED;
}

/*@ requires models:   Models(f, p) && Steepness(f) > 0;
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_UNSETTLED};
    ensures  settled:  p.curvature == 0 || FirmFigure(f) ==> \result.status != VZ_UNSETTLED;
    ensures  first:    \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                           Reproduces(\result.first, p, p.curvature == 0 ? 0 : VZ_RESECT2_SLACK);
    ensures  second:   \result.status == VZ_AMBIGUOUS ==>
                           Reproduces(\result.second, p, p.curvature == 0 ? 0 : VZ_RESECT2_SLACK) &&
                           \result.first.to_a <= \result.second.to_a &&
                           (\result.first.to_a != \result.second.to_a ||
                            \result.first.to_b != \result.second.to_b);
    ensures  complete: p.curvature == 0 && Reproduces(rival, p, 0) ==>
                           (\result.status != VZ_NONE && SamePlace(rival, \result.first)) ||
                           (\result.status == VZ_AMBIGUOUS && SamePlace(rival, \result.second));
    ensures  curved:   p.curvature != 0 && \result.status != VZ_UNSETTLED &&
                       Reproduces(rival, p, 0) ==>
                           (\result.status != VZ_NONE && NearPlace(rival, \result.first, p)) ||
                           (\result.status == VZ_AMBIGUOUS && NearPlace(rival, \result.second, p));
*/
static vz_resect2_result solved(vz_resect2_problem p,
                                figure f) /*@ ghost (vz_resect2_solution rival) */
{
    //@ ghost as_ranges(p, f, rival);
    //@ assert rival: p.curvature == 0 && Reproduces(rival, p, 0) ==> Solves(f, f.rise, rival.to_a, rival.to_b);
    const roots r = roots_of(f) /*@ ghost (rival.to_a, rival.to_b) */;
    const vz_status status = confirmed(p, f, r) /*@ ghost (rival.to_a, rival.to_b) */;
    if (status != VZ_OK && status != VZ_AMBIGUOUS)
        return (vz_resect2_result){.status = status};
    const vz_resect2_solution first = placed(p, f, r.first) /*@ ghost (rival) */;
    const vz_resect2_solution second = placed(p, f, r.second) /*@ ghost (rival) */;
    if (FINITE_SOLUTION(first) && FINITE_SOLUTION(second))
        return (vz_resect2_result){status, first, second};
    //@ assert overflow: \false;
    return (vz_resect2_result){.status = VZ_INVALID};
}

vz_resect2_result vz_resect2(vz_resect2_problem p) /*@ ghost (vz_resect2_solution rival) */
{
    const vz_point to_a = vz_direction(p.elevation_a);
    const vz_point to_b = vz_direction(p.elevation_b);
    const vz_point base = vz_between(p.a, p.b);
    if (!(to_a.x > 0 && to_b.x > 0))
        return (vz_resect2_result){.status = VZ_INVALID};
    const figure f = {to_a.y / to_a.x,    to_b.y / to_b.x,         vz_direction(p.angle),
                      vz_dot(base, base), p.height_a - p.height_b, p.curvature};
    if (f.base2 <= 0)
        return (vz_resect2_result){.status = VZ_DEGENERATE};
    //@ assert models: Models(f, p);
    //@ assert firm: FirmProblem(p) <==> FirmFigure(f);
    if (f.u == f.w * f.t.x && f.w * f.t.y == 0) {
        //@ assert flat: Flat(p) && !FirmFigure(f);
        //@ ghost as_ranges(p, f, rival);
        //@ assert in_line: Solves(f, f.rise, rival.to_a, rival.to_b) ==> Sq(f.rise) == Sq(f.u) * f.base2;
        const bool in_line = f.rise == 0 || f.rise * f.rise == f.u * f.u * f.base2;
        //@ assert told: in_line <==> InLine(p);
        const roots none = {VZ_NONE, {.status = VZ_NONE}, {.status = VZ_NONE}};
        const vz_status status = confirmed(p, f, none) /*@ ghost (rival.to_a, rival.to_b) */;
        return (vz_resect2_result){.status = in_line ? VZ_DEGENERATE : status};
    }
    //@ assert steep: !Flat(p);
    return solved(p, f) /*@ ghost (rival) */;
}
