/* The size of a blunder, and the slip that would explain it. */
#ifndef VZ_FAULTS_CAUSE_H
#define VZ_FAULTS_CAUSE_H

#include "network/faults/suspects.h"
#include "network/findings.h"

/* Appends what is wrong with the suspect, as vz_blunder without their `alike`. `solution` is the
 * network solved without it, and `given` the model in which a suspected point is still fixed. */
void vz_describe(const vz_solution *solution, const vz_model *given, const vz_suspect *suspect,
                 GArray *blunders);

#endif
