#include "network/start/copy.h"

#include <string.h>

vz_model *vz_model_copy(vz_arena *arena, const vz_model *model)
{
    vz_network *network = VZ_NEW(arena, vz_network);
    *network = *model->network;
    network->points = vz_array(arena, sizeof(vz_net_point));
    g_array_append_vals(network->points, model->network->points->data, model->points);
    vz_model *copy = VZ_NEW(arena, vz_model);
    *copy = *model;
    copy->network = network;
    const size_t size = sizeof(vz_net_place) * model->points;
    copy->given = memcpy(vz_alloc(arena, size), model->given, size);
    return copy;
}

void vz_own_observations(vz_arena *arena, vz_model *copy)
{
    const size_t size = sizeof(vz_measured) * copy->observations;
    copy->measured = memcpy(vz_alloc(arena, size), copy->measured, size);
}
