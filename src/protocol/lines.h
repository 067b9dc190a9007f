/* Carries out a job's statements in order. */
#ifndef VZ_PROTOCOL_LINES_H
#define VZ_PROTOCOL_LINES_H

#include "method/method.h"

/* The document gets the sheets alone. The job's messages say whether it is refused. */
vz_run *vz_run_lines(vz_job *job, vz_observer *observer);

/* Adds a sheet that no statement asks for. */
void vz_compute_after(vz_run *run, const vz_method *method, int line);

#endif
