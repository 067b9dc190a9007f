/* An upright circular cone from sights that graze one side of it. After D. Jovicic, M. Lapaine and
 * S. Petrovic, "Prilog odredivanju koordinata diralista vizurnog pravca i nagiba izvodnice
 * vertikalnog objekta oblika stosca". Directions and the axis are in the frame of the instrument. */
#ifndef VIZURA_CONE_H
#define VIZURA_CONE_H

#include "types.h"

/** The tangent plane that holds all sights to one side. */
typedef struct {
    vz_status status;
    vz_point normal; /**< level, of length 1, to either side */
    double slope;    /**< its magnitude is the tangent of the half-angle */
    double tau;      /**< the half-angle, degrees, not negative; 0 for a cylinder */
} vz_cone_plane;

typedef struct {
    vz_status status;
    double length; /**< horizontal metres to the touching point */
    double rise;   /**< its height above the instrument */
    double radius; /**< of the cone at the instrument's height */
    double taper;  /**< what the radius loses for each metre upwards */
} vz_cone_contact;

#ifdef __FRAMAC__
#include "cone.acsl"
#endif

/** Returns VZ_OK; VZ_DEGENERATE for one sight twice, or two level ones; VZ_INVALID for an elevation
 * of 90 degrees or more. It cannot notice sights to opposite sides: the caller must know. */
/*@ assigns             \nothing;
    ensures refused:    \result.status == VZ_INVALID <==> !(Cos(elevation_1) > 0 && Cos(elevation_2) > 0);
    ensures decided:    \result.status \in {VZ_OK, VZ_DEGENERATE, VZ_INVALID};
    ensures degenerate: \result.status != VZ_INVALID ==> (\result.status == VZ_DEGENERATE <==>
                            Tan(elevation_2) * Sin(direction_1) == Tan(elevation_1) * Sin(direction_2) &&
                            Tan(elevation_2) * Cos(direction_1) == Tan(elevation_1) * Cos(direction_2));
    ensures holds:      \result.status == VZ_OK ==> InPlane(\result, direction_1, elevation_1) &&
                                                    InPlane(\result, direction_2, elevation_2);
    ensures tau:        \result.status == VZ_OK ==>
                            Heads(\abs(\result.slope), 1, \result.tau) && -180 <= \result.tau <= 180;
*/
VZ_API vz_cone_plane vz_cone_plane_of(double direction_1, double elevation_1, double direction_2,
                                      double elevation_2);

/** Where a sight along the unit vector u, rising by t for each metre, touches the cone about `axis`
 * to which the plane is tangent. Returns VZ_OK, or VZ_NONE if that is behind the instrument or at
 * the apex. Two sights belong to one nappe if their tapers have one sign. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_NONE};
    ensures ahead:   \result.status == VZ_OK ==>
                         \result.length > 0 && \result.rise == \result.length * t &&
                         \result.radius - \result.taper * \result.rise > 0;
    ensures grazes:  \result.status == VZ_OK && Unit(u) && Unit(plane.normal) &&
                     Dot(plane.normal, u) + plane.slope * t == 0 ==>
                         Grazes(axis, \result.radius, \result.taper, u, t, \result.length);
    ensures behind:  \result.status == VZ_NONE ==>
                         \let reach = Cross(plane.normal, axis); \let advance = Cross(plane.normal, u);
                         reach * advance <= 0 || Dot(plane.normal, axis) + plane.slope * (reach / advance * t) == 0;
    ensures tangent: \result.status == VZ_OK ==> Tangent(plane, axis, \result.radius, \result.taper);
    // `rival` is any contact at all.
    ensures only:    Contact(plane, axis, u, t, rival) ==> \result.status == VZ_OK && SameContact(\result, rival);
*/
VZ_API vz_cone_contact vz_cone_contact_of(vz_cone_plane plane, vz_point axis, vz_point u,
                                          double t) /*@ ghost (vz_cone_contact rival) */;

#endif
