/* Errors that outlive a calculator. A key is any address that stands for one thing in a job. */
#ifndef VZ_REFERENCE_CARRY_H
#define VZ_REFERENCE_CARRY_H

#include "reference/ledger.h"
#include "reference/real.h"

#include <glib.h>

/* The other functions need this first. The ledger must outlive the calculator. */
void vz_calc_carry(vz_calc *calc, vz_ledger *ledger);

/* Gives a fresh observation the same error as all others of that key. Returns it. */
vz_real vz_identified(vz_real observation, const void *key);

/* Zero, with an error that is no observation of the sheet: that of a given point, for one. */
vz_real vz_error_source(vz_real sigma, const void *key);

/* Files the errors of x under the key. False, and nothing is filed, if they are not known. */
bool vz_file_errors(vz_real x, const void *key);
bool vz_errors_known(const vz_calc *calc, const void *key);
/* Gives a fresh constant or observation the errors that are filed under the key, and returns it.
 * If there are none, a constant counts as free of error, and leaves a gap of that name. */
vz_real vz_inheriting(vz_real fresh, const void *key, const char *name);

/* A factor on errors that is not known yet. Until it is settled, it is 0 and leaves a gap. */
vz_real vz_unsettled(vz_calc *calc, const char *name);
/* The value is rational. */
void vz_settle(vz_real factor, vz_real value);

/* The names of the gaps in the deviations so far, in their order; or NULL. */
const GPtrArray *vz_calc_gaps(const vz_calc *calc);

#endif
