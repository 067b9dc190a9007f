/* From a real to printed digits, with the solver's double held against it on the way. */
#ifndef VZ_VALUE_H
#define VZ_VALUE_H

#include "write/work.h"

typedef enum {
    VZ_WORDS, /* not a number */
    VZ_LENGTH,
    VZ_AREA,
    VZ_ANGLE,
    VZ_BEARING, /* an angle that wraps at a full turn */
    VZ_AXIS,    /* an angle that wraps at half a turn */
    VZ_RATIO,
    VZ_COUNT
} vz_kind;

typedef struct {
    vz_kind kind;
    vz_real exact; /* NULL leaves a cell empty */
    int extra;     /* decimals beyond the job's for this kind; may be negative */
    bool given;    /* data: shown with all its digits */
    bool spread;   /* a standard deviation: shown with two significant digits at least */
    bool solved;
    double solver;
    vz_real origin; /* what the solver's value lacks, or NULL */
} vz_value;

vz_value vz_as(vz_kind kind, vz_real exact);
vz_value vz_given(vz_kind kind, vz_real exact);
/* A value that the solver has too. Printing it cross-validates it. */
vz_value vz_both(vz_kind kind, vz_real exact, double solver);
vz_value vz_as_sigma(vz_kind kind, vz_real exact);
vz_value vz_both_sigma(vz_kind kind, vz_real exact, double solver);
vz_value vz_finer(vz_value value, int extra);

/* The coordinates of a point; `solved` is the solver's local point, or NULL. */
vz_value vz_y_of(vz_work *w, vz_xy point, const vz_point *solved);
vz_value vz_x_of(vz_work *w, vz_xy point, const vz_point *solved);

const vz_quantity *vz_print(vz_work *w, vz_value value);
/* The number that vz_print shows, which is what a later computation receives. */
vz_real vz_printed(vz_work *w, vz_value value);
vz_xy vz_printed_point(vz_work *w, vz_xy point);
/* One unit of the last printed digit. */
vz_real vz_last_digit(vz_work *w, vz_kind kind);

/* For column heads; NULL for a pure number. */
const char *vz_unit_label(vz_work *w, vz_kind kind);
/* The digits and the unit, for a sentence. */
const char *vz_spell(vz_work *w, vz_value value);

#endif
