/* A line between two known points, as the constructions share it. Formulas call a chainage w and an
 * offset u. */
#ifndef VZ_BASELINE_H
#define VZ_BASELINE_H

#include "method/method.h"
#include "reference/crossing.h"
#include "solver/crossing.h"

typedef struct {
    const char *from, *to; /* what formulas call the two points */
    const char *index;     /* that follows the symbols of this line, such as "_1" */
    const char *suffix;    /* that follows the names of its results and checks */
    vz_site a, b;
    bool moved; /* the statement gives an offset */
    vz_ruler exact;
    vz_moved_line solver;
} vz_baseline;

/* A length of the statement, which is one in the grid and has no error; 0 for a missing word. */
vz_real vz_take_length(vz_work *w, const vz_word *word);

/* A point that the new one is constructed from. The new one's quality code is no better than its. */
vz_site vz_take_parent(vz_work *w, const vz_word *word, const char *role);

/* Takes the points of the words `first` and `first` + 1, and the offset, which may be NULL. */
void vz_take_baseline(vz_work *w, vz_baseline *l, size_t first, const vz_word *offset);

/* Completes a line that was taken, and draws it. False, and the sheet is degenerate, if it has no
 * length. */
bool vz_lay_baseline(vz_work *w, vz_baseline *l);

/* Its length, bearing and offset. `base` is the solver's length, or NULL. */
void vz_baseline_steps(vz_work *w, const vz_baseline *l, const double *base);

/* The steps from a chainage and the line's offset to the coordinates. */
void vz_staking_steps(vz_work *w, const vz_baseline *l, const char *text, vz_fix fix);

/* Whether a chainage is within the segment, also as a step and a result. One that is beyond an end
 * by less than can be printed is within. */
bool vz_within_step(vz_work *w, const char *prefix, const vz_baseline *l, vz_real chainage);

/* Says the same in words. */
void vz_tell_place(vz_work *w, const vz_baseline *l, const char *name, vz_real chainage);

/* Checks the printed point against the line, and against its chainage unless that is NULL. */
void vz_check_on_baseline(vz_work *w, const vz_baseline *l, vz_xy point, vz_real chainage);

/* Draws the way to a point of the moved line. */
void vz_sketch_reach(vz_work *w, const vz_baseline *l, vz_real chainage);

/* Under `scale`, says that the statement's lengths are not scaled. */
void vz_tell_unscaled(vz_work *w);

/* Ends a sheet whose new point is at this chainage: its steps, result, accuracy, checks and sketch. */
void vz_deliver_staked(vz_work *w, const vz_baseline *l, vz_real chainage, const vz_point *solved);

#endif
