/* A search for solutions of the resection from two points other than those found. */
#ifndef VZ_RIVALS_H
#define VZ_RIVALS_H

#include "ranges.h"
#include "sweep.h"

/*@ predicate Based(figure f, real base) = Unit(f.t) && base > 0 && Sq(base) == f.base2;

    // t runs from -1 at the target a to 1 at the target b, along the arc of possible stations.
    predicate Ratio(real t, real a, real b) = a > 0 && b > 0 && t * (a + b) == a - b;

    // The station of the ratio t is not beside r.
    predicate Elsewhere(real t, ranges r, real base) =
        r.status == VZ_OK && Ahead(r) ==>
            \abs(t * (r.a + r.b) - (r.a - r.b)) >= VZ_RESECT2_NEAR * \max(base, VZ_RESECT2_SHORT);
*/

/* VZ_OK if every solution lies beside one of the two, of which only those that are VZ_OK count. */
/*@ assigns           \nothing;
    ensures decided:  Swept(\result);
    ensures met:      \result.status == VZ_AMBIGUOUS ==>
                          -1 <= \result.at < 1 &&
                          Elsewhere(\result.at, first, base) && Elsewhere(\result.at, second, base);
    // a and b are any ranges at all.
    ensures complete: Based(f, base) && Ahead(first) && Ahead(second) &&
                      \result.status == VZ_OK && Exact(f, a, b) ==>
                          Beside(f, a, b, first) || Beside(f, a, b, second);
*/
vz_swept vz_unrivalled(figure f, double base, ranges first,
                       ranges second) /*@ ghost (double a, double b) */;

#endif
