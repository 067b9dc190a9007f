#include "reference/quadric.h"
#include "study/subject.h"

#include <math.h>

/* The height of the throat. */
enum {
    THROAT = 300
};

#define JOB                                                                                \
    "surface Tower hyperboloid y={0} x={1} h=300 a={2} b={3} c={4}\npoint S {5} {6} {7}\n" \
    "station S orientation=0\nsight 1 dir={8} v={9} edge=left\ntouch Tower S\n"

/* On the hyperboloid of semi-axes 1, the sight leads from `from` along `sight`. */
static vz_geometry stretched(vz_point centre, vz_vector axes, vz_vector from, vz_vector sight,
                             double parameter)
{
    const vz_vector e = {sight.y * axes.y, sight.x * axes.x, sight.h * axes.h};
    return (vz_geometry){{centre.y, centre.x, axes.x, axes.y, axes.h, centre.y + from.y * axes.y,
                          centre.x + from.x * axes.x, THROAT + from.h * axes.h,
                          fmod(atan2(e.y, e.x) * VZ_DEGREES + 360, 360),
                          atan2(e.h, hypot(e.y, e.x)) * VZ_DEGREES},
                         parameter};
}

/* A true tangent, turned from the level one towards a straight line of the surface. */
static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    const vz_point centre = vz_somewhere(random, origin);
    const double a = vz_uniform(random, 15, 40);
    const double b = a * vz_uniform(random, 0.9, 1.1);
    const double c = a * vz_uniform(random, 1.5, 3);
    const double h = vz_uniform(random, -1.5, 0.5);
    const double r = sqrt(1 + h * h);
    const vz_point u = vz_walk((vz_point){0, 0}, vz_uniform(random, 0, 360), 1);
    const double m = 1 - vz_closeness(t);
    const vz_vector e = {u.x + m * h * u.y, m * h * u.x - u.y, m * r};
    const double back = vz_uniform(random, 2, 6);
    return stretched(centre, (vz_vector){b, a, c},
                     (vz_vector){r * u.y - back * e.y, r * u.x - back * e.x, h - back * e.h}, e,
                     (e.y * e.y + e.x * e.x + e.h * e.h) / (1 - m * m));
}

/* The point at the height h whose tangent plane holds the station. */
static vz_geometry draw_by_distance(vz_random *random, double t, vz_point origin)
{
    const vz_vector axes = {25, 25, 60};
    const double distance = 70 * pow(1000.0 / 70, t);
    const vz_vector from = {0, -distance / axes.x, -88.4 / axes.h};
    const double h = vz_uniform(random, -90, 30) / axes.h;
    const double x = (1 + from.h * h) / from.x;
    return stretched(origin, axes, from,
                     (vz_vector){-sqrt(1 + h * h - x * x), x - from.x, h - from.h}, distance);
}

static vz_vector station_of(const double *in)
{
    return (vz_vector){in[5] - in[0], in[6] - in[1], in[7] - THROAT};
}

static vz_answer ours(const double *in)
{
    const vz_quadric q = {1 / (in[3] * in[3]), 1 / (in[2] * in[2]), -1 / (in[4] * in[4]),
                          .a44 = -1};
    const vz_tangent_result r = vz_tangent(q, station_of(in), vz_sight_vector(in[8], in[9]).vector);
    return vz_value_answer((vz_value_result){r.status, r.length});
}

static vz_answer theirs(const double *in)
{
    return vz_value_answer(vz_textbook_tangent(in[2], in[3], in[4], station_of(in), in[8], in[9]));
}

static vz_answer classical(const double *in)
{
    const vz_vector s = station_of(in);
    return (vz_answer){true, {-s.y * sin(in[8] / VZ_DEGREES) - s.x * cos(in[8] / VZ_DEGREES)}};
}

static vz_truth reference(const vz_real *in)
{
    vz_real zero = vz_integer(vz_calc_of(in[0]), 0);
    vz_real one = vz_plus(zero, 1);
    const vz_real q[VZ_COEFFICIENTS] = {vz_div(one, vz_sq(in[3])),
                                        vz_div(one, vz_sq(in[2])),
                                        vz_neg(vz_div(one, vz_sq(in[4]))),
                                        zero,
                                        zero,
                                        zero,
                                        zero,
                                        zero,
                                        zero,
                                        vz_neg(one)};
    const vz_xyh station = {vz_sub(in[5], in[0]), vz_sub(in[6], in[1]), vz_plus(in[7], -THROAT)};
    vz_real length = vz_touching_of(q, station, vz_sight_of(in[8], in[9])).length;
    return (vz_truth){length && vz_sign(length) > 0, {{length}}};
}

const vz_subject vz_touch_subject = {.name = "touch",
                                     .title = "Tangent length",
                                     .description =
                                         "The horizontal length of a tangent to an elliptic "
                                         "hyperboloid. The condition is the size of the "
                                         "terms of the quadratic form over its value, which is "
                                         "unbounded along an asymptote. The textbook is "
                                         "formula (10) of Jasińska and Preweda.",
                                     .unit = "m",
                                     VZ_BY_CONDITION,
                                     .framed = true,
                                     .draw = draw,
                                     .ours = ours,
                                     .theirs = theirs,
                                     .reference = reference,
                                     .job = JOB};

const vz_subject vz_classical_subject = {.name = "classical",
                                         .title = "Approximation: the classical tangent length",
                                         .description =
                                             "The length taken to the foot of the axis, as for a "
                                             "cylinder, on a tower 120 m high with a = 25 m, "
                                             "c = 60 m and its throat at 90 m.",
                                         .unit = "m",
                                         .parameter = "station distance, m",
                                         .edges = {70, 100, 150, 200, 300, 500, 1000},
                                         .approximation = true,
                                         .our_name = "solver",
                                         .their_name = "classical",
                                         .draw = draw_by_distance,
                                         .ours = ours,
                                         .theirs = classical,
                                         .reference = reference,
                                         .job = JOB};
