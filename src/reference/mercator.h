/* The transverse Mercator projection of GRS 80. */
#ifndef VZ_REFERENCE_MERCATOR_H
#define VZ_REFERENCE_MERCATOR_H

#include "reference/plane.h"

/* The scale at a point of the grid, which is `at.y` east of the central meridian and `at.x` north of
 * the equator. It is the value of a series, which specs/area.md gives. */
vz_real vz_mercator_scale(vz_xy at, vz_real central_scale);

#endif
