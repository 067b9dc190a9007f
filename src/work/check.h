/* Checks: a value, a limit and a verdict. Exact values are compared, not their roundings. */
#ifndef VZ_CHECK_H
#define VZ_CHECK_H

#include "work/value.h"

typedef struct {
    vz_real value; /* NULL: there is no such limit, and the check is not made */
    const char *origin;
    const char *rule; /* see vz_check */
} vz_limit;

vz_limit vz_limit_for(vz_work *w, vz_limit_id id);
/* For a check of the arithmetic on printed figures: so many units of their last digit. */
vz_limit vz_rounding_limit(vz_work *w, vz_kind kind, long units);

/* The magnitude of the value is held against the limit. Both return the verdict. */
bool vz_at_most(vz_work *w, const char *name, const char *text, vz_value value, vz_limit limit);
bool vz_at_least(vz_work *w, const char *name, const char *text, vz_value value, vz_limit limit);

/* Fails if two lines cross at an angle, in [0, 180], too near to either end. */
void vz_check_crossing(vz_work *w, const char *text, vz_real angle);

/* The classical check of a bearing: the leg turned by 45 degrees has a bearing 45 greater. */
void vz_check_bearing(vz_work *w, vz_leg leg);

/* Fails the sheet unless solver and reference agree on whether there is a solution. */
void vz_check_status(vz_work *w, bool agree);

/* Ends a computation's sheet with the cross-validation, the table of checks and the verdict. */
void vz_conclude(vz_work *w);

#endif
