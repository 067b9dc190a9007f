/* The tangent length by Jasinska and Preweda's own formulas, which a sheet shows beside the general one. */
#ifndef VZ_FORMS_H
#define VZ_FORMS_H

#include "types.h"

typedef struct {
    vz_status status;
    double length;       /* (10), or (13) for a = b */
    double polar_length; /* (11), to the polar plane of the station; equal for a true tangent */
    double condition; /* the left side of (12), or a^2 times that of (15); 0 for a true tangent */
} vz_closed_forms;

#ifdef __FRAMAC__
#include "forms.acsl"
#endif

/* For x^2/a^2 + y^2/b^2 - h^2/c^2 = 1 and a sight from vz_sight_vector. Returns VZ_OK; VZ_DEGENERATE
 * if a formula divides by zero; VZ_INVALID unless the semi-axes are positive. */
/*@ assigns          \nothing;
    ensures refused: \result.status == VZ_INVALID <==> a <= 0 || b <= 0 || c <= 0;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE, VZ_INVALID};
    ensures solved:  a > 0 && b > 0 && c > 0 && Sq(sight.y) + Sq(sight.x) == 1 ==>
                         (\result.status == VZ_OK <==>
                          Upright3(a, b, c, sight, sight) != 0 && Upright3(a, b, c, station, sight) != 0);
    ensures agree:   \result.status == VZ_OK && Sq(sight.y) + Sq(sight.x) == 1 ==>
                         AgreeWithGeneral(\result, a, b, c, station, sight);
*/
vz_closed_forms vz_hyperboloid_forms(double a, double b, double c, vz_vector station,
                                     vz_vector sight);

#endif
