#include "support/support.h"

#include <mpfr.h>

static const char *const sides[] = {[VZ_RIGHT] = "right", [VZ_LEFT] = "left"};

static vz_status status_of(GHashTable *row)
{
    if (has_status(row, "TWO") || has_status(row, "TANGENT"))
        return has_status(row, "TWO") ? VZ_OK : VZ_TOUCHING;
    return has_status(row, "NONE") ? VZ_NONE : VZ_DEGENERATE;
}

static void assert_covariance(GHashTable *row, vz_covariance c, double position)
{
    const double size = number(row, "m_pos");
    assert_near(c.yy, number(row, "var_e_right"), 1e-6 * size * size, "var y");
    assert_near(c.xx, number(row, "var_n_right"), 1e-6 * size * size, "var x");
    assert_near(c.yx, number(row, "cov_en_right"), 1e-6 * size * size, "cov");
    assert_near(position, size, 1e-6 * size, "m_pos");
}

START_TEST(reference_cases_through_the_library)
{
    const vz_side side = (vz_side)_i;
    const GPtrArray *rows = read_cases("arc.csv");
    VZ_EACH(GHashTable *, row, rows) {
        const vz_point a = {number(row, "e_a"), number(row, "n_a")};
        const vz_point b = {number(row, "e_b"), number(row, "n_b")};
        const vz_arc_result r = vz_arc(a, b, number(row, "d_a"), number(row, "d_b"), side);
        ck_assert_msg(r.status == status_of(row), "%s: %d", field(row, "case"), r.status);
        if (r.status > VZ_TOUCHING)
            continue;
        assert_near(r.point.y, number(row, FORMAT("e_%s", sides[side])), 1e-6, field(row, "case"));
        assert_near(r.point.x, number(row, FORMAT("n_%s", sides[side])), 1e-6, field(row, "case"));
        if (r.status == VZ_OK && side == VZ_RIGHT) {
            const vz_accuracy e =
                vz_arc_accuracy(a, b, r.point, number(row, "sigma_a"), number(row, "sigma_b"));
            ck_assert_int_eq(e.status, VZ_OK);
            assert_covariance(row, e.covariance, e.position);
        }
    }
}

START_TEST(reference_cases_through_the_command)
{
    static const char *const statuses[] = {
        [VZ_OK] = "ok", [VZ_TOUCHING] = "ok", [VZ_NONE] = "none", [VZ_DEGENERATE] = "degenerate"};
    const char *side = sides[_i % 2];
    const GPtrArray *rows = read_cases("arc.csv");
    VZ_EACH(GHashTable *, row, rows) {
        json_t *r = command_record(
            FORMAT("angles deg\npoint A %s %s\npoint B %s %s\nsigma dist=%s\ndistance A C %s\n"
                   "sigma dist=%s\ndistance C B %s\narc C A B side=%s route=%s\n",
                   field(row, "e_a"), field(row, "n_a"), field(row, "e_b"), field(row, "n_b"),
                   field(row, "sigma_a"), field(row, "d_a"), field(row, "sigma_b"),
                   field(row, "d_b"), side, _i < 2 ? "offsets" : "angles"));
        json_t *results = find(r, "computations/0/results");
        ck_assert_str_eq(string_at(r, "computations/0/status"), statuses[status_of(row)]);
        assert_cross_validated(r);
        if (status_of(row) > VZ_TOUCHING) {
            ck_assert_ptr_null(find(r, "points/C"));
            continue;
        }
        assert_encloses(r, "points/C/y", field(row, FORMAT("e_%s", side)));
        assert_encloses(r, "points/C/x", field(row, FORMAT("n_%s", side)));
        assert_encloses(results, "gamma", field(row, "gamma"));
        ck_assert_int_eq(find(results, "m_pos") != NULL, has_status(row, "TWO"));
        if (has_status(row, "TWO") && _i % 2 == VZ_RIGHT)
            assert_covariance(row,
                              (vz_covariance){value_at(results, "var_y"),
                                              value_at(results, "var_x"),
                                              value_at(results, "cov_yx")},
                              value_at(results, "m_pos"));
        const bool strong = fabs(number(row, "gamma") - 90) <= 85.5;
        ck_assert_str_eq(string_at(r, "verdict"), strong ? "passed" : "failed");
    }
}

/* Figures from Groma protocols in the geo-tools repository; see cases/README.md. */
static const struct {
    const char *data, *y, *x, *angle;
    bool within_limit;
} worked[] = {
    {"decimals length=2\npoint L 682301.87 1041426.60\npoint R 682297.20 1041425.45\n"
     "distance L C 2.35\ndistance R C 4.22",
     "682301.27", "1041424.33", "99.3596", true},
    {"point L 850000.000 1040000.000\npoint R 850004.000 1040000.000\n"
     "distance L C 5.000\ndistance R C 3.000",
     "850004.000", "1040003.000", "59.0334", true},
    {"point L 850000.000 1040000.000\npoint R 850004.000 1040000.000\n"
     "distance L C 5.000\ndistance R C 1.100",
     "850004.974", "1040000.512", "24.2743", false},
};

START_TEST(worked_cases)
{
    json_t *r = record_of(FORMAT(
        "system s-jtsk\nlimit intersection_angle 30\n%s\narc C L R side=left", worked[_i].data));
    ck_assert_str_eq(printed(r, "points/C/y"), worked[_i].y);
    ck_assert_str_eq(printed(r, "points/C/x"), worked[_i].x);
    ck_assert_str_eq(printed(r, "computations/0/results/gamma"), worked[_i].angle);
    ck_assert_int_eq(passes(r, 0, "intersection_angle"), worked[_i].within_limit);
}

/* The algebraic form, which neither the solver nor the reference uses. */
static vz_point by_mpfr(vz_point a, vz_point b, double ra, double rb)
{
    mpfr_t gy, gx, n, p, r, t; // NOLINT(readability-isolate-declaration)
    mpfr_inits2(400, gy, gx, n, p, r, t, (mpfr_ptr)NULL);
    mpfr_set_d(gy, b.y, MPFR_RNDN);
    mpfr_sub_d(gy, gy, a.y, MPFR_RNDN);
    mpfr_set_d(gx, b.x, MPFR_RNDN);
    mpfr_sub_d(gx, gx, a.x, MPFR_RNDN);
    mpfr_fmma(n, gy, gy, gx, gx, MPFR_RNDN);
    mpfr_set_d(r, ra, MPFR_RNDN);
    mpfr_set_d(t, rb, MPFR_RNDN);
    mpfr_fmms(p, r, r, t, t, MPFR_RNDN);
    mpfr_add(p, p, n, MPFR_RNDN);
    mpfr_mul_d(r, r, 4 * ra, MPFR_RNDN);
    mpfr_fmms(r, r, n, p, p, MPFR_RNDN);
    mpfr_sqrt(r, r, MPFR_RNDN);
    mpfr_fmma(t, p, gy, r, gx, MPFR_RNDN);
    mpfr_fmms(p, p, gx, r, gy, MPFR_RNDN);
    mpfr_div(t, t, n, MPFR_RNDN);
    mpfr_div(p, p, n, MPFR_RNDN);
    const vz_point c = {a.y + mpfr_get_d(t, MPFR_RNDN) / 2, a.x + mpfr_get_d(p, MPFR_RNDN) / 2};
    mpfr_clears(gy, gx, n, p, r, t, (mpfr_ptr)NULL);
    return c;
}

typedef struct {
    vz_point shift;
    double turn;
    bool mirror;
} motion;

static vz_point moved(vz_point p, motion m)
{
    const double y = m.mirror ? -p.y : p.y;
    return (vz_point){m.shift.y + y * cos(m.turn) + p.x * sin(m.turn),
                      m.shift.x + p.x * cos(m.turn) - y * sin(m.turn)};
}

START_TEST(shifted_turned_and_mirrored_figures_agree_with_mpfr)
{
    for (int i = 0; i < 3000; i++) {
        const vz_point a = {0, 0};
        const vz_point b = {0, exp(uniform(0, 8))};
        const vz_point c = {exp(uniform(-2, 8)), uniform(-1, 2) * b.x};
        const double ra = apart(a, c);
        const double rb = apart(b, c);
        const double size = i % 2 ? 6e6 : 0;
        const motion m = {
            {uniform(-1, 1) * size, uniform(-1, 1) * size}, uniform(0, 2 * G_PI), i % 3 == 0};
        const vz_point ma = moved(a, m);
        const vz_point mb = moved(b, m);
        const vz_arc_result r = vz_arc(ma, mb, ra, rb, m.mirror ? VZ_LEFT : VZ_RIGHT);
        ck_assert_int_eq(r.status, VZ_OK);
        /* An error in a side grows by 1 / sin gamma, and one in the base by the lever as well. */
        const double growth = ra * rb / (c.y * b.x);
        const double lever = 1 + (ra + rb) / b.x;
        const vz_point exact = m.mirror ? by_mpfr(mb, ma, rb, ra) : by_mpfr(ma, mb, ra, rb);
        assert_near(apart(r.point, exact), 0, 1e-15 * (size + growth * (ra + rb + b.x)),
                    "against MPFR");
        assert_near(apart(r.point, moved(c, m)), 0, 1e-15 * (size + ra + rb) * (growth + lever),
                    "moved");
        const vz_accuracy e = vz_arc_accuracy(ma, mb, r.point, 0.003, 0.004);
        assert_near(e.position, 0.005 * growth, 1e-4 * growth, "m_pos");
    }
}

START_TEST(a_needle_keeps_its_height)
{
    const vz_arc_result r =
        vz_arc((vz_point){0, 0}, (vz_point){0, 10000}, 10000.001, 0.002, VZ_RIGHT);
    assert_near(r.across, 0.00173205089, 1e-11, "height");
}

START_TEST(the_ellipse_lies_along_the_weak_direction)
{
    json_t *r =
        find(record_of("angles deg\npoint A 0 0\npoint B 7 1\nsigma dist=2mm\ndistance A C 5\n"
                       "sigma dist=9mm\ndistance B C 5\narc C A B side=left"),
             "computations/0/results");
    ck_assert_str_eq(printed(r, "ellipse_a"), "0.0090");
    ck_assert_str_eq(printed(r, "ellipse_b"), "0.0020");
    assert_near(value_at(r, "ellipse_bearing"), 90 + atan2(3, 4) * 180 / G_PI, 1e-9, "axis");
}

static const char *const touching[][2] = {
    {"point A 0.1 0\npoint B 0.8 0", "0.400"},
    {"point A 5413000.1 5040000\npoint B 5413000.8 5040000", "5413000.400"}};

START_TEST(touching_circles_give_one_weak_point)
{
    json_t *r = record_of(FORMAT(
        "sigma dist=5mm\n%s\ndistance A C 0.3\ndistance B C 0.4\narc C A B", touching[_i][0]));
    ck_assert_str_eq(printed(r, "points/C/y"), touching[_i][1]);
    ck_assert(!passes(r, 0, "intersection_angle"));
    assert_cross_validated(r);
}

START_TEST(a_gap_too_small_for_doubles_is_still_a_gap)
{
    json_t *r = record_of("point A 0 0\npoint B 0.7 0\ndistance A C 0.3\n"
                          "distance B C 0.399999999999999999999999\narc C A B side=left");
    ck_assert_str_eq(string_at(r, "computations/0/status"), "none");
    assert_cross_validated(r);
}

START_TEST(ties_are_exact_on_both_routes)
{
    json_t *r = record_of(FORMAT("point A 0.0005 -0.0025\npoint B 7.0005 0.9975\ndistance A C 5\n"
                                 "distance B C 5\narc C A B side=right route=%s",
                                 _i ? "angles" : "offsets"));
    ck_assert_str_eq(printed(r, "points/C/y"), "4.001");
    ck_assert_str_eq(printed(r, "points/C/x"), "-3.003");
    ck_assert_str_eq(string_at(r, "points/C/y/low"), "4.0005");
    ck_assert_ptr_null(find(r, "points/C/y/tie_assumed"));
}

START_TEST(a_small_negative_coordinate_prints_as_zero)
{
    json_t *r = record_of("point A -0.0002 4\npoint B 2.9998 0\ndistance A C 4\ndistance B C "
                          "3\narc C A B side=right");
    ck_assert_str_eq(printed(r, "points/C/y"), "0.000");
}

#define TRIANGLE "point A 0 0\npoint B 0 5\ndistance A C 3\ndistance B C 4\n"

START_TEST(without_a_side_both_points_are_shown_and_neither_stored)
{
    json_t *r = record_of(TRIANGLE "arc C A B\ninverse A C");
    ck_assert_str_eq(string_at(r, "computations/0/status"), "ambiguous");
    ck_assert_str_eq(printed(r, "computations/0/results/right.y"), "2.400");
    ck_assert_str_eq(printed(r, "computations/0/results/left.y"), "-2.400");
    ck_assert_uint_eq(json_object_size(find(r, "points")), 0);
    ck_assert_str_eq(string_at(r, "computations/1/status"), "skipped");
}

START_TEST(weak_geometry_is_told_in_the_jobs_unit)
{
    const char *text = text_of(
        "point A 0 0\npoint B 0 5\ndistance A C 300\ndistance B C 301\narc C A B side=left");
    ASSERT_HAS(text, "cross at only 1.0379 gon");
    ASSERT_LACKS(text, "°");
}

START_TEST(a_value_equal_to_its_limit_passes)
{
    const char *job = "sigma dist=3mm\ndistance A C 3\nsigma dist=4mm\ndistance B C 4\npoint A 0 "
                      "0\npoint B 0 5\n";
    ck_assert(passes(record_of(FORMAT("%slimit m_pos 5mm\narc C A B side=left", job)), 0, "m_pos"));
    ck_assert(!passes(
        record_of(FORMAT("%slimit m_pos 4.99999999999999999999mm\narc C A B side=left", job)), 0,
        "m_pos"));
}

START_TEST(library_refuses_bad_arguments)
{
    const vz_point a = {0, 0};
    const vz_point b = {0, 5};
    const double bad[] = {0, -1, nan(""), HUGE_VAL};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        ck_assert_int_eq(vz_arc(a, b, bad[i], 4, VZ_LEFT).status, VZ_INVALID);
        ck_assert_int_eq(vz_arc(a, b, 3, bad[i], VZ_LEFT).status, VZ_INVALID);
    }
    ck_assert_int_eq(vz_arc(a, b, 3, 4, (vz_side)2).status, VZ_INVALID);
    ck_assert_int_eq(vz_arc(a, (vz_point){1e200, 0}, 3, 4, VZ_LEFT).status, VZ_INVALID);
    ck_assert_int_eq(vz_arc_accuracy(a, b, (vz_point){0, 2}, 1, 1).status, VZ_DEGENERATE);
    ck_assert_int_eq(vz_arc_accuracy(a, b, (vz_point){1, 2}, nan(""), 1).status, VZ_INVALID);
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, reference_cases_through_the_library, sides);
    tcase_add_loop_test(tests, reference_cases_through_the_command, 0, 4);
    ADD_LOOP(tests, worked_cases, worked);
    tcase_add_test(tests, shifted_turned_and_mirrored_figures_agree_with_mpfr);
    tcase_add_test(tests, a_needle_keeps_its_height);
    tcase_add_test(tests, the_ellipse_lies_along_the_weak_direction);
    ADD_LOOP(tests, touching_circles_give_one_weak_point, touching);
    tcase_add_test(tests, a_gap_too_small_for_doubles_is_still_a_gap);
    tcase_add_loop_test(tests, ties_are_exact_on_both_routes, 0, 2);
    tcase_add_test(tests, a_small_negative_coordinate_prints_as_zero);
    tcase_add_test(tests, without_a_side_both_points_are_shown_and_neither_stored);
    tcase_add_test(tests, weak_geometry_is_told_in_the_jobs_unit);
    tcase_add_test(tests, a_value_equal_to_its_limit_passes);
    tcase_add_test(tests, library_refuses_bad_arguments);
}
