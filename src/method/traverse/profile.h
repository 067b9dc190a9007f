/* The heights of a traverse. */
#ifndef VZ_METHOD_TRAVERSE_PROFILE_H
#define VZ_METHOD_TRAVERSE_PROFILE_H

#include "method/traverse/problem.h"

/* The rise of a leg in the direction of the route, as seen from one of its ends. */
typedef struct {
    vz_real mean, least, most; /* of the set-ups; NULL if none has a vertical angle */
    double solved;
} one_way;

typedef struct {
    one_way ahead, back;
    vz_real spread; /* of all its rises; NULL if it has only one */
    bool disagrees;
    bool
        lacks_hi; /* of the point: it is sighted at a target height, but has no instrument height */
    bool known;   /* of the point: its height is not a result */
} slope;

typedef struct {
    vz_height_line *lines; /* NULL if the traverse has no heights */
    slope *slopes;
    double *rises, *heights; /* the solver's */
    vz_real f, rate;         /* the latter for a metre; NULL without a misclosure */
    double solved_f;
} profile;

/* end_heights.c */

/* An end without a height takes it from its sights to points that have one. */
void vz_take_end_heights(vz_work *w, problem *p);
/* Lists write 0 for a height that is not known. */
void vz_pass_over_zero_heights(vz_work *w, problem *p, const profile *h);

/* rises.c */

/* Whether a neighbour sights this point of the route at a target height. Its mark then lies below
 * its instrument, and a set-up without hi gives no height. */
bool vz_has_low_mark(vz_work *w, const problem *p, size_t i);
profile vz_take_rises(vz_work *w, const problem *p);

/* heights.c */
void vz_carry_heights(vz_work *w, const problem *p, profile *h);

/* height_form.c */
void vz_put_traverse_heights(vz_work *w, const problem *p, const profile *h);
/* Also the formulas, and what could not be given. */
void vz_check_rises(vz_work *w, const problem *p, profile *h);
void vz_show_height_misclosure(vz_work *w, const problem *p, const profile *h);

/* deliver.c */
void vz_deliver_traverse(vz_work *w, const problem *p, const solution *s, const profile *h);

/* height_blame.c */

/* `limit` is that of the misclosure, if there is one. */
void vz_blame_heights(vz_work *w, const problem *p, const profile *h, vz_real limit);

#endif
