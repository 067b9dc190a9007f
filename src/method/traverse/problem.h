/* What the files of the traverse statement share. */
#ifndef VZ_METHOD_TRAVERSE_PROBLEM_H
#define VZ_METHOD_TRAVERSE_PROBLEM_H

#include "method/method.h"
#include "reference/traverse.h"
#include "solver/traverse.h"

typedef struct {
    size_t legs;
    vz_site start, end; /* end.at.y is NULL for an open traverse */
    bool closed, by_differences;
    GHashTable *names;                  /* of its points, on which it is not oriented */
    const vz_job_station *first, *last; /* the stations that orient it, or NULL */
    vz_orientation at_start, at_end;
    vz_traverse_line *lines;
    vz_measure *measures; /* of the legs */
    vz_real length, f_angle;
    size_t corrected; /* the number of angles that share f_angle */
    vz_xy f;          /* f.y is NULL for an open traverse */
} problem;

typedef struct {
    double *angles, *distances, *bearings;
    vz_carried *carried;
    vz_point *points;
    double f_angle;
    bool ok;
} solution;

/* take.c */

/* The direction from which an end's angle is counted: a known point's, or the circle's zero. */
vz_real vz_traverse_zero(vz_work *w, vz_orientation o);
bool vz_take_traverse(vz_work *w, problem *p);

/* adjust.c */
vz_real vz_backsight_bearing(vz_work *w, vz_orientation o);
bool vz_adjust_traverse(vz_work *w, problem *p);
solution vz_solve_traverse(vz_work *w, const problem *p);

/* form.c */
void vz_put_traverse(vz_work *w, const problem *p, const solution *s);
void vz_tell_traverse_kind(vz_work *w, const problem *p);
void vz_show_misclosures(vz_work *w, const problem *p, const solution *s);
void vz_check_traverse_extent(vz_work *w, const problem *p);

#endif
