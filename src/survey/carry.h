/* What one sheet hands to the next: a figure as printed, and with it its errors. */
#ifndef VZ_SURVEY_CARRY_H
#define VZ_SURVEY_CARRY_H

#include "reference/carry.h"
#include "write/value.h"

/* False under 'errors sheet'. If true, the sheet's calculator has the job's ledger. */
bool vz_carries(vz_work *w);

/* Keeps the value as printed, or a rational as it is; NULL for none. */
vz_exact vz_hand_on(vz_work *w, vz_value value);
vz_exact vz_hand_on_exact(vz_work *w, vz_real rational);

/* What was handed on, or NULL. If its errors are not known, it counts as free of them, and the
 * sheet says so under this name. */
vz_real vz_inherit(vz_work *w, vz_exact kept, const char *name);

/* Says what the sheet's standard deviations leave out, if anything. */
void vz_tell_gaps(vz_work *w);

#endif
