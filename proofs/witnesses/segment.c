#include "../../src/solver/segment.c"

#include "witness.h"

WITNESS(bend_of)
{
    bend_of(2, 12) /*@ ghost (3) */;
}
