#include "network/sparse.h"

#include <limits.h>
#include <math.h>
#include <suitesparse/ldl.h>

/* The processor does not foresee a walk that goes backwards by columns and forwards within each. */
enum {
    ENTRIES_AHEAD = 2048,
    COLUMNS_AHEAD = 12
};

bool vz_analyse(vz_arena *arena, vz_pattern *pattern)
{
    const size_t size = (size_t)pattern->size;
    const size_t entries = (size_t)pattern->start[size];
    /* Counted in longs, where nothing overflows. */
    g_autofree SuiteSparse_long *start = VZ_SCRATCH(SuiteSparse_long, 5 * (size + 1) + entries);
    SuiteSparse_long *l_start = start + size + 1;
    SuiteSparse_long *parent = l_start + size + 1;
    SuiteSparse_long *counts = parent + size + 1;
    SuiteSparse_long *flags = counts + size + 1;
    SuiteSparse_long *row = flags + size + 1;
    for (size_t j = 0; j <= size; j++)
        start[j] = pattern->start[j];
    for (size_t k = 0; k < entries; k++)
        row[k] = pattern->row[k];
    ldl_l_symbolic(pattern->size, start, row, l_start, parent, counts, flags, NULL, NULL);
    if (l_start[size] > INT_MAX)
        return false;
    pattern->l_start = vz_alloc(arena, sizeof(int) * (size + 1));
    pattern->parent = vz_alloc(arena, sizeof(int) * size);
    for (size_t j = 0; j < size; j++) {
        pattern->l_start[j + 1] = (int)l_start[j + 1];
        pattern->parent[j] = (int)parent[j];
    }
    return true;
}

/* Where `wanted` is among the rising rows[from..to), or -1. */
static int find_row(const int *rows, int from, int to, int wanted)
{
    if (from == to)
        return -1;
    for (int count = to - from; count > 1;) {
        const int half = count / 2;
        from += rows[from + half] <= wanted ? half : 0;
        count -= half;
    }
    return rows[from] == wanted ? from : -1;
}

int vz_sparse_entry(const vz_pattern *pattern, int i, int j)
{
    const int column = MAX(i, j);
    return find_row(pattern->row, pattern->start[column], pattern->start[column + 1], MIN(i, j));
}

bool vz_selected_entry(const vz_ldl *inverse, int i, int j, double *value)
{
    if (i == j) {
        *value = inverse->d[i];
        return true;
    }
    const int *start = inverse->pattern->l_start + MIN(i, j);
    const int at = find_row(inverse->row, start[0], start[1], MAX(i, j));
    if (at >= 0)
        *value = inverse->l[at];
    return at >= 0;
}

vz_ldl *vz_ldl_new(const vz_pattern *pattern)
{
    const size_t entries = (size_t)pattern->l_start[pattern->size] + 1;
    vz_ldl *factor = g_new(vz_ldl, 1);
    *factor = (vz_ldl){pattern, g_new0(int, entries), g_new0(double, entries),
                       g_new0(double, (size_t)pattern->size + 1)};
    return factor;
}

void vz_ldl_free(vz_ldl *factor)
{
    if (!factor)
        return;
    g_free(factor->row);
    g_free(factor->l);
    g_free(factor->d);
    g_free(factor);
}

bool vz_factorise(vz_ldl *factor, const double *matrix)
{
    const vz_pattern *p = factor->pattern;
    const size_t size = (size_t)p->size;
    g_autofree double *row = VZ_SCRATCH(double, size);
    g_autofree int *scratch = VZ_SCRATCH(int, 3 * size);
    /* LDL only reads the matrix, but does not say so. */
    const union {
        const double *kept;
        double *passed;
    } entries = {matrix};
    if (ldl_numeric(p->size, p->start, p->row, entries.passed, p->l_start, p->parent, scratch,
                    factor->row, factor->l, factor->d, row, scratch + size, scratch + 2 * size,
                    NULL, NULL) != p->size)
        return false;
    for (size_t j = 0; j < size; j++)
        if (!(factor->d[j] > 0 && isfinite(factor->d[j])))
            return false;
    return true;
}

/* A vector with few entries reaches few columns. */
static void solve_forward(const vz_ldl *factor, double *x)
{
    const int *start = factor->pattern->l_start;
    for (int j = 0; j < factor->pattern->size; j++) {
        const double own = x[j];
        if (own == 0)
            continue;
        for (int k = start[j]; k < start[j + 1]; k++)
            x[factor->row[k]] -= factor->l[k] * own;
        x[j] = own / factor->d[j];
    }
}

/* Meanwhile it fetches as many entries of `later`. */
static double dot(const double *a, const double *b, int count, const double *later)
{
    double sums[4] = {0};
    int k = 0;
    for (; k + 4 <= count; k += 4) {
        __builtin_prefetch(later + k);
        for (int i = 0; i < 4; i++)
            sums[i] += a[k + i] * b[k + i];
    }
    for (; k < count; k++)
        sums[0] += a[k] * b[k];
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

/* A run of columns with the same rows below it shares one dense copy of x at those rows. */
static void solve_backward(const vz_ldl *factor, double *x)
{
    const vz_pattern *p = factor->pattern;
    g_autofree double *room = VZ_SCRATCH(double, (size_t)p->size);
    for (int j = p->size - 1, before = 0; j >= 0; j--) {
        const int count = p->l_start[j + 1] - p->l_start[j];
        const int *rows = factor->row + p->l_start[j];
        double *copy = room + p->size - count;
        const int fresh = p->parent[j] == j + 1 && count == before + 1 ? 1 : count;
        for (int k = 0; k < fresh; k++)
            copy[k] = x[rows[k]];
        const int *later = factor->row + p->l_start[MAX(j - COLUMNS_AHEAD, 0)];
        __builtin_prefetch(later);
        x[j] -= dot(factor->l + p->l_start[j], copy, count,
                    factor->l + MAX(p->l_start[j] - ENTRIES_AHEAD, 0));
        before = count;
    }
}

void vz_ldl_solve(const vz_ldl *factor, double *x)
{
    solve_forward(factor, x);
    solve_backward(factor, x);
}

double vz_ldl_magnitude(const vz_ldl *factor, int *longest_sum)
{
    const vz_pattern *p = factor->pattern;
    g_autofree double *sums = VZ_SCRATCH(double, (size_t)p->size);
    g_autofree int *terms = VZ_SCRATCH(int, (size_t)p->size);
    double greatest = 0;
    *longest_sum = 0;
    for (int j = 0; j < p->size; j++) {
        double column = 1;
        for (int k = p->l_start[j]; k < p->l_start[j + 1]; k++)
            column += fabs(factor->l[k]);
        column *= fabs(factor->d[j]);
        for (int k = p->l_start[j]; k < p->l_start[j + 1]; k++) {
            sums[factor->row[k]] += fabs(factor->l[k]) * column;
            terms[factor->row[k]]++;
        }
        const double sum = sums[j] + column;
        greatest = isnan(sum) ? HUGE_VAL : MAX(greatest, sum);
        *longest_sum = MAX(*longest_sum, terms[j] + 1);
    }
    return greatest;
}
