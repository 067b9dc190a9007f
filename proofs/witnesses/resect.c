#include "../../src/solver/resect.c"

#include "witness.h"

WITNESS(inverted)
{
    //@ ghost inverted(6, 8, 3, 4, 50, 2);
}
