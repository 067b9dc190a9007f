#include "../../src/solver/moments.c"

#include "witness.h"

/* The points (4, 6), (-2, 6) and (1, -3): sent to (1 + 2 x, 1 - 2 y), and lifted for a circle. */
#define TURNED ((vz_moments){3, 3, 9, 21, 9, 81, 21, -3, 21, -39, 171, -9})
#define LIFTED ((vz_moments){3, 3, 9, 21, 9, 81, 102, 0, 138, 0, 522, 0})

WITNESS(centred)
{
    centred(TURNED, 2, 0);
}

WITNESS(least_similarity)
{
    //@ ghost const vz_similarity best = {VZ_OK, {1, 1}, 2, 0}, rival = {VZ_OK, {2, 3}, 1, 1};
    //@ ghost least_similarity(TURNED, 438, best, rival, 216);
}

WITNESS(centre_for)
{
    centre_for(5, 2, 2, (vz_point){3, 4});
}

WITNESS(least_circle)
{
    //@ ghost least_circle(LIFTED, 4404, (vz_point){1, 2}, 5, (vz_point){2, 3}, 4);
}
