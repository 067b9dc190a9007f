/* The adjust statement. Expected figures are from closed forms, or from other methods of the job. */
#include "support/support.h"

#define SIGMA "sigma dir=10cc v=10cc dist=3mm level=2mm\n"
#define CROSS "point N 0 100 10\npoint E 100 0 10\npoint S 0 -100 10\npoint W -100 0 10\n"
/* P is at the origin; the distances along y are 4 mm too long together. */
#define RANGES "distance P N 100\ndistance P S 100\ndistance P E 100.001\ndistance P W 100.003\n"
#define LOOP                                                                                  \
    "height A 100\nlevel A B 1.000 length=1km\nlevel B C 2.000 length=2km\nlevel C A -3.006 " \
    "length=3km\n"
#define RESULT(name) "computations/0/results/" name

static void assert_value(json_t *record, const char *path, double expected, double tolerance)
{
    assert_near(value_at(record, path), expected, tolerance, path);
}

static const char *changed(const char *job, const char *from, const char *to)
{
    g_autoptr(GString) text = g_string_new(job);
    ck_assert_uint_gt(g_string_replace(text, from, to, 1), 0);
    return FORMAT("%s", text->str);
}

START_TEST(a_levelled_loop_is_spread_by_length)
{
    json_t *r = record_of(SIGMA LOOP "adjust\n");
    ck_assert_str_eq(printed(r, "points/B/h"), "101.001");
    ck_assert_str_eq(printed(r, "points/C/h"), "103.003");
    ck_assert_ptr_null(find(r, "points/B/y"));
    assert_value(r, "points/B/sigma_h", 0.002 * sqrt(5.0 / 6), 1e-8);
    assert_value(r, RESULT("pvv"), 1.5, 1e-6);
    ck_assert_str_eq(printed(r, RESULT("observations")), "3");
    ck_assert_str_eq(printed(r, RESULT("unknowns")), "2");
    ck_assert_str_eq(printed(r, RESULT("redundancy")), "1");
    assert_value(record_of(SIGMA LOOP "adjust errors=aposteriori\n"), "points/B/sigma_h",
                 0.002 * sqrt(1.5 * 5 / 6), 1e-8);
}

START_TEST(four_distances_give_their_mean)
{
    json_t *r = record_of(SIGMA CROSS RANGES "adjust\n");
    assert_value(r, "points/P/y", 0.001, 1e-9);
    assert_value(r, "points/P/sigma_y", 0.003 / sqrt(2), 1e-8);
    assert_value(r, RESULT("pvv"), 8.0 / 9, 1e-5);
    ck_assert_str_eq(string_at(r, "points/P/y/evidence"), "enclosed");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    ck_assert_uint_eq(json_array_size(find(r, "computations")), 1);
}

START_TEST(an_own_sigma_changes_the_weight)
{
    json_t *r = record_of(changed(SIGMA CROSS RANGES "adjust\n", "100.003", "100.003 sigma=6mm"));
    assert_value(r, "points/P/y", (-0.001 * 4 + 0.003) / 5, 1e-9);
}

/* Each has no redundancy, so the adjustment must agree with `polar` in figures and in errors. */
static const char *const polar_jobs[] = {
    "station N\nsight S dir=10\nsight P dir=60 dist=50\n",
    "station N hi=1.5\nsight S dir=10\nsight P dir=60 z=90 slope=50 ht=1.2\n",
    "station N hi=1.5\nsight S dir=210 z=300\nsight P dir=60 v=10 dist=50 ht=1.2\n",
    ("scale 0.999\nearth refraction=0.13\nstation N hi=1.5\nsight S dir=10\nsight P dir=60 z=97 "
     "slope=2000\n"),
    ("sigma centring=4mm height=5mm\nstation N hi=1.5\nsight S dir=10\nsight P dir=60 z=100 "
     "dist=50 "
     "ht=1.2\n"),
    "station N orientation=100\nsight P dir=60 dist=50\n",
    "station N\nsight S dir=10 sigma=30cc\nsight P dir=60 dist=50 sigma=9mm\n",
    "station N\nsight S dir=10\nsight P dir=60 dist=50 sigma_dir=1c sigma_dist=2mm+50ppm\n",
    "station N\nsight S dir=10\nsight P dir=60 dist=50\nsight P dir=260.004\nsight S dir=210.002\n",
    ("station N\nround\nsight S dir=10\nsight P dir=60 dist=50\nsight P dir=260.004\nsight S "
     "dir=210\n"
     "round\nsight S dir=110\nsight P dir=160.001\nsight P dir=360.002\nsight S dir=310\n"),
};

START_TEST(a_side_shot_agrees_with_polar)
{
    /* A vertical angle to the backsight would be one more observation. */
    const char *job = FORMAT(SIGMA "point N 0 100 10\npoint S 0 -100\n%s", polar_jobs[_i]);
    json_t *polar = record_of(FORMAT("%spolar N\n", job));
    json_t *adjusted = record_of(FORMAT("%sadjust\n", job));
    ck_assert_str_eq(string_at(adjusted, "verdict"), "passed");
    ck_assert_str_eq(printed(adjusted, RESULT("redundancy")), "0");
    static const char *const names[] = {"y", "x", "h", "sigma_y", "sigma_x", "sigma_h"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const char *path = FORMAT("points/P/%s", names[i]);
        ck_assert(!find(polar, path) == !find(adjusted, path));
        if (find(polar, path))
            assert_value(adjusted, path, value_at(polar, path),
                         i < 3 ? 1e-4 : 0.002 * value_at(polar, path));
    }
}

START_TEST(angles_bearings_and_vectors_place_a_point)
{
    json_t *r = record_of(SIGMA CROSS "angle N E P 50\nbearing E P 300\nadjust\n");
    ck_assert_str_eq(printed(r, "points/P/y"), "0.000");
    assert_value(r, "points/P/sigma_y", sqrt(2) * 100 * 0.001 * G_PI / 200, 1e-8);
    assert_value(r, "points/P/sigma_x", 100 * 0.001 * G_PI / 200, 1e-8);
    r = record_of("system pl-2000\npoint A 10 20 30\nvector A P 1 2 3 "
                  "cov=4e-6,1e-6,0,9e-6,0,16e-6\nadjust\n");
    ck_assert_str_eq(printed(r, "points/P/x"), "11.000");
    ck_assert_str_eq(printed(r, "points/P/h"), "33.000");
    assert_value(r, "points/P/sigma_x", 0.002, 1e-8);
    assert_value(r, "points/P/sigma_y", 0.003, 1e-8);
    assert_value(r, RESULT("P.ellipse_a"), sqrt(6.5 + sqrt(7.25)) / 1000, 1e-8);
    assert_value(r, RESULT("P.ellipse_bearing"), atan2(2, -5) * 100 / G_PI, 1e-3);
}

START_TEST(a_weighted_point_moves_and_a_second_adjustment_starts_afresh)
{
    const char *job =
        "point A 0 0 0 sigma=10mm\npoint B 100 0 0\nvector A B 100.02 0 0 sigma=10mm\nadjust\n";
    ck_assert_str_eq(printed(record_of(job), "points/A/y"), "-0.010");
    json_t *twice = record_of(FORMAT("%sadjust\n", job));
    ck_assert_str_eq(printed(twice, "points/A/y"), "-0.010");
    assert_value(twice, "points/A/sigma_y", 0.01 / sqrt(2), 1e-8);
}

START_TEST(a_datum_frees_all_points_for_one_adjustment)
{
    const char *job = SIGMA "point A 0 0\npoint B 100 0\ndistance A B 100.02\ndatum A B\nadjust\n";
    json_t *r = record_of(FORMAT("%sinverse A B\n", job));
    ck_assert_str_eq(printed(r, RESULT("defect")), "3");
    ck_assert_str_eq(printed(r, "points/A/y"), "-0.010");
    assert_value(r, "points/B/sigma_y", 0.0015, 1e-8);
    assert_value(r, "computations/1/results/sigma_distance", 0.003, 1e-8);
    r = record_of(FORMAT("%sdistance A B 100.02\nvector A P 1 1 1 sigma=1mm\nadjust\n", job));
    ck_assert_str_eq(printed(r, "computations/1/results/defect"), "0");
    ck_assert_str_eq(printed(r, "points/P/y"), "1.000");
    ck_assert_str_eq(printed(r, "points/A/y"), "0.000");
}

START_TEST(later_statements_get_the_joint_covariance)
{
    json_t *r =
        record_of("point A 0 0 0\nvector A P 100 0 0 sigma=40mm\nvector P Q 0 50 0 sigma=3mm\n"
                  "vector Q R 0 50 0 sigma=4mm\nadjust\ninverse P R\ninverse A R\n");
    assert_value(r, "computations/1/results/sigma_distance", 0.005, 1e-8);
    assert_value(r, "computations/2/results/sigma_distance", hypot(0.04, 0.005), 1e-8);
    assert_value(r, RESULT("P-Q.ellipse_a"), 0.003, 1e-7);
    ck_assert_str_eq(string_at(r, "computations/1/results/sigma_distance/evidence"), "recomputed");
}

START_TEST(an_earlier_result_is_replaced_and_a_constructed_point_held)
{
    json_t *r = record_of(SIGMA CROSS RANGES "arc P N E side=right\nadjust\n");
    assert_value(r, "points/P/y", 0.001, 1e-9);
    const char *text = text_of(SIGMA CROSS "offset N 0 0\noffset S 200 0\noffset Q 50 0\noffsets N "
                                           "S\nvector Q P 1 1 0 sigma=2mm\nadjust\n");
    ASSERT_HAS(text, "such as Q, are held fixed");
}

START_TEST(a_free_station_takes_any_mix)
{
    const char *job =
        SIGMA CROSS "station P\nsight N dir=10\nsight E dir=110\nsight S dir=210 dist=100\n"
                    "sight Q dir=60 dist=20\nfree P model=adjusted\npolar P\n";
    json_t *r = record_of(job);
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
    ck_assert_str_eq(printed(r, RESULT("y")), "0.000");
    ck_assert_str_eq(printed(r, RESULT("orientation")), "390.0000");
    ck_assert_str_eq(printed(r, RESULT("redundancy")), "1");
    ck_assert_str_eq(printed(r, "points/Q/y"), "14.142");
    ck_assert(value_at(r, "points/Q/m_pos") > hypot(0.003, value_at(r, "points/P/m_pos")) * 0.99);
    json_t *bare = record_of(changed(job, " dist=100", ""));
    json_t *resected = record_of(
        changed(changed(job, " dist=100", ""), "free P model=adjusted", "resect P N E S"));
    assert_value(bare, "points/P/m_pos", value_at(resected, "points/P/m_pos"), 1e-8);
}

static const char *const without_directions[] = {
    "distance P N 100\ndistance E P 100\ndistance P S 100\n",
    "station P\nsight N dist=100\ndistance P E 100\nangle P N E 100\n",
    "angle P N E 100\nangle P E S 100\nbearing W P 100\n"};

START_TEST(a_free_station_needs_no_set_of_directions)
{
    json_t *r = record_of(FORMAT(SIGMA CROSS "%sfree P model=adjusted\n", without_directions[_i]));
    ck_assert_str_eq(printed(r, "points/P/y"), "0.000");
    ck_assert_str_eq(printed(r, "points/P/x"), "0.000");
    ck_assert_str_eq(printed(r, RESULT("observations")), "3");
    ck_assert_str_eq(string_at(r, "verdict"), "passed");
}

/* Lines 6 to 20, with a collimation error of 100 cc and an index error of 50 cc. */
#define ROUNDS                                                                            \
    SIGMA CROSS "station P\nround\nsight N dir=0.01 z=100.005 dist=100\n"                 \
                "sight E dir=100.01 z=100.005 dist=100\nsight Q dir=50.01 dist=20\n"      \
                "sight Q dir=249.99\nsight E dir=299.99 z=300.005\n"                      \
                "sight N dir=199.99 z=300.005\nround\nsight N dir=70.01 z=100.005\n"      \
                "sight E dir=170.01 z=100.0050\nsight Q dir=120.01\nsight Q dir=319.99\n" \
                "sight E dir=369.99 z=300.0050\nsight N dir=269.99 z=300.005\nadjust\n"

static const struct {
    const char *from, *to, *line;
    double size;
} slips[] = {{"dir=319.99", "dir=320.00", "18", 0.01},
             {"dir=100.01", "dir=99.99", "9", -0.02},
             {"z=100.0050", "z=100.0150", "16", 0.01},
             {"z=300.0050", "z=300.0450", "19", 0.04}};

START_TEST(a_blunder_in_one_reading_of_a_mean_is_named)
{
    ck_assert(passes(record_of(ROUNDS), 0, "normalised_reading"));
    json_t *r = record_of(changed(ROUNDS, slips[_i].from, slips[_i].to));
    ck_assert_str_eq(string_at(r, "verdict"), "failed");
    ck_assert_str_eq(printed(r, RESULT("blunder_line")), slips[_i].line);
    assert_value(r, RESULT("blunder_size"), slips[_i].size, 1e-6);
}

START_TEST(two_readings_cannot_tell_which_is_wrong)
{
    const char *job = SIGMA CROSS "station N\nsight S dir=0\nsight P dir=50 dist=9\n"
                                  "sight P dir=50.01\nadjust\n";
    ASSERT_HAS(text_of(job), "job.vz, line 9.");
    /* 100 cc over the root of 2 times 10 cc. */
    assert_value(check_named(record_of(job), 0, "normalised_reading"), "value", sqrt(50), 1e-6);
    ck_assert_ptr_null(
        check_named(record_of(changed(job, "50.01", "250.01")), 0, "normalised_reading"));
    ASSERT_HAS(text_of(SIGMA CROSS "station N\nsight S dir=0\nsight W dir=50\nsight E dir=350\n"
                                   "sight E dir=150.05\nadjust\n"),
               "is the mean of the readings in these lines: 9–10.");
}

START_TEST(a_datum_without_coordinates_has_heights_too)
{
    const char *job = "vector A P 100 2 3 sigma=3mm\nvector A P 100 2 4 sigma=3mm\ndatum A P\n";
    json_t *r = record_of(FORMAT("%sadjust\n", job));
    ck_assert_str_eq(printed(r, RESULT("observations")), "6");
    ck_assert(!passes(r, 0, "normalised"));
    ASSERT_HAS(text_of(FORMAT("%spoint A 0 0\nadjust\n", job)),
               "P has no coordinates, so it is no");
}

static const struct {
    const char *from, *to, *says;
} blunders[] = {
    {"level 1 2  5.", "level 1 2  6.", "ΔH 1 – 2, too large by about 1.00"},
    {"sight 4  dir=", "sight 3  dir=", "job.vz, line 23"},
    {"hi=1.626", "hi=1.726", "job.vz, line 20: the instrument height at 2"},
    {"station 4", "station 3", "job.vz, line 27: the set-up at 3"},
};

START_TEST(a_blunder_fails_and_is_named_on_the_first_page)
{
    const char *job = changed(example("network"), blunders[_i].from, blunders[_i].to);
    const char *text = text_of(job);
    ASSERT_HAS(text, "FAILED");
    const char *front = vz_copy(arena, text, (size_t)(strstr(text, "Given points") - text));
    ASSERT_HAS(front, "The likeliest blunder is in job.vz");
    ASSERT_HAS(front, blunders[_i].says);
}

START_TEST(a_wrong_given_height_is_named_at_its_own_line)
{
    json_t *r = record_of(SIGMA "height A 100\nheight B 102\nheight C 103\nlevel A B 1\n"
                                "level B C 2\nlevel B D 1\nlevel D C 1\nlevel A D 2\nadjust\n");
    ck_assert_str_eq(printed(r, RESULT("blunder_line")), "3");
    assert_value(r, RESULT("blunder_size"), 1, 1e-3);
}

START_TEST(an_undetermined_point_fails_and_skips_what_needs_it)
{
    json_t *r = record_of(SIGMA CROSS RANGES "bearing N Q 50\nadjust\ninverse N P\n");
    ck_assert_str_eq(string_at(r, "computations/0/status"), "degenerate");
    ASSERT_HAS(string_at(r, "computations/0/notes/0"), "Undetermined: Q.");
    ck_assert_str_eq(string_at(r, "computations/1/status"), "skipped");
    ck_assert_ptr_null(find(r, "points/P"));
}

START_TEST(the_rules_test_their_limits_for_control)
{
    static const char *const job =
        "rules %s\npoint A 0 0 0\nvector A P 9 9 1 sigma=%dmm sigma_h=%dmm\nadjust\n";
    ck_assert(passes(record_of(FORMAT(job, "pl", 70, 50)), 0, "control_position"));
    ck_assert(!passes(record_of(FORMAT(job, "pl", 71, 50)), 0, "control_position"));
    ck_assert(passes(record_of(FORMAT(job, "pl", 70, 50)), 0, "control_height"));
    ck_assert(!passes(record_of(FORMAT(job, "pl", 70, 51)), 0, "control_height"));
    ck_assert(passes(record_of(FORMAT(job, "cz", 119, 1)), 0, "control_xy"));
    ck_assert(!passes(record_of(FORMAT(job, "cz", 121, 1)), 0, "control_xy"));
    for (int good = 9; good <= 10; good++) {
        const char *many = "rules cz\npoint A 0 0 0\n";
        for (int i = 0; i < 25; i++)
            many = FORMAT("%svector A P%d %d 9 1 sigma=%dmm\n", many, i, i, i < good ? 59 : 61);
        ck_assert(passes(record_of(FORMAT("%sadjust\n", many)), 0, "control_share") ==
                  (good == 10));
    }
}

START_TEST(a_point_under_two_names_is_pointed_out)
{
    const char *text = text_of(changed(example("network"), "sight 4  dir=", "sight 44 dir="));
    ASSERT_HAS(text, "would not show: 3. Their lines: 23.");
    ASSERT_HAS(text, "44 and 4 lie at the same place");
    text = text_of(SIGMA CROSS RANGES "vector N Q 0.1 -100 0 sigma=3mm\nadjust\n");
    ASSERT_HAS(text, "Their lines: 10.");
    ck_assert_ptr_null(strstr(text, "same place"));
}

START_TEST(a_levelled_point_keeps_its_height_when_it_gets_a_position)
{
    const char *job = SIGMA CROSS "level N P 1.5\nadjust\nstation N hi=1.52\nsight S dir=0\n"
                                  "sight P dir=50 z=100 slope=20 ht=0\npolar N\n";
    json_t *r = record_of(job);
    ck_assert_str_eq(printed(r, "points/P/h"), "11.500");
    assert_value(r, "points/P/sigma_h", 0.002, 1e-8);
    ck_assert(passes(r, 1, "repeat_height"));
    ck_assert_str_eq(string_at(record_of(changed(job, "hi=1.52", "hi=2.52")), "verdict"), "failed");
}

START_TEST(an_adjusted_station_meets_the_czech_angle)
{
    static const char *const job =
        "rules cz\n" SIGMA "point A 0 100\npoint B %d 100\nstation P\n"
        "sight A dir=0 dist=100\nsight B dir=%.4f dist=%.3f\nfree P model=adjusted\n";
    for (int y = 50; y <= 52; y += 2) {
        json_t *r = record_of(FORMAT(job, y, atan2(y, 100) * 200 / G_PI, hypot(y, 100)));
        ck_assert_ptr_nonnull(check_named(r, 0, "station_angle"));
        ck_assert(passes(r, 0, "station_angle") == (y == 52));
    }
}

START_TEST(likely_slips_get_a_warning_at_their_line)
{
    put_file("mine.vz", SIGMA LOOP "level A C 3.1 length=0.8\napprox Q 1 1\nadjust\n", -1);
    const char *err = shell("$VIZURA run mine.vz").err;
    ASSERT_HAS(err, "mine.vz:6:22: warning: this line is taken as 0.8 m long");
    ASSERT_HAS(err, "mine.vz:7:8: warning: no adjustment has an observation of Q");
    ASSERT_HAS(err, "mine.vz:6:1: warning: the likeliest blunder");
}

START_TEST(a_sigma_that_looks_like_millimetres_gets_a_warning)
{
    put_file("mine.vz", "height A 0\nlevel A B 1 sigma=2\nlevel A B 1 sigma=2m\nadjust\n", -1);
    const char *err = shell("$VIZURA run mine.vz").err;
    ASSERT_HAS(err, "mine.vz:2:19: warning: this standard deviation is taken as 2 m");
    ck_assert_ptr_null(strstr(err, "mine.vz:3"));
}

START_TEST(a_blunder_under_large_sigmas_is_suspected)
{
    const char *job = "sigma level=30mm\nheight A 0\n";
    for (int i = 0; i < 30; i++)
        job = FORMAT("%slevel A B 1.00%d\n", job, 2 * (i % 2));
    const char *text = text_of(FORMAT("%sadjust\n", job));
    ASSERT_HAS(text, "fit far better");
    ck_assert_ptr_null(strstr(text, "is suspect"));
    text = text_of(FORMAT("%slevel A B 1.051\nadjust\n", job));
    ASSERT_HAS(text, "line 33 is suspect");
    ASSERT_HAS(text, "0.050 m");
    ck_assert_ptr_null(strstr(text_of(example("network")), "fit far better"));
}

START_TEST(points_are_listed_by_name)
{
    const char *text =
        text_of("height A 0\nlevel A P10 1 sigma=1mm\nlevel A P9 1 sigma=1mm\nadjust\n");
    ck_assert(strstr(text, "\nP9 ") && strstr(text, "\nP9 ") < strstr(text, "\nP10 "));
}

static const struct {
    const char *line, *sound, *wrong, *check;
} unused[] = {{"angle N E S", "50", "51", "unused_angle"},
              {"bearing N E", "150", "151", "unused_bearing"},
              {"level N E", "0.01", "1", "unused_height"},
              {"vector N E", "100 -100 0 sigma=1mm", "100 -101 0 sigma=1mm", "unused_dx"}};

START_TEST(what_no_adjustment_uses_is_tested)
{
    const char *job = FORMAT(CROSS "inverse N E\n%s", unused[_i].line);
    ck_assert(passes(record_of(FORMAT("%s %s\n", job, unused[_i].sound)), 1, unused[_i].check));
    json_t *wrong = record_of(FORMAT("%s %s\n", job, unused[_i].wrong));
    ck_assert(check_named(wrong, 1, unused[_i].check) && !passes(wrong, 1, unused[_i].check));
}

static const struct {
    const char *job, *says;
} refusals[] = {
    {CROSS RANGES "adjust\n",
     ":5:14: error: the adjustment at line 9 needs this observation's standard deviation"},
    {LOOP "adjust\n", "'sigma level=1mm'"},
    {CROSS "adjust\n", "there is nothing to adjust"},
    {"angle A B A 10\nadjust\n", "A is named twice"},
    {"vector A B 1 2 3\nadjust\n", "either cov= or sigma="},
    {"vector A B 1 2 3 cov=1,2,3\nadjust\n", "six numbers, not 3"},
    {"vector A B 1 2 3 cov=1,0,0.8,1,0.8,1\nadjust\n", "not positive definite"},
    {"level A B 1 sigma=0\nadjust\n", "above zero"},
    {"station A\nsight B dir=1 dist=2 sigma=0.003\nadjust\n", "add its unit"},
    {"station A\nsight B sigma=3mm\nadjust\n", "measures nothing"},
    {SIGMA CROSS RANGES "point Z 1 1\ndatum N Z\nadjust\n",
     "no observation reaches the datum point Z"},
    {SIGMA LOOP "adjust\ninverse B C\n", "B has only a height"},
    {CROSS "height N 11\nadjust\n", "N has a height from"},
    {SIGMA CROSS "station P\nsight N dir=0 dist=5\nfree P model=adjusted\n", "two known points"},
};

START_TEST(bad_input_is_refused)
{
    ASSERT_HAS(errors_of(refusals[_i].job), refusals[_i].says);
}

START_TEST(a_network_can_be_claimed_studied_and_verified)
{
    const char *job =
        SIGMA CROSS RANGES "vector N P 0 -100 0 cov=9e-6,6e-6,0,9e-6,0,1e-4\nadjust net\n";
    ASSERT_HAS(text_of(FORMAT("%sclaim P 0.1 0\nclaim net.redundancy 4\n", job)), "REFUTED");
    put_file("job.vz", job, -1);
    ASSERT_HAS(shell("$VIZURA study job.vz --samples 200").out, "LINEAR HOLDS");
    ck_assert_int_eq(shell("$VIZURA run job.vz -o r.json && $VIZURA verify r.json").code, 0);
    put_file("job.vz", SIGMA LOOP "adjust\n", -1);
    ASSERT_HAS(shell("$VIZURA study job.vz --samples 200").out, "holds for 2 of 2 results");
}

START_TEST(the_plan_is_read_back_without_tex)
{
    put_file("job.vz", example("network"), -1);
    ASSERT_HAS(shell("$VIZURA run job.vz -o a.pdf && pdftotext a.pdf -").out, "ellipses 4 : 1");
    ASSERT_HAS(shell("PATH=/none $VIZURA verify a.pdf").out, "RECORD VERIFIED");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_levelled_loop_is_spread_by_length);
    tcase_add_test(tests, four_distances_give_their_mean);
    tcase_add_test(tests, an_own_sigma_changes_the_weight);
    ADD_LOOP(tests, a_side_shot_agrees_with_polar, polar_jobs);
    tcase_add_test(tests, angles_bearings_and_vectors_place_a_point);
    tcase_add_test(tests, a_weighted_point_moves_and_a_second_adjustment_starts_afresh);
    tcase_add_test(tests, a_datum_frees_all_points_for_one_adjustment);
    tcase_add_test(tests, later_statements_get_the_joint_covariance);
    tcase_add_test(tests, an_earlier_result_is_replaced_and_a_constructed_point_held);
    tcase_add_test(tests, a_free_station_takes_any_mix);
    ADD_LOOP(tests, a_free_station_needs_no_set_of_directions, without_directions);
    ADD_LOOP(tests, a_blunder_in_one_reading_of_a_mean_is_named, slips);
    tcase_add_test(tests, two_readings_cannot_tell_which_is_wrong);
    tcase_add_test(tests, a_datum_without_coordinates_has_heights_too);
    ADD_LOOP(tests, a_blunder_fails_and_is_named_on_the_first_page, blunders);
    tcase_add_test(tests, a_wrong_given_height_is_named_at_its_own_line);
    tcase_add_test(tests, an_undetermined_point_fails_and_skips_what_needs_it);
    tcase_add_test(tests, the_rules_test_their_limits_for_control);
    tcase_add_test(tests, a_point_under_two_names_is_pointed_out);
    tcase_add_test(tests, a_levelled_point_keeps_its_height_when_it_gets_a_position);
    tcase_add_test(tests, an_adjusted_station_meets_the_czech_angle);
    tcase_add_test(tests, likely_slips_get_a_warning_at_their_line);
    tcase_add_test(tests, a_sigma_that_looks_like_millimetres_gets_a_warning);
    tcase_add_test(tests, a_blunder_under_large_sigmas_is_suspected);
    tcase_add_test(tests, points_are_listed_by_name);
    ADD_LOOP(tests, what_no_adjustment_uses_is_tested, unused);
    tcase_add_test(tests, the_plan_is_read_back_without_tex);
    ADD_LOOP(tests, bad_input_is_refused, refusals);
    tcase_add_test(tests, a_network_can_be_claimed_studied_and_verified);
}
