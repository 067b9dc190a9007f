/* Finds the limit that applies to a check. */
#ifndef VZ_WRITE_LIMITS_H
#define VZ_WRITE_LIMITS_H

#include "write/value.h"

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

#endif
