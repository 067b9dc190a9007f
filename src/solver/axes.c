#include "shell.h"

#include "plane.h"
#include "space.h"

enum {
    MOST_TURNS = 100
};

/*@ assigns          \nothing;
    ensures decided: OfSection(q, v) ? \result.status == VZ_UNSETTLED : \result.status == VZ_OK;
    ensures rows:    \result.status == VZ_OK ==> TwoRows(q, \result.point, v);
    ensures plumb:   \result.status == VZ_OK && q.a13 == 0 && q.a23 == 0 ==> \result.point.y == 0 && \result.point.x == 0;
*/
static vz_point_result lean_for(vz_quadric q, double v)
{
    const double yy = q.a11 - v;
    const double xx = q.a22 - v;
    const double determinant = yy * xx - q.a12 * q.a12;
    if (determinant == 0)
        return (vz_point_result){.status = VZ_UNSETTLED};
    const double scale = 1 / determinant;
    const vz_point lean = {(q.a12 * q.a23 - xx * q.a13) * scale,
                           (q.a12 * q.a13 - yy * q.a23) * scale};
    //@ assert inverse: determinant * scale == 1;
    //@ assert first: yy * lean.y + q.a12 * lean.x == -q.a13 * (determinant * scale);
    //@ assert second: q.a12 * lean.y + xx * lean.x == -q.a23 * (determinant * scale);
    return (vz_point_result){VZ_OK, lean};
}

/* The form on two vectors at right angles to the axis and to each other, and their squared lengths. */
typedef struct {
    double first, second, mixed, uu, ww;
} section;

/*@ assigns              \nothing;
    ensures lengths:     \result.uu >= 1 && \result.ww == \result.uu * (1 + Dot(lean, lean));
    ensures trace:       \result.first * (1 + Dot(lean, lean)) + \result.second == \result.uu * TraceAcross(q, lean);
    ensures determinant: \result.first * \result.second - Sq(\result.mixed) == Sq(\result.uu) * DeterminantAcross(q, lean);
*/
static section section_of(vz_quadric q, vz_point lean)
{
    const double uu = 1 + lean.y * lean.y;
    const vz_vector u = {1, 0, -lean.y};
    const vz_vector w = {-lean.y * lean.x, uu, -lean.x};
    return (section){vz_form(q, u, u), vz_form(q, w, w), vz_form(q, u, w), uu,
                     uu * (uu + lean.x * lean.x)};
}

/* Of a symmetric matrix: y the lesser and x the greater. */
/*@ assigns          \nothing;
    ensures ordered: \result.y <= \result.x;
    ensures vieta:   \result.y + \result.x == first + second && \result.y * \result.x == first * second - Sq(mixed);
*/
static vz_point eigenvalues(double first, double second, double mixed)
{
    const double half = (first - second) / 2;
    const double radius = vz_root(half * half + mixed * mixed);
    return (vz_point){(first + second) / 2 - radius, (first + second) / 2 + radius};
}

/*@ requires lengths: s.uu >= 1 && n >= 1 && s.ww == s.uu * n;
    requires form:    s.first * n + s.second == s.uu * trace &&
                      s.first * s.second - Sq(s.mixed) == Sq(s.uu) * determinant;
    assigns           \nothing;
    ensures  ordered: \result.y <= \result.x;
    ensures  vieta:   (\result.y + \result.x) * n == trace && \result.y * \result.x * n == determinant;
*/
static vz_point normalised(section s) /*@ ghost (double n, double trace, double determinant) */
{
    const double first = s.first / s.uu;
    const double second = s.second / s.ww;
    const double mixed = s.mixed / vz_root(s.uu * s.ww);
    //@ assert first: first * s.uu == s.first && second * s.ww == s.second;
    //@ assert mixed: Sq(mixed) * (s.uu * s.ww) == Sq(s.mixed);
    //@ assert trace: (first + second) * n == trace;
    //@ assert scaled: (first * second - Sq(mixed)) * (s.uu * s.ww) == s.first * s.second - Sq(s.mixed);
    //@ assert determinant: (first * second - Sq(mixed)) * n == determinant;
    return eigenvalues(first, second, mixed);
}

/*@ assigns         \nothing;
    ensures same:   \result.status == VZ_OK && \result.along == along &&
                    \result.lean.y == lean.y && \result.lean.x == lean.x;
    ensures across: Across(q, \result.lean, \result.least, \result.most);
*/
static vz_shell_axes with_others(vz_quadric q, vz_point lean, double along)
{
    const section s = section_of(q, lean);
    /*@ ghost const double n = 1 + lean.y * lean.y + lean.x * lean.x; */
    /*@ ghost const double trace = (s.first * n + s.second) / s.uu; */
    /*@ ghost const double determinant = (s.first * s.second - s.mixed * s.mixed) / (s.uu * s.uu); */
    //@ assert trace: trace == TraceAcross(q, lean);
    //@ assert determinant: determinant == DeterminantAcross(q, lean);
    const vz_point others = normalised(s) /*@ ghost (n, trace, determinant) */;
    const vz_shell_axes axes = {VZ_OK, lean, along, others.y, others.x};
    if (VZ_FINITE_POINT(axes.lean) && vz_finite(axes.along) && vz_finite(axes.least) &&
        vz_finite(axes.most))
        return axes;
    //@ assert overflow: \false;
    return (vz_shell_axes){.status = VZ_INVALID};
}

/*@ assigns       \nothing;
    ensures miss: \result == ThirdRow(q, lean.y, lean.x, v);
*/
static double third_row(vz_quadric q, vz_point lean, double v)
{
    return q.a13 * lean.y + q.a23 * lean.x + q.a33 - v;
}

/*@ assigns           \nothing;
    ensures rayleigh: TwoRows(q, lean, v) ==> Rayleigh(q, lean, \result);
*/
static double improved(vz_quadric q, vz_point lean, double v)
{
    return v + third_row(q, lean, v) / (1 + vz_dot(lean, lean));
}

vz_shell_axes vz_shell_axes_of(vz_quadric q)
{
    double v = q.a33;
    /*@ loop invariant rounds:   0 <= round <= MOST_TURNS;
        loop invariant first:    round == 0 ? v == q.a33 : !Plumb(q) && !OfSection(q, q.a33);
        loop invariant estimate: Estimate(q, round, v);
        loop assigns   round, v;
        loop variant   MOST_TURNS - round;
    */
    for (int round = 0; round < MOST_TURNS; round++) {
        const vz_point_result lean = lean_for(q, v);
        if (lean.status != VZ_OK)
            break;
        const double miss = third_row(q, lean.point, v);
        if (vz_magnitude(miss) <= 0x1p-50 * (vz_magnitude(q.a11) + vz_magnitude(v)))
            return with_others(q, lean.point, v);
        //@ assert inexact: !NearlyPrincipal(q, lean.point, v);
        //@ ghost const double was = v;
        v = improved(q, lean.point, v);
        //@ assert refined: Refines(q, was, v);
    }
    return (vz_shell_axes){.status = VZ_UNSETTLED};
}
