/* Taking surfaces, and sights along an outline, from the job; see inputs.h. */
#ifndef VZ_OUTLINE_H
#define VZ_OUTLINE_H

#include "reference/quadric.h"
#include "solver/quadric.h"
#include "survey/sights.h"

typedef struct {
    /* The sight's label; with its station before it, and its edge after it, if those are needed
     * to tell it from another on the sheet. */
    const char *label;
    const vz_job_station *station;
    vz_edge edge;
    vz_sight sight;
    vz_xyh from;     /* the instrument's centre, if the sight is placed */
    vz_real bearing; /* likewise */
} vz_edge_sight;

/* The edge sights of the stations that the statement's words first to last name. If `placed`, the
 * stations must be known with their heights, and are oriented. */
GPtrArray *vz_take_edges(vz_work *w, size_t first, size_t last, bool placed);

typedef struct {
    const char *name;
    vz_xyh origin;
    vz_real q[VZ_COEFFICIENTS]; /* about the origin, with F > 0 outside */
    vz_real a, b, c;            /* of an upright hyperboloid, or NULL */
} vz_surface;

bool vz_take_surface(vz_work *w, const vz_word *name, vz_surface *surface);

vz_xyh vz_xyh_less(vz_xyh a, vz_xyh b);
vz_vector vz_vector_of(vz_xyh v);
vz_quadric vz_quadric_from(const vz_real *q);

#endif
