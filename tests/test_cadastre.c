/* The everyday methods, and the rule sets. */
#include "support/support.h"

static vz_point near(vz_point p, double reach)
{
    return (vz_point){p.y + uniform(-reach, reach), p.x + uniform(-reach, reach)};
}

static const char *point(const char *name, vz_point p)
{
    return FORMAT("point %s %.9f %.9f\n", name, p.y, p.x);
}

static const char *sight(const char *name, vz_point from, vz_point to, bool distance)
{
    return FORMAT("sight %s dir=%.11f %s\n", name, fmod(bearing_between(from, to) + 77, 360),
                  distance ? FORMAT("dist=%.9f", apart(from, to)) : "");
}

static void assert_at(const char *job, const char *name, vz_point truth)
{
    json_t *r = record_of(FORMAT("angles deg\n%s", job));
    assert_near(apart(point_in(r, name), truth), 0, 1e-4, job);
    assert_cross_validated(r);
}

START_TEST(random_layouts_on_a_national_grid_are_recovered)
{
    for (int i = 0; i < 40; i++) {
        const vz_point t = near((vz_point){7500000, 5600000}, 1e5);
        const vz_point a = near(t, 500);
        const vz_point b = near(t, 500);
        const vz_point c = near(t, 500);
        const char *known = FORMAT("%s%s%s", point("A", a), point("B", b), point("C", c));
        const char *set = FORMAT("%sstation T\n%s%s%s", known, sight("A", t, a, true),
                                 sight("B", t, b, true), sight("C", t, c, i % 2));
        assert_at(FORMAT("%sresect T A B C", set), "T", t);
        assert_at(FORMAT("%sfree T model=%s", set, i % 3 ? "congruent" : "similarity"), "T", t);
        const char *at_a =
            FORMAT("%sstation A\n%s%s", known, sight("B", a, b, false), sight("T", a, t, true));
        assert_at(FORMAT("%spolar A", at_a), "T", t);
        assert_at(FORMAT("%sstation B\n%s%sintersect T A B", at_a, sight("C", b, c, false),
                         sight("T", b, t, false)),
                  "T", t);
        const double r = apart(t, a);
        assert_at(FORMAT("%s%s%scircle O A B C", point("A", a),
                         point("B", (vz_point){t.y + r, t.x}),
                         point("C", (vz_point){t.y, t.x - r})),
                  "O", t);
    }
}

START_TEST(an_area_far_from_the_origin_keeps_its_digits)
{
    json_t *r =
        record_of("decimals area=6\npoint 1 7500000.01 5600000.01\npoint 2 7500000.11 5600000.01\n"
                  "point 3 7500000.11 5600000.11\npoint 4 7500000.01 5600000.11\narea P 1 2 3 "
                  "4\narea Q 4 3 2 1");
    ck_assert_str_eq(printed(r, "computations/0/results/area"), "0.010000");
    ck_assert_str_eq(printed(r, "computations/1/results/area"), "0.010000");
    ck_assert_str_eq(printed(r, "computations/0/results/perimeter"), "0.400");
    assert_cross_validated(r);
}

#define SQUARE "point 1 0 0\npoint 2 100 0\npoint 3 100 100\npoint 4 0 100\n"

START_TEST(a_crossed_ring_has_no_area)
{
    ASSERT_HAS(text_of(SQUARE "area P 1 3 2 4"), "The sides 1 – 3 and 2 – 4 cross");
    ck_assert_ptr_null(find(record_of(SQUARE "area P 1 3 2 4"), "computations/0/results/area"));
}

START_TEST(the_danger_circle_is_named_with_the_size_of_the_error)
{
    static const char job[] =
        SQUARE "station T\nsight 4 dir=0\nsight 3 dir=50\nsight 2 dir=%s\nresect T 4 3 2";
    ASSERT_HAS(text_of(FORMAT(job, "100")), "is on the danger circle");
    ck_assert_str_eq(string_at(record_of(FORMAT(job, "100")), "computations/0/status"),
                     "degenerate");
    const vz_point t = {-0.02, -0.02};
    const char *close =
        FORMAT("angles deg\n" SQUARE "station T\n%s%s%sresect T 4 3 2",
               sight("4", t, (vz_point){0, 100}, false), sight("3", t, (vz_point){100, 100}, false),
               sight("2", t, (vz_point){100, 0}, false));
    ASSERT_HAS(text_of(close), "next to the danger circle");
    ASSERT_HAS(text_of(close), "moves the point by about");
    ck_assert(!passes(record_of(close), 0, "dilution"));
}

START_TEST(a_resection_between_points_in_a_line_is_ordinary)
{
    assert_at(
        SQUARE
        "station T\nsight 1 dir=270\nsight 2 dir=90\npoint 5 30 80\nsight 5 dir=0\nresect T 1 2 5",
        "T", (vz_point){30, 0});
}

START_TEST(layouts_that_fix_nothing_say_so)
{
    ASSERT_HAS(text_of(SQUARE "point 5 50 0\ncircle O 1 5 2"), "lie on one line");
    ASSERT_HAS(text_of(SQUARE "local 1 5 5\nlocal 2 5 5\ntransform 1 2"), "fix no rotation");
    ASSERT_HAS(text_of(SQUARE "station 1 orientation=0\nsight T dir=350\nstation 2 "
                              "orientation=0\nsight T dir=50\nintersect T 1 2"),
               "do not meet");
}

START_TEST(a_blunder_among_five_orientations_is_named)
{
    static const char job[] =
        "rules cz\n" SQUARE "point 5 -100 0\npoint 6 0 -100\nstation 1\nsight 2 dir=100\n"
        "sight 3 dir=50.11\nsight 4 dir=0\nsight 5 dir=300\nsight 6 dir=200\nsight N dir=1 "
        "dist=9\npolar 1";
    ck_assert(!passes(record_of(job), 0, "orientation"));
    ASSERT_HAS(
        json_string_value(json_object_get(check_named(record_of(job), 0, "orientation"), "text")),
        "to 3");
}

START_TEST(heights_use_the_unscaled_distance)
{
    json_t *r = record_of("scale 0.5\npoint S 0 0 100\nstation S hi=1.5 orientation=0\nsight N "
                          "dir=100 v=50 dist=20 ht=2\npolar S");
    ck_assert_str_eq(printed(r, "points/N/y"), "10.000");
    ck_assert_str_eq(printed(r, "points/N/h"), "119.500");
}

START_TEST(setting_out_gives_polar_and_orthogonal_elements)
{
    json_t *r = record_of(SQUARE "point N 30 -40\nsetout 1 2 N");
    ck_assert_str_eq(printed(r, "computations/0/results/N.angle"), "59.0334");
    ck_assert_str_eq(printed(r, "computations/0/results/N.distance"), "50.000");
    ck_assert_str_eq(printed(r, "computations/0/results/N.chainage"), "30.000");
    ck_assert_str_eq(printed(r, "computations/0/results/N.offset"), "40.000");
}

static const struct {
    const char *settings, *registered;
    bool passes;
} areas[] = {{"rules cz\nquality 3", "10002", true},
             {"rules cz\nquality 3", "10003", false},
             {"rules cz\nquality 4", "10044", true},
             {"rules cz\nquality 4", "10045", false},
             {"rules cz\nquality 4\nlimit area 50", "10045", true}};

START_TEST(the_limit_of_an_area_follows_the_quality_code)
{
    json_t *r = record_of(FORMAT("%s\n" SQUARE "area P 1 2 3 4 registered=%s", areas[_i].settings,
                                 areas[_i].registered));
    ck_assert_ptr_nonnull(check_named(r, 0, "area"));
    ck_assert(passes(r, 0, "area") == areas[_i].passes);
}

START_TEST(a_check_prints_its_formula_and_origin)
{
    const char *job = "rules cz\n" SQUARE "distance 1 2 100.5\ncheck";
    ck_assert(!passes(record_of(job), 0, "check_distance"));
    ASSERT_HAS(text_of(job), "357/2013");
    ASSERT_HAS(text_of(job), "m = 0.14");
    ASSERT_HAS(
        text_of("rules pl\n" SQUARE "station 1\nsight 2 dir=0\nsight N dir=1 dist=9\npolar 1"),
        "Polish technical standards");
}

START_TEST(axis_order_changes_only_the_columns)
{
    static const char sights[] = "station A\nsight B dir=0\nsight N dir=30 dist=50\npolar A";
    json_t *local = record_of(FORMAT("point A 10 20\npoint B 30 70\n%s", sights));
    json_t *polish = record_of(FORMAT("system pl-2000\npoint A 20 10\npoint B 70 30\n%s", sights));
    ck_assert(json_equal(find(local, "points"), find(polish, "points")));
}

static const char *const languages[][2] = {{"cs", "Volné stanovisko"},
                                           {"pl", "Stanowisko swobodne"},
                                           {"hr", "Slobodno stajalište"},
                                           {"sl", "Prosto stojišče"}};

/* tests/phrases.sh sees that the catalogues are whole; this sees that no sheet goes round them. */
START_TEST(no_english_is_left_in_another_language)
{
    ASSERT_HAS(text_of(FORMAT("language %s\n%s", languages[_i][0], example("free"))),
               languages[_i][1]);
    g_autoptr(GRegex) english =
        g_regex_new("\\b(the|of|and|from|with|point|distance|angle|check|mean|left|right|less|line|"
                    "error|height|passes|result|sight)\\b(?![=.])",
                    G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GRegex) title = g_regex_new(
        "^(title|claim|place|client|surveyor|instrument|language) .*$", G_REGEX_MULTILINE, 0, NULL);
    g_auto(GStrv) names =
        g_strsplit(shell("$VIZURA example | awk '{printf \"%s \", $1}'").out, " ", -1);
    ck_assert_uint_gt(g_strv_length(names), 20);
    for (char **name = names; **name; name++) {
        g_autofree char *job = g_regex_replace(title, example(*name), -1, 0, "", 0, NULL);
        g_autoptr(GMatchInfo) match = NULL;
        const char *text = text_of(FORMAT("language %s\n%s", languages[_i][0], job));
        int at = 0;
        if (g_regex_match(english, text, 0, &match))
            g_match_info_fetch_pos(match, 0, &at, NULL);
        ck_assert_msg(at == 0, "%s: %.60s", *name, text + at);
    }
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, random_layouts_on_a_national_grid_are_recovered);
    tcase_add_test(tests, an_area_far_from_the_origin_keeps_its_digits);
    tcase_add_test(tests, a_crossed_ring_has_no_area);
    tcase_add_test(tests, the_danger_circle_is_named_with_the_size_of_the_error);
    tcase_add_test(tests, a_resection_between_points_in_a_line_is_ordinary);
    tcase_add_test(tests, layouts_that_fix_nothing_say_so);
    tcase_add_test(tests, a_blunder_among_five_orientations_is_named);
    tcase_add_test(tests, heights_use_the_unscaled_distance);
    tcase_add_test(tests, setting_out_gives_polar_and_orthogonal_elements);
    ADD_LOOP(tests, the_limit_of_an_area_follows_the_quality_code, areas);
    tcase_add_test(tests, a_check_prints_its_formula_and_origin);
    tcase_add_test(tests, axis_order_changes_only_the_columns);
    ADD_LOOP(tests, no_english_is_left_in_another_language, languages);
}
