/* Weights, observation equations and normal equations. */
#include "network/workings.h"

#include <math.h>
#include <string.h>

/* An observation that is left out is made independent of the rest, which keep their covariances. */
static bool decompose(const vz_group *group, const double *weight, double *u)
{
    const size_t width = group->band + 1;
    for (size_t i = 0; i < group->count; i++)
        for (size_t k = 0; k < width; k++) {
            const bool kept =
                k == 0 || (i + k < group->count && weight[i] > 0 && weight[i + k] > 0);
            u[i * width + k] = kept ? group->covariances[i * width + k] : 0;
        }
    for (size_t i = 0; i < group->count; i++) {
        double *row = u + i * width;
        /* A pivot that is lost in the rounding of its variance is none. */
        if (!(row[0] > 1e-14 * group->covariances[i * width] && row[0] > 1e-100 && row[0] < 1e100))
            return false;
        for (size_t k = 1; k < width && i + k < group->count; k++) {
            const double share = row[k] / row[0];
            for (size_t j = k; j < width; j++)
                row[k * width + j - k] -= share * row[j];
            row[k] = share;
        }
    }
    return true;
}

bool vz_prepare_weights(vz_solution *solution)
{
    const vz_model *model = solution->model;
    struct vz_workings *w = solution->workings;
    for (guint g = 0; g < model->groups; g++) {
        const vz_group *group = &model->group[g];
        if (!w->decomposed[g])
            w->decomposed[g] =
                vz_alloc(w->arena, sizeof(double) * group->count * (group->band + 1));
        if (!decompose(group, solution->weight + group->first, w->decomposed[g])) {
            solution->culprit = group->first;
            return false;
        }
    }
    return true;
}

void vz_weigh(const vz_solution *solution, guint group, double *x)
{
    const vz_group *g = &solution->model->group[group];
    const double *weight = solution->weight + g->first;
    const double *u = solution->workings->decomposed[group];
    if (g->count == 1) {
        x[0] *= weight[0] / u[0];
        return;
    }
    const size_t width = g->band + 1;
    for (size_t i = 0; i < g->count; i++)
        x[i] *= sqrt(weight[i]);
    for (size_t i = 0; i < g->count; i++)
        for (size_t k = 1; k < width && i + k < g->count; k++)
            x[i + k] -= u[i * width + k] * x[i];
    for (size_t i = g->count; i-- > 0;) {
        x[i] /= u[i * width];
        for (size_t k = 1; k < width && i + k < g->count; k++)
            x[i] -= u[i * width + k] * x[i + k];
    }
    for (size_t i = 0; i < g->count; i++)
        x[i] *= sqrt(weight[i]);
}

static void weigh_all(const vz_solution *s, double *x)
{
    for (guint g = 0; g < s->model->groups; g++)
        vz_weigh(s, g, x + s->model->group[g].first);
}

static bool depends_on(vz_obs_kind kind, int axis)
{
    if (kind >= VZ_OBS_DY)
        return axis == (int)kind - (kind >= VZ_OBS_Y ? VZ_OBS_Y : VZ_OBS_DY);
    return axis != VZ_AXIS_H || kind == VZ_OBS_SLOPE || kind == VZ_OBS_ZENITH;
}

static void add_to_row(vz_design_row *row, int unknown, double slope)
{
    if (unknown >= 0) {
        row->unknown[row->count] = unknown;
        row->slope[row->count++] = slope;
    }
}

static bool evaluate_one(vz_solution *s, guint i)
{
    const vz_measured *m = &s->model->measured[i];
    vz_design_row *row = &s->workings->row[i];
    const bool directed = m->kind == VZ_OBS_DIRECTION;
    vz_obs_equation equation;
    const bool defined =
        vz_linearise(m, s->place, directed ? s->orientation[m->set] : 0, &equation);
    s->residual[i] = defined ? equation.residual : 0;
    row->count = 0;
    if (s->weight[i] <= 0)
        return true;
    guint points[3];
    const int count = vz_points_of(m, points);
    for (int p = 0; p < count && p < 3; p++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            if (depends_on(m->kind, axis))
                add_to_row(row, s->of_point[points[p]][axis], equation.slope[p].at[axis]);
    if (directed)
        add_to_row(row, s->of_set[m->set], -1);
    return defined;
}

static void transpose_times(const vz_solution *s, const double *x, double *product)
{
    memset(product, 0, sizeof(double) * (size_t)s->unknowns);
    for (guint i = 0; i < s->model->observations; i++) {
        const vz_design_row *row = &s->workings->row[i];
        for (int k = 0; k < row->count; k++)
            product[row->unknown[k]] += row->slope[k] * x[i];
    }
}

bool vz_evaluate(vz_solution *solution)
{
    const guint count = solution->model->observations;
    struct vz_workings *w = solution->workings;
    for (guint i = 0; i < count; i++) {
        if (!evaluate_one(solution, i)) {
            solution->culprit = i;
            return false;
        }
        w->weighted[i] = solution->residual[i];
    }
    weigh_all(solution, w->weighted);
    solution->squares = 0;
    for (guint i = 0; i < count; i++)
        solution->squares += solution->residual[i] * w->weighted[i];
    transpose_times(solution, w->weighted, w->gradient);
    return true;
}

double vz_row_times(const vz_design_row *row, const double *x)
{
    double sum = 0;
    for (int k = 0; k < row->count; k++)
        sum += row->slope[k] * x[row->unknown[k]];
    return sum;
}

double vz_row_norm(const vz_solution *solution, const vz_design_row *row)
{
    /* An angle's derivatives are all there are, however small; a length's are cosines. */
    const vz_obs_kind kind = solution->model->measured[row - solution->workings->row].kind;
    double sum = 0;
    for (int k = 0; vz_is_angular(kind) && k < row->count; k++)
        if (solution->unknown[row->unknown[k]].axis != VZ_ORIENTATION)
            sum += row->slope[k] * row->slope[k];
    if (sum > 0)
        return sum;
    return vz_is_angular(kind) ? 1e-4 : 1;
}

static void add_product(vz_solution *s, const vz_design_row *a, const vz_design_row *b,
                        double weight)
{
    for (int j = 0; j < b->count; j++)
        for (int i = 0; i < a->count; i++)
            if (a->unknown[i] <= b->unknown[j])
                s->normal[vz_sparse_entry(&s->pattern, a->unknown[i], b->unknown[j])] +=
                    a->slope[i] * weight * b->slope[j];
}

static void add_group(vz_solution *s, guint g, double *column)
{
    const vz_group *group = &s->model->group[g];
    const vz_design_row *rows = s->workings->row + group->first;
    for (guint j = 0; j < group->count; j++) {
        memset(column, 0, sizeof(double) * group->count);
        column[j] = 1;
        vz_weigh(s, g, column);
        for (guint i = 0; i < group->count; i++)
            add_product(s, &rows[i], &rows[j], column[i]);
    }
}

static double *diagonal(const vz_solution *s, int unknown)
{
    return &s->normal[s->pattern.start[unknown + 1] - 1];
}

static double scale_for(const vz_solution *s, int unknown, bool geometric)
{
    const vz_net_unknown u = s->unknown[unknown];
    double size = *diagonal(s, unknown);
    for (int axis = 0; geometric && u.axis != VZ_ORIENTATION && axis < VZ_AXES_OF_A_POINT; axis++)
        if (s->of_point[u.index][axis] >= 0)
            size = fmax(size, *diagonal(s, s->of_point[u.index][axis]));
    if (!(size > 0 && isfinite(size)))
        return 1;
    int exponent = 0;
    (void)frexp(size, &exponent);
    return ldexp(1, -(int)floor(exponent / 2.0));
}

void vz_form_normal(vz_solution *solution, bool geometric)
{
    const vz_model *model = solution->model;
    const vz_pattern *pattern = &solution->pattern;
    const vz_design_row *rows = solution->workings->row;
    g_autofree double *column = VZ_SCRATCH(double, model->observations);
    memset(solution->normal, 0, sizeof(double) * (size_t)pattern->start[pattern->size]);
    for (guint i = 0; geometric && i < model->observations; i++)
        add_product(solution, &rows[i], &rows[i], 1 / vz_row_norm(solution, &rows[i]));
    for (guint g = 0; !geometric && g < model->groups; g++)
        add_group(solution, g, column);
    for (int j = 0; j < pattern->size; j++)
        solution->scale[j] = scale_for(solution, j, geometric);
    for (int j = 0; j < pattern->size; j++)
        for (int k = pattern->start[j]; k < pattern->start[j + 1]; k++) {
            const int i = pattern->row[k];
            if (solution->pinned[i] || solution->pinned[j])
                solution->normal[k] = i == j;
            else
                solution->normal[k] *= solution->scale[i] * solution->scale[j];
        }
}

void vz_normal_times(const vz_solution *solution, bool geometric, const double *x, double *product)
{
    const vz_design_row *rows = solution->workings->row;
    g_autofree double *seen = VZ_SCRATCH(double, solution->model->observations);
    for (guint i = 0; i < solution->model->observations; i++)
        seen[i] = vz_row_times(&rows[i], x) / (geometric ? vz_row_norm(solution, &rows[i]) : 1);
    if (!geometric)
        weigh_all(solution, seen);
    transpose_times(solution, seen, product);
}

bool vz_factorise_normal(vz_solution *solution, double shift)
{
    for (int j = 0; j < solution->unknowns; j++)
        *diagonal(solution, j) += shift;
    solution->factorisations++;
    return vz_factorise(solution->factor, solution->normal);
}

void vz_solve_normal(const vz_solution *solution, double *x)
{
    for (int j = 0; j < solution->unknowns; j++)
        x[j] = solution->pinned[j] ? 0 : x[j] * solution->scale[j];
    vz_ldl_solve(solution->factor, x);
    for (int j = 0; j < solution->unknowns; j++)
        x[j] *= solution->scale[j];
}
