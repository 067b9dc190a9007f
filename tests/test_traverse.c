#include "support/support.h"

/* Figures from a course text of the University of West Bohemia; see cases/README.md. */
#define BOTH_ENDS                                                                 \
    "system s-jtsk\ndecimals length=2 angle=5\npoint 4013 818122.04 1070673.68\n" \
    "point 4011 817740.62 1070693.61\npoint 4003 818318.08 1070650.87\n"          \
    "point 4012 817648.60 1070776.00\n"                                           \
    "station 4013\nsight 4003 dir=0\nsight 4006 dir=164.69200 dist=151.601\n"     \
    "station 4006\nsight 4013 dir=0\nsight 4010 dir=144.19660 dist=52.99\n"       \
    "station 4010\nsight 4006 dir=0\nsight 4001 dir=232.17960 dist=60.270\n"      \
    "station 4001\nsight 4010 dir=0\nsight 4009 dir=262.72300 dist=99.722\n"      \
    "station 4009\nsight 4001 dir=0\nsight 4011 dir=256.22080 dist=185.724\n"     \
    "station 4011\nsight 4009 dir=0\nsight 4012 dir=179.10600\n"

#define FROM_4007                                                         \
    "system s-jtsk\ndecimals length=2\npoint 4007 818095.44 1070517.76\n" \
    "station 4010\nsight 4007 dir=0 dist=130.392\nsight 4005 dir=236.8006 dist=151.040\n"

static void assert_point(json_t *record, const char *name, double y, double x)
{
    assert_near(point_in(record, name).y, y, 0.01, name);
    assert_near(point_in(record, name).x, x, 0.01, name);
}

START_TEST(worked_case_oriented_at_both_ends)
{
    json_t *r = record_of(BOTH_ENDS "traverse 4013 4006 4010 4001 4009 4011 spread=differences");
    json_t *results = find(r, "computations/0/results");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    assert_near(value_at(results, "f_angle"), -0.00367, 1e-5, "f_angle");
    assert_near(value_at(results, "4010.bearing"), 248.44053, 1e-5, "bearing");
    assert_near(value_at(results, "f_y"), 0.0076, 1e-3, "f_y");
    assert_near(value_at(results, "f_x"), -0.017, 1e-3, "f_x");
    assert_point(r, "4006", 817984.80, 1070609.27);
    assert_point(r, "4010", 817971.42, 1070558.00);
    assert_point(r, "4001", 817929.86, 1070514.35);
    assert_point(r, "4009", 817831.66, 1070531.74);
}

START_TEST(worked_cases_open_and_unoriented)
{
    json_t *r = record_of(
        _i ? FROM_4007 "point 4011 817740.62 1070693.61\nstation 4005\nsight 4010 dir=0\n"
                       "sight 4011 dir=151.6539 dist=137.122\ntraverse 4007 4010 4005 4011"
           : FROM_4007 "point 4004 818277.21 1070443.97\nstation 4007\nsight 4004 dir=0\n"
                       "sight 4010 dir=195.418\ntraverse 4007 4010 4005");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    assert_point(r, "4010", 817971.41, 1070557.99);
    assert_point(r, "4005", 817876.54, 1070675.52);
    if (_i)
        assert_near(value_at(r, "computations/0/results/f_linear"), 396.0056 - 396.0050, 1e-4,
                    "chord");
    else
        assert_near(value_at(r, "computations/0/results/4010.bearing"), 356.7684, 1e-4, "bearing");
}

enum {
    START_ORIENTED = 1,
    END_ORIENTED = 2,
    OPEN = 4,
    CLOSED = 8
};

static const int kinds[] = {0,
                            START_ORIENTED,
                            END_ORIENTED,
                            START_ORIENTED | END_ORIENTED,
                            START_ORIENTED | OPEN,
                            START_ORIENTED | CLOSED};

static void sight(GString *job, vz_point from, vz_point to, const char *name, double zero,
                  double noise)
{
    g_string_append_printf(job, "sight %s dir=%.11f\n", name,
                           bearing_between(from, to) - zero + noise * gaussian() / 3600);
}

/* Observations of the points, with noise of so many seconds and millimetres. */
static const char *survey(const vz_point *p, int legs, int kind, double noise)
{
    const vz_point far = {p[0].y + 3000, p[0].x - 1000};
    const int last = kind & CLOSED ? 0 : legs;
    g_autoptr(GString) job = g_string_new("angles deg\nsigma dir=3\" dist=3mm\n");
    g_string_append_printf(job, "point F %.9f %.9f\npoint 0 %.9f %.9f\n", far.y, far.x, p[0].y,
                           p[0].x);
    if (!(kind & (OPEN | CLOSED)))
        g_string_append_printf(job, "point %d %.9f %.9f\n", legs, p[legs].y, p[legs].x);
    for (int i = 0; i < legs + (last != 0); i++) {
        const double zero = uniform(0, 360);
        const int next = i + 1 == legs ? last : i + 1;
        const int before = i > 0 ? i - 1 : legs - 1;
        g_string_append_printf(job, "station %d\n", i);
        if (i > 0 || kind & CLOSED)
            sight(job, p[i], p[before], FORMAT("%d", before), zero, noise);
        if ((i == 0 && kind & START_ORIENTED) || (i == legs && kind & END_ORIENTED))
            sight(job, p[i], far, "F", zero, noise);
        if (i < legs) {
            sight(job, p[i], p[next], FORMAT("%d", next), zero, noise);
            g_string_append_printf(job, "distance %d %d %.10f\n", i, next,
                                   apart(p[i], p[next]) + noise * gaussian() / 1000);
        }
    }
    g_string_append(job, "traverse");
    for (int i = 0; i <= legs; i++)
        g_string_append_printf(job, " %d", i == legs ? last : i);
    return FORMAT("%s", job->str);
}

static vz_point *route(int legs)
{
    vz_point *p = vz_alloc(arena, (size_t)(legs + 1) * sizeof *p);
    p[0] = (vz_point){741000, 1043000};
    double heading = uniform(0, 2 * G_PI);
    for (int i = 0; i < legs; i++) {
        const double length = uniform(40, 200);
        heading += uniform(-0.7, 0.7);
        p[i + 1] = (vz_point){p[i].y + length * sin(heading), p[i].x + length * cos(heading)};
    }
    return p;
}

START_TEST(every_kind_returns_the_truth_and_agrees_under_noise)
{
    const int kind = kinds[_i];
    for (int legs = 3; legs < 12; legs++) {
        const vz_point *p = route(legs);
        const char *spread = legs % 2 ? " spread=differences" : "";
        json_t *r = record_of(FORMAT("%s%s", survey(p, legs, kind, 0), spread));
        ck_assert_str_eq(string_at(r, "verdict"), "passed");
        ck_assert_uint_eq(json_object_size(find(r, "points")), (size_t)legs - !(kind & OPEN));
        ck_assert_int_eq(find(r, "computations/0/results/f_angle") != NULL,
                         kind == 3 || kind & CLOSED);
        for (int i = 1; i < legs; i++)
            assert_near(apart(point_in(r, FORMAT("%d", i)), p[i]), 0, 1e-7, "point");
        assert_cross_validated(record_of(FORMAT("%s%s", survey(p, legs, kind, 30), spread)));
    }
}

START_TEST(the_scatter_matches_the_standard_deviations)
{
    const vz_point *p = route(4);
    const int kind = kinds[_i];
    double sum = 0;
    for (int i = 0; i < 150; i++)
        sum += pow(apart(point_in(record_of(survey(p, 4, kind, 3)), "2"), p[2]), 2);
    const double reported =
        value_at(record_of(survey(p, 4, kind, 0)), "computations/0/results/2.m_pos");
    assert_near(sqrt(sum / 150) / reported, 1, 0.15, "scatter");
}

START_TEST(a_long_traverse_closes)
{
    const vz_point *p = route(400);
    json_t *r = record_of(survey(p, 400, 3, 0));
    assert_near(apart(point_in(r, "399"), p[399]), 0, 1e-6, "last point");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
}

/* Straight and open: the errors of the n legs add up along it, and each angle swings the rest. */
START_TEST(a_long_traverse_has_standard_deviations)
{
    const int n = 150;
    g_autoptr(GString) job = g_string_new(_i ? "errors sheet\n" : "");
    g_string_append(job,
                    "angles deg\nsigma dir=1\" v=2\" dist=3mm\nlimit m_pos 0.5\npoint 0 0 0 0\n"
                    "station 0 orientation=0\nsight 1 dir=0 v=0 dist=100\n");
    double swing = pow(n, 2);
    for (int i = 1; i < n; i++) {
        g_string_append_printf(job, "station %d\nsight %d dir=0\nsight %d dir=180 v=0 dist=100\n",
                               i, i - 1, i + 1);
        swing += 2 * pow(n - i, 2);
    }
    g_string_append(job, "traverse");
    for (int i = 0; i <= n; i++)
        g_string_append_printf(job, " %d", i);
    json_t *r = record_of(job->str);
    json_t *results = find(r, "computations/0/results");
    const double second = 100 * G_PI / 180 / 3600;
    assert_near(value_at(results, "150.sigma_x"), 0.003 * sqrt(n), 1e-9, "along");
    assert_near(value_at(results, "150.sigma_y"), second * sqrt(swing), 1e-9, "across");
    assert_near(value_at(results, "150.sigma_h"), 2 * second * sqrt(n), 1e-9, "height");
    ck_assert_str_eq(string_at(r, "verdict"), "failed");
}

/* Under 'errors sheet' each point is traced back to the observations. */
START_TEST(stepwise_errors_are_those_of_the_whole)
{
    const char *job = FORMAT("%s spread=differences", survey(route(20), 20, kinds[_i], 1));
    const char *path = "computations/0/results/11.m_pos";
    assert_near(value_at(record_of(job), path),
                value_at(record_of(FORMAT("errors sheet\n%s", job)), path), 1e-12, "m_pos");
}

#define STRAIGHT                                                                               \
    "point A 0 0\npoint B 0 400.04\nstation A orientation=0\nsight 1 dir=0 dist=100\nstation " \
    "1\nsight A dir=0\nsight B dir=200 dist=300\n"

START_TEST(misclosures_are_spread_and_held_against_limits)
{
    json_t *r = record_of(STRAIGHT "traverse A 1 B");
    ck_assert_str_eq(string_at(r, "points/1/x/low"), "100.01");
    ck_assert_str_eq(printed(check_named(r, 0, "f_linear"), "limit"), "0.300");
    ck_assert(passes(record_of(STRAIGHT "limit f_linear 0.04\ntraverse A 1 B"), 0, "f_linear"));
    ck_assert(!passes(record_of(STRAIGHT "limit f_linear 0.039\ntraverse A 1 B"), 0, "f_linear"));
    ck_assert(!passes(record_of(STRAIGHT "sigma dir=1cc dist=2mm\ntraverse A 1 B"), 0, "f_linear"));
    ck_assert(
        !passes(record_of(BOTH_ENDS "limit f_angle 30cc\ntraverse 4013 4006 4010 4001 4009 4011"),
                0, "f_angle"));
    ck_assert_str_eq(
        string_at(record_of(STRAIGHT "traverse A 1 B spread=differences"), "computations/0/status"),
        "degenerate");
}

START_TEST(what_is_missing_is_named)
{
    ASSERT_HAS(errors_of(STRAIGHT "traverse A 1 C"), "station 1 has no sight to C");
    ASSERT_HAS(errors_of(STRAIGHT "traverse 1 A B"), "unknown point '1'");
    ASSERT_HAS(errors_of("point A 0 0\nstation A\nsight 1 dir=0 dist=5\ntraverse A 1"),
               "nothing orients this traverse");
    ASSERT_HAS(errors_of(STRAIGHT "traverse A 1 1 B"), "1 is named twice");
}

START_TEST(null_is_invalid_where_an_element_is_needed)
{
    const double in[] = {30};
    const vz_point p = {1, 2};
    double out[1];
    vz_carried carried[2];
    vz_point points[2];
    ck_assert_int_eq(vz_traverse_turn(NULL, 1, 0, out), VZ_INVALID);
    ck_assert_int_eq(vz_traverse_turn(in, 1, 0, NULL), VZ_INVALID);
    ck_assert_int_eq(vz_traverse_turn(NULL, 0, 0, NULL), VZ_OK);
    ck_assert_int_eq(vz_traverse_orient(NULL, 1, 0, out).status, VZ_INVALID);
    ck_assert_int_eq(vz_traverse_orient(in, 1, 0, NULL).status, VZ_INVALID);
    ck_assert_int_eq(vz_traverse_orient(NULL, 0, 0, NULL).status, VZ_INVALID);
    ck_assert_int_eq(vz_traverse_carry(NULL, in, 1, p, VZ_BY_LENGTH, carried), VZ_INVALID);
    ck_assert_int_eq(vz_traverse_carry(in, NULL, 1, p, VZ_BY_LENGTH, carried), VZ_INVALID);
    ck_assert_int_eq(vz_traverse_carry(in, in, 1, p, VZ_BY_LENGTH, NULL), VZ_INVALID);
    ck_assert_int_eq(vz_traverse_carry(in, in, 0, p, VZ_BY_LENGTH, NULL), VZ_INVALID);
    ck_assert_int_eq(vz_traverse_carry(NULL, NULL, 0, p, VZ_BY_LENGTH, carried), VZ_OK);
    ck_assert_int_eq(vz_traverse_carry(in, in, 1, p, VZ_BY_LENGTH, carried), VZ_OK);
    ck_assert_int_eq(vz_traverse_close(NULL, 1, p, points), VZ_INVALID);
    ck_assert_int_eq(vz_traverse_close(carried, 1, p, NULL), VZ_INVALID);
    ck_assert_int_eq(vz_traverse_close(carried, 0, p, NULL), VZ_DEGENERATE);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, worked_case_oriented_at_both_ends);
    tcase_add_loop_test(tests, worked_cases_open_and_unoriented, 0, 2);
    ADD_LOOP(tests, every_kind_returns_the_truth_and_agrees_under_noise, kinds);
    ADD_LOOP(tests, the_scatter_matches_the_standard_deviations, kinds);
    tcase_add_test(tests, a_long_traverse_closes);
    tcase_add_loop_test(tests, a_long_traverse_has_standard_deviations, 0, 2);
    ADD_LOOP(tests, stepwise_errors_are_those_of_the_whole, kinds);
    tcase_add_test(tests, misclosures_are_spread_and_held_against_limits);
    tcase_add_test(tests, what_is_missing_is_named);
    tcase_add_test(tests, null_is_invalid_where_an_element_is_needed);
}
