/* Triangles from a side and its two angles, by the sine rule. */
#ifndef VZ_TRIANGLE_H
#define VZ_TRIANGLE_H

#include "reference/plane.h"

typedef struct {
    bool meet; /* otherwise the rest is not set */
    vz_real from_first, from_second;
    vz_real apex; /* the clockwise angle at the apex from the first end to the second, signed */
} vz_sides;

/* The angles are clockwise: at the first end from the second to the apex, and at the second from
 * the apex to the first. They exceed 180 if the apex is on the other side. */
vz_sides vz_sides_of(vz_real base, vz_real at_first, vz_real at_second);

/* The same from the bearings at the two ends of a leg. */
vz_sides vz_sides_by_bearings(vz_leg base, vz_real bearing_first, vz_real bearing_second);

#endif
