/* vizura read: the statements that it prints stand for the file. */
#include "support/support.h"

#define GIVEN "point 4001 1000 2000 100\npoint 4002 1100 2000 100\n"

static const char *const books[][2] = {
    {"1 4001 1.50\n4002 100.005 1.50 100.0000 99.9950\n-1\n1 50.123 1.30 20.1234 98.7654\n/\n-2\n",
     "sight 1 dir=20.1234g z=98.7654g slope=50.123 ht=1.300 use=detail # line 4"},
    {"410001+00000002 42....+00004001 43....+00001500\n"
     "110002+00004002 21.324+09000000 22.324+09000000 31..00+00100000 87..10+00001500\n"
     "110003+00000001 21.324+03545101 22.324+09117510 31..00+00013825 87..10+00001300\n",
     "sight 1 dir=35°45'10.1\" z=91°17'51\" slope=13.825 ht=1.300"},
    {"410001+00000002 42....+00004001 43....+00001500\n"
     "110002+00004002 21.323+09000000 22.323+09000000 31..00+00100000 87..10+00001500\n"
     "110003+00000001 21.323+03512347 22.323+08912341 31..01+00050000 87..10+00001300\n",
     "sight 1 dir=35.12347° z=89.12341° slope=15.240"},
};

START_TEST(the_statements_give_the_results_of_the_book)
{
    put_file("book", books[_i][0], -1);
    const outcome read = shell("$VIZURA read book");
    ck_assert_int_eq(read.code, 0);
    ASSERT_HAS(read.out, books[_i][1]);
    json_t *direct = command_record("angles dms\n" GIVEN "book book\ncompute\n");
    json_t *listed = command_record(FORMAT("angles dms\n" GIVEN "%scompute\n", read.out));
    ck_assert_ptr_nonnull(find(direct, "points/1/h"));
    ck_assert(json_equal(find(direct, "points"), find(listed, "points")));
    ck_assert(
        json_equal(find(direct, "computations/0/results"), find(listed, "computations/0/results")));
}
END_TEST

START_TEST(names_stay_text)
{
    put_file("list.csv", "name;y;x\n\"a b#\"\"=\";0,0;0,0\nB;30,0;40,0\n", -1);
    const outcome read = shell("$VIZURA read list.csv");
    json_t *record = command_record(FORMAT("%sinverse \"a b#\"\"=\" B\n", read.out));
    ck_assert_str_eq(printed(record, "computations/0/results/distance"), "50.000");
}
END_TEST

START_TEST(the_options_are_those_of_a_job)
{
    put_file("list.txt", "1 5788400.10 7500120.20\n", -1);
    const outcome read = shell("$VIZURA read list.txt system=pl-2000");
    ASSERT_HAS(read.out, "system pl-2000 point 1 5788400.100 7500120.200");
    ASSERT_HAS(shell("$VIZURA read list.txt columns=name,x,y").out,
               "point 1 7500120.200 5788400.100");
    json_t *record = command_record(
        FORMAT("system pl-2000\npoint 2 5788440.1 7500150.2\n%sinverse 1 2\n", read.out));
    ck_assert_str_eq(printed(record, "computations/0/results/bearing"), "40.9666");
}
END_TEST

static const char *const refused[][2] = {
    {"none.txt", "there is no file 'none.txt'; check the path"},
    {"list.txt list.txt", "read one file at a time"},
    {"list.txt system=utm", "'utm' is not one of"},
    {"", "read"}};

START_TEST(a_refusal_prints_no_statement)
{
    put_file("list.txt", "1 10.0 20.0\n", -1);
    const outcome read = shell(FORMAT("$VIZURA read %s", refused[_i][0]));
    ck_assert_int_eq(read.code, 2);
    ck_assert_str_eq(read.out, "");
    ASSERT_HAS(read.err, refused[_i][1]);
}
END_TEST

START_TEST(the_library_reads_from_memory)
{
    const char text[] = "7 10.5 20.25\n";
    const vz_file file = {"list.txt", text, sizeof text - 1};
    vz_protocol *protocol = vz_read_memory(&file, NULL);
    ASSERT_HAS(vz_protocol_statements(protocol), "point 7 10.500 20.250");
    vz_protocol_free(protocol);
    protocol = vz_read_memory(NULL, NULL);
    ck_assert_ptr_null(vz_protocol_statements(protocol));
    vz_protocol_free(protocol);
    ck_assert_ptr_null(vz_protocol_statements(run(example("arc"))));
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, the_statements_give_the_results_of_the_book, books);
    tcase_add_test(tests, names_stay_text);
    tcase_add_test(tests, the_options_are_those_of_a_job);
    ADD_LOOP(tests, a_refusal_prints_no_statement, refused);
    tcase_add_test(tests, the_library_reads_from_memory);
}
