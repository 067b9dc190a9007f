#include "../../src/solver/traverse.c"

#include "witness.h"

WITNESS(part)
{
    part(0.25, 30, 70);
}

WITNESS(vz_traverse_turn)
{
    const double angles[] = {170, 200};
    double bearings[2];
    vz_traverse_turn(angles, 2, 30, bearings) /*@ ghost (1) */;
}

WITNESS(vz_traverse_orient)
{
    const double bearings[] = {200, 220};
    double corrected[2];
    vz_traverse_orient(bearings, 2, 221, corrected) /*@ ghost (1) */;
}

WITNESS(vz_traverse_carry)
{
    const double bearings[] = {200, 220}, distances[] = {30, 40};
    vz_carried carried[3];
    vz_traverse_carry(bearings, distances, 2, (vz_point){1, 2}, VZ_BY_LENGTH,
                      carried) /*@ ghost (1) */;
}

WITNESS(vz_traverse_close)
{
    const vz_carried carried[] = {{1, 2, 0, 0}, {4, 6, 5, 5}, {9, 18, 18, 18}};
    vz_point points[3];
    vz_traverse_close(carried, 2, (vz_point){9.25, 18}, points) /*@ ghost (1) */;
}
