#include "../../src/solver/vertex.c"

#include "witness.h"

WITNESS(offsets_of)
{
    offsets_of(13, 4, 15, (vz_point){4.0 / 5, 3.0 / 5});
}

WITNESS(vz_vertex)
{
    vz_vertex((vz_point){1, 2}, (vz_point){6, 14}, 4, 15, (vz_point){4.0 / 5, 3.0 / 5});
}
