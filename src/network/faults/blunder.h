/* Finding blunders, by solving the network without each suspect. */
#ifndef VZ_FAULTS_BLUNDER_H
#define VZ_FAULTS_BLUNDER_H

#include "network/faults/trials.h"
#include "network/findings.h"
#include "network/precision.h"

/* Whether a normalised residual is larger than chance would make any of them. */
bool vz_has_outlier(const vz_precision *precision);

/* Appends to `blunders`. `whole` is the least minimum known with every observation, if any; a lower
 * one that turns up replaces it. Returns the places without the blunders, or NULL. The trials' solution
 * is left in any state, but with all its weights. */
const vz_net_place *vz_find_blunders(vz_trials *trials, vz_minimum *whole, GArray *blunders);

#endif
