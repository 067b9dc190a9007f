#include "reference/real.h"
#include "support/support.h"

#include <mpfr.h>

static void free_calc(void *calc)
{
    vz_calc_free(calc);
}

static vz_calc *calculator(void)
{
    return vz_own(arena, vz_calc_new(), free_calc);
}

static void assert_exactly(vz_real x, long numerator, unsigned long denominator)
{
    ck_assert_ptr_nonnull(vz_as_rational(x));
    ck_assert_int_eq(mpq_cmp_si(vz_as_rational(x), numerator, denominator), 0);
}

START_TEST(roots_and_special_angles_stay_exact)
{
    vz_calc *c = calculator();
    vz_real two = vz_sqrt(vz_integer(c, 2));
    assert_exactly(vz_mul(two, vz_sqrt(vz_integer(c, 8))), 4, 1);
    assert_exactly(vz_sq(vz_sub(two, vz_sqrt(vz_integer(c, 18)))), 8, 1);
    assert_exactly(vz_cos(vz_integer(c, -240)), -1, 2);
    assert_exactly(vz_tan(vz_integer(c, 135)), -1, 1);
    assert_exactly(vz_atan2(vz_neg(vz_sqrt(vz_integer(c, 3))), vz_integer(c, -1)), 240, 1);
    assert_exactly(vz_atan2(vz_integer(c, 0), vz_integer(c, -7)), 180, 1);
    ck_assert_int_eq(vz_calc_doubts(c).borders, 0);
}

START_TEST(a_division_by_zero_is_not_hidden)
{
    vz_calc *c = calculator();
    vz_real endless = vz_div(vz_integer(c, 1), vz_integer(c, 0));
    vz_nearest((vz_real[]){vz_sin(endless), vz_atan(endless), endless}[_i]);
    ck_assert(vz_calc_doubts(c).undefined);
}

START_TEST(sines_and_fractions_are_enclosed)
{
    vz_calc *c = calculator();
    MPFR_DECL_INIT(truth, 400);
    mpq_t low;
    mpq_t high;
    mpq_inits(low, high, NULL);
    for (int i = 0; i < 3000; i++) {
        const long n = (long)uniform(-5e6, 5e6);
        vz_real angle = vz_ratio(c, n, 7001);
        vz_real cosine = NULL;
        vz_real sine = vz_sin_cos(angle, &cosine);
        vz_approximate(i % 2 ? sine : cosine);
        mpfr_set_si(truth, n, MPFR_RNDN);
        mpfr_div_ui(truth, truth, 7001, MPFR_RNDN);
        (i % 3 ? mpfr_cosu : mpfr_sinu)(truth, truth, 360, MPFR_RNDN);
        vz_bounds(i % 3 ? cosine : sine, low, high);
        ck_assert(mpfr_cmp_q(truth, low) >= 0 && mpfr_cmp_q(truth, high) <= 0);
        mpq_sub(high, high, low);
        ck_assert(mpq_get_d(high) < 0x1p-120);
    }
    mpq_clears(low, high, NULL);
}

START_TEST(precision_rises_until_a_near_tie_is_decided)
{
    vz_calc *c = calculator();
    vz_real angle = vz_integer(c, 17);
    vz_real half = vz_over(vz_add(vz_sq(vz_sin(angle)), vz_sq(vz_cos(angle))), 2);
    vz_real tiny = vz_double(c, 1e-200);
    assert_exactly(vz_nearest(vz_sub(half, tiny)), 0, 1);
    assert_exactly(vz_nearest(vz_add(half, tiny)), 1, 1);
    assert_exactly(vz_nearest(vz_sub(tiny, half)), 0, 1);
    ck_assert_int_eq(vz_calc_doubts(c).borders, 0);
    assert_exactly(vz_nearest(vz_neg(half)), -1, 1);
    ck_assert_int_eq(vz_calc_doubts(c).borders, 1);
}

START_TEST(division_by_zero_is_reported)
{
    vz_calc *c = calculator();
    vz_nearest(vz_div(vz_integer(c, 1), vz_integer(c, 0)));
    ck_assert(vz_calc_doubts(c).undefined);
}

START_TEST(a_deep_formula_needs_no_deep_stack)
{
    vz_calc *c = calculator();
    vz_real step = vz_sin(vz_integer(c, 1));
    vz_real sum = step;
    for (int i = 1; i < 200000; i++)
        sum = vz_add(sum, step);
    assert_near(vz_approximate(sum), 200000 * sin(G_PI / 180), 1e-9, "sum");
}

START_TEST(bounds_hold_what_mpfr_computes)
{
    vz_calc *c = calculator();
    MPFR_DECL_INIT(y, 1000);
    MPFR_DECL_INIT(x, 1000);
    mpq_t low;
    mpq_t high;
    mpq_inits(low, high, NULL);
    for (int i = 0; i < 500; i++) {
        const double angle = uniform(-1000, 1000);
        const double other = gaussian();
        vz_bounds(vz_atan2(vz_sin(vz_double(c, angle)), vz_double(c, other)), low, high);
        mpfr_set_d(y, angle, MPFR_RNDN);
        mpfr_set_d(x, other, MPFR_RNDN);
        mpfr_sinu(y, y, 360, MPFR_RNDN);
        mpfr_atan2u(y, y, x, 360, MPFR_RNDN);
        mpfr_add_ui(y, y, mpfr_sgn(y) < 0 ? 360 : 0, MPFR_RNDN);
        ck_assert(mpfr_cmp_q(y, low) >= 0 && mpfr_cmp_q(y, high) <= 0);
        mpq_sub(high, high, low);
        ck_assert_double_lt(mpq_get_d(high), 1e-30);
    }
    mpq_clears(low, high, NULL);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, roots_and_special_angles_stay_exact);
    tcase_add_loop_test(tests, a_division_by_zero_is_not_hidden, 0, 3);
    tcase_add_test(tests, sines_and_fractions_are_enclosed);
    tcase_add_test(tests, precision_rises_until_a_near_tie_is_decided);
    tcase_add_test(tests, division_by_zero_is_reported);
    tcase_add_test(tests, a_deep_formula_needs_no_deep_stack);
    tcase_add_test(tests, bounds_hold_what_mpfr_computes);
}
