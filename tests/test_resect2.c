#include "reference/resect2.h"
#include "support/support.h"

#define CURVATURE (0.87 / (2 * 6371000))

static int solutions_of(GHashTable *row)
{
    return has_status(row, "TWO") ? 2 : has_status(row, "ONE");
}

START_TEST(reference_cases_through_the_library)
{
    static const vz_status by_count[] = {VZ_NONE, VZ_OK, VZ_AMBIGUOUS};
    const GPtrArray *rows = read_cases("resection.csv");
    VZ_EACH(GHashTable *, row, rows) {
        const double radius = number(row, "earth_radius");
        const vz_resect2_result r = vz_resect2(
            (vz_resect2_problem){{number(row, "e_a"), number(row, "n_a")},
                                 {number(row, "e_b"), number(row, "n_b")},
                                 number(row, "h_a") + number(row, "target_a"),
                                 number(row, "h_b") + number(row, "target_b"),
                                 number(row, "phi"),
                                 number(row, "v_a"),
                                 number(row, "v_b"),
                                 radius > 0 ? (1 - number(row, "refraction")) / (2 * radius) : 0});
        ck_assert_msg(r.status == (has_status(row, "DEGENERATE") ? VZ_DEGENERATE
                                                                 : by_count[solutions_of(row)]),
                      "%s", field(row, "case"));
        for (int i = 1; i <= solutions_of(row); i++) {
            const vz_resect2_solution s = i == 1 ? r.first : r.second;
            assert_near(s.point.y, number(row, FORMAT("e%d", i)), 1e-6, "y");
            assert_near(s.point.x, number(row, FORMAT("n%d", i)), 1e-6, "x");
            assert_near(s.height - number(row, "instrument"), number(row, FORMAT("h%d", i)), 1e-6,
                        "h");
        }
    }
}

static const char *job_of(GHashTable *row, const char *option)
{
    return FORMAT(
        "%s\n%s %s",
        number(row, "earth_radius") > 0
            ? filled("earth radius={earth_radius} refraction={refraction}", row)
            : "",
        filled("angles deg\nsigma angle={sigma_phi}\" v={sigma_v}\"\npoint A {e_a} {n_a} {h_a}\n"
               "point B {e_b} {n_b} {h_b}\nstation T hi={instrument}\nsight A dir=0 v={v_a} "
               "ht={target_a}\n"
               "sight B dir={phi} v={v_b} ht={target_b}\nresect2 T A B",
               row),
        option);
}

START_TEST(reference_cases_through_the_command)
{
    static const char *const statuses[] = {"none", "ok", "ambiguous"};
    static const char *const names[][2] = {{"y", "e"},      {"x", "n"},      {"h", "h"},
                                           {"a", "dist_a"}, {"b", "dist_b"}, {"m_pos", "m_pos"},
                                           {"m_h", "m_h"}};
    const GPtrArray *rows = read_cases("resection.csv");
    VZ_EACH(GHashTable *, row, rows) {
        const int count = solutions_of(row);
        json_t *r = command_record(job_of(row, ""));
        assert_cross_validated(r);
        ck_assert_str_eq(string_at(r, "computations/0/status"),
                         has_status(row, "DEGENERATE") ? "degenerate" : statuses[count]);
        ck_assert_int_eq(find(r, "points/T") != NULL, count == 1);
        for (int i = 1; i <= count; i++) {
            json_t *chosen = record_of(job_of(row, FORMAT("solution=%d", i)));
            assert_encloses(chosen, "points/T/y", field(row, FORMAT("e%d", i)));
            ck_assert(passes(chosen, 0, "angle") && passes(chosen, 0, "elevation_a") &&
                      passes(chosen, 0, "elevation_b"));
            for (size_t k = 0; k < G_N_ELEMENTS(names); k++)
                assert_encloses(r,
                                FORMAT("computations/0/results/%s%s",
                                       count == 2 ? FORMAT("%d.", i) : "", names[k][0]),
                                field(row, FORMAT("%s%d", names[k][1], i)));
        }
    }
}

START_TEST(the_published_example)
{
    json_t *r = record_of(example("resect2"));
    ck_assert_str_eq(printed(r, "points/T/y"), "5414250.874");
    ck_assert_str_eq(printed(r, "points/T/x"), "5040394.657");
    ck_assert_str_eq(printed(r, "computations/0/results/m_pos"), "0.721");
    ASSERT_HAS(text_of(example("resect2")), "by 0.878 m in plan and -0.070 m in height");
}

START_TEST(the_true_station_is_always_among_the_solutions)
{
    const double curvature = _i ? CURVATURE : 0;
    int pairs = 0;
    int unsettled = 0;
    for (int i = 0; i < 200; i++) {
        const vz_point a = {uniform(-500, 500), uniform(-500, 500)};
        const vz_point b = {uniform(-500, 500), uniform(-500, 500)};
        const vz_point t = {uniform(-2000, 2000), uniform(-2000, 2000)};
        const double heights[] = {uniform(-100, 300), uniform(-100, 300)};
        const double ra = apart(t, a);
        const double rb = apart(t, b);
        json_t *r = record_of(
            FORMAT("angles deg\nearth %s\npoint A %.17g %.17g %.17g\npoint B %.17g %.17g "
                   "%.17g\nstation T\n"
                   "sight A dir=%.17g v=%.17g\nsight B dir=%.17g v=%.17g\nresect2 T A B",
                   _i ? "refraction=0.13" : "flat", a.y, a.x, heights[0], b.y, b.x, heights[1],
                   bearing_between(t, a), atan(heights[0] / ra - curvature * ra) * 180 / G_PI,
                   bearing_between(t, b), atan(heights[1] / rb - curvature * rb) * 180 / G_PI));
        json_t *results = find(r, "computations/0/results");
        double nearest = HUGE_VAL;
        static const char *const prefixes[] = {"", "1.", "2."};
        for (size_t k = 0; k < G_N_ELEMENTS(prefixes); k++)
            if (find(results, FORMAT("%sy", prefixes[k])))
                nearest = fmin(nearest,
                               apart(t, (vz_point){value_at(results, FORMAT("%sy", prefixes[k])),
                                                   value_at(results, FORMAT("%sx", prefixes[k]))}));
        assert_near(nearest, 0, 1e-5, "station");
        /* Next to the critical layout the solver may be unsettled, and the sheet says so. */
        if (_i && check_named(r, 0, "cross_validation_status"))
            ck_assert_int_le(++unsettled, 2);
        else
            assert_cross_validated(r);
        pairs += find(results, "2.y") != NULL;
    }
    ck_assert(pairs > 50 && pairs < 150);
}

enum {
    ORDINARY,
    EQUAL_HEIGHTS,
    EQUAL_ELEVATIONS,
    BEHIND,
    BETWEEN,
    INCONSISTENT,
    NEAR_CRITICAL,
    NEARLY_LEVEL,
    LAYOUTS
};

/* The station is at the origin, but for INCONSISTENT. */
static vz_resect2_problem curved_problem(int layout)
{
    const double a = exp(uniform(log(50), log(5000)));
    const double b = a * uniform(0.2, 3);
    double angle = uniform(0, 360);
    if (layout == BEHIND || layout == BETWEEN)
        angle = layout == BEHIND ? 0 : 180;
    const double c = cos(angle * G_PI / 180);
    const double steepest = layout == NEARLY_LEVEL ? 1e-3 : 0.2;
    const double u = uniform(-steepest, steepest);
    double w = layout == EQUAL_ELEVATIONS ? u : uniform(-steepest, steepest);
    if (layout == EQUAL_HEIGHTS)
        w = a * (u + CURVATURE * a) / b - CURVATURE * b;
    if (layout == NEAR_CRITICAL)
        w = u * (a * c - b) / (a - b * c) + uniform(-1e-3, 1e-3);
    const double height_a = a * (u + CURVATURE * a);
    return (vz_resect2_problem){{0, a},
                                {b * sin(angle * G_PI / 180), b * c},
                                height_a + (layout == INCONSISTENT ? uniform(-0.3, 0.3) * a : 0),
                                layout == EQUAL_HEIGHTS ? height_a : b * (w + CURVATURE * b),
                                angle,
                                atan(u) * 180 / G_PI,
                                atan(w) * 180 / G_PI,
                                CURVATURE};
}

static void assert_has_every_solution(vz_resect2_problem p, vz_resect2_result r)
{
    static const vz_status by_count[] = {VZ_NONE, VZ_OK, VZ_AMBIGUOUS};
    vz_calc *calc = vz_calc_new();
    const vz_resect2_data data = {{vz_double(calc, p.a.y), vz_double(calc, p.a.x)},
                                  {vz_double(calc, p.b.y), vz_double(calc, p.b.x)},
                                  vz_double(calc, p.height_a),
                                  vz_double(calc, p.height_b),
                                  vz_double(calc, p.angle),
                                  vz_double(calc, p.elevation_a),
                                  vz_double(calc, p.elevation_b),
                                  vz_double(calc, p.curvature)};
    const vz_resect2_figure exact = vz_resect2_figure_of(&data);
    ck_assert_msg(exact.count <= 2 && r.status == by_count[exact.count],
                  "%d solutions of %a %a %a %a %a %a %a %a", exact.count, p.a.x, p.b.y, p.b.x,
                  p.height_a, p.height_b, p.angle, p.elevation_a, p.elevation_b);
    for (int i = 0; i < exact.count; i++) {
        const vz_resect2_solution s = i == 0 ? r.first : r.second;
        const vz_xy at = exact.roots[i].from_a;
        assert_near(apart(s.point, (vz_point){vz_approximate(at.y), vz_approximate(at.x)}), 0,
                    VZ_RESECT2_NEAR * (s.to_a + s.to_b) / 2, "station");
    }
    vz_calc_free(calc);
}

START_TEST(on_a_curved_earth_a_settled_answer_has_every_solution)
{
    int unsettled = 0;
    for (int i = 0; i < 200; i++) {
        const vz_resect2_problem p = curved_problem(_i);
        const vz_resect2_result r = vz_resect2(p);
        if (r.status == VZ_UNSETTLED)
            unsettled++;
        else
            assert_has_every_solution(p, r);
    }
    ck_assert_int_le(unsettled, _i < NEAR_CRITICAL ? 10 : 150);
}

/* The iteration finds neither solution of the first, one of the two of the second, and is not even
 * started for level sights. */
static const struct {
    double base, rise, angle, elevation_a, elevation_b;
    const char *status;
} elusive[] = {{2430, 332.72, 159.76, 7.769, -7.496, "ambiguous"},
               {1653, 152.71, 196.85, 5.164, -5.263, "ambiguous"},
               {1000, 0.03, 60, 0, 0, "degenerate"}};

START_TEST(a_solution_that_the_iteration_misses_leaves_the_solver_unsettled)
{
    const vz_resect2_problem p = {.b = {0, elusive[_i].base},
                                  .height_a = elusive[_i].rise,
                                  .angle = elusive[_i].angle,
                                  .elevation_a = elusive[_i].elevation_a,
                                  .elevation_b = elusive[_i].elevation_b,
                                  .curvature = CURVATURE};
    ck_assert_int_eq(vz_resect2(p).status, VZ_UNSETTLED);
    const char *job = FORMAT("angles deg\nearth refraction=0.13\npoint A 0 0 %g\npoint B 0 %g 0\n"
                             "station T\nsight A dir=0 v=%g\nsight B dir=%g v=%g\nresect2 T A B",
                             p.height_a, p.b.x, p.elevation_a, p.angle, p.elevation_b);
    json_t *r = record_of(job);
    ck_assert_str_eq(string_at(r, "computations/0/status"), elusive[_i].status);
    ck_assert_str_ne(string_at(r, "verdict"), "passed");
    ASSERT_LACKS(text_of(job), "No station fits");
}

START_TEST(level_sights_fit_no_station_if_the_curvature_cannot_make_up_the_rise)
{
    const vz_resect2_problem p = {
        .b = {0, 1000}, .height_a = 0.08, .angle = 60, .curvature = CURVATURE};
    ck_assert_int_eq(vz_resect2(p).status, VZ_NONE);
}

#define GIVEN "angles deg\npoint A 5413000 5040000 300\npoint B 5414000 5041000 150\nstation T\n"

START_TEST(the_critical_layout_is_weak_without_any_sigma)
{
    json_t *r =
        record_of(GIVEN "sight A dir=0 v=5.2\nsight B dir=90 v=-3.11821\nresect2 T A B solution=1");
    ck_assert(!passes(r, 0, "dilution"));
}

START_TEST(a_second_solution_that_does_not_exist_is_none)
{
    json_t *r = record_of(GIVEN "sight A dir=0 v=8\nsight B dir=85 v=3\nresect2 T A B solution=2");
    ck_assert_str_eq(string_at(r, "computations/0/status"), "none");
    ck_assert_ptr_null(find(r, "points/T"));
}

START_TEST(a_station_on_the_line_of_the_targets_is_degenerate)
{
    json_t *r = record_of("point A 0 0 0\npoint B 0 100 100\nstation T\nsight A dir=0 v=50\nsight "
                          "B dir=0 v=50\nresect2 T A B");
    ck_assert_str_eq(string_at(r, "computations/0/status"), "degenerate");
}

START_TEST(what_is_missing_is_named)
{
    ASSERT_HAS(errors_of(GIVEN "sight A dir=0 v=8\nresect2 T A B"), "station T has no sight to B");
    ASSERT_HAS(errors_of(GIVEN "sight A dir=0 v=8\nsight B dir=5\nresect2 T A B"),
               "station T has no vertical angle to B");
    ASSERT_HAS(errors_of(GIVEN "point C 1 2\nsight A dir=0 v=8\nsight C dir=5 v=1\nresect2 T A C"),
               "C has no height");
    ASSERT_HAS(errors_of(GIVEN "sight A dir=0 v=8\nstation T\nsight B dir=5 v=1\nresect2 T A B"),
               "not in one set");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, reference_cases_through_the_library);
    tcase_add_test(tests, reference_cases_through_the_command);
    tcase_add_test(tests, the_published_example);
    tcase_add_loop_test(tests, the_true_station_is_always_among_the_solutions, 0, 2);
    tcase_add_loop_test(tests, on_a_curved_earth_a_settled_answer_has_every_solution, 0, LAYOUTS);
    ADD_LOOP(tests, a_solution_that_the_iteration_misses_leaves_the_solver_unsettled, elusive);
    tcase_add_test(tests, level_sights_fit_no_station_if_the_curvature_cannot_make_up_the_rise);
    tcase_add_test(tests, the_critical_layout_is_weak_without_any_sigma);
    tcase_add_test(tests, a_second_solution_that_does_not_exist_is_none);
    tcase_add_test(tests, a_station_on_the_line_of_the_targets_is_degenerate);
    tcase_add_test(tests, what_is_missing_is_named);
}
