/* The check that encloses an adjusted network, and the figures that come of it. */
#include "network/adjusted.h"
#include "network/check/evidence.h"
#include "reference/node.h"
#include "support/precise.h"
#include "support/rings.h"
#include "support/support.h"

#include <string.h>

static void free_calc(void *calc)
{
    vz_calc_free(calc);
}

static vz_calc *calculator(void)
{
    return vz_own(arena, vz_calc_new(), free_calc);
}

static const vz_adjusted *adjusted(const synthetic *net)
{
    const vz_adjusted *a = vz_adjust_network(arena, &net->network, (vz_net_progress){0});
    ck_assert(a->solved);
    return a;
}

/* At each effort the bounds hold the value, give or take its own error, and in the end they are close.
 * `unit` is the size of such figures. */
static void assert_holds(vz_real figure, vz_float value, double unit, int efforts, const char *what)
{
    static const double widths[] = {1e-7, 1e-9, 1e-16};
    vz_calc *calc = vz_calc_of(figure);
    ck_assert_msg(!vz_is_recomputed(figure), "%s is not enclosed", what);
    for (int effort = 0; effort < efforts; effort++) {
        calc->deciding = true;
        mpfi_srcptr range = vz_node_range(figure, VZ_FIRST_PRECISION << effort);
        calc->deciding = false;
        double off[2];
        for (int end = 0; end < 2; end++) {
            vz_real bound = vz_integer(calc, 0);
            mpfr_get_q(bound->exact, end ? &range->right : &range->left);
            vz_floats *pool = vz_floats_new(383);
            off[end] = vz_fvalue(vz_fsub(vz_float_from(pool, bound), value)) / unit;
            vz_floats_free(pool);
        }
        if (!(off[0] <= 0x1p-72 && off[1] >= -0x1p-72 && off[1] - off[0] < widths[effort]))
            ck_abort_msg("%s: %g to %g off at effort %d", what, off[0], off[1], effort);
    }
}

static vz_net_coordinate coordinate_of(const vz_adjusted *a, size_t unknown)
{
    const vz_net_unknown u = a->solution->unknown[unknown];
    return (vz_net_coordinate){.point = u.index, .axis = u.axis};
}

static void assert_unknowns(const vz_adjusted *a, vz_calc *calc, const precise *p, int efforts)
{
    const floats q = p->covariances;
    for (size_t j = 0; j < q.rows; j++) {
        const vz_net_coordinate u = coordinate_of(a, j);
        const double variance = vz_fvalue(entry(q, j, j));
        const int some = j % 8 == 0 ? efforts : MIN(efforts, 2);
        if (u.axis == VZ_ORIENTATION) {
            assert_holds(vz_adjusted_orientation(a, calc, u.point), p->unknowns.at[j], 1, efforts,
                         "o");
            assert_holds(vz_adjusted_orientation_variance(a, calc, u.point), entry(q, j, j),
                         variance, some, "an orientation's variance");
            continue;
        }
        assert_holds(vz_adjusted_coordinate(a, calc, u.point, u.axis), p->unknowns.at[j], 1,
                     efforts, "a coordinate");
        for (size_t i = 0; i <= j; i++) {
            vz_net_coordinate t = coordinate_of(a, i);
            if (t.axis == VZ_ORIENTATION)
                continue;
            const double unit = variance + vz_fvalue(entry(q, i, i));
            assert_holds(vz_adjusted_covariance(a, calc, t, u), entry(q, i, j), unit,
                         i + 1 >= j ? some : 1, "a covariance");
            t.relative = t.axis == u.axis;
            t.base = u.point;
            if (t.relative)
                assert_holds(vz_adjusted_covariance(a, calc, t, u),
                             vz_fsub(entry(q, i, j), entry(q, j, j)), unit, i == 0 ? some : 1,
                             "a relative covariance");
        }
    }
}

static void assert_observations(const vz_adjusted *a, vz_calc *calc, const precise *p, int efforts)
{
    const vz_obs_kind first = vz_observation_at(a->network, 0)->kind;
    vz_float squares = vz_ftimes(p->squares, 0);
    vz_float redundancy = vz_ftimes(p->squares, 0);
    for (guint i = 0; i < p->residuals.rows; i++) {
        const int some = i % 23 == 0 ? efforts : MIN(efforts, 2);
        assert_holds(vz_adjusted_residual(a, calc, i), p->residuals.at[i], 1, efforts,
                     "a residual");
        const vz_observation_test t = vz_adjusted_test(a, i, vz_integer(calc, 4));
        vz_float r = vz_fplus(vz_ftimes(entry(p->shown, i, i), -1), 1);
        assert_holds(t.redundancy, r, 1, some, "a redundancy number");
        if (vz_observation_at(a->network, i)->kind == first) {
            redundancy = vz_fadd(redundancy, r);
            vz_fadd_product(squares, p->residuals.at[i], p->weighted.at[i]);
        }
        vz_float control = vz_fsub(entry(p->weights, i, i), entry(p->hidden, i, i));
        const double share = vz_fvalue(vz_fdiv(control, entry(p->weights, i, i)));
        ck_assert((t.normalised != NULL) == (share >= 0x1p-14));
        if (!t.normalised)
            continue;
        vz_float sigma = vz_fdiv(vz_fsqrt(control), control);
        const double unit = 10 * vz_fvalue(sigma) / share;
        assert_holds(t.normalised, vz_fmul(p->weighted.at[i], sigma), 10 / share, some, "w");
        assert_holds(t.blunder, vz_ftimes(vz_fdiv(p->weighted.at[i], control), -1), unit, some,
                     "b");
        assert_holds(t.noticeable, vz_ftimes(sigma, 4), unit, some, "the least noticeable");
    }
    const vz_kinds_share share = vz_adjusted_share(a, calc, 1U << first);
    assert_holds(share.squares, squares, 100, efforts, "a kind's squares");
    assert_holds(share.redundancy, redundancy, 100, MIN(efforts, 2), "a kind's redundancy");
    assert_holds(vz_adjusted_pvv(a, calc), p->squares, 100, efforts, "pvv");
}

static void assert_encloses_precise(const synthetic *net)
{
    vz_calc *calc = calculator();
    const vz_adjusted *a = adjusted(net);
    ck_assert_pstr_eq(a->unenclosed, NULL);
    ck_assert_pstr_eq(a->precision_unenclosed, NULL);
    const precise p = solve_precisely(a->solution, calc);
    const vz_enclosure *e = a->evidence->enclosure;
    vz_ldl *own = vz_ldl_new(&a->solution->pattern);
    ck_assert(e->radius <= 0x1p-60);
    for (int k = 0; k < 6; k++) {
        const double shift = ldexp(e->lambda, k);
        const bool definite = vz_factorise_middles(own, e->bends.hessian, shift);
        ck_assert((vz_fine_curvature(e->candidate, &e->bends, shift) > 0) == definite);
    }
    vz_ldl_free(own);
    for (int efforts = 1; efforts <= 3; efforts += 2) {
        assert_unknowns(a, calc, &p, efforts);
        assert_observations(a, calc, &p, efforts);
    }
    ck_assert(e->fine && e->radius <= 0x1p-180);
    ck_assert(!a->evidence->forms->fine && vz_invert_finely(a->evidence->forms));
    memset(a->evidence->redundancies, 0, a->network->observations->len * sizeof(vz_span));
    assert_unknowns(a, calc, &p, 3);
    assert_observations(a, calc, &p, 3);
}

START_TEST(the_bounds_hold_an_independent_solution)
{
    synthetic *net = synthetic_new();
    add_ring(net, designs[_i], 6, 0);
    if (_i % 2)
        synthetic_correlate(net, 7, 1 + (guint)_i % 3);
    assert_encloses_precise(net);
}
END_TEST

START_TEST(sights_have_heights_a_scale_and_a_curvature)
{
    synthetic *net = synthetic_new();
    add_ring(net, (design){KIND(ANGLE) | KIND(SLOPE) | KIND(ZENITH), (guint)_i, 0}, 5, 0);
    for (guint i = 0; i < net->network.observations->len; i++) {
        vz_observation *o = &g_array_index(net->network.observations, vz_observation, i);
        if (o->kind == VZ_OBS_ANGLE)
            continue;
        o->hi = vz_keep_ratio(arena, 1503 + i % 3, 1000);
        o->ht = vz_keep_ratio(arena, 3, 2);
        o->scale = vz_keep_ratio(arena, 99999, 100000);
        o->curvature = vz_keep_ratio(arena, 7, 100000000);
    }
    assert_encloses_precise(net);
}
END_TEST

START_TEST(each_part_has_a_datum_of_its_own)
{
    synthetic *net = synthetic_new();
    add_ring(net, (design){KIND(DISTANCE), 0, 0}, 5, 0);
    add_ring(net, (design){KIND(DIRECTION), 1, 0}, 5, 3000);
    assert_encloses_precise(net);
}
END_TEST

/* Whether the check accepts. If it does, the true minimum is within its radius. */
static bool accepts(const vz_solution *s, const precise *p, int passes)
{
    const vz_enclosure *e = vz_enclose_network(arena, s, passes);
    if (e->outcome != VZ_MINIMUM_ENCLOSED)
        return false;
    vz_calc *calc = calculator();
    vz_floats *pool = vz_floats_new(383);
    for (int j = 0; j < s->unknowns; j++) {
        vz_real candidate = vz_integer(calc, 0);
        mpfr_get_q(candidate->exact, &vz_value_of(e->candidate, j)->left);
        const double off = vz_fvalue(vz_fsub(vz_float_from(pool, candidate), p->unknowns.at[j]));
        if (s->unknown[j].axis != VZ_ORIENTATION)
            ck_assert_double_le(fabs(off), e->radius + 0x1p-72);
    }
    vz_floats_free(pool);
    return true;
}

static vz_solution *solved_ring(int index)
{
    synthetic *net = synthetic_new();
    add_ring(net, designs[index], 5, 0);
    synthetic_correlate(net, 6, 2);
    vz_solution *s = synthetic_solution(net);
    ck_assert_int_eq(vz_solve(s), VZ_NET_SOLVED);
    return s;
}

START_TEST(a_wrong_solution_is_refused_or_mended)
{
    vz_solution *s = solved_ring(_i);
    const precise p = solve_precisely(s, calculator());
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
        s->place[4].at[axis] += 1e-9;
    ck_assert(!accepts(s, &p, 0));
    for (int passes = 1; passes < 4; passes++)
        accepts(s, &p, passes);
    /* No observation shows this one in a free network. */
    for (guint point = 0; point < 5; point++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            s->place[point].at[axis] += 1e-3;
    ck_assert(!accepts(s, &p, 0));
    ck_assert(accepts(s, &p, 12));
}
END_TEST

START_TEST(a_wrong_factor_scale_or_pin_gives_no_wrong_bound)
{
    vz_solution *s = solved_ring(_i);
    const precise p = solve_precisely(s, calculator());
    for (int j = 0; j < s->unknowns; j++) {
        s->pinned[j] = !s->pinned[j];
        ck_assert(!accepts(s, &p, 3));
        s->pinned[j] = !s->pinned[j];
    }
    s->scale[0] *= 1.5;
    ck_assert(!accepts(s, &p, 3));
    s->scale[0] /= 1.5;
    for (int round = 0; round < 3; round++) {
        for (int at = 0; at < s->pattern.l_start[s->unknowns]; at++)
            s->factor->l[at] *= 1 + pow(0.001, 2 - round) * gaussian();
        accepts(s, &p, 6);
    }
    for (int j = 0; j < s->unknowns; j++)
        s->factor->d[j] = nan("");
    ck_assert(!accepts(s, &p, 6));
}
END_TEST

START_TEST(a_motion_that_the_observations_show_is_no_datum)
{
    vz_solution *s = solved_ring(4);
    const precise p = solve_precisely(s, calculator());
    ck_assert(accepts(s, &p, 12));
    g_array_index(s->parts, vz_part, 0).motion[2].kind = VZ_SCALE;
    ck_assert(!accepts(s, &p, 12));
}
END_TEST

enum {
    CHAIN = 12
};

/* Second differences, whose eigenvalues and inverse are known. */
static vz_span_matrix chain(void)
{
    const vz_span_matrix m = vz_dense_matrix(arena, CHAIN);
    for (int j = 0; j < CHAIN; j++) {
        m.entries[m.pattern->start[j] + j].mid = 2;
        if (j > 0)
            m.entries[m.pattern->start[j] + j - 1].mid = -1;
    }
    return m;
}

START_TEST(no_factor_shows_more_curvature_than_there_is)
{
    const double least = 2 - 2 * cos(G_PI / (CHAIN + 1));
    const vz_span_matrix m = chain();
    vz_ldl *f = vz_ldl_new(m.pattern);
    ck_assert(vz_factorise_middles(f, m, 0.99 * least));
    assert_near(vz_curvature_by(m, f, 0.99 * least), 0.99 * least, 1e-12, "lambda");
    ck_assert_double_le(vz_curvature_by(m, f, 2 * least), least);
    for (int trial = 0; trial < 200; trial++) {
        vz_factorise_middles(f, m, 0.99 * least);
        const double size = pow(10, uniform(-6, 0));
        f->l[(int)uniform(0, m.pattern->l_start[CHAIN])] += size * gaussian();
        f->d[trial % CHAIN] += size * gaussian();
        ck_assert_double_le(vz_curvature_by(m, f, least * (1 + size)), least);
    }
    /* This factor is exact, but not definite. */
    ck_assert(!vz_factorise_middles(f, m, 1.1 * least));
    ck_assert_double_eq(vz_curvature_by(m, f, 1.1 * least), 0);
    for (int j = 0; j < CHAIN; j++)
        m.entries[m.pattern->start[j] + j].rad = 1.01 * least;
    ck_assert_double_eq(vz_curvature_of(m, least), 0);
    vz_ldl_free(f);
}
END_TEST

static double chain_inverse(int i, int j)
{
    return (MIN(i, j) + 1.0) * (CHAIN - MAX(i, j)) / (CHAIN + 1);
}

START_TEST(the_error_of_an_inverse_covers_what_was_planted)
{
    const vz_span_matrix m = chain();
    vz_ldl *f = vz_ldl_new(m.pattern);
    for (int trial = 0; trial < 200; trial++) {
        const double size = trial ? pow(10, uniform(-11, -2)) : 0;
        const int place = (int)uniform(0, m.pattern->l_start[CHAIN]);
        ck_assert(vz_factorise_middles(f, m, 0));
        f->l[place] += trial % 4 == 0 ? size : 0;
        f->d[trial % CHAIN] += trial % 4 == 1 ? size : 0;
        vz_ldl *z = vz_selected_inverse(f);
        z->l[place] += trial % 4 == 2 ? size : 0;
        z->d[trial % CHAIN] += trial % 4 == 3 ? size : 0;
        const double error = vz_inverse_error(m, f, z);
        ck_assert(error < 1e-11 + 1e4 * size || size > 1e-4);
        for (int at = 0; at < CHAIN * CHAIN; at++) {
            const int i = at / CHAIN;
            const int j = at % CHAIN;
            double selected = 0;
            ck_assert(vz_selected_entry(z, i, j, &selected));
            ck_assert(fabs(selected - chain_inverse(i, j)) <= error * sqrt(z->d[i] * z->d[j]));
        }
        vz_ldl_free(z);
    }
    vz_ldl_free(f);
}
END_TEST

/* Between two circles that overlap, the normal matrix is definite and the sum is greatest. */
START_TEST(a_saddle_is_not_enclosed)
{
    static const double ends[][4] = {{-100, 0, 110, 1}, {100, 0, 110, 1}, {0, 1000, 1000, 100}};
    synthetic *net = synthetic_new();
    synthetic_point(net, 0, 0, 0, VZ_ROLE_FREE, VZ_ROLE_NONE);
    for (guint i = 0; i < 3; i++) {
        synthetic_point(net, ends[i][0], ends[i][1], 0, VZ_ROLE_FIXED, VZ_ROLE_NONE);
        vz_observation *o = synthetic_sight(net, VZ_OBS_DISTANCE, 0, i + 1);
        o->value = exactly(ends[i][2]);
        o->variance = exactly(ends[i][3]);
    }
    vz_net_point *middle = &g_array_index(net->network.points, vz_net_point, 0);
    middle->given[VZ_AXIS_Y] = exactly(4000);
    middle->given[VZ_AXIS_X] = exactly(1000);
    vz_solution *s = synthetic_solution(net);
    ck_assert_int_eq(vz_solve(s), VZ_NET_SOLVED);
    const vz_enclosure *e = vz_enclose_network(arena, s, 12);
    ck_assert_int_eq(e->outcome, VZ_MINIMUM_NOT_SHOWN);
    ck_assert(vz_fine_curvature(e->candidate, &e->bends, 0x1p-30) == 0);
}
END_TEST

/* Weights that differ by 10^8 make the normal matrix nearly singular. */
START_TEST(a_weak_network_has_true_bounds)
{
    synthetic *net = synthetic_new();
    add_ring(net, designs[_i], 6, 0);
    vz_observation *stiff = synthetic_sight(net, VZ_OBS_DISTANCE, 2, 3);
    stiff->variance = vz_keep_ratio(arena, 1, 10000000000000);
    const vz_adjusted *a = adjusted(net);
    ck_assert_pstr_eq(a->precision_unenclosed, NULL);
    ck_assert_double_lt(a->evidence->enclosure->lambda, 1e-6);
    vz_calc *calc = calculator();
    const precise p = solve_precisely(a->solution, calc);
    for (int j = 0; j < a->solution->unknowns; j++) {
        const vz_net_coordinate u = coordinate_of(a, (size_t)j);
        if (u.axis == VZ_ORIENTATION)
            continue;
        vz_float variance = entry(p.covariances, (size_t)j, (size_t)j);
        assert_holds(vz_adjusted_covariance(a, calc, u, u), variance, 1e4 * vz_fvalue(variance), 3,
                     "a variance");
        assert_holds(vz_adjusted_coordinate(a, calc, u.point, u.axis), p.unknowns.at[j], 1, 3,
                     "a coordinate");
    }
}
END_TEST

/* Doubles show no minimum here, and give three digits. With k legs of 100 m behind it, a point of a straight, open
 * traverse has across it the variance (100 m sigma)^2 k (k + 1) (2 k + 1) / 6. */
START_TEST(a_long_traverse_has_all_its_digits)
{
    enum {
        LEGS = 3000
    };
    synthetic *net = synthetic_new();
    for (guint i = 0; i < LEGS + 2; i++)
        synthetic_point(net, 100.0 * i, 0, 0, i < 2 ? VZ_ROLE_FIXED : VZ_ROLE_FREE, VZ_ROLE_NONE);
    for (guint i = 1; i <= LEGS; i++) {
        vz_observation *o = synthetic_sight(net, VZ_OBS_ANGLE, i, i - 1);
        o->value = vz_keep_ratio(arena, 180, 1);
        o->variance = vz_keep_ratio(arena, 1, 1000000);
        synthetic_sight(net, VZ_OBS_DISTANCE, i, i + 1)->value = vz_keep_ratio(arena, 100, 1);
    }
    const vz_adjusted *a = adjusted(net);
    ck_assert_pstr_eq(a->precision_unenclosed, NULL);
    vz_calc *calc = calculator();
    for (long k = 1; k <= LEGS; k += 333) {
        const vz_net_coordinate x = {.point = (guint)k + 1, .axis = VZ_AXIS_X};
        vz_real variance = vz_mul(vz_adjusted_covariance(a, calc, x, x), vz_sq(vz_rho(calc)));
        const long sum = k * (k + 1) * (2 * k + 1) / 6;
        ck_assert_double_eq_tol(vz_approximate(vz_over(variance, sum)), 0.01, 1e-16);
    }
    ck_assert_ptr_null(a->evidence->forms->solved[0]);
    ck_assert(a->evidence->enclosure->bends.box < VZ_BOX);
}
END_TEST

/* The point lies in the middle of a square, whose sides are moved by `shift` along y. */
static const char *tied(const char *shift)
{
    return FORMAT("sigma dist=3mm\npoint A 100.000%s 100\npoint B 300.000%s 100\n"
                  "point C 300.000%s 300\npoint D 100.000%s 300\n"
                  "distance A P 141.42\ndistance B P 141.42\ndistance C P 141.42\n"
                  "distance D P 141.42\nadjust\n",
                  shift, shift, shift, shift);
}

START_TEST(a_tie_is_decided_or_declared)
{
    static const char *const cases[][2] = {{"4999999999999999999999", "200.000"},
                                           {"5000000000000000000001", "200.001"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        json_t *r = record_of(tied(cases[i][0]));
        ck_assert_str_eq(printed(r, "points/P/y"), cases[i][1]);
        ck_assert_ptr_null(find(r, "points/P/y/tie_assumed"));
    }
    json_t *r = record_of(tied("5"));
    ck_assert_str_eq(printed(r, "points/P/y"), "200.001");
    ck_assert(json_is_true(find(r, "points/P/y/tie_assumed")));
    r = record_of("sigma level=1mm\nheight A 10\nlevel A P 1.000\nlevel A P 1.001\nadjust\n");
    ck_assert_str_eq(printed(r, "points/P/h"), "11.001");
    ck_assert_ptr_null(find(r, "points/P/h/tie_assumed"));
}
END_TEST

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, a_wrong_solution_is_refused_or_mended, designs);
    ADD_LOOP(tests, a_wrong_factor_scale_or_pin_gives_no_wrong_bound, designs);
    tcase_add_test(tests, a_motion_that_the_observations_show_is_no_datum);
    tcase_add_test(tests, no_factor_shows_more_curvature_than_there_is);
    tcase_add_test(tests, the_error_of_an_inverse_covers_what_was_planted);
    tcase_add_test(tests, a_saddle_is_not_enclosed);
    tcase_add_loop_test(tests, a_weak_network_has_true_bounds, 2, 5);
    tcase_add_test(tests, a_long_traverse_has_all_its_digits);
    tcase_add_test(tests, a_tie_is_decided_or_declared);
    ADD_LOOP(tests, the_bounds_hold_an_independent_solution, designs);
    tcase_add_loop_test(tests, sights_have_heights_a_scale_and_a_curvature, 0, 3);
    tcase_add_test(tests, each_part_has_a_datum_of_its_own);
}
