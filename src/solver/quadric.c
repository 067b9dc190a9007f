#include "quadric.h"

#include "plane.h"
#include "space.h"

vz_vector vz_normal_at(vz_quadric q, vz_vector p)
{
    return (vz_vector){q.a11 * p.y + q.a12 * p.x + q.a13 * p.h + q.a14,
                       q.a12 * p.y + q.a22 * p.x + q.a23 * p.h + q.a24,
                       q.a13 * p.y + q.a23 * p.x + q.a33 * p.h + q.a34};
}

double vz_value_at(vz_quadric q, vz_vector p)
{
    const vz_vector n = vz_normal_at(q, p);
    return (n.y + q.a14) * p.y + (n.x + q.a24) * p.x + (n.h + q.a34) * p.h + q.a44;
}

double vz_form(vz_quadric q, vz_vector u, vz_vector w)
{
    return (q.a11 * u.y + q.a12 * u.x + q.a13 * u.h) * w.y +
           (q.a12 * u.y + q.a22 * u.x + q.a23 * u.h) * w.x +
           (q.a13 * u.y + q.a23 * u.x + q.a33 * u.h) * w.h;
}

vz_vector vz_along(vz_vector s, vz_vector e, double length)
{
    return (vz_vector){s.y + length * e.y, s.x + length * e.x, s.h + length * e.h};
}

vz_vector_result vz_sight_vector(double bearing, double elevation)
{
    const vz_point u = vz_direction(bearing);
    const vz_point v = vz_direction(elevation);
    if (!(v.x > 0))
        return (vz_vector_result){.status = VZ_INVALID};
    const vz_vector sight = {u.y, u.x, v.y / v.x};
    if (VZ_FINITE_VECTOR(sight))
        return (vz_vector_result){VZ_OK, sight};
    //@ assert overflow: \false;
    return (vz_vector_result){.status = VZ_INVALID};
}

/*@ assigns        \nothing;
    ensures slope: \result == Slope(q, p, e);
*/
static double slope_at(vz_quadric q, vz_vector p, vz_vector e)
{
    const vz_vector n = vz_normal_at(q, p);
    return n.y * e.y + n.x * e.x + n.h * e.h;
}

/*@ assigns       \nothing;
    ensures size: \result == Size(q, e) && \result >= 0;
*/
static double size_of(vz_quadric q, vz_vector e)
{
    return vz_magnitude(q.a11 * e.y * e.y) + vz_magnitude(q.a22 * e.x * e.x) +
           vz_magnitude(q.a33 * e.h * e.h);
}

vz_tangent_result vz_tangent(vz_quadric q, vz_vector station, vz_vector sight)
{
    const double curve = vz_form(q, sight, sight);
    if (vz_magnitude(curve) <= 0x1p-48 * size_of(q, sight))
        return (vz_tangent_result){.status = VZ_DEGENERATE};
    const double length = -slope_at(q, station, sight) / curve;
    if (length <= 0)
        return (vz_tangent_result){.status = VZ_NONE};
    const vz_vector point = vz_along(station, sight, length);
    //@ assert linear: Slope(q, point, sight) == Slope(q, station, sight) + length * Form(q, sight, sight);
    const vz_tangent_result r = {VZ_OK, length, point, vz_value_at(q, point),
                                 vz_normal_at(q, point)};
    if (vz_finite(r.length) && VZ_FINITE_VECTOR(r.point) && vz_finite(r.value) &&
        VZ_FINITE_VECTOR(r.normal))
        return r;
    //@ assert overflow: \false;
    return (vz_tangent_result){.status = VZ_INVALID};
}

/* The numerators and denominators of the publication's formulas. */
typedef struct {
    double reach, spread, outside, condition;
} terms;

/*@ predicate Terms(terms t, real scale, real a, real b, real c, vz_vector s, vz_vector e) =
        scale * t.spread == Upright3(a, b, c, e, e) && scale * t.reach == -Upright3(a, b, c, s, e) &&
        scale * t.outside == Upright3(a, b, c, s, s) - Sq(a * b * c) &&
        t.condition * Sq(a * b * c) == Sq(scale) * (t.outside * t.spread - Sq(t.reach));
*/

/*@ assigns        \nothing;
    ensures terms: Terms(\result, 1, a, b, c, s, e);
*/
static terms elliptic_terms(double a, double b, double c, vz_vector s, vz_vector e)
{
    const double a2 = a * a;
    const double b2 = b * b;
    const double c2 = c * c;
    const double plan = s.x * e.y - s.y * e.x;
    const double north = s.h * e.x - s.x * e.h;
    const double east = s.h * e.y - s.y * e.h;
    const double spread = c2 * (b2 * e.x * e.x + a2 * e.y * e.y) - a2 * b2 * e.h * e.h;
    return (terms){a2 * b2 * s.h * e.h - c2 * (b2 * s.x * e.x + a2 * s.y * e.y), spread,
                   -(c2 * (a2 * b2 - b2 * s.x * s.x - a2 * s.y * s.y) + a2 * b2 * s.h * s.h),
                   c2 * plan * plan - b2 * north * north - a2 * east * east - spread};
}

/*@ assigns        \nothing;
    ensures terms: Sq(e.y) + Sq(e.x) == 1 ==> Terms(\result, Sq(a), a, a, c, s, e);
*/
static terms round_terms(double a, double c, vz_vector s, vz_vector e)
{
    const double a2 = a * a;
    const double c2 = c * c;
    const double plan = s.x * e.y - s.y * e.x;
    const double north = s.h * e.x - s.x * e.h;
    const double east = s.h * e.y - s.y * e.h;
    const double spread = c2 - a2 * e.h * e.h;
    const terms t = {a2 * s.h * e.h - c2 * (s.x * e.x + s.y * e.y), spread,
                     -(c2 * (a2 - s.x * s.x - s.y * s.y) + a2 * s.h * s.h),
                     c2 * plan * plan - a2 * (north * north + east * east + spread)};
    //@ ghost const double excess = e.y * e.y + e.x * e.x - 1;
    //@ assert spread: a2 * t.spread + a2 * c2 * excess == Upright3(a, a, c, e, e);
    /*@ assert condition: t.condition * Sq(a * a * c) ==
                          Sq(a2) * (t.outside * t.spread - Sq(t.reach)) + excess * Sq(a2) * c2 * (t.outside + a2 * c2); */
    return t;
}

/*@ requires terms:   t.spread != 0 && t.reach != 0;
    assigns           \nothing;
    ensures  solved:  \result.status == VZ_OK;
    ensures  divided: \result.length * t.spread == t.reach && \result.polar_length * t.reach == t.outside &&
                      \result.condition == t.condition;
*/
static vz_closed_forms forms_of(terms t)
{
    const vz_closed_forms f = {VZ_OK, t.reach / t.spread, t.outside / t.reach, t.condition};
    if (vz_finite(f.length) && vz_finite(f.polar_length) && vz_finite(f.condition))
        return f;
    //@ assert overflow: \false;
    return (vz_closed_forms){.status = VZ_INVALID};
}

vz_closed_forms vz_hyperboloid_forms(double a, double b, double c, vz_vector station,
                                     vz_vector sight)
{
    if (a <= 0 || b <= 0 || c <= 0)
        return (vz_closed_forms){.status = VZ_INVALID};
    const terms t =
        a == b ? round_terms(a, c, station, sight) : elliptic_terms(a, b, c, station, sight);
    if (t.spread == 0 || t.reach == 0)
        return (vz_closed_forms){.status = VZ_DEGENERATE};
    return forms_of(t);
}

vz_vector_result vz_quadric_centre(vz_quadric q)
{
    const double c11 = q.a22 * q.a33 - q.a23 * q.a23;
    const double c12 = q.a13 * q.a23 - q.a12 * q.a33;
    const double c13 = q.a12 * q.a23 - q.a13 * q.a22;
    const double c22 = q.a11 * q.a33 - q.a13 * q.a13;
    const double c23 = q.a12 * q.a13 - q.a11 * q.a23;
    const double c33 = q.a11 * q.a22 - q.a12 * q.a12;
    const double determinant = q.a11 * c11 + q.a12 * c12 + q.a13 * c13;
    if (determinant == 0)
        return (vz_vector_result){.status = VZ_DEGENERATE};
    const double scale = -1 / determinant;
    const vz_vector centre = {(c11 * q.a14 + c12 * q.a24 + c13 * q.a34) * scale,
                              (c12 * q.a14 + c22 * q.a24 + c23 * q.a34) * scale,
                              (c13 * q.a14 + c23 * q.a24 + c33 * q.a34) * scale};
    //@ assert inverse: 1 + determinant * scale == 0;
    //@ assert cramer: Normal(q, centre, q.a14 * (1 + determinant * scale), q.a24 * (1 + determinant * scale), q.a34 * (1 + determinant * scale));
    if (VZ_FINITE_VECTOR(centre))
        return (vz_vector_result){VZ_OK, centre};
    //@ assert overflow: \false;
    return (vz_vector_result){.status = VZ_INVALID};
}
