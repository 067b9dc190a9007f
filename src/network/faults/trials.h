/* Solving one network again and again, from other starts or without some observations. */
#ifndef VZ_FAULTS_TRIALS_H
#define VZ_FAULTS_TRIALS_H

#include "network/solution.h"
#include "network/start.h"
#include "network/start/copy.h"

typedef struct {
    vz_arena *arena;
    const vz_model *bare; /* what starts are found from: the model without an assumed datum */
    vz_solution *solution;
    int left; /* trials; fewer are allowed of a larger network */
} vz_trials;

typedef struct {
    double squares; /* infinite if no minimum was reached */
    int redundancy;
    vz_net_place *place;
} vz_minimum;

vz_trials vz_trials_of(vz_arena *arena, const vz_model *bare, vz_solution *solution);

/* What the solution has now. */
vz_minimum vz_reached(vz_arena *arena, const vz_solution *solution);

/* With the solution's weights, to a hundredth of a millimetre or so. */
vz_minimum vz_try_from(vz_trials *trials, const vz_net_place *start);
vz_minimum vz_try_start(vz_trials *trials, vz_start_plan plan);

/* To the end, and not counted. */
vz_net_status vz_solve_from(vz_solution *solution, const vz_net_place *start);

/* `a`, unless `b` is lower by more than rounding. */
vz_minimum vz_lower(vz_minimum a, vz_minimum b);

/* The variance of unit weight to test by: 1, unless the fit is worse than chance makes it once in a
 * hundred times. */
double vz_unit_variance(vz_minimum minimum);
bool vz_is_sound(vz_minimum minimum);

double vz_places_apart(vz_net_place a, vz_net_place b);

#endif
