#include "support/support.h"

#define LAYOUT                                                                            \
    "angles deg\npoint P1 {e_p1} {n_p1}\npoint P2 {e_p2} {n_p2}\n"                        \
    "station 1\nsight P1 dir=0\nsight A dir=-{beta1} dist={z1}\nsight P2 dir={epsilon}\n" \
    "sight 2 dir={omega1} dist=100\n"                                                     \
    "station A\nsight P1 dir=0\nsight 1 dir={beta2}\nsight 21 dir=-{beta3} dist={z2}\n"   \
    "station 21\nsight P1 dir=0\nsight A dir={beta4}\nsight 22 dir=200 dist=50\n"

static const char *published(const char *before, const char *after)
{
    return FORMAT("%s\n%s%s", before, filled(LAYOUT, read_cases("connection.csv")->pdata[0]),
                  after);
}

/* The methods' own sequence of calls is tested through the command; this is the library's. */
START_TEST(reference_cases_through_the_library)
{
    const GPtrArray *rows = read_cases("connection.csv");
    VZ_EACH(GHashTable *, row, rows) {
        const vz_point spire = {number(row, "e_p1"), number(row, "n_p1")};
        const vz_base_angles angles = {number(row, "beta1"), number(row, "beta2")};
        const vz_point_result sides = vz_base_sides(number(row, "z1"), angles);
        if (sides.status != VZ_OK) {
            ck_assert(sides.status == VZ_NONE && has_status(row, "NONE"));
            continue;
        }
        const vz_connect_result first = vz_connect_first(
            spire, (vz_point){number(row, "e_p2"), number(row, "n_p2")},
            has_status(row, "OK") ? number(row, "a") : sides.point.y, number(row, "epsilon"));
        if (!has_status(row, "OK")) {
            ck_assert_int_eq(first.status, has_status(row, "NONE") ? VZ_NONE : VZ_AMBIGUOUS);
            continue;
        }
        assert_near(sides.point.x, number(row, "b1"), 1e-8, "b1");
        assert_near(apart(vz_connect_next(spire, first.first, angles).point,
                          (vz_point){number(row, "e_a"), number(row, "n_a")}),
                    0, 1e-6, "A");
    }
}

START_TEST(reference_cases_through_the_command)
{
    static const char *const names[][2] = {{"b1", "b1"},
                                           {"b2", "b2"},
                                           {"a", "a"},
                                           {"c", "c"},
                                           {"gamma", "gamma"},
                                           {"1.bearing", "bearing_p1_1"},
                                           {"A.bearing", "bearing_p1_a"},
                                           {"21.bearing", "bearing_p1_21"},
                                           {"1.y", "e_1"},
                                           {"1.x", "n_1"},
                                           {"A.y", "e_a"},
                                           {"A.x", "n_a"},
                                           {"21.y", "e_21"},
                                           {"21.x", "n_21"}};
    const GPtrArray *rows = read_cases("connection.csv");
    VZ_EACH(GHashTable *, row, rows) {
        json_t *r = command_record(
            filled("decimals angle=8\n" LAYOUT "connect P1 P2 1 A 21\ntraverse P1 1 2", row));
        assert_cross_validated(r);
        ck_assert(g_ascii_strcasecmp(string_at(r, "computations/0/status"), field(row, "status")) ==
                  0);
        if (!has_status(row, "OK")) {
            ck_assert_uint_eq(json_object_size(find(r, "points")), 0);
            ck_assert_str_eq(string_at(r, "computations/1/status"), "skipped");
            continue;
        }
        for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
            assert_encloses(r, FORMAT("computations/0/results/%s", names[i][0]),
                            field(row, names[i][1]));
        ck_assert(passes(r, 0, "epsilon") && passes(r, 0, "beta1") && passes(r, 0, "beta4"));
        assert_same_angle(value_at(r, "computations/1/results/1.bearing"),
                          number(row, "bearing_1_2"), 1e-7, "onwards");
    }
}

START_TEST(the_common_side_is_held_against_its_propagated_error)
{
    json_t *r = record_of(published("sigma angle=10\" dist=5mm", "connect P1 P2 1 A 21"));
    const double betas[][2] = {{58.2, 63.4}, {61.74, 55.1}};
    const double bases[] = {80.12, 80.78};
    const double sigma = 10 / 206264.806247;
    double variance = 0;
    double shared = 1;
    for (int i = 0; i < 2; i++) {
        const double outer = betas[i][0] * G_PI / 180;
        const double sum = outer + betas[i][1] * G_PI / 180;
        const double b = bases[i] * sin(outer) / sin(sum);
        variance += pow(b * 0.005 / bases[i], 2) +
                    pow(b * sigma * (1 / tan(outer) - 1 / tan(sum)), 2) +
                    pow(b * sigma / tan(sum), 2);
        shared *= b * sigma / tan(sum);
    }
    /* The two angles at A share the direction to the spire. */
    assert_near(value_at(r, "computations/0/results/sigma_b_difference"), sqrt(variance + shared),
                1e-10, "sigma");
    assert_near(value_at(check_named(r, 0, "common_side"), "limit"), 3 * sqrt(variance + shared),
                1e-9, "limit");
    ck_assert(!passes(r, 0, "common_side"));
    ck_assert(!passes(record_of(published("", "connect P1 P2 1 A 21")), 0, "common_side"));
    ck_assert(passes(record_of(published("limit common_side 0.3", "connect P1 P2 1 A 21")), 0,
                     "common_side"));
}

START_TEST(one_base_is_enough)
{
    json_t *r = record_of(published("", "connect P1 P2 1 A"));
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    ck_assert_str_eq(printed(r, "computations/0/results/b"), "79.947");
    ck_assert_ptr_null(find(r, "points/21"));
}

START_TEST(traverses_run_on_both_branches_and_to_the_point_between)
{
    json_t *r = record_of(
        published("distance P1 1 80",
                  "connect P1 P2 1 A 21\ntraverse P1 1 2\ntraverse P1 21 22\ntraverse P1 1 A"));
    for (int i = 1; i <= 3; i++)
        ck_assert_str_eq(string_at(r, FORMAT("computations/%d/status", i)), "ok");
    assert_near(apart(point_in(r, "1"), (vz_point){742051.632, 1042933.738}), 0, 0.001, "1");
    assert_near(apart(point_in(r, "21"), point_in(r, "22")), 50, 1e-3, "22");
    /* By the traverse, A is the measured base from 1, which the mean of the two sides was not. */
    assert_near(apart(point_in(r, "1"), point_in(r, "A")), 80.12, 1e-3, "A");
    r = record_of(published("", "connect P1 P2 1 A 21\ntraverse 1 A 21"));
    ck_assert_ptr_nonnull(find(r, "computations/1/results/f_angle"));
}

START_TEST(the_spire_example_finds_its_truth)
{
    json_t *r = record_of(example("spire"));
    assert_near(apart(point_in(r, "2"), (vz_point){742118.40, 1042806.52}), 0, 0.01, "2");
    assert_near(apart(point_in(r, "3"), (vz_point){742231.75, 1042741.08}), 0, 0.01, "3");
    ck_assert(passes(r, 2, "f_angle") && passes(r, 2, "f_linear"));
}

START_TEST(a_grazing_sight_and_sights_along_the_base_fix_no_point)
{
    const vz_point spire = {0, 0};
    const vz_point other = {0, 50};
    ck_assert_int_eq(vz_connect_first(spire, other, 99, 30).status, VZ_AMBIGUOUS);
    ck_assert_int_eq(vz_connect_first(spire, other, 100, 30).status, VZ_NONE);
    ck_assert_int_eq(vz_base_sides(50, (vz_base_angles){0, 0}).status, VZ_NONE);
    ck_assert_int_eq(vz_connect_next(spire, other, (vz_base_angles){0, 180}).status, VZ_NONE);
}

START_TEST(what_is_missing_is_named)
{
    const char *errors = errors_of(
        "point P1 0 0\npoint P2 9 9\nstation 1\nsight P1 dir=0\nsight A dir=9\nconnect P1 P2 1 A");
    ASSERT_HAS(errors, "station 1 has no sight to P2");
    ASSERT_HAS(errors, "station A has no sight to P1");
    ASSERT_HAS(errors, "no distance between 1 and A");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, reference_cases_through_the_library);
    tcase_add_test(tests, reference_cases_through_the_command);
    tcase_add_test(tests, the_common_side_is_held_against_its_propagated_error);
    tcase_add_test(tests, one_base_is_enough);
    tcase_add_test(tests, traverses_run_on_both_branches_and_to_the_point_between);
    tcase_add_test(tests, the_spire_example_finds_its_truth);
    tcase_add_test(tests, a_grazing_sight_and_sights_along_the_base_fix_no_point);
    tcase_add_test(tests, what_is_missing_is_named);
}
