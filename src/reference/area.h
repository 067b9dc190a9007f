/* Areas within straight sides and circular arcs. Clockwise is positive. */
#ifndef VZ_REFERENCE_AREA_H
#define VZ_REFERENCE_AREA_H

#include "reference/plane.h"

#include <stddef.h>

/* Corner i's term of twice the area, by Gauss's formula. */
vz_real vz_area_term(const vz_xy *corners, size_t count, size_t i);

vz_real vz_twice_triangle(vz_xy a, vz_xy b, vz_xy c);

typedef struct {
    vz_real chord, radius, length;
    vz_real angle, area; /* at the centre, and between the arc and its chord: both signed */
    vz_xy centre;
} vz_bow;

/* The arc from a through m to b, which are not in line. */
vz_bow vz_bow_through(vz_xy a, vz_xy m, vz_xy b);

/* The signed area that a radius from the origin sweeps along a side, times the way to its centroid.
 * `bow` is NULL for a straight side. */
vz_xy vz_swept_moment(vz_xy origin, vz_xy from, vz_xy to, const vz_bow *bow);

#endif
