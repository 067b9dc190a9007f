/* The figures and boundaries of a drawing, as DXF and LandXML have them. */
#ifndef VZ_DRAWING_PLANE_H
#define VZ_DRAWING_PLANE_H

#include "import/reader.h"

/* In metres, or square metres. */
typedef struct {
    const char *name;
    unsigned long numerator, denominator;
} vz_size;

/* NULL if the table, which ends with a NULL name, lacks it. */
const vz_size *vz_size_named(const vz_size *table, const char *name);

/* The figure times the unit. Beyond eight decimals it is the noise of a program's doubles, and is
 * rounded. NULL after an error, and if there is no text. */
vz_exact vz_drawn_figure(vz_reader *reader, const char *text, const vz_size *unit, const char *what,
                         vz_where where);

/* Whether columns= puts y before x; `usually` without the option. */
bool vz_east_first(vz_reader *reader, bool usually);

typedef struct {
    double east, north;
} vz_xy;

vz_xy vz_xy_of(const vz_job_point *point);
double vz_xy_apart(vz_xy a, vz_xy b);

/* The bulge from a to b, on the circle on which c lies beyond them. */
double vz_bulge_beside(vz_xy a, vz_xy b, vz_xy c);

typedef struct {
    vz_xy low, high;
} vz_box;

typedef struct {
    vz_job_point point; /* its name is NULL unless it refers to a point of the file */
    vz_xy at;
    double bulge; /* of the side that follows: the tangent of a quarter of its turn to the left */
    bool on_arc;  /* the file says that it defines the arc through it */
} vz_vertex;

typedef struct {
    GArray *vertices;
    vz_box box;  /* this and the next are set by vz_close_loop */
    double area; /* roughly */
} vz_loop;

vz_loop *vz_empty_loop(vz_arena *arena);
vz_vertex *vz_vertex_at(const vz_loop *loop, guint index);

/* Drops repeated vertices. Returns whether it encloses anything. */
bool vz_close_loop(vz_loop *loop);
bool vz_loop_holds(const vz_loop *loop, vz_xy at);

/* Puts the largest first. Returns whether the others can be holes in it. */
bool vz_order_loops(GPtrArray *loops);

/* Enters it as the parcel's next ring. */
void vz_enter_loop(vz_reader *reader, vz_job_parcel *parcel, const vz_loop *loop);

#endif
