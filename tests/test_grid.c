/* scale grid, on surveys made in space over a sphere. tests/grid.py holds the projections against PROJ. */
#include "support/support.h"

#define RADIUS 6378000.0
#define DEGREE (G_PI / 180)
#define HI 1.55
#define HT 1.8

typedef struct {
    char name;
    vz_point at;
    double h;
} mark;

/* In HTRS96/TM, 200 km west of the meridian, where the scale changes by 5 mm/km in a kilometre. */
static const mark marks[] = {{'A', {300000, 5000000}, 300}, {'B', {302400, 5000300}, 1000},
                             {'C', {301000, 5002000}, 520}, {'S', {301300, 5000900}, 410},
                             {'T', {302100, 5001500}, 760}, {'E', {300003, 4999996}, 300}};

#define HEAD "system htrs96\ndecimals length=4\nscale grid\nsigma dir=3cc v=5cc dist=2mm\n"
#define GIVEN \
    "point A 300000 5000000 300\npoint B 302400 5000300 1000\npoint C 301000 5002000 520\n"

static const mark *named(char name)
{
    const mark *m = marks;
    while (m->name != name)
        m++;
    return m;
}

static double scale_at(double y)
{
    const double radius = 6378240 * 0.9999; /* of curvature at that latitude */
    return 0.9999 * cosh((y - 500000) / radius);
}

static const char *sight(const mark *from, const mark *to, double refraction, bool distance)
{
    const double angle = apart(from->at, to->at) / scale_at((from->at.y + to->at.y) / 2) / RADIUS;
    const double level = (RADIUS + to->h + HT) * sin(angle);
    const double rise = (RADIUS + to->h + HT) * cos(angle) - (RADIUS + from->h + HI);
    return FORMAT("sight %c dir=%.8fdeg v=%.8fdeg ht=%g%s\n", to->name,
                  bearing_between(from->at, to->at),
                  (atan2(rise, level) + refraction * angle / 2) / DEGREE, HT,
                  distance ? FORMAT(" slope=%.5f", hypot(level, rise)) : "");
}

/* Each word is a set: its station, then its targets. A minus marks one without a distance. */
static const char *survey(const char *sets, double refraction)
{
    const char *job = FORMAT(HEAD "earth radius=%.0f refraction=%g\n" GIVEN, RADIUS, refraction);
    g_auto(GStrv) words = g_strsplit(sets, " ", -1);
    for (char **set = words; *set; set++) {
        job = FORMAT("%sstation %c hi=%g\n", job, **set, HI);
        for (const char *to = *set + 1; *to; to += 1 + (to[1] == '-'))
            job = FORMAT("%s%s", job, sight(named(**set), named(*to), refraction, to[1] != '-'));
    }
    return job;
}

static const struct {
    const char *sets, *statements, *points;
} surveys[] = {
    {"ABS", "polar A", "S"},
    {"BAS", "polar B", "S"},
    {"SABCT", "free S\npolar S", "ST"},
    {"SABC", "free S model=adjusted", "S"},
    {"AC-S SAT TSB BTC-", "traverse A S T B", "ST"},
    {"ABST BAST SABCT TABCS", "adjust", "ST"},
    {"AB-S- BA-S-", "intersect S A B", "S"},
    {"AS BS", "arc S A B side=left", "S"},
    {"ABS SAT TSC", "compute", "ST"},
    {"EAB-ST", "decimals angle=6\ncentre E A\npolar A", "ST"},
};

START_TEST(every_method_finds_the_point_in_the_grid)
{
    const size_t row = (size_t)_i / 2;
    json_t *record = record_of(
        FORMAT("%s%s\n", survey(surveys[row].sets, 0.13 * (_i % 2)), surveys[row].statements));
    ck_assert_str_eq(string_at(record, "verdict"), "passed");
    for (const char *name = surveys[row].points; *name; name++) {
        assert_near(apart(point_in(record, FORMAT("%c", *name)), named(*name)->at), 0, 4e-4,
                    "plan");
        if (find(record, FORMAT("points/%c/h", *name)))
            assert_near(value_at(record, FORMAT("points/%c/h", *name)), named(*name)->h, 5e-3, "h");
    }
}
END_TEST

START_TEST(a_resection_from_heights_is_reduced_too)
{
    json_t *record = record_of(FORMAT("%sresect2 S A B solution=1\n", survey("SA-B-", 0.13)));
    assert_near(apart(point_in(record, "S"), named('S')->at), 0, 0.015, "plan");
    assert_near(value_at(record, "points/S/h"), named('S')->h, 3e-3, "h");
}
END_TEST

/* Without a sigma for vertical angles, S and T get no heights. */
START_TEST(vertical_angles_carry_heights_into_a_plane_network)
{
    g_autoptr(GString) job = g_string_new(survey("ABST BAST SABCT TABCS", 0.13));
    g_string_replace(job, " v=5cc", "", 1);
    json_t *record = record_of(FORMAT("%sadjust\n", job->str));
    ck_assert_ptr_null(find(record, "points/T/h"));
    assert_near(apart(point_in(record, "T"), named('T')->at), 0, 4e-4, "plan");
    assert_near(value_at(record, "computations/0/results/s0"), 0, 0.1, "s0");
}
END_TEST

START_TEST(a_network_tells_curvature_from_a_blunder)
{
    g_autoptr(GString) job = g_string_new(survey("ABST BAST SABCT TABCS", 0.13));
    ASSERT_LACKS(text_of(FORMAT("%sdistance A S 1590\nadjust\n", job->str)), "taken as flat");
    ASSERT_HAS(text_of(FORMAT("%searth flat\nadjust\n", job->str)), "The earth is taken as flat");
}
END_TEST

static double missed_by(const char *job)
{
    return value_at(record_of(FORMAT("%scheck A B\n", job)),
                    "computations/0/results/A-B.difference");
}

START_TEST(a_steep_long_sight_is_as_long_from_either_end)
{
    static const char *const sets[] = {"AB", "BA"};
    for (size_t i = 0; i < 2; i++) {
        GString *job = g_string_new(survey(sets[i], 0.13));
        assert_near(missed_by(job->str), 0, 2e-4, "both heights");
        g_string_replace(job, " 1000\n", "\n", 1);
        assert_near(missed_by(job->str), 0, 2e-4, "one height");
        g_string_replace(job, " 300\n", "\n", 1);
        g_string_replace(job, "scale grid", "scale grid height=651.7", 1);
        assert_near(missed_by(job->str), 0, 2e-4, "the site's height");
        g_string_free(job, TRUE);
    }
}
END_TEST

#define MERIDIAN \
    "system d96\npoint A 500000 100000%s\npoint B 500000 101000%s\npoint Z 500100 100000\n"

/* A kilometre of the grid on the meridian, where 637.9 m of height are 100 mm/km. */
static const char *const levels[][4] = {
    {"", "", "height=0", "1000.100"},         {"", "", "height=637.9", "1000.200"},
    {" 637.9", "", "height=0", "1000.200"},   {" 600", " 675.8", "", "1000.200"},
    {" 0", " 637.9", "", "1000.200"},         {" 0", " 0", "", "1000.100"},
    {" 0", " 0", "height=637.9", "1000.200"}, {" 591", "", "geoid=46.9", "1000.200"},
};

START_TEST(the_height_is_that_of_the_ends_or_else_of_the_site)
{
    json_t *record = record_of(FORMAT(MERIDIAN "scale grid %s\nsetout A Z B\n", levels[_i][0],
                                      levels[_i][1], levels[_i][2]));
    ck_assert_str_eq(printed(record, "computations/0/results/B.distance"), levels[_i][3]);
}
END_TEST

START_TEST(a_survey_line_is_reduced_for_its_check)
{
    json_t *record = record_of(FORMAT(MERIDIAN "scale grid\noffset A 0 0\noffset B 1000.2 0\n"
                                               "offset 1 500.1 0\noffsets A B\n",
                                      " 637.9", ""));
    ck_assert_str_eq(printed(record, "computations/0/results/length_difference"), "0.000");
    ck_assert_str_eq(printed(record, "points/1/x"), "100500.000");
}
END_TEST

START_TEST(two_setups_of_one_name_keep_their_own_scales)
{
    GString *job = g_string_new(survey("SABC TABC", 0));
    g_string_replace(job, "station T", "station S", 1);
    g_string_append(job, "free S\n");
    json_t *record = record_of(job->str);
    g_string_free(job, TRUE);
    assert_near(value_at(record, "computations/0/results/set1.s0"), 0, 2e-4, "first");
    assert_near(value_at(record, "computations/0/results/s0"), 0, 2e-4, "second");
}
END_TEST

#define TAPED "distance A B 1000.2\ncheck\n"

START_TEST(the_sheet_prints_the_factor_and_verifies)
{
    const char *job = FORMAT(MERIDIAN "scale grid\n" TAPED, " 637.9", "");
    ASSERT_HAS(text_of(job), "A B 500000 100500 637.90 -100.000 -99.990 -199.980");
    put_file("job.vz", job, -1);
    ck_assert_int_eq(shell("$VIZURA run job.vz -o p.json && $VIZURA verify p.json").code, 0);
}
END_TEST

START_TEST(a_job_without_a_scale_says_what_it_ignores)
{
    ASSERT_HAS(text_of(FORMAT(MERIDIAN TAPED, " 637.9", "")), "none; -200 mm/km of projection and");
    ASSERT_HAS(text_of(FORMAT(MERIDIAN TAPED, "", "")), "none; -100 mm/km of projection are");
    ASSERT_LACKS(text_of(FORMAT(MERIDIAN "scale 0.9998\n" TAPED, "", "")), "mm/km");
    ASSERT_LACKS(text_of(FORMAT(MERIDIAN "inverse A B\n", "", "")), "mm/km");
    ASSERT_LACKS(text_of("point A 500000 100000\npoint B 500000 101000\n" TAPED), "mm/km");
}
END_TEST

static const char *const refused[][2] = {
    {"system d96\npoint A 500000 100000\npoint B 500000 101000\nscale grid\n" TAPED,
     "5:14: error: 'scale grid' needs the height of A – B"},
    {"point A 0 0 0\npoint B 0 1000 0\nscale grid\n" TAPED, "needs a national system"},
    {"system d96\npoint A 0 0 0\npoint B 0 1000 0\nscale grid\n" TAPED, "neither end is within"},
    {"scale 0.9999 height=200\n", "a factor is used as it stands"},
    {"scale grid height=25000\n", "height=25000 is beyond 9000 m"},
};

START_TEST(what_has_no_scale_is_refused)
{
    ASSERT_HAS(errors_of(refused[_i][0]), refused[_i][1]);
}
END_TEST

START_TEST(another_error_is_not_taken_for_a_missing_height)
{
    const char *errors = errors_of(FORMAT("%straverse A S T B Q\n", survey("AS SAT TSB BT", 0)));
    ASSERT_LACKS(errors, "scale grid");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, another_error_is_not_taken_for_a_missing_height);
    tcase_add_loop_test(tests, every_method_finds_the_point_in_the_grid, 0,
                        2 * G_N_ELEMENTS(surveys));
    tcase_add_test(tests, a_resection_from_heights_is_reduced_too);
    tcase_add_test(tests, vertical_angles_carry_heights_into_a_plane_network);
    tcase_add_test(tests, a_network_tells_curvature_from_a_blunder);
    tcase_add_test(tests, a_steep_long_sight_is_as_long_from_either_end);
    ADD_LOOP(tests, the_height_is_that_of_the_ends_or_else_of_the_site, levels);
    tcase_add_test(tests, a_survey_line_is_reduced_for_its_check);
    tcase_add_test(tests, two_setups_of_one_name_keep_their_own_scales);
    tcase_add_test(tests, the_sheet_prints_the_factor_and_verifies);
    tcase_add_test(tests, a_job_without_a_scale_says_what_it_ignores);
    ADD_LOOP(tests, what_has_no_scale_is_refused, refused);
}
