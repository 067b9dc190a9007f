/* Checks: a value, a limit and a verdict. Exact values are compared, not their roundings. */
#ifndef VZ_CHECK_H
#define VZ_CHECK_H

#include "work/value.h"

typedef struct {
    vz_real value; /* NULL: there is no such limit, and the check is not made */
    const char *origin;
    const char *rule, *formula; /* see vz_check */
} vz_limit;

vz_limit vz_limit_for(vz_work *w, vz_limit_id id);
/* For a limit that grows with a length or a count. Where the job sets none, and the value has a
 * standard deviation (sigma may be NULL), the limit is three times that. */
vz_limit vz_limit_at(vz_work *w, vz_limit_id id, vz_real argument, vz_real sigma);
/* The worse of a quality code, which may be 0, and that of a point. */
int vz_worse_quality(const vz_work *w, int quality, const char *point);
/* The code in force; 0 without rules. */
int vz_quality_in_force(const vz_settings *settings);
/* For a check of the arithmetic on printed figures: so many units of their last digit. */
vz_limit vz_rounding_limit(vz_work *w, vz_kind kind, long units);
/* The same for an angle computed from printed points, whose last digit is seen at this distance. */
vz_limit vz_rounding_limit_at(vz_work *w, vz_real distance);

/* The magnitude of the value is held against the limit. Both return the verdict. */
bool vz_at_most(vz_work *w, const char *name, const char *text, vz_value value, vz_limit limit);
bool vz_at_least(vz_work *w, const char *name, const char *text, vz_value value, vz_limit limit);

/* Fails if two lines cross at an angle, in [0, 180], too near to either end. */
void vz_check_crossing(vz_work *w, const char *text, vz_real angle);

/* Fails if an error in the angles moves a result too much more than it moves the end of a sight
 * of this length. `shift` is from vz_shift_per_radian. */
bool vz_check_dilution(vz_work *w, vz_real shift, vz_real length);

/* The clockwise angle at the first of three printed points, against the measured one. */
void vz_check_angle(vz_work *w, const char *name, const char *symbol, const vz_xy at[3],
                    vz_real measured);

/* The classical check of a bearing: the leg turned by 45 degrees has a bearing 45 greater. */
void vz_check_bearing(vz_work *w, vz_leg leg);

/* Fails the sheet unless solver and reference agree on whether there is a solution. */
void vz_check_status(vz_work *w, bool agree);

/* Ends a computation's sheet with the cross-validation, the table of checks and the verdict. */
void vz_conclude(vz_work *w);

#endif
