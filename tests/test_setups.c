/* Heights, set-ups, weights and blunders at a station. Sights are made from true positions by libm. */
#include "support/support.h"

typedef struct {
    const char *name;
    double y, x, h;
} place;

static const place S = {"S", 1000, 2000, 250};
static const place MOVED = {"S", 1000.1, 1999.9, 250.02};
static const place A = {"A", 880, 2110, 256.5};
static const place B = {"B", 1190, 2060, 243.25};
static const place C = {"C", 1030, 1840, 251.75};
static const place D = {"D", 820, 1930, 247};
static const place P = {"P", 1040, 2030, 249.125};
static const place Q = {"Q", 960, 1950, 252.5};

static const char *point(place p)
{
    return FORMAT("point %s %.4f %.4f %.4f\n", p.name, p.y, p.x, p.h);
}

static const char *flat(place p)
{
    return FORMAT("point %s %.4f %.4f\n", p.name, p.y, p.x);
}

static place shifted(place p, double dy, double dx, double dh)
{
    return (place){p.name, p.y + dy, p.x + dx, p.h + dh};
}

static place called(place p, const char *name)
{
    return (place){name, p.y, p.x, p.h};
}

/* From an instrument 1.6 high to a pole of 1.3, with the circle's zero at 37 gon. */
static const char *angles(place from, place to)
{
    const double dy = to.y - from.y;
    const double dx = to.x - from.x;
    return FORMAT("sight %s dir=%.6f z=%.6f ht=1.3", to.name,
                  fmod(atan2(dy, dx) * 200 / G_PI + 763, 400),
                  atan2(hypot(dy, dx), to.h - from.h - 0.3) * 200 / G_PI);
}

static const char *aim(place from, place to)
{
    return FORMAT("%s\n", angles(from, to));
}

static const char *sight(place from, place to)
{
    return FORMAT("%s dist=%.5f\n", angles(from, to), hypot(to.y - from.y, to.x - from.x));
}

#define JOB(...) vz_own(arena, g_strconcat(__VA_ARGS__, NULL), g_free)
#define KNOWN point(A), point(B), point(C), point(D)
#define AT_S "station S hi=1.6\n"
#define TIES(from) sight(from, A), sight(from, B), sight(from, C)
#define AIMS(from) aim(from, A), aim(from, B), aim(from, C)

static json_t *passing(const char *job)
{
    json_t *r = record_of(job);
    ck_assert_msg(strcmp(string_at(r, "verdict"), "passed") == 0, "%s", text_of(job));
    return r;
}

static void assert_at(json_t *r, place p)
{
    assert_near(apart(point_in(r, p.name), (vz_point){p.y, p.x}), 0, 0.002, p.name);
    assert_near(value_at(r, FORMAT("points/%s/h", p.name)), p.h, 0.002, "height");
}

static void assert_blames(const char *job, const char *check, const char *words)
{
    json_t *r = record_of(job);
    ck_assert_ptr_nonnull(check_named(r, 0, check));
    ck_assert_str_eq(string_at(r, "verdict"), "failed");
    ASSERT_HAS(text_of(job), words);
}

START_TEST(backsights_test_the_height_of_a_station)
{
    assert_at(passing(JOB(KNOWN, point(S), AT_S, TIES(S), sight(S, P), "polar S")), P);
    assert_blames(JOB(KNOWN, point(shifted(S, 0, 0, 0.5)), AT_S, TIES(S), "polar S"), "height",
                  "Probable blunder at S: the height of S");
    assert_blames(
        JOB(KNOWN, point(S), AT_S, sight(S, A), sight(S, shifted(B, 0, 0, 0.5)), "polar S"),
        "height", "Probable blunder at S: the height of B");
    assert_blames(
        JOB(KNOWN, point(S), AT_S, sight(S, shifted(B, 0, 0, 0.5)), sight(S, P), "traverse S P"),
        "height", "cannot be located");
}

START_TEST(a_spire_is_shown_and_fails_nothing)
{
    json_t *r =
        passing(JOB(KNOWN, point(S), AT_S, aim(S, shifted(A, 0, 0, 30)), sight(S, P), "polar S"));
    ck_assert_str_eq(printed(r, "computations/0/results/S-A.v_h"), "30.000");
    assert_at(r, P);
    assert_at(passing(JOB(KNOWN, flat(S), AT_S, aim(S, shifted(A, 0, 0, 30)), sight(S, B),
                          sight(S, P), "polar S")),
              P);
    r = passing(
        JOB(KNOWN, flat(S), AT_S, aim(S, shifted(A, 0, 0, 30)), aim(S, B), sight(S, P), "polar S"));
    ck_assert(!json_is_object(find(r, "points/P/h")));
}

START_TEST(a_station_takes_its_height_from_its_sights)
{
    json_t *r = passing(JOB(KNOWN, flat(S), AT_S, TIES(S), sight(S, P), "polar S"));
    ck_assert_str_eq(printed(r, "computations/0/results/h"), "250.000");
    assert_at(r, P);
    assert_at(passing(JOB(KNOWN, flat(S), AT_S, AIMS(S), sight(S, P), "polar S")), P);
    assert_at(passing(JOB(point(A), flat(B), flat(S), AT_S, sight(S, B),
                          "sight A v=0 dist=162.788 ht=-4.9\n", sight(S, P), "polar S")),
              P);
    assert_at(passing(JOB(KNOWN, flat(S), flat(Q), AT_S, sight(S, A), aim(S, P),
                          "station Q hi=1.6\n", sight(Q, C), aim(Q, P), "intersect P S Q")),
              P);
}

START_TEST(new_points_have_their_heights_tested)
{
    const place high = shifted(B, 0, 0, 1);
    assert_at(passing(JOB(KNOWN, AT_S, AIMS(S), "resect S A B C")), S);
    assert_blames(JOB(KNOWN, AT_S, aim(S, A), aim(S, high), aim(S, C), "resect S A B C"), "height",
                  "at S: the height of B");
    assert_blames(JOB(KNOWN, AT_S, sight(S, A), sight(S, high), sight(S, C), "free S"), "height",
                  "at S: the height of B");
    assert_blames(JOB(KNOWN, "station A hi=1.6\n", aim(A, B), aim(A, P), "station C hi=2.6\n",
                      aim(C, B), aim(C, P), "intersect P A C"),
                  "height", "cannot be located");
    passing(
        JOB(KNOWN, "limit height 1\n", AT_S, sight(S, A), sight(S, high), sight(S, C), "free S"));
}

START_TEST(heights_of_zero_are_none)
{
    const char *zeros = JOB(point(shifted(A, 0, 0, -A.h)), point(shifted(B, 0, 0, -B.h)),
                            point(shifted(C, 0, 0, -C.h)));
    const char *station = point(shifted(S, 0, 0, -S.h));
    passing(JOB(zeros, station, AT_S, TIES(S), sight(S, P), "polar S"));
    passing(JOB(zeros, AT_S, TIES(S), sight(S, P), "free S\npolar S"));
    assert_at(passing(JOB(KNOWN, station, AT_S, TIES(S), sight(S, P), "polar S")), P);
    assert_at(
        passing(JOB(point(shifted(A, 0, 0, -A.h)), point(B), point(C), AT_S, TIES(S), "free S")),
        S);
    ck_assert(!json_is_object(find(
        passing(JOB(zeros, flat(S), AT_S, sight(S, A), sight(S, P), "polar S")), "points/P/h")));
    /* One alone, and near the others, is a local datum. */
    assert_blames(JOB(point(shifted(A, 0, 0, -S.h + 1)), station, AT_S, sight(S, A), "polar S"),
                  "height", "cannot be located");
}

START_TEST(without_an_instrument_height_the_backsights_hold)
{
    const char *job = JOB(KNOWN, point(S), _i ? "station S hi=0\n" : "station S\n", TIES(S),
                          sight(S, P), "polar S");
    assert_at(passing(job), P);
    ASSERT_HAS(text_of(job), "S has no instrument height, and its backsights put it 1.600 m off");
    assert_blames(JOB(KNOWN, point(shifted(S, 0, 0, 10)), "station S\n", TIES(S), "polar S"),
                  "height", "the height of S");
}

START_TEST(long_sights_pass_on_a_flat_earth)
{
    const place far = {"F", 1000, 9000, 300};
    const char *seen = sight(S, shifted(far, 0, 0, -0.87 * 7000 * 7000 / (2 * 6371000)));
    const char *job = JOB(KNOWN, point(far), AT_S, TIES(S), seen, "free S");
    passing(job);
    ASSERT_HAS(text_of(job), "would change these heights by up to 3.346 m");
    passing(JOB(KNOWN, point(far), point(S), AT_S, TIES(S), seen, "polar S"));
    assert_at(passing(JOB("earth refraction=0.13\n", point(far), flat(S), AT_S, seen, sight(S, P),
                          "polar S")),
              P);
}

START_TEST(polar_points_have_their_deviations)
{
    json_t *r = passing("sigma dir=10cc v=20cc dist=5mm\npoint S 0 0 10\nstation S orientation=0\n"
                        "sight P dir=0 v=0 dist=1000\npolar S");
    assert_near(value_at(r, "computations/0/results/P.sigma_y"), 1000 * 0.001 * G_PI / 200, 6e-4,
                "y");
    assert_near(value_at(r, "computations/0/results/P.sigma_x"), 0.005, 6e-4, "x");
    assert_near(value_at(r, "computations/0/results/P.sigma_h"), 1000 * 0.002 * G_PI / 200, 6e-4,
                "h");
}

START_TEST(each_set_up_has_its_own_position)
{
    const char *method =
        (const char *[]){"free S\n", "resect S A B C\n", "resect2 S A C\n"}[_i % 3];
    const char *between[] = {"", method, JOB(method, "polar S\n")};

    json_t *r = passing(JOB(KNOWN, AT_S, TIES(S), sight(S, P), between[_i / 3], AT_S, TIES(MOVED),
                            sight(MOVED, Q), sight(MOVED, P), method, "polar S"));
    assert_at(r, P);
    assert_at(r, Q);
    assert_at(r, MOVED);
}

START_TEST(a_set_up_lends_nothing_to_another)
{
    const place elsewhere = {"S", 1020, 1990, 251};
    const char *days = JOB(KNOWN, AT_S, TIES(S), aim(S, Q), sight(S, P), AT_S, sight(elsewhere, A),
                           aim(elsewhere, B), sight(elsewhere, C), "free S\n");
    json_t *r = passing(
        JOB(days, "station D hi=1.6\n", sight(D, A), aim(D, Q), "intersect Q S D\npolar S"));
    assert_at(r, P);
    assert_at(r, Q);
    assert_at(r, elsewhere);
    ck_assert_str_eq(printed(r, "computations/0/results/set1.y"), "1000.000");
    ck_assert_str_eq(printed(r, "computations/0/results/moved"), "22.361");
}

START_TEST(an_unsolved_set_stands_where_the_one_before_stood)
{
    const char *job = JOB(KNOWN, AT_S, TIES(S), AT_S, sight(S, A), sight(S, P), AT_S, TIES(MOVED),
                          "free S\npolar S");
    assert_at(passing(job), P);
    ASSERT_HAS(text_of(job),
               "The set at line 9 was not solved, and is taken to stand where that at line 5");
}

START_TEST(one_set_up_solved_twice_is_compared)
{
    json_t *r = record_of(
        JOB(KNOWN, AT_S, AIMS(S), aim(S, shifted(D, 0, 2, 0)), "resect S A B C\nresect S A B D"));
    ck_assert_ptr_nonnull(check_named(r, 1, "repeat_point"));
    ck_assert(!passes(r, 1, "repeat_point"));
}

START_TEST(the_remedy_for_a_short_backsight_works)
{
    const place near = {"N", 1000, 2000 + (double[]){6, 3, 1.5}[_i], 250};
    const place far = {"F", 1500, 2000, 250};
    const char *known = JOB(KNOWN, point(S), point(near));
    const char *sights =
        JOB(AT_S, sight(S, A), sight(S, far), angles(S, shifted(near, 0.004, 0, 0)));
    const char *other = JOB("\nstation C hi=1.6\n", aim(C, A), aim(C, far), "intersect F S C");
    const char *check = _i < 2 ? "weights" : "orientation";
    assert_blames(JOB(known, sights, "\npolar S"), check,
                  "to N weighs as much as the long ones. Put 'weights distance'");
    assert_blames(JOB(known, sights, other), check, "Put 'weights distance'");
    passing(JOB("weights distance\n", known, sights, "\npolar S"));
    passing(JOB("weights distance\n", known, sights, other));
    if (_i == 1) {
        assert_blames(JOB("limit orientation 0.06\n", known, sights, "\npolar S"), "weights",
                      "Add use=detail");
        passing(JOB("limit orientation 0.06\n", known, sights, " use=detail\npolar S"));
    }
}

START_TEST(blunders_at_a_station_are_named)
{
    const char *head = _i ? "" : point(S);
    const char *tail = _i ? "free S" : "polar S";
    const char *rest = JOB(sight(S, A), sight(S, C), sight(S, D), tail);
    assert_blames(JOB(head, KNOWN, AT_S, "sight B dir=50 dist=199.249\n", rest), "orientation",
                  "Probable blunder at S: the direction to B.");
    assert_blames(JOB(head, KNOWN, AT_S, angles(S, B), " dist=209.249\n", rest), "orientation",
                  "at S: the distance to B.");
    assert_blames(
        JOB(head, point(A), "point B 2060 1190\n", point(C), point(D), AT_S, sight(S, B), rest),
        "orientation", "at S: the axes of B are swapped.");
    assert_blames(JOB(head, point(called(A, "B")), point(called(B, "A")), point(C), point(D), AT_S,
                      sight(S, B), rest),
                  "orientation", "at S: the numbers B and A are exchanged.");
    assert_blames(JOB(head, KNOWN, AT_S, sight(S, called(P, "B")), sight(S, called(B, "P")), rest),
                  "orientation", "at S: the numbers B and P are exchanged.");
}

START_TEST(what_cannot_be_told_is_not_named)
{
    const char *wrong = aim(S, shifted(B, 0, 5, 0));
    assert_blames(JOB(KNOWN, point(S), AT_S, aim(S, A), wrong, "polar S"), "orientation",
                  "cannot be located");
    assert_blames(JOB(KNOWN, point(S), AT_S, aim(S, A), wrong, aim(S, shifted(C, 9, 0, 0)),
                      aim(S, D), "polar S"),
                  "orientation", "cannot be located");
    /* Of four directions at a resected station, any three fit. */
    ASSERT_LACKS(text_of(JOB(KNOWN, AT_S, aim(S, A), wrong, aim(S, C), aim(S, D),
                             "resect S A B C\npolar S")),
                 "Probable blunder at S: the direction");
}

START_TEST(blunders_in_a_transformation_are_named)
{
    const char *locals = "local A 880 2110\nlocal C 1030 1840\nlocal D 820 1930\n";
    assert_blames(JOB(KNOWN, locals, "local B 1195 2060\ntransform A B C D"), "residual",
                  "at A-D: the common point B.");
    assert_blames(JOB(KNOWN, locals, "local B 2060 1190\ntransform A B C D"), "residual",
                  "the axes of B are swapped");
    assert_blames(
        JOB(KNOWN, "local A 880 2110\nlocal B 1195 2060\nlocal C 1030 1840\ntransform A B C"),
        "residual", "cannot be located");
    assert_blames(
        JOB(KNOWN, "local A 2110 880\nlocal B 2060 1190\nlocal C 1840 1030\ntransform A B C"),
        "residual", "the axes of all known points");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, backsights_test_the_height_of_a_station);
    tcase_add_test(tests, a_spire_is_shown_and_fails_nothing);
    tcase_add_test(tests, a_station_takes_its_height_from_its_sights);
    tcase_add_test(tests, new_points_have_their_heights_tested);
    tcase_add_test(tests, heights_of_zero_are_none);
    tcase_add_loop_test(tests, without_an_instrument_height_the_backsights_hold, 0, 2);
    tcase_add_test(tests, long_sights_pass_on_a_flat_earth);
    tcase_add_test(tests, polar_points_have_their_deviations);
    tcase_add_loop_test(tests, each_set_up_has_its_own_position, 0, 9);
    tcase_add_test(tests, a_set_up_lends_nothing_to_another);
    tcase_add_test(tests, an_unsolved_set_stands_where_the_one_before_stood);
    tcase_add_test(tests, one_set_up_solved_twice_is_compared);
    tcase_add_loop_test(tests, the_remedy_for_a_short_backsight_works, 0, 3);
    tcase_add_loop_test(tests, blunders_at_a_station_are_named, 0, 2);
    tcase_add_test(tests, what_cannot_be_told_is_not_named);
    tcase_add_test(tests, blunders_in_a_transformation_are_named);
}
