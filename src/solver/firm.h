/* Firm figures of the resection from two points. In them the iteration for a curved earth is a
 * contraction, so it converges, and each branch has one solution at most. */
#ifndef VZ_FIRM_H
#define VZ_FIRM_H

#include "ranges.h"

#include <stdbool.h>

/*@ predicate FirmFigure(figure f) = Firm(f.u, f.w, f.t.y, f.t.x, f.base2, f.rise, f.curvature);

    // In a firm figure, the discriminant stays above this while the rise is changed.
    logic real Floor(figure f) = 0x1p12 * Sq(f.curvature * f.base2) + 0x1p-24;

    predicate OnBranch(figure f, real way, real a, real b) =
        Spanned(f, a, b) &&
        ((way == 1 && Branch(f, a, b) >= 0) || (way == -1 && Branch(f, a, b) <= 0));

    predicate Steady(figure f, real way, real a, real b) =
        Unit(f.t) && OnBranch(f, way, a, b) && Sq(Branch(f, a, b)) >= Floor(f);

    // The rise that the ranges span on a flat earth.
    logic real Rise(figure f, real a, real b) = a * f.u - b * f.w;
*/

/*@ assigns       \nothing;
    ensures firm: \result != 0 <==> FirmFigure(f);
*/
bool vz_firm(figure f);

/*@ ghost
    /@ assigns        \nothing;
       ensures start: FirmFigure(f) ==> Discriminant(f, f.rise) >= Floor(f) > 0;
       ensures floor: Unit(f.t) && FirmFigure(f) && Spanned(f, a, b) ==>
                          Discriminant(f, Flattened(f, a, b)) >= Floor(f) > 0;
       ensures share: Unit(f.t) && FirmFigure(f) && Spanned(f, a, b) ==>
                          -0x1p20 <= Flattened(f, a, b) - f.rise <= 0x1p20;
    @/
    void vz_stays_firm(figure f, double a, double b);

    /@ assigns            \nothing;
       ensures contracts: Steady(f, way, ra, rb) && OnBranch(f, way, a, b) ==>
                              16 * \abs(Flattened(f, ra, rb) - Flattened(f, a, b)) <=
                              \abs(Rise(f, ra, rb) - Rise(f, a, b));
    @/
    void vz_contracts(figure f, double way, double ra, double rb, double a, double b);

    /@ assigns      \nothing;
       ensures one: FirmFigure(f) && r.status == VZ_OK && Steady(f, way, r.a, r.b) &&
                    -VZ_RESECT2_SLACK <= Miss(f, r.a, r.b) <= VZ_RESECT2_SLACK &&
                    Exact(f, a, b) && OnBranch(f, way, a, b) ==>
                        r.a > 0 && r.b > 0 && Beside(f, a, b, r);
    @/
    void vz_one_on_branch(figure f, double way, ranges r, double a, double b);
*/

#endif
