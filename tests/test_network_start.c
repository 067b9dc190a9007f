/* Starting values, and what a network lacks. */
#include "network/start.h"
#include "support/sown.h"
#include "support/support.h"

static void assert_least(const sown *s)
{
    const vz_settled settled = settle(s);
    ck_assert_uint_eq(settled.findings.lacks->len, 0);
    ck_assert_ptr_nonnull(settled.precision);
    assert_near(settled.solution->squares, true_squares(s), 1e-3, "squares");
}

START_TEST(no_station_needs_to_see_two_given_points)
{
    for (guint seed = 0; seed < 5; seed++)
        assert_least(sow(arena, (sown_kind)_i, 4 + 2 * seed, seed));
}

static const double worst_starts[SOWN_KINDS] = {
    [GRID] = 0.3,        [TRIANGULATION] = 5, [TRILATERATION] = 5,
    [FREE_STATIONS] = 1, [TRAVERSES] = 30,    [LEVELLING] = 0.1,
    [SPATIAL] = 0.5,     [RANGES] = 5,        [VECTORS] = 0.1};

START_TEST(errors_do_not_run_away)
{
    const sown *s = sow(arena, (sown_kind)_i, 30, 1);
    const vz_model *model = vz_model_of(arena, &s->network);
    const vz_start start = vz_find_start(arena, model, (vz_start_plan){0});
    ck_assert_uint_eq(start.guessed->len + start.choices, 0);
    for (guint p = 0; p < model->points; p++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            if (vz_role_of(model, p, axis) != VZ_ROLE_NONE)
                assert_near(start.place[p].at[axis] + model->origin.at[axis],
                            sown_truth(s, p).at[axis], worst_starts[_i], sown_names[_i]);
}

/* Points are letters at places of their own. `fixed` and `datum` list them, and those in `started` have
 * starting values. An observation is its kind and its points: r for a direction, b a bearing, a an angle,
 * d a distance, s a slope distance, z a zenith angle and h a height difference. */
typedef struct {
    const char *fixed, *datum, *started, *observations, *lacks;
} figure;

static sown *sow_figure(const figure *f)
{
    static const vz_net_place places[] = {{{0, 0, 10}},      {{400, 30, 25}},  {{370, 420, 5}},
                                          {{-40, 380, 70}},  {{120, 150, 40}}, {{270, 210, 90}},
                                          {{180, 320, -20}}, {{600, 200, 0}}};
    static const char kinds[] = "rbadsz..h";
    const vz_role plan = strpbrk(f->observations, "rbads") ? VZ_ROLE_FREE : VZ_ROLE_NONE;
    const vz_role height = strpbrk(f->observations, "szh") ? VZ_ROLE_FREE : VZ_ROLE_NONE;
    sown *s = sow_nothing(arena, 1);
    for (guint p = 0; p < G_N_ELEMENTS(places); p++) {
        const int name = 'A' + (int)p;
        vz_role role = strchr(f->datum, name) ? VZ_ROLE_DATUM : VZ_ROLE_FREE;
        if (strchr(f->fixed, name))
            role = VZ_ROLE_FIXED;
        else if (!strchr(f->observations, name) && !strchr(f->started, name))
            role = VZ_ROLE_NONE;
        sow_point(s, places[p], plan ? role : plan, height ? role : height);
        if (strchr(f->started, name))
            sow_given(
                s, p,
                (vz_net_place){{places[p].at[0] + 0.3 * p, places[p].at[1], places[p].at[2]}});
    }
    for (char **o = vz_own(arena, g_strsplit(f->observations, " ", 0), (GDestroyNotify)g_strfreev);
         *o; o++) {
        const char *word = *o;
        for (const char *to = word + 2; *to && word[0] != 'a'; to++)
            sow_sight(s, (vz_obs_kind)(strchr(kinds, word[0]) - kinds), (guint)(word[1] - 'A'),
                      (guint)(*to - 'A'));
        if (word[0] == 'a')
            sow_angle(s, (guint)(word[1] - 'A'), (guint)(word[2] - 'A'), (guint)(word[3] - 'A'));
    }
    return s;
}

static const figure figures[] = {
    /* Polar, intersection, resection, free station, side intersection, Hansen and Marek. */
    {"AB", "", "", "rABE dAE", ""},
    {"AB", "", "", "rABE rBAE", ""},
    {"ABC", "", "", "rEABC", ""},
    {"ABC", "", "", "aEAB aECB", ""},
    {"AB", "", "", "rEAB dEAB", ""},
    {"AB", "", "", "rABE rEAB", ""},
    {"AB", "", "", "rEABF rFABE", ""},
    {"ABCD", "", "", "rEADF rFBCE dEF", ""},
    /* Traverses with no orientation, and with a bearing in the middle. */
    {"AB", "", "", "dEAF dFB aEAF aFEB", ""},
    {"A", "", "", "dEAF dFB aEAF aFEB bFB", ""},
    {"AB", "", "", "bAE bEB", ""},
    /* Distances: the side is left open, or settled by a third, by a later point, or by hand. */
    {"AB", "", "", "dEAB", "side E"},
    {"AB", "", "E", "dEAB", ""},
    {"ABC", "", "", "dEABC", ""},
    {"ABC", "", "", "dEAB dFEBC", ""},
    {"AB", "", "", "dEAB dFEAB", "side EF"},
    {"AB", "", "", "dEAB rEAB", ""},
    {"ABC", "", "", "dEABC dFAB", "side F"},
    /* In space. */
    {"ABCD", "", "", "sEABCD", ""},
    {"ABC", "", "", "sEABC", "side E"},
    {"ABC", "", "E", "sEABC", ""},
    {"ABC", "", "", "sEABC hAE", ""},
    {"AB", "", "", "rABE sAE hBE", ""},
    {"AB", "", "", "rABE rBAE sAE", "side E"},
    {"AB", "", "", "rABE rBAE zAE", ""},
    {"AB", "", "", "rABE zAE hBE", ""},
    {"AB", "", "", "rEAB sEAB zEAB", ""},
    /* Free networks with some coordinates, or none. */
    {"", "AB", "AB", "rABE dABE rBAE", ""},
    {"", "ABE", "", "rABE dABE rBAE", ""},
    {"", "ABE", "", "dABE dBE", ""},
    {"", "ABE", "", "hABE hBE", ""},
    {"A", "B", "B", "rABE dABE rBAE", ""},
    {"", "ABCD", "ABCD", "sABCDE sBCDE sCDE sDE", ""},
    /* Points that are undetermined. */
    {"AB", "", "", "rABEF dAE", "direction F"},
    {"AB", "", "F", "rABE dAE", "unobserved F"},
    {"AB", "", "", "rABE dAE dEF", "distance F"},
    {"AB", "", "", "rABE dAEF", "distance F"},
    {"AB", "", "", "rEAB", "angle E"},
    {"AB", "", "", "rABEF dAEF zAE", "height F"},
    {"AB", "", "", "dAE dEF dFB", "geometry EF"},
    {"AB", "", "", "rABE dAE dEF rFEG dFG", "angle F geometry G"},
    /* Parts without a datum. */
    {"AB", "", "", "rABE dAE dFG rFGH dFH", "connection FGH"},
    {"A", "", "", "hAB hEF", "connection EF"},
    {"A", "", "", "rAEF dAEF dEF", "rotation EF"},
    {"A", "", "", "bAE rAEF rEAF", "scale EF"},
    {"", "", "", "rAEF dAEF bAE", "position AEF"},
    {"", "", "", "hAB hBC", "level ABC"},
    {"", "ABE", "", "rABE rBAE", "position ABE rotation ABE scale ABE"},
    {"AB", "", "", "sAEF sBEF sEF", "geometry EF"},
    {"AB", "", "", "sAEFG sBEFG sEFG sFG", "tilt EFG"},
};

static const char *lacks_of(const vz_settled *settled)
{
    static const char *const words[VZ_LACK_KINDS] = {
        "unobserved", "direction", "distance", "angle", "height", "geometry", "connection",
        "position",   "rotation",  "scale",    "level", "tilt",   "side",     "start"};
    const char *text = "";
    for (guint i = 0; i < settled->findings.lacks->len; i++) {
        const vz_lack *lack = &g_array_index(settled->findings.lacks, vz_lack, i);
        ck_assert_ptr_nonnull(vz_lack_phrase(lack->kind));
        text = FORMAT("%s%s%s ", text, i ? " " : "", words[lack->kind]);
        for (guint k = 0; k < lack->points->len; k++)
            text = FORMAT("%s%c", text, 'A' + (int)g_array_index(lack->points, guint, k));
    }
    return text;
}

START_TEST(a_figure_is_solved_or_says_what_it_lacks)
{
    const figure *f = &figures[_i];
    const sown *s = sow_figure(f);
    const vz_settled settled = settle(s);
    ck_assert_str_eq(FORMAT("%s: %s", f->observations, lacks_of(&settled)),
                     FORMAT("%s: %s", f->observations, f->lacks));
    ck_assert((settled.precision != NULL) == !*f->lacks);
    if (*f->lacks)
        return;
    ck_assert_double_lt(settled.solution->squares, 20);
    ck_assert_uint_eq(settled.findings.assumed_datum->len, *f->started ? 0 : strlen(f->datum));
    const vz_model *model = settled.solution->model;
    for (guint p = 0; p < model->points && (*f->fixed || *f->started); p++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            if (vz_role_of(model, p, axis) != VZ_ROLE_NONE)
                assert_near(settled.solution->place[p].at[axis] + model->origin.at[axis],
                            sown_truth(s, p).at[axis], *f->datum ? 2 : 0.1, f->observations);
}

START_TEST(a_bad_start_is_set_aside)
{
    for (guint seed = 0; seed < 6; seed++) {
        sown *s = sow(arena, (sown_kind)_i, 4, seed);
        for (guint p = 0; p < s->truth->len; p++)
            sow_given(s, p, sown_truth(s, p));
        const vz_net_place at = sown_truth(s, 2);
        /* Its axes swapped, upon another point, or on the wrong side. */
        const vz_net_place wrong[] = {
            {{at.at[1], at.at[0], 0}}, sown_truth(s, 3), {{at.at[0], at.at[1] + 300, 500}}};
        sow_given(s, 2, wrong[seed % 3]);
        assert_least(s);
    }
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_station_needs_to_see_two_given_points, 0, SOWN_KINDS);
    tcase_add_loop_test(tests, errors_do_not_run_away, 0, SOWN_KINDS);
    tcase_add_loop_test(tests, a_bad_start_is_set_aside, 0, SOWN_KINDS);
    ADD_LOOP(tests, a_figure_is_solved_or_says_what_it_lacks, figures);
}
