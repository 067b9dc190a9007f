/* Heights from those that a frame has, and from its plan. */
#ifndef VZ_START_HEIGHTS_H
#define VZ_START_HEIGHTS_H

#include "network/start/frame.h"

/* Goes on from what was put after the first `steps` of the trail. Points that slope distances put
 * either above or below are left out and appended to `forks`, as guint. */
void vz_grow_heights(vz_frame *frame, guint steps, GArray *forks);

/* Returns how many heights fit the point: 0, 1 or 2. */
int vz_heights_of(const vz_frame *frame, guint p, vz_rough heights[2]);

#endif
