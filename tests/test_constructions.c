#include "support/support.h"

/* A runs east to B, so its right is south. The circle about S has the radius 5, and P, Q, R on it. */
#define FIGURE                                                                                 \
    "point A 0 0\npoint B 10 0\npoint C 4 -2\npoint D 4 6\npoint S 5 3\npoint P 0 3\npoint Q " \
    "5 8\npoint R 10 3\npoint U 5 -2\n"

static json_t *built(const char *statements)
{
    json_t *r = record_of(FORMAT(FIGURE "%s", statements));
    assert_cross_validated(r);
    return r;
}

static const char *result(json_t *r, const char *name)
{
    return printed(r, FORMAT("computations/0/results/%s", name));
}

static const struct {
    const char *statement, *y, *x, *within;
} solved[] = {
    {"cross N A B C D", "4.000", "0.000", "1"},
    {"cross N A B C D offset=1", "4.000", "-1.000", "1"},
    {"cross N A B C D offset=3", "4.000", "-3.000", "0"},
    {"cross N A B C D offset2=6", "10.000", "0.000", "1"},
    {"cross N A B C D offset2=6.0004", "10.000", "0.000", "1"},
    {"cross N A B C D offset2=6.001", "10.001", "0.000", "0"},
    {"cross N B A D C offset=50cm offset2=1", "3.000", "0.500", "1"},
    {"cross N A B B R", "10.000", "0.000", "1"},
    {"cross N A B circle=S radius=5 solution=1", "1.000", "0.000", "1"},
    {"cross N B A circle=S radius=5 solution=1", "9.000", "0.000", "1"},
    {"cross N A B circle=S radius=5 solution=2 offset=1", "8.000", "-1.000", "1"},
    {"cross N A B circle=P,Q,R solution=2", "9.000", "0.000", "1"},
    {"cross N A B arc=P,U,R solution=1", "1.000", "0.000", "1"},
    {"cross N A B arc=U,R,Q", "9.000", "0.000", "1"},
    {"cross N A B arc=Q,R,U solution=1", "9.000", "0.000", "1"},
    {"cross N A B arc=U,P,R solution=1", "1.000", "0.000", "1"},
    {"cross N U S arc=P,Q,R", "5.000", "8.000", "0"},
    {"cross N A B arc=P,Q,R offset=-3 solution=2", "10.000", "3.000", "1"},
    {"foot N S A B", "5.000", "0.000", "1"},
    {"foot N R C D", "4.000", "3.000", "1"},
    {"foot N Q C D", "4.000", "8.000", "0"},
    {"along N A B 2.5", "2.500", "0.000", "1"},
    {"along N A B 10", "10.000", "0.000", "1"},
    {"along N A B -1 offset=2", "-1.000", "-2.000", "0"},
    {"along N C D 9 offset=-1", "3.000", "7.000", "0"},
};

START_TEST(plain_figures_give_their_points)
{
    json_t *r = built(solved[_i].statement);
    ck_assert_str_eq(printed(r, "points/N/y"), solved[_i].y);
    ck_assert_str_eq(printed(r, "points/N/x"), solved[_i].x);
    ck_assert_str_eq(result(r, "within"), solved[_i].within);
    const char *text = text_of(FORMAT(FIGURE "%s", solved[_i].statement));
    ASSERT_HAS(text, "PASSED.");
    ASSERT_LACKS(text, "could not be told");
    assert_has(text, "N lies outside", *solved[_i].within == '0');
}

static const struct {
    const char *statements, *status, *reason;
} unsolved[] = {
    {"cross N A B P R", "degenerate", "are parallel"},
    {"cross N A B B A offset=1", "degenerate", "are parallel"},
    {"point E 0.1 0.3\npoint F 0.7 2.1\npoint G 1000.1 7\npoint H 1000.4 7.9\ncross N E F G H",
     "degenerate", "are parallel"},
    {"point E 0 0\ncross N C D A E", "degenerate", "same coordinates"},
    {"point E 0 0\nfoot N S A E", "degenerate", "same coordinates"},
    {"point E 0 0\nalong N A E 1", "degenerate", "same coordinates"},
    {"cross N A B arc=P,S,R", "degenerate", "fix no circle"},
    {"cross N A B circle=S radius=5", "ambiguous", "from A to B"},
    {"cross N A B arc=P,U,R", "ambiguous", "crosses twice"},
    {"cross N A B circle=S radius=2.5", "none", "passes 0.500 m outside"},
    {"cross N A B circle=S radius=2.99999", "none", "passes 0.000010 m outside"},
    {"cross N A B arc=P,Q,R", "none", "not on the arc"},
    {"cross N A B arc=P,Q,R offset=2", "none", "not on the arc"},
    {"cross N A B arc=P,Q,R offset=-2.9999999999", "none", "not on the arc"},
    {"cross N A B arc=U,R,Q solution=2", "none", "there is only one"},
};

START_TEST(an_unsolved_construction_stores_nothing)
{
    const char *statements = FORMAT("%s\ninverse N D", unsolved[_i].statements);
    json_t *r = built(statements);
    ck_assert_str_eq(string_at(r, "computations/0/status"), unsolved[_i].status);
    ck_assert_str_eq(string_at(r, "computations/1/status"), "skipped");
    ASSERT_HAS(text_of(FORMAT(FIGURE "%s", statements)), unsolved[_i].reason);
}

static const char *const refused[][2] = {
    {"cross N A B", "C and D are missing"},
    {"cross N A B C", "D is missing"},
    {"cross N A A C D", "A is named twice"},
    {"cross D A B C D", "from itself"},
    {"cross N A B C D circle=S radius=5", "only one figure"},
    {"cross N A B circle=P,Q,R arc=P,Q,R", "only one figure"},
    {"cross N A B C D radius=5", "belongs to circle="},
    {"cross N A B C D solution=1", "cross only once"},
    {"cross N A B C D offset=x", "'x'"},
    {"cross N A B arc=P,Q,R offset2=1", "there is none"},
    {"cross N A B arc=P,Q,R radius=5", "remove radius="},
    {"cross N A B arc=P,Q", "arc=P,Q,R"},
    {"cross N A B circle=P,,R", "circle=P,Q,R"},
    {"cross N A B arc=P,Q,P", "P is named twice"},
    {"cross N A B arc=P,Q,Z9", "unknown point 'Z9'"},
    {"cross N A B circle=S", "add radius="},
    {"cross N A B circle=S radius=0", "not above zero"},
    {"along N A B far", "'far'"},
    {"foot N N A B", "from itself"},
};

START_TEST(a_wrong_statement_is_refused)
{
    ASSERT_HAS(errors_of(FORMAT(FIGURE "%s", refused[_i][0])), refused[_i][1]);
}

START_TEST(a_foot_has_the_signs_of_along)
{
    json_t *r = built("foot N S A B\nalong T A B 5 offset=-3");
    ck_assert_str_eq(result(r, "chainage"), "5.000");
    ck_assert_str_eq(result(r, "offset"), "-3.000");
    assert_near(apart(point_in(r, "T"), (vz_point){5, 3}), 0, 0, "S again");
}

START_TEST(a_flat_crossing_is_stored_and_fails)
{
    json_t *r = built("point E 0 0.1\npoint F 10 -0.1\ncross N A B E F");
    ck_assert_str_eq(printed(r, "points/N/y"), "5.000");
    ck_assert(check_named(r, 0, "intersection_angle") && !passes(r, 0, "intersection_angle"));
}

/* No double holds these figures, and the last line has no rational length. */
static const char *const tangents[][3] = {
    {"point E 0.1 0.2\npoint F 3.1 4.2\npoint T 2.48 2.54\ncross N E F circle=T radius=0.5",
     "2.080", "2.840"},
    {"cross N A B arc=P,Q,R offset=-8", "5.000", "8.000"},
    {"cross N A S circle=A radius=0.7 offset=0.7", "0.360", "-0.600"}};

START_TEST(a_tangent_gives_one_weak_point)
{
    const char *job = FORMAT("sigma point=5mm\n%s\ninverse N D", tangents[_i][0]);
    json_t *r = built(job);
    ck_assert_str_eq(printed(r, "points/N/y"), tangents[_i][1]);
    ck_assert_str_eq(printed(r, "points/N/x"), tangents[_i][2]);
    ck_assert(check_named(r, 0, "intersection_angle") && !passes(r, 0, "intersection_angle"));
    ck_assert(!check_named(r, 0, "reference_bounded") && !check_named(r, 1, "reference_bounded"));
    ASSERT_HAS(text_of(FORMAT(FIGURE "%s", job)), "is a tangent");
}

/* Three points fit their circle exactly, so both ways must carry the same errors. */
START_TEST(a_fitted_circle_hands_on_its_radius_and_errors)
{
    json_t *r = built("sigma point=10mm\ndecimals length=6\ncircle K P Q R\n"
                      "cross N A B circle=K solution=2\ncross M A B circle=P,Q,R solution=2");
    ck_assert_str_eq(printed(r, "points/N/y"), "9.000000");
    assert_near(value_at(r, "computations/1/results/m_pos"),
                value_at(r, "computations/2/results/m_pos"), 1e-9, "m_pos");
    r = built("circle K P Q R U\ncross N A B circle=K solution=1");
    ck_assert_str_eq(printed(r, "points/N/y"), "1.000");
    ck_assert(!find(r, "computations/1/results/m_pos"));
}

START_TEST(errors_are_carried_with_their_correlations)
{
    json_t *r = built("sigma point=10mm\nalong N A B 5\nalong M A B 7\ninverse N M");
    assert_near(value_at(r, "computations/0/results/sigma_y"), 0.01, 1e-9, "along the line");
    assert_near(value_at(r, "computations/0/results/sigma_x"), sqrt(0.5) / 100, 1e-9, "across it");
    assert_near(value_at(r, "computations/2/results/sigma_distance"), 0, 1e-9, "between them");
}

START_TEST(the_scale_is_not_applied)
{
    const char *job = "scale 0.999\nalong N A B 8";
    ck_assert_str_eq(printed(built(job), "points/N/y"), "8.000");
    ASSERT_HAS(text_of(FORMAT(FIGURE "%s", job)), "'scale' is not applied");
}

START_TEST(a_point_is_no_better_than_its_parents)
{
    json_t *r = built("rules cz\npoint E 20 0 quality=6\nalong N A B 3\nalong M A E 3\n"
                      "foot L S A M");
    ck_assert_int_eq(json_integer_value(find(r, "points/N/quality")), 3);
    ck_assert_int_eq(json_integer_value(find(r, "points/M/quality")), 6);
    ck_assert_int_eq(json_integer_value(find(r, "points/L/quality")), 6);
}

START_TEST(a_claim_of_the_other_solution_is_explained)
{
    ASSERT_HAS(text_of(FIGURE "cross N A B circle=S radius=5 solution=1\nclaim N 9.000 0.000"),
               "the other solution");
}

static vz_point somewhere(void)
{
    return (vz_point){round(uniform(0, 2e5)) / 1000, round(uniform(0, 2e5)) / 1000};
}

static double right_of(vz_point a, vz_point b, vz_point p)
{
    return apart(a, p) * sin((bearing_between(a, p) - bearing_between(a, b)) * G_PI / 180);
}

/* Each statement is made to lead to the point T, which is also an end of the first arc. */
START_TEST(random_constructions_find_a_planted_point)
{
    for (int round = 0; round < 25; round++) {
        g_autoptr(GString) job = g_string_new("");
        vz_point p[5];
        for (size_t i = 0; i < 5; i++) {
            p[i] = somewhere();
            g_string_append_printf(job, "point %c %.3f %.3f\n", "ABCDT"[i], 461000 + p[i].y,
                                   5101000 + p[i].x);
        }
        const double u = right_of(p[0], p[1], p[4]);
        const double w =
            apart(p[0], p[4]) *
            cos((bearing_between(p[0], p[4]) - bearing_between(p[0], p[1])) * G_PI / 180);
        const bool past =
            (p[1].y - p[0].y) * (p[4].y - p[2].y) + (p[1].x - p[0].x) * (p[4].x - p[2].x) > 0;
        g_string_append_printf(job,
                               "cross N1 A B C D offset=%.9f offset2=%.9f\n"
                               "along N2 A B %.9f offset=%.9f\n"
                               "cross N3 A B circle=C radius=%.9f offset=%.9f solution=%d\n"
                               "foot F T A B\ncross E A T arc=T,C,D solution=1\n"
                               "cross G A B arc=T,C,D solution=1\n",
                               u, right_of(p[2], p[3], p[4]), w, u, apart(p[2], p[4]), u, 1 + past);
        json_t *r = record_of(job->str);
        assert_cross_validated(r);
        const vz_point planted = {461000 + p[4].y, 5101000 + p[4].x};
        for (int i = 1; i <= 3; i++)
            assert_near(apart(point_in(r, FORMAT("N%d", i)), planted), 0, 1e-6, job->str);
        assert_near(value_at(r, "computations/3/results/chainage"), w, 1e-6, "chainage");
        assert_near(value_at(r, "computations/3/results/offset"), u, 1e-6, "offset");
        ck_assert_str_eq(string_at(r, "computations/4/status"), "ok");
    }
}

START_TEST(the_solvers_give_every_status)
{
    const vz_moved_line east = {{0, 0}, {10, 0}, 0};
    const vz_moved_line none = {{1, 1}, {1, 1}, 0};
    const vz_point s = {5, 3};
    ck_assert_int_eq(vz_cross_lines(east, east).status, VZ_DEGENERATE);
    ck_assert_int_eq(vz_cross_lines(east, (vz_moved_line){s, {5, 4}, NAN}).status, VZ_INVALID);
    ck_assert_int_eq(vz_cross_circle(east, s, 5).status, VZ_AMBIGUOUS);
    ck_assert_int_eq(vz_cross_circle(east, s, 3).status, VZ_TOUCHING);
    ck_assert_int_eq(vz_cross_circle(east, s, 2).status, VZ_NONE);
    ck_assert_int_eq(vz_cross_circle(east, s, 0).status, VZ_INVALID);
    ck_assert_int_eq(vz_cross_circle(east, s, NAN).status, VZ_INVALID);
    ck_assert_int_eq(vz_cross_circle(none, s, 1).status, VZ_DEGENERATE);
    const vz_cross_arc_result one =
        vz_cross_arc(east, (vz_point){5, -2}, (vz_point){10, 3}, (vz_point){5, 8});
    ck_assert_int_eq(one.crossings.status, VZ_OK);
    assert_near(one.crossings.first.y, 9, 1e-12, "y");
    ck_assert_int_eq(vz_stake(s, s, 1, 1).status, VZ_DEGENERATE);
    ck_assert_int_eq(vz_stake(east.a, s, INFINITY, 1).status, VZ_INVALID);
    ck_assert_int_eq(vz_perpendicular(east.a, s, s).status, VZ_DEGENERATE);
}

START_TEST(the_examples_verify)
{
    const outcome o = shell("for e in cross foot along; do $VIZURA example $e >$e.vz && "
                            "$VIZURA run $e.vz -o $e.json && $VIZURA verify $e.json || exit; done");
    ck_assert_msg(o.code == 0, "%s%s", o.out, o.err);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, plain_figures_give_their_points, solved);
    ADD_LOOP(tests, an_unsolved_construction_stores_nothing, unsolved);
    ADD_LOOP(tests, a_wrong_statement_is_refused, refused);
    ADD_LOOP(tests, a_tangent_gives_one_weak_point, tangents);
    tcase_add_test(tests, a_foot_has_the_signs_of_along);
    tcase_add_test(tests, a_flat_crossing_is_stored_and_fails);
    tcase_add_test(tests, a_fitted_circle_hands_on_its_radius_and_errors);
    tcase_add_test(tests, errors_are_carried_with_their_correlations);
    tcase_add_test(tests, the_scale_is_not_applied);
    tcase_add_test(tests, a_point_is_no_better_than_its_parents);
    tcase_add_test(tests, a_claim_of_the_other_solution_is_explained);
    tcase_add_test(tests, random_constructions_find_a_planted_point);
    tcase_add_test(tests, the_solvers_give_every_status);
    tcase_add_test(tests, the_examples_verify);
}
