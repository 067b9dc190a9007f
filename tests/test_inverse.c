#include "support/support.h"

static json_t *results(const char *settings, const char *to)
{
    return find(record_of(FORMAT("%s\npoint A 0 0\npoint B %s\ninverse A B", settings, to)),
                "computations/0/results");
}

static const struct {
    const char *settings, *to, *result, *digits;
} printing[] = {
    {"", "-3 -4", "bearing", "240.9666"},
    {"", "3 4", "bearing", "40.9666"},
    {"", "3 -4", "bearing", "159.0334"},
    {"", "-3 4", "bearing", "359.0334"},
    {"", "0 5", "bearing", "0.0000"},
    {"", "5 0", "bearing", "100.0000"},
    {"", "0 -5", "bearing", "200.0000"},
    {"", "-5 0", "bearing", "300.0000"},
    {"angles deg", "-1 1", "bearing", "315.0000"},
    {"angles dms", "3 4", "bearing", "36-52-11.6"},
    {"angles dd.mmss\ndecimals angle=0", "3 4", "bearing", "36-52-12"},
    /* Carries: 399.99996 gon, and 44 degrees 59 minutes 59.999 seconds. */
    {"", "-0.000628 1000", "bearing", "0.0000"},
    {"angles dms\ndecimals angle=2", "99999.99903 100000", "bearing", "45-00-00.00"},
    /* Ties that doubles get wrong. */
    {"decimals length=2", "0 1.005", "distance", "1.01"},
    {"decimals length=2", "1.605 2.140", "distance", "2.68"},
    {"decimals length=0", "0 2.5", "distance", "3"},
    {"decimals length=2", "0 1.00499999999999999999999999999999999999999999999", "distance",
     "1.00"},
    {"decimals length=2", "1e-40 1.005", "distance", "1.01"},
};

START_TEST(digits_are_right)
{
    ck_assert_str_eq(printed(results(printing[_i].settings, printing[_i].to), printing[_i].result),
                     printing[_i].digits);
}

START_TEST(bounds_round_as_the_value_does)
{
    json_t *r =
        results("decimals length=2", "1e-40 1.00499999999999999999999999999999999999999999999");
    ck_assert(g_str_has_prefix(string_at(r, "distance/high"), "1.004999"));
    ck_assert_str_eq(string_at(results("", "5 0"), "bearing/low"), "100");
    ck_assert_str_eq(string_at(results("", "5 0"), "bearing/high"), "100");
}

START_TEST(units_are_the_jobs)
{
    ck_assert_str_eq(string_at(results("", "1 1"), "bearing/unit"), "gon");
    assert_near(value_at(results("", "1 1"), "bearing"), 50, 1e-12, "gon");
    ck_assert_str_eq(string_at(results("angles dms", "1 1"), "bearing/unit"), "deg");
    assert_near(value_at(results("angles dms", "1 1"), "bearing"), 45, 1e-12, "degrees");
}

START_TEST(coincident_points_are_named)
{
    json_t *r = record_of("point P1 5 6\npoint P2 5.0 6.00\ninverse P1 P2");
    ck_assert_str_eq(string_at(r, "computations/0/status"), "degenerate");
    ck_assert_str_eq(string_at(r, "verdict"), "failed");
    ASSERT_HAS(string_at(r, "computations/0/notes/0"), "P1 and P2");
}

START_TEST(random_legs_agree_with_libm_and_pass_their_checks)
{
    for (int i = 0; i < 300; i++) {
        const double y = round(uniform(-1e6, 1e6)) / 1000;
        const double x = round(uniform(-1e6, 1e6)) / 1000;
        json_t *r =
            record_of(FORMAT("angles deg\npoint A 5413000 5040000\npoint B %.3f %.3f\ninverse A B",
                             5413000 + y, 5040000 + x));
        ck_assert_str_eq(string_at(r, "verdict"), "passed");
        ck_assert(passes(r, 0, "bearing_45"));
        assert_same_angle(value_at(r, "computations/0/results/bearing"), atan2(y, x) * 180 / G_PI,
                          1e-12, "bearing");
        ck_assert_str_eq(printed(r, "computations/0/results/distance"),
                         FORMAT("%.3f", hypot(y, x)));
    }
}

START_TEST(library_refuses_what_is_not_finite)
{
    const vz_point origin = {0, 0};
    ck_assert_int_eq(vz_inverse(origin, (vz_point){nan(""), 0}).status, VZ_INVALID);
    ck_assert_int_eq(vz_inverse(origin, (vz_point){1e300, 0}).status, VZ_INVALID);
    ck_assert_int_eq(vz_inverse(origin, origin).status, VZ_DEGENERATE);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, digits_are_right, printing);
    tcase_add_test(tests, bounds_round_as_the_value_does);
    tcase_add_test(tests, units_are_the_jobs);
    tcase_add_test(tests, coincident_points_are_named);
    tcase_add_test(tests, random_legs_agree_with_libm_and_pass_their_checks);
    tcase_add_test(tests, library_refuses_what_is_not_finite);
}
