#include "../../src/solver/models.c"

#include "witness.h"

WITNESS(neighbour_of)
{
    neighbour_of(VZ_TILTED, (vz_row){{1, 2, 3, 4, 5, 6, 7, 0, 0, 0}}, 2, -1);
}

WITNESS(vz_slope_of)
{
    vz_slope_of(VZ_TILTED, (vz_row){{1, 2, 3, 4, 5, 6, 7, 0, 0, 0}}, 2);
}
