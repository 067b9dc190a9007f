#include "../../src/solver/resect2.c"

#include "witness.h"

/* The station is 4 and 15 from two targets that are 13 apart. */
#define FIGURE ((figure){0.75, 4.0 / 3, {4.0 / 5, 3.0 / 5}, 169, -17, 0})

WITNESS(flat_ranges)
{
    flat_ranges(FIGURE, -17, -1) /*@ ghost (4, 15) */;
}

WITNESS(ahead)
{
    ahead((ranges){VZ_OK, 4, 15});
}

WITNESS(settled_ranges)
{
    settled_ranges(FIGURE, 1) /*@ ghost (4, 15) */;
}

WITNESS(placed)
{
    const double angle = vz_signed_angle((vz_point){4, 3});
    //@ assert Sin(angle) == 4.0 / 5 && Cos(angle) == 3.0 / 5;
    const double low = vz_signed_angle((vz_point){3, 4});
    //@ assert Sin(low) == 3.0 / 5 && Cos(low) == 4.0 / 5;
    const vz_resect2_problem p = {{1, 2}, {6, 14}, 3, 20, angle, low, angle, 0};
    //@ ghost const vz_resect2_solution rival = {{3, 4}, 5, 6, 7};
    placed(p, FIGURE, (ranges){VZ_OK, 4, 15}) /*@ ghost (rival) */;
}

WITNESS(roots_of)
{
    roots_of(FIGURE) /*@ ghost (4, 15) */;
}

WITNESS(solved)
{
    const double angle = vz_signed_angle((vz_point){4, 3});
    //@ assert Sin(angle) == 4.0 / 5 && Cos(angle) == 3.0 / 5;
    const double low = vz_signed_angle((vz_point){3, 4});
    //@ assert Sin(low) == 3.0 / 5 && Cos(low) == 4.0 / 5;
    const vz_resect2_problem p = {{1, 2}, {6, 14}, 3, 20, angle, low, angle, 0};
    //@ ghost const vz_resect2_solution rival = {{3, 4}, 5, 6, 7};
    solved(p, FIGURE) /*@ ghost (rival) */;
}
