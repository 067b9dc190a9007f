/* What the files of the traverse statement share. */
#ifndef VZ_METHOD_TRAVERSE_PROBLEM_H
#define VZ_METHOD_TRAVERSE_PROBLEM_H

#include "method/method.h"
#include "reference/traverse.h"
#include "solver/traverse.h"

/* A point of the route, and the leg that leaves it. */
typedef struct {
    const char *label; /* in the record: its name, numbered if the route has passed it before */
    size_t before;     /* where the route last passed it, or its own index */
    bool turns;        /* an angle was measured at it */
    vz_real stated;    /* the leg's bearing by a station with orientation=, or NULL */
} corner;

/* Legs that angles join, and what gives them their bearings. A deed has a chain for each leg. */
typedef struct {
    size_t from, to; /* points */
    enum {
        BY_NOTHING,
        BY_START,
        BY_END,
        BY_BEARING,
        BY_CHORD
    } oriented;
    size_t leg; /* whose bearing is stated, for BY_BEARING */
} chain;

typedef struct {
    size_t legs;
    vz_site start, end; /* end.at.y is NULL for an open traverse */
    bool closed, by_differences;
    GHashTable *names;                  /* of its points, on which it is not oriented */
    const vz_job_station *first, *last; /* the stations that orient it, or NULL */
    vz_orientation at_start, at_end;
    corner *corners;
    chain *chains;
    size_t chain_count;
    vz_traverse_line *lines;
    vz_measure *measures; /* of the legs */
    vz_real length, f_angle;
    size_t skipped,
        corrected; /* the numbers of angles before those that share f_angle, and of those */
    vz_xy f, rate; /* the latter for a unit of weight; both y are NULL for an open traverse */
} problem;

typedef struct {
    double *angles, *distances, *unadjusted, *bearings;
    vz_carried *carried;
    vz_point *points;
    double f_angle;
    bool ok;
} solution;

/* The limits that the misclosures were held against. */
typedef struct {
    bool angle_passes, line_passes;
    vz_real angle, line; /* angle is NULL without an angular misclosure */
    vz_real sigma;       /* of the linear one, or NULL */
} verdict;

/* take.c */

/* The direction from which an end's angle is counted: a known point's, or the circle's zero. */
vz_real vz_traverse_zero(vz_work *w, vz_orientation o);
/* Whether it has the name of an end, but a position of its own. */
bool vz_stands_elsewhere(const problem *p, const vz_job_station *station);
bool vz_take_traverse(vz_work *w, problem *p);

/* chains.c */

/* The angles between the ends, the stated bearings, and the chains that they make. */
void vz_take_chains(vz_work *w, problem *p);

/* surplus.c */

/* Tests the angles and bearings that the computation did not need. */
void vz_check_surplus_angles(vz_work *w, const problem *p);

/* adjust.c */
vz_real vz_backsight_bearing(vz_work *w, vz_orientation o);
bool vz_adjust_traverse(vz_work *w, problem *p);
solution vz_solve_traverse(vz_work *w, const problem *p);

/* form.c */
void vz_put_traverse(vz_work *w, const problem *p, const solution *s);
void vz_put_traverse_formulas(vz_work *w, const problem *p);
void vz_tell_traverse_kind(vz_work *w, const problem *p);
void vz_show_traverse_length(vz_work *w, const problem *p);
verdict vz_show_misclosures(vz_work *w, const problem *p, const solution *s);
void vz_check_traverse_extent(vz_work *w, const problem *p);

/* weights.c */
void vz_check_traverse_weights(vz_work *w, const problem *p);

/* blame.c */
void vz_blame_traverse(vz_work *w, const problem *p, const solution *s, verdict v);

#endif
