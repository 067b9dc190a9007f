#include "cone.h"

#include "plane.h"

/* w is the level line of the plane through two sights. */
/*@ requires level: w.y == t2 * u1.y - t1 * u2.y && w.x == t2 * u1.x - t1 * u2.x && Dot(w, w) > 0;
    requires sine:  sine == Cross(u1, u2);
    assigns         \nothing;
    ensures  unit:  Unit(\result.normal) && \result.status == VZ_OK;
    ensures  holds: Dot(\result.normal, u1) + \result.slope * t1 == 0 &&
                    Dot(\result.normal, u2) + \result.slope * t2 == 0;
*/
static vz_cone_plane
plane_through(vz_point w, double sine) /*@ ghost (vz_point u1, vz_point u2, double t1, double t2) */
{
    const double length = vz_root(vz_dot(w, w));
    return (vz_cone_plane){VZ_OK, {w.x / length, -w.y / length}, -sine / length, 0};
}

vz_cone_plane vz_cone_plane_of(double direction_1, double elevation_1, double direction_2,
                               double elevation_2)
{
    const vz_point v1 = vz_direction(elevation_1);
    const vz_point v2 = vz_direction(elevation_2);
    if (!(v1.x > 0 && v2.x > 0))
        return (vz_cone_plane){.status = VZ_INVALID};
    const vz_point u1 = vz_direction(direction_1);
    const vz_point u2 = vz_direction(direction_2);
    const double t1 = v1.y / v1.x;
    const double t2 = v2.y / v2.x;
    const vz_point w = {t2 * u1.y - t1 * u2.y, t2 * u1.x - t1 * u2.x};
    if (w.y == 0 && w.x == 0)
        return (vz_cone_plane){.status = VZ_DEGENERATE};
    const vz_cone_plane p =
        plane_through(w, vz_sine_between(direction_1, direction_2)) /*@ ghost (u1, u2, t1, t2) */;
    const double tau = vz_signed_angle((vz_point){vz_magnitude(p.slope), 1});
    if (VZ_FINITE_POINT(p.normal) && vz_finite(p.slope) && vz_finite(tau))
        return (vz_cone_plane){VZ_OK, p.normal, p.slope, tau};
    //@ assert overflow: \false;
    return (vz_cone_plane){.status = VZ_INVALID};
}

vz_cone_contact vz_cone_contact_of(vz_cone_plane plane, vz_point axis, vz_point u,
                                   double t) /*@ ghost (vz_cone_contact rival) */
{
    /* In the frame of the plane: across it along the normal, and along its level line. */
    const double radius = -vz_dot(plane.normal, axis);
    const double reach = vz_cross(plane.normal, axis);
    const double advance = vz_cross(plane.normal, u);
    /*@ assert split: Unit(plane.normal) ==>
            Sq(rival.length) * Dot(u, u) - 2 * rival.length * Dot(u, axis) + Dot(axis, axis) ==
            Sq(rival.length * Dot(plane.normal, u) + radius) + Sq(rival.length * advance - reach); */
    /*@ assert rival: Unit(plane.normal) && Dot(plane.normal, u) + plane.slope * t == 0 &&
                      Tangent(plane, axis, rival.radius, rival.taper) &&
                      Grazes(axis, rival.radius, rival.taper, u, t, rival.length) ==>
                          rival.length * advance == reach; */
    if (!(reach * advance > 0))
        return (vz_cone_contact){.status = VZ_NONE};
    const double length = reach / advance;
    const double rise = length * t;
    const double there = radius - plane.slope * rise;
    if (there == 0)
        return (vz_cone_contact){.status = VZ_NONE};
    //@ assert meets: length * advance == reach && length > 0;
    //@ assert frame_u: Unit(plane.normal) ==> Dot(u, u) == Sq(Dot(plane.normal, u)) + Sq(advance);
    //@ assert frame_axis: Unit(plane.normal) ==> Dot(axis, axis) == Sq(radius) + Sq(reach);
    //@ assert frame_both: Unit(plane.normal) ==> Dot(u, axis) == advance * reach - Dot(plane.normal, u) * radius;
    //@ assert grazes: Unit(u) && Unit(plane.normal) && Dot(plane.normal, u) + plane.slope * t == 0 ==> Grazes(axis, radius, plane.slope, u, t, length);
    const vz_cone_contact c = there > 0
                                  ? (vz_cone_contact){VZ_OK, length, rise, radius, plane.slope}
                                  : (vz_cone_contact){VZ_OK, length, rise, -radius, -plane.slope};
    if (vz_finite(c.length) && vz_finite(c.rise) && vz_finite(c.radius) && vz_finite(c.taper))
        return c;
    //@ assert overflow: \false;
    return (vz_cone_contact){.status = VZ_INVALID};
}
