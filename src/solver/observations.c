#include "observations.h"

#include "plane.h"

/*@ ghost
    /@ assigns       \nothing;
       ensures less: lengths2 - Sq(dot) == Sq(a) + Sq(b) + Sq(c) ==> Sq(dot) <= lengths2;
    @/
    static void lagrange(double lengths2, double dot, double a, double b, double c) {}

    /@ assigns       \nothing;
       ensures less: was >= 0 && is >= 0 && Sq(dot) <= Sq(was) * Sq(is) ==> dot <= was * is;
    @/
    static void rooted(double dot, double was, double is) {}

    /@ assigns           \nothing;
       ensures triangle: IsRoot(was, Length2(u)) && IsRoot(is, Length2(w)) ==> Sq(is - was) <= Step2(u, w);
    @/
    static void triangle(vz_vector u, double was, vz_vector w, double is)
    {
        const double dot = u.y * w.y + u.x * w.x + u.h * w.h;
        lagrange((u.y * u.y + u.x * u.x + u.h * u.h) * (w.y * w.y + w.x * w.x + w.h * w.h), dot,
                 u.y * w.x - u.x * w.y, u.y * w.h - u.h * w.y, u.x * w.h - u.h * w.x);
        /@ assert cauchy: Sq(dot) <= Length2(u) * Length2(w); @/
        rooted(dot, was, is);
    }
*/

/* The tip of a vector of length 1 moves `along` it and `across` it, by at most a half. The tangent of
 * its turn is then `across`, to within the square of the step. */
/*@ ghost
    /@ assigns       \nothing;
       ensures near: Sq(along) + Sq(across) <= 0.25 && tangent * (1 + along) == across ==>
                         \abs(tangent - across) <= Sq(along) + Sq(across);
    @/
    static void swing_is_turn(double along, double across, double tangent)
    {
        /@ assert ahead: Sq(along) + Sq(across) <= 0.25 ==> along >= -0.5; @/
        /@ assert mean:  Sq(along - across) >= 0 && Sq(along + across) >= 0; @/
    }
*/

/* `size` is what the derivatives were divided by: had it overflowed, they would be zeros. */
/*@ assigns         \nothing;
    ensures solved: \result.status == VZ_OK && \result.misclosure == misclosure && \result.orientation == orientation;
    ensures same:   \result.to.y == to.y && \result.to.x == to.x && \result.to.h == to.h &&
                    \result.back.y == back.y && \result.back.x == back.x;
    ensures rigid:  Rigid(\result);
*/
static vz_linearised equation_of(double misclosure, vz_vector to, vz_point back, double orientation,
                                 double size)
{
    const vz_linearised r = {VZ_OK, misclosure, {-to.y - back.y, -to.x - back.x, -to.h},
                             to,    back,       orientation};
    if (vz_finite(r.misclosure) && VZ_FINITE_VECTOR(r.from) && VZ_FINITE_VECTOR(r.to) &&
        VZ_FINITE_POINT(r.back) && vz_finite(size))
        return r;
    //@ assert overflow: \false;
    return (vz_linearised){.status = VZ_INVALID};
}

vz_value_result vz_difference_misclosure(double from, double to, double observed)
{
    const double misclosure = observed - (to - from);
    if (vz_finite(misclosure))
        return (vz_value_result){VZ_OK, misclosure};
    //@ assert overflow: \false;
    return (vz_value_result){.status = VZ_INVALID};
}

/* The derivatives of a vector's length. */
/*@ requires length: s > 0 && Sq(s) == Length2(w);
    assigns          \nothing;
    ensures  level:  w.h == 0 ==> \result.h == 0;
    ensures  change: IsRoot(length, Length2(w2)) ==> Stretches(s, length, Step2(w, w2), PredictedInSpace(\result, w, w2));
*/
static vz_vector stretch_of(vz_vector w, double s) /*@ ghost (vz_vector w2, double length) */
{
    //@ ghost triangle(w, s, w2, length);
    return (vz_vector){w.y / s, w.x / s, w.h / s};
}

vz_linearised vz_distance_equation(vz_point from, vz_point to,
                                   double observed) /*@ ghost (vz_point moved, double length) */
{
    const double d = vz_distance(from, to);
    if (d <= 0)
        return (vz_linearised){.status = VZ_DEGENERATE};
    const vz_vector w = {to.y - from.y, to.x - from.x, 0};
    //@ ghost const vz_vector w2 = {moved.y - from.y, moved.x - from.x, 0};
    const vz_vector by = stretch_of(w, d) /*@ ghost (w2, length) */;
    return equation_of(observed - d, by, (vz_point){0, 0}, 0, d);
}

/* The derivatives of a vector's bearing. */
/*@ requires not_null: Dot(v, v) > 0;
    assigns            \nothing;
    ensures  across:   \result.y * Dot(v, v) == VZ_DEGREES_PER_RADIAN * v.x &&
                       \result.x * Dot(v, v) == -VZ_DEGREES_PER_RADIAN * v.y;
*/
static vz_point swing_of(vz_point v)
{
    const double rate = VZ_DEGREES_PER_RADIAN / vz_dot(v, v);
    return (vz_point){v.x * rate, -v.y * rate};
}

/* A vector whose bearing is the angle from u to w. */
/*@ requires not_null: Dot(u, u) > 0 && Dot(w, w) > 0;
    assigns            \nothing;
    ensures  angle:    \result.y == Cross(u, w) && \result.x == Dot(u, w);
    ensures  not_null: Dot(\result, \result) > 0;
*/
static vz_point angle_from(vz_point u, vz_point w)
{
    //@ assert lengths: Sq(Cross(u, w)) + Sq(Dot(u, w)) == Dot(u, u) * Dot(w, w);
    return (vz_point){vz_cross(u, w), vz_dot(u, w)};
}

/*@ requires vectors: Dot(computed, computed) > 0 && Unit(observed);
    assigns           \nothing;
    ensures  misses:  Misses(computed.y, computed.x, observed, \result);
*/
static double missed_by(vz_point computed, vz_point observed)
{
    return vz_signed_angle(angle_from(computed, observed));
}

vz_linearised vz_bearing_equation(vz_point from, vz_point to, vz_point observed)
{
    const vz_point v = vz_between(from, to);
    const double size = vz_dot(v, v);
    if (size <= 0)
        return (vz_linearised){.status = VZ_DEGENERATE};
    const vz_point by = swing_of(v);
    return equation_of(missed_by(v, observed), (vz_vector){by.y, by.x, 0}, (vz_point){0, 0}, 0,
                       size);
}

vz_linearised vz_direction_equation(vz_point from, vz_point to, vz_point orientation,
                                    vz_point observed)
{
    const vz_point v = vz_between(from, to);
    const double size = vz_dot(v, v);
    if (size <= 0)
        return (vz_linearised){.status = VZ_DEGENERATE};
    const vz_point by = swing_of(v);
    const double misclosure = missed_by(angle_from(orientation, v), observed);
    return equation_of(misclosure, (vz_vector){by.y, by.x, 0}, (vz_point){0, 0}, -1, size);
}

vz_linearised vz_angle_equation(vz_point from, vz_point back, vz_point to, vz_point observed)
{
    const vz_point u = vz_between(from, back);
    const vz_point w = vz_between(from, to);
    const double size_u = vz_dot(u, u);
    const double size_w = vz_dot(w, w);
    if (size_u <= 0 || size_w <= 0)
        return (vz_linearised){.status = VZ_DEGENERATE};
    const vz_point first = swing_of(u);
    const vz_point second = swing_of(w);
    const double misclosure = missed_by(angle_from(u, w), observed);
    return equation_of(misclosure, (vz_vector){second.y, second.x, 0},
                       (vz_point){-first.y, -first.x}, 0, size_u + size_w);
}

/*@ requires scale: model.scale > 0;
    assigns         \nothing;
    ensures  sight: IsSight(\result, from, to, model);
    ensures  only:  IsSight(w, from, to, model) ==> w.y == \result.y && w.x == \result.x && w.h == \result.h;
*/
static vz_vector sight_between(vz_vector from, vz_vector to,
                               vz_sight_model model) /*@ ghost (vz_vector w) */
{
    const double y = (to.y - from.y) / model.scale;
    const double x = (to.x - from.x) / model.scale;
    const double rise = (to.h - from.h) + (model.ht - model.hi);
    return (vz_vector){y, x, rise - model.curvature * (y * y + x * x)};
}

/* The chain rule: from derivatives by the sight w to those by its target. */
/*@ requires sight: model.scale > 0 && IsSight(w, from, to, model);
    assigns         \nothing;
    ensures  chain: IsSight(w2, from, moved, model) ==>
                        PredictedOnEarth(\result, to, moved, model.curvature, w, w2) == PredictedInSpace(by, w, w2);
*/
static vz_vector by_coordinates(
    vz_vector by, vz_vector w,
    vz_sight_model model) /*@ ghost (vz_vector from, vz_vector to, vz_vector moved, vz_vector w2) */
{
    const double bend = 2 * model.curvature * by.h;
    return (vz_vector){(by.y - bend * w.y) / model.scale, (by.x - bend * w.x) / model.scale, by.h};
}

vz_linearised vz_slope_equation(
    vz_vector from, vz_vector to, vz_sight_model model,
    double observed) /*@ ghost (vz_vector moved, vz_vector w, vz_vector w2, double length) */
{
    if (model.scale <= 0)
        return (vz_linearised){.status = VZ_INVALID};
    const vz_vector v = sight_between(from, to, model) /*@ ghost (w) */;
    const double s = vz_root(v.y * v.y + v.x * v.x + v.h * v.h);
    if (s <= 0)
        return (vz_linearised){.status = VZ_DEGENERATE};
    const vz_vector along = stretch_of(v, s) /*@ ghost (w2, length) */;
    const vz_vector by = by_coordinates(along, v, model) /*@ ghost (from, to, moved, w2) */;
    return equation_of(observed - s, by, (vz_point){0, 0}, 0, s);
}

/* The derivatives of a vector's zenith angle. */
/*@ requires level:  d > 0 && Sq(d) == Level2(w);
    assigns          \nothing;
    ensures  change: IsRoot(d2, Level2(w2)) ==> Tilts(w, d, w2, d2, PredictedInSpace(\result, w, w2));
*/
static vz_vector tilt_of(vz_vector w, double d) /*@ ghost (vz_vector w2, double d2) */
{
    //@ ghost const vz_vector plan = {w.y, w.x, 0}, plan2 = {w2.y, w2.x, 0};
    //@ ghost triangle(plan, d, plan2, d2);
    const vz_point swing = swing_of((vz_point){d, w.h});
    return (vz_vector){swing.y * (w.y / d), swing.y * (w.x / d), swing.x};
}

vz_linearised vz_zenith_equation(
    vz_vector from, vz_vector to, vz_sight_model model,
    vz_point
        observed) /*@ ghost (vz_vector moved, vz_vector w, vz_vector w2, double d, double d2) */
{
    if (model.scale <= 0)
        return (vz_linearised){.status = VZ_INVALID};
    const vz_vector v = sight_between(from, to, model) /*@ ghost (w) */;
    const double level = vz_root(v.y * v.y + v.x * v.x);
    if (level <= 0)
        return (vz_linearised){.status = VZ_DEGENERATE};
    //@ assert level: IsSight(w, from, to, model) && IsRoot(d, Level2(w)) ==> d == level;
    const vz_point upright = {level, v.h};
    const vz_vector across = tilt_of(v, level) /*@ ghost (w2, d2) */;
    const vz_vector by = by_coordinates(across, v, model) /*@ ghost (from, to, moved, w2) */;
    return equation_of(missed_by(upright, observed), by, (vz_point){0, 0}, 0,
                       vz_dot(upright, upright));
}
