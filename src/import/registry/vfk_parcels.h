#ifndef VZ_IMPORT_REGISTRY_VFK_PARCELS_H
#define VZ_IMPORT_REGISTRY_VFK_PARCELS_H

#include "import/registry/vfk_rows.h"

/* The points are entered already. */
void vz_vfk_enter_parcels(const vz_vfk *file);

#endif
