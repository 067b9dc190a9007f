/* Traverses by stated bearings, and those whose angles lie in several set-ups. */
#include "support/support.h"

/* A rectangle S A B C of 100 by 200 m, clockwise from its south-west corner; K lies due west of S,
 * and L due south of C. */
#define GIVEN "point S 1000 5000\npoint K 400 5000\n"
#define END "point C 1200 5000\npoint L 1200 4000\n"
#define LEGS "distance S A 100\ndistance A B 200\ndistance B C 100\n"
#define RING LEGS "distance C S 200\n"
#define AT_S "station S\nsight K dir=10\nsight A dir=110\n"
#define AT_A "station A\nsight S dir=0\nsight B dir=300\n"
#define AT_B "station B\nsight A dir=50\nsight C dir=350\n"
#define AT_C "station C\nsight B dir=120\nsight S dir=20\n"
#define C_ON_L(dir) "station C\nsight B dir=0\nsight L dir=" dir "\n"
#define DEED(at, to, dir) "station " at " orientation=0\nsight " to " dir=" dir "\n"
#define DEED_TO_C DEED("S", "A", "0") DEED("A", "B", "100") DEED("B", "C", "200")
#define TIED "traverse S A B C\n"
#define CLOSED "traverse S A B C S\n"
#define RESULT(name) "computations/0/results/" name

static const struct {
    const char *job, *f_angle; /* NULL: it has none */
} sound[] = {
    {GIVEN LEGS DEED_TO_C TIED, NULL},
    {GIVEN END LEGS DEED_TO_C TIED, NULL},
    {GIVEN RING DEED_TO_C DEED("C", "S", "300") CLOSED, NULL},
    {GIVEN LEGS DEED("A", "S", "200") DEED("B", "A", "300") DEED("C", "B", "0") TIED, NULL},
    {GIVEN END LEGS AT_S AT_A DEED("B", "C", "200") TIED, NULL},
    {GIVEN END LEGS AT_S DEED("A", "B", "100") AT_B C_ON_L("200") TIED, "0.0000"},
    {GIVEN END LEGS DEED("S", "A", "0") AT_B C_ON_L("200") TIED, NULL},
    {GIVEN LEGS AT_A "station B orientation=250\nsight A dir=50\nsight C dir=350\n" TIED, NULL},
    {GIVEN RING AT_S AT_A AT_B AT_C "station S\nsight C dir=107\nsight A dir=7\n" CLOSED, "0.0000"},
    {GIVEN RING "station S\nsight C dir=107\nsight A dir=7\n" AT_A AT_B AT_C
                "station S\nsight C dir=200\nsight K dir=0\n" CLOSED,
     "0.0000"},
    {GIVEN END LEGS AT_S AT_A AT_B "station C\nsight B dir=0\nsight Mast dir=30\nstation C\n"
                                   "sight Mast dir=1\nsight Tower dir=11\nstation C\n"
                                   "sight Tower dir=390\nsight L dir=150\n" TIED,
     "0.0000"},
    {GIVEN LEGS AT_S "station A\nsight S dir=0\nsight K dir=90\nstation A\nsight K dir=0\n"
                     "sight B dir=210\n" AT_B TIED,
     NULL},
};

START_TEST(each_gives_the_rectangle)
{
    json_t *r = record_of(sound[_i].job);
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    assert_near(apart(point_in(r, "A"), (vz_point){1000, 5100}), 0, 1e-9, "A");
    assert_near(apart(point_in(r, "B"), (vz_point){1200, 5100}), 0, 1e-9, "B");
    ck_assert_pstr_eq(find(r, RESULT("f_angle")) ? printed(r, RESULT("f_angle")) : NULL,
                      sound[_i].f_angle);
    ck_assert_str_eq(printed(r, RESULT("length")),
                     strstr(sound[_i].job, CLOSED) ? "600.000" : "400.000");
}

START_TEST(a_deed_spreads_its_linear_misclosure)
{
    json_t *r =
        record_of(GIVEN LEGS "distance C S 199.88\n" DEED_TO_C DEED("C", "S", "300") CLOSED);
    ck_assert_str_eq(printed(r, RESULT("f_y")), "-0.120");
    assert_near(point_in(r, "B").y, 1200 - 0.12 * 300 / 599.88, 1e-9, "B");
}

START_TEST(angles_share_the_misclosure_since_the_last_stated_bearing)
{
    json_t *r = record_of(GIVEN END LEGS AT_S DEED("A", "B", "100") AT_B C_ON_L("200.02") TIED);
    ck_assert_str_eq(printed(r, RESULT("f_angle")), "-0.0200");
    ck_assert_str_eq(printed(r, RESULT("A.bearing")), "100.0000");
    ck_assert_str_eq(printed(r, RESULT("B.bearing")), "199.9900");
}

/* From K to S, round the rectangle, and on to M. */
#define THROUGH(closing)                                                                   \
    "point K 400 5000\npoint N 400 6000\nstation K\nsight N dir=0\nsight S dir=100 "       \
    "dist=600\n" RING AT_S AT_A AT_B AT_C "station S\nsight A dir=0\nsight C dir=" closing \
    "\nsight M dir=200 dist=50\ntraverse K S A B C S M\n"

START_TEST(a_point_that_is_passed_twice_is_determined_twice)
{
    json_t *r = record_of(THROUGH("100"));
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    ck_assert(passes(r, 0, "f_angle") && passes(r, 0, "repeat_point"));
    ck_assert_str_eq(printed(r, RESULT("pass2.S.y")), "1000.000");
    assert_near(apart(point_in(r, "M"), (vz_point){1000, 4950}), 0, 1e-9, "M");
}

static const struct {
    const char *job, *says;
} wrong[] = {
    {GIVEN RING AT_S AT_A AT_B AT_C "station S\nsight C dir=107\nsight A dir=7.3\n" CLOSED,
     "Angular misclosure -0.3000"},
    {THROUGH("100.3"), "loop from S 0.3000"},
    {GIVEN LEGS AT_S "station A\nsight S dir=0\nsight B dir=301\n" AT_A AT_B TIED,
     "Angle at A in the set of line 9, less that used 1.0000"},
    {GIVEN LEGS "station S\nsight K dir=0\nsight A dir=99\n" AT_S AT_A AT_B TIED,
     "Angle at S in the set of line 6, less that used -1.0000"},
    {GIVEN RING AT_S AT_A AT_B AT_C "station S\nsight K dir=0\nsight C dir=200\n"
                                    "station S\nsight C dir=0\nsight A dir=301\n" CLOSED,
     "Angle at S in the set of line 22, less that used 1.0000"},
    {GIVEN LEGS AT_S AT_A "station B orientation=251\nsight A dir=50\nsight C dir=350\n" TIED,
     "Bearing B – C, computed less stated -1.0000"},
    {GIVEN LEGS DEED_TO_C DEED("C", "B", "2") TIED, "Bearing C – B, computed less stated -2.0000"},
    {GIVEN END LEGS DEED("S", "A", "0") DEED("A", "B", "120") DEED("B", "C", "200") TIED,
     "Probable blunder: the bearing A – B."},
};

START_TEST(a_blunder_fails)
{
    ck_assert_str_eq(string_at(record_of(wrong[_i].job), "verdict"), "failed");
    ASSERT_HAS(text_of(wrong[_i].job), wrong[_i].says);
}

START_TEST(a_forgotten_angle_is_still_refused)
{
    ASSERT_HAS(errors_of(GIVEN END LEGS AT_S "station A\nsight B dir=0\n" AT_B C_ON_L("200") TIED),
               "station A has no sight to S");
    ASSERT_HAS(errors_of(GIVEN LEGS DEED("S", "A", "0") "station A\nsight B dir=100\n" DEED(
                   "B", "C", "200") TIED),
               "or orientation=0 if its directions are bearings");
    ASSERT_HAS(errors_of(GIVEN LEGS AT_S
                         "station A\nsight S dir=0\nsight Peg dir=9 dist=3\nstation A\n"
                         "sight Peg dir=0 dist=3\nsight B dir=291\n" AT_B TIED),
               "no common zero");
    ASSERT_HAS(errors_of(GIVEN LEGS AT_S AT_A AT_B "traverse S A B A S"), "A is named twice");
}

/* 4 mm across at 5 m are 0.05 gon. The equal mean takes half of that to C, 1 km away: 0.39 m. */
START_TEST(a_near_backsight_fails_where_it_moves_the_points)
{
#define NEAR(setting)                                                                 \
    setting GIVEN "point N 1000 4995\n" AT_S "sight N dir=310.05\ndistance S A 100\n" \
                  "station A\nsight S dir=0\nsight C dir=200 dist=900\ntraverse S A C\n"
    json_t *r = record_of(NEAR(""));
    ck_assert(!passes(r, 0, "weights"));
    assert_near(value_at(check_named(r, 0, "weights"), "value"),
                1000 * (0.025 - 0.05 * 5 / 605) * G_PI / 200, 1e-6, "shift");
    ck_assert_str_eq(string_at(record_of(NEAR("weights distance\n")), "verdict"), "passed");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, each_gives_the_rectangle, sound);
    tcase_add_test(tests, a_deed_spreads_its_linear_misclosure);
    tcase_add_test(tests, angles_share_the_misclosure_since_the_last_stated_bearing);
    tcase_add_test(tests, a_point_that_is_passed_twice_is_determined_twice);
    tcase_add_test(tests, a_near_backsight_fails_where_it_moves_the_points);
    ADD_LOOP(tests, a_blunder_fails, wrong);
    tcase_add_test(tests, a_forgotten_angle_is_still_refused);
}
