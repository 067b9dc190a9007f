/* The mean position error of an intersection or a resection, wherever its new point might lie. */
#ifndef VZ_MAP_H
#define VZ_MAP_H

#include "study/report.h"

typedef struct vz_ground_map vz_ground_map;

/* From a computation that has just ended; NULL for another method, or without its sigmas. */
vz_ground_map *vz_map_of(vz_work *w);

/* Adds its grid to the record's list "map", and draws it. */
void vz_put_map(vz_report *r, const vz_ground_map *map);

#endif
