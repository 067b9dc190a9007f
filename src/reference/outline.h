/* The outline of a region whose rings touch or share stretches, for drawings and exports. */
#ifndef VZ_REFERENCE_OUTLINE_H
#define VZ_REFERENCE_OUTLINE_H

#include "reference/overlay.h"

typedef struct {
    GArray *courses; /* vz_course, without names */
    bool hole;
} vz_loop;

/* Returns vz_loops: each separate piece of ground, followed by its holes. They have the ground on their
 * right, and meet at most in corners. The caller frees the array. */
GArray *vz_outline_of(vz_region region);

/* A text that only equal points share. The caller frees it. */
char *vz_place_key(vz_xy at);

#endif
