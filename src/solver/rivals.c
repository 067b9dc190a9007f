#include "rivals.h"

#include "plane.h"

/*@ predicate OnArc(figure f, real base, real a, real b, real t) =
        Based(f, base) && Spanned(f, a, b) && Ratio(t, a, b);
*/

/*@ ghost
    /@ assigns        \nothing;
       ensures sides: n > 0 && base > 0 && n * n * q == base * base ==>
                          q > 0 && (l * base == m * n <==> l * l * q == m * m && l * m >= 0);
    @/
    static void unsquared(double l, double q, double m, double base, double n) {}
*/

/* The equation of the heights in t, where t has the sign `side`. */
/*@ assigns       \nothing;
    ensures root: OnArc(f, base, a, b, t) && side == (t < 0 ? -1 : 1) ==>
                      (Root(\result, t) <==> Exact(f, a, b));
    // In line with the targets, t = 0 is infinitely far, and a root only if the heights fit there.
    ensures line: Unit(f.t) && f.t.x == 1 && Sq(side) == 1 && Root(\result, 0) ==>
                      Sq(base * (f.u - f.w) / 2) == Sq(f.curvature * f.base2);
*/
static vz_equation heights_along(figure f, double base,
                                 double side) /*@ ghost (double a, double b, double t) */
{
    /* The squared sine of half the angle, in a form that keeps its digits for a small one. */
    const double opening = (f.t.y * f.t.y + (1 - f.t.x) * (1 - f.t.x)) / 4;
    const double l0 = base * (f.u - f.w) / 2;
    const double l1 = base * (f.u + f.w) / 2;
    const double bend = f.curvature * f.base2;
    //@ assert opening: Unit(f.t) ==> 2 * opening == 1 - f.t.x;
    //@ ghost const double n = a + b;
    //@ ghost const double q = opening + (1 - opening) * t * t;
    //@ ghost const double l = l0 + l1 * t;
    //@ ghost const double m = f.rise * q - bend * t;
    //@ assert span: OnArc(f, base, a, b, t) ==> n * n * q == base * base;
    //@ assert miss: OnArc(f, base, a, b, t) ==> Miss(f, a, b) * q * n == l * base - m * n;
    //@ ghost unsquared(l, q, m, base, n);
    //@ assert solves: OnArc(f, base, a, b, t) ==> (Miss(f, a, b) == 0 <==> l * base == m * n);
    /* In line with the targets both sides have the factor t, whose root is no station. */
    if (opening == 0)
        return (vz_equation){side * l0, side * l1, {1, 0, 0}, {-bend, f.rise, 0}};
    return (vz_equation){
        l0, l1, {opening, 0, 1 - opening}, {f.rise * opening, -bend, f.rise * (1 - opening)}};
}

/* The values of t whose stations lie beside r. */
/*@ assigns         \nothing;
    ensures beside: Ahead(r) && Ratio(t, a, b) && Holds(\result, t) ==>
                        r.status == VZ_OK && Sq(a * r.b - b * r.a) <= Sq(margin * (a + b) / 2);
    ensures ends:   r.status == VZ_OK && Ahead(r) ==>
                        \result.from * (r.a + r.b) == r.a - r.b - margin &&
                        \result.to * (r.a + r.b) == r.a - r.b + margin;
*/
static vz_stretch window_about(ranges r, double margin) /*@ ghost (double a, double b, double t) */
{
    if (r.status != VZ_OK)
        return (vz_stretch){0};
    const vz_stretch window = {(r.a - r.b - margin) / (r.a + r.b),
                               (r.a - r.b + margin) / (r.a + r.b)};
    /*@ assert within: Ahead(r) && Holds(window, t) ==>
                           -margin <= t * (r.a + r.b) - (r.a - r.b) <= margin; */
    /*@ assert crossed: Ratio(t, a, b) ==>
                            2 * (a * r.b - b * r.a) == (t * (r.a + r.b) - (r.a - r.b)) * (a + b); */
    /*@ assert scaled: Ahead(r) && Ratio(t, a, b) && Holds(window, t) ==>
                           -margin * (a + b) <= 2 * (a * r.b - b * r.a) <= margin * (a + b); */
    return window;
}

vz_swept vz_unrivalled(figure f, double base, ranges first,
                       ranges second) /*@ ghost (double a, double b) */
{
    //@ ghost const double t = (a - b) / (a + b);
    //@ assert ratio: a > 0 && b > 0 ==> Ratio(t, a, b) && -1 < t < 1;
    const double margin = VZ_RESECT2_NEAR * vz_larger(base, VZ_RESECT2_SHORT);
    const vz_stretch one = window_about(first, margin) /*@ ghost (a, b, t) */;
    const vz_stretch other = window_about(second, margin) /*@ ghost (a, b, t) */;
    const vz_equation by_a = heights_along(f, base, -1) /*@ ghost (a, b, t) */;
    const vz_equation by_b = heights_along(f, base, 1) /*@ ghost (a, b, t) */;
    const vz_swept half = vz_sweep(by_a, (vz_stretch){-1, 0}, one, other) /*@ ghost (t) */;
    //@ assert nearer_a: half.status == VZ_AMBIGUOUS ==> half.at < 0;
    if (half.status != VZ_OK)
        return half;
    return vz_sweep(by_b, (vz_stretch){0, 1}, one, other) /*@ ghost (t) */;
}
