#include "../../src/solver/connect.c"

#include "witness.h"

/* Both take the triangle with the sides 15, 14 and 13. */
WITNESS(ground_point)
{
    const double angle = vz_signed_angle((vz_point){4, 3});
    //@ assert Sin(angle) == 4.0 / 5 && Cos(angle) == 3.0 / 5;
    const double theta = vz_signed_angle((vz_point){12, 5});
    //@ assert Sin(theta) == 12.0 / 13 && Cos(theta) == 5.0 / 13;
    ground_point((vz_point){1, 2}, (vz_point){6, 14}, 15, angle, (vz_centring){theta, 14, 13});
}

WITNESS(second_end)
{
    const double at_second = vz_signed_angle((vz_point){12, 5});
    //@ assert Sin(at_second) == 12.0 / 13 && Cos(at_second) == 5.0 / 13;
    (void)at_second;
    second_end((vz_point){1, 2}, (vz_point){10, 14}, (vz_point){4.0 / 5, 3.0 / 5},
               14.0 / 15) /*@ ghost (at_second, 13.0 / 15) */;
}
