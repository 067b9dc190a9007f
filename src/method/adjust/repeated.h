/* The test of the single readings that an adjustment takes as a mean. */
#ifndef VZ_METHOD_ADJUST_REPEATED_H
#define VZ_METHOD_ADJUST_REPEATED_H

#include "method/adjust/problem.h"

typedef struct {
    double value, weight; /* in degrees, in the sense of the observation and from any zero */
    guint group;          /* of the readings that should agree; they stand together */
    guint observation;
    int half;      /* twice the round, and one more in the second face */
    bool reversed; /* the typed figure falls as the value rises */
    vz_where where;
} vz_repeat;

typedef struct vz_repeats {
    GArray *all;       /* vz_repeat, or NULL */
    double normalised; /* the largest */
    GArray *suspects;  /* the vz_repeat that have it, each with its blunder as the value; or NULL */
} vz_repeats;

/* Takes the directions or the vertical angles of one set-up into account. */
void vz_test_repeats(vz_arena *arena, vz_repeats *found, GArray *readings);

bool vz_check_repeats(vz_work *w, const vz_adjustment *n);
/* These two are for a check that has failed. Whether the reading is likelier than the observation. */
bool vz_repeats_outrank(const vz_adjustment *n, guint observation);
/* `first`: no other blunder is named. */
void vz_blame_repeat(vz_work *w, const vz_adjustment *n, bool first);
/* Gives the lines of an observation that is a mean. */
void vz_note_readings(vz_work *w, const vz_adjustment *n, guint observation);

#endif
