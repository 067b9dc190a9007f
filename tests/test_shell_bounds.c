/* The check that encloses the fit of a shell. */
#include "network/check/factors.h"
#include "reference/fitting.h"
#include "reference/float_bounds.h"
#include "support/support.h"

enum {
    COUNT = 24,
    FIGURES = 2 * VZ_SHAPE_VALUES + 2 + COUNT * (5 + VZ_MOST_UNKNOWNS)
};

static void free_calc(void *calc)
{
    vz_calc_free(calc);
}

/* Rough points and sights on a leaning, oval tower. */
static const vz_fit_observation *tower(void)
{
    vz_calc *calc = vz_own(arena, vz_calc_new(), free_calc);
    vz_fit_observation *all = vz_alloc(arena, COUNT * sizeof *all);
    for (int i = 0; i < COUNT; i++) {
        const double h = 10.0 * (i % 5) - 20;
        const double radius = hypot(6, (h - 30) / 8) + 0.02 * gaussian();
        const double y = 0.3 + 0.01 * h + 1.01 * radius * sin(i);
        const double x = radius * cos(i);
        const double away = i % 2 ? 50 : 0;
        all[i] = (vz_fit_observation){{vz_double(calc, y - away * cos(i)),
                                       vz_double(calc, x + away * sin(i)),
                                       vz_double(calc, h - away / 4)},
                                      .sigma = vz_ratio(calc, 1, 100),
                                      .sigma_v = vz_ratio(calc, 1, 50)};
        if (away > 0)
            all[i].sight =
                (vz_xyh){vz_double(calc, cos(i)), vz_double(calc, -sin(i)), vz_ratio(calc, 1, 4)};
    }
    return all;
}

static vz_fit fit_of(const vz_fit_observation *given, int model, vz_fit_check check,
                     vz_real *figures)
{
    vz_calc *calc = vz_calc_of(given->at.y);
    vz_real design[VZ_COEFFICIENTS];
    for (int i = 0; i < VZ_COEFFICIENTS; i++)
        design[i] = vz_ratio(calc, i == VZ_A44 ? -700 : 1 + 9 * (i < VZ_A33),
                             i < VZ_A33 || i == VZ_A44 ? 10 : 200);
    vz_fit fit;
    vz_fit_residual residuals[COUNT];
    vz_fit_influence influences[COUNT];
    ck_assert(vz_fit_again(given, COUNT, (vz_fit_model)model, design, check, &fit, residuals,
                           influences));
    for (int i = 0; i < VZ_SHAPE_VALUES; i++) {
        *figures++ = fit.values[i];
        *figures++ = fit.sigmas[i];
    }
    *figures++ = fit.squares;
    *figures++ = fit.condition;
    for (int i = 0; i < COUNT; i++) {
        *figures++ = residuals[i].length;
        *figures++ = residuals[i].residual;
        *figures++ = residuals[i].deviation;
        *figures++ = residuals[i].from_design;
        *figures++ = influences[i].gradient.h;
        for (int k = 0; k < VZ_MOST_UNKNOWNS; k++)
            *figures++ = influences[i].on[k];
    }
    return fit;
}

static double refuse(const vz_span *matrix, int size, double length, double ball)
{
    return vz_dense_radius(matrix, size, length + ball, ball);
}

/* The iteration has its derivatives from differences, and its deviations from a search. */
START_TEST(the_bounds_meet_the_recomputed_figures)
{
    const vz_fit_observation *given = tower();
    vz_real enclosed[FIGURES];
    vz_real recomputed[FIGURES];
    const vz_fit fit = fit_of(given, _i, vz_dense_radius, enclosed);
    ck_assert(fit.enclosed && !fit.estimated);
    ck_assert(!fit_of(given, _i, refuse, recomputed).enclosed);
    for (int i = 0; i < FIGURES; i++) {
        ck_assert(!enclosed[i] == !recomputed[i]);
        if (!enclosed[i])
            continue;
        ck_assert(!vz_is_recomputed(enclosed[i]) && vz_is_recomputed(recomputed[i]));
        ck_assert_msg(vz_compare(enclosed[i], recomputed[i]) == 0, "figure %d differs", i);
    }
}
END_TEST

/* A candidate far from the fit, whose inverse normal matrix is said to be this times the identity. */
static vz_fitting planted(int model, double variance)
{
    vz_fitting f;
    vz_begin_fitting(&f, vz_floats_new(400), (vz_fit_model)model, tower(), COUNT);
    for (int k = 0; k < f.unknowns; k++) {
        vz_float first = f.parameters[k];
        const bool radius = model == VZ_FIT_GENERAL ? k == f.unknowns - 1 : vz_fvalue(first) == 1;
        f.parameters[k] = vz_fplus(vz_ftimes(first, radius ? 60 : 1), uniform(-0.02, 0.02));
        f.inverse[k][k] = vz_float_of(f.pool, variance);
    }
    return f;
}

START_TEST(a_wrong_candidate_is_refused)
{
    vz_fitting f = planted(_i, 0x1p-60);
    vz_fitting bounded;
    ck_assert(!vz_enclose_fitting(&bounded, &f, (vz_shape_case){0}, vz_dense_radius));
    vz_end_fitting(&f);
}
END_TEST

static vz_span seen[VZ_MOST_UNKNOWNS * (VZ_MOST_UNKNOWNS + 1) / 2];

static double remember(const vz_span *matrix, int size, double length, double ball)
{
    memcpy(seen, matrix, sizeof *seen * (size_t)(size * (size + 1) / 2));
    return refuse(matrix, size, length, ball);
}

static void nudged(const vz_fitting *f, const vz_float *from, int k, double by, vz_float *to)
{
    for (int j = 0; j < VZ_MOST_UNKNOWNS; j++)
        to[j] = vz_fadd(from[j], vz_float_of(f->pool, j == k ? by : 0));
}

/* The right side of the normal equations, with one unknown moved. */
static void right_side(vz_fitting *f, int moved, double by, vz_float *right)
{
    vz_float t[VZ_MOST_UNKNOWNS];
    vz_float matrix[VZ_MOST_UNKNOWNS][VZ_MOST_UNKNOWNS];
    nudged(f, f->parameters, moved, by, t);
    vz_model_coefficients(f->model, t, f->q);
    for (int k = 0; k < f->unknowns; k++) {
        vz_float further[VZ_MOST_UNKNOWNS];
        nudged(f, t, k, 0x1p-200, further);
        vz_model_coefficients(f->model, further, f->jacobian[k]);
        for (int i = 0; i < VZ_COEFFICIENTS; i++)
            f->jacobian[k][i] = vz_ftimes(vz_fsub(f->jacobian[k][i], f->q[i]), 0x1p200);
    }
    vz_fit_normals(f, matrix, right);
}

/* With large residuals, the terms that the normal matrix lacks count. */
START_TEST(the_check_is_given_the_whole_derivative)
{
    vz_fitting f = planted(_i, 0x1p-120);
    vz_fitting bounded;
    ck_assert(!vz_enclose_fitting(&bounded, &f, (vz_shape_case){0}, remember));
    vz_float right[VZ_MOST_UNKNOWNS];
    vz_float moved[VZ_MOST_UNKNOWNS][VZ_MOST_UNKNOWNS];
    right_side(&f, 0, 0, right);
    const vz_span *entry = seen;
    for (int l = 0; l < f.unknowns; l++) {
        right_side(&f, l, 0x1p-100, moved[l]);
        for (int k = 0; k <= l; k++, entry++) {
            vz_float both = vz_fadd(vz_fsub(moved[l][k], right[k]), vz_fsub(moved[k][l], right[l]));
            assert_near(entry->mid / (vz_fvalue(both) * 0x1p-21), 1, 1e-12, "a derivative");
        }
    }
    vz_end_fitting(&f);
}
END_TEST

START_TEST(a_deviation_is_bounded_whatever_its_foot)
{
    vz_floats *pool = vz_bounded_floats_new(190);
    vz_float sphere[VZ_COEFFICIENTS];
    for (int i = 0; i < VZ_COEFFICIENTS; i++)
        sphere[i] = vz_float_of(pool, i == VZ_A44 ? -100 : i <= VZ_A33);
    for (int trial = 0; trial < 400; trial++) {
        const double size = trial % 2 ? 2 : 1;
        const vz_float p[] = {vz_float_of(pool, 2 * size), vz_float_of(pool, 3 * size),
                              vz_float_of(pool, 6 * size)};
        const double off = trial < 2 ? 0 : pow(10, uniform(-6, 0.5));
        const double truth = 7 * size - 10;
        const vz_span d = vz_fspan(vz_bound_deviation(
            sphere, p, (vz_foot){truth / 10 + off * gaussian(), {2 + off * gaussian(), 3, 6}}));
        ck_assert(!(fabs(d.mid - truth) > d.rad));
        ck_assert(off > 1e-3 || d.rad < 1e-14 + 1e3 * off * off);
    }
    vz_floats_free(pool);
}
END_TEST

/* Error-free points on a round body, where the general model's semi-axes have no derivative. */
START_TEST(a_figure_without_close_bounds_is_labelled)
{
    const char *job = "sigma dist=2mm\n";
    for (int i = 0; i < 24; i++) {
        static const int ring[][2] = {{3, 4},  {-4, 3}, {-5, 0}, {0, -5},
                                      {4, -3}, {0, 5},  {5, 0},  {-3, -4}};
        const int size = 1 + (i / 8 != 1);
        job = FORMAT("%spoint %d %d %d %d\n", job, i, 100 + size * ring[i % 8][0],
                     100 + size * ring[i % 8][1], 100 + 20 * (i / 8));
    }
    const char *general = FORMAT("%sshell T points=* model=general", job);
    json_t *r = record_of(general);
    ck_assert_str_eq(string_at(r, "computations/0/results/h/evidence"), "enclosed");
    ck_assert_str_eq(string_at(r, "computations/0/results/sigma_a/evidence"), "recomputed");
    ASSERT_HAS(text_of(general), "some of its figures have no close bounds");
    ASSERT_HAS(text_of(FORMAT("%sshell T points=* model=tilted", job)),
               "These figures are enclosed");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_bounds_meet_the_recomputed_figures, 0, 4);
    tcase_add_loop_test(tests, a_wrong_candidate_is_refused, 0, 4);
    tcase_add_loop_test(tests, the_check_is_given_the_whole_derivative, 0, 4);
    tcase_add_test(tests, a_deviation_is_bounded_whatever_its_foot);
    tcase_add_test(tests, a_figure_without_close_bounds_is_labelled);
}
