#include "network/faults/trials.h"

#include "network/quantile.h"

#include <math.h>
#include <string.h>

enum {
    OBSERVATIONS_TRIED = 300000,
    LEAST_TRIALS = 16,
    MOST_TRIALS = 1000,
    STEPS = 60
};

vz_trials vz_trials_of(vz_arena *arena, const vz_model *bare, vz_solution *solution)
{
    const int count = (int)(OBSERVATIONS_TRIED / (bare->observations + bare->points + 1));
    return (vz_trials){arena, bare, solution, CLAMP(count, LEAST_TRIALS, MOST_TRIALS)};
}

vz_minimum vz_reached(vz_arena *arena, const vz_solution *solution)
{
    if (solution->status != VZ_NET_SOLVED)
        return (vz_minimum){HUGE_VAL, 0, NULL};
    const size_t size = sizeof(vz_net_place) * solution->model->points;
    return (vz_minimum){solution->squares, solution->redundancy,
                        memcpy(vz_alloc(arena, size), solution->place, size)};
}

vz_net_status vz_solve_from(vz_solution *solution, const vz_net_place *start)
{
    memmove(solution->place, start, sizeof(vz_net_place) * solution->model->points);
    return vz_solve(solution);
}

vz_minimum vz_try_from(vz_trials *trials, const vz_net_place *start)
{
    vz_solution *s = trials->solution;
    const int most_steps = s->most_steps;
    trials->left--;
    s->most_steps = s->model->observations > OBSERVATIONS_TRIED / 100 ? STEPS / 3 : STEPS;
    s->tolerance = 1e-6;
    vz_solve_from(s, start);
    s->most_steps = most_steps;
    s->tolerance = 0;
    return vz_reached(trials->arena, s);
}

vz_minimum vz_try_start(vz_trials *trials, vz_start_plan plan)
{
    vz_arena *scratch = vz_arena_new();
    plan.weight = trials->solution->weight;
    const vz_minimum found = vz_try_from(trials, vz_find_start(scratch, trials->bare, plan).place);
    vz_arena_free(scratch);
    return found;
}

vz_minimum vz_lower(vz_minimum a, vz_minimum b)
{
    return b.squares < a.squares * (1 - 1e-6) - 1e-3 ? b : a;
}

bool vz_is_sound(vz_minimum minimum)
{
    return minimum.squares <= vz_chi_square_above(0.01, MAX(minimum.redundancy, 1));
}

double vz_unit_variance(vz_minimum minimum)
{
    return vz_is_sound(minimum) ? 1 : minimum.squares / MAX(minimum.redundancy, 1);
}

double vz_places_apart(vz_net_place a, vz_net_place b)
{
    return hypot(hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]), a.at[2] - b.at[2]);
}
