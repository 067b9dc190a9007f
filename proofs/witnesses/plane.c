#include "../../src/solver/plane.c"

#include "witness.h"

WITNESS(vz_place)
{
    vz_place((vz_point){1, 2}, (vz_point){4, 6}, 5, 2, -1);
}

WITNESS(vz_within_turn)
{
    vz_within_turn(400);
}

WITNESS(vz_within_half_turn)
{
    vz_within_half_turn(-200);
}
