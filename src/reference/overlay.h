/* Whether rings cross, and how regions lie within each other. All is decided exactly. */
#ifndef VZ_REFERENCE_OVERLAY_H
#define VZ_REFERENCE_OVERLAY_H

#include "reference/course.h"

#include <glib.h>

/* Each course begins where the one before it ends, in either sense. There are two at least. */
typedef struct {
    const vz_course *courses;
    size_t count;
} vz_ring;

/* All that lies within an odd number of these rings, one at least. No ring crosses or touches itself. */
typedef struct {
    const vz_ring *rings;
    size_t count;
} vz_region;

/* Each course is one beside which the fault was found, or NULL if there is no such fault. */
typedef struct {
    const vz_course *outside; /* the part `stray` reaches out of the whole */
    const vz_course *overlap; /* the parts `first` and `second` cover the same ground */
    const vz_course *gap;     /* no part covers some of the whole */
    size_t stray, first, second;
} vz_tiling;

/* A course from one place along it to another, which may be an earlier one. */
typedef struct {
    const vz_course *course;
    vz_real from, to;
} vz_piece;

/* Finds two courses that cross, touch or overlap, other than at the corner between neighbours. */
bool vz_ring_crosses(vz_ring ring, size_t *first, size_t *second);

/* Only ground counts: to touch is neither to reach out nor to overlap. */
vz_tiling vz_tiling_of(vz_region whole, const vz_region *parts, size_t count);

/* The vz_pieces that have the region on their right and not on their left. They end wherever rings meet.
 * The caller frees the array. */
GArray *vz_pieces_of(vz_region region);

#endif
