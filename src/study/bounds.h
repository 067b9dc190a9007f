/* The proved bounds on rounding, from specs/rounding.json, and the measured errors beside them. */
#ifndef VZ_BOUNDS_H
#define VZ_BOUNDS_H

#include "study/report.h"
#include "study/trials.h"

/* All zero for a subject without a theorem. */
vz_range vz_range_of(const vz_subject *subject);

/* Adds the subject's row to the list "bounds", and to the paper with its range; if it has one. */
void vz_put_bound(vz_report *r, const vz_subject *subject, const vz_trial *trials, size_t count);

#endif
