/* The adjustment in doubles. */
#include "network/quantile.h"
#include "support/rings.h"
#include "support/support.h"

static synthetic *ring(design d)
{
    synthetic *net = synthetic_new();
    add_ring(net, d, 9, 0);
    return net;
}

static unsigned motions_of(const vz_solution *s)
{
    unsigned motions = 0;
    for (guint p = 0; p < s->parts->len; p++) {
        const vz_part *part = &g_array_index(s->parts, vz_part, p);
        for (int m = 0; m < part->defect; m++)
            motions |= 1U << part->motion[m].kind;
    }
    return motions;
}

static vz_solution *solved(const synthetic *net, vz_net_status expected)
{
    vz_solution *s = synthetic_solution(net);
    ck_assert_int_eq(vz_solve(s), expected);
    return s;
}

static vz_net_point *point_of(const synthetic *net, guint index)
{
    return &g_array_index(net->network.points, vz_net_point, index);
}

START_TEST(each_design_has_its_defect_and_the_dense_solution)
{
    const vz_solution *s = solved(ring(designs[_i]), VZ_NET_SOLVED);
    ck_assert_uint_eq(motions_of(s), designs[_i].motions);
    ck_assert_int_eq(s->defect, __builtin_popcount(designs[_i].motions));
    assert_agrees_with_dense(s);
}
END_TEST

START_TEST(blocks_are_correlated_and_observations_left_out_or_reweighted)
{
    synthetic *net = ring(designs[_i]);
    synthetic_correlate(net, 20, 1 + (guint)_i % 4);
    vz_solution *s = solved(net, VZ_NET_SOLVED);
    assert_agrees_with_dense(s);
    const guint last = s->model->observations - 1;
    s->weight[last - 7] = 0;
    s->weight[last - 3] = s->weight[5] = 0.3;
    vz_solve(s);
    ck_assert_int_eq(s->used, (int)last);
    assert_agrees_with_dense(s);
}
END_TEST

START_TEST(sights_have_heights_a_scale_and_a_curvature)
{
    synthetic *net = ring((design){KIND(DIRECTION) | KIND(SLOPE) | KIND(ZENITH), 0, 0});
    for (guint i = 0; i < net->network.observations->len; i++) {
        vz_observation *o = &g_array_index(net->network.observations, vz_observation, i);
        o->hi = exactly(1.5);
        o->ht = exactly(1.51);
        o->scale = exactly(0.9999);
        o->curvature = exactly(7e-8);
    }
    assert_agrees_with_dense(solved(net, VZ_NET_SOLVED));
}
END_TEST

START_TEST(each_part_has_a_datum_of_its_own)
{
    synthetic *net = ring(designs[5]);
    add_ring(net, designs[3], 6, 2000);
    add_ring(net, designs[2], 6, 4000);
    const vz_solution *s = solved(net, VZ_NET_SOLVED);
    ck_assert_int_eq(s->defect, 5);
    assert_agrees_with_dense(s);
    for (guint i = 1; i < 9; i++)
        point_of(net, i)->plan = VZ_ROLE_FREE;
    s = solved(net, VZ_NET_NO_DATUM);
    ck_assert(!g_array_index(s->parts, vz_part, s->part_of[s->of_point[3][0]]).held);
    ck_assert(g_array_index(s->parts, vz_part, s->part_of[s->of_point[11][0]]).held);
}
END_TEST

START_TEST(a_free_network_finds_its_datum_from_another_frame)
{
    const synthetic *net = ring(designs[_i]);
    const vz_solution *near = solved(net, VZ_NET_SOLVED);
    vz_solution *far = synthetic_solution(net);
    const double turn = designs[_i].motions & MOTION(TURN) && designs[_i].fixed == 0 ? 2.9 : 0;
    for (guint i = 0; i < 9; i++) {
        const double *at = near->place[i].at;
        far->place[i] = (vz_net_place){{at[0] * cos(turn) + at[1] * sin(turn) + 20,
                                        at[1] * cos(turn) - at[0] * sin(turn) - 10, at[2] + 5}};
    }
    ck_assert_int_eq(vz_solve(far), VZ_NET_SOLVED);
    for (guint i = 0; i < 27; i++)
        assert_near(far->place[i / 3].at[i % 3], near->place[i / 3].at[i % 3], 1e-7,
                    "a coordinate");
}
END_TEST

static const guint fixed_counts[] = {0, 1, 2};

START_TEST(loose_points_are_named_with_their_direction)
{
    synthetic *net = ring((design){KIND(DIRECTION) | KIND(DISTANCE), fixed_counts[_i], 0});
    const guint hanging = synthetic_point(net, 3000, 4000, 0, VZ_ROLE_DATUM, VZ_ROLE_NONE);
    const guint unseen = synthetic_point(net, 50, 60, 0, VZ_ROLE_DATUM, VZ_ROLE_NONE);
    synthetic_sight(net, VZ_OBS_DISTANCE, 4, hanging);
    const vz_solution *s = solved(net, VZ_NET_UNDETERMINED);
    ck_assert_uint_eq(s->loose->len, 2);
    const vz_loose one = g_array_index(s->loose, vz_loose, 0);
    const vz_loose two = g_array_index(s->loose, vz_loose, 1);
    ck_assert(one.point == hanging && one.freedoms == 1 && two.point == unseen &&
              two.freedoms == 2);
    assert_near(one.along[0].at[0] * (s->place[hanging].at[0] - s->place[4].at[0]) +
                    one.along[0].at[1] * (s->place[hanging].at[1] - s->place[4].at[1]),
                0, 1e-3, "its motion along the sight");
}
END_TEST

START_TEST(a_hinge_is_no_datum_defect)
{
    synthetic *net = ring(designs[4]);
    const guint a = synthetic_point(net, 900, 100, 0, VZ_ROLE_DATUM, VZ_ROLE_NONE);
    const guint b = synthetic_point(net, 900, -100, 0, VZ_ROLE_DATUM, VZ_ROLE_NONE);
    synthetic_sight(net, VZ_OBS_DISTANCE, 2, a);
    synthetic_sight(net, VZ_OBS_DISTANCE, 2, b);
    synthetic_sight(net, VZ_OBS_DISTANCE, a, b);
    const vz_solution *s = solved(net, VZ_NET_UNDETERMINED);
    ck_assert_uint_eq(s->loose->len, 2);
    ck_assert_uint_eq(g_array_index(s->loose, vz_loose, 0).point, a);
}
END_TEST

START_TEST(a_point_in_line_with_its_distances_is_loose_in_any_direction)
{
    synthetic *net = synthetic_new();
    synthetic_point(net, 0, 0, 0, VZ_ROLE_FIXED, VZ_ROLE_NONE);
    synthetic_point(net, 100 * _i, 200, 0, VZ_ROLE_FIXED, VZ_ROLE_NONE);
    synthetic_point(net, 50 * _i, 100, 0, VZ_ROLE_FREE, VZ_ROLE_NONE);
    synthetic_sight(net, VZ_OBS_DISTANCE, 0, 2);
    synthetic_sight(net, VZ_OBS_DISTANCE, 1, 2);
    vz_solution *s = synthetic_solution(net);
    s->place[2] = (vz_net_place){{50 * _i + 1e-12, 100, 0}};
    ck_assert_int_eq(vz_solve(s), VZ_NET_UNDETERMINED);
}
END_TEST

/* It hangs by its first two points, so its matrix is nearly singular. */
START_TEST(a_long_traverse_is_determined)
{
    enum {
        LEGS = 2000
    };
    synthetic *net = synthetic_new();
    for (guint i = 0; i <= LEGS; i++)
        synthetic_point(net, 70.0 * i, 70.0 * i + uniform(-20, 20), 0,
                        i < 2 ? VZ_ROLE_FIXED : VZ_ROLE_FREE, VZ_ROLE_NONE);
    for (guint i = 1; i < LEGS; i++) {
        synthetic_sight(net, VZ_OBS_DIRECTION, i, i - 1);
        synthetic_sight(net, VZ_OBS_DIRECTION, i, i + 1);
        synthetic_sight(net, VZ_OBS_DISTANCE, i, i + 1);
    }
    const vz_solution *s = solved(net, VZ_NET_SOLVED);
    ck_assert_int_eq(s->redundancy, 0);
    assert_near(s->squares, 0, 1e-9, "pvv");
}
END_TEST

static synthetic *grid(guint side)
{
    synthetic *net = synthetic_new();
    for (guint row = 0; row < side; row++)
        for (guint column = 0; column < side; column++)
            synthetic_point(net, 150.0 * column + uniform(-30, 30), 150.0 * row + uniform(-30, 30),
                            0, VZ_ROLE_DATUM, VZ_ROLE_NONE);
    for (guint a = 0; a < side * side; a++)
        for (guint b = 0; b < side * side; b++)
            if (a != b && a / side + 1 - b / side <= 2 && a % side + 1 - b % side <= 2) {
                synthetic_sight(net, VZ_OBS_DIRECTION, a, b);
                synthetic_sight(net, VZ_OBS_DISTANCE, a, b);
            }
    return net;
}

START_TEST(the_selected_inverse_of_a_dissected_grid_is_that_of_solving)
{
    const vz_solution *s = solved(grid(20), VZ_NET_SOLVED);
    ck_assert_int_eq(s->factorisations, 2);
    const vz_precision *p = vz_precision_of(arena, s);
    double *column = vz_alloc(arena, sizeof(double) * (size_t)s->unknowns);
    int entries = 0;
    double worst = 0;
    for (int j = 0; j < s->unknowns; j++) {
        for (int i = 0; i < s->unknowns; i++)
            column[i] = i == j;
        vz_ldl_solve(s->factor, column);
        for (int i = j; i < s->unknowns; i++) {
            double value = column[i];
            entries += vz_selected_entry(p->inverse, i, j, &value);
            worst += fabs(value - column[i]) / column[j];
        }
    }
    assert_near(worst, 0, 1e-6, "the sum of the differences");
    ck_assert_int_eq(entries, s->pattern.l_start[s->unknowns] + s->unknowns);
    /* A band has 63 entries in each column. */
    ck_assert_int_lt(entries / s->unknowns, 45);
    assert_near(p->kind[VZ_OBS_DIRECTION].redundancy + p->kind[VZ_OBS_DISTANCE].redundancy,
                s->redundancy, 1e-6, "the redundancy");
    assert_near(p->kind[VZ_OBS_DISTANCE].squares / p->kind[VZ_OBS_DISTANCE].redundancy, 1, 0.1,
                "s0^2");
}
END_TEST

START_TEST(the_magnitude_of_a_factor)
{
    /* L has -1/2 and 1/4 under d = 4, and 1/2 under d = 2; the last d is 1. */
    vz_pattern pattern = {
        .size = 3, .start = (int[]){0, 1, 3, 6}, .row = (int[]){0, 0, 1, 0, 1, 2}};
    ck_assert(vz_analyse(arena, &pattern));
    vz_ldl *factor = vz_ldl_new(&pattern);
    int longest = 0;
    ck_assert(vz_factorise(factor, (double[]){4, -2, 3, 1, 0.5, 1.75}));
    assert_near(vz_ldl_magnitude(factor, &longest), 7, 0, "the first row's sum");
    ck_assert_int_eq(longest, 3);
    ck_assert(vz_factorise(factor, (double[]){4, -2, 3, 1, 0.5, 10.75}));
    assert_near(vz_ldl_magnitude(factor, &longest), 13.25, 0, "the last row's sum");
    ck_assert(!vz_factorise(factor, (double[]){4, -2, 3, 1, 0.5, 0.7}));
    ck_assert(!vz_factorise(factor, (double[]){4, -2, 3, (double)NAN, 0.5, 9}));
    vz_ldl_free(factor);
}
END_TEST

START_TEST(a_planted_blunder_is_estimated)
{
    synthetic *net = ring(designs[2]);
    vz_observation *wrong = synthetic_sight(net, VZ_OBS_DISTANCE, 3, 6);
    wrong->value = exactly(mpq_get_d(wrong->value) + 0.5);
    const vz_solution *s = solved(net, VZ_NET_SOLVED);
    const vz_precision *p = vz_precision_of(arena, s);
    const vz_tested *t = &p->tested[s->model->observations - 1];
    assert_near(t->blunder, 0.5, 0.02, "the blunder");
    assert_near(t->noticeable * sqrt(t->control), p->critical + 0.841621, 1e-6, "the shift");
}
END_TEST

static void count_report(void *count, const char *stage, int step)
{
    *(int *)count += *stage && step >= 0;
}

START_TEST(failures_are_told_apart)
{
    synthetic *net = ring(designs[2]);
    vz_solution *s = synthetic_solution(net);
    int reports = 0;
    s->progress = (vz_net_progress){count_report, &reports};
    s->most_steps = 1;
    ck_assert_int_eq(vz_solve(s), VZ_NET_NOT_CONVERGED);
    ck_assert_int_eq(reports, 2);

    s->most_steps = 50;
    s->weight[41] = 1e24;
    ck_assert_int_eq(vz_solve(s), VZ_NET_ILL_WEIGHTED);
    s->weight[41] = 1e10;
    ck_assert_int_eq(vz_solve(s), VZ_NET_SOLVED);

    s->place[2] = s->place[1];
    ck_assert_int_eq(vz_solve(s), VZ_NET_NO_LENGTH);
    ck_assert_uint_eq(s->culprit, 8);

    synthetic_correlate(net, 2, 1);
    vz_exact one = exactly(1);
    g_array_index(net->network.blocks, vz_obs_block, 0).covariances =
        (vz_exact[]){one, one, one, NULL};
    ck_assert_uint_eq(solved(net, VZ_NET_BAD_VARIANCE)->culprit, 70);
}
END_TEST

START_TEST(a_network_may_have_no_unknowns)
{
    const vz_solution *s = solved(ring((design){KIND(DISTANCE), 9, 0}), VZ_NET_SOLVED);
    ck_assert_int_eq(s->redundancy, 36);
    assert_agrees_with_dense(s);
}
END_TEST

/* From SciPy; tau from Student's t, as t sqrt(r / (r - 1 + t^2)). */
START_TEST(quantiles)
{
    assert_near(vz_normal_above(0.025), 1.95996398, 1e-7, "z");
    assert_near(vz_normal_above(1e-08), 5.61200124, 1e-7, "z");
    assert_near(vz_chi_square_above(0.975, 1) / 0.0009820691172, 1, 1e-8, "chi-square");
    assert_near(vz_chi_square_above(0.025, 1) / 5.023886187, 1, 1e-8, "chi-square");
    assert_near(vz_chi_square_above(0.05, 37) / 52.19231973, 1, 1e-8, "chi-square");
    assert_near(vz_chi_square_above(0.975, 900000) / 897372.3272, 1, 1e-8, "chi-square");
    assert_near(vz_tau_above(0.025, 2), 1.4098540, 1e-6, "tau");
    assert_near(vz_tau_above(0.001, 5), 2.1539137, 1e-6, "tau");
    assert_near(vz_tau_above(0.025, 30), 1.9446664, 1e-6, "tau");
    assert_near(vz_tau_above(1e-08, 900000), 5.6119568, 1e-6, "tau");
    assert_near(pow(1 - vz_risk_of_each(0.95, 1000), 1000), 0.95, 1e-12, "the confidence");
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, each_design_has_its_defect_and_the_dense_solution, designs);
    ADD_LOOP(tests, blocks_are_correlated_and_observations_left_out_or_reweighted, designs);
    tcase_add_test(tests, sights_have_heights_a_scale_and_a_curvature);
    tcase_add_test(tests, each_part_has_a_datum_of_its_own);
    ADD_LOOP(tests, a_free_network_finds_its_datum_from_another_frame, designs);
    ADD_LOOP(tests, loose_points_are_named_with_their_direction, fixed_counts);
    tcase_add_test(tests, a_hinge_is_no_datum_defect);
    tcase_add_loop_test(tests, a_point_in_line_with_its_distances_is_loose_in_any_direction, 0, 3);
    tcase_add_test(tests, a_long_traverse_is_determined);
    tcase_add_test(tests, the_selected_inverse_of_a_dissected_grid_is_that_of_solving);
    tcase_add_test(tests, the_magnitude_of_a_factor);
    tcase_add_test(tests, a_planted_blunder_is_estimated);
    tcase_add_test(tests, failures_are_told_apart);
    tcase_add_test(tests, a_network_may_have_no_unknowns);
    tcase_add_test(tests, quantiles);
}
