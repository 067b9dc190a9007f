/* Sights along the outline of a surface of the second degree. After E. Jasinska and E. Preweda,
 * "Zmodyfikowany algorytm wyznaczania dlugosci stycznej do powierzchni drugiego stopnia". */
#ifndef VIZURA_QUADRIC_H
#define VIZURA_QUADRIC_H

#include "quadric_types.h"

/** The vector of a sight whose horizontal length is 1. Returns VZ_OK, or VZ_INVALID for an
 * elevation of 90 degrees or more. */
/*@ assigns          \nothing;
    ensures decided: \result.status == (Cos(elevation) > 0 ? VZ_OK : VZ_INVALID);
    ensures sight:   \result.status == VZ_OK ==>
                         \result.vector.y == Sin(bearing) && \result.vector.x == Cos(bearing) &&
                         \result.vector.h == Tan(elevation) && Sq(Sin(bearing)) + Sq(Cos(bearing)) == 1;
*/
VZ_API vz_vector_result vz_sight_vector(double bearing, double elevation);

/** The point of a sight at which F is stationary: the touching point of a tangent, and otherwise
 * the middle of the real or imaginary chord. Returns VZ_OK; VZ_NONE if that is not ahead;
 * VZ_DEGENERATE for a sight along an asymptote, within rounding. */
/*@ assigns             \nothing;
    ensures decided:    \result.status \in {VZ_OK, VZ_NONE, VZ_DEGENERATE};
    ensures asymptotic: \result.status == VZ_DEGENERATE <==>
                            \abs(Form(q, sight, sight)) <= 0x1p-48 * Size(q, sight);
    ensures behind:     \result.status == VZ_NONE ==>
                            Slope(q, station, sight) * Form(q, sight, sight) >= 0;
    ensures on_sight:   \result.status == VZ_OK ==>
                            \result.length > 0 && Along(station, sight, \result.length, \result.point);
    ensures stationary: \result.status == VZ_OK ==> Slope(q, \result.point, sight) == 0;
    ensures value:      \result.status == VZ_OK ==>
                            \result.value == Value(q, \result.point) &&
                            Normal(q, \result.point, \result.normal.y, \result.normal.x, \result.normal.h);
*/
VZ_API vz_tangent_result vz_tangent(vz_quadric q, vz_vector station, vz_vector sight);

/** The point at which the gradient of F vanishes. Returns VZ_OK, or VZ_DEGENERATE if there is no
 * single one, as for a cylinder or a paraboloid. */
/*@ assigns          \nothing;
    ensures decided: \result.status == (Determinant(q) != 0 ? VZ_OK : VZ_DEGENERATE);
    ensures centre:  \result.status == VZ_OK ==> Normal(q, \result.vector, 0, 0, 0);
*/
VZ_API vz_vector_result vz_quadric_centre(vz_quadric q);

#endif
