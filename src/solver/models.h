/* The models of a fit: from their parameters to a quadric, and from a point to its row. */
#ifndef VZ_MODELS_H
#define VZ_MODELS_H

#include "factor.h"
#include "shell.h"

/*@ // The row holds the quadric's coefficients in the order of its fields.
    predicate Lists(vz_row r, vz_quadric q) =
        r.v[0] == q.a11 && r.v[1] == q.a22 && r.v[2] == q.a33 && r.v[3] == q.a12 && r.v[4] == q.a13 &&
        r.v[5] == q.a23 && r.v[6] == q.a14 && r.v[7] == q.a24 && r.v[8] == q.a34 && r.v[9] == q.a44;
*/

/*@ assigns        \nothing;
    ensures lists: Lists(\result, q);
*/
vz_row vz_coefficients(vz_quadric q);

/* `q` is any quadric at all: the row's product with its coefficients is the weighted F(p). */
/*@ assigns        \nothing;
    ensures value: Lists(r, q) ==> Product(\result, r) == weight * Value(q, p);
    ensures last:  Is(\result.v[VZ_LAST], weight);
*/
vz_row vz_monomials(vz_vector p, double weight) /*@ ghost (vz_quadric q, vz_row r) */;

/*@ assigns        \nothing;
    ensures count: \result == (model == VZ_ROUND ? 5 : model == VZ_CONE ? 6 : model == VZ_TILTED ? 7 : 9);
*/
int vz_unknowns_of(vz_shell_model model);

/* Parameters that are all zero give the upright cylinder of radius 1 about the origin. */
/*@ assigns          \nothing;
    ensures upright: model == VZ_ROUND ==>
                         Value(\result, p) == Sq(p.y - t.v[0]) + Sq(p.x - t.v[1]) -
                                              (1 + t.v[2] + t.v[3] * p.h + t.v[4] * Sq(p.h));
    ensures general: model == VZ_GENERAL ==>
                         \result.a11 == 1 && \result.a22 == 1 + t.v[0] && \result.a33 == t.v[1] &&
                         \result.a12 == t.v[2] && \result.a13 == t.v[3] && \result.a23 == t.v[4] &&
                         \result.a14 == t.v[5] && \result.a24 == t.v[6] && \result.a34 == t.v[7] &&
                         \result.a44 == t.v[8] - 1;
*/
vz_quadric vz_quadric_of(vz_shell_model model, vz_row t) /*@ ghost (vz_vector p) */;

/* The derivative of the coefficients by parameter k, by central differences. `j` is any index. */
/*@ requires index:   0 <= k < VZ_LAST && 0 <= j < VZ_TERMS;
    assigns           \nothing;
    ensures  general: model == VZ_GENERAL ==> Is(\result.v[j], j == k + 1 ? 1 : 0);
*/
vz_row vz_slope_of(vz_shell_model model, vz_row t, int k) /*@ ghost (int j) */;

#endif
