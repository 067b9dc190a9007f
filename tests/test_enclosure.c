/* The check that encloses an adjusted network, and the figures that come of it. */
#include "network/check/evidence.h"
#include "reference/node.h"
#include "support/precise.h"
#include "support/rings.h"
#include "support/support.h"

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
    ck_assert(e->radius <= 0x1p-60);
    for (int efforts = 1; efforts <= 3; efforts += 2) {
        assert_unknowns(a, calc, &p, efforts);
        assert_observations(a, calc, &p, efforts);
    }
    ck_assert(e->fine && e->radius <= 0x1p-180);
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

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, the_bounds_hold_an_independent_solution, designs);
    tcase_add_loop_test(tests, sights_have_heights_a_scale_and_a_curvature, 0, 3);
    tcase_add_test(tests, each_part_has_a_datum_of_its_own);
}
