/* Where the coordinates of each national system lie. */
#ifndef VZ_JOB_RANGES_H
#define VZ_JOB_RANGES_H

#include "job/job.h"

/* False for a local system. In S-JTSK both may be negative. */
bool vz_in_range(const vz_system *system, double y, double x);

/* The national system in whose range they lie, or NULL. */
const vz_system *vz_system_at(double y, double x);

/* Holds the given points against the range of the job's system, file by file. A file that fits only
 * with its axes swapped is an error if the job is `sided`, so that a mirror would change its
 * results; all else is a warning, and a remark for the protocol. */
void vz_hold_ranges(vz_job *job, bool sided);

#endif
