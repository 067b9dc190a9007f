/* Pieces that the solvers of quadrics share. */
#ifndef VZ_SPACE_H
#define VZ_SPACE_H

#include "quadric_types.h"

/*@ assigns         \nothing;
    ensures normal: Normal(q, p, \result.y, \result.x, \result.h);
*/
vz_vector vz_normal_at(vz_quadric q, vz_vector p);

/*@ assigns        \nothing;
    ensures value: \result == Value(q, p);
*/
double vz_value_at(vz_quadric q, vz_vector p);

/*@ assigns       \nothing;
    ensures form: \result == Form(q, u, w);
*/
double vz_form(vz_quadric q, vz_vector u, vz_vector w);

/*@ assigns        \nothing;
    ensures along: Along(s, e, length, \result);
*/
vz_vector vz_along(vz_vector s, vz_vector e, double length);

#endif
