#include "support/support.h"

static bool solvable(GHashTable *row)
{
    return has_status(row, "OK") || has_status(row, "CYLINDER");
}

START_TEST(reference_cases_through_the_library)
{
    const GPtrArray *rows = read_cases("cone.csv");
    VZ_EACH(GHashTable *, row, rows) {
        const vz_cone_plane plane = vz_cone_plane_of(number(row, "dir1"), number(row, "v1"),
                                                     number(row, "dir2"), number(row, "v2"));
        ck_assert_int_eq(plane.status, has_status(row, "DEGENERATE") ? VZ_DEGENERATE : VZ_OK);
        const vz_point axis =
            vz_polar((vz_point){0, 0}, number(row, "dir_axis"), number(row, "d0")).point;
        for (int i = 1; i <= 2 && solvable(row); i++) {
            const vz_vector u =
                vz_sight_vector(number(row, FORMAT("dir%d", i)), number(row, FORMAT("v%d", i)))
                    .vector;
            const vz_cone_contact c = vz_cone_contact_of(plane, axis, (vz_point){u.y, u.x}, u.h);
            ck_assert_int_eq(c.status, VZ_OK);
            assert_near(copysign(plane.tau, c.taper), number(row, "tau"), 1e-7, "tau");
            assert_near(c.length, number(row, FORMAT("l%d", i)), 1e-6, "l");
            assert_near(c.radius, number(row, "radius0"), 1e-6, "radius");
        }
    }
}

START_TEST(reference_cases_through_the_command)
{
    const GPtrArray *rows = read_cases("cone.csv");
    VZ_EACH(GHashTable *, row, rows) {
        const char *edge = sin((number(row, "dir1") - number(row, "dir_axis")) * G_PI / 180) > 0
                               ? "right"
                               : "left";
        json_t *r = command_record(
            filled(FORMAT("angles deg\nsigma angle={sigma_delta}\" v={sigma_v}\"\npoint S {e} {n} "
                          "{h}\nstation S orientation=0\n"
                          "sight O dir={dir_axis} dist={d0}\nsight M1 dir={dir1} v={v1} "
                          "edge=%s\nsight M2 dir={dir2} v={v2} edge=%s\ncone K S axis=O",
                          edge, edge),
                   row));
        json_t *results = find(r, "computations/0/results");
        assert_cross_validated(r);
        ck_assert_str_eq(string_at(r, "computations/0/status"),
                         solvable(row) ? "ok" : "degenerate");
        if (!solvable(row)) {
            ck_assert_ptr_null(find(results, "tau"));
            continue;
        }
        assert_encloses(results, "tau", field(row, "tau"));
        assert_encloses(results, "radius", field(row, "radius0"));
        assert_near(value_at(results, "sigma_tau") * 3600, number(row, "sigma_tau"), 1e-9, "sigma");
        ck_assert_int_eq(find(r, "points/K/h") != NULL, has_status(row, "OK"));
        for (int i = 1; i <= 2; i++) {
            assert_encloses(r, FORMAT("points/M%d/y", i), field(row, FORMAT("e%d", i)));
            assert_encloses(r, FORMAT("points/M%d/x", i), field(row, FORMAT("n%d", i)));
            assert_encloses(r, FORMAT("points/M%d/h", i), field(row, FORMAT("h%d", i)));
            if (has_status(row, "OK")) {
                assert_encloses(r, "points/K/h", field(row, "h_apex"));
                assert_encloses(results, FORMAT("M%d.semi_h", i),
                                field(row, FORMAT("semi_h%d", i)));
                assert_encloses(results, FORMAT("M%d.semi_v", i),
                                field(row, FORMAT("semi_v%d", i)));
            }
        }
    }
}

START_TEST(the_published_example_needs_no_axis)
{
    json_t *r = record_of(_i ? example("cone")
                             : "angles dms\nsigma angle=10\" v=10\"\nstation S\nsight 1 dir=11-52 "
                               "v=26-34 edge=right\n"
                               "sight 2 dir=20-18 v=13-30 edge=right\ncone K S");
    ck_assert_str_eq(printed(r, "computations/0/results/tau"), "28-58-13.1");
    ck_assert_str_eq(printed(r, "computations/0/results/sigma_tau"), "0-00-37.6");
}

/* A sight in the plane whose level tangent has this direction, and which leans by so many degrees. */
static const char *sight(const char *label, double level, double lean, double v, const char *edge)
{
    const double radians = G_PI / 180;
    return FORMAT("sight %s dir=%.12f v=%g edge=%s\n", label,
                  level - asin(tan(lean * radians) * tan(v * radians)) / radians, v, edge);
}

START_TEST(both_edges_give_the_lean_and_further_sights_a_check)
{
    const char *job = FORMAT("angles deg\nstation S\n%s%s%s%s", sight("1", 3, 1.5, 5, "right"),
                             sight("2", 3, 1.5, 30, "right"), sight("1", -3, -2.5, 5, "left"),
                             sight("2", -3, -2.5, 30, "left"));
    json_t *r = record_of(FORMAT("%s%scone K S", job, sight("3", 3, 1.5, 17, "right")));
    assert_near(value_at(r, "computations/0/results/tau"), 2, 1e-9, "tau");
    assert_near(value_at(r, "computations/0/results/lean"), 0.5, 1e-9, "lean");
    ck_assert(passes(r, 0, "edge"));
    r = record_of(FORMAT("%s%scone K S", job, sight("3", 3.05, 1.5, 17, "right")));
    ck_assert(!passes(r, 0, "edge"));
    assert_near(value_at(r, "computations/0/results/3.residual"), 0.05, 1e-9, "residual");
}

START_TEST(opposite_edges_are_not_paired)
{
    json_t *r = record_of(
        "station S\nsight 1 dir=3 v=11 edge=right\nsight 2 dir=398 v=39 edge=left\ncone K S");
    ck_assert_str_eq(string_at(r, "computations/0/status"), "degenerate");
    ASSERT_HAS(string_at(r, "computations/0/notes/0"), "never paired");
}

START_TEST(what_is_missing_is_named)
{
    ASSERT_HAS(errors_of("station S\nsight 1 dir=3 v=11\ncone K S"),
               "station S has no sight along an outline");
    ASSERT_HAS(errors_of("station S\nsight 1 dir=3 edge=left\ncone K S"),
               "2:7: error: the edge sight 1 needs both its angles");
    ASSERT_HAS(errors_of("station S\nsight O dir=0\nsight 1 dir=3 v=1 edge=left\ncone K S axis=O"),
               "the distance from S to the axis O");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, reference_cases_through_the_library);
    tcase_add_test(tests, reference_cases_through_the_command);
    tcase_add_loop_test(tests, the_published_example_needs_no_axis, 0, 2);
    tcase_add_test(tests, both_edges_give_the_lean_and_further_sights_a_check);
    tcase_add_test(tests, opposite_edges_are_not_paired);
    tcase_add_test(tests, what_is_missing_is_named);
}
