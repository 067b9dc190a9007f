/* Rounds, and readings at several pole heights. The right values are worked out by hand. */
#include "support/support.h"

/* From S, the bearings of A and B are 0 and 100 gon. */
#define KNOWN "point S 0 0 50\npoint A 0 1000\npoint B 1000 0\n"
#define FIRST "sight A dir=10\nsight B dir=110\nsight P dir=60 dist=141.421\n"

static json_t *polar(const char *sights)
{
    return record_of(FORMAT(KNOWN "station S hi=1.5\n%s\npolar S", sights));
}

static const char *polar_text(const char *sights)
{
    return text_of(FORMAT(KNOWN "station S hi=1.5\n%s\npolar S", sights));
}

static const char *warnings_of(const char *job)
{
    put_file("job.vz", job, -1);
    return shell("$VIZURA run job.vz").err;
}

static void assert_result(json_t *record, const char *name, double expected, double tolerance)
{
    assert_near(value_at(record, FORMAT("computations/0/results/%s", name)), expected, tolerance,
                name);
}

static const char *const sets[] = {
    FIRST "round\nsight A dir=370\nsight B dir=70\nsight P dir=20",
    "round\nround\n" FIRST "round\nround\nsight B dir=310\nsight P dir=260\nround",
    /* Turns on both sides of zero and of half a turn. */
    FIRST "round\nsight A dir=9.999\nsight B dir=109.999\nsight P dir=60.002\n"
          "round\nsight A dir=210.001\nsight B dir=310.001\nsight P dir=259.998",
    /* The second round is joined through the third. */
    "sight A dir=0\nround\nsight B dir=7\nsight P dir=357 dist=141.421\nround\nsight A "
    "dir=30\nsight B dir=130",
    "sight A dir=0\nsight B dir=100\nround\nsight A dir=123\nsight P dir=173 dist=141.421",
    /* It closes in one face only, and the collimation error cancels all the same. */
    FIRST "round\nsight A dir=50.01\nsight P dir=100.01\nsight A dir=50.01\nsight P "
          "dir=299.99\nsight A dir=249.99\nsight B dir=150",
    FIRST "round\nsight A dir=250 z=300\nsight B dir=150 z=100\nsight P dir=300 z=300",
    /* Only the other round tells that P was read in the second face. */
    FIRST "round\nsight P dir=300\nsight A dir=50\nsight B dir=150",
    "sight A z=100\nround\n" FIRST "round\nsight B dist=1000",
};

START_TEST(rounds_are_reduced_to_one_set)
{
    json_t *r = polar(sets[_i]);
    ck_assert_str_eq(printed(r, "points/P/y"), "100.000");
    ck_assert_str_eq(printed(r, "points/P/x"), "100.000");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    assert_cross_validated(r);
}

START_TEST(the_form_has_the_errors_of_the_axes)
{
    json_t *r = polar("round\nsight A dir=0.002 z=99.003\nsight B dir=100.002\nsight B "
                      "dir=299.998\nsight A dir=199.998 z=301.003\n"
                      "round\nsight A dir=100.002 z=99.005\nsight B dir=200.006\nsight B "
                      "dir=0.002\nsight A dir=299.998 z=301.001");
    assert_result(r, "rounds.S.collimation", 0.002, 1e-9);
    assert_result(r, "rounds.S.index", 0.003, 1e-9);
    assert_result(r, "rounds.S-A.z", 99.001, 1e-9);
    assert_result(r, "rounds.S-B.2.reduced", 100.004, 1e-9);
    assert_result(r, "rounds.S-B.reduced", 100.002, 1e-9);
    assert_result(r, "rounds.S-B.2.residual", -0.001, 1e-9);
    assert_result(r, "rounds.S.2.turn", 100.002, 1e-9);
    assert_result(r, "rounds.S.sigma_dir", 0.002, 1e-9);
    assert_result(r, "rounds.S.sigma_mean", 0.002 / sqrt(2), 1e-9);
}

/* Three angles close the horizon with 0.006 gon too much, and each takes a third. */
START_TEST(incomplete_rounds_are_adjusted)
{
    json_t *r = polar("sight A dir=0\nsight B dir=100.002\nround\nsight B dir=390\nsight C "
                      "dir=140.002\nround\nsight C dir=20\nsight A dir=170.002");
    assert_result(r, "rounds.S-B.reduced", 100, 1e-9);
    assert_result(r, "rounds.S-C.reduced", 250, 1e-9);
    assert_result(r, "rounds.S.redundancy", 1, 0);
    assert_result(r, "rounds.S.sigma_dir", sqrt(6e-6), 1e-9);
}

/* P and A are in different rounds, so their angle is the sum of two: four readings. */
START_TEST(errors_pass_through_the_turn)
{
    json_t *r = record_of("sigma dir=0.01gon dist=1mm\npoint S 0 0\npoint A 0 1000\nstation "
                          "S\nsight A dir=0\nsight T dir=30\n"
                          "round\nsight T dir=130\nsight P dir=200 dist=1000\npolar S");
    assert_result(r, "P.m_pos", hypot(2 * 0.01 * G_PI / 200 * 1000, 0.001), 1e-6);
}

START_TEST(a_fixed_orientation_is_that_of_the_first_round)
{
    GString *job = g_string_new("sigma dir=10cc dist=1mm\npoint S 0 0\nstation S orientation=50\n");
    for (int round = 0; round < 2; round++) {
        g_string_append(job, "round\n");
        for (int i = 0; i < 300; i++)
            g_string_append_printf(job, "sight P%d dir=%d dist=10\n", i, (i + 77 * round) % 400);
    }
    g_string_append(job, "polar S");
    json_t *r = record_of(vz_own(arena, g_string_free(job, FALSE), g_free));
    ck_assert_str_eq(printed(r, "points/P250/y"), "-10.000");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
}

static const struct {
    const char *sights, *check, *text;
} blunders[] = {
    {FIRST "round\nsight A dir=20.1\nsight B dir=120\nsight P dir=70\nround\n" FIRST, "rounds",
     "Direction S – A, round 2 against the others"},
    {FIRST "round\nsight A dir=20\nsight B dir=120\nsight P dir=170", "rounds",
     "Direction S – P, round 2 against round 1"},
    {FIRST "round\n" FIRST "sight A dir=10.2", "repeat_angle", "S – A in round 2"},
    {"sight A dir=0 z=100\nround\nsight A dir=1 z=100\nround\nsight A dir=2 z=101", "repeat_angle",
     "S – A, farthest in round 3"},
    {FIRST "sight A dir=60\nsight B dir=160", "repeat_angle",
     "write 'round' where the new round begins, at line 8"},
    {FIRST "round\n" FIRST "sight A dir=60\nsight B dir=160", "repeat_angle", "at line 12"},
    {FIRST "sight P z=100 ht=1.5\nsight P z=100 ht=2", "repeat_height",
     "Spread of the height differences S – P 0.500"},
    {FIRST "sight P z=100 ht=1.5\nsight P z=100.2 ht=1.5\nsight P z=100 ht=1.7", "repeat_angle",
     "Spread of the vertical angles S – P"},
};

START_TEST(a_blunder_is_named)
{
    json_t *r = polar(blunders[_i].sights);
    ck_assert_str_eq(string_at(r, "verdict"), "failed");
    ck_assert_ptr_nonnull(check_named(r, 0, blunders[_i].check));
    ASSERT_HAS(polar_text(blunders[_i].sights), blunders[_i].text);
}

START_TEST(a_blunder_stays_with_its_target)
{
    ASSERT_LACKS(polar_text(blunders[1].sights), "Direction S – A");
    ASSERT_LACKS(polar_text(FIRST "sight A dir=60\nsight B dir=110"), "write 'round'");
}

START_TEST(a_round_needs_a_common_target)
{
    ASSERT_HAS(errors_of(KNOWN "station S\n" FIRST "round\nsight Q dir=1 dist=5\npolar S"),
               ":9:7: error: round 2 of station S has no target in common with round 1");
    ASSERT_HAS(polar_text(sets[4]), "Round 2 shares only one target");
    GString *job = g_string_new(KNOWN "station S\n");
    for (int i = 0; i < 51; i++)
        g_string_append(job, "round\nsight A dir=1\n");
    ASSERT_HAS(errors_of(vz_own(arena, g_string_free(job, FALSE), g_free)), "more than 50 rounds");
}

START_TEST(the_form_is_printed_once)
{
    const char *text = text_of(FORMAT("%s\nresect S B C A", example("rounds")));
    const char *form = strstr(text, "Rounds at S: directions");
    ck_assert_ptr_nonnull(form);
    ASSERT_LACKS(form + 1, "Rounds at S: directions");
    ASSERT_HAS(text, "The rounds at S are reduced on sheet 1.");
}

START_TEST(edges_are_read_in_rounds)
{
    const char *once = "station S\nsight 1 dir=10 v=5 edge=left\nsight 2 dir=10.5 v=20 edge=left\n"
                       "sight 1 dir=16 v=5 edge=right\nsight 2 dir=15.5 v=20 edge=right\n";
    json_t *plain = record_of(FORMAT("%scone K S", once));
    json_t *r = record_of(FORMAT(
        "%sround\nsight 2 dir=395.5 v=20 ht=1 edge=left\nsight 1 dir=1 v=5 edge=right\ncone K S",
        once));
    assert_result(r, "rounds.S-1-R.dir", 16, 1e-9);
    assert_result(r, "tau", value_at(plain, "computations/0/results/tau"), 1e-9);
}

/* The sight from F to the eccentric point is in the second round alone. */
START_TEST(centre_moves_a_reduced_sight)
{
    static const char job[] = "point F 0 1000\npoint A 1000 1000\ndistance E C 1\ndistance C F "
                              "1000\nstation E\nsight C dir=0\nsight F dir=100\n"
                              "station F\nsight A dir=0\n%s\ncentre E C\npolar F";
    json_t *plain = record_of(FORMAT(job, "sight E dir=100"));
    json_t *r = record_of(FORMAT(job, "round\nsight A dir=350\nsight E dir=50"));
    ck_assert_str_eq(printed(r, "points/C/y"), printed(plain, "points/C/y"));
}

/* The pole stands 100 m away, on a mark 2 m above the station's. */
START_TEST(each_reading_has_its_own_pole_height)
{
    json_t *r = polar("sight A dir=0\nsight P dir=0 v=1.145763° slope=100.019998 ht=1.5\nsight P "
                      "dir=0 v=2.576572° slope=100.101199 ht=4");
    assert_near(value_at(r, "points/P/h"), 52, 1e-5, "height");
    assert_result(r, "S-P.2.dh", 2, 1e-5);
    ck_assert(passes(r, 0, "repeat_height"));
}

START_TEST(pole_heights_need_no_distance)
{
    json_t *r = record_of("point A 0 100 10\npoint B 100 0 30\nstation S\nsight A dir=0 "
                          "v=5.710593° ht=0\nsight A dir=0 v=8.530766° ht=5\n"
                          "sight B dir=100 v=16.699244°\nresect2 S A B");
    assert_near(value_at(r, "points/S/h"), 0, 1e-3, "height");
    assert_near(hypot(value_at(r, "points/S/y"), value_at(r, "points/S/x")), 0, 1e-3, "S");
}

#define LEVELLED KNOWN "station S\nsight A dir=0\nsight P dir=1 z=99 dist=9 ht=2\n"

START_TEST(a_forgotten_pole_height_is_reported)
{
    static const char job[] = LEVELLED "sight Q dir=2 z=99 dist=9\npolar S";
    ASSERT_HAS(warnings_of(job), "job.vz:7:7: warning: the sight to Q has no ht");
    ASSERT_HAS(text_of(job), "The sight from S to Q at line 7 has no target height");
    ck_assert_str_eq(
        warnings_of(LEVELLED "sight Q dir=2 z=99 dist=9 ht=0\nsight R dir=3 dist=9\npolar S"), "");
    ck_assert_str_eq(
        warnings_of(LEVELLED "sight Q dir=2 z=99 dist=9\nsight R dir=3 z=99 dist=9\npolar S"), "");
    ck_assert_str_eq(
        warnings_of(
            LEVELLED
            "sight T dir=50 z=90\nstation B\nsight S dir=0\nsight T dir=50\nintersect T S B"),
        "");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, rounds_are_reduced_to_one_set, sets);
    tcase_add_test(tests, the_form_has_the_errors_of_the_axes);
    tcase_add_test(tests, incomplete_rounds_are_adjusted);
    tcase_add_test(tests, errors_pass_through_the_turn);
    tcase_add_test(tests, a_fixed_orientation_is_that_of_the_first_round);
    ADD_LOOP(tests, a_blunder_is_named, blunders);
    tcase_add_test(tests, a_blunder_stays_with_its_target);
    tcase_add_test(tests, a_round_needs_a_common_target);
    tcase_add_test(tests, the_form_is_printed_once);
    tcase_add_test(tests, edges_are_read_in_rounds);
    tcase_add_test(tests, centre_moves_a_reduced_sight);
    tcase_add_test(tests, each_reading_has_its_own_pole_height);
    tcase_add_test(tests, pole_heights_need_no_distance);
    tcase_add_test(tests, a_forgotten_pole_height_is_reported);
}
