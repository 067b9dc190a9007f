/* An order of elimination that keeps the factor of a network small. */
#ifndef VZ_NETWORK_ORDERING_H
#define VZ_NETWORK_ORDERING_H

#include "network/model.h"

/* A node is a point or a set of directions. */
typedef struct {
    int nodes;
    int *start, *neighbour; /* of each node; an edge is listed at both its ends, once */
    int *unknowns;          /* how many each has */
    vz_net_place *place;
} vz_graph;

/* The nodes in order, to be freed; NULL if CAMD cannot hold the graph. */
int *vz_elimination_order(const vz_graph *graph);

#endif
