/* A day's books as they come: the instrument's own stations, old coordinates, files cut short. */
#include "support/support.h"

#define GIVEN "point A 1000 2000 100\npoint B 1000 2100 100\n"

/* P is measured at (1050, 2000), and the instrument stands on it at (1050.03, 2000). */
#define GTS_FIRST \
    "UNITS M,G\nSTN A,1.5,\nBS B,1.5,\nSD 0.0,100.0,100.000\nSS P,1.5,\nSD 100.0,100.0,50.000\n"
#define GTS_SECOND                                                                              \
    "STN P,1.5,\nXYZ 1050.030,2000.000,100.000\nBS A,1.5,\nSD 0.0,100.0,50.000\nSS 1,1.5,\nSD " \
    "200.0,100.0,10.000\n"

static const char gsi[] = "410001+00000002 42....+0000000A\n"
                          "110002+0000000B 21.322+00000000 22.322+10000000 31..00+00100000\n"
                          "110003+0000000P 21.322+10000000 22.322+10000000 31..00+00050000\n"
                          "110004+0000000P 84..10+01050030 85..10+02000000\n"
                          "110005+0000000A 21.322+00000000 22.322+10000000 31..00+00050000\n"
                          "110006+00000001 21.322+20000000 22.322+10000000 31..00+00010000\n";

static outcome run_job(const char *job)
{
    put_file("job.vz", job, -1);
    return shell("$VIZURA run job.vz");
}

START_TEST(a_renamed_station_is_still_computed)
{
    put_file("day", GTS_FIRST GTS_SECOND, -1);
    json_t *record = command_record(GIVEN "book day\nrename P Q\ncompute\n");
    ck_assert_str_eq(printed(record, "points/Q/y"), "1050.000");
    ck_assert_str_eq(printed(record, "points/1/y"), "1060.000");
}
END_TEST

START_TEST(a_station_that_the_day_before_measured_is_computed)
{
    put_file("first", GTS_FIRST, -1);
    put_file("second",
             "UNITS M,G\n" GTS_SECOND
             "STN 1,1.5,\nBKB P,300.0,0.0\nXYZ 1050.030,2000.000,100.000\nSS 2,1.5,\nSD "
             "200.0,100.0,10.000\n",
             -1);
    json_t *record = command_record(GIVEN "book first\nbook second\ncompute\n");
    ck_assert_str_eq(printed(record, "points/2/y"), "1070.000");
    ck_assert_str_eq(run_job(GIVEN "book first\ncompute\nbook second\ncompute\n").err, "");
    ck_assert_str_eq(printed(record, "points/1/y"), "1060.000");
}
END_TEST

START_TEST(an_excluded_reading_does_not_return_as_a_station)
{
    put_file("day", GTS_FIRST GTS_SECOND, -1);
    const char *job = GIVEN "book day\nexclude lines=6\ncompute\n";
    ASSERT_HAS(run_job(job).err, "station P is not computed");
    ck_assert_ptr_null(find(command_record(job), "points/1"));
}
END_TEST

START_TEST(a_station_that_was_keyed_in_checks_the_reading_to_it)
{
    put_file("day",
             GTS_FIRST "XYZ 1050.000,2000.000,100.000\nSTN P,1.5,\nXYZ "
                       "1050.000,2001.000,100.000\nBS A,1.5,\nSD 0.0,100.0,50.000\n",
             -1);
    ck_assert_int_eq(run_job(GIVEN "book day\ncompute\n").code, 1);
}
END_TEST

START_TEST(gsi_says_that_a_measured_station_is_given)
{
    put_file("day", gsi, -1);
    ASSERT_HAS(run_job(GIVEN "book day\ncompute\n").err, "'exclude only=coordinates lines=4'");
    const char *job = GIVEN "book day\nexclude only=coordinates lines=4\ncompute\n";
    ck_assert_str_eq(run_job(job).err, "");
    json_t *record = command_record(job);
    ck_assert_str_eq(printed(record, "points/1/y"), "1060.000");
    ck_assert_str_eq(string_at(record, "changes/0/change"), "coordinates_excluded");
}
END_TEST

START_TEST(excluding_the_only_backsight_is_doubted)
{
    put_file("day", gsi, -1);
    ASSERT_HAS(run_job(GIVEN "book day\nexclude lines=5\ncompute\n").err,
               "day:5:1: warning: without this direction station P");
    ASSERT_LACKS(run_job(GIVEN "book day\nexclude 1\ncompute\n").err, "without this direction");
}
END_TEST

#define NIKON                                                                                \
    "CO,Nikon RAW data format V2.00\nCO,Dist Units: Metres\nCO,Angle Units: Gons\nCO,Coord " \
    "Order: ENZ\n"
#define NIKON_SET "ST,A,,B,,1.5,0.0,0.0\nF1,B,1.5,100.000,0.0000,100.0000\n"
#define NIKON_SIGHT "SS,1,1.5,50.000,100.0000,100.0000"

START_TEST(the_job_can_replace_all_coordinates_of_a_book)
{
    put_file("day", NIKON "MP,A,,0,0,0\nMP,B,,0,100,0\n" NIKON_SET NIKON_SIGHT, -1);
    ck_assert_int_eq(run_job(GIVEN "book day\ncompute\n").code, 2);
    const char *job = GIVEN "book day\nexclude only=coordinates\ncompute\n";
    ck_assert_str_eq(printed(command_record(job), "points/1/y"), "1050.000");
    ASSERT_HAS(run_job(job).out, "1:6 B coordinates excluded");
    ASSERT_HAS(run_job(GIVEN "book day\nexclude 1 only=coordinates\ncompute\n").err,
               "no stored point named 1");
}
END_TEST

static const struct {
    const char *last;
    bool doubted;
} endings[] = {{"SS,2,1.5,50.000,100.0000,101.2345", false},
               {"SS,2,1.5,50.000,100.0000,101.2\n", false},
               {"SS,2,1.5,50.000,100.0000,101.2,TREE", false},
               {"SS,2,1.5,50.000,100.0000,101.2", true},
               {"SS,2,1.5,50.000,100.0000,10", true}};

START_TEST(a_reading_that_breaks_off_is_doubted)
{
    put_file("day", FORMAT(NIKON NIKON_SET NIKON_SIGHT "\n%s", endings[_i].last), -1);
    const outcome o = run_job(GIVEN "book day\ncompute\n");
    ck_assert_int_eq(o.code, 0);
    assert_has(o.err, "day:8:1: warning: this last line", endings[_i].doubted);
}
END_TEST

START_TEST(read_asks_for_the_system_of_a_negative_book)
{
    put_file("day", NIKON "MP,A,,-742000,-1043000,0\n" NIKON_SET NIKON_SIGHT, -1);
    ASSERT_HAS(shell("$VIZURA read day").err, "add system=s-jtsk");
    const outcome read = shell("$VIZURA read day system=s-jtsk");
    ck_assert_str_eq(read.err, "");
    ck_assert_str_eq(printed(command_record(FORMAT("%scompute\n", read.out)), "points/1/y"),
                     "741950.000");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_renamed_station_is_still_computed);
    tcase_add_test(tests, a_station_that_the_day_before_measured_is_computed);
    tcase_add_test(tests, an_excluded_reading_does_not_return_as_a_station);
    tcase_add_test(tests, a_station_that_was_keyed_in_checks_the_reading_to_it);
    tcase_add_test(tests, gsi_says_that_a_measured_station_is_given);
    tcase_add_test(tests, the_job_can_replace_all_coordinates_of_a_book);
    tcase_add_test(tests, excluding_the_only_backsight_is_doubted);
    ADD_LOOP(tests, a_reading_that_breaks_off_is_doubted, endings);
    tcase_add_test(tests, read_asks_for_the_system_of_a_negative_book);
}
