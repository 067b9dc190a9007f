#include "network/check/factors.h"

#include "network/check/panels.h"
#include "solver/accept.h"

static double or_infinite(vz_value_result bound)
{
    return bound.status == VZ_OK ? bound.value : HUGE_VAL;
}

/* Unlike fmax, it keeps a value that is not a number. */
static double larger(double a, double b)
{
    return isnan(a) || a > b ? a : b;
}

/* Of a sum of sizes, or of their products, over the rows of a matrix. */
static double at_most(double computed, int size)
{
    return or_infinite(vz_exact_at_most(computed, 4.0 * size + 16));
}

vz_span_matrix vz_dense_matrix(vz_arena *arena, int size)
{
    const size_t count = (size_t)size * ((size_t)size + 1) / 2;
    vz_pattern *p = VZ_NEW(arena, vz_pattern);
    p->size = size;
    p->start = vz_alloc(arena, ((size_t)size + 1) * sizeof *p->start);
    p->row = vz_alloc(arena, count * sizeof *p->row);
    for (int j = 0; j < size; j++) {
        p->start[j + 1] = p->start[j] + j + 1;
        for (int i = 0; i <= j; i++)
            p->row[p->start[j] + i] = i;
    }
    vz_analyse(arena, p);
    return (vz_span_matrix){p, vz_alloc(arena, count * sizeof(vz_span))};
}

bool vz_factorise_middles(vz_ldl *factor, vz_span_matrix matrix, double shift)
{
    const vz_pattern *p = matrix.pattern;
    g_autofree double *middles = VZ_SCRATCH(double, (size_t)p->start[p->size] + 1);
    for (int j = 0; j < p->size; j++)
        for (int at = p->start[j]; at < p->start[j + 1]; at++)
            middles[at] = matrix.entries[at].mid - (p->row[at] == j ? shift : 0);
    return vz_factorise(factor, middles);
}

/* Whether L is triangular and D positive, so that L D L^T is positive definite. */
static bool well_formed(const vz_ldl *f)
{
    const vz_pattern *p = f->pattern;
    for (int j = 0; j < p->size; j++) {
        int last = j;
        for (int at = p->l_start[j]; at < p->l_start[j + 1]; last = f->row[at++])
            if (f->row[at] <= last)
                return false;
        if (last >= p->size || !(f->d[j] > 0 && isfinite(f->d[j])))
            return false;
    }
    return true;
}

typedef struct {
    double left, terms; /* sums over a row: of what is left, and of the terms that made it */
    int next;           /* in the column of L */
} row_sums;

/* Copies the middles to where L has them, and adds their radii to what is left. */
static bool spread_out(vz_span_matrix m, const vz_ldl *f, vz_ldl *rest, row_sums *sums)
{
    const vz_pattern *p = m.pattern;
    for (int j = 0; j < p->size; j++)
        for (int at = p->start[j]; at < p->start[j + 1]; at++) {
            const int i = p->row[at];
            const vz_span entry = m.entries[at];
            sums[j].left += entry.rad;
            sums[j].terms += fabs(entry.mid);
            if (i == j) {
                rest->d[j] = entry.mid;
                continue;
            }
            sums[i].left += entry.rad;
            sums[i].terms += fabs(entry.mid);
            int place = p->l_start[i] + sums[i].next;
            while (place < p->l_start[i + 1] && f->row[place] < j)
                place++;
            if (place == p->l_start[i + 1] || f->row[place] != j)
                return false;
            rest->l[place] = entry.mid;
            sums[i].next = place + 1 - p->l_start[i];
        }
    return true;
}

static void sum_column(const vz_ldl *f, const vz_ldl *rest, int j, row_sums *sums)
{
    const int *start = f->pattern->l_start;
    double column = 1;
    for (int at = start[j]; at < start[j + 1]; at++)
        column += fabs(f->l[at]);
    column *= f->d[j];
    sums[j].terms += column;
    sums[j].left += fabs(rest->d[j]);
    for (int at = start[j]; at < start[j + 1]; at++) {
        sums[f->row[at]].terms += fabs(f->l[at]) * column;
        sums[f->row[at]].left += fabs(rest->l[at]);
        sums[j].left += fabs(rest->l[at]);
    }
}

/* Bounds on the row sums of |A - shift I - L D L^T|, for every A of the matrix; or NULL. */
static double *factor_errors(vz_span_matrix m, const vz_ldl *f, double shift)
{
    if (f->pattern != m.pattern || !well_formed(f))
        return NULL;
    const int n = m.pattern->size;
    g_autofree row_sums *sums = VZ_SCRATCH(row_sums, (size_t)n + 1);
    g_autofree int *roundings = VZ_SCRATCH(int, (size_t)n + 1);
    g_autofree double *below = VZ_SCRATCH(double, (size_t)m.pattern->l_start[n] + 1);
    g_autofree double *diagonal = VZ_SCRATCH(double, (size_t)n + 1);
    vz_ldl rest = {m.pattern, f->row, below, diagonal};
    if (!spread_out(m, f, &rest, sums) || !vz_subtract_product(&rest, f, roundings))
        return NULL;
    for (int j = 0; j < n; j++) {
        diagonal[j] -= shift;
        sum_column(f, &rest, j, sums);
    }
    double *errors = VZ_SCRATCH(double, (size_t)n + 1);
    for (int j = 0; j < n; j++) {
        const double terms = at_most(sums[j].terms + shift, n);
        errors[j] = vz_up(at_most(sums[j].left, n) +
                          or_infinite(vz_factor_error(roundings[j] + 1, terms, 0)));
    }
    return errors;
}

double vz_curvature_by(vz_span_matrix matrix, const vz_ldl *factor, double shift)
{
    g_autofree double *errors = factor_errors(matrix, factor, shift);
    if (!errors)
        return 0;
    double worst = 0;
    for (int j = 0; j < matrix.pattern->size; j++)
        worst = larger(worst, errors[j]);
    const vz_value_result lambda = vz_least_curvature(shift, worst, 0);
    return lambda.status == VZ_OK ? lambda.value : 0;
}

double vz_curvature_of(vz_span_matrix matrix, double shift)
{
    vz_ldl *factor = vz_ldl_new(matrix.pattern);
    while (shift > 0x1p-52 && !vz_factorise_middles(factor, matrix, shift))
        shift /= 4;
    const double lambda = shift > 0x1p-52 ? vz_curvature_by(matrix, factor, shift) : 0;
    vz_ldl_free(factor);
    return lambda;
}

double vz_dense_radius(const vz_span *entries, int size, double gradient, double ball)
{
    vz_arena *arena = vz_arena_new();
    const vz_span_matrix matrix = vz_dense_matrix(arena, size);
    for (int at = 0; at < matrix.pattern->start[size]; at++)
        matrix.entries[at] = entries[at];
    const double lambda = vz_curvature_of(matrix, 0.5);
    vz_arena_free(arena);
    return or_infinite(vz_error_radius(gradient, lambda, ball));
}

/* The least c for which |Z_ij| <= c z_i z_j. */
static double correlation_of(const vz_ldl *f, const vz_ldl *inverse, const double *z)
{
    const vz_pattern *p = f->pattern;
    double most = 1;
    for (int j = 0; j < p->size; j++)
        for (int at = p->l_start[j]; at < p->l_start[j + 1]; at++)
            most = larger(most, fabs(inverse->l[at]) / (z[j] * z[f->row[at]]));
    return vz_up(most);
}

/* How far the selected inverse is from that of L D L^T, relative to that; see specs/enclosure.md. */
static double selection_error(const vz_ldl *f, const vz_ldl *inverse)
{
    const vz_pattern *p = f->pattern;
    g_autofree double *z = VZ_SCRATCH(double, (size_t)p->size + 1);
    g_autofree double *misfits = VZ_SCRATCH(double, (size_t)p->size + 1);
    for (int j = 0; j < p->size; j++) {
        if (!(inverse->d[j] > 0x1p-100 && inverse->d[j] < 0x1p100))
            return HUGE_VAL;
        z[j] = sqrt(inverse->d[j]);
    }
    if (!vz_inverse_misfits(f, inverse, z, misfits))
        return HUGE_VAL;
    const double correlation = correlation_of(f, inverse, z);
    double reaches = 0;
    double errors = 0;
    for (int j = 0; j < p->size; j++) {
        double reach = z[j];
        for (int at = p->l_start[j]; at < p->l_start[j + 1]; at++)
            reach += fabs(f->l[at]) * z[f->row[at]];
        const double gamma =
            or_infinite(vz_gamma(vz_misfit_roundings(p->l_start[j + 1] - p->l_start[j]) + 1));
        const double error = misfits[j] + gamma * (correlation * reach + 1 / (f->d[j] * z[j]));
        reaches += f->d[j] * reach * reach;
        errors += f->d[j] * error * error;
    }
    return vz_up(2 * sqrt(at_most(reaches, p->size)) * sqrt(at_most(errors, p->size)));
}

static double relative(double error, double loss)
{
    const vz_value_result least = vz_least_curvature(1, loss, 0);
    return least.status == VZ_OK ? or_infinite(vz_variance_error(error, least.value)) : HUGE_VAL;
}

double vz_joint_error(double weighted, double selected)
{
    const double factored = relative(weighted, selected);
    return relative(vz_up(relative(factored, factored) + selected), selected);
}

double vz_inverse_error(vz_span_matrix matrix, const vz_ldl *factor, const vz_ldl *inverse)
{
    g_autofree double *errors = factor_errors(matrix, factor, 0);
    if (!errors)
        return HUGE_VAL;
    const int n = matrix.pattern->size;
    const double selected = selection_error(factor, inverse);
    double weighted = 0;
    for (int j = 0; j < n; j++)
        weighted += errors[j] * inverse->d[j];
    return vz_joint_error(at_most(weighted, n), selected);
}
