#include "support/support.h"

START_TEST(reference_cases_through_the_library)
{
    const GPtrArray *rows = read_cases("tangent.csv");
    VZ_EACH(GHashTable *, row, rows) {
        const vz_tangent_result r = vz_tangent(
            (vz_quadric){number(row, "a11"), number(row, "a22"), number(row, "a33"),
                         number(row, "a12"), number(row, "a13"), number(row, "a23"),
                         number(row, "a14"), number(row, "a24"), number(row, "a34"),
                         number(row, "a44")},
            (vz_vector){number(row, "e") - number(row, "e0"), number(row, "n") - number(row, "n0"),
                        number(row, "h") - number(row, "h0")},
            vz_sight_vector(number(row, "direction"), number(row, "v")).vector);
        if (has_status(row, "OK"))
            assert_near(r.length, number(row, "l"), 1e-6, field(row, "case"));
        else
            ck_assert_int_eq(r.status, has_status(row, "BEHIND") ? VZ_NONE : VZ_DEGENERATE);
    }
}

START_TEST(reference_cases_through_the_command)
{
    const GPtrArray *rows = read_cases("tangent.csv");
    VZ_EACH(GHashTable *, row, rows) {
        json_t *r =
            command_record(filled("angles deg\nsurface Q quadric y={e0} x={n0} h={h0} a11={a11} "
                                  "a22={a22} a33={a33} a12={a12} a13={a13} a23={a23} "
                                  "a14={a14} a24={a24} a34={a34} a44={a44}\npoint S {e} {n} "
                                  "{h}\nstation S orientation=0\n"
                                  "sight P dir={direction} v={v} edge=left\ntouch Q S",
                                  row));
        assert_cross_validated(r);
        if (!has_status(row, "OK")) {
            ck_assert_str_eq(string_at(r, "computations/0/status"),
                             has_status(row, "BEHIND") ? "none" : "degenerate");
            continue;
        }
        assert_encloses(r, "computations/0/results/P.l", field(row, "l"));
        assert_encloses(r, "points/P/y", field(row, "e_touch"));
        assert_encloses(r, "points/P/x", field(row, "n_touch"));
        assert_encloses(r, "points/P/h", field(row, "h_touch"));
        assert_near(value_at(r, "computations/0/results/P.f"), number(row, "f"),
                    1e-6 * (1 + fabs(number(row, "f"))), "F");
    }
}

#define SIGHT                                                                                   \
    "angles deg\npoint S 0 -180 0.1\nstation S hi=1.5 orientation=0\nsight P dir=9.56694 v=15 " \
    "edge=right\n"

START_TEST(the_closed_forms_agree_with_the_general_one)
{
    const char *job = _i ? SIGHT "surface Q hyperboloid y=0 x=0 h=90 a=25 b=20 c=50\ntouch Q S"
                         : SIGHT "surface Q hyperboloid y=0 x=0 h=90 a=25 c=62.5\ntouch Q S";
    json_t *closed = record_of(job);
    json_t *general = record_of(
        FORMAT(SIGHT "surface Q quadric y=0 x=0 h=90 %s\ntouch Q S",
               _i ? "a11=-25 a22=-16 a33=4 a44=10000" : "a11=1 a22=1 a33=-0.16 a44=-625"));
    ck_assert(passes(closed, 0, "cross_validation"));
    ck_assert_str_eq(string_at(closed, "computations/0/results/P.l/low"),
                     string_at(general, "computations/0/results/P.l/low"));
    ck_assert_str_eq(printed(closed, "computations/0/results/P.off"),
                     printed(general, "computations/0/results/P.off"));
    ASSERT_HAS(text_of(job), _i ? "(12) W =" : "(15) W =");
}

START_TEST(the_classical_length_is_off_as_derived)
{
    json_t *r = record_of(SIGHT "surface Q hyperboloid y=0 x=0 h=90 a=25 c=62.5\ntouch Q S");
    json_t *results = find(r, "computations/0/results");
    assert_near(value_at(results, "P.l") - value_at(results, "P.l_classical"),
                0.16 * tan(15 * G_PI / 180) * (value_at(r, "points/P/h") - 90), 1e-9, "excess");
}

START_TEST(a_sight_past_a_cylinder_is_off_by_its_distance)
{
    json_t *r = record_of("limit deviation 5mm\nsurface Q quadric y=0 x=0 h=0 a11=1 a22=1 "
                          "a44=-25\npoint S 5.01 -100 0\n"
                          "station S orientation=0\nsight P dir=0 v=10 edge=right\ntouch Q S");
    ck_assert_str_eq(printed(r, "computations/0/results/P.off"), "0.010");
    ck_assert(!passes(r, 0, "deviation"));
}

START_TEST(shared_labels_are_told_apart)
{
    json_t *r = record_of(example("touch"));
    ck_assert_uint_eq(json_object_size(find(r, "points")), 10);
    ck_assert(point_in(r, "3-L").y > point_in(r, "3-R").y);
}

START_TEST(what_is_missing_is_named)
{
    ASSERT_HAS(errors_of(SIGHT "touch Q S"), "unknown surface 'Q'");
    ASSERT_HAS(errors_of("surface Q hyperboloid y=0 x=0 h=0 a=3"), "c= is missing");
    ASSERT_HAS(errors_of("surface Q quadric y=0 x=0 h=0 a44=3"), "no term of the second degree");
    ASSERT_HAS(errors_of("surface Q hyperboloid y=0 x=0 h=0 a=3 c=3\npoint S 1 2 3\nstation "
                         "S\nsight P dir=0 v=0 edge=left\ntouch Q S"),
               "station S is not oriented");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, reference_cases_through_the_library);
    tcase_add_test(tests, reference_cases_through_the_command);
    tcase_add_loop_test(tests, the_closed_forms_agree_with_the_general_one, 0, 2);
    tcase_add_test(tests, the_classical_length_is_off_as_derived);
    tcase_add_test(tests, a_sight_past_a_cylinder_is_off_by_its_distance);
    tcase_add_test(tests, shared_labels_are_told_apart);
    tcase_add_test(tests, what_is_missing_is_named);
}
