/* Blunders planted in seeded networks. With NETWORKS=N in the environment each rate is taken from N
 * networks, and printed. */
#include "support/sown.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

static guint networks(guint usual)
{
    const char *wanted = getenv("NETWORKS");
    return wanted ? (guint)strtoul(wanted, NULL, 10) : usual;
}

static void assert_rate(const char *what, int kind, guint hits, guint count, double least)
{
    if (getenv("NETWORKS"))
        printf("%-14s %-28s %u of %u\n", sown_names[kind], what, hits, count);
    ck_assert_msg(count > 0 && hits >= least * count, "%s, %s: %u of %u", sown_names[kind], what,
                  hits, count);
}

static guint any_of(sown *s, guint count)
{
    return (guint)vz_uniform(&s->random, 0, count) % count;
}

/* One of a kind in the set whose redundancy number is at least that, or G_MAXUINT. */
static guint checkable(sown *s, guint kinds, double redundancy)
{
    const vz_precision *precision = settle(s).precision;
    ck_assert_ptr_nonnull(precision);
    for (int tries = 0; tries < 500; tries++) {
        const guint i = any_of(s, s->network.observations->len);
        if (kinds >> sown_observation(s, i)->kind & 1 &&
            precision->tested[i].redundancy >= redundancy)
            return i;
    }
    return G_MAXUINT;
}

static bool lists(const GArray *list, guint item)
{
    for (guint i = 0; i < list->len; i++)
        if (g_array_index(list, guint, i) == item)
            return true;
    return false;
}

static const vz_blunder *first_blunder(const sown *s)
{
    const GArray *blunders = settle(s).findings.blunders;
    return blunders->len ? &g_array_index(blunders, vz_blunder, 0) : NULL;
}

static bool is_first(const vz_blunder *b, guint i)
{
    return b && !b->of_point && b->observation == i;
}

/* Returns how often it is named first. */
static guint plant_ten_sigma(sown_kind kind)
{
    guint count = 0;
    guint first = 0;
    guint among = 0;
    guint sized = 0;
    for (guint seed = 0; seed < networks(20); seed++) {
        sown *s = sow(arena, kind, 5, seed);
        const guint i = checkable(s, G_MAXUINT, 0.3);
        vz_observation *o = sown_observation(s, i);
        const double size = 10 * sqrt(mpq_get_d(o->variance)) * vz_either_sign(&s->random);
        o->value = sown_number(s, mpq_get_d(o->value) + size);
        const vz_blunder *b = first_blunder(s);
        count++;
        first += is_first(b, i);
        among += is_first(b, i) || (b && lists(b->alike, i));
        sized += is_first(b, i) && fabs(b->size - size) < 3 * b->sigma;
    }
    assert_rate("10 sigma: first", (int)kind, first, count, 0.7);
    assert_rate("10 sigma: first or alike", (int)kind, among, count, 0.9);
    assert_rate("10 sigma: size within 3 sigma", (int)kind, sized, first, 0.9);
    return first;
}

START_TEST(ten_sigma_are_named_first_95_times_in_100)
{
    guint first = 0;
    for (int kind = 0; kind < SOWN_KINDS; kind++)
        first += plant_ten_sigma((sown_kind)kind);
    ck_assert_uint_ge(100ULL * first, 95ULL * SOWN_KINDS * networks(20));
}

START_TEST(sound_networks_raise_few_alarms)
{
    guint quiet = 0;
    for (guint seed = 0; seed < networks(20); seed++)
        quiet += first_blunder(sow(arena, (sown_kind)_i, 5, 1000000 + seed)) == NULL;
    assert_rate("sound: no alarm", _i, quiet, networks(20), 0.85);
}

static const struct {
    const char *name;
    vz_cause cause;
    guint kinds;
} slips[] = {
    {"200 gon", VZ_CAUSE_HALF_TURN, 1 << VZ_OBS_DIRECTION},
    {"face", VZ_CAUSE_FACE, 1 << VZ_OBS_ZENITH},
    {"decimal", VZ_CAUSE_DECIMAL, 1 << VZ_OBS_DISTANCE | 1 << VZ_OBS_SLOPE | 1 << VZ_OBS_DH},
    {"sign", VZ_CAUSE_SIGN, 1 << VZ_OBS_DH | 1 << VZ_OBS_DY},
    {"point number", VZ_CAUSE_TARGET, G_MAXUINT},
};

/* All of the sight gets another target. Returns the right one. */
static guint misname(sown *s, guint i)
{
    const vz_observation right = *sown_observation(s, i);
    guint wrong = right.to;
    while (wrong == right.to || wrong == right.from)
        wrong = any_of(s, s->truth->len);
    for (guint k = 0; k < s->network.observations->len; k++)
        if (sown_observation(s, k)->from == right.from && sown_observation(s, k)->to == right.to)
            sown_observation(s, k)->to = wrong;
    return right.to;
}

static double slipped(sown *s, vz_cause cause, double value)
{
    if (cause == VZ_CAUSE_HALF_TURN)
        return fmod(value + 180, 360);
    if (cause == VZ_CAUSE_DECIMAL)
        return value * pow(10, vz_either_sign(&s->random));
    return cause == VZ_CAUSE_FACE ? 180 - value : -value;
}

START_TEST(a_gross_slip_is_named_and_explained)
{
    for (size_t k = 0; k < G_N_ELEMENTS(slips); k++) {
        guint count = 0;
        guint found = 0;
        for (guint seed = 0; seed < networks(1); seed++) {
            sown *s = sow(arena, (sown_kind)_i, 4 + seed % 3, seed);
            const guint i = checkable(s, slips[k].kinds, 0.1);
            if (i == G_MAXUINT)
                continue;
            vz_observation *o = sown_observation(s, i);
            const vz_cause cause = slips[k].cause;
            const guint right = cause == VZ_CAUSE_TARGET ? misname(s, i) : 0;
            if (cause != VZ_CAUSE_TARGET)
                o->value = sown_number(s, slipped(s, cause, mpq_get_d(o->value)));
            const vz_blunder *b = first_blunder(s);
            count++;
            if (!b || b->of_point || b->cause != cause || b->other != right)
                continue;
            /* Of a set of two directions, either may be the wrong one. */
            const vz_observation *named = sown_observation(s, b->observation);
            found += named->from == o->from && (named->to == o->to || lists(b->alike, i));
        }
        if (count > 0)
            assert_rate(slips[k].name, _i, found, count, 0.8);
    }
}

START_TEST(a_wrong_given_point_is_named)
{
    guint found[2] = {0, 0};
    const bool levelling = _i == LEVELLING;
    for (guint seed = 0; seed < 2 * networks(1); seed++) {
        sown *s = sow(arena, (sown_kind)_i, 4 + seed / 2 % 2, seed);
        guint p = any_of(s, s->truth->len);
        while (sown_point(s, p)->plan != VZ_ROLE_FIXED && sown_point(s, p)->height != VZ_ROLE_FIXED)
            p = any_of(s, s->truth->len);
        const vz_net_place at = sown_truth(s, p);
        const bool swapped = seed % 2 && !levelling;
        sow_given(s, p,
                  swapped ? (vz_net_place){{at.at[1], at.at[0], at.at[2]}}
                          : (vz_net_place){{at.at[0] + 1, at.at[1], at.at[2] + levelling}});
        const vz_blunder *b = first_blunder(s);
        if (swapped)
            found[1] += b && b->cause == VZ_CAUSE_SWAPPED_AXES && b->other == p;
        else
            found[seed % 2] += b && (b->of_point ? b->other == p && fabs(b->size - 1) < 0.1
                                                 : lists(b->alike_points, p));
    }
    assert_rate("given point 1 m off", _i, found[0], networks(1), 0.8);
    assert_rate(levelling ? "the same" : "given axes swapped", _i, found[1], networks(1), 0.8);
}

START_TEST(the_legs_of_one_loop_cannot_be_told_apart)
{
    sown *s = sow_nothing(arena, 1);
    for (guint p = 0; p < 4; p++)
        sow_point(s, (vz_net_place){{0, 0, p}}, VZ_ROLE_NONE, p ? VZ_ROLE_FREE : VZ_ROLE_FIXED);
    for (guint p = 0; p < 4; p++)
        sow_sight(s, VZ_OBS_DH, p, (p + 1) % 4);
    sown_observation(s, 2)->value = sown_number(s, _i ? 1.7 : 1.04);
    const vz_settled settled = settle(s);
    ck_assert_int_eq(settled.solution->used, 4);
    ck_assert_uint_eq(settled.findings.blunders->len, 1);
    const vz_blunder *b = &g_array_index(settled.findings.blunders, vz_blunder, 0);
    ck_assert_uint_eq(b->observation, 0);
    ck_assert_uint_eq(b->alike->len, 3);
    assert_near(b->sigma, 0.004, 1e-6, "sigma");
}

START_TEST(two_blunders_are_both_named)
{
    sown *s = sow(arena, GRID, 5, 4);
    ck_assert_ptr_null(first_blunder(s));
    vz_observation *gross = sown_observation(s, 40);
    vz_observation *slight = sown_observation(s, 150);
    gross->value = sown_number(s, mpq_get_d(gross->value) + 17);
    slight->value = sown_number(s, mpq_get_d(slight->value) + 0.03);
    const GArray *blunders = settle(s).findings.blunders;
    ck_assert_uint_eq(blunders->len, 2);
    ck_assert(is_first(&g_array_index(blunders, vz_blunder, 0), 40));
    ck_assert(is_first(&g_array_index(blunders, vz_blunder, 1), 150));
    ck_assert_uint_eq(g_array_index(blunders, vz_blunder, 0).alike->len, 0);
}

START_TEST(a_set_up_under_a_wrong_number_names_its_station)
{
    sown *s = sow(arena, GRID, 5, 4);
    for (guint i = 0; i < s->network.observations->len; i++)
        if (sown_observation(s, i)->from == 6)
            sown_observation(s, i)->from = 18;
    const vz_blunder *b = first_blunder(s);
    ck_assert_ptr_nonnull(b);
    ck_assert_int_eq(b->cause, VZ_CAUSE_STATION);
    ck_assert_uint_eq(b->other, 6);
}

START_TEST(sigmas_that_are_too_small_blame_nobody)
{
    sown *s = sow(arena, GRID, 5, 5);
    for (guint i = 0; i < s->network.observations->len; i++)
        sown_observation(s, i)->variance =
            sown_number(s, mpq_get_d(sown_observation(s, i)->variance) / 25);
    ck_assert_ptr_null(first_blunder(s));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, ten_sigma_are_named_first_95_times_in_100);
    tcase_add_loop_test(tests, sound_networks_raise_few_alarms, 0, SOWN_KINDS);
    tcase_add_loop_test(tests, a_gross_slip_is_named_and_explained, 0, SOWN_KINDS);
    tcase_add_loop_test(tests, a_wrong_given_point_is_named, 0, SOWN_KINDS);
    tcase_add_loop_test(tests, the_legs_of_one_loop_cannot_be_told_apart, 0, 2);
    tcase_add_test(tests, two_blunders_are_both_named);
    tcase_add_test(tests, a_set_up_under_a_wrong_number_names_its_station);
    tcase_add_test(tests, sigmas_that_are_too_small_blame_nobody);
}
