/* Readings and orientation, seen through a traverse of one leg. */
#include "support/support.h"

#define KNOWN                                                                                 \
    "point S 0 0\npoint N 0 100\npoint E 300 0\npoint W -100 0\npoint Z 0 -100\npoint Q 100 " \
    "100\nstation S\n"

static json_t *leg(const char *sights)
{
    return record_of(FORMAT(KNOWN "%s\ntraverse S P", sights));
}

static const char *const readings[] = {
    "sight N dir=0\nsight P dir=100 dist=50",
    "sight N dir=399.99\nsight N dir=0.01\nsight P dir=100 dist=49.99\ndistance P S 50.01",
    "sight N dir=0\nsight P dir=99.99 z=100 slope=50\nsight P dir=300.01 z=300 slope=50",
    "sight N dir=200 z=310\nsight P dir=100 dist=50",
    "sight N dir=0\nsight P dir=99.99 dist=50\nsight P dir=300.01",
    "sight N dir=0\nsight P dir=100 v=60° slope=100",
    "sight N dir=0\nsight P dir=300 z=210° slope=100",
    "sight P dir=100 dist=50\nstation S orientation=30\nsight P dir=70",
};

START_TEST(readings_are_reduced_exactly)
{
    json_t *r = leg(readings[_i]);
    ck_assert_str_eq(string_at(r, "points/P/y/low"), "50");
    ck_assert_str_eq(string_at(r, "points/P/x/high"), "0");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
}

START_TEST(readings_that_disagree_fail)
{
    ck_assert(
        !passes(leg("sight N dir=0\nsight P dir=100 dist=5\nsight P dir=301"), 0, "repeat_angle"));
    ck_assert(
        !passes(leg("sight N dir=0 dist=101\nsight P dir=100 dist=5"), 0, "orientation_distance"));
}

START_TEST(orientations_are_averaged_across_zero)
{
    const char *sights = "sight N dir=0.0010\nsight E dir=99.9990\nsight P dir=0 dist=5";
    json_t *r = find(leg(sights), "computations/0/results");
    ck_assert_str_eq(printed(r, "start.orientation"), "0.0000");
    ck_assert_str_eq(printed(r, "start.S-N.residual"), "0.0010");
    ck_assert_str_eq(printed(leg(FORMAT("weights distance\n%s", sights)),
                             "computations/0/results/start.orientation"),
                     "0.0005");
}

START_TEST(a_blunder_is_named)
{
    json_t *r = leg("sight N dir=0\nsight E dir=100\nsight W dir=300.1\nsight Z dir=200\nsight Q "
                    "dir=50\nsight P dir=0 dist=5");
    ck_assert(!passes(r, 0, "orientation"));
    ASSERT_HAS(string_at(check_named(r, 0, "orientation"), "text"), "to W");
}

START_TEST(repeating_a_reading_lowers_its_error)
{
    json_t *r = leg(
        "sigma dir=0.01° dist=8mm\nsight N dir=0\nsight P dir=0 dist=100\nsight P dir=0 dist=100\n"
        "sight P dir=0 dist=100\nsight P dir=0 dist=100");
    assert_near(value_at(r, "computations/0/results/P.sigma_x"), 0.004, 1e-12, "along");
    assert_near(value_at(r, "computations/0/results/P.sigma_y"),
                100 * 0.01 * G_PI / 180 * sqrt(1.25), 1e-12, "across");
}

START_TEST(the_library_means_angles_and_intersects_rays)
{
    const vz_weighted_angle angles[] = {{359, 1}, {3, 3}};
    assert_near(vz_mean_angle(angles, 2).value, 2, 1e-13, "mean");
    ck_assert_int_eq(vz_mean_angle(angles, 0).status, VZ_INVALID);
    const vz_point a = {0, 0};
    const vz_point b = {4, 0};
    assert_near(apart(vz_intersect(a, 45, b, 315).point, (vz_point){2, 2}), 0, 1e-15, "point");
    ck_assert_int_eq(vz_intersect(a, 315, b, 45).status, VZ_NONE);
    ck_assert_int_eq(vz_intersect(a, 10, b, 10).status, VZ_DEGENERATE);
}

START_TEST(null_is_invalid_where_an_element_is_needed)
{
    ck_assert_int_eq(vz_mean_angle(NULL, 2).status, VZ_INVALID);
    ck_assert_int_eq(vz_mean_angle(NULL, 0).status, VZ_INVALID);
    ck_assert_int_eq(vz_area(NULL, 3).status, VZ_INVALID);
    ck_assert_int_eq(vz_area(NULL, 2).status, VZ_DEGENERATE);
    ck_assert_int_eq(vz_area(NULL, 0).status, VZ_DEGENERATE);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, readings_are_reduced_exactly, readings);
    tcase_add_test(tests, readings_that_disagree_fail);
    tcase_add_test(tests, orientations_are_averaged_across_zero);
    tcase_add_test(tests, a_blunder_is_named);
    tcase_add_test(tests, repeating_a_reading_lowers_its_error);
    tcase_add_test(tests, the_library_means_angles_and_intersects_rays);
    tcase_add_test(tests, null_is_invalid_where_an_element_is_needed);
}
