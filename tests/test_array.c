/* Every path and any number of threads must give the bits of the single calls. */
#include "array/array.h"
#include "support/support.h"

#include <float.h>

/* More than two threads' pieces, and a remainder for every width. */
enum {
    COUNT = 2 * (1 << 14) + 37
};

static struct {
    vz_point p[3][COUNT], out[2][COUNT];
    double length[2][COUNT], angle[2][COUNT], elevation[2][COUNT], value[2][COUNT];
    vz_side side[COUNT];
    vz_status status[COUNT];
} d;

static const vz_effort efforts[] = {{1, 128}, {1, 256}, {1, 512}, {3, 0}, {0, 0}};

static double odd_or(double usual)
{
    static const double odd[] = {0,     -0.0,     90,           180,      -1,
                                 1e300, -DBL_MAX, DBL_TRUE_MIN, HUGE_VAL, (double)NAN};
    const size_t pick = (size_t)uniform(0, 200);
    return pick < G_N_ELEMENTS(odd) ? odd[pick] : usual;
}

static void fill(void)
{
    for (size_t i = 0; i < COUNT; i++) {
        for (size_t k = 0; k < 3; k++)
            d.p[k][i] = (vz_point){odd_or(uniform(0, 200)), odd_or(uniform(0, 200))};
        for (size_t k = 0; k < 2; k++) {
            d.length[k][i] = odd_or(uniform(1, 200));
            d.angle[k][i] = odd_or(uniform(0, 360));
            d.elevation[k][i] = odd_or(uniform(-40, 40));
        }
        d.side[i] = (vz_side)(int)uniform(0, 2.05);
    }
}

static size_t solved;

static bool same_bits(double a, double b)
{
    return a == b && signbit(a) == signbit(b);
}

static bool same_point(vz_point a, vz_point b)
{
    return same_bits(a.y, b.y) && same_bits(a.x, b.x);
}

static void expect(const char *what, size_t i, vz_status status, bool same)
{
    solved += status <= VZ_AMBIGUOUS;
    if (d.status[i] != status || (status <= VZ_AMBIGUOUS && !same))
        ck_abort_msg("%s differs at %zu: status %d for %d", what, i, d.status[i], status);
    if (i + 1 == COUNT) {
        ck_assert_msg(solved > COUNT / 50 && solved < COUNT, "%s: %zu solved", what, solved);
        solved = 0;
    }
}

START_TEST(intersections_match)
{
    fill();
    vz_arc_array(
        (vz_arc_arrays){d.p[0], d.p[1], d.length[0], d.length[1], d.side, d.status, d.out[0]},
        COUNT, efforts[_i]);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_arc_result r =
            vz_arc(d.p[0][i], d.p[1][i], d.length[0][i], d.length[1][i], d.side[i]);
        expect("arc", i, r.status, same_point(r.point, d.out[0][i]));
    }
    vz_intersect_array(
        (vz_intersect_arrays){d.p[0], d.p[1], d.angle[0], d.angle[1], d.status, d.out[0]}, COUNT,
        efforts[_i]);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_intersect_result r =
            vz_intersect(d.p[0][i], d.angle[0][i], d.p[1][i], d.angle[1][i]);
        expect("intersect", i, r.status, same_point(r.point, d.out[0][i]));
    }
    vz_polar_array((vz_polar_arrays){d.p[0], d.angle[0], d.length[0], d.status, d.out[0]}, COUNT,
                   efforts[_i]);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_point_result r = vz_polar(d.p[0][i], d.angle[0][i], d.length[0][i]);
        expect("polar", i, r.status, same_point(r.point, d.out[0][i]));
    }
    vz_inverse_array((vz_inverse_arrays){d.p[0], d.p[1], d.status, d.value[0], d.value[1]}, COUNT,
                     efforts[_i]);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_inverse_result r = vz_inverse(d.p[0][i], d.p[1][i]);
        expect("inverse", i, r.status,
               same_bits(r.bearing, d.value[0][i]) && same_bits(r.distance, d.value[1][i]));
    }
}

static void assert_resect2_matches(double curvature, vz_effort effort)
{
    vz_resect2_array((vz_resect2_arrays){d.p[0], d.p[1], d.length[0], d.length[1], d.angle[0],
                                         d.elevation[0], d.elevation[1], curvature, d.status,
                                         d.out[0], d.out[1], d.value[0], d.value[1]},
                     COUNT, effort);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_resect2_result r = vz_resect2(
            (vz_resect2_problem){d.p[0][i], d.p[1][i], d.length[0][i], d.length[1][i],
                                 d.angle[0][i], d.elevation[0][i], d.elevation[1][i], curvature});
        expect("resect2", i, r.status,
               same_point(r.first.point, d.out[0][i]) && same_point(r.second.point, d.out[1][i]) &&
                   same_bits(r.first.height, d.value[0][i]) &&
                   same_bits(r.second.height, d.value[1][i]));
    }
}

START_TEST(resections_match)
{
    fill();
    assert_resect2_matches(0, efforts[_i]);
    assert_resect2_matches(7e-8, efforts[_i]);
    vz_resect_array(
        (vz_resect_arrays){d.p[0], d.p[1], d.p[2], d.angle[0], d.angle[1], d.status, d.out[0]},
        COUNT, efforts[_i]);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_point_result r =
            vz_resect(d.p[0][i], d.p[1][i], d.p[2][i], d.angle[0][i], d.angle[1][i]);
        expect("resect", i, r.status, same_point(r.point, d.out[0][i]));
    }
}

START_TEST(centrings_match)
{
    const vz_centre_arrays arrays = {d.length[0], d.angle[0], d.length[1],
                                     d.status,    d.value[0], d.value[1]};
    fill();
    vz_centre_by_near_array(arrays, COUNT, efforts[_i]);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_centre_result r = vz_centre_by_near(d.length[0][i], d.angle[0][i], d.length[1][i]);
        expect("by near", i, r.status,
               same_bits(r.first.theta, d.value[0][i]) && same_bits(r.first.far, d.value[1][i]));
    }
    vz_centre_by_far_array(arrays, COUNT, efforts[_i]);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_centre_result r = vz_centre_by_far(d.length[0][i], d.angle[0][i], d.length[1][i]);
        expect("by far", i, r.status,
               same_bits(r.first.theta, d.value[0][i]) && same_bits(r.first.near, d.value[1][i]));
    }
    vz_connect_first_array(
        (vz_connect_arrays){d.p[0], d.p[1], d.length[0], d.angle[0], d.status, d.out[0], d.out[1]},
        COUNT, efforts[_i]);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_connect_result r =
            vz_connect_first(d.p[0][i], d.p[1][i], d.length[0][i], d.angle[0][i]);
        expect("connect", i, r.status,
               same_point(r.first, d.out[0][i]) && same_point(r.second, d.out[1][i]));
    }
}

START_TEST(outlines_match)
{
    const vz_quadric q = {1, 1.1, -0.16, 0.01, 0.02, 0.03, 1, 2, 3, -625};
    const vz_vector station = {10, -180, -88};
    fill();
    vz_tangent_array(
        (vz_tangent_arrays){q, station, d.angle[0], d.elevation[0], d.status, d.value[0]}, COUNT,
        efforts[_i]);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_vector_result sight = vz_sight_vector(d.angle[0][i], d.elevation[0][i]);
        const vz_tangent_result r = vz_tangent(q, station, sight.vector);
        expect("tangent", i, sight.status == VZ_OK ? r.status : sight.status,
               same_bits(r.length, d.value[0][i]));
    }
    vz_cone_array((vz_cone_arrays){d.angle[0], d.elevation[0], d.angle[1], d.elevation[1], d.status,
                                   d.value[0]},
                  COUNT, efforts[_i]);
    for (size_t i = 0; i < COUNT; i++) {
        const vz_cone_plane r =
            vz_cone_plane_of(d.angle[0][i], d.elevation[0][i], d.angle[1][i], d.elevation[1][i]);
        expect("cone", i, r.status, same_bits(r.tau, d.value[0][i]));
    }
}

START_TEST(nothing_is_touched_beyond_the_count)
{
    d.status[3] = VZ_UNSETTLED;
    vz_polar_array((vz_polar_arrays){0}, 0, efforts[_i]);
    vz_polar_array((vz_polar_arrays){d.p[0], d.angle[0], d.length[0], d.status, d.out[0]}, 3,
                   efforts[_i]);
    ck_assert_int_eq(d.status[3], VZ_UNSETTLED);
    ck_assert(efforts[_i].vector_bits == 0 ||
              vz_vector_bits(efforts[_i]) <= efforts[_i].vector_bits);
}

enum {
    FORMS = 12,
    FEW = 5
};

static const void *withheld;
static bool missed;

static void *given(void *array)
{
    missed |= array == withheld;
    return array == withheld ? NULL : array;
}

static vz_status call_form(int form, size_t count)
{
    const vz_quadric q = {.a11 = 1, .a22 = 1, .a44 = -625};
    const vz_vector station = {10, -180, -88};
    switch (form) {
    case 0:
        return vz_arc_array((vz_arc_arrays){given(d.p[0]), given(d.p[1]), given(d.length[0]),
                                            given(d.length[1]), given(d.side), given(d.status),
                                            given(d.out[0])},
                            count, efforts[0]);
    case 1:
        return vz_polar_array((vz_polar_arrays){given(d.p[0]), given(d.angle[0]),
                                                given(d.length[0]), given(d.status),
                                                given(d.out[0])},
                              count, efforts[0]);
    case 2:
        return vz_inverse_array((vz_inverse_arrays){given(d.p[0]), given(d.p[1]), given(d.status),
                                                    given(d.value[0]), given(d.value[1])},
                                count, efforts[0]);
    case 3:
        return vz_intersect_array((vz_intersect_arrays){given(d.p[0]), given(d.p[1]),
                                                        given(d.angle[0]), given(d.angle[1]),
                                                        given(d.status), given(d.out[0])},
                                  count, efforts[0]);
    case 4:
        return vz_resect_array((vz_resect_arrays){given(d.p[0]), given(d.p[1]), given(d.p[2]),
                                                  given(d.angle[0]), given(d.angle[1]),
                                                  given(d.status), given(d.out[0])},
                               count, efforts[0]);
    case 5:
        return vz_resect2_array(
            (vz_resect2_arrays){given(d.p[0]), given(d.p[1]), given(d.length[0]),
                                given(d.length[1]), given(d.angle[0]), given(d.elevation[0]),
                                given(d.elevation[1]), 0, given(d.status), given(d.out[0]),
                                given(d.out[1]), given(d.value[0]), given(d.value[1])},
            count, efforts[0]);
    case 6:
        return vz_resect2_array(
            (vz_resect2_arrays){given(d.p[0]), given(d.p[1]), given(d.length[0]),
                                given(d.length[1]), given(d.angle[0]), given(d.elevation[0]),
                                given(d.elevation[1]), 7e-8, given(d.status), given(d.out[0]),
                                given(d.out[1]), given(d.value[0]), given(d.value[1])},
            count, efforts[0]);
    case 7:
        return vz_centre_by_near_array((vz_centre_arrays){given(d.length[0]), given(d.angle[0]),
                                                          given(d.length[1]), given(d.status),
                                                          given(d.value[0]), given(d.value[1])},
                                       count, efforts[0]);
    case 8:
        return vz_centre_by_far_array((vz_centre_arrays){given(d.length[0]), given(d.angle[0]),
                                                         given(d.length[1]), given(d.status),
                                                         given(d.value[0]), given(d.value[1])},
                                      count, efforts[0]);
    case 9:
        return vz_connect_first_array(
            (vz_connect_arrays){given(d.p[0]), given(d.p[1]), given(d.length[0]), given(d.angle[0]),
                                given(d.status), given(d.out[0]), given(d.out[1])},
            count, efforts[0]);
    case 10:
        return vz_tangent_array((vz_tangent_arrays){q, station, given(d.angle[0]),
                                                    given(d.elevation[0]), given(d.status),
                                                    given(d.value[0])},
                                count, efforts[0]);
    default:
        return vz_cone_array((vz_cone_arrays){given(d.angle[0]), given(d.elevation[0]),
                                              given(d.angle[1]), given(d.elevation[1]),
                                              given(d.status), given(d.value[0])},
                             count, efforts[0]);
    }
}

START_TEST(a_null_array_is_invalid)
{
    const void *const arrays[] = {d.p[0],     d.p[1],         d.p[2],         d.out[0],
                                  d.out[1],   d.length[0],    d.length[1],    d.angle[0],
                                  d.angle[1], d.elevation[0], d.elevation[1], d.value[0],
                                  d.value[1], d.side,         d.status};
    fill();
    for (size_t k = 0; k < G_N_ELEMENTS(arrays); k++) {
        withheld = arrays[k];
        missed = false;
        for (size_t i = 0; i <= FEW; i++)
            d.status[i] = VZ_UNSETTLED;
        ck_assert_int_eq(call_form(_i, 0), VZ_OK);
        ck_assert_int_eq(d.status[0], VZ_UNSETTLED);
        ck_assert_int_eq(call_form(_i, FEW), missed ? VZ_INVALID : VZ_OK);
        for (size_t i = 0; missed && i < FEW; i++)
            ck_assert_int_eq(d.status[i], withheld == d.status ? VZ_UNSETTLED : VZ_INVALID);
        ck_assert_int_eq(d.status[FEW], VZ_UNSETTLED);
    }
}

void add_tests(TCase *tests)
{
    ADD_LOOP(tests, intersections_match, efforts);
    ADD_LOOP(tests, resections_match, efforts);
    ADD_LOOP(tests, centrings_match, efforts);
    ADD_LOOP(tests, outlines_match, efforts);
    ADD_LOOP(tests, nothing_is_touched_beyond_the_count, efforts);
    tcase_add_loop_test(tests, a_null_array_is_invalid, 0, FORMS);
}
