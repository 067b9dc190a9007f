#include "support/support.h"

static const char *const towers[] = {"vertical", "tilted", "elliptic"};

/* With so many seconds of noise added; the angles are kept as typed if there is none. */
static const char *sights_of(const GPtrArray *rows, double noise)
{
    g_autoptr(GString) job = g_string_new("angles deg\nsigma dir=3\" v=3\"\n");
    const char *station = "";
    VZ_EACH(GHashTable *, row, rows) {
        if (strcmp(station, field(row, "station")) != 0)
            g_string_append(
                job, filled("point {station} {e} {n} {h}\nstation {station} orientation=0\n", row));
        station = field(row, "station");
        g_string_append_printf(job, "sight %s %s edge=%s\n", field(row, "level"),
                               noise > 0
                                   ? FORMAT("dir=%.9f v=%.9f",
                                            number(row, "direction") + noise * gaussian() / 3600,
                                            number(row, "v") + noise * gaussian() / 3600)
                                   : filled("dir={direction} v={v}", row),
                               *field(row, "side") == 'L' ? "left" : "right");
    }
    return FORMAT("%s", job->str);
}

static const char *tower(int index, const char *kind)
{
    return sights_of(read_cases(FORMAT("tower_%s_%s.csv", towers[index], kind)), 0);
}

static json_t *results_of(const char *job, const char *statement)
{
    json_t *r = record_of(FORMAT("%s%s", job, statement));
    ck_assert_str_eq(string_at(r, "computations/0/status"), "ok");
    assert_cross_validated(r);
    return find(r, "computations/0/results");
}

static void assert_truth(json_t *results, int index)
{
    static const char *const names[][2] = {{"y", "e"}, {"x", "n"}, {"h", "h"},
                                           {"a", "a"}, {"b", "b"}, {"c", "c"}};
    GHashTable *truth = read_cases("tower_truth.csv")->pdata[index];
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        assert_near(value_at(results, names[i][0]), number(truth, names[i][1]), 1e-6, names[i][0]);
    if (index > 0) {
        assert_near(value_at(results, "tilt"), number(truth, "tilt"), 1e-7, "tilt");
        assert_near(value_at(results, "tilt_bearing"), number(truth, "tilt_bearing"), 1e-6,
                    "its bearing");
    }
}

START_TEST(exact_towers_return_their_truth)
{
    static const char *const models[] = {"round", "tilted", "general"};
    for (int model = _i; model < 3; model++)
        assert_truth(
            results_of(tower(_i, "exact"), FORMAT("shell T 1 2 3 4 5 6 model=%s", models[model])),
            _i);
    json_t *results = results_of(tower(_i, "exact"),
                                 FORMAT("shell T 1 2 %s model=%s", _i == 2 ? "3" : "", models[_i]));
    GHashTable *first = read_cases(FORMAT("tower_%s_exact.csv", towers[_i]))->pdata[0];
    assert_truth(results, _i);
    assert_near(value_at(results, "1-1-L.l"), number(first, "l"), 1e-9, "length");
    assert_near(value_at(results, "1-1-L.y"), number(first, "e_touch"), 1e-8, "touching point");
    ck_assert_str_eq(string_at(results, "c/evidence"), "enclosed");
}

START_TEST(noisy_towers_give_the_reference_table)
{
    static const double table[3][7] = {
        {0.250634, 0.749645, 90.002216, 25.000276, 24.999797, 60.002544, 2.928},
        {0.250366, 0.749396, 89.999404, 25.000274, 24.999584, 59.997896, 2.614},
        {0.249709, 0.750116, 89.994936, 25.400387, 24.700092, 59.996325, 2.769}};
    static const char *const names[] = {"y", "x", "h", "a", "b", "c"};
    static const double origin[6] = {7425300, 5548100, 210};
    json_t *r = command_record(FORMAT("%sshell T 1 2 3 4 5 6 model=general", tower(_i, "noisy")));
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        assert_near(value_at(r, FORMAT("computations/0/results/%s", names[i])) - origin[i],
                    table[_i][i], 1e-6, names[i]);
    assert_near(3 * value_at(r, "computations/0/results/s0"), table[_i][6], 1e-3, "s0");
    ck_assert_str_eq(string_at(r, "computations/0/type"), "hyperboloid_one_sheet");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
}

static vz_shell_observation *observed(const GPtrArray *rows, double noise)
{
    vz_shell_observation *all = vz_alloc(arena, rows->len * sizeof *all);
    VZ_EACH(GHashTable *, row, rows)
        all[row_at] = (vz_shell_observation){
            {number(row, "e") - 7425300, number(row, "n") - 5548100, number(row, "h") - 270},
            vz_sight_vector(number(row, "direction") + noise * gaussian(),
                            number(row, "v") + noise * gaussian())
                .vector,
            *field(row, "side") == 'L' ? -1 : 1,
            noise,
            noise,
            0};
    return all;
}

START_TEST(the_scatter_of_200_surveys_matches_the_standard_deviations)
{
    static const char *const names[] = {"y", "x", "h", "a", "b", "c", "tilt_y", "tilt_x"};
    const GPtrArray *rows = read_cases("tower_elliptic_exact.csv");
    json_t *truth = results_of(tower(2, "exact"), "shell T 1 2 3 4 5 6 model=general");
    double sums[G_N_ELEMENTS(names)] = {0};
    for (int survey = 0; survey < 200; survey++) {
        const vz_shell_result fit = vz_shell_fit(observed(rows, 3.0 / 3600), rows->len, VZ_GENERAL);
        ck_assert_int_eq(fit.status, VZ_OK);
        const vz_quadric q = fit.quadric;
        const vz_vector c = vz_quadric_centre(q).vector;
        const vz_shell_axes axes = vz_shell_axes_of(q);
        const double k = -(q.a44 + q.a14 * c.y + q.a24 * c.x + q.a34 * c.h);
        const double values[] = {c.y + 7425300,
                                 c.x + 5548100,
                                 c.h + 270,
                                 sqrt(k / axes.least),
                                 sqrt(k / axes.most),
                                 sqrt(-k / axes.along),
                                 atan(axes.lean.y) * 180 / G_PI,
                                 atan(axes.lean.x) * 180 / G_PI};
        for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
            sums[i] += pow(values[i] - value_at(truth, names[i]), 2);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        assert_near(sqrt(sums[i] / 200) / value_at(truth, FORMAT("sigma_%s", names[i])), 1, 0.15,
                    names[i]);
}

static const char *touching_points(int index)
{
    const GPtrArray *rows = read_cases(FORMAT("tower_%s_exact.csv", towers[index]));
    const char *job = "sigma dist=2mm\n";
    VZ_EACH(GHashTable *, row, rows)
        job = FORMAT("%s%s", job,
                     filled("point p{station}.{level}{side} {e_touch} {n_touch} {h_touch}\n", row));
    return job;
}

START_TEST(points_serve_alone_or_with_sights)
{
    assert_truth(
        results_of(FORMAT("angles deg\n%s", touching_points(2)), "shell T points=p* model=general"),
        2);
    assert_truth(results_of(FORMAT("%s%s", tower(1, "exact"), touching_points(1)),
                            "shell T 1 points=p3.?L,p5.* model=tilted"),
                 1);
}

static const char *cone_points(double taper)
{
    const char *job = "angles deg\n";
    for (int i = 0; i < 30; i++) {
        const double h = 10.0 * (i % 5);
        job = FORMAT("%spoint %d %.12f %.12f %g\n", job, i, 600 + (4 - taper * h) * sin(i),
                     300 + (4 - taper * h) * cos(i), 100 + h);
    }
    return job;
}

START_TEST(cones_and_cylinders)
{
    json_t *cone = results_of(cone_points(0.05), "shell T points=* model=cone");
    assert_near(value_at(cone, "tau"), atan(0.05) * 180 / G_PI, 1e-9, "tau");
    assert_near(value_at(cone, "apex"), 180, 1e-7, "apex");
    static const char *const models[] = {"cone", "round", "tilted"};
    for (size_t i = 0; i < G_N_ELEMENTS(models); i++) {
        json_t *cylinder =
            results_of(cone_points(0), FORMAT("shell T points=* model=%s", models[i]));
        assert_near(value_at(cylinder, "a"), 4, 1e-9, "radius");
        ck_assert_ptr_null(find(cylinder, "apex"));
    }
    ck_assert_str_eq(
        string_at(record_of(FORMAT("%sshell T points=* model=general", cone_points(0))),
                  "computations/0/type"),
        "no_centre");
}

START_TEST(the_classical_length_is_biased_and_the_sheet_says_so)
{
    json_t *results =
        results_of(tower(0, "exact"), "shell T 1 2 3 4 5 6 model=round tangent=classical");
    assert_near(value_at(results, "bias_a"), value_at(results, "a") - 25, 1e-7, "bias");
    assert_near(value_at(results, "bias_a"), 0.062, 0.02, "a");
    assert_near(value_at(results, "bias_h"), -0.197, 0.06, "h");
}

START_TEST(deviations_are_taken_along_the_normal_of_the_design)
{
    json_t *results = results_of(cone_points(0.75 / 10),
                                 "surface D quadric y=600 x=300 h=140 a11=1 a22=1 a33=-0.005625\n"
                                 "shell T points=* model=cone design=D");
    /* The design has the same taper, and a radius 1 m less. */
    assert_near(value_at(results, "7.off"), 1 / hypot(1, 0.075), 1e-9, "deviation");
}

START_TEST(a_fitted_surface_serves_later_statements)
{
    json_t *r = record_of(FORMAT("%sshell T 1 2 3 model=general\ntouch T 6", tower(2, "exact")));
    assert_near(value_at(r, "computations/1/results/5-R.off"), 0, 1e-5, "off");
}

START_TEST(an_outlier_is_named)
{
    const GPtrArray *rows = read_cases("tower_vertical_noisy.csv");
    GHashTable *last = rows->pdata[rows->len - 1];
    const char *job =
        FORMAT("%ssight bad dir=%.5f v=%s edge=right\nshell T 1 2 3 4 5 6 model=round",
               tower(0, "noisy"), number(last, "direction") + 0.01, field(last, "v"));
    ck_assert(!passes(record_of(job), 0, "outlier"));
    ASSERT_HAS(text_of(job), "Outliers, marked * (1): bad.");
}

START_TEST(the_real_chimney_is_no_cone)
{
    json_t *results = results_of(example("chimney"), "");
    for (int i = 1; i <= 3; i++) {
        ck_assert_double_gt(value_at(results, FORMAT("11%d.off", i)), 0.01);
        ck_assert_double_lt(value_at(results, FORMAT("21%d.off", i)), -0.05);
    }
    ck_assert(!passes(record_of(FORMAT("sigma dist=5mm\n%s", example("chimney"))), 0, "s0"));
}

static void assert_unsolved(const char *job, const char *status, const char *cause)
{
    json_t *r = record_of(job);
    ck_assert_str_eq(string_at(r, "computations/0/status"), status);
    ck_assert_ptr_null(find(r, "computations/0/results/a"));
    ASSERT_HAS(text_of(job), cause);
}

START_TEST(failures_give_a_cause_and_no_numbers)
{
    assert_unsolved(FORMAT("%sshell T 1 2 model=general", tower(2, "noisy")), "degenerate",
                    "Too few stations");
    assert_unsolved(FORMAT("%sshell T 1 model=round", tower(0, "noisy")), "degenerate",
                    "Too few stations");
    assert_unsolved(FORMAT("%sshell T points=0,5,10,15,20,25 model=round", cone_points(0)),
                    "degenerate", "Rank defect");
    assert_unsolved(FORMAT("%sshell T points=1,2 model=round", cone_points(0)), "degenerate",
                    "Too few observations");
    const GPtrArray *rows = read_cases("tower_elliptic_noisy.csv");
    assert_unsolved(FORMAT("%sshell T 1 2 3 4 5 6 model=general", sights_of(rows, 60000)), "none",
                    "does not converge");
    ck_assert_int_eq(vz_shell_fit(observed(rows, 0.001), 40, VZ_GENERAL).status, VZ_DEGENERATE);
    ASSERT_HAS(errors_of("shell T model=round"), "nothing to fit");
    ASSERT_HAS(errors_of("point A 1 2\nshell T points=B* model=round"), "no point matches");
}

START_TEST(null_is_invalid_where_an_element_is_needed)
{
    ck_assert_int_eq(vz_shell_origin(NULL, 1).status, VZ_INVALID);
    ck_assert_int_eq(vz_shell_origin(NULL, 0).status, VZ_DEGENERATE);
    ck_assert_int_eq(vz_shell_fit(NULL, 1, VZ_ROUND).status, VZ_INVALID);
    ck_assert_int_eq(vz_shell_fit(NULL, 0, VZ_ROUND).status, VZ_DEGENERATE);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, exact_towers_return_their_truth, towers);
    ADD_LOOP(tests, noisy_towers_give_the_reference_table, towers);
    tcase_add_test(tests, the_scatter_of_200_surveys_matches_the_standard_deviations);
    tcase_add_test(tests, points_serve_alone_or_with_sights);
    tcase_add_test(tests, cones_and_cylinders);
    tcase_add_test(tests, the_classical_length_is_biased_and_the_sheet_says_so);
    tcase_add_test(tests, deviations_are_taken_along_the_normal_of_the_design);
    tcase_add_test(tests, a_fitted_surface_serves_later_statements);
    tcase_add_test(tests, an_outlier_is_named);
    tcase_add_test(tests, the_real_chimney_is_no_cone);
    tcase_add_test(tests, failures_give_a_cause_and_no_numbers);
    tcase_add_test(tests, null_is_invalid_where_an_element_is_needed);
}
