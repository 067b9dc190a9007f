/* The resection from two points in terms of its two ranges; specs/resect2.md derives it. */
#ifndef VZ_RANGES_H
#define VZ_RANGES_H

#include "resect2_types.h"

/* The problem without its coordinates. */
typedef struct {
    double u, w; /* the tangents of the elevations to a and b */
    vz_point t;  /* the sine and cosine of the horizontal angle */
    double base2, rise, curvature;
} figure;

typedef struct {
    vz_status status;
    double a, b;
} ranges;

/*@ // The square of the side opposite an angle of that cosine, between the sides a and b.
    logic real Opposite(real cosine, real a, real b) = Sq(a) + Sq(b) - 2 * a * b * cosine;

    predicate Spanned(figure f, real a, real b) = Opposite(f.t.x, a, b) == f.base2;

    logic real Steepness(figure f) = Sq(f.u - f.w * f.t.x) + Sq(f.w * f.t.y);

    logic real Discriminant(figure f, real rise) = Steepness(f) * f.base2 - Sq(rise * f.t.y);

    // The sign of this tells the two solutions apart.
    logic real Branch(figure f, real a, real b) = f.u * (b - a * f.t.x) + f.w * (a - b * f.t.x);

    // The rise that these ranges would span on a flat earth, if they were a solution.
    logic real Flattened(figure f, real a, real b) = f.rise - f.curvature * (Sq(a) - Sq(b));

    // By this much the sight to b passes below its target, when that to a meets its own.
    logic real Miss(figure f, real a, real b) = a * f.u - b * f.w - Flattened(f, a, b);

    predicate Exact(figure f, real a, real b) =
        a > 0 && b > 0 && Spanned(f, a, b) && Miss(f, a, b) == 0;

    // By Ptolemy's theorem, two stations are |a r.b - b r.a| / base apart.
    predicate Beside(figure f, real a, real b, ranges r) =
        \let tolerance = VZ_RESECT2_NEAR * (a + b) / 2;
        r.status == VZ_OK && (Sq(a * r.b - b * r.a) <= Sq(tolerance) * f.base2 ||
                              Sq(a * r.b - b * r.a) <= Sq(tolerance * VZ_RESECT2_SHORT));

    predicate Ahead(ranges r) = r.status == VZ_OK ==> r.a > 0 && r.b > 0;
*/

#endif
