#include "../../src/solver/cone.c"

#include "witness.h"

WITNESS(plane_through)
{
    const vz_point w = {-6, 1};
    //@ ghost const vz_point u1 = {1, 2}, u2 = {4, 1.5};
    plane_through(w, 6.5) /*@ ghost (u1, u2, 2, 2) */;
}
