#include "../../src/solver/area.c"

#include "witness.h"

WITNESS(vz_area)
{
    const vz_point corners[] = {{1, 2}, {4, 6}, {7, 1}};
    vz_area(corners, 3);
}
