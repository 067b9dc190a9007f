/* New points: onto the sheet, into the list, and on to later computations as printed. */
#ifndef VZ_POINTS_H
#define VZ_POINTS_H

#include "survey/accuracy.h"
#include "survey/inputs.h"
#include "write/value.h"

typedef struct {
    vz_value y, x, h;           /* h.exact is NULL without a height */
    const vz_ellipse *accuracy; /* to be shown in the same row, or NULL */
    const vz_new_point *shown;  /* has its standard deviations as the sheet prints them; or NULL */
    bool informs; /* without `accuracy`: the row shows the standard deviations, but tests none */
    bool detail;
    bool costly;      /* no standard deviation is to be worked out for it */
    bool provisional; /* a later determination replaces it */
} vz_fix;

/* `solved` is the solver's local point, or NULL. */
vz_fix vz_fix_of(vz_work *w, vz_xy point, const vz_point *solved);

/* Shows a point under "Result" without storing it. Its results are named prefix + y, x, h, or not
 * at all if prefix is NULL. */
vz_new_point vz_show_point(vz_work *w, const char *label, const char *prefix, vz_fix fix);

/* Shows and stores a point. One that was computed before is compared and averaged; a given one is
 * compared and kept. */
void vz_deliver(vz_work *w, const char *name, const char *prefix, vz_fix fix);

/* The parts of vz_deliver, for a method that has a table of its own. */
vz_new_point vz_print_fix(vz_work *w, vz_fix fix);

void vz_store_point(vz_work *w, const char *name, vz_fix fix, vz_new_point shown);

/* Stores a point in place of all earlier determinations. What `shown` lacks stays as it was listed.
 * One without y and x serves only as a height for an adjustment. */
void vz_replace_point(vz_work *w, vz_job_point point, vz_new_point shown);

/* Ends a sheet: the table of the comparisons that vz_deliver has made, and what its standard
 * deviations leave out. */
void vz_put_points_again(vz_work *w);

/* Says that this computation was to determine the point. If it does not, a later one that needs
 * the point is skipped, not refused. */
void vz_promise(vz_work *w, const char *name);

#endif
