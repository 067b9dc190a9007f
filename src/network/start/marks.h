/* An instrument that is a point of its own stands over its mark, and for a start the two are one. */
#ifndef VZ_START_MARKS_H
#define VZ_START_MARKS_H

#include "network/model.h"

typedef struct {
    guint mark;    /* the point itself, unless it is an instrument */
    double height; /* above it */
} vz_standing;

/* Of each point; NULL if none is an instrument. One whose offset has the `weight` 0 is none. */
vz_standing *vz_standings_of(vz_arena *arena, const vz_model *model, const double *weight);

/* The model in which instruments have no coordinates, and their sights begin at the marks. */
const vz_model *vz_on_marks(vz_arena *arena, const vz_model *model, const vz_standing *standings);

#endif
