#include "support/support.h"

static json_t *study(const char *arguments)
{
    const outcome o = shell(FORMAT("$VIZURA study %s --json", arguments));
    ck_assert_msg(o.code == 0 && !*o.err, "%s: %d %s", arguments, o.code, o.err);
    return parsed(o.out);
}

static json_t *study_of(const char *job, int samples)
{
    put_file("job.vz", job, -1);
    return study(FORMAT("job.vz --samples %d", samples));
}

static double figure(json_t *root, const char *path)
{
    ck_assert_msg(json_is_number(find(root, path)), "no number at %s", path);
    return json_number_value(find(root, path));
}

static json_t *row_of(json_t *record, const char *formula, const char *bin)
{
    for (size_t i = 0; i < json_array_size(find(record, "errors")); i++) {
        json_t *row = json_array_get(find(record, "errors"), i);
        if (strcmp(string_at(row, "formula"), formula) == 0 &&
            strcmp(string_at(row, "bin"), bin) == 0)
            return row;
    }
    ck_abort_msg("no row for %s in %s", formula, bin);
}

/* The worst errors, in the study's unit, up to a condition of a million. */
static const struct {
    const char *name;
    double solver, textbook;
} methods[] = {{"arc", 1e-6, 1e-5},     {"resect2", 1e-5, 1e-5}, {"centre", 1e-3, 1e-2},
               {"connect", 1e-6, 1e-6}, {"cone", 1e-4, 10},      {"touch", 1e-5, 1e-5},
               {"resect", 1e-5, 1e-2},  {"area", 1e-9, 1e-5}};

START_TEST(both_formulas_are_right_and_the_worst_case_runs)
{
    json_t *record = study(FORMAT("%s --samples 400", methods[_i].name));
    json_t *ours = row_of(record, "solver", "all");
    ck_assert(figure(ours, "samples") > 380 && figure(ours, "missed") == 0);
    ck_assert(0 < figure(ours, "median") && figure(ours, "median") < figure(ours, "p99") &&
              figure(ours, "p99") <= figure(ours, "worst"));
    ck_assert_double_lt(figure(ours, "worst"), methods[_i].solver);
    ck_assert_double_lt(figure(row_of(record, "textbook", "all"), "worst"), methods[_i].textbook);
    ck_assert_double_lt(figure(row_of(record, "solver", "1e0"), "median_ulps"), 4);
    ck_assert_double_gt(figure(row_of(record, "solver", "1e4"), "median_ulps"), 100);
    ck_assert_double_eq(figure(record, "worst/0/error"), figure(ours, "worst"));
    for (size_t i = 0; i < json_array_size(find(record, "worst")); i++) {
        json_t *again = record_of(string_at(record, FORMAT("worst/%zu/job", i)));
        ck_assert_msg(strcmp(string_at(again, "computations/0/status"), "ok") == 0 ||
                          strcmp(string_at(again, "computations/0/status"), "ambiguous") == 0,
                      "worst job %zu of %s is not solved", i, methods[_i].name);
    }
}

START_TEST(the_worst_job_shows_the_error_that_was_reported)
{
    json_t *record = study("centre --samples 300");
    json_t *again = record_of(string_at(record, "worst/0/job"));
    const char *name = find(again, "computations/0/results/P.theta") ? "P.theta" : "1.P.theta";
    const double exact =
        g_ascii_strtod(string_at(again, FORMAT("computations/0/results/%s/low", name)), NULL);
    assert_near(3600 * fabs(value_at(again, FORMAT("computations/0/results/%s", name)) - exact),
                figure(record, "worst/0/error"), 1e-9, "error");
}

/* `share`: how many of the samples at least lie in range. `slack`: by what factor at most the bound
 * exceeds the worst of them. A parcel of the study is far smaller than the range allows. */
static const struct {
    const char *method;
    size_t row;
    double share, slack;
} bounded[] = {{"polar", 0, 1, 3}, {"inverse", 0, 1, 3},     {"inverse", 1, 1, 3},
               {"arc", 0, 0.2, 3}, {"intersect", 0, 0.2, 8}, {"area", 0, 1, 1e5}};

START_TEST(measured_errors_keep_within_the_proved_bounds)
{
    const int samples = 3000;
    json_t *record = study(FORMAT("%s --samples %d", bounded[_i].method, samples));
    json_t *row = find(record, FORMAT("bounds/%zu", bounded[_i].row));
    ck_assert_double_ge(figure(row, "samples"), bounded[_i].share * samples);
    ck_assert(bounded[_i].share == 1 || figure(row, "samples") < samples / 2.0);
    ck_assert_double_eq(figure(row, "missed"), 0);
    ck_assert_double_le(figure(row, "worst"), figure(row, "bound"));
    ck_assert_double_gt(figure(row, "worst") * bounded[_i].slack, figure(row, "bound"));
    ASSERT_HAS(shell("$VIZURA proofs").out, FORMAT("%g", figure(row, "bound")));
}

static const char *const everyday[] = {"polar", "inverse", "intersect"};

START_TEST(the_everyday_methods_are_studied)
{
    const outcome o =
        shell(FORMAT("$VIZURA study %s --samples 400 -o s.json s.csv s.txt", everyday[_i]));
    ck_assert_msg(o.code == 0, "%s", o.err);
    ASSERT_HAS(get_file("s.txt", NULL), "Against the proved bound");
    ASSERT_HAS(get_file("s.csv", NULL), FORMAT("\nbounds,%s,", everyday[_i]));
    json_t *record = parsed(get_file("s.json", NULL));
    ck_assert_double_eq(figure(row_of(record, "solver", "all"), "samples"), 400);
    for (size_t i = 0; i < json_array_size(find(record, "worst")); i++) {
        ck_assert_double_lt(figure(record, FORMAT("worst/%zu/error", i)), 1e-4);
        json_t *again = record_of(string_at(record, FORMAT("worst/%zu/job", i)));
        ck_assert_str_eq(string_at(again, "computations/0/status"), "ok");
    }
}

/* The ranges follow from the errata in specs/. */
static const struct {
    const char *method, *formula, *bin;
    double least, most;
} approximations[] = {{"centre", "small angle", "0.01 to 0.0244", 0.25, 0.5},
                      {"centre", "small angle", "0.0244 to 0.0588", 3.5, 7.1},
                      {"touch", "classical", "150 to 200", 2.5, 4.5},
                      {"cone", "as printed", "1 to 2", 15, 250},
                      {"cone", "corrected", "all", 0, 1e-9},
                      {"resect2", "flat", "1000 to 2000", 0.5, 20}};

START_TEST(approximations_err_as_derived)
{
    json_t *record =
        study(FORMAT("%s --samples %d", approximations[_i].method, _i < 3 ? 3000 : 600));
    const double worst =
        figure(row_of(record, approximations[_i].formula, approximations[_i].bin), "worst");
    ck_assert_msg(worst > approximations[_i].least && worst < approximations[_i].most, "%g", worst);
}

static const char *const subjects[] = {"arc --samples 300", "job.vz --samples 30"};

START_TEST(threads_change_nothing_and_the_seed_does)
{
    put_file("job.vz", example("polar"), -1);
    const char *one = shell(FORMAT("$VIZURA study %s --json --threads 1", subjects[_i])).out;
    ASSERT_HAS(one, "\"seed\": 1");
    ck_assert(strcmp(one, shell(FORMAT("$VIZURA study %s --json --threads=5", subjects[_i])).out) ==
              0);
    const char *list = _i ? "points" : "errors";
    ck_assert(!json_equal(find(parsed(one), list),
                          find(study(FORMAT("%s --seed 2", subjects[_i])), list)));
}

#define BASE "sigma dist=5mm dir=10cc\npoint A 0 0\npoint B 100 0\n"

static const char *const well_behaved[] = {NULL, "intersect", "resect", "resect2"};

START_TEST(scatter_and_map_agree_with_the_sheet)
{
    const char *job = _i ? example(well_behaved[_i])
                         : BASE "distance A C 60\ndistance B C 50\narc C A B side=left\n";
    const double m_pos = value_at(record_of(job), "computations/0/results/m_pos");
    json_t *record = study_of(job, 300);
    assert_near(figure(record, "points/0/m_pos_linear"), m_pos, 1e-9, "linear");
    assert_near(figure(record, "points/0/m_pos_drawn"), m_pos, 0.13 * m_pos, "drawn");
    assert_near(figure(record, "points/0/inside_95"), 95, 4, "inside");
    ck_assert_str_eq(string_at(record, "points/0/linear"), "holds");
    /* The map's own formula, before it is scaled to the sheet. */
    assert_near(figure(record, "maps/0/scale"), 1, 1e-6, "scale");
    ck_assert_double_le(figure(record, "maps/0/best_m_pos"), 1.01 * m_pos);
}

static const char *const others[] = {"centre", "circle", "cone",  "connect",   "free",    "offsets",
                                     "polar",  "shell",  "touch", "transform", "traverse"};

START_TEST(every_kind_of_observation_is_drawn)
{
    json_t *record = study_of(FORMAT("sigma dist=10mm\n%s", example(others[_i])), 40);
    ck_assert_double_eq(figure(record, "linear_fails"), 0);
    ck_assert_str_eq(
        string_at(record, find(record, "points/0") ? "points/0/linear" : "results/0/linear"),
        "holds");
}

/* The circles overlap by one standard deviation of the sum, so 16 % of the draws miss. */
START_TEST(nearly_touching_circles_often_have_no_solution)
{
    json_t *record =
        study_of(BASE "distance A C 60\ndistance B C 40.00707\narc C A B side=right\n", 500);
    assert_near(figure(record, "computations/0/none"), 79, 25, "none");
    ck_assert_str_eq(string_at(record, "points/0/linear"), "fails: often unsolved");
    record = study_of(BASE "distance A C 60\ndistance B C 40\narc C A B side=right\n", 20);
    ck_assert(json_is_null(find(record, "points/0/m_pos_linear")));
    ck_assert_str_eq(string_at(record, "points/0/linear"), "fails: often unsolved");
    record = study_of(BASE "distance A C 60\ndistance B C 60\narc C A B\n", 20);
    ck_assert_double_eq(figure(record, "computations/0/two"), 20);
}

START_TEST(errors_that_are_not_carried_show_in_later_points)
{
    json_t *record =
        study_of(BASE "errors sheet\ndistance A C 60\ndistance B C 42\narc C A B side=right\n"
                      "distance A D 50\ndistance C D 50\narc D A C side=right\narea P A B C\n",
                 300);
    ck_assert_str_eq(string_at(record, "points/0/linear"), "holds");
    ck_assert_str_eq(string_at(record, "points/1/linear"), "fails: inherited errors");
    ck_assert_str_eq(string_at(record, "results/1/result"), "area");
    ck_assert_double_gt(figure(record, "results/1/sigma_drawn"), 0.3);
}

/* Along the sight this point errs by 0.1 mm, but the arc of its bearing bends away by 2 mm. */
START_TEST(a_curved_scatter_is_called_not_linear)
{
    json_t *record = study_of("sigma dist=0.1mm dir=0.1g\npoint A 0 0\nstation A "
                              "orientation=0\nsight P dir=399.9 dist=1000\npolar A\n",
                              200);
    ck_assert_str_eq(string_at(record, "points/0/linear"), "fails: not linear");
    assert_near(figure(record, "points/0/minor_drawn"), sqrt(3) / 2 * 1000 * pow(G_PI / 2000, 2),
                0.0007, "sag");
}

START_TEST(an_observation_used_twice_is_drawn_once)
{
    json_t *record = study_of(
        BASE "distance A C 60\ndistance B C 80\narc C A B side=right\narc C A B side=right\n", 300);
    assert_near(figure(record, "points/0/m_pos_drawn"), 0.005 * sqrt(2), 0.0009,
                "mean of one draw, twice");
}

START_TEST(every_format_is_written)
{
    put_file("job.vz", BASE "distance A =C_1 60\ndistance B =C_1 80\narc =C_1 A B side=right\n",
             -1);
    const outcome o = shell(FORMAT(
        "$VIZURA study %s -o s.pdf s.csv s.txt s.json && qpdf --check s.pdf >/dev/null && "
        "pdfdetach -savefile record.json s.pdf && cmp record.json s.json && pdftotext s.pdf -",
        subjects[_i]));
    ck_assert_msg(o.code == 0, "%s", o.err);
    ASSERT_HAS(o.out, _i ? "each shade doubles it" : "filled: solver");
    ASSERT_HAS(get_file("s.csv", NULL),
               _i ? "\npoints,,,'=C_1,"
                  : "list,subject,frame,bin,from,to,formula,samples,missed,unit,median,p99,worst,");
    ASSERT_HAS(get_file("s.txt", NULL), "ACCURACY STUDY");
    ASSERT_HAS(shell("$VIZURA verify s.json").err, "not a protocol");
}

static const struct {
    const char *arguments, *says;
} refusals[] = {
    {"", "no job file or method"},
    {"resec2", "did you mean 'resect2'?"},
    {"arc --samples 0", "from 1 to 10000000"},
    {"arc --samples", "from 1 to 10000000"},
    {"arc --seed=-1", "from 0 to 4294967295"},
    {"arc --sample 5", "did you mean '--samples'?"},
    {"arc --samples 5 -o a.dxf", "one of .txt .json .tex .pdf .csv"},
    {"missing.vz", "cannot read the file"},
    {"job.vz", "job.vz:1:1: error: no observation that the job uses has a standard deviation"}};

START_TEST(a_wrong_request_is_refused)
{
    put_file("job.vz", example("inverse"), -1);
    const outcome o = shell(FORMAT("$VIZURA study %s", refusals[_i].arguments));
    ck_assert_int_eq(o.code, 2);
    ASSERT_HAS(o.err, refusals[_i].says);
}

START_TEST(a_job_file_with_the_name_of_a_newer_method_is_still_a_job)
{
    const char *study = "$VIZURA study intersect --samples 20 --json";
    ASSERT_HAS(shell(study).out, "\"study\": \"method\"");
    ASSERT_HAS(shell(FORMAT("$VIZURA example intersect >intersect && %s", study)).out,
               "\"study\": \"job\"");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_job_file_with_the_name_of_a_newer_method_is_still_a_job);
    ADD_LOOP(tests, both_formulas_are_right_and_the_worst_case_runs, methods);
    tcase_add_test(tests, the_worst_job_shows_the_error_that_was_reported);
    ADD_LOOP(tests, measured_errors_keep_within_the_proved_bounds, bounded);
    ADD_LOOP(tests, the_everyday_methods_are_studied, everyday);
    ADD_LOOP(tests, approximations_err_as_derived, approximations);
    ADD_LOOP(tests, threads_change_nothing_and_the_seed_does, subjects);
    ADD_LOOP(tests, scatter_and_map_agree_with_the_sheet, well_behaved);
    ADD_LOOP(tests, every_kind_of_observation_is_drawn, others);
    tcase_add_test(tests, nearly_touching_circles_often_have_no_solution);
    tcase_add_test(tests, errors_that_are_not_carried_show_in_later_points);
    tcase_add_test(tests, a_curved_scatter_is_called_not_linear);
    tcase_add_test(tests, an_observation_used_twice_is_drawn_once);
    ADD_LOOP(tests, every_format_is_written, subjects);
    ADD_LOOP(tests, a_wrong_request_is_refused, refusals);
}
