/* Copies of a model, to be changed for a trial. */
#ifndef VZ_START_COPY_H
#define VZ_START_COPY_H

#include "network/model.h"

/* With a copy of its network, whose points may be changed. */
vz_model *vz_model_copy(vz_arena *arena, const vz_model *model);

/* After this its `measured` may be changed too. The network's observations stay as they are. */
void vz_own_observations(vz_arena *arena, vz_model *copy);

#endif
