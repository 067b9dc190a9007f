/* A run of area sheets as one section, which ends in a table of parcels. */
#ifndef VZ_PROTOCOL_PARCELS_H
#define VZ_PROTOCOL_PARCELS_H

#include "write/work.h"

/* The number of sheets from `first` on that can share a section; 0 if that is no solved area. */
guint vz_run_of_areas(const GPtrArray *sheets, guint first);

void vz_put_areas(vz_work *w, const GPtrArray *sheets, guint first, guint count);

#endif
