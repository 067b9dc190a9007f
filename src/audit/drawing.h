/* What a page shows, as Poppler draws it into SVG. Lengths are points, and a spot's north runs up
 * from the lower edge of an A4 page. */
#ifndef VZ_AUDIT_DRAWING_H
#define VZ_AUDIT_DRAWING_H

#include "base/arena.h"
#include "sheet/figure.h"

#include <stdio.h>

#define VZ_MM (72 / 25.4)

typedef struct {
    vz_spot from, to;
} vz_stroke;

/* With its curves cut into straight pieces. */
typedef struct {
    GArray *strokes;
    vz_box box;
} vz_outline;

typedef struct {
    const vz_outline *outline; /* about its origin */
    vz_spot at;
} vz_glyph;

typedef struct {
    vz_box box;   /* of its path */
    double width; /* of its line; 0 if it has none */
    bool filled, white;
    bool square; /* an unbroken line or a rectangle, level or upright */
    guint sides;
    guint after;           /* the number of glyphs drawn before it */
    vz_spot start, centre; /* of its path */
} vz_shape;

typedef struct {
    GArray *glyphs, *shapes; /* in the order of drawing */
    const char *foreign;     /* something on it that no protocol has, or NULL */
} vz_drawing;

/* NULL if the page, counted from 1, cannot be drawn. */
const char *vz_page_picture(vz_arena *arena, FILE *pdf, size_t page);
vz_drawing vz_drawing_of(vz_arena *arena, const char *picture);

vz_outline *vz_outline_new(vz_arena *arena);
void vz_outline_line(vz_outline *outline, vz_spot from, vz_spot to);
void vz_outline_curve(vz_outline *outline, const vz_spot controls[4]);
double vz_outline_length(const vz_outline *outline);

vz_box vz_box_grown(vz_box box, double by);
bool vz_box_holds(vz_box outer, vz_box inner);
bool vz_boxes_meet(vz_box a, vz_box b);
vz_box vz_glyph_box(const vz_glyph *glyph);

#endif
