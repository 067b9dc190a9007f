#include "../../src/solver/shell.c"

#include "witness.h"

/* Two sights to the edges, and a point. */
static const vz_shell_observation observed[] = {{{0, -10, 1}, {0.25, 1, 0}, 1, 0x1p-7, 0x1p-7, 0},
                                                {{10, 0, 1}, {-1, -0.25, 0}, -1, 0x1p-7, 0x1p-7, 0},
                                                {{10, 0, 1}, {-1, 0, 0}, 0, 0x1p-7, 0x1p-7, 7.5}};

WITNESS(next_place)
{
    next_place(observed, 3, 0, 3);
}

WITNESS(has_places)
{
    has_places(observed, 3, true);
}

WITNESS(has_points)
{
    has_points(observed, 3);
}

WITNESS(determining)
{
    determining(observed, 3, VZ_TILTED);
}

WITNESS(mean_height)
{
    mean_height(observed, 3, (vz_point){1, 2});
}

WITNESS(circle_of)
{
    circle_of(observed, 3, VZ_CIRCLE_OF_SIGHTS);
}

WITNESS(vz_shell_origin)
{
    vz_shell_origin(observed, 3);
}

WITNESS(vz_shell_fit)
{
    vz_shell_fit(observed, 3, VZ_TILTED);
}
