/* A spatial hash: which of many boxes hold a place. Each size of box has a grid of its own. */
#ifndef VZ_DRAWING_BOXES_H
#define VZ_DRAWING_BOXES_H

#include "import/drawing/plane.h"

typedef struct vz_boxes vz_boxes;

/* Each box that a search looks at is taken from `effort`; once that is negative, none is found. So
 * the time stays linear, however they are heaped. */
vz_boxes *vz_boxes_new(vz_arena *arena, gint64 *effort);

void vz_add_box(vz_boxes *boxes, vz_box box, void *thing);
void vz_add_square(vz_boxes *boxes, vz_xy middle, double reach, void *thing);

/* The things, until the next search. */
GPtrArray *vz_boxes_at(vz_boxes *boxes, vz_xy at);

#endif
