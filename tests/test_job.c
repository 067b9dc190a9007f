/* The job language: its words, its errors, and the ways a file is saved. */
#include "support/support.h"

#define POINTS "point A 0 0\npoint B 0 5\n"
#define ARC "distance A C 3\ndistance B C 4\narc C A B side=right\n"

static const char *const refusals[][2] = {
    {POINTS "invrese A B",
     "job.vz:3:1: error: unknown statement 'invrese'; did you mean 'inverse'?"},
    {POINTS "inverse A", "3:10: error: B is missing; write 'inverse A B'"},
    {POINTS "inverse A B C", "3:13: error: 'C' is one word too many"},
    {POINTS "inverse A Q", "3:11: error: unknown point 'Q'"},
    {POINTS "inverse A b", "did you mean 'B'?"},
    {"point Věž 1 x", "1:13: error: 'x' is not a number"},
    {POINTS "arc C A B side=rigth",
     "3:16: error: 'rigth' is not one of right, left; did you mean 'right'?"},
    {POINTS "arc C A B sied=left", "3:11: error: unknown option 'sied'; did you mean 'side'?"},
    {POINTS "arc C A B side=left side=right", "side= is given twice"},
    {POINTS "arc C A B side=", "side= has no value"},
    {POINTS "arc C A A", "3:9: error: A is named twice"},
    {POINTS "distance A C 3\narc C A B",
     "4:1: error: no distance between B and C; add 'distance B C VALUE'"},
    {"distance A C -3", "1:14: error: '-3' is not above zero"},
    {POINTS "distance A C 0\ndistance B C 5\narc C A B",
     "3:14: error: the distance between A and C is not above zero"},
    {"sight A dir=1", "put 'station NAME' above it"},
    {"station S\nsight A", "the sight measures nothing"},
    {"station S\nsight S dir=1", "station S sights itself"},
    {"station S\nsight A slope=5", "2:9: error: a slope distance needs its vertical angle"},
    {"station S\nsight A v=1 z=99", "v= and z= exclude each other"},
    {"station S\nsight A v=100", "2:11: error: '100' is vertical or beyond"},
    {"station S\nsight A z=200", "is vertical or beyond"},
    {"earth", "either flat or round"},
    {"earth radius=6371", "give it in metres"},
    {"distance A A 3", "both ends are A"},
    {"point \"A 1 2", "1:7: error: this quotation mark is never closed"},
    {"point \"\" 1 2", "the quotes are empty"},
    {"angles grad", "'grad' is not one of gon, deg, dms, dd.mmss"},
    {"angles=gon", "cannot begin with 'angles='"},
    {"angles dms\nsigma dir=12-61-00", "2:11: error: '12-61-00' has 60 minutes or more"},
    {"sigma dir=10", "too large for the standard deviation"},
    {"sigma dir=1cc angle=2cc", "keep one of them"},
    {"sigma dist=3mm+ppm", "write it as 3mm+2ppm"},
    {"decimals length=10", "give 0 to 9"},
    {"scale 500", "give one near 1"},
    {"limit m_poss 1", "did you mean 'm_pos'?"},
    {"title", "the text is missing"},
    {POINTS "system pl-2000", "move this line above all points"},
    {POINTS ARC "point C 1 1", "C was computed at line 5"},
    {"point 007 0 0\npoint B 1 1\ninverse 7 B", "unknown point '7'"},
    {POINTS "point A 0.05 0\ninverse A B", "A has two positions, at job.vz:1 and at job.vz:3"},
    {"system s-jtsk\npoint A 774047.47 1048457.55\npoint B -774040 -1048450",
     "3:7: error: mixed sign conventions"},
    {"", "the job computes nothing"},
    {"point A\x01", "control character U+0001"},
    {"encoding klingon\ntitle \xE8", "unknown encoding 'klingon'"},
};

START_TEST(errors_give_place_cause_and_remedy)
{
    ASSERT_HAS(errors_of(refusals[_i][0]), refusals[_i][1]);
}

START_TEST(all_errors_come_in_one_go_and_none_twice)
{
    const char *errors = errors_of("pont A 0 0\npoint B 0 x\ndistance A C 3,,\ndistance B C 4\n"
                                   "arc C A B side=right\ninverse C Z\nangles rad\n");
    g_auto(GStrv) lines = g_strsplit(errors, "\n", -1);
    static const char *const places[] = {
        "job.vz:1:1:", "job.vz:2:11:", "job.vz:3:14:", "job.vz:6:11:", "job.vz:7:8:"};
    ck_assert_msg(g_strv_length(lines) == G_N_ELEMENTS(places) + 1, "%s", errors);
    for (size_t i = 0; i < G_N_ELEMENTS(places); i++)
        ck_assert_msg(g_str_has_prefix(lines[i], places[i]), "%s", errors);
}

static const char *const warnings[][2] = {
    {POINTS "point Z 1 1\npoint Z 1.05 1\ninverse A B",
     "4:7: warning: Z is given at another position at job.vz:3"},
    {POINTS "inverse A B\ndecimals length=2", "4:1: warning: no computation follows"},
    {"title Lot #4\n" POINTS "inverse A B", "1:11: warning: the text ends at this '#'"},
};

START_TEST(doubtful_lines_are_warned_of)
{
    vz_protocol *protocol = run(warnings[_i][0]);
    ck_assert_int_eq(vz_protocol_outcome(protocol), VZ_PASSED);
    ASSERT_HAS(vz_protocol_messages(protocol), warnings[_i][1]);
}

static const char *const spellings[] = {
    "POINT A 0 0\r\nPoint B 0,0 5,0\r\nDISTANCE C A 300cm\r\ndistance B C 4#x\r\nARC C A B "
    "SIDE=Right",
    "\tpoint\tA\t0\t0\rpoint \"B\" 0 5  \r\rdistance A „C“ 3\rdistance B C\u00A04\rarc C A B "
    "side=\"right\"\r\x1A",
    POINTS "point A 0.0 0 12\n" ARC,
    POINTS "scale 0.5\ndistance A C 6\ndistance B C 8\narc C A B side=right",
    POINTS "distance A C 2.99\ndistance C A 3.01\ndistance B C 4\narc C A B side=right",
};

START_TEST(spellings_of_one_job_agree)
{
    json_t *r = record_of(spellings[_i]);
    ck_assert_str_eq(string_at(r, "points/C/y/low"), "2.4");
    ck_assert_str_eq(string_at(r, "points/C/x/high"), "1.8");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
}

static const char *const encodings[][3] = {{"UTF-8", "", "Věž_1"},
                                           {"UTF-8", "\uFEFF", "Věž_1"},
                                           {"UTF-8", "", "Ve\u030Cz\u030C_1"},
                                           {"UTF-16LE", "\uFEFF", "Věž_1"},
                                           {"UTF-16BE", "\uFEFF", "Věž_1"},
                                           {"UTF-16LE", "", "Věž_1"},
                                           {"UTF-16BE", "", "Věž_1"},
                                           {"UTF-32LE", "\uFEFF", "Věž_1"},
                                           {"WINDOWS-1250", "", "Věž_1"},
                                           {"ISO-8859-2", "encoding iso-8859-2\n", "Věž_1"}};

START_TEST(code_pages_give_the_same_name)
{
    const char *name = encodings[_i][2];
    gsize size = 0;
    g_autofree char *bytes =
        g_convert(FORMAT("%s" POINTS "distance A %s 3\ndistance B %s 4\narc %s A B side=right",
                         encodings[_i][1], name, name, name),
                  -1, encodings[_i][0], "UTF-8", NULL, &size, NULL);
    vz_protocol *protocol = vz_run_text("job.vz", bytes, size);
    ck_assert_int_eq(vz_protocol_outcome(protocol), VZ_PASSED);
    const char *text = vz_protocol_render(protocol, VZ_FORMAT_TEXT, NULL);
    ASSERT_HAS(text, "Věž_1 2.400 1.800");
    assert_has(text, "was read as Windows-1250", strcmp(encodings[_i][0], "WINDOWS-1250") == 0);
    vz_protocol_free(protocol);
}

START_TEST(pl_2000_swaps_the_columns)
{
    const char *job = "system pl-2000\npoint A 0 0\npoint B 5 0\n" ARC;
    ck_assert_str_eq(printed(record_of(job), "points/C/y"), "2.400");
    ASSERT_HAS(text_of(job), "X [m] Y [m]");
    ASSERT_HAS(text_of(job), "C 1.800 2.400");
}

START_TEST(negative_s_jtsk_is_printed_positive_and_said_to_be)
{
    const char *job = "system s-jtsk\npoint A -774000 -1048000\npoint B -774000 -1048005\n" ARC;
    ck_assert_str_eq(printed(record_of(job), "points/C/y"), "774002.400");
    ASSERT_HAS(text_of(job), "both negative");
}

START_TEST(points_are_handed_on_as_printed)
{
    json_t *r = record_of("decimals length=0\n" POINTS ARC "decimals length=4\ninverse A C");
    ck_assert_str_eq(printed(r, "computations/1/results/distance"), "2.8284");
    ASSERT_HAS(string_at(r, "computations/1/tables/0/rows/0/1"), "to 0.0001 m");
}

START_TEST(a_point_determined_twice_is_compared_and_averaged)
{
    const char *job = "point A 10.001 0\npoint B 14.001 3\npoint D 10.002 0\npoint E 14.002 3\n"
                      "distance A C 3\ndistance B C 4\ndistance D C 3\ndistance E C 4\n"
                      "arc C A B side=left\n%sarc C D E side=left";
    g_auto(GStrv) parts = g_strsplit(job, "%s", 2);
    json_t *r = record_of(FORMAT("%s%s", parts[0], parts[1]));
    ck_assert_str_eq(printed(r, "points/C/y"), "10.002");
    ck_assert(passes(r, 1, "repeat_point"));
    ck_assert(!passes(record_of(FORMAT("%slimit repeat_point 0.9mm\n%s", parts[0], parts[1])), 1,
                      "repeat_point"));
}

START_TEST(a_given_point_is_compared_and_kept)
{
    json_t *r = record_of(POINTS "point C 3 2\n" ARC "inverse A C");
    ck_assert(!passes(r, 0, "repeat_point"));
    ck_assert_str_eq(printed(r, "computations/1/results/dy"), "3.000");
}

START_TEST(repeated_distances_that_disagree_fail)
{
    ck_assert(!passes(record_of(POINTS "distance A C 3.3\n" ARC), 0, "repeat_distance"));
}

START_TEST(sigma_grows_with_distance)
{
    json_t *r = record_of("sigma dist=1mm+1ppm\npoint A 0 0\npoint B 0 5000\ndistance A C 3000\n"
                          "distance B C 4000\narc C A B side=left");
    assert_near(value_at(r, "computations/0/results/m_pos"), hypot(0.004, 0.005), 1e-12, "m_pos");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, errors_give_place_cause_and_remedy, refusals);
    tcase_add_test(tests, all_errors_come_in_one_go_and_none_twice);
    ADD_LOOP(tests, doubtful_lines_are_warned_of, warnings);
    ADD_LOOP(tests, spellings_of_one_job_agree, spellings);
    ADD_LOOP(tests, code_pages_give_the_same_name, encodings);
    tcase_add_test(tests, pl_2000_swaps_the_columns);
    tcase_add_test(tests, negative_s_jtsk_is_printed_positive_and_said_to_be);
    tcase_add_test(tests, points_are_handed_on_as_printed);
    tcase_add_test(tests, a_point_determined_twice_is_compared_and_averaged);
    tcase_add_test(tests, a_given_point_is_compared_and_kept);
    tcase_add_test(tests, repeated_distances_that_disagree_fail);
    tcase_add_test(tests, sigma_grows_with_distance);
}
