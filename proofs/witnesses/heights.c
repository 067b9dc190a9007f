#include "../../src/solver/heights.c"

#include "witness.h"

WITNESS(height_due)
{
    height_due(0.25, 30, 70);
}

WITNESS(vz_heights_carry)
{
    const double rises[] = {2, -3}, distances[] = {30, 40};
    vz_carried_height levels[3];
    vz_heights_carry(rises, distances, 2, 100, levels) /*@ ghost (1) */;
}

WITNESS(vz_heights_close)
{
    const vz_carried_height levels[] = {{100, 0}, {102, 30}, {99, 70}};
    double heights[3];
    vz_heights_close(levels, 2, 99.25, heights) /*@ ghost (1) */;
}
