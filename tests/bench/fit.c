/* One pass of the general fit and its solution, against LAPACK on rows that are ready made. */
#include "bench.h"
#include "solver/rows.h"
#include "solver/space.h"

#include <math.h>

enum {
    COUNT = 1000000,
    WORK = 1 << 12
};

void dgels_(const char *transposed, const int *m, const int *n, const int *sides, double *a,
            const int *lda, double *b, const int *ldb, double *work, const int *size, int *info,
            size_t length);

static const vz_quadric tower = {1, 1, -0.16, .a44 = -625};

typedef struct {
    vz_shell_observation *points;
    double *columns;
    double ours;
} fit;

static void our_pass(void *context)
{
    fit *f = context;
    /* With a44 = 1, since it comes last. */
    f->ours =
        vz_factor_solve(vz_pass(f->points, COUNT, VZ_SURFACE, tower).factor, VZ_LAST).row.v[0];
}

static void make_rows(void *context)
{
    const fit *f = context;
    for (size_t i = 0; i < COUNT; i++) {
        const vz_vector n = vz_normal_at(tower, f->points[i].at);
        const vz_row row = vz_monomials(
            f->points[i].at, 0.5 / (f->points[i].sigma * sqrt(n.y * n.y + n.x * n.x + n.h * n.h)));
        for (size_t k = 0; k < VZ_TERMS; k++)
            f->columns[k * COUNT + i] = row.v[k];
    }
}

static void their_pass(void *context)
{
    static double work[WORK];
    const fit *f = context;
    const int rows = COUNT;
    int info = 0;
    dgels_("N", &rows, &(int){VZ_LAST}, &(int){1}, f->columns, &rows,
           f->columns + (size_t)VZ_LAST * COUNT, &rows, work, &(int){WORK}, &info, 1);
    g_assert(info == 0 && fabs(f->columns[(size_t)VZ_LAST * COUNT] / f->ours + 1) < 1e-9);
}

void bench_fit(void)
{
    fit f = {g_new(vz_shell_observation, COUNT), g_new(double, (size_t)VZ_TERMS *COUNT), 0};
    vz_random random = {1};
    for (size_t i = 0; i < COUNT; i++) {
        const double h = vz_uniform(&random, -90, 30);
        const double turn = vz_uniform(&random, 0, 2 * G_PI);
        const double radius = sqrt(625 + 0.16 * h * h) + 0.01 * vz_gaussian(&random);
        f.points[i] =
            (vz_shell_observation){{radius * sin(turn), radius * cos(turn), h}, .sigma = 0.01};
    }
    double seconds[2];
    race((contender[]){{our_pass, &f, NULL}, {their_pass, &f, make_rows}}, 2, 7, seconds);
    report("a pass over 1,000,000 points: times dgels", seconds[0] / seconds[1], "x", "<=", 1);
    g_free(f.points);
    g_free(f.columns);
}
