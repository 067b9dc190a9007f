/* The linker routes the methods' calls to the solvers through this file, which spoils them. */
#include "solver/forms.h"
#include "support/support.h"

static double error;
static bool wrong_status;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
__typeof__(vz_arc) __real_vz_arc, __wrap_vz_arc;
__typeof__(vz_inverse) __real_vz_inverse, __wrap_vz_inverse;

vz_arc_result __wrap_vz_arc(vz_point a, vz_point b, double ra, double rb, vz_side side)
{
    vz_arc_result r = __real_vz_arc(a, b, ra, rb, side);
    r.point.x += error;
    r.status = wrong_status ? VZ_NONE : r.status;
    return r;
}

vz_inverse_result __wrap_vz_inverse(vz_point from, vz_point to)
{
    vz_inverse_result r = __real_vz_inverse(from, to);
    r.bearing += error / 10;
    return r;
}
__typeof__(vz_resect2) __real_vz_resect2, __wrap_vz_resect2;
__typeof__(vz_centre_by_far) __real_vz_centre_by_far, __wrap_vz_centre_by_far;
__typeof__(vz_connect_next) __real_vz_connect_next, __wrap_vz_connect_next;
__typeof__(vz_traverse_close) __real_vz_traverse_close, __wrap_vz_traverse_close;

vz_resect2_result __wrap_vz_resect2(vz_resect2_problem p)
{
    vz_resect2_result r = __real_vz_resect2(p);
    r.first.height += error;
    return r;
}

vz_centre_result __wrap_vz_centre_by_far(double e, double angle, double far)
{
    vz_centre_result r = __real_vz_centre_by_far(e, angle, far);
    r.first.theta += error;
    return r;
}

vz_point_result __wrap_vz_connect_next(vz_point spire, vz_point first, vz_base_angles angles)
{
    vz_point_result r = __real_vz_connect_next(spire, first, angles);
    r.point.y += error;
    return r;
}

vz_status __wrap_vz_traverse_close(const vz_carried *carried, size_t legs, vz_point end,
                                   vz_point *points)
{
    const vz_status status = __real_vz_traverse_close(carried, legs, end, points);
    points[1].x += error;
    return status;
}
__typeof__(vz_cone_plane_of) __real_vz_cone_plane_of, __wrap_vz_cone_plane_of;
__typeof__(vz_hyperboloid_forms) __real_vz_hyperboloid_forms, __wrap_vz_hyperboloid_forms;
__typeof__(vz_shell_fit) __real_vz_shell_fit, __wrap_vz_shell_fit;

vz_cone_plane __wrap_vz_cone_plane_of(double direction_1, double elevation_1, double direction_2,
                                      double elevation_2)
{
    vz_cone_plane r = __real_vz_cone_plane_of(direction_1, elevation_1, direction_2, elevation_2);
    r.tau += error;
    return r;
}

vz_closed_forms __wrap_vz_hyperboloid_forms(double a, double b, double c, vz_vector station,
                                            vz_vector sight)
{
    return __real_vz_hyperboloid_forms(a + error, b, c, station, sight);
}

vz_shell_result __wrap_vz_shell_fit(const vz_shell_observation *observations, size_t count,
                                    vz_shell_model model)
{
    vz_shell_result r = __real_vz_shell_fit(observations, count, model);
    r.quadric.a14 += error;
    return r;
}

__typeof__(vz_polar) __real_vz_polar, __wrap_vz_polar;
__typeof__(vz_transformed) __real_vz_transformed, __wrap_vz_transformed;
__typeof__(vz_resect) __real_vz_resect, __wrap_vz_resect;
__typeof__(vz_area) __real_vz_area, __wrap_vz_area;
__typeof__(vz_segment) __real_vz_segment, __wrap_vz_segment;
__typeof__(vz_circle_fit) __real_vz_circle_fit, __wrap_vz_circle_fit;

vz_point_result __wrap_vz_polar(vz_point from, double bearing, double distance)
{
    return __real_vz_polar(from, bearing, distance + 2 * error);
}

vz_point_result __wrap_vz_transformed(vz_similarity s, vz_point p)
{
    s.shift.y += error;
    return __real_vz_transformed(s, p);
}

vz_point_result __wrap_vz_resect(vz_point a, vz_point b, vz_point c, double alpha, double beta)
{
    return __real_vz_resect(a, b, c, alpha + 10 * error, beta);
}

vz_value_result __wrap_vz_area(const vz_point *corners, size_t count)
{
    vz_value_result r = __real_vz_area(corners, count);
    r.value += 1000 * error;
    return r;
}

vz_segment_result __wrap_vz_segment(vz_point from, vz_point via, vz_point to)
{
    vz_segment_result r = __real_vz_segment(from, via, to);
    r.area += 10 * error;
    return r;
}

vz_circle_result __wrap_vz_circle_fit(vz_moments m)
{
    vz_circle_result r = __real_vz_circle_fit(m);
    r.radius += error;
    return r;
}

__typeof__(vz_stake) __real_vz_stake, __wrap_vz_stake;
__typeof__(vz_perpendicular) __real_vz_perpendicular, __wrap_vz_perpendicular;
__typeof__(vz_cross_lines) __real_vz_cross_lines, __wrap_vz_cross_lines;
__typeof__(vz_cross_circle) __real_vz_cross_circle, __wrap_vz_cross_circle;
__typeof__(vz_cross_arc) __real_vz_cross_arc, __wrap_vz_cross_arc;

vz_chainage_result __wrap_vz_stake(vz_point a, vz_point b, double chainage, double offset)
{
    return __real_vz_stake(a, b, chainage + 2 * error, offset);
}

vz_chainage_result __wrap_vz_perpendicular(vz_point p, vz_point a, vz_point b)
{
    vz_chainage_result r = __real_vz_perpendicular(p, a, b);
    r.point.y += error;
    return r;
}

vz_cross_lines_result __wrap_vz_cross_lines(vz_moved_line l, vz_moved_line m)
{
    vz_cross_lines_result r = __real_vz_cross_lines(l, m);
    r.point.y += error;
    r.status = wrong_status ? VZ_DEGENERATE : r.status;
    return r;
}

vz_cross_circle_result __wrap_vz_cross_circle(vz_moved_line l, vz_point centre, double radius)
{
    vz_cross_circle_result r = __real_vz_cross_circle(l, centre, radius);
    r.second.y += error;
    r.status = wrong_status ? VZ_NONE : r.status;
    return r;
}

vz_cross_arc_result __wrap_vz_cross_arc(vz_moved_line l, vz_point from, vz_point via, vz_point to)
{
    vz_cross_arc_result r = __real_vz_cross_arc(l, from, via, to);
    r.crossings.first.y += error;
    return r;
}

__typeof__(vz_cut_parallel) __real_vz_cut_parallel, __wrap_vz_cut_parallel;
__typeof__(vz_cut_through) __real_vz_cut_through, __wrap_vz_cut_through;

vz_cut_result __wrap_vz_cut_parallel(vz_border p, vz_border q, double area, vz_point direction,
                                     double slack)
{
    return __real_vz_cut_parallel(p, q, area + 1000 * error, direction, slack);
}

vz_cut_result __wrap_vz_cut_through(vz_border p, vz_border q, double area, vz_point point,
                                    double slack)
{
    return __real_vz_cut_through(p, q, wrong_status ? -1e9 : area + 1000 * error, point, slack);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

START_TEST(less_than_half_a_digit_passes)
{
    error = 0.0004;
    ck_assert(passes(record_of(example("arc")), 1, "cross_validation"));
    ck_assert(passes(record_of(example("arc")), 0, "cross_validation"));
}

START_TEST(a_wrong_solver_fails_the_sheet_and_leaves_the_digits_right)
{
    error = _i ? nan("") : 0.0006;
    json_t *r = record_of(example("arc"));
    ck_assert(!passes(r, 0, "cross_validation"));
    ck_assert(!passes(r, 1, "cross_validation"));
    ck_assert_str_eq(printed(r, "points/C/x"), "100976.567");
    ck_assert_int_eq(vz_protocol_outcome(run(example("arc"))), VZ_FAILED);
}

START_TEST(a_wrong_status_fails_the_sheet)
{
    wrong_status = true;
    ck_assert(!passes(record_of(example("arc")), 1, "cross_validation_status"));
}

static const char *const methods[] = {
    "resect2", "centre",    "connect", "traverse", "cone",   "touch",  "shell", "polar", "free",
    "offsets", "transform", "resect",  "area",     "circle", "setout", "foot",  "along"};

START_TEST(every_method_notices_a_wrong_solver)
{
    ck_assert(passes(record_of(example(methods[_i])), 0, "cross_validation"));
    error = 0.0006;
    ck_assert(!passes(record_of(example(methods[_i])), 0, "cross_validation"));
}

START_TEST(an_area_notices_a_wrong_segment)
{
    const char *job = "point A 0 0\npoint M 5 3\npoint B 9 0\narea P A M B arcs=M";
    ck_assert(passes(record_of(job), 0, "cross_validation"));
    error = 0.0006;
    ck_assert(!passes(record_of(job), 0, "cross_validation"));
}

START_TEST(every_crossing_notices_a_wrong_solver)
{
    error = 0.0006;
    json_t *r = record_of(example("cross"));
    for (size_t sheet = 0; sheet < 4; sheet++)
        ck_assert(check_named(r, sheet, "cross_validation") &&
                  !passes(r, sheet, "cross_validation"));
    error = 0;
    wrong_status = true;
    ck_assert(check_named(record_of(example("cross")), 0, "cross_validation_status"));
    ck_assert(check_named(record_of("point A 0 0\npoint B 9 0\ncross N A B circle=A radius=1"), 0,
                          "cross_validation_status"));
}

START_TEST(a_division_notices_a_wrong_solver)
{
    error = 0.0006;
    json_t *r = record_of(example("divide"));
    for (size_t sheet = 1; sheet < 3; sheet++)
        ck_assert(check_named(r, sheet, "cross_validation") &&
                  !passes(r, sheet, "cross_validation"));
    error = 0;
    wrong_status = true;
    ck_assert(check_named(record_of(example("divide")), 2, "cross_validation_status"));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_division_notices_a_wrong_solver);
    tcase_add_test(tests, an_area_notices_a_wrong_segment);
    tcase_add_test(tests, every_crossing_notices_a_wrong_solver);
    ADD_LOOP(tests, every_method_notices_a_wrong_solver, methods);
    tcase_add_test(tests, less_than_half_a_digit_passes);
    tcase_add_loop_test(tests, a_wrong_solver_fails_the_sheet_and_leaves_the_digits_right, 0, 2);
    tcase_add_test(tests, a_wrong_status_fails_the_sheet);
}
