/* Points that a list has more than once: measured again, or printed again in a later table. */
#ifndef VZ_IMPORT_REPEATS_H
#define VZ_IMPORT_REPEATS_H

#include "import/reader.h"

typedef struct vz_repeats vz_repeats;

vz_repeats *vz_repeats_new(vz_arena *arena, vz_reader *reader);

/* Whether an earlier table has the same name with the same figures. */
bool vz_is_copy(vz_repeats *repeats, const vz_job_point *point, unsigned table);

/* Applies the job's edits, and keeps the point for vz_enter_means. */
void vz_add_measurement(vz_repeats *repeats, vz_job_point point, vz_label label);

/* Enters the mean for each name, with a remark. Measurements that lie too far apart are entered
 * each by itself, so that the point cannot be used. */
void vz_enter_means(vz_repeats *repeats);

#endif
