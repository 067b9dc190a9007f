/* Shows that an equation has no root in an interval, other than in two windows. */
#ifndef VZ_SWEEP_H
#define VZ_SWEEP_H

#include "types.h"

enum {
    VZ_MOST_STRIDES = 400
};

/* c0 + c1 t + c2 t^2. */
typedef struct {
    double c0, c1, c2;
} vz_quadratic;

/* (l0 + l1 t) sqrt(q(t)) = m(t). */
typedef struct {
    double l0, l1;
    vz_quadratic q, m;
} vz_equation;

/* It holds `from`, and not `to`. */
typedef struct {
    double from, to;
} vz_stretch;

typedef struct {
    vz_status status;
    int strides;
    double at; /* where the sweep stopped */
} vz_swept;

/*@ logic real Quadratic(vz_quadratic p, real t) = p.c0 + t * (p.c1 + t * p.c2);

    // The square of the equation's left side less that of its right side.
    logic real Excess(vz_equation e, real t) =
        Sq(e.l0 + e.l1 * t) * Quadratic(e.q, t) - Sq(Quadratic(e.m, t));

    // Negative where the two sides differ in sign.
    logic real Accord(vz_equation e, real t) = (e.l0 + e.l1 * t) * Quadratic(e.m, t);

    predicate Root(vz_equation e, real t) = Excess(e, t) == 0 && Accord(e, t) >= 0;

    predicate Holds(vz_stretch s, real t) = s.from <= t < s.to;

    // The two sides agree to about 2^-46 of their terms, so that rounding could hide a root.
    predicate NearRoot(vz_equation e, real t) =
        \let left = Sq(e.l0 + e.l1 * t) * Quadratic(e.q, t);
        \let right = Sq(Quadratic(e.m, t));
        \let noise = 0x1p-92 * ((Sq(e.l0) + Sq(e.l1 * t)) * Quadratic(e.q, t) +
                                Sq(e.m.c0) + Sq(e.m.c1 * t) + Sq(e.m.c2 * t * t));
        left + right <= noise || (Accord(e, t) >= 0 && Sq(left - right) <= noise * (left + right));

    predicate Swept(vz_swept s) =
        s.status \in {VZ_OK, VZ_AMBIGUOUS} || (s.status == VZ_UNSETTLED &&
        s.strides == VZ_MOST_STRIDES);
*/

/* Returns VZ_OK; VZ_AMBIGUOUS where it meets a root, or nearly; VZ_UNSETTLED if out of strides. */
/*@ assigns           \nothing;
    ensures decided:  Swept(\result);
    ensures met:      \result.status == VZ_AMBIGUOUS ==>
                          NearRoot(e, \result.at) && Holds(whole, \result.at) &&
                          !Holds(first, \result.at) && !Holds(second, \result.at);
    // `root` is any number at all.
    ensures complete: \result.status == VZ_OK && Root(e, root) && Holds(whole, root) ==>
                          Holds(first, root) || Holds(second, root);
*/
vz_swept vz_sweep(vz_equation e, vz_stretch whole, vz_stretch first,
                  vz_stretch second) /*@ ghost (double root) */;

#endif
