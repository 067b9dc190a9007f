/* Jobs and files that release 0.2.0 read rightly give today what they gave then. */
#include "support/support.h"

#define PLAIN "A 1000.000 2000.000 10.00\nB 1030.000 2040.000 12.00\n"
#define LEVEL " 22.102+10000000"
#define AT_A " 84..10+01000000 85..10+02000000 86..10+00010000\n"
#define TO_B "110003+0000000B 21.102+04096655" LEVEL " 31..00+00050000\n"

static json_t *record_with(const char *file, const char *job)
{
    put_file("file", file, -1);
    return command_record(job);
}

/* From the first point to the second, dy is 30 and dx 40; dh is 2 if there are heights. */
static const struct {
    const char *list, *from, *to, *dh, *warning;
} lists[] = {
    {"1.2.3 1000.000 2000.000 10.00\n1.2.4 1030.000 2040.000 12.00\n", "1.2.3", "1.2.4", "2.000",
     NULL},
    {"101.001 1000.000 2000.000 3\n101.002 1030.000 2040.000 3\n", "101.001", "101.002", NULL,
     "may be a name"},
    {"<Points>\n" PLAIN, "A", "B", "2.000", NULL},
    {"<<< Points >>>\n" PLAIN, "A", "B", "2.000", NULL},
    {"  Rechtswert Hochwert Hoehe\n" PLAIN, "A", "B", "2.000", NULL},
    {"mark,y,x,label\nA,1000.0,2000.0,stone\nB,1030.0,2040.0,nail\n", "A", "B", NULL,
     "named by 'mark', not by 'label'"},
    {"name y x h H\nA 1000.0 2000.0 55.0 10.0\nB 1030.0 2040.0 58.0 12.0\n", "A", "B", "2.000",
     "read from 'H', not from 'h'"},
};

START_TEST(an_odd_list_is_still_read)
{
    json_t *r = record_with(lists[_i].list, FORMAT("points file\npoint N 1000 2100\nsetout %s N %s",
                                                   lists[_i].from, lists[_i].to));
    json_t *results = find(r, "computations/0/results");
    json_t *dh = json_object_get(results, FORMAT("%s.dh", lists[_i].to));
    ck_assert_str_eq(
        string_at(json_object_get(results, FORMAT("%s.bearing", lists[_i].to)), "printed"),
        "40.9666");
    ck_assert_pstr_eq(dh ? string_at(dh, "printed") : NULL, lists[_i].dh);
    put_file("again.vz", FORMAT("points file\ninverse %s %s", lists[_i].from, lists[_i].to), -1);
    const char *warnings = shell("$VIZURA run again.vz").err;
    if (lists[_i].warning)
        ASSERT_HAS(warnings, lists[_i].warning);
    else
        ck_assert_str_eq(warnings, "");
}

static const char *const setups[] = {
    "110001+0000000A 21.102+00000000" LEVEL " 31..00+00100000" AT_A TO_B,
    "110001+0000000A 21.102+00000000" LEVEL AT_A "110002+0000000A 21.102+00000000" LEVEL AT_A TO_B,
    "110001+0000000Z 21.102+00000000" LEVEL " 84..10+00900000 85..10+00900000\n"
    "110002+0000000A 21.102+00000000" LEVEL AT_A TO_B};

START_TEST(a_station_record_of_gsi_may_hold_a_reading)
{
    json_t *r = record_with(setups[_i], "book file\npolar A");
    ck_assert_str_eq(printed(r, "points/B/y"), "1030.000");
    ck_assert_str_eq(printed(r, "points/B/x"), "2040.000");
}

START_TEST(swapped_axes_are_refused_only_where_a_mirror_matters)
{
    const char *job = "system s-jtsk\npoint A 1043000 745000\npoint B 1043030 745000\n"
                      "point C 1043030 745040\narea P A B C\ndistance A C 50\ncheck\n";
    ck_assert_str_eq(printed(record_of(job), "computations/0/results/area"), "600.00");
    ASSERT_HAS(vz_protocol_messages(run(job)), "fits with its coordinates swapped");
    ASSERT_HAS(text_of(job), "outside the range");
    ASSERT_HAS(errors_of(FORMAT("%sinverse A C", job)), "fits with its coordinates swapped");
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, an_odd_list_is_still_read, lists);
    ADD_LOOP(tests, a_station_record_of_gsi_may_hold_a_reading, setups);
    tcase_add_test(tests, swapped_axes_are_refused_only_where_a_mirror_matters);
}
