/* Checks: a value, a limit and a verdict. Exact values are compared, not their roundings. */
#ifndef VZ_CHECK_H
#define VZ_CHECK_H

#include "write/limits.h"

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

/* Says where the blunder probably is: on the sheet, and on the first page. */
void vz_blame(vz_work *w, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Fails the sheet unless solver and reference agree on whether there is a solution. */
void vz_check_status(vz_work *w, bool agree);

/* Says of the last check that a table shows it, so that the paper need not list it unless it fails. */
void vz_check_is_tabled(vz_work *w);

/* Of many checks of one name, a sheet shows those that fail and the nearest to its limit. */
GHashTable *vz_check_families(vz_arena *arena, const vz_sheet *sheet);
bool vz_is_one_of_many(GHashTable *families, const vz_check *check);

/* Ends a computation's sheet with the cross-validation, the table of checks and the verdict. */
void vz_conclude(vz_work *w);

#endif
