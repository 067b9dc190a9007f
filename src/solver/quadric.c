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
