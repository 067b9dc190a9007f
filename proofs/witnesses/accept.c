#include "../../src/solver/accept.c"

#include "witness.h"

WITNESS(sum_above)
{
    sum_above(2, 3);
}

WITNESS(product_above)
{
    product_above(2, 3);
}

WITNESS(quotient_above)
{
    quotient_above(2, 3);
}
