#include "network/check/panels.h"

#include <math.h>
#include <string.h>

enum {
    WIDEST = 24,
    RUN = 32 /* terms that are summed by themselves, so that none is rounded often */
};

typedef struct {
    const vz_ldl *factor;
    int first, width, height;
    int *rows;      /* from the first column's own */
    int *places;    /* in L, of the rows below one of them, in the column of that one */
    double *values; /* by columns, with the ones and the zeros above them */
    double *column, *sums, *totals;
} panel;

static int length_of(const vz_ldl *f, int column)
{
    return f->pattern->l_start[column + 1] - f->pattern->l_start[column];
}

static panel first_panel(vz_arena *arena, const vz_ldl *f)
{
    size_t most = 1;
    for (int j = 0; j < f->pattern->size; j++)
        most = MAX(most, (size_t)length_of(f, j) + 1);
    return (panel){.factor = f,
                   .rows = vz_alloc(arena, most * sizeof(int)),
                   .places = vz_alloc(arena, most * sizeof(int)),
                   .values = vz_alloc(arena, most * WIDEST * sizeof(double)),
                   .column = vz_alloc(arena, most * sizeof(double)),
                   .sums = vz_alloc(arena, most * WIDEST * sizeof(double)),
                   .totals = vz_alloc(arena, most * WIDEST * sizeof(double))};
}

static double *column_of(const panel *p, double *block, int t)
{
    return block + (size_t)t * (size_t)p->height;
}

static bool next_panel(panel *p)
{
    const vz_ldl *f = p->factor;
    const int *start = f->pattern->l_start;
    p->first += p->width;
    if (p->first == f->pattern->size)
        return false;
    p->height = length_of(f, p->first) + 1;
    p->rows[0] = p->first;
    for (int a = 1; a < p->height; a++)
        p->rows[a] = f->row[start[p->first] + a - 1];
    for (p->width = 0; p->width < MIN(WIDEST, p->height); p->width++) {
        const int t = p->width;
        const int j = p->first + t;
        const size_t below = (size_t)(p->height - t - 1);
        if (p->rows[t] != j || (size_t)length_of(f, j) != below ||
            (below && memcmp(f->row + start[j], p->rows + t + 1, below * sizeof(int)) != 0))
            break;
        double *values = column_of(p, p->values, t);
        for (int a = 0; a < p->height; a++)
            values[a] = a <= t ? a == t : f->l[start[j] + a - t - 1];
    }
    return true;
}

static bool find_places(panel *p, int b)
{
    const int *row = p->factor->row;
    const int end = p->factor->pattern->l_start[p->rows[b] + 1];
    int at = p->factor->pattern->l_start[p->rows[b]];
    const int *rows = p->rows;
    int *restrict places = p->places;
    const int height = p->height;
    for (int a = b + 1; a < height; a++) {
        while (at < end && row[at] != rows[a])
            at++;
        if (at == end)
            return false;
        places[a] = at++;
    }
    return true;
}

static void subtract_column(panel *p, int b, vz_ldl *matrix)
{
    double *restrict sums = p->column;
    const int height = p->height;
    memset(sums + b, 0, (size_t)(height - b) * sizeof *sums);
    for (int t = 0; t < MIN(p->width, b + 1); t++) {
        const double *restrict values = column_of(p, p->values, t);
        const double weight = values[b] * p->factor->d[p->first + t];
#pragma omp simd
        for (int a = b; a < height; a++)
            sums[a] += values[a] * weight;
    }
    matrix->d[p->rows[b]] -= sums[b];
    for (int a = b + 1; a < height; a++)
        matrix->l[p->places[a]] -= sums[a];
}

bool vz_subtract_product(vz_ldl *matrix, const vz_ldl *factor, int *roundings)
{
    vz_arena *arena = vz_arena_new();
    panel p = first_panel(arena, factor);
    bool closed = true;
    while (closed && next_panel(&p))
        for (int b = 0; b < p.height && (closed = find_places(&p, b)); b++) {
            subtract_column(&p, b, matrix);
            /* Earlier terms get one more; the new ones have their products and their own sum. */
            roundings[p.rows[b]] = MAX(roundings[p.rows[b]], p.width + 2) + 1;
        }
    vz_arena_free(arena);
    return closed;
}

/* Adds what column b of Z gives to Z L, from its diagonal down and in its mirror image. */
static void multiply_column(panel *p, int b, const vz_ldl *inverse)
{
    double *restrict z = p->column;
    const int height = p->height;
    for (int a = b + 1; a < height; a++)
        z[a] = inverse->l[p->places[a]];
    for (int t = 0; t < MIN(p->width, b + 1); t++) {
        const double *restrict values = column_of(p, p->values, t);
        double *restrict sums = column_of(p, p->sums, t);
        const double weight = values[b];
        double own = inverse->d[p->rows[b]] * weight;
        for (int from = b + 1; from < height; from += RUN) {
            const int to = MIN(from + RUN, height);
            double run = 0;
#pragma omp simd reduction(+ : run)
            for (int a = from; a < to; a++) {
                sums[a] += z[a] * weight;
                run += z[a] * values[a];
            }
            own += run;
        }
        column_of(p, p->totals, t)[b] += own;
    }
}

/* Moves the sums to the totals. Rows above `from` have none. */
static void end_run(panel *p, int from)
{
    for (int t = 0; t < p->width; t++) {
        double *restrict sums = column_of(p, p->sums, t);
        double *restrict totals = column_of(p, p->totals, t);
        const int height = p->height;
#pragma omp simd
        for (int a = from; a < height; a++) {
            totals[a] += sums[a];
            sums[a] = 0;
        }
    }
}

int vz_misfit_roundings(int entries)
{
    return MIN(entries, RUN + entries / RUN + 4) + 3;
}

static double misfit_of(const panel *p, int t, const double *z)
{
    double *sums = column_of(p, p->totals, t);
    sums[t] -= 1 / p->factor->d[p->first + t];
    double most = 0;
    for (int a = t; a < p->height; a++) {
        const double size = fabs(sums[a]) / z[p->rows[a]];
        most = isnan(size) ? HUGE_VAL : MAX(most, size);
    }
    return most;
}

bool vz_inverse_misfits(const vz_ldl *factor, const vz_ldl *inverse, const double *z,
                        double *misfits)
{
    vz_arena *arena = vz_arena_new();
    panel p = first_panel(arena, factor);
    bool closed = true;
    while (closed && next_panel(&p)) {
        memset(p.totals, 0, (size_t)p.width * (size_t)p.height * sizeof *p.totals);
        for (int b = 0; b < p.height && (closed = find_places(&p, b)); b++) {
            multiply_column(&p, b, inverse);
            if (b % RUN == RUN - 1 || b == p.height - 1)
                end_run(&p, b - b % RUN);
        }
        for (int t = 0; t < p.width; t++)
            misfits[p.first + t] = misfit_of(&p, t, z);
    }
    vz_arena_free(arena);
    return closed;
}
