#include "../../src/solver/centre.c"

#include "witness.h"

WITNESS(angle_of)
{
    angle_of((vz_point){3, 4}, 5);
}

WITNESS(half_chord)
{
    half_chord(5, 13, 3, 4) /*@ ghost (7) */;
}
