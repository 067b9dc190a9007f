/* Polygons, exactly. Side i runs from corner i to the next. */
#ifndef VZ_REFERENCE_AREA_H
#define VZ_REFERENCE_AREA_H

#include "reference/plane.h"

#include <stddef.h>

/* Corner i's term of twice the area, by Gauss's formula; clockwise is positive. */
vz_real vz_area_term(const vz_xy *corners, size_t count, size_t i);

/* Finds two sides that cross, touch or overlap. No side has the length zero. */
bool vz_sides_cross(const vz_xy *corners, size_t count, size_t *first, size_t *second);

#endif
