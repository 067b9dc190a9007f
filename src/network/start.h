/* Starting values for a network, from its observations. */
#ifndef VZ_NETWORK_START_H
#define VZ_NETWORK_START_H

#include "network/problem.h"

typedef struct {
    double (*at)[VZ_AXES_OF_A_POINT]; /* of each point; 0 for a coordinate that it does not have */
    double *orientations;             /* of each set, degrees */
    /* Points, as guint. The values of the first are arbitrary; of the second, one of two that fit. */
    GArray *unplaced, *two_sided;
} vz_start;

/* With `trusting`, a given starting value is taken as it is. Without, it only places a free network,
 * chooses between two places that fit, and fills in where nothing is found. */
vz_start vz_find_start(vz_arena *arena, const vz_network *network, bool trusting);

#endif
