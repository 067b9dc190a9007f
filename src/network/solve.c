/* Gauss-Newton with a line search. A factor serves for as long as the steps shrink fast. */
#include "network/workings.h"

#include <math.h>
#include <string.h>

enum {
    MOST_STEPS = 200,
    MOST_ROUNDS = 20,
    MOST_TRIALS = 30,
    ORIENTATIONS_TRIED = 15
};

/* Metres. A turn of a set counts as a step at this distance. */
static const double SIGHT = 10;
/* Metres. Steps that have stopped shrinking are rounding if they are shorter than this. */
static const double ROUNDING = 1e-7;

static void free_factor(void *factor)
{
    vz_ldl_free(factor);
}

static void allocate(vz_arena *arena, vz_solution *s)
{
    const size_t unknowns = (size_t)s->unknowns;
    const size_t observations = s->model->observations;
    s->part_of = vz_alloc(arena, sizeof(int) * unknowns);
    s->pinned = vz_alloc(arena, sizeof(bool) * unknowns);
    s->scale = vz_alloc(arena, sizeof(double) * unknowns);
    s->normal = vz_alloc(arena, sizeof(double) * (size_t)s->pattern.start[unknowns]);
    s->factor = vz_own(arena, vz_ldl_new(&s->pattern), free_factor);
    s->workings = VZ_NEW(arena, struct vz_workings);
    *s->workings = (struct vz_workings){
        .arena = arena,
        .row = vz_alloc(arena, sizeof(vz_design_row) * observations),
        .decomposed = vz_alloc(arena, sizeof(double *) * s->model->groups),
        .weighted = vz_alloc(arena, sizeof(double) * observations),
        .gradient = vz_alloc(arena, sizeof(double) * unknowns),
        .members = vz_alloc(arena, sizeof(int) * unknowns),
        .motions = vz_alloc(arena, sizeof(vz_motion) * unknowns),
    };
}

static void hold_fixed(vz_solution *s)
{
    for (guint i = 0; i < s->model->points; i++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
            const vz_role role = vz_role_of(s->model, i, axis);
            if (role < VZ_ROLE_FREE)
                s->place[i].at[axis] = role == VZ_ROLE_FIXED ? s->model->given[i].at[axis] : 0;
        }
}

vz_solution *vz_solution_new(vz_arena *arena, const vz_model *model, const vz_net_place *start)
{
    vz_solution *s = VZ_NEW(arena, vz_solution);
    s->model = model;
    s->most_steps = MOST_STEPS;
    s->place = vz_alloc(arena, sizeof(vz_net_place) * model->points);
    for (guint i = 0; i < model->points; i++)
        s->place[i] = start[i];
    hold_fixed(s);
    s->weight = vz_alloc(arena, sizeof(double) * model->observations);
    for (guint i = 0; i < model->observations; i++)
        s->weight[i] = 1;
    s->orientation = vz_alloc(arena, sizeof(double) * model->sets);
    s->residual = vz_alloc(arena, sizeof(double) * model->observations);
    s->parts = vz_array(arena, sizeof(vz_part));
    s->loose = vz_array(arena, sizeof(vz_loose));
    if (vz_number_unknowns(arena, s))
        allocate(arena, s);
    return s;
}

typedef struct {
    int count;
    double angle[ORIENTATIONS_TRIED];
} candidates;

/* The one that is nearest to the others, so that a wrong direction does not turn the set. */
static double median_of(const candidates *c)
{
    double least = HUGE_VAL;
    double median = 0;
    for (int i = 0; i < c->count; i++) {
        double sum = 0;
        for (int k = 0; k < c->count; k++) {
            const double apart = fabs(c->angle[i] - c->angle[k]);
            sum += MIN(apart, 2 * G_PI - apart);
        }
        if (sum < least) {
            least = sum;
            median = c->angle[i];
        }
    }
    return median;
}

static void orient(vz_solution *s)
{
    g_autofree candidates *sets = VZ_SCRATCH(candidates, s->model->sets);
    for (guint i = 0; i < s->model->observations; i++) {
        const vz_measured *m = &s->model->measured[i];
        vz_obs_equation equation;
        if (m->kind == VZ_OBS_DIRECTION && s->weight[i] > 0 &&
            sets[m->set].count < ORIENTATIONS_TRIED && vz_linearise(m, s->place, 0, &equation))
            sets[m->set].angle[sets[m->set].count++] = equation.residual;
    }
    for (guint set = 0; set < s->model->sets; set++)
        s->orientation[set] = median_of(&sets[set]);
}

static double *value_of(const vz_solution *s, int unknown)
{
    const vz_net_unknown u = s->unknown[unknown];
    return u.axis == VZ_ORIENTATION ? &s->orientation[u.index] : &s->place[u.index].at[u.axis];
}

/* Sets `back` to the step, which is to be subtracted, and returns its length. */
static double find_step(const vz_solution *s, double *back)
{
    memcpy(back, s->workings->gradient, sizeof(double) * (size_t)s->unknowns);
    vz_solve_normal(s, back);
    double length = 0;
    for (int j = 0; j < s->unknowns; j++) {
        const double size = fabs(back[j]) * (s->unknown[j].axis == VZ_ORIENTATION ? SIGHT : 1);
        length = isnan(size) ? HUGE_VAL : fmax(length, size);
    }
    return length;
}

static double descent_along(const vz_solution *s, const double *back)
{
    double sum = 0;
    for (int j = 0; j < s->unknowns; j++)
        sum += s->workings->gradient[j] * back[j];
    return sum;
}

static bool go_to(vz_solution *s, const double *from, const double *back, double share)
{
    for (int j = 0; j < s->unknowns; j++)
        *value_of(s, j) = from[j] - share * back[j];
    return vz_evaluate(s);
}

/* Takes as much of the step as lowers the squares and does not climb the far side. Near the minimum the
 * squares are lost in rounding, and only the slope tells. Returns that share, or 0. */
static double take_step(vz_solution *s, const double *back, double length)
{
    g_autofree double *from = VZ_SCRATCH(double, (size_t)s->unknowns);
    for (int j = 0; j < s->unknowns; j++)
        from[j] = *value_of(s, j);
    const double allowed = s->squares * (1 + 1e-9) + 1e-6;
    const double descent = descent_along(s, back);
    double share = 1;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
        const bool defined = go_to(s, from, back, share);
        const double climb = -descent_along(s, back);
        const bool overshot = climb > descent / 2;
        if (defined && (length < ROUNDING || (s->squares <= allowed && !overshot)))
            return share;
        share *= defined && overshot ? fmax(descent / (descent + climb), 0.1) : 0.5;
    }
    go_to(s, from, back, 0);
    return 0;
}

/* On the way the matrix may be singular, and is then damped. */
static bool refactorise(vz_solution *s)
{
    vz_form_normal(s, false);
    return vz_factorise_normal(s, 0) || vz_factorise_normal(s, 1e-9) ||
           vz_factorise_normal(s, 1e-3);
}

static void report(const vz_solution *s, const char *stage)
{
    if (s->progress.report)
        s->progress.report(s->progress.context, stage, s->steps);
}

/* Iterates with the pins held. Returns the length of the way, which is infinite if it has no end. */
static double iterate(vz_solution *s)
{
    g_autofree double *back = VZ_SCRATCH(double, (size_t)s->unknowns);
    double way = 0;
    double since_factor = 0;
    double before = HUGE_VAL;
    for (;;) {
        double length = find_step(s, back);
        if (length > before / 8 && since_factor > 1e-3) {
            if (!refactorise(s))
                return HUGE_VAL;
            since_factor = 0;
            length = find_step(s, back);
        }
        s->last_step = length;
        if (length <= fmax(s->tolerance, 1e-11) || (length < ROUNDING && length > before / 2))
            return way;
        if (s->steps >= s->most_steps || isinf(length))
            return HUGE_VAL;
        s->steps++;
        report(s, "adjusting");
        const double share = take_step(s, back, length);
        if (share == 0 && since_factor == 0)
            return HUGE_VAL;
        way += share * length;
        since_factor += share == 0 ? 1 : share * length;
        before = length;
    }
}

/* Each round factorises where the last one ended. The last round finds nothing left to do. */
static vz_net_status solve(vz_solution *s)
{
    if (!s->workings)
        return VZ_NET_TOO_LARGE;
    if (!vz_prepare_weights(s))
        return VZ_NET_BAD_VARIANCE;
    hold_fixed(s);
    orient(s);
    if (!vz_evaluate(s))
        return VZ_NET_NO_LENGTH;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        report(s, "factorising");
        vz_find_parts(s);
        const vz_net_status status = vz_factorise_determined(s);
        if (status != VZ_NET_SOLVED)
            return status;
        double way = iterate(s);
        if (isfinite(way) && s->defect > 0) {
            way += vz_move_onto_datum(s);
            if (!vz_evaluate(s))
                break;
        }
        if (!isfinite(way) || !isfinite(s->squares))
            break;
        if (way <= fmax(s->tolerance, ROUNDING) * (1 + round))
            return VZ_NET_SOLVED;
    }
    return VZ_NET_NOT_CONVERGED;
}

vz_net_status vz_solve(vz_solution *solution)
{
    solution->steps = solution->factorisations = solution->used = 0;
    g_array_set_size(solution->loose, 0);
    solution->status = solve(solution);
    for (guint i = 0; i < solution->model->observations; i++)
        solution->used += solution->weight[i] > 0;
    solution->redundancy = solution->used;
    for (int j = 0; solution->pinned && j < solution->unknowns; j++)
        solution->redundancy -= !solution->pinned[j];
    return solution->status;
}
