#include "../../src/solver/chainage.c"

#include "witness.h"

WITNESS(staked_point)
{
    //@ ghost const vz_point rival = {1, 5};
    staked_point((vz_point){1, 2}, (vz_point){4, 6}, 5, 2, -1) /*@ ghost (rival) */;
}
