/* The job's changes to a book: exclude, rename and correct. */
#include "support/support.h"

#define GIVEN "point 4001 1000 2000 100\npoint 4002 1100 2000 100\n"

/* Point 2 is typed twice, on lines 5 and 6. */
static const char book[] = "1 4001 1.50\n"
                           "4002 100.000 1.50 100.0000 100.0000\n"
                           "-1\n"
                           "1 50.000 1.50 0.0000 100.0000\n"
                           "2 60.000 1.50 200.0000 100.0000\n"
                           "2 70.000 1.50 300.0000 100.0000\n"
                           "9 10.000 1.50 50.0000 100.0000\n"
                           "/\n-2\n";

static const char *job_with(const char *edits)
{
    put_file("day.zap", book, -1);
    return FORMAT(GIVEN "book day.zap\n%s\ncompute\n", edits);
}

static outcome run_with(const char *edits, const char *options)
{
    put_file("job.vz", job_with(edits), -1);
    return shell(FORMAT("$VIZURA run job.vz %s", options));
}

START_TEST(a_number_typed_twice_fails_until_one_is_renamed)
{
    ck_assert_int_ne(run_with("", "").code, 0);
    json_t *record = command_record(job_with("rename 2 3 lines=6 reason=\"typed twice\""));
    ck_assert_str_eq(string_at(record, "verdict"), "passed");
    ck_assert_str_eq(printed(record, "points/2/x"), "1940.000");
    ck_assert_str_eq(printed(record, "points/3/y"), "930.000");
    ck_assert_uint_eq(json_array_size(find(record, "changes")), 1);
    ck_assert_str_eq(string_at(record, "changes/0/reason"), "typed twice");
}
END_TEST

START_TEST(each_change_is_made_and_listed)
{
    const char *edits = "exclude lines=6\nexclude 9\ncorrect 1 ht=2.0\ncorrect 4001 hi=1.6";
    json_t *record = command_record(job_with(edits));
    ck_assert_ptr_null(find(record, "points/9"));
    ck_assert_str_eq(printed(record, "points/1/h"), "99.600");
    ck_assert_str_eq(printed(record, "points/2/h"), "100.100");
    const char *text = run_with(edits, "").out;
    ASSERT_HAS(text, "1:1 4001 instrument height 1.500 m 1.600 m 7");
    ASSERT_HAS(text, "1:4 1 target height 1.500 m 2.000 m 6");
    ASSERT_HAS(text, "1:6 2 excluded 4");
    ASSERT_HAS(text, "1:7 9 excluded 5");
}
END_TEST

START_TEST(a_distance_alone_can_be_excluded)
{
    const char *text = run_with("exclude lines=6\nexclude 4002 only=dist", "").out;
    ASSERT_HAS(text, "PASSED");
    ASSERT_HAS(text, "1:2 4002 distance excluded");
    ASSERT_LACKS(text, "computed less measured");
}
END_TEST

START_TEST(a_list_can_be_changed_too)
{
    put_file("given.txt", "A 0.0 0.0\nB 9.0 9.0\nB 30.0 40.0\nC 1.0 1.0\n", -1);
    json_t *record = command_record("points given.txt\nexclude lines=2\nrename A S\ninverse S B\n");
    ck_assert_str_eq(printed(record, "computations/0/results/distance"), "50.000");
}
END_TEST

START_TEST(an_edit_holds_for_its_own_file_only)
{
    put_file("a.txt", "A 0.0 0.0\nB 9.0 9.0\n", -1);
    put_file("b.txt", "B 30.0 40.0\n", -1);
    json_t *record = command_record("points a.txt\nexclude B\npoints b.txt\ninverse A B\n");
    ck_assert_str_eq(printed(record, "computations/0/results/distance"), "50.000");
}
END_TEST

START_TEST(a_change_cannot_be_taken_out_of_the_record)
{
    ck_assert_int_eq(run_with("exclude lines=6 reason=wind", "-o p.json").code, 0);
    ck_assert_int_eq(shell("$VIZURA verify p.json").code, 0);
    json_t *record = parsed(get_file("p.json", NULL));
    json_array_clear(find(record, "changes"));
    put_file("q.json", vz_own(arena, json_dumps(record, 0), free), -1);
    ck_assert_int_eq(shell("$VIZURA verify q.json").code, 1);
}
END_TEST

static const char *const refused[][2] = {
    {"exclude 77", "no reading or point named 77 is left in the file"},
    {"rename 1 5 lines=6-7", "no record named 1 is left in those lines"},
    {"exclude", "add a NAME, or lines="},
    {"exclude lines=7-3", "are no lines of a file"},
    {"correct 1", "write ht= for the pole"},
    {"correct 1 hi=1.6", "no station named 1"},
    {"rename 1 4001", "sights itself"},
    {"sigma dist=5mm\nexclude 9", "move it right under its 'book' or 'points' line"},
};

START_TEST(an_edit_that_cannot_be_made_is_refused)
{
    const outcome o = run_with(refused[_i][0], "");
    ck_assert_int_eq(o.code, 2);
    ASSERT_HAS(o.err, refused[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_number_typed_twice_fails_until_one_is_renamed);
    tcase_add_test(tests, each_change_is_made_and_listed);
    tcase_add_test(tests, a_distance_alone_can_be_excluded);
    tcase_add_test(tests, a_list_can_be_changed_too);
    tcase_add_test(tests, an_edit_holds_for_its_own_file_only);
    tcase_add_test(tests, a_change_cannot_be_taken_out_of_the_record);
    ADD_LOOP(tests, an_edit_that_cannot_be_made_is_refused, refused);
}
