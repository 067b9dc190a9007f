/* The compute statement: which statements compute the job's stations, and in what order. */
#ifndef VZ_PROTOCOL_PLANNER_H
#define VZ_PROTOCOL_PLANNER_H

#include "job/job.h"

extern const char vz_compute_usage[], vz_compute_summary[];

/* Carries out one statement. Its words end with NULL, and the first is the keyword. */
typedef void vz_carry_out(void *context, const char *const *words);

/* Says which stations it had to leave, and why. */
void vz_compute_stations(vz_job *job, vz_where where, vz_carry_out *carry_out, void *context);

#endif
