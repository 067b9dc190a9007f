/* A pencil of lines over a parcel: all that are parallel, or all through one point. Between two lines
 * that pass corners, each line meets the same sides in the same order. */
#ifndef VZ_REFERENCE_PENCIL_H
#define VZ_REFERENCE_PENCIL_H

#include "reference/overlay.h"

/* A corner, or one of the points that stand for an arc; with the straight way to the next. Areas are
 * doubled, and swept from the pencil's origin. */
typedef struct {
    vz_xy at; /* from that origin */
    double x; /* the same, roughly */
    const vz_course *course;
    bool corner;
    double place, span; /* along the ring, in courses */
    guint next, previous;
    vz_real swept;        /* on the way to the next */
    vz_real before, bows; /* on the way here: by the chords, and beyond those of whole arcs */
    int rank, flip;       /* its line, and 1 or -1 for the half of that; or 0 at the pivot */
} vz_post;

typedef struct {
    guint first, count; /* its posts */
    vz_real chords, bows;
} vz_fence;

typedef struct {
    vz_xy at, way;
} vz_beam;

typedef struct {
    vz_xy origin;
    vz_xy pivot; /* from the origin; pivot.y is NULL if the lines are parallel */
    GArray *posts, *fences;
    GArray *beams; /* those that pass posts, in order */
} vz_pencil;

/* Where a line meets the boundary. */
typedef struct {
    guint post;
    bool at_post; /* or else after it */
    bool enters;  /* the line goes on within the boundary */
    vz_xy at;
    vz_real along;
} vz_hit;

/* The first ring runs clockwise. `guide` is the pivot, or else the direction. */
vz_pencil vz_pencil_over(vz_region ground, vz_xy guide, bool pivot);
void vz_pencil_clear(vz_pencil *pencil);

/* Line 2 k is beam k, and line 2 k + 1 is any between that and the next. */
int vz_line_count(const vz_pencil *pencil);
/* 1 if the post is on the right of the line, -1 if on the left, or 0. */
int vz_hand_of(const vz_post *post, int line);
/* The beams between which the line lies. An even one is the first, and the second is any other. */
void vz_beams_around(const vz_pencil *pencil, int line, vz_beam around[2]);
vz_beam vz_beam_between(const vz_beam around[2], vz_real t);
/* Positive on the right. */
vz_real vz_off_beam(vz_beam beam, vz_xy point);

/* Where a beam of that line meets the way from a post to the next. */
vz_hit vz_hit_after(const vz_pencil *pencil, guint post, vz_beam beam);
/* All its vz_hits on the first ring, in order. The caller frees them. */
GArray *vz_hits_of(const vz_pencil *pencil, int line, vz_beam beam);

/* Whether the point is within the ring that runs from `to` along the first ring to `from`, and
 * straight back. With NULL for both, that is the whole first ring. The point is on neither. */
bool vz_is_fenced(const vz_pencil *pencil, const vz_hit *from, const vz_hit *to, vz_xy point);

static inline const vz_post *vz_post_at(const vz_pencil *pencil, guint index)
{
    return &g_array_index(pencil->posts, vz_post, index);
}

static inline const vz_fence *vz_fence_at(const vz_pencil *pencil, guint index)
{
    return &g_array_index(pencil->fences, vz_fence, index);
}

#endif
