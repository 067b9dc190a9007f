#include "sweep.h"

#include "plane.h"

typedef struct {
    double c0, c1, c2, c3, c4;
} quartic;

/*@ logic real Quartic(quartic p, real x) = p.c0 + x * (p.c1 + x * (p.c2 + x * (p.c3 + x * p.c4)));

    // Between 0 and the limit, p departs from p(0) no faster than this.
    logic real Departure(quartic p, real limit) =
        \abs(p.c1) + limit * (\abs(p.c2) + limit * (\abs(p.c3) + limit * \abs(p.c4)));
*/

/*@ ghost
    /@ assigns        \nothing;
       ensures bound: x >= 0 && -most <= v <= most ==> -x * most <= x * v <= x * most;
    @/
    static void scaled_bound(double x, double v, double most) {}
*/

/* One step of Horner's scheme, for a bound. */
/*@ assigns        \nothing;
    ensures sum:   \result == \abs(c) + limit * most;
    ensures sign:  limit >= 0 && most >= 0 ==> \result >= 0;
    ensures bound: 0 <= x <= limit && -most <= rest <= most ==> -\result <= c + x * rest <= \result;
*/
static double horner_bound(double c, double limit, double most) /*@ ghost (double x, double rest) */
{
    return vz_magnitude(c) + limit * most;
}

/*@ assigns        \nothing;
    ensures sum:   \result == Departure(p, limit);
    ensures sign:  limit >= 0 ==> \result >= 0;
    ensures bound: 0 <= x <= limit ==> -x * \result <= Quartic(p, x) - p.c0 <= x * \result;
*/
static double departure(quartic p, double limit) /*@ ghost (double x) */
{
    //@ ghost const double by_3 = p.c3 + x * p.c4;
    //@ ghost const double by_2 = p.c2 + x * by_3;
    const double third = horner_bound(p.c3, limit, vz_magnitude(p.c4)) /*@ ghost (x, p.c4) */;
    const double second = horner_bound(p.c2, limit, third) /*@ ghost (x, by_3) */;
    const double first = horner_bound(p.c1, limit, second) /*@ ghost (x, by_2) */;
    //@ ghost scaled_bound(x, p.c1 + x * by_2, first);
    return first;
}

/* How far from 0, up to the limit, p is sure to keep its sign. */
/*@ assigns          \nothing;
    ensures range:   limit >= 0 ==> 0 <= \result <= limit;
    ensures onward:  limit > 0 && p.c0 != 0 ==> \result > 0;
    ensures longest: limit >= 0 ==> \result == limit || \result * Departure(p, limit) == \abs(p.c0);
    ensures sign:    limit >= 0 && 0 <= x < \result ==>
                         (p.c0 > 0 && Quartic(p, x) > 0) || (p.c0 < 0 && Quartic(p, x) < 0);
*/
static double sign_kept(quartic p, double limit) /*@ ghost (double x) */
{
    const double height = vz_magnitude(p.c0);
    const double slope = departure(p, limit) /*@ ghost (x) */;
    if (height == 0)
        return 0;
    const double reach = slope * limit < height ? limit : height / slope;
    //@ assert reach: limit >= 0 ==> 0 <= reach <= limit && (limit > 0 ==> reach > 0);
    //@ assert above: limit >= 0 && 0 <= x < reach ==> x * slope < height;
    return reach;
}

/*@ assigns        \nothing;
    ensures start: \result.c0 == Excess(e, 0);
    ensures value: Quartic(\result, x) == Excess(e, x);
*/
static quartic excess_of(vz_equation e) /*@ ghost (double x) */
{
    const vz_quadratic l = {e.l0 * e.l0, 2 * e.l0 * e.l1, e.l1 * e.l1};
    const vz_quadratic q = e.q;
    const vz_quadratic m = e.m;
    return (quartic){l.c0 * q.c0 - m.c0 * m.c0, l.c0 * q.c1 + l.c1 * q.c0 - 2 * m.c0 * m.c1,
                     l.c0 * q.c2 + l.c1 * q.c1 + l.c2 * q.c0 - 2 * m.c0 * m.c2 - m.c1 * m.c1,
                     l.c1 * q.c2 + l.c2 * q.c1 - 2 * m.c1 * m.c2, l.c2 * q.c2 - m.c2 * m.c2};
}

/*@ assigns        \nothing;
    ensures start: \result.c0 == Accord(e, 0);
    ensures value: Quartic(\result, x) == Accord(e, x);
*/
static quartic accord_of(vz_equation e) /*@ ghost (double x) */
{
    return (quartic){e.l0 * e.m.c0, e.l0 * e.m.c1 + e.l1 * e.m.c0, e.l0 * e.m.c2 + e.l1 * e.m.c1,
                     e.l1 * e.m.c2, 0};
}

/* How far from 0, up to the limit, the equation is sure to have no root. */
/*@ assigns         \nothing;
    ensures range:  limit >= 0 ==> 0 <= \result <= limit;
    ensures onward: limit > 0 && !Root(e, 0) ==> \result > 0;
    ensures clear:  limit >= 0 && 0 <= x < \result ==> !Root(e, x);
*/
static double rootless(vz_equation e, double limit) /*@ ghost (double x) */
{
    const quartic excess = excess_of(e) /*@ ghost (x) */;
    const quartic accord = accord_of(e) /*@ ghost (x) */;
    const double unequal = sign_kept(excess, limit) /*@ ghost (x) */;
    const double opposed = sign_kept(accord, limit) /*@ ghost (x) */;
    return accord.c0 < 0 ? vz_larger(unequal, opposed) : unequal;
}

/* The sides are moved before they are squared, which keeps the digits where both are small. */
/*@ assigns        \nothing;
    ensures start: Excess(\result, 0) == Excess(e, t) && Accord(\result, 0) == Accord(e, t);
    ensures value: Excess(\result, x) == Excess(e, t + x) && Accord(\result, x) == Accord(e, t + x);
*/
static vz_equation seen_from(vz_equation e, double t) /*@ ghost (double x) */
{
    return (vz_equation){e.l0 + e.l1 * t,
                         e.l1,
                         {e.q.c0 + t * (e.q.c1 + t * e.q.c2), e.q.c1 + 2 * t * e.q.c2, e.q.c2},
                         {e.m.c0 + t * (e.m.c1 + t * e.m.c2), e.m.c1 + 2 * t * e.m.c2, e.m.c2}};
}

/* Over the reals no stride passes a root. In doubles one can, but it then ends next to it. */
/*@ assigns       \nothing;
    ensures near: \result != 0 <==> NearRoot(e, t);
*/
static bool near_root(vz_equation e, double t)
{
    const double l = e.l0 + e.l1 * t;
    const double q = e.q.c0 + t * (e.q.c1 + t * e.q.c2);
    const double m = e.m.c0 + t * (e.m.c1 + t * e.m.c2);
    const vz_point of_l = {e.l0, e.l1 * t};
    const vz_point of_m = {e.m.c1 * t, e.m.c2 * t * t};
    const double noise = 0x1p-92 * (vz_dot(of_l, of_l) * q + e.m.c0 * e.m.c0 + vz_dot(of_m, of_m));
    const double sum = l * l * q + m * m;
    const double excess = l * l * q - m * m;
    return sum <= noise || (l * m >= 0 && excess * excess <= noise * sum);
}

/*@ assigns       \nothing;
    ensures past: Holds(window, t) ? \result == window.to : \result == t;
*/
static double past(vz_stretch window, double t)
{
    return window.from <= t && t < window.to ? window.to : t;
}

vz_swept vz_sweep(vz_equation e, vz_stretch whole, vz_stretch first,
                  vz_stretch second) /*@ ghost (double root) */
{
    double t = whole.from;
    double stride = 1;
    int strides = 0;
    /*@ loop invariant strides: 0 <= strides <= VZ_MOST_STRIDES;
        loop invariant onward:  stride >= 0 && t >= whole.from && (strides == 0 ==> stride == 1);
        loop invariant swept:   Root(e, root) && whole.from <= root < t ==>
                                    Holds(first, root) || Holds(second, root);
        loop assigns   t, stride, strides;
        loop variant   VZ_MOST_STRIDES - strides;
    */
    for (; strides < VZ_MOST_STRIDES; strides++) {
        const double start = past(first, past(second, past(first, t)));
        if (start >= whole.to)
            return (vz_swept){VZ_OK, strides, start};
        if (near_root(e, start))
            return (vz_swept){VZ_AMBIGUOUS, strides, start};
        //@ assert doubtless: !NearRoot(e, start);
        const vz_equation here = seen_from(e, start) /*@ ghost (root - start) */;
        const double clear = rootless(here, 2 * stride) /*@ ghost (root - start) */;
        //@ assert moves: stride > 0 && !Root(e, start) ==> 0 < clear <= 2 * stride;
        t = start + clear;
        stride = clear;
    }
    return (vz_swept){VZ_UNSETTLED, strides, t};
}
