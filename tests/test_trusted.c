/* The contracts that the proofs assume, measured against MPFR. */
#include "solver/trusted.h"
#include "support/support.h"

#include <float.h>
#include <mpfr.h>

static double by_mpfr(int (*function)(mpfr_ptr, mpfr_srcptr, unsigned long, mpfr_rnd_t),
                      double degrees)
{
    MPFR_DECL_INIT(x, 200);
    mpfr_set_d(x, degrees, MPFR_RNDN);
    function(x, x, 360, MPFR_RNDN);
    return mpfr_get_d(x, MPFR_RNDN);
}

START_TEST(root_is_correctly_rounded)
{
    MPFR_DECL_INIT(x, 53);
    for (int i = 0; i < 5000; i++) {
        const double v = exp(uniform(-600, 600));
        mpfr_set_d(x, v, MPFR_RNDN);
        mpfr_sqrt(x, x, MPFR_RNDN);
        assert_near(vz_root(v), mpfr_get_d(x, MPFR_RNDN), 0, "root");
    }
}

START_TEST(direction_is_within_two_roundings)
{
    for (int i = 0; i < 20000; i++) {
        const double near_axis = 90 * floor(uniform(-8, 8)) + exp(uniform(-30, 0)) * gaussian();
        const double degrees =
            i % 2 ? near_axis : uniform(-1, 1) * exp(uniform(0, log(VZ_LARGEST_ANGLE)));
        const double sine = by_mpfr(mpfr_sinu, degrees);
        const double cosine = by_mpfr(mpfr_cosu, degrees);
        assert_near(vz_direction(degrees).y, sine, 2 * DBL_EPSILON * fabs(sine), "sine");
        assert_near(vz_direction(degrees).x, cosine, 2 * DBL_EPSILON * fabs(cosine), "cosine");
    }
}

START_TEST(an_angle_beyond_the_largest_is_invalid)
{
    ck_assert_int_eq(vz_polar((vz_point){0, 0}, VZ_LARGEST_ANGLE, 1).status, VZ_OK);
    ck_assert_int_eq(vz_polar((vz_point){0, 0}, -1.01 * VZ_LARGEST_ANGLE, 1).status, VZ_INVALID);
}

START_TEST(sine_between_keeps_its_digits_near_zero)
{
    MPFR_DECL_INIT(x, 200);
    for (int i = 0; i < 20000; i++) {
        const double from = uniform(-360, 360);
        const double to = from + (i % 2 ? uniform(-360, 360)
                                        : 180 * floor(uniform(-2, 3)) + exp(uniform(-20, 0)));
        mpfr_set_d(x, to, MPFR_RNDN);
        mpfr_sub_d(x, x, from, MPFR_RNDN);
        mpfr_sinu(x, x, 360, MPFR_RNDN);
        const double sine = mpfr_get_d(x, MPFR_RNDN);
        assert_near(vz_sine_between(from, to), sine, 2 * DBL_EPSILON * fabs(sine), "sine");
    }
}

START_TEST(bearing_is_within_one_rounding_of_a_turn)
{
    MPFR_DECL_INIT(y, 200);
    MPFR_DECL_INIT(x, 200);
    for (int i = 0; i < 20000; i++) {
        const vz_point v = {gaussian() * exp(uniform(-40, 40)), gaussian() * exp(uniform(-5, 5))};
        mpfr_set_d(y, v.y, MPFR_RNDN);
        mpfr_set_d(x, v.x, MPFR_RNDN);
        mpfr_atan2u(y, y, x, 360, MPFR_RNDN);
        const double bearing = vz_bearing(v);
        assert_same_angle(bearing, mpfr_get_d(y, MPFR_RNDN), 360 * DBL_EPSILON, "bearing");
        assert_near(vz_signed_angle(v), mpfr_get_d(y, MPFR_RNDN),
                    2 * DBL_EPSILON * fabs(vz_signed_angle(v)), "signed");
        ck_assert(bearing >= 0 && bearing < 360);
    }
}

START_TEST(axes_are_exact)
{
    for (int quarter = 0; quarter < 4; quarter++) {
        const vz_point axis = vz_direction(90.0 * quarter);
        ck_assert_double_eq(fabs(axis.y) + fabs(axis.x), 1);
        ck_assert_double_eq(vz_bearing(axis), 90.0 * quarter);
    }
}

START_TEST(finite_tells_numbers_from_the_rest)
{
    ck_assert(vz_finite(DBL_MAX) && vz_finite(-DBL_TRUE_MIN));
    ck_assert(!vz_finite(HUGE_VAL) && !vz_finite(-HUGE_VAL) && !vz_finite(nan("")));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, root_is_correctly_rounded);
    tcase_add_test(tests, direction_is_within_two_roundings);
    tcase_add_test(tests, an_angle_beyond_the_largest_is_invalid);
    tcase_add_test(tests, sine_between_keeps_its_digits_near_zero);
    tcase_add_test(tests, bearing_is_within_one_rounding_of_a_turn);
    tcase_add_test(tests, axes_are_exact);
    tcase_add_test(tests, finite_tells_numbers_from_the_rest);
}
