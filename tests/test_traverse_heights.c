#include "support/support.h"

/* Along the x axis, with slopes of 1:20, -1:100 and 1:50 as elevations in degrees. With these
 * heights of instrument and target the rises are 5.1, -2.3 and 2.2. */
#define HEAD(a, b) "angles deg\npoint A 0 0 " a "\npoint B 0 400 " b "\npoint K 500 0\n"
#define AT_A(more) "station A hi=1.6\nsight K dir=90\nsight 1 dir=0 dist=100 " more "\n"
#define AT_1(back, ahead) \
    "station 1 hi=1.4\nsight A dir=0 " back "\nsight 2 dir=180 dist=200 " ahead "\n"
#define AT_2(back, ahead) \
    "station 2 hi=1.5\nsight 1 dir=0 " back "\nsight B dir=180 dist=100 " ahead "\n"
#define A_1 "v=2.862405226 ht=1.5"
#define BACK_1_A "v=-2.862405226 ht=1.5"
#define ON_1_2 "v=-0.572938698 ht=1.7"
#define BACK_2_1 "v=0.572938698 ht=1.2"
#define ON_2_B "v=1.145762838 ht=1.3"
#define RUN "traverse A 1 2 B\n"
#define AHEAD AT_A(A_1) AT_1("", ON_1_2) AT_2("", ON_2_B)
#define BOTH_WAYS AT_A(A_1) AT_1(BACK_1_A, ON_1_2) AT_2(BACK_2_1, ON_2_B)
#define RESULT(name) "computations/0/results/" name

static void assert_heights(json_t *r, const char *first, const char *second)
{
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    ck_assert_pstr_eq(find(r, "points/1/h") ? printed(r, "points/1/h") : NULL, first);
    ck_assert_pstr_eq(find(r, "points/2/h") ? printed(r, "points/2/h") : NULL, second);
    assert_cross_validated(r);
}

START_TEST(the_misclosure_is_spread_by_length)
{
    static const char *const ways[] = {AHEAD, BOTH_WAYS,
                                       AT_A(A_1 "\nsight 1 v=3.433630362 ht=2.5") AT_1("", ON_1_2)
                                           AT_2("", ON_2_B),
                                       AT_A("") AT_1(BACK_1_A, "") AT_2(BACK_2_1, ON_2_B)};
    json_t *r = record_of(FORMAT("%s%s" RUN, HEAD("100", "105.08"), ways[_i]));
    assert_heights(r, "105.120", "102.860");
    ck_assert_str_eq(printed(r, RESULT("f_h")), "0.080");
    ck_assert_str_eq(printed(r, RESULT("1.dh")), "-2.300");
}

START_TEST(one_height_is_carried_either_way)
{
    assert_heights(record_of(HEAD("100", "") AHEAD RUN), "105.100", "102.800");
    ck_assert_str_eq(printed(record_of(HEAD("100", "") AHEAD RUN), RESULT("B.h")), "105.000");
    json_t *r = record_of(HEAD("", "205") AHEAD RUN);
    assert_heights(r, "205.100", "202.800");
    ck_assert_str_eq(printed(r, RESULT("A.h")), "200.000");
    ck_assert_ptr_null(find(r, RESULT("f_h")));
    ASSERT_HAS(text_of(HEAD("", "205") AHEAD RUN), "no misclosure checks them");
    assert_heights(record_of(HEAD("", "") AHEAD RUN), NULL, NULL);
    assert_heights(record_of(HEAD("", "") "point 2 0 300 50\n" AHEAD RUN), "52.300", NULL);
}

START_TEST(a_leg_without_a_vertical_angle_parts_the_heights)
{
    const char *job = HEAD("100", "200") AT_A(A_1) AT_1("", "") AT_2("", ON_2_B) RUN;
    assert_heights(record_of(job), "105.100", "197.800");
    ASSERT_HAS(text_of(job), "Legs without a rise: 1 – 2.");
    job = HEAD("100", "200") AT_A(A_1) AT_1("", "") AT_2("", "") RUN;
    assert_heights(record_of(job), "105.100", NULL);
    ASSERT_HAS(text_of(job), "No known height can be carried to: 2.");
    ASSERT_LACKS(text_of(HEAD("100", "200") AT_A("") AT_1("", "") AT_2("", "") RUN), "rise");
}

START_TEST(a_station_without_its_height_gives_no_rise)
{
    const char *job = HEAD("100", "105") AT_A(A_1) "station 1\nsight A dir=0 " BACK_1_A
                                                   "\nsight 2 dir=180 dist=200 " ON_1_2
                                                   "\n" AT_2(BACK_2_1, ON_2_B) RUN;
    json_t *r = record_of(job);
    ck_assert_str_eq(printed(r, "points/2/h"), "102.800");
    ck_assert(passes(r, 0, "f_h"));
    ASSERT_HAS(text_of(job), "no rise is taken from: 1.");
}

#define LOOP(height, last)                                                                     \
    "angles deg\npoint A 0 0 " height "\nstation A orientation=0 hi=1\nsight 1 dir=0 dist=40 " \
    "v=45\nstation 1 orientation=0 hi=1\nsight 2 dir=90 dist=30 v=0 ht=2\nstation 2 "          \
    "orientation=0 hi=1\nsight A dir=216.86989765 dist=50 v=-45 ht=" last "\ntraverse A 1 2 A\n"

START_TEST(a_loop_closes_in_height)
{
    json_t *r = record_of(LOOP("10", "-8.88"));
    assert_heights(r, "51.040", "50.070");
    ck_assert_str_eq(printed(r, RESULT("f_h")), "0.120");
    ck_assert(!passes(record_of(LOOP("10", "-8")), 0, "f_h"));
    ck_assert_str_eq(printed(record_of(LOOP("", "-8")), RESULT("f_h")), "1.000");
}

START_TEST(the_earth_and_the_scale_count_as_for_a_polar_point)
{
    const char *head = "earth refraction=0.13\nscale 0.9996\n" HEAD("100", "") AT_A(A_1);
    ck_assert_str_eq(printed(record_of(FORMAT("%straverse A 1", head)), "points/1/h"),
                     printed(record_of(FORMAT("%spolar A", head)), "points/1/h"));
}

static const struct {
    const char *job, *check, *blame;
} blunders[] = {
    {HEAD("100", "105") AT_A(A_1) AT_1(BACK_1_A, ON_1_2) AT_2("v=0.572938698 ht=2.2", ON_2_B),
     "height", "Probable blunder: the rise measured from 2 to 1."},
    {HEAD("100", "105") AT_A("v=2.862405226 ht=1") AT_1(BACK_1_A, ON_1_2) AT_2(BACK_2_1, ON_2_B),
     "height", "Probable blunder: the rise measured from A to 1."},
    {HEAD("100", "105") AT_A("v=2.862405226 ht=2") AT_1(BACK_1_A, ON_1_2)
         AT_2("v=0.572938698 ht=1.7", ON_2_B),
     "height", "the height of the instrument or the target at 1."},
    {HEAD("100", "106") BOTH_WAYS, "f_h",
     "the rise measured from 2 to B; the height of A; the height of B."},
    {HEAD("100", "106") AHEAD, "f_h", "cannot be located. Places that fit equally: 5."},
    {HEAD("105", "100") AHEAD, "f_h", "the heights of A and B, exchanged"},
    {HEAD("100", "109") AT_A("v=2.862405226 ht=1") AT_1(BACK_1_A, ON_1_2) AT_2(BACK_2_1, ON_2_B),
     "height", "No single blunder explains the heights."},
    {HEAD("100", "105") AHEAD "station 1 hi=1.9\nsight 2 " ON_1_2 "\n", "height",
     "the rise measured from 1 to 2."},
};

START_TEST(a_blunder_fails_and_is_named)
{
    const char *job = FORMAT("%s" RUN, blunders[_i].job);
    const char *check = blunders[_i].check;
    json_t *r = record_of(job);
    json_t *c = NULL;
    size_t i = 0;
    bool failed = false;
    json_array_foreach(find(r, "computations/0/checks"), i, c) failed =
        failed || (strcmp(string_at(c, "name"), check) == 0 && json_is_false(find(c, "passed")));
    ck_assert(failed);
    ASSERT_HAS(text_of(job), blunders[_i].blame);
}

START_TEST(the_limits_can_be_set)
{
    ck_assert(passes(record_of(HEAD("100", "106") AHEAD "limit f_h 1.1\n" RUN), 0, "f_h"));
    ck_assert(!passes(record_of(HEAD("100", "105.08") AHEAD "limit f_h 0.07\n" RUN), 0, "f_h"));
}

START_TEST(the_solvers_refuse_what_they_cannot_do)
{
    const double in[] = {30};
    vz_carried_height levels[2];
    double heights[2];
    assert_near(vz_rise((vz_vertical_sight){100, 45, 1.5, 2}, 1e-4).value, 100.5, 1e-12, "rise");
    ck_assert_int_eq(vz_rise((vz_vertical_sight){100, 90, 0, 0}, 0).status, VZ_INVALID);
    ck_assert_int_eq(vz_rise((vz_vertical_sight){NAN, 1, 0, 0}, 0).status, VZ_INVALID);
    ck_assert_int_eq(vz_heights_carry(NULL, in, 1, 0, levels), VZ_INVALID);
    ck_assert_int_eq(vz_heights_carry(in, NULL, 1, 0, levels), VZ_INVALID);
    ck_assert_int_eq(vz_heights_carry(in, in, 1, 0, NULL), VZ_INVALID);
    ck_assert_int_eq(vz_heights_carry(NULL, NULL, 0, 0, levels), VZ_OK);
    ck_assert_int_eq(vz_heights_close(levels, 0, 1, heights), VZ_DEGENERATE);
    ck_assert_int_eq(vz_heights_carry(in, in, 1, 0, levels), VZ_OK);
    ck_assert_int_eq(vz_heights_close(NULL, 1, 1, heights), VZ_INVALID);
    ck_assert_int_eq(vz_heights_close(levels, 1, 1, NULL), VZ_INVALID);
}

#define AT_B(sights) \
    HEAD("100", "") "point L 0 500 106.08\n" AHEAD "station B hi=1\n" sights "\n" RUN

/* L is 1 m above the mark of B. A spire closes nothing. */
START_TEST(an_end_takes_its_height_from_its_sights)
{
    assert_heights(record_of(AT_B("sight 2 dir=0\nsight L dir=180 v=0 dist=100")), "105.120",
                   "102.860");
    assert_heights(record_of(AT_B("sight L v=0 dist=100")), "105.120", "102.860");
    assert_heights(record_of(AT_B("sight 2 dir=0\nsight L dir=180 v=1")), "105.100", "102.800");
}

START_TEST(a_height_of_zero_that_does_not_fit_means_none)
{
    assert_heights(record_of(HEAD("100", "0") AHEAD RUN), "105.100", "102.800");
    assert_heights(record_of(HEAD("0", "0") AHEAD RUN), NULL, NULL);
    assert_heights(record_of(HEAD("0", "5") AHEAD RUN), "5.100", "2.800");
    ck_assert(!passes(record_of(HEAD("0", "15") AHEAD RUN), 0, "f_h"));
}

/* Level ground seen from both ends over 4 km: each sight dips by 1.09 m. */
START_TEST(long_legs_on_a_flat_earth_pass)
{
    const char *job = "angles deg\npoint A 0 0 100\nstation A orientation=0 hi=1\n"
                      "sight 1 dir=0 dist=4000 v=-0.01563 ht=1\nstation 1 hi=1\n"
                      "sight A v=-0.01563 ht=1\ntraverse A 1\n";
    assert_heights(record_of(job), "100.000", NULL);
    ASSERT_HAS(text_of(job), "The earth is taken as flat.");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_misclosure_is_spread_by_length, 0, 4);
    tcase_add_test(tests, one_height_is_carried_either_way);
    tcase_add_test(tests, a_leg_without_a_vertical_angle_parts_the_heights);
    tcase_add_test(tests, a_station_without_its_height_gives_no_rise);
    tcase_add_test(tests, a_loop_closes_in_height);
    tcase_add_test(tests, the_earth_and_the_scale_count_as_for_a_polar_point);
    tcase_add_test(tests, an_end_takes_its_height_from_its_sights);
    tcase_add_test(tests, a_height_of_zero_that_does_not_fit_means_none);
    tcase_add_test(tests, long_legs_on_a_flat_earth_pass);
    ADD_LOOP(tests, a_blunder_fails_and_is_named, blunders);
    tcase_add_test(tests, the_limits_can_be_set);
    tcase_add_test(tests, the_solvers_refuse_what_they_cannot_do);
}
