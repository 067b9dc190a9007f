/* What an undetermined network lacks. */
#ifndef VZ_FAULTS_LACK_H
#define VZ_FAULTS_LACK_H

#include "network/findings.h"
#include "network/solution.h"

/* Of a solution that is VZ_NET_UNDETERMINED or VZ_NET_NO_DATUM. */
void vz_find_lacks(vz_arena *arena, const vz_solution *solution, GArray *lacks);

#endif
