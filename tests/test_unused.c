/* Observations that no computation uses. The points are the corners of a square of 100 m, and its middle. */
#include "support/support.h"

#define SQUARE "point A 0 0 10\npoint B 0 100 10\npoint C 100 100 10\npoint D 100 0 15\n"
#define RESECTION SQUARE "station S hi=1.5\nsight A dir=0\nsight B dir=100\nsight C dir=200\n"
#define ARC SQUARE "distance A S 70.711\ndistance B S 70.711\narc S A B side=right\n"

/* Each job is run with both values in place of its %s. */
static const struct {
    const char *job, *sound, *blunder, *check;
} cases[] = {
    {RESECTION "sight D dir=%s\nresect S A B C\n", "300.001", "301", "unused_direction"},
    {ARC "distance C S %s\n", "70.72", "71.72", "unused_distance"},
    {ARC "distance A S %s\n", "70.72", "69.72", "unused_distance"},
    {ARC "station C\nsight S dist=%s\n", "70.72", "71.72", "unused_distance"},
    {ARC "station C\nsight S dir=399.999\nsight B dir=%s\n", "50", "49", "unused_direction"},
    {ARC "station C orientation=200\nsight S dir=%s\n", "50", "51", "unused_direction"},
    {ARC "station A hi=1.5\nsight D dist=100 z=%s ht=1.5\n", "96.8195", "96", "unused_height"},
    {SQUARE "station S\nsight A dir=7\nsight B dir=%s\n"
            "station S\nsight A dir=0\nsight B dir=100\nsight C dir=200\nresect S A B C\n",
     "107", "108", "unused_direction"},
    {SQUARE "station A\nsight B dir=0\nsight S dir=50 dist=%s\nstation B\nsight A dir=0\nsight S "
            "dir=350\nintersect S A B\n",
     "70.71", "7.071", "unused_distance"},
    {SQUARE "station A\nsight B dir=0\nsight S dir=%s\npolar A\nstation B\nsight A dir=0\nsight S "
            "dir=350 dist=70.711\npolar B\n",
     "50", "50.5", "unused_direction"},
    {SQUARE "station A\nsight B dir=0\nsight S dir=50 dist=70.711\npolar A\nsight C dir=%s\n", "50",
     "52", "unused_direction"}};

static json_t *with(const char *job, const char *value)
{
    g_autoptr(GString) text = g_string_new(job);
    g_string_replace(text, "%s", value, 1);
    return record_of(text->str);
}

START_TEST(a_blunder_in_an_unused_observation_fails)
{
    json_t *sound = with(cases[_i].job, cases[_i].sound);
    json_t *wrong = with(cases[_i].job, cases[_i].blunder);
    const size_t last = json_array_size(find(sound, "computations")) - 1;
    ck_assert_str_eq(string_at(sound, "verdict"), "passed");
    ck_assert_str_eq(string_at(sound, FORMAT("computations/%zu/method", last)), "unused");
    ck_assert(passes(sound, last, cases[_i].check) && !passes(wrong, last, cases[_i].check));
    ck_assert_str_eq(string_at(wrong, "verdict"), "failed");
}

START_TEST(the_difference_is_computed_less_measured_and_a_limit_can_be_set)
{
    json_t *record =
        record_of("limit unused_distance 2\n" SQUARE "inverse A B\ndistance A C 142\n");
    ck_assert_str_eq(printed(record, "computations/1/results/A-C.distance"), "-0.579");
    ck_assert_str_eq(string_at(record, "verdict"), "passed");
}

START_TEST(one_wrong_direction_of_an_unused_set_is_the_one_that_fails)
{
    const char *text =
        text_of(SQUARE "inverse A B\nstation A\nsight B dir=0\nsight C dir=51\nsight D dir=100\n");
    ASSERT_HAS(text, "Direction A – C, line 8");
    ASSERT_HAS(text, "Failed checks: 1 of");
}

START_TEST(what_cannot_be_tested_is_counted_by_line)
{
    const char *job = SQUARE "inverse A B\ndistance A Z 5\nstation A\nsight B dir=3\nsight Y dir=9 "
                             "dist=4\nlocal Q 1 2\n";
    json_t *record = record_of(job);
    ck_assert_str_eq(printed(record, "computations/1/results/untested"), "5");
    ck_assert_str_eq(string_at(record, "verdict"), "passed");
    ASSERT_HAS(text_of(job), "nor tested: 5. Their lines: 6, 8–10.");
}

START_TEST(a_job_that_uses_all_has_no_such_sheet)
{
    ck_assert_uint_eq(json_array_size(find(record_of(ARC), "computations")), 1);
    ASSERT_LACKS(text_of(example("cadastre")), "Nepoužitá");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_blunder_in_an_unused_observation_fails, cases);
    tcase_add_test(tests, the_difference_is_computed_less_measured_and_a_limit_can_be_set);
    tcase_add_test(tests, one_wrong_direction_of_an_unused_set_is_the_one_that_fails);
    tcase_add_test(tests, what_cannot_be_tested_is_counted_by_line);
    tcase_add_test(tests, a_job_that_uses_all_has_no_such_sheet);
}
