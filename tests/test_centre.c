#include "support/support.h"

static bool given(GHashTable *row, const char *kind)
{
    return strcmp(field(row, "given"), kind) == 0;
}

START_TEST(reference_cases_through_the_library)
{
    const GPtrArray *rows = read_cases("eccentric.csv");
    VZ_EACH(GHashTable *, row, rows) {
        const vz_centre_result r = (given(row, "S_CENTRE") ? vz_centre_by_far : vz_centre_by_near)(
            number(row, "ecc"), number(row, "angle"), number(row, "dist"));
        if (!has_status(row, "OK")) {
            ck_assert_int_eq(r.status, has_status(row, "NONE") ? VZ_NONE : VZ_AMBIGUOUS);
            continue;
        }
        ck_assert_int_eq(r.status, VZ_OK);
        assert_near(r.first.theta * 3600, number(row, "theta_arcsec"), 1e-6, field(row, "case"));
        assert_near(given(row, "GAMMA") ? r.first.far : r.first.near, number(row, "s_eccentric"),
                    1e-8, "s'");
    }
}

static const struct {
    double e, angle, far;
    vz_status status;
} borders[] = {{49, 150, 50, VZ_OK},       {50, 60, 50, VZ_OK},    {50, 90, 50, VZ_NONE},
               {99, 30, 50, VZ_AMBIGUOUS}, {100, 30, 50, VZ_NONE}, {99, 150, 50, VZ_NONE}};

/* The last but one only grazes. */
START_TEST(the_status_on_either_side_of_each_border)
{
    ck_assert_int_eq(vz_centre_by_far(borders[_i].e, borders[_i].angle, borders[_i].far).status,
                     borders[_i].status);
}

/* Once as an eccentric station, and once as an eccentric target. */
START_TEST(reference_cases_through_the_command)
{
    const GPtrArray *rows = read_cases("eccentric.csv");
    VZ_EACH(GHashTable *, row, rows) {
        const char *angle = given(row, "GAMMA") ? "station C\nsight P dir=0\nsight E dir={angle}\n"
                                                : "station E\nsight C dir=0\nsight P dir={angle}\n";
        /* The station's circle is turned so that the sight to P reads the case's direction. */
        const char *station =
            given(row, "GAMMA") ? "station C\nsight P dir=0\nsight E dir={angle}\nstation E\nsight "
                                  "P dir={direction}\n"
                                : FORMAT("station E\nsight C dir=%.10f\nsight P dir={direction}\n",
                                         number(row, "direction") - number(row, "angle"));
        json_t *r = command_record(
            filled(FORMAT("angles deg\ndistance E C {ecc}\ndistance %s P {dist}\n%s%scentre E C",
                          given(row, "S_ECCENTRIC") ? "E" : "C", _i ? angle : station,
                          _i ? "station P\nsight E dir={direction}\n" : ""),
                   row));
        json_t *results = find(r, "computations/0/results");
        assert_cross_validated(r);
        ck_assert(g_ascii_strcasecmp(string_at(r, "computations/0/status"), field(row, "status")) ==
                  0);
        if (!has_status(row, "OK")) {
            ck_assert_ptr_null(find(results, "C-P.dir"));
            continue;
        }
        ck_assert_str_eq(string_at(r, "verdict"), "passed");
        assert_encloses(results, _i ? "P-C.dir" : "C-P.dir", field(row, "reduced"));
        assert_encloses(results, "P.epsilon", field(row, "epsilon"));
        assert_encloses(results, "P.s", field(row, "s_centre"));
        assert_encloses(results, "P.s_eccentric", field(row, "s_eccentric"));
    }
}

START_TEST(reference_angles)
{
    const GPtrArray *rows = read_cases("eccentric_angle.csv");
    VZ_EACH(GHashTable *, row, rows) {
        json_t *r = command_record(filled(
            "angles deg\ndistance E C {ecc}\ndistance C P1 {s1}\ndistance C P2 {s2}\nstation E\n"
            "sight C dir=-{epsilon}\nsight P1 dir=0\nsight P2 dir={omega_measured}\ncentre E C",
            row));
        assert_encloses(r, "computations/0/results/P1-C-P2.angle", field(row, "omega"));
    }
}

START_TEST(a_grazing_triangle_is_not_said_to_be_missing)
{
    const char *job = "station E\nsight C dir=0\nsight P dir=30\ncentre E C";
    ASSERT_HAS(text_of(FORMAT("angles deg\ndistance E C 100\ndistance C P 50\n%s", job)),
               "Only a triangle with a right angle at P fits");
    ASSERT_HAS(text_of(FORMAT("angles deg\ndistance E C 100\ndistance C P 49.999\n%s", job)),
               "No triangle with P has");
}

typedef struct {
    const char *name;
    vz_point at;
} place;

static const char *station(place at, const place *targets, size_t count)
{
    const char *text = FORMAT("station %s\n", at.name);
    for (size_t i = 0; i < count; i++)
        text = FORMAT("%ssight %s dir=%.12f\n", text, targets[i].name,
                      bearing_between(at.at, targets[i].at) + 17);
    return text;
}

static const char *distance(place a, place b)
{
    return FORMAT("distance %s %s %.12f\n", a.name, b.name, apart(a.at, b.at));
}

static const char *point(place p)
{
    return FORMAT("point %s %.12f %.12f\n", p.name, p.at.y, p.at.x);
}

/* Four ways to know the centring angle, times four to know the distances. */
START_TEST(every_way_of_measuring_gives_the_true_directions)
{
    for (int quadrant = 0; quadrant < 4; quadrant++) {
        const double t = G_PI / 2 * quadrant + uniform(0.1, 1.4);
        const place c = {"C", {100, 200}};
        const place e = {"E", {100 + 3 * sin(t), 200 + 3 * cos(t)}};
        const place p = {"P", {uniform(300, 900), uniform(-900, 900)}};
        const place q = {"Q", {uniform(-900, -300), uniform(-900, 900)}};
        const place k = {"K", {e.at.y + 40 * cos(t), e.at.x - 40 * sin(t)}};
        const place l = {"L", {e.at.y + 50 * cos(t + 1), e.at.x - 50 * sin(t + 1)}};
        const char *const angles[] = {
            FORMAT("%s%s", distance(e, c), station(e, (place[]){p, q, c}, 3)),
            FORMAT("%s%s%s", distance(e, c), station(c, (place[]){q, e}, 2),
                   station(e, (place[]){p, q}, 2)),
            FORMAT("%s%s%s%s", distance(k, l), station(k, (place[]){l, e, c}, 3),
                   station(l, (place[]){k, e, c}, 3), station(e, (place[]){p, q, l}, 3)),
            FORMAT("limit intersection_angle 1\n%s%s%s", distance(e, k),
                   station(k, (place[]){e, c}, 2), station(e, (place[]){p, q, k, c}, 4))};
        const char *const distances[] = {FORMAT("%s%s", distance(c, p), distance(c, q)),
                                         FORMAT("%s%s", distance(e, p), distance(e, q)),
                                         FORMAT("%s%s%s", point(c), point(p), point(q)),
                                         FORMAT("%s%s%s", point(e), point(p), point(q))};
        json_t *r = record_of(FORMAT("angles deg\n%s%s%scentre E C", angles[_i % 4],
                                     distances[_i / 4], station(p, &e, 1)));
        json_t *results = find(r, "computations/0/results");
        ck_assert_str_eq(string_at(r, "verdict"), "passed");
        assert_same_angle(value_at(results, "C-P.dir"), bearing_between(c.at, p.at) + 17, 1e-9,
                          "to P");
        assert_same_angle(value_at(results, "C-Q.dir"), bearing_between(c.at, q.at) + 17, 1e-9,
                          "to Q");
        assert_same_angle(value_at(results, "P-C.dir"), bearing_between(p.at, c.at) + 17, 1e-9,
                          "from P");
        assert_near(value_at(results, "C-Q.dist"), apart(c.at, q.at), 1e-8, "distance");
    }
}

static const char *sheet_for(const char *eccentricity)
{
    return text_of(FORMAT(
        "angles dms\n%s\ndistance C P 410\nstation E\nsight C dir=0\nsight P dir=90\ncentre E C",
        eccentricity));
}

/* The sight to Q was taken towards its eccentric signal, and lives on only as one to the mark. */
START_TEST(a_free_station_passes_over_a_sight_that_was_moved)
{
    json_t *r =
        record_of("angles deg\npoint A 0 100\npoint B 100 0\npoint Q -100 1\npoint M -100 0\n"
                  "distance Q M 1\nstation Q\nsight M dir=180\nsight S dir=90.572938698\n"
                  "station S\nsight A dir=0 dist=100\nsight B dir=90 dist=100\n"
                  "sight Q dir=270.572938698 dist=100.005\ncentre Q M\nfree S\n");
    ck_assert_str_eq(printed(r, "points/S/y"), "0.000");
    ck_assert_ptr_null(find(r, "computations/1/results/Q.v_y"));
    ck_assert_ptr_nonnull(find(r, "computations/1/results/M.v_y"));
}

START_TEST(the_books_rules_and_its_small_angle)
{
    ASSERT_HAS(sheet_for("distance E C 10"), "1-23-51.35 1-23-50.85 -0-00-00.50");
    ASSERT_HAS(sheet_for("distance E C 10"), "to 0°00′01.0″ or better");
    ASSERT_HAS(sheet_for("distance E C 0.5"), "to 0°01′00.0″ or better");
    ASSERT_HAS(sheet_for("distance E C 10"), "taped 2 times; the job has 1");
    ASSERT_LACKS(sheet_for("distance E C 10\ndistance E C 10"), "taped");
    ASSERT_HAS(sheet_for("distance E C 25\ndistance E C 25"), "taped 3 times; the job has 2");
    ASSERT_HAS(sheet_for("distance E C 3mm"), "negligible");
}

START_TEST(the_standard_deviation_follows_the_books_differential)
{
    json_t *r =
        record_of("angles deg\nsigma angle=20\" dist=4mm\ndistance E C 30\ndistance C P 200\n"
                  "station E\nsight C dir=0\nsight P dir=40\ncentre E C");
    const double epsilon = 40 * G_PI / 180;
    const double theta = asin(30 * sin(epsilon) / 200);
    const double across =
        hypot(sin(epsilon) * 0.004, 30 * cos(epsilon) * 20 / 206264.806247) / (200 * cos(theta));
    assert_near(value_at(r, "computations/0/results/P.sigma_theta"),
                hypot(across, tan(theta) * 0.004 / 200) * 180 / G_PI, 1e-12, "sigma");
}

START_TEST(later_statements_use_the_reduced_sights_heights_included)
{
    const vz_point c = {500, -800};
    const vz_point e = {503, -796};
    const vz_point a = {0, 0};
    const vz_point b = {900, 100};
    json_t *r = record_of(FORMAT(
        "angles deg\ndecimals angle=9 length=6\npoint A 0 0 200\npoint B 900 100 -50\ndistance E C "
        "5\nstation E\nsight C dir=%.12f\n"
        "sight A dir=%.12f v=%.12f dist=%.9f\nsight B dir=%.12f v=%.12f dist=%.9f\ncentre E "
        "C\nresect2 C A B solution=1",
        bearing_between(e, c), bearing_between(e, a), atan(200 / apart(e, a)) * 180 / G_PI,
        apart(e, a), bearing_between(e, b), atan(-50 / apart(e, b)) * 180 / G_PI, apart(e, b)));
    assert_near(apart(point_in(r, "C"), c), 0, 1e-6, "C");
    assert_near(value_at(r, "points/C/h"), 0, 1e-6, "height");
}

START_TEST(an_unsolved_reduction_skips_what_needs_it)
{
    json_t *r = record_of("point C 0 0\ndistance E C 60\ndistance C P 50\nstation E "
                          "orientation=0\nsight C dir=0\nsight P dir=30\ncentre E C\ntraverse C P");
    ck_assert_str_eq(string_at(r, "computations/1/status"), "skipped");
}

START_TEST(what_is_missing_is_named)
{
    ASSERT_HAS(errors_of("station E\nsight P dir=1\ncentre E C"),
               "the eccentricity between E and C is not known");
    ASSERT_HAS(errors_of("distance E C 1\nstation E\nsight P dir=1 dist=9\ncentre E C"),
               "station E has no sight to C");
    ASSERT_HAS(errors_of("distance E C 1\nstation E\nsight C dir=0\nsight P dir=1\ncentre E C"),
               "the distance to P is not known");
    ASSERT_HAS(errors_of("distance E C 1\ncentre E C"), "nothing to reduce");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, reference_cases_through_the_library);
    tcase_add_loop_test(tests, reference_cases_through_the_command, 0, 2);
    ADD_LOOP(tests, the_status_on_either_side_of_each_border, borders);
    tcase_add_test(tests, reference_angles);
    tcase_add_test(tests, a_grazing_triangle_is_not_said_to_be_missing);
    tcase_add_loop_test(tests, every_way_of_measuring_gives_the_true_directions, 0, 16);
    tcase_add_test(tests, a_free_station_passes_over_a_sight_that_was_moved);
    tcase_add_test(tests, the_books_rules_and_its_small_angle);
    tcase_add_test(tests, the_standard_deviation_follows_the_books_differential);
    tcase_add_test(tests, later_statements_use_the_reduced_sights_heights_included);
    tcase_add_test(tests, an_unsolved_reduction_skips_what_needs_it);
    tcase_add_test(tests, what_is_missing_is_named);
}
