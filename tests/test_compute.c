/* The compute statement, on made surveys whose truth is known. */
#include "support/support.h"

static const struct {
    const char *name;
    vz_point at;
} truth[] = {{"A", {1000, 2000}}, {"B", {1300, 2050}}, {"C", {1120, 2400}}, {"S", {1110, 2130}},
             {"T", {1200, 2210}}, {"U", {1260, 2300}}, {"1", {1290, 2330}}, {"2", {1050, 2200}}};

#define GIVEN "point A 1000 2000\npoint B 1300 2050\npoint C 1120 2400\n"

static vz_point place(const char *name)
{
    size_t i = 0;
    while (strcmp(truth[i].name, name) != 0)
        i++;
    return truth[i].at;
}

/* Each word is a set: its station, then its targets. A minus marks one without a distance. */
static const char *survey(const char *sets)
{
    GString *job = g_string_new(GIVEN);
    g_auto(GStrv) words = g_strsplit(sets, " ", -1);
    for (char **set = words; *set; set++) {
        const vz_point from = place(FORMAT("%c", **set));
        const double zero = uniform(0, 360);
        g_string_append_printf(job, "station %c\n", **set);
        for (const char *to = *set + 1; *to; to += 1 + (to[1] == '-')) {
            const vz_point at = place(FORMAT("%c", *to));
            g_string_append_printf(job, "sight %c dir=%.7fdeg%s\n", *to,
                                   fmod(bearing_between(from, at) + zero, 360),
                                   to[1] == '-' ? "" : FORMAT(" dist=%.4f", apart(from, at)));
        }
    }
    g_string_append(job, "compute\n");
    return vz_own(arena, g_string_free(job, FALSE), g_free);
}

static const struct {
    const char *sets, *methods;
    size_t points;
} surveys[] = {
    {"AB-2", "polar", 1},
    {"UT1 TSU SAT AB-S", "polar polar polar polar", 4},
    {"SAB2", "free polar", 2},
    {"1U-T-S- UT-S-A- TS-A-B- SA-B-C-", "resect polar resect polar resect polar resect polar", 4},
    {"SA-B-C-2", "resect polar", 2},
    {"TS-U SABT", "free polar polar", 3},
    {"AB-T- BA-T-2 TA-1", "polar polar intersect polar", 3},
};

START_TEST(every_station_is_computed_in_an_order_that_works)
{
    json_t *record = record_of(survey(surveys[_i].sets));
    ck_assert_str_eq(string_at(record, "verdict"), "passed");
    const char *methods = "";
    for (size_t i = 0; i < json_array_size(find(record, "computations")); i++) {
        const char *method = string_at(record, FORMAT("computations/%zu/method", i));
        if (strcmp(method, "unused") != 0)
            methods = FORMAT("%s%s%s", methods, i ? " " : "", method);
    }
    ck_assert_str_eq(methods, surveys[_i].methods);
    size_t found = 0;
    for (size_t i = 3; i < G_N_ELEMENTS(truth); i++)
        if (find(record, FORMAT("points/%s", truth[i].name))) {
            assert_near(apart(point_in(record, truth[i].name), truth[i].at), 0, 0.003, "point");
            found++;
        }
    ck_assert_uint_eq(found, surveys[_i].points);
}
END_TEST

START_TEST(a_blunder_in_a_closing_sight_fails)
{
    GString *job = g_string_new(survey("AB-S SAT TSC"));
    ck_assert_str_eq(string_at(record_of(job->str), "verdict"), "passed");
    g_string_replace(job, "point C 1120", "point C 1122", 1);
    ck_assert_str_eq(string_at(record_of(job->str), "verdict"), "failed");
    g_string_free(job, TRUE);
}
END_TEST

START_TEST(a_station_that_is_left_is_named)
{
    vz_protocol *protocol = run(survey("AB-2 UT1"));
    ASSERT_HAS(vz_protocol_messages(protocol), "station U is not computed: it is not known");
    ASSERT_HAS(errors_of(survey("A12")), "station A cannot be computed: it sights no known point");
    ASSERT_HAS(errors_of(GIVEN "compute\n"), "no station is left to compute");
}
END_TEST

START_TEST(a_station_that_was_computed_is_not_again)
{
    GString *job = g_string_new(survey("AB-S SA2"));
    g_string_replace(job, "compute", "polar A\ncompute", 1);
    ck_assert_uint_eq(json_array_size(find(record_of(job->str), "computations")), 2);
    g_string_free(job, TRUE);
}
END_TEST

START_TEST(a_set_that_an_adjustment_has_used_gets_no_sheet)
{
    GString *job = g_string_new(survey("SABC"));
    g_string_replace(job, "compute", "sigma dir=5cc dist=3mm\nadjust\ncompute", 1);
    ck_assert_uint_eq(json_array_size(find(record_of(job->str), "computations")), 1);
    g_string_free(job, TRUE);
}
END_TEST

START_TEST(the_instrument_orients_only_where_no_point_does)
{
    const char *set = GIVEN "station A preset=100\n%ssight 1 dir=0 dist=10\ncompute\n";
    GString *job = g_string_new(set);
    g_string_replace(job, "%s", "", 1);
    ck_assert_str_eq(printed(record_of(job->str), "points/1/y"), "1010.000");
    g_string_assign(job, set);
    g_string_replace(job, "%s", "point N 1000 2500\nsight N dir=0\n", 1);
    ck_assert_str_eq(printed(record_of(job->str), "points/1/x"), "2010.000");
    g_string_free(job, TRUE);
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, every_station_is_computed_in_an_order_that_works, surveys);
    tcase_add_test(tests, a_blunder_in_a_closing_sight_fails);
    tcase_add_test(tests, a_set_that_an_adjustment_has_used_gets_no_sheet);
    tcase_add_test(tests, a_station_that_is_left_is_named);
    tcase_add_test(tests, a_station_that_was_computed_is_not_again);
    tcase_add_test(tests, the_instrument_orients_only_where_no_point_does);
}
