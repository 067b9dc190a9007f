#include "../../src/solver/trusted.c"

#include "witness.h"

WITNESS(vz_root)
{
    vz_root(2);
}

WITNESS(vz_bearing)
{
    vz_bearing((vz_point){3, -4});
}

WITNESS(vz_signed_angle)
{
    vz_signed_angle((vz_point){-3, 4});
}
