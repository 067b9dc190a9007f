#include "../../src/solver/rows.c"

#include "witness.h"

WITNESS(row_weight)
{
    row_weight(0.25);
}

WITNESS(vz_pass)
{
    const vz_shell_observation o[] = {{{0, -10, 1}, {0.25, 1, 0}, 1, 0x1p-7, 0x1p-7, 0},
                                      {{10, 0, 1}, {-1, 0, 0}, 0, 0x1p-7, 0x1p-7, 7.5}};
    vz_pass(o, 2, VZ_SURFACE, (vz_quadric){1, 1, 0, 0, 0, 0, 0, 0, 0, -6.25});
}
