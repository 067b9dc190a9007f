/* A point that was computed on a slanting side is rounded, and may lie just beside it. */
#ifndef VZ_METHOD_JOINTS_H
#define VZ_METHOD_JOINTS_H

#include "method/area/land.h"

/* A corner that was put into a side. */
typedef struct {
    const char *corner, *land, *start, *end;
    vz_real off; /* its distance from that side */
} vz_joint_corner;

/* Where a corner of one of these vz_lands is less than a last digit from a straight side of another
 * ring, makes it a corner of that ring too. Returns the vz_joint_corners; the lands are changed in place. */
GArray *vz_join_lands(vz_work *w, GArray *lands);

#endif
