#include "resect.h"

#include "plane.h"

/*@ // t lies on the circle, or for s = 0 the line, through the origin with s |t|^2 = u . t.
    predicate OnLocus(real ty, real tx, real s, vz_point u) = s * (Sq(ty) + Sq(tx)) == u.y * ty + u.x * tx;
*/

/*@ ghost
    /@ assigns         \nothing;
       ensures cramer: p * n == uy * ty + ux * tx && q * n == wy * ty + wx * tx ==>
                           (ux * wy - uy * wx) * ty == n * (q * ux - p * wx) &&
                           (ux * wy - uy * wx) * tx == n * (p * wy - q * uy);
    @/
    static void eliminated(double ty, double tx, double n, double p, double q, double uy, double ux,
                           double wy, double wx) {}

    /@ requires scale:   k * (Sq(y) + Sq(x)) == c && Sq(y) + Sq(x) > 0;
       assigns           \nothing;
       ensures  inverse: Sq(ty) + Sq(tx) > 0 &&
                         c * ty == (Sq(ty) + Sq(tx)) * y && c * tx == (Sq(ty) + Sq(tx)) * x ==>
                             ty == k * y && tx == k * x;
    @/
    static void inverted(double ty, double tx, double y, double x, double c, double k) {}

    /@ assigns        \nothing;
       ensures meets: k * (Sq(y) + Sq(x)) == c && u.y * y + u.x * x == p * c ==> OnLocus(k * y, k * x, p, u);
    @/
    static void scaled(double y, double x, double c, double k, double p, vz_point u) {}
*/

/* The second meeting of two such loci. They meet on the line through the origin across `chord`. */
/*@ assigns           \nothing;
    ensures decided:  \result.status == (p * w.y == q * u.y && p * w.x == q * u.x ? VZ_DEGENERATE : VZ_OK);
    ensures on_both:  \result.status == VZ_OK ==>
                          OnLocus(\result.point.y, \result.point.x, p, u) && OnLocus(\result.point.y, \result.point.x, q, w);
    ensures complete: \result.status == VZ_OK && Sq(ty) + Sq(tx) > 0 && OnLocus(ty, tx, p, u) && OnLocus(ty, tx, q, w) ==>
                          \result.point.y == ty && \result.point.x == tx;
*/
static vz_point_result meeting(double p, vz_point u, double q,
                               vz_point w) /*@ ghost (double ty, double tx) */
{
    const vz_point along = {q * u.x - p * w.x, p * w.y - q * u.y};
    if (along.y == 0 && along.x == 0)
        return (vz_point_result){.status = VZ_DEGENERATE};
    const double squares = along.y * along.y + along.x * along.x;
    const double cross = u.x * w.y - u.y * w.x;
    //@ assert first: u.y * along.y + u.x * along.x == p * cross;
    //@ assert second: w.y * along.y + w.x * along.x == q * cross;
    //@ ghost eliminated(ty, tx, ty * ty + tx * tx, p, q, u.y, u.x, w.y, w.x);
    /*@ assert rival: OnLocus(ty, tx, p, u) && OnLocus(ty, tx, q, w) ==>
                          cross * ty == (Sq(ty) + Sq(tx)) * along.y && cross * tx == (Sq(ty) + Sq(tx)) * along.x; */
    const double k = cross / squares;
    //@ ghost inverted(ty, tx, along.y, along.x, cross, k);
    //@ ghost scaled(along.y, along.x, cross, k, p, u);
    //@ ghost scaled(along.y, along.x, cross, k, q, w);
    return (vz_point_result){VZ_OK, {k * along.y, k * along.x}};
}

/* Positive if the angle at p has this sine and cosine, and negative if it is half a turn off. */
/*@ assigns         \nothing;
    ensures facing: \result == Turn(p, a, b) * t.y + Reach(p, a, b) * t.x;
*/
static double facing(vz_point p, vz_point a, vz_point b, vz_point t)
{
    const vz_point u = vz_between(p, a);
    const vz_point w = vz_between(p, b);
    return vz_cross(u, w) * t.y + vz_dot(u, w) * t.x;
}

vz_point_result vz_resect(vz_point a, vz_point b, vz_point c, double alpha,
                          double beta) /*@ ghost (vz_point rival) */
{
    const vz_point s = vz_direction(alpha);
    const vz_point t = vz_direction(beta);
    const vz_point ba = vz_between(b, a);
    const vz_point bc = vz_between(b, c);
    const vz_point u = {s.y * ba.y - s.x * ba.x, s.y * ba.x + s.x * ba.y};
    const vz_point w = {t.y * bc.y + t.x * bc.x, t.y * bc.x - t.x * bc.y};
    //@ assert rival_a: Turn(rival, a, b) * s.x == Reach(rival, a, b) * s.y <==> OnLocus(rival.y - b.y, rival.x - b.x, s.y, u);
    //@ assert rival_c: Turn(rival, b, c) * t.x == Reach(rival, b, c) * t.y <==> OnLocus(rival.y - b.y, rival.x - b.x, t.y, w);
    //@ assert rival_b: Sees(rival, a, b, alpha) ==> Sq(rival.y - b.y) + Sq(rival.x - b.x) > 0;
    const vz_point_result m = meeting(s.y, u, t.y, w) /*@ ghost (rival.y - b.y, rival.x - b.x) */;
    if (m.status != VZ_OK)
        return (vz_point_result){.status = VZ_DEGENERATE};
    const vz_point p = {b.y + m.point.y, b.x + m.point.x};
    //@ assert own_a: Turn(p, a, b) * s.x == Reach(p, a, b) * s.y;
    //@ assert own_c: Turn(p, b, c) * t.x == Reach(p, b, c) * t.y;
    //@ assert same: Sees(rival, a, b, alpha) && Sees(rival, b, c, beta) ==> p.y == rival.y && p.x == rival.x;
    /*@ assert alike: p.y == rival.y && p.x == rival.x ==>
                          Turn(p, a, b) == Turn(rival, a, b) && Reach(p, a, b) == Reach(rival, a, b) &&
                          Turn(p, b, c) == Turn(rival, b, c) && Reach(p, b, c) == Reach(rival, b, c); */
    if (facing(p, a, b, s) <= 0 || facing(p, b, c, t) <= 0)
        return (vz_point_result){.status = VZ_NONE};
    if (VZ_FINITE_POINT(p))
        return (vz_point_result){VZ_OK, p};
    //@ assert overflow: \false;
    return (vz_point_result){.status = VZ_INVALID};
}
