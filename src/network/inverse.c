/* Takahashi's selected inversion. With Z the inverse and R the rows of column j of L,
 *
 *     Z(R, j) = -Z(R, R) L(R, j)        Z(j, j) = 1 / d(j) - L(R, j) . Z(R, j)
 *
 * from the last column to the first. Z(R, R) lies within the pattern of L. A run of columns with the
 * same rows below it shares one dense copy of it, the front. */
#include "network/sparse.h"

#include <string.h>

enum {
    PANEL = 4 /* columns that are taken in one pass over the front */
};

typedef struct {
    const vz_ldl *factor;
    vz_ldl *inverse;
    int first, size; /* the front has the unknown `first` and the rows of its column */
    double *z;       /* size by size, both triangles */
    int *offset;     /* of each of its rows, in the column that is being copied */
} front;

static int count_of(const vz_pattern *pattern, int column)
{
    return pattern->l_start[column + 1] - pattern->l_start[column];
}

static double *line(const front *f, int at)
{
    return f->z + (size_t)at * (size_t)f->size;
}

/* The multiplier of the front's column c in its row r, which is greater. */
static double multiplier(const front *f, int c, int r)
{
    return f->factor->l[f->factor->pattern->l_start[f->first + c] + (r - c - 1)];
}

/* Copies in what is known: the front from its column `known` on. */
static void gather(const front *f, int known)
{
    const int *start = f->factor->pattern->l_start;
    const int *all = f->factor->row;
    const int *rows = all + start[f->first];
    int *offset = f->offset;
    for (int c = known; c < f->size; c++) {
        const int column = rows[c - 1];
        double *z = line(f, c);
        z[c] = f->inverse->d[column];
        /* Offsets count from a column's end, so that they hold for a whole run. */
        const int end = start[column + 1];
        const bool same_run = c > known && rows[c - 2] == column - 1 &&
                              all[start[column - 1]] == column &&
                              start[column] - start[column - 1] == end - start[column] + 1;
        for (int r = c + 1, k = start[column]; !same_run && r < f->size; r++) {
            while (all[k] != rows[r - 1])
                k++;
            offset[r] = k - end;
        }
        for (int r = c + 1; r < f->size; r++)
            line(f, r)[c] = z[r] = f->inverse->l[end + offset[r]];
    }
}

/* The share of the known part, from `end` on, in the columns from `begin` to it. */
static void multiply(const front *f, int begin, int end, double *spare)
{
    double *out[PANEL];
    for (int c = 0; c < PANEL; c++) {
        out[c] = begin + c < end ? line(f, begin + c) : spare + (size_t)c * (size_t)f->size;
        memset(out[c] + end, 0, sizeof(double) * (size_t)(f->size - end));
    }
    for (int k = end; k < f->size; k += 2) {
        const bool pair = k + 1 < f->size;
        const double *one = line(f, k);
        const double *two = line(f, pair ? k + 1 : k);
        double a[PANEL] = {0};
        double b[PANEL] = {0};
        for (int c = 0; begin + c < end; c++) {
            a[c] = multiplier(f, begin + c, k);
            b[c] = pair ? multiplier(f, begin + c, k + 1) : 0;
        }
        const int size = f->size;
#pragma omp simd
        for (int r = end; r < size; r++) {
            const double u = one[r];
            const double v = two[r];
            out[0][r] -= u * a[0] + v * b[0];
            out[1][r] -= u * a[1] + v * b[1];
            out[2][r] -= u * a[2] + v * b[2];
            out[3][r] -= u * a[3] + v * b[3];
        }
    }
}

/* Column c of the front's multipliers times `values`. */
static double along_column(const front *f, int c, const double *values)
{
    const double *l = f->factor->l + f->factor->pattern->l_start[f->first + c];
    double sum = 0;
    for (int r = c + 1; r < f->size; r++)
        sum += l[r - c - 1] * values[r];
    return sum;
}

/* Adds the share of the panel's later columns, which end before `end`, and stores the column. */
static void finish_column(const front *f, int c, int end)
{
    double *z = line(f, c);
    for (int k = c + 1; k < end; k++) {
        const double *later = line(f, k);
        const double l = multiplier(f, c, k);
        for (int r = end; r < f->size; r++)
            z[r] -= later[r] * l;
        z[k] = -along_column(f, c, later);
    }
    const int column = f->first + c;
    f->inverse->d[column] = z[c] = 1 / f->factor->d[column] - along_column(f, c, z);
    double *stored = f->inverse->l + f->factor->pattern->l_start[column];
    for (int r = c + 1; r < f->size; r++)
        stored[r - c - 1] = line(f, r)[c] = z[r];
}

vz_ldl *vz_selected_inverse(const vz_ldl *factor)
{
    const vz_pattern *pattern = factor->pattern;
    vz_ldl *inverse = vz_ldl_new(pattern);
    memcpy(inverse->row, factor->row, sizeof(int) * (size_t)pattern->l_start[pattern->size]);
    size_t largest = 1;
    for (int j = 0; j < pattern->size; j++)
        largest = MAX(largest, (size_t)count_of(pattern, j) + 1);
    g_autofree double *z = VZ_SCRATCH(double, largest *(largest + PANEL));
    g_autofree int *offsets = VZ_SCRATCH(int, largest);
    for (int last = pattern->size - 1; last >= 0;) {
        int first = last;
        while (first > 0 && pattern->parent[first - 1] == first &&
               count_of(pattern, first - 1) == count_of(pattern, first) + 1)
            first--;
        const front f = {factor, inverse, first, count_of(pattern, first) + 1, z, offsets};
        gather(&f, last - first + 1);
        for (int end = last - first + 1; end > 0; end -= PANEL) {
            const int begin = MAX(end - PANEL, 0);
            multiply(&f, begin, end, z + largest * largest);
            for (int c = end - 1; c >= begin; c--)
                finish_column(&f, c, end);
        }
        last = first - 1;
    }
    return inverse;
}
