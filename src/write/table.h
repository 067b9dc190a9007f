/* Tables, steps and results of a sheet. */
#ifndef VZ_TABLE_H
#define VZ_TABLE_H

#include "write/value.h"

/* A list of columns ends with one that has neither text nor symbol. */
struct vz_column {
    const char *text, *symbol;
    vz_kind kind;
};

/* Stand for the job's first and second axis, to be filled by vz_put_point. */
#define VZ_AXES              \
    {NULL, "1", VZ_LENGTH},  \
    {                        \
        NULL, "2", VZ_LENGTH \
    }
#define VZ_END               \
    {                        \
        NULL, NULL, VZ_WORDS \
    }

/* Opens a table, unless it is the one that is open. Cells are then put row by row. */
void vz_open_table(vz_work *w, const char *caption, const vz_column *columns);

/* NULL leaves the cell empty. */
void vz_put_text(vz_work *w, const char *text);
void vz_put_strong(vz_work *w, const char *text);
/* {180} in a formula stands for that many degrees, in the job's unit. */
void vz_put_formula(vz_work *w, const char *formula);
void vz_put_quantity(vz_work *w, const vz_quantity *quantity);
const vz_quantity *vz_put(vz_work *w, vz_value value);
/* Says whether the last cells repeat what the job gave. The paper then leaves their column out. */
void vz_echo(vz_work *w, guint cells, bool repeated);

/* Two cells, in the job's order of axes. */
void vz_put_pair(vz_work *w, const vz_quantity *y, const vz_quantity *x);
void vz_put_given_point(vz_work *w, vz_xy point);

/* Opens a table of steps: what, how, and how much. */
void vz_steps(vz_work *w, const char *caption);
/* text may be NULL for a step that continues the one above. A step without a value is left out. */
const vz_quantity *vz_step(vz_work *w, const char *text, const char *formula, vz_value value);

/* Names a printed quantity in the record. NULL is passed over. */
void vz_record(vz_work *w, const char *name, const vz_quantity *quantity);

/* The steps Δy and Δx between the points that the formulas call `from` and `to`. */
typedef struct {
    const vz_quantity *dy, *dx;
} vz_differences;
vz_differences vz_difference_steps(vz_work *w, const char *from, const char *to, vz_leg leg);

/* Adds a row to a table of formulas, for those whose values stand in the columns of another. */
void vz_formula(vz_work *w, const char *text, const char *formula);

/* Names a quantity NAME.suffix in the record. */
void vz_record_of(vz_work *w, const char *name, const char *suffix, const vz_quantity *quantity);

/* Names it prefix + name; not at all if the prefix is NULL. */
void vz_record_under(vz_work *w, const char *prefix, const char *name, const vz_quantity *q);

#endif
