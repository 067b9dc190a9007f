/* Drawing on a sheet's sketch, in the job's coordinates. */
#ifndef VZ_SKETCH_H
#define VZ_SKETCH_H

#include "write/work.h"

void vz_sketch_point(vz_work *w, const char *name, vz_xy at, vz_mark_style style);
/* label is a formula, or NULL. */
void vz_sketch_line(vz_work *w, vz_xy from, vz_xy to, vz_line_style style, const char *label);
/* A sight to a known point, which may lie off the sketch. */
void vz_sketch_sight(vz_work *w, vz_xy from, vz_site to);
/* An arc that reaches `sweep` degrees to either side of a bearing; 180 makes a circle. */
void vz_sketch_arc(vz_work *w, vz_xy centre, vz_real radius, vz_real bearing, double sweep);
void vz_sketch_ellipse(vz_work *w, vz_xy centre, const vz_ellipse *ellipse);

/* A line through any number of points. */
GArray *vz_sketch_path(vz_work *w, vz_line_style style);
void vz_sketch_through(vz_work *w, GArray *path, vz_xy at);

/* The sides and arcs of a ring. */
void vz_sketch_ring(vz_work *w, const vz_parcel_ring *ring, const vz_site *corners);

/* Ends the sheet with it, if anything was drawn. */
void vz_add_sketch(vz_work *w);

#endif
