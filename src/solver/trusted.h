/* The trusted base: the only contracts that WP assumes without proof. They say that the square
 * root and the trigonometry are the mathematical ones. Eva analyses the bodies, and
 * tests/test_trusted.c measures them against MPFR. */
#ifndef VZ_TRUSTED_H
#define VZ_TRUSTED_H

#include "types.h"

#include <stdbool.h>

/* The double nearest to pi / 180. */
#define VZ_RADIANS_PER_DEGREE 0x1.1df46a2529d39p-6

/* Every real is finite, so WP sees no overflow guard act. The guards are Eva's to prove. */
/*@ assigns       \nothing;
    ensures real: \result == 1;
*/
bool vz_finite(double v);

/*@ requires not_negative: v >= 0;
    assigns                \nothing;
    ensures  root:         \result >= 0 && Sq(\result) == v;
*/
double vz_root(double v);

/*@ assigns            \nothing;
    ensures direction: \result.y == Sin(degrees) && \result.x == Cos(degrees);
    ensures unit:      Sq(Sin(degrees)) + Sq(Cos(degrees)) == 1;
*/
vz_point vz_direction(double degrees);

/*@ assigns           \nothing;
    ensures addition: \result == Sin(to) * Cos(from) - Cos(to) * Sin(from);
*/
double vz_sine_between(double from, double to);

/*@ requires not_null: Dot(v, v) > 0;
    assigns            \nothing;
    ensures  heads:    Heads(v.y, v.x, \result);
    ensures  range:    0 <= \result < 360;
*/
double vz_bearing(vz_point v);

/*@ requires not_null: Dot(v, v) > 0;
    assigns            \nothing;
    ensures  heads:    Heads(v.y, v.x, \result);
    ensures  range:    -180 <= \result <= 180;
*/
double vz_signed_angle(vz_point v);

#endif
