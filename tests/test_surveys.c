/* The whole surveys among the examples, against the figures from which their books were made. */
#include "support/support.h"

static const struct {
    const char *example, *point;
    vz_point at;
} truths[] = {{"czechia", "4001", {745274.52, 1043171.06}},
              {"czechia", "1", {745252.40, 1043150.12}},
              {"czechia", "3", {745264.93, 1043159.44}},
              {"poland", "S2", {7420063.91, 5540031.26}},
              {"poland", "4", {7420025.40, 5540036.15}}};

START_TEST(a_survey_finds_its_points)
{
    json_t *record = record_of(example(truths[_i].example));
    ck_assert_str_eq(string_at(record, "verdict"), "passed");
    assert_near(apart(point_in(record, truths[_i].point), truths[_i].at), 0, 0.011, "point");
}
END_TEST

START_TEST(the_built_in_files_are_ordinary_ones)
{
    const outcome o = shell("for f in czechia.vfk czechia.gsi; do $VIZURA example $f >$f; done; "
                            "$VIZURA example czechia | sed s/example:// >job.vz && "
                            "$VIZURA run job.vz -o p.json && $VIZURA verify p.json");
    ck_assert_int_eq(o.code, 0);
    ck_assert(json_equal(find(parsed(get_file("p.json", NULL)), "points"),
                         find(record_of(example("czechia")), "points")));
    ASSERT_HAS(errors_of("points example:none.txt\n"), "example:none.txt");
}
END_TEST

START_TEST(the_job_of_the_readme_passes)
{
    g_autofree char *readme = NULL;
    ck_assert(g_file_get_contents("README.md", &readme, NULL, NULL));
    const char *job = strstr(readme, "    system ");
    ck_assert_ptr_nonnull(job);
    ASSERT_HAS(text_of(vz_copy(arena, job, (size_t)(strstr(job, "\n\n") - job))), "PASSED");
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_survey_finds_its_points, truths);
    tcase_add_test(tests, the_built_in_files_are_ordinary_ones);
    tcase_add_test(tests, the_job_of_the_readme_passes);
}
