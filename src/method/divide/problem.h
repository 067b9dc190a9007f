/* What the parts of the divide statement share. */
#ifndef VZ_METHOD_DIVIDE_PROBLEM_H
#define VZ_METHOD_DIVIDE_PROBLEM_H

#include "method/area/land.h"
#include "reference/cut.h"

typedef enum {
    VZ_PARALLEL,
    VZ_PERPENDICULAR,
    VZ_THROUGH
} vz_cut_rule;

typedef struct {
    const char *part, *rest; /* their names */
    vz_land ground;          /* its boundary runs clockwise, and the other rings are holes in it */
    vz_cut_rule rule;
    vz_site a, b;      /* the line; or a is the point, and b.at.y is NULL */
    vz_real wanted;    /* square metres, or a share */
    const char *share; /* as typed, or NULL */
    double corner;     /* the place along the boundary that the part is to have, or -1 */
    guint solution;    /* from 1, or 0 */
    int quality;
} vz_division;

typedef struct {
    const vz_found_cut *cut;
    const vz_cut_end *ends[2]; /* N1 and N2 */
} vz_solution;

vz_division vz_take_division(vz_work *w);

/* The parcel that the word names, with `point` as a corner if it is on a side. point.at.y may be NULL. */
vz_land vz_take_ground(vz_work *w, const vz_word *name, vz_site point);

/* The direction of the cut, or its point. */
vz_xy vz_guide_of(const vz_division *d);

/* The vz_solutions among these vz_found_cuts, in the order of their numbers. */
GArray *vz_solutions_among(vz_work *w, const vz_division *d, const GArray *cuts);

/* The solver's local points for N1 and N2. False if it has none. */
bool vz_solve_cut(vz_work *w, const vz_division *d, vz_real area, vz_solution s,
                  vz_point solved[2]);

/* Stores the new points and both parts, with their tables and checks. */
void vz_put_division(vz_work *w, const vz_division *d, vz_real whole, vz_real area, vz_solution s);

/* "A – B" for an end on a side, or the name of its corner. */
const char *vz_where_on_boundary(vz_work *w, const vz_division *d, const vz_cut_end *end);

static inline vz_ring vz_boundary_of(const vz_division *d)
{
    return vz_boundary_at(&d->ground, 0)->ring;
}

#endif
