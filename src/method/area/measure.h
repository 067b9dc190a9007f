/* The areas and lengths of rings, by solver and reference, and their tables. */
#ifndef VZ_METHOD_MEASURE_H
#define VZ_METHOD_MEASURE_H

#include "method/area/land.h"
#include "reference/area.h"

typedef struct {
    vz_value length;
    vz_bow bow; /* of an arc */
    vz_value radius, angle,
        area; /* the same, with the solver's unless it is too flat for doubles */
} vz_measured_course;

typedef struct {
    const vz_boundary *of;
    vz_measured_course *courses;
    vz_real *terms; /* of twice the area within the chords */
    vz_value area, perimeter;
    int sense; /* 1 if clockwise, else -1 */
} vz_measured;

/* The ring does not cross itself. */
vz_measured vz_measure_ring(vz_work *w, const vz_boundary *boundary);

/* The first, which has the solver's value, plus or less the second. */
vz_value vz_summed(vz_value a, int sign, vz_value b);

/* Within all its rings. */
vz_value vz_land_area(vz_work *w, const vz_land *land);
vz_xy vz_land_centroid(vz_work *w, const vz_land *land);

void vz_put_corners(vz_work *w, const char *caption, const vz_measured *ring);
/* Records M.radius and M.length of the arc through each corner M. */
void vz_put_arcs(vz_work *w, const vz_measured *ring);
/* Names the arcs that no solver stands beside. */
void vz_note_flat_arcs(vz_work *w, const vz_measured *ring);

#endif
