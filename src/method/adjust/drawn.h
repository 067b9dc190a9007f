/* For a study: observations with drawn errors. */
#ifndef VZ_METHOD_ADJUST_DRAWN_H
#define VZ_METHOD_ADJUST_DRAWN_H

#include "network/problem.h"
#include "write/work.h"

/* Turns independent errors of unit variance into errors with the block's covariances. */
void vz_correlate(const vz_obs_block *block, double *errors);
/* Moves all observations, if a study is running. */
void vz_draw_network(vz_work *w, const vz_network *network);

#endif
