#include "../../src/solver/arc.c"

#include "witness.h"

WITNESS(four_areas)
{
    four_areas(3, 4, 5);
}

WITNESS(apex_over)
{
    apex_over(5, 3, 4, 0.125);
}

WITNESS(rounding_slack)
{
    rounding_slack((vz_point){1, 2}, (vz_point){4, 6}, 3, 4);
}

WITNESS(intersect)
{
    intersect((vz_point){1, 2}, (vz_point){4, 6}, 5, 3, 4, VZ_LEFT, 0.125);
}

WITNESS(triangle_on)
{
    //@ ghost triangle_on((vz_point){1, 2}, (vz_point){4, 6}, 5, 3, 4, (vz_point){4, 2}, (vz_point){1, 5});
}

WITNESS_IN(vz_arc, invalid)
{
    const vz_point a = {1, 2}, b = {4, 6};
    const double ra = -3, rb = 4;
    const vz_side side = VZ_LEFT;
    //@ ghost const vz_point rival = {1, 5};
    //@ assert ra <= 0 || rb <= 0 || (side != VZ_RIGHT && side != VZ_LEFT);
    vz_arc(a, b, ra, rb, side) /*@ ghost (rival) */;
}

WITNESS_IN(vz_arc, coincident)
{
    const vz_point a = {1, 2}, b = {1, 2};
    const double ra = 3, rb = 4;
    const vz_side side = VZ_LEFT;
    //@ ghost const vz_point rival = {1, 5};
    //@ assert ra > 0 && rb > 0 && (side == VZ_RIGHT || side == VZ_LEFT) && !Apart(a, b);
    vz_arc(a, b, ra, rb, side) /*@ ghost (rival) */;
}

WITNESS_IN(vz_arc, proper)
{
    const vz_point a = {1, 2}, b = {4, 6};
    const double ra = 3, rb = 4;
    const vz_side side = VZ_LEFT;
    //@ ghost const vz_point rival = {1, 5};
    //@ assert ra > 0 && rb > 0 && (side == VZ_RIGHT || side == VZ_LEFT) && Apart(a, b);
    vz_arc(a, b, ra, rb, side) /*@ ghost (rival) */;
}
