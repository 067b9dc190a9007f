#include "arc.h"

#include "plane.h"
#include "propagation.h"

typedef struct {
    double longest, middle, shortest;
} lengths;

typedef struct {
    vz_status status;
    double along, across;
} apex;

/*@ assigns           \nothing;
    ensures ordered:  \result.longest >= \result.middle >= \result.shortest;
    ensures permuted: \let l = \result.longest; \let m = \result.middle; \let s = \result.shortest;
                      (l == p && m == q && s == r) || (l == p && m == r && s == q) ||
                      (l == q && m == p && s == r) || (l == q && m == r && s == p) ||
                      (l == r && m == p && s == q) || (l == r && m == q && s == p);
*/
static lengths sorted(double p, double q, double r)
{
    const double high = vz_larger(p, q);
    const double low = vz_smaller(p, q);
    return (lengths){vz_larger(high, r), vz_larger(low, vz_smaller(high, r)), vz_smaller(low, r)};
}

/* Four times the area of a triangle, by Kahan's form of Heron's rule. The brackets matter. */
/*@ requires triangle: Triangle(p, q, r, 0);
    assigns            \nothing;
    ensures  heron:    \result > 0 &&
                       Sq(\result) == (p + q + r) * (q + r - p) * (r + p - q) * (p + q - r);
*/
static double four_areas(double p, double q, double r)
{
    const lengths t = sorted(p, q, r);
    const double x = t.longest;
    const double y = t.middle;
    const double z = t.shortest;
    return vz_root((x + (y + z)) * (z - (x - y)) * (z + (x - y)) * (x + (y - z)));
}

/*@ requires positive: base > 0 && ra > 0 && rb > 0 && slack >= 0;
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_TOUCHING, VZ_NONE};
    ensures  crossing: \result.status == VZ_OK <==> Triangle(base, ra, rb, slack);
    ensures  none:     \result.status == VZ_NONE <==> NoTriangle(base, ra, rb, slack);
    ensures  apex:     \result.status == VZ_OK ==>
                           \result.across > 0 && Apex(\result.along, \result.across, base, ra, rb);
    ensures  touching: \result.status == VZ_TOUCHING ==>
                           \result.across == 0 && Sq(\result.along) == Sq(ra) &&
                           Near(Sq(base - \result.along), rb, slack);
*/
static apex apex_over(double base, double ra, double rb, double slack)
{
    const lengths t = sorted(base, ra, rb);
    const double gap = t.shortest - (t.longest - t.middle);
    if (gap < -slack)
        return (apex){.status = VZ_NONE};
    if (gap <= slack)
        return (apex){VZ_TOUCHING, rb > ra && rb > base ? -ra : ra, 0};
    /* One division, which vz_place shares, and which need not wait for the root. */
    const double by_base = 1 / base;
    return (apex){VZ_OK, (base + (ra - rb) * (ra + rb) * by_base) / 2,
                  four_areas(base, ra, rb) * (by_base / 2)};
}

/*@ requires positive: ra > 0 && rb > 0;
    assigns            \nothing;
    ensures  slack:    \result == Slack(a, ra, b, rb) && \result > 0;
*/
static double rounding_slack(vz_point a, vz_point b, double ra, double rb)
{
    return 0x1p-50 * vz_larger(vz_larger(vz_extent(a), vz_extent(b)), vz_larger(ra, rb));
}

/*@ requires positive: base > 0 && ra > 0 && rb > 0 && slack >= 0 && Distance(a, b, base);
    requires side:     side == VZ_RIGHT || side == VZ_LEFT;
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_TOUCHING, VZ_NONE};
    ensures  circles:  \result.status == VZ_OK ==> OnBothCircles(\result.point, a, ra, b, rb);
    ensures  side:     \result.status == VZ_OK ==> OnSide(\result.point, a, b, side);
    ensures  touching: \result.status == VZ_TOUCHING ==>
                           Touches(\result.point, a, ra, b, rb, slack);
    ensures  crossing: \result.status == VZ_OK <==> Triangle(base, ra, rb, slack);
    ensures  none:     \result.status == VZ_NONE <==> NoTriangle(base, ra, rb, slack);
    ensures  offsets:  \result.status != VZ_NONE ==>
                           \result.base == base &&
                           Reach(a, b, \result.point) == \result.along * base &&
                           Turn(a, b, \result.point) == \result.across * base;
*/
static vz_arc_result intersect(vz_point a, vz_point b, double base, double ra, double rb,
                               vz_side side, double slack)
{
    const apex top = apex_over(base, ra, rb, slack);
    if (top.status == VZ_NONE)
        return (vz_arc_result){.status = VZ_NONE};
    const double across = side == VZ_RIGHT ? top.across : -top.across;
    return (vz_arc_result){top.status, vz_place(a, b, base, top.along, across), base, top.along,
                           across};
}

/*@ ghost
    /@ requires positive: base > 0 && ra > 0 && rb > 0 && Distance(a, b, base);
       assigns            \nothing;
       ensures  triangle: OnBothCircles(c, a, ra, b, rb) ==> !NoTriangle(base, ra, rb, 0);
       ensures  one_side: OnBothCircles(c, a, ra, b, rb) && OnBothCircles(p, a, ra, b, rb) &&
                          Turn(a, b, c) * Turn(a, b, p) > 0 ==> c.y == p.y && c.x == p.x;
    @/
    static void triangle_on(vz_point a, vz_point b, double base, double ra, double rb, vz_point c, vz_point p)
    {
        /@ assert heron: OnBothCircles(c, a, ra, b, rb) ==> 4 * Sq(Turn(a, b, c)) ==
                             (base + ra + rb) * (ra + rb - base) * (rb + base - ra) * (base + ra - rb); @/
        /@ assert areas: OnBothCircles(c, a, ra, b, rb) && OnBothCircles(p, a, ra, b, rb) ==>
                             Sq(Turn(a, b, c)) == Sq(Turn(a, b, p)) && Reach(a, b, c) == Reach(a, b, p); @/
        /@ assert equal: OnBothCircles(c, a, ra, b, rb) && OnBothCircles(p, a, ra, b, rb) &&
                         Turn(a, b, c) * Turn(a, b, p) > 0 ==> Turn(a, b, c) == Turn(a, b, p); @/
    }
*/

vz_arc_result vz_arc(vz_point a, vz_point b, double ra, double rb,
                     vz_side side) /*@ ghost (vz_point rival) */
{
    if (!VZ_FINITE_POINT(a) || !VZ_FINITE_POINT(b) || !vz_finite(ra) || !vz_finite(rb) || ra <= 0 ||
        rb <= 0 || (side != VZ_RIGHT && side != VZ_LEFT))
        return (vz_arc_result){.status = VZ_INVALID};
    const double base = vz_distance(a, b);
    if (base <= 0)
        return (vz_arc_result){.status = VZ_DEGENERATE};
    const vz_arc_result r = intersect(a, b, base, ra, rb, side, rounding_slack(a, b, ra, rb));
    //@ ghost triangle_on(a, b, base, ra, rb, rival, r.point);
    if (vz_finite(base) && VZ_FINITE_POINT(r.point) && vz_finite(r.base) && vz_finite(r.along) &&
        vz_finite(r.across))
        return r;
    //@ assert overflow: \false;
    return (vz_arc_result){.status = VZ_INVALID};
}

vz_accuracy vz_arc_accuracy(vz_point a, vz_point b, vz_point c, double sigma_a, double sigma_b)
{
    if (sigma_a < 0 || sigma_b < 0)
        return (vz_accuracy){.status = VZ_INVALID};
    const vz_point u = vz_between(a, c);
    const vz_point w = vz_between(b, c);
    return vz_accuracy_of_two(u, sigma_a * sigma_a * vz_dot(u, u), w,
                              sigma_b * sigma_b * vz_dot(w, w));
}
