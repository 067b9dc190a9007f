/* The models of a fit: from their parameters to a quadric, and from a point to its row. */
#ifndef VZ_MODELS_H
#define VZ_MODELS_H

#include "shell_types.h"
#include "unknowns.h"

/*@ assigns        \nothing;
    ensures lists: Lists(\result, q);
*/
vz_row vz_coefficients(vz_quadric q);

/* The row's product with any coefficients is the weighted F(p). */
/*@ assigns          \nothing;
    ensures value:   \forall vz_row c; Product(\result, c) == Times(weight, Polynomial(c, p.y, p.x, p.h));
    ensures quadric: \forall vz_row c, vz_quadric q; Lists(c, q) ==> Polynomial(c, p.y, p.x, p.h) == Value(q, p);
    ensures last:    Is(\result.v[VZ_LAST], weight);
*/
vz_row vz_monomials(vz_vector p, double weight);

/*@ assigns        \nothing;
    ensures count: \result == Unknowns(model) && 5 <= \result <= VZ_LAST;
*/
int vz_unknowns_of(vz_shell_model model);

/* Parameters that are all zero give the upright cylinder of radius 1 about the origin. */
/*@ assigns          \nothing;
    ensures surface: Surface(model, t, \result);
*/
vz_quadric vz_quadric_of(vz_shell_model model, vz_row t);

/* The derivative of the coefficients by parameter k, by central differences. */
/*@ requires index:   0 <= k < VZ_LAST;
    assigns           \nothing;
    ensures  central: Central(model, t, k, \result);
    ensures  general: model == VZ_GENERAL ==> UnitRow(\result, k + 1);
*/
vz_row vz_slope_of(vz_shell_model model, vz_row t, int k);

#endif
