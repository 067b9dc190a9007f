/* Starting values for a network, from its observations. */
#ifndef VZ_NETWORK_START_H
#define VZ_NETWORK_START_H

#include "network/model.h"

typedef struct {
    /* Take given starting values as they are. Otherwise they only place a free network, choose
     * between two places that fit, and fill in where nothing is found. */
    bool trusting;
    guint variant;        /* bit k picks the side at the k-th choice that nothing decides */
    guint draw;           /* seeds what is arbitrary */
    const double *weight; /* NULL, or 0 for each observation that is to be ignored */
} vz_start_plan;

typedef struct {
    vz_net_place *place; /* of each point; all finite */
    guint choices;       /* between two places, which nothing decided */
    GArray *guessed;     /* guint: points whose place is, or follows from, an arbitrary one */
} vz_start;

vz_start vz_find_start(vz_arena *arena, const vz_model *model, vz_start_plan plan);

/* Places near a start that are in no special position to each other. */
vz_net_place *vz_beside_start(vz_arena *arena, const vz_model *model, vz_start start);

#endif
