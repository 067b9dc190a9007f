#include "../../src/solver/axes.c"

#include "witness.h"

WITNESS(normalised)
{
    normalised(
        (section){.first = 3, .second = 4, .mixed = 2, .uu = 2, .ww = 4}) /*@ ghost (2, 5, 2) */;
}
