#include "../../src/solver/station.c"

#include "witness.h"

WITNESS(with_angle)
{
    with_angle((sums){.weight = 2, .moment = -7}, (vz_weighted_angle){350, 3}, 10);
}

WITNESS(mean_of)
{
    mean_of((sums){.weight = 5, .moment = -67}, 10);
}

WITNESS(vz_mean_angle)
{
    const vz_weighted_angle angles[] = {{10, 2}, {350, 3}};
    vz_mean_angle(angles, 2);
}
