#include "resect2.h"

#include "plane.h"
#include "vertex.h"

#define FINITE_SOLUTION(s)                                                         \
    (VZ_FINITE_POINT((s).point) && vz_finite((s).height) && vz_finite((s).to_a) && \
     vz_finite((s).to_b))

enum {
    MOST_PASSES = 200
};

/* The problem without its coordinates. */
typedef struct {
    double u, w; /* the tangents of the elevations to a and b */
    vz_point t;  /* the sine and cosine of the horizontal angle */
    double base2, rise, curvature;
} figure;

typedef struct {
    vz_status status;
    double a, b;
} ranges;

typedef struct {
    vz_status status;
    ranges first, second;
} roots;

/*@ logic real Steepness(figure f) = Sq(f.u - f.w * f.t.x) + Sq(f.w * f.t.y);

    predicate Spanned(figure f, real a, real b) = Sq(a) + Sq(b) - 2 * a * b * f.t.x == f.base2;

    // The sign of this tells the two solutions apart.
    logic real Branch(figure f, real a, real b) = f.u * (b - a * f.t.x) + f.w * (a - b * f.t.x);

    predicate Solves(figure f, real rise, real a, real b) =
        Spanned(f, a, b) && a * f.u - b * f.w == rise;

    predicate Settles(figure f, real a, real b) =
        a > 0 && b > 0 && Spanned(f, a, b) &&
        \let miss = a * f.u - b * f.w + f.curvature * (Sq(a) - Sq(b)) - f.rise;
        f.curvature == 0 ? miss == 0 : -VZ_RESECT2_SLACK <= miss <= VZ_RESECT2_SLACK;
*/

/*@ requires steep:    Unit(f.t) && Steepness(f) > 0 && (sign == 1 || sign == -1);
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_NONE};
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
    ensures  flat:     f.curvature == 0 ==> \result.status != VZ_UNSETTLED;
    ensures  settles:  \result.status == VZ_OK ==> Settles(f, \result.a, \result.b);
    ensures  complete: f.curvature == 0 && Solves(f, f.rise, a, b) && a > 0 && b > 0 &&
                       sign * Branch(f, a, b) >= 0 ==>
                           \result.status == VZ_OK && \result.a == a && \result.b == b;
*/
static ranges settled_ranges(figure f, double sign) /*@ ghost (double a, double b) */
{
    if (f.curvature == 0)
        return ahead(flat_ranges(f, f.rise, sign) /*@ ghost (a, b) */);
    double rise = f.rise;
    /*@ loop invariant rounds: 0 <= round <= MOST_PASSES;
        loop assigns   round, rise;
        loop variant   MOST_PASSES - round;
    */
    for (int round = 0; round < MOST_PASSES; round++) {
        const ranges r = flat_ranges(f, rise, sign) /*@ ghost (a, b) */;
        const double next = f.rise - f.curvature * (r.a - r.b) * (r.a + r.b);
        if (next - rise <= VZ_RESECT2_SLACK && rise - next <= VZ_RESECT2_SLACK)
            return ahead(r);
        rise = next;
    }
    return (ranges){.status = VZ_UNSETTLED};
}

/*@ predicate Models(figure f, vz_resect2_problem p) =
        f.u == Tan(p.elevation_a) && f.w == Tan(p.elevation_b) &&
        f.t.y == Sin(p.angle) && f.t.x == Cos(p.angle) && Unit(f.t) &&
        f.base2 == Dist2(p.a, p.b) && f.base2 > 0 &&
        f.rise == p.height_a - p.height_b && f.curvature == p.curvature;
*/

/*@ requires settled: Models(f, p) && Settles(f, r.a, r.b);
    assigns           \nothing;
    ensures  ranges:  \result.to_a == r.a && \result.to_b == r.b;
    ensures  angles:  Reproduces(\result, p, p.curvature == 0 ? 0 : VZ_RESECT2_SLACK);
    ensures  unique:  Reproduces(rival, p, 0) && rival.to_a == r.a && rival.to_b == r.b ==>
                          SamePlace(rival, \result);
*/
static vz_resect2_solution placed(vz_resect2_problem p, figure f,
                                  ranges r) /*@ ghost (vz_resect2_solution rival) */
{
    const vz_point point = vz_vertex(p.a, p.b, r.a, r.b, f.t);
    /*@ assert one_place: Dist2(p.a, rival.point) - Dist2(p.b, rival.point) == Dist2(p.a, point) - Dist2(p.b, point) &&
                          Turn(rival.point, p.a, p.b) == Turn(point, p.a, p.b) ==>
                              rival.point.y == point.y && rival.point.x == point.x;
    */
    return (vz_resect2_solution){point, p.height_a - r.a * (f.u + f.curvature * r.a), r.a, r.b};
}

/*@ requires steep:    Unit(f.t) && Steepness(f) > 0;
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_UNSETTLED};
    ensures  flat:     f.curvature == 0 ==> \result.status != VZ_UNSETTLED;
    ensures  first:    \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                           Settles(f, \result.first.a, \result.first.b) &&
                           Settles(f, \result.second.a, \result.second.b);
    ensures  second:   \result.status == VZ_AMBIGUOUS ==>
                           \result.first.a <= \result.second.a &&
                           (\result.first.a != \result.second.a || \result.first.b != \result.second.b);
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

/*@ requires models:   Models(f, p) && Steepness(f) > 0;
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_AMBIGUOUS, VZ_NONE, VZ_UNSETTLED};
    ensures  flat:     p.curvature == 0 ==> \result.status != VZ_UNSETTLED;
    ensures  first:    \result.status \in {VZ_OK, VZ_AMBIGUOUS} ==>
                           Reproduces(\result.first, p, p.curvature == 0 ? 0 : VZ_RESECT2_SLACK);
    ensures  second:   \result.status == VZ_AMBIGUOUS ==>
                           Reproduces(\result.second, p, p.curvature == 0 ? 0 : VZ_RESECT2_SLACK) &&
                           \result.first.to_a <= \result.second.to_a;
    ensures  complete: p.curvature == 0 && Reproduces(rival, p, 0) ==>
                           (\result.status != VZ_NONE && SamePlace(rival, \result.first)) ||
                           (\result.status == VZ_AMBIGUOUS && SamePlace(rival, \result.second));
*/
static vz_resect2_result solved(vz_resect2_problem p,
                                figure f) /*@ ghost (vz_resect2_solution rival) */
{
    /*@ assert cosines: 2 * Reach(rival.point, p.a, p.b) ==
                        Dist2(p.a, rival.point) + Dist2(p.b, rival.point) - Dist2(p.a, p.b); */
    //@ assert rival: p.curvature == 0 && Reproduces(rival, p, 0) ==> Solves(f, f.rise, rival.to_a, rival.to_b);
    const roots r = roots_of(f) /*@ ghost (rival.to_a, rival.to_b) */;
    if (r.status != VZ_OK && r.status != VZ_AMBIGUOUS)
        return (vz_resect2_result){.status = r.status};
    const vz_resect2_solution first = placed(p, f, r.first) /*@ ghost (rival) */;
    const vz_resect2_solution second = placed(p, f, r.second) /*@ ghost (rival) */;
    if (FINITE_SOLUTION(first) && FINITE_SOLUTION(second))
        return (vz_resect2_result){r.status, first, second};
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
    if (f.u == f.w * f.t.x && f.w * f.t.y == 0) {
        //@ assert flat: Flat(p);
        //@ assert in_line: Solves(f, f.rise, rival.to_a, rival.to_b) ==> Sq(f.rise) == Sq(f.u) * f.base2;
        const bool in_line = f.rise == 0 || f.rise * f.rise == f.u * f.u * f.base2;
        //@ assert told: in_line <==> InLine(p);
        return (vz_resect2_result){.status = in_line ? VZ_DEGENERATE : VZ_NONE};
    }
    //@ assert steep: !Flat(p);
    return solved(p, f) /*@ ghost (rival) */;
}
