/* What the files of the cone statement share. */
#ifndef VZ_METHOD_CONE_PROBLEM_H
#define VZ_METHOD_CONE_PROBLEM_H

#include "method/method.h"
#include "method/shared/outline.h"
#include "reference/cone.h"
#include "solver/cone.h"

typedef struct {
    vz_real direction, distance; /* NULL without axis= */
    vz_real orientation;         /* NULL unless the station is placed in plan */
    vz_site station;
    vz_real height; /* of the instrument's centre, or NULL */
} axis;

/* The sights to one edge. Its lowest and highest fix the plane, and the others check it. */
typedef struct {
    GPtrArray *sights;
    const vz_edge_sight *first, *second;
    int hand; /* 1 for the right edge, -1 for the left */
    const char *prefix;
    vz_tangent_plane plane;
    vz_cone_plane solved;
    vz_real taper, tau; /* positive if it narrows upwards */
    vz_real radius;     /* at the instrument's height, with the axis */
} side;

/* edges.c */
void vz_record_of_edge(vz_work *w, const side *s, const char *name, const vz_quantity *q);

/* `magnitude`: nothing but the label would tell the sign. */
bool vz_tangent_plane_steps(vz_work *w, side *s, bool magnitude);

/* The outline as the telescope sees it. */
void vz_draw_edges(vz_work *w, const side *sides, size_t count);
void vz_combine_edges(vz_work *w, const side *sides);

/* Returns the number of edges that have two sights or more. */
size_t vz_sort_edges(vz_work *w, const GPtrArray *edges, side *sides);

/* axis.c */
axis vz_take_axis(vz_work *w, const vz_job_station *station, const vz_word *name);

/* With the axis known, it and not the label tells the edge. */
bool vz_on_one_side(vz_work *w, side *s, const axis *a);
bool vz_axis_steps(vz_work *w, side *s, const axis *a);
void vz_show_cone_points(vz_work *w, const side *sides, size_t count, const axis *a);

#endif
