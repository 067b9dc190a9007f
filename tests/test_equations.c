/* The observation equations against libm and difference quotients, and the accepting check against
 * exact fractions. The proofs are over the reals; this is what happens in doubles. */
#include "solver/accept.h"
#include "solver/observations.h"
#include "solver/trusted.h"
#include "support/support.h"

#include <float.h>
#include <gmp.h>

typedef enum {
    DISTANCE,
    SLOPE,
    BEARING,
    DIRECTION,
    ANGLE,
    ZENITH,
    KINDS
} kind;

/* The places of the unknowns. */
enum {
    FROM = 0,
    TO = 3,
    BACK = 6,
    ORIENTATION = 8,
    UNKNOWNS
};

static double bearing_to(const double *u, int target)
{
    return atan2(u[target] - u[FROM], u[target + 1] - u[FROM + 1]) * 180 / G_PI;
}

static double computed(kind k, const double *u, vz_sight_model m)
{
    const double plan = hypot(u[TO] - u[FROM], u[TO + 1] - u[FROM + 1]);
    const double level = plan / m.scale;
    const double rise = u[TO + 2] + m.ht - u[FROM + 2] - m.hi - m.curvature * level * level;
    const double values[KINDS] = {
        [DISTANCE] = plan,
        [SLOPE] = hypot(level, rise),
        [BEARING] = bearing_to(u, TO),
        [DIRECTION] = bearing_to(u, TO) - u[ORIENTATION],
        [ANGLE] = bearing_to(u, TO) - bearing_to(u, BACK),
        [ZENITH] = atan2(level, rise) * 180 / G_PI,
    };
    return values[k];
}

static vz_linearised equation(kind k, const double *u, vz_sight_model m, double observed)
{
    const vz_vector from = {u[FROM], u[FROM + 1], u[FROM + 2]};
    const vz_vector to = {u[TO], u[TO + 1], u[TO + 2]};
    const vz_point a = {from.y, from.x};
    const vz_point b = {to.y, to.x};
    const vz_point angle = vz_direction(observed);
    switch (k) {
    case DISTANCE:
        return vz_distance_equation(a, b, observed);
    case SLOPE:
        return vz_slope_equation(from, to, m, observed);
    case BEARING:
        return vz_bearing_equation(a, b, angle);
    case DIRECTION:
        return vz_direction_equation(a, b, vz_direction(u[ORIENTATION]), angle);
    case ANGLE:
        return vz_angle_equation(a, (vz_point){u[BACK], u[BACK + 1]}, b, angle);
    default:
        return vz_zenith_equation(from, to, m, angle);
    }
}

static double difference_quotient(kind k, double *u, vz_sight_model m, int unknown)
{
    const double step = 0x1p-10;
    const double kept = u[unknown];
    u[unknown] = kept + step;
    const double ahead = computed(k, u, m);
    u[unknown] = kept - step;
    const double behind = computed(k, u, m);
    u[unknown] = kept;
    return remainder(ahead - behind, 360) / (2 * step);
}

START_TEST(derivatives_agree_with_difference_quotients)
{
    const kind k = (kind)_i;
    for (int trial = 0; trial < 300; trial++) {
        double u[UNKNOWNS] = {uniform(-7e5, 7e5), uniform(-5e6, 5e6), uniform(0, 900)};
        for (int target = TO; target <= BACK; target += 3) {
            const double bearing = uniform(0, 2 * G_PI);
            const double length = uniform(10, 900);
            u[target] = u[FROM] + length * sin(bearing);
            u[target + 1] = u[FROM + 1] + length * cos(bearing);
        }
        u[TO + 2] = uniform(0, 900);
        u[ORIENTATION] = uniform(0, 360);
        /* A small planet, so that every term shows. */
        const vz_sight_model m = {uniform(0, 2), uniform(0, 2), uniform(0.8, 1.2),
                                  uniform(-1e-4, 1e-4)};
        const double error = uniform(-179, 179);
        const vz_linearised r = equation(k, u, m, computed(k, u, m) + error);
        ck_assert_int_eq(r.status, VZ_OK);
        assert_near(r.misclosure, error, 1e-11, "misclosure");
        const double by[UNKNOWNS] = {r.from.y, r.from.x, r.from.h, r.to.y,       r.to.x,
                                     r.to.h,   r.back.y, r.back.x, r.orientation};
        for (int i = 0; i < UNKNOWNS; i++)
            assert_near(by[i], difference_quotient(k, u, m, i), 1e-7, "derivative");
    }
}

START_TEST(what_has_no_derivative_is_refused)
{
    const kind k = (kind)_i;
    const vz_sight_model flat = {.scale = 1};
    const double same[UNKNOWNS] = {1, 2, 3, 1, 2, 3, 7, 7};
    const double plumb[UNKNOWNS] = {1, 2, 3, 1, 2, 9, 7, 7};
    const double far[UNKNOWNS] = {1, 2, 3, 1e200, 2, 3, 7, 7};
    const double fine[UNKNOWNS] = {1, 2, 3, 4, 6, 3, 7, 7};
    ck_assert_int_eq(equation(k, same, flat, 5).status, VZ_DEGENERATE);
    ck_assert_int_eq(equation(k, plumb, flat, 5).status, k == SLOPE ? VZ_OK : VZ_DEGENERATE);
    ck_assert_int_eq(equation(k, far, flat, 5).status, VZ_INVALID);
    ck_assert_int_eq(equation(k, fine, flat, nan("")).status, VZ_INVALID);
    ck_assert_int_eq(equation(k, fine, (vz_sight_model){0}, 5).status,
                     k == SLOPE || k == ZENITH ? VZ_INVALID : VZ_OK);
}

START_TEST(a_difference_is_to_less_from)
{
    ck_assert_double_eq(vz_difference_misclosure(10, 13, 3.25).value, 0.25);
    ck_assert_int_eq(vz_difference_misclosure(-DBL_MAX, DBL_MAX, 0).status, VZ_INVALID);
}

/* The sign of a b + c + d - e, exactly. */
static int sign_of(double a, double b, double c, double d, double e)
{
    const double terms[] = {c, d, -e};
    mpq_t sum;
    mpq_t term;
    mpq_inits(sum, term, NULL);
    mpq_set_d(sum, a);
    mpq_set_d(term, b);
    mpq_mul(sum, sum, term);
    for (size_t i = 0; i < G_N_ELEMENTS(terms); i++) {
        mpq_set_d(term, terms[i]);
        mpq_add(sum, sum, term);
    }
    const int sign = mpq_sgn(sum);
    mpq_clears(sum, term, NULL);
    return sign;
}

static double solved(vz_value_result r)
{
    ck_assert_int_eq(r.status, VZ_OK);
    return r.value;
}

START_TEST(bounds_hold_in_doubles)
{
    const double u = DBL_EPSILON / 2;
    for (int i = 0; i < 3000; i++) {
        /* Every other one reaches down to the subnormal numbers. */
        const double small = exp2(uniform(i % 2 ? -1074 : -60, -3));
        const double other = small * uniform(0, 1);
        const double k = floor(exp2(uniform(0, 40)));
        const double shift = uniform(0.3, 1);
        const double large = uniform(1, 99);
        const double gamma = solved(vz_gamma(k));
        ck_assert_int_ge(sign_of(gamma, 1 - k * u, 0, 0, k * u), 0);
        const double most = solved(vz_exact_at_most(small, k));
        ck_assert_int_ge(sign_of(-gamma, most, most, 0, small), 0);
        const double epsilon = solved(vz_factor_error(k, large, shift));
        ck_assert_int_ge(sign_of(-gamma, large, epsilon, 0, u * shift), 0);
        const double lambda = solved(vz_least_curvature(shift, small, other));
        ck_assert_int_le(sign_of(lambda, 1, small, other, shift), 0);
        ck_assert_int_ge(sign_of(solved(vz_error_radius(small, lambda, 9)), lambda, 0, 0, small),
                         0);
        ck_assert_int_ge(sign_of(solved(vz_variance_error(small, large)), large, 0, 0, small), 0);
    }
}

START_TEST(the_check_fails_at_its_limits)
{
    ck_assert_int_eq(vz_least_curvature(1, 0.5, 0.5).status, VZ_UNSETTLED);
    ck_assert_int_eq(vz_least_curvature(1, DBL_MAX, DBL_MAX).status, VZ_UNSETTLED);
    assert_near(solved(vz_least_curvature(1, 0.5, 0.25)), 0.25, 1e-14, "lambda");
    ck_assert_int_eq(vz_error_radius(1, 4, 0.5).status, VZ_UNSETTLED);
    ck_assert_int_eq(vz_error_radius(0, 0, 1).status, VZ_UNSETTLED);
    ck_assert_int_eq(vz_error_radius(DBL_MAX, DBL_MIN, DBL_MAX).status, VZ_UNSETTLED);
    assert_near(solved(vz_error_radius(1, 4, 0.5000001)), 0.25, 1e-14, "radius");
    ck_assert_int_eq(vz_variance_error(3, 3).status, VZ_UNSETTLED);
    ck_assert_int_eq(vz_gamma(0x1p41).status, VZ_INVALID);
    ck_assert_int_eq(vz_exact_at_most(DBL_MAX, 9).status, VZ_INVALID);
    const double bad[] = {-1, HUGE_VAL, nan("")};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        ck_assert_int_eq(vz_factor_error(9, bad[i], 1).status, VZ_INVALID);
        ck_assert_int_eq(vz_least_curvature(1, 0, bad[i]).status, VZ_INVALID);
        ck_assert_int_eq(vz_error_radius(bad[i], 1, 1).status, VZ_INVALID);
        ck_assert_int_eq(vz_error_radius(0, bad[i], 1).status, VZ_INVALID);
    }
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, derivatives_agree_with_difference_quotients, 0, KINDS);
    tcase_add_loop_test(tests, what_has_no_derivative_is_refused, 0, KINDS);
    tcase_add_test(tests, a_difference_is_to_less_from);
    tcase_add_test(tests, bounds_hold_in_doubles);
    tcase_add_test(tests, the_check_fails_at_its_limits);
}
