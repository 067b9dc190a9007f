/* Joining the set-ups of one station by the targets that they share, so that an angle can be taken
 * between directions that were read on different circles. */
#ifndef VZ_METHOD_TRAVERSE_LINKS_H
#define VZ_METHOD_TRAVERSE_LINKS_H

#include "method/method.h"

/* A set-up, from which further ones lead to that which aims at the target. */
typedef struct vz_link {
    const vz_job_station *station;
    const char *target; /* the target itself; or the one that the next set-up shares */
    const struct vz_link *next;
} vz_link;

/* What is asked of a set-up: to aim at `target` or, if that is NULL, to be oriented. */
typedef struct {
    const char *target;
    GHashTable *route; /* the names of the traverse's points, which orient nothing */
} vz_link_goal;

/* The set-up of that name that meets the goal and is fewest links from `target`; of several, the
 * latest. NULL if there is none. */
const vz_link *vz_find_link(vz_work *w, const char *name, const char *target, vz_link_goal goal);

/* The direction to the target on the circle of the link's first set-up. */
vz_real vz_take_linked(vz_work *w, const vz_link *link);

/* The clockwise angle from `from`, at which that set-up aims, to the target. */
vz_real vz_take_linked_angle(vz_work *w, const vz_link *link, const char *from);

#endif
