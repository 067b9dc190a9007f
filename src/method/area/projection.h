/* The projection correction of Polish registered areas. */
#ifndef VZ_METHOD_PROJECTION_H
#define VZ_METHOD_PROJECTION_H

#include "method/area/land.h"

/* Whether the job's system is one in which areas carry it. */
bool vz_corrects_areas(const vz_work *w);

/* The grid's scale at the centroid; NULL if that lies in no zone of the grid. */
vz_real vz_scale_at(vz_work *w, const vz_land *land);
/* The same, and shows it. */
vz_real vz_put_scale_at(vz_work *w, const vz_land *land);

#endif
