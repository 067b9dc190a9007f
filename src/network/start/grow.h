/* Placing all the points that follow from those of a frame, the best determined first. */
#ifndef VZ_START_GROW_H
#define VZ_START_GROW_H

#include "network/start/locate.h"

/* Goes on from what was put after the first `steps` of the trail. Points with two places, of which
 * the further observations refute neither, are left out and appended to `forks`, as guint. */
void vz_grow(vz_frame *frame, guint steps, GArray *forks);

#endif
