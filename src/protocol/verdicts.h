/* Checks on paper: one line each, and what failed on the first page. */
#ifndef VZ_PROTOCOL_VERDICTS_H
#define VZ_PROTOCOL_VERDICTS_H

#include "write/work.h"

/* `seen` holds the checks of earlier sheets, which are referred to and not repeated. */
void vz_put_checks(vz_work *w, const vz_sheet *sheet, GHashTable *seen);

/* Whether it tests the arithmetic, not the survey. */
bool vz_is_self_check(const vz_check *check);

void vz_put_verdict(vz_work *w, bool passed);

/* In capitals; NULL for a sheet that is solved and passes. */
const char *vz_fault_of(vz_work *w, const vz_sheet *sheet);

void vz_put_failures(vz_work *w);

#endif
