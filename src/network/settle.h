/* From a network to its least minimum in doubles, or to what keeps it from having one. */
#ifndef VZ_NETWORK_SETTLE_H
#define VZ_NETWORK_SETTLE_H

#include "network/findings.h"
#include "network/precision.h"

typedef struct {
    /* Never NULL, and with every observation. Where the findings have an assumed datum, its model is
     * of a copy of the network that has those coordinates: go on with solution->model->network. */
    vz_solution *solution;
    vz_precision *precision; /* NULL unless it is solved and lacks nothing */
    vz_findings findings;
} vz_settled;

vz_settled vz_settle_network(vz_arena *arena, const vz_network *network, vz_net_progress progress);

#endif
