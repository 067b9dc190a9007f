#include "reference/cone.h"
#include "reference/errors.h"
#include "study/subject.h"

#include <math.h>

/* Of each direction and elevation, in seconds. */
enum {
    SIGMA = 10
};

#define JOB \
    "station S\nsight 1 dir={0} v={1} edge=right\nsight 2 dir={2} v={3} edge=right\ncone K S\n"

static vz_geometry laid_out(vz_random *random, double tau, double closeness)
{
    const double level = vz_uniform(random, 40, 360);
    const double upper = vz_uniform(random, 10, 40);
    const double lower = upper * (1 - 0.9 * closeness);
    const double t1 = tan(upper / VZ_DEGREES);
    const double t2 = tan(lower / VZ_DEGREES);
    const double first = asin(tan(tau / VZ_DEGREES) * t1);
    const double second = asin(tan(tau / VZ_DEGREES) * t2);
    return (vz_geometry){{level - first * VZ_DEGREES, upper, level - second * VZ_DEGREES, lower},
                         1 / hypot(t1 - t2, 2 * sqrt(t1 * t2) * sin((first - second) / 2))};
}

static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    (void)origin;
    return laid_out(random, vz_log_uniform(random, 0.2, 30), fmin(3 * vz_closeness(t), 1));
}

static vz_geometry draw_by_angle(vz_random *random, double t, vz_point origin)
{
    (void)origin;
    const double tau = 0.5 * pow(80, t);
    vz_geometry g = laid_out(random, tau, vz_uniform(random, 0.4, 1));
    g.parameter = tau;
    return g;
}

static vz_answer ours(const double *in)
{
    const vz_cone_plane plane = vz_cone_plane_of(in[0], in[1], in[2], in[3]);
    return vz_value_answer((vz_value_result){plane.status, plane.tau});
}

static vz_answer theirs(const double *in)
{
    return vz_value_answer(vz_textbook_cone(in[0], in[1], in[2], in[3]));
}

static vz_answer error_formula(const double *in, bool as_printed)
{
    const double t1 = tan(in[1] / VZ_DEGREES);
    const double t2 = tan(in[3] / VZ_DEGREES);
    const double s = sin((in[2] - in[0]) / VZ_DEGREES);
    const double c = cos((in[2] - in[0]) / VZ_DEGREES);
    const double p = t1 * t1 + t2 * t2 - 2 * t1 * t2 * c;
    const double by_elevations =
        s * hypot((t1 - t2 * c) * (1 + t1 * t1), (t2 - t1 * c) * (1 + t2 * t2));
    const double by_angle = as_printed ? t1 * t2 * s * s : p * c - t1 * t2 * s * s;
    return (vz_answer){
        true,
        {SIGMA / 3600.0 * hypot(by_elevations, M_SQRT2 * by_angle) / (sqrt(p) * (p + s * s))}};
}

static vz_answer corrected(const double *in)
{
    return error_formula(in, false);
}

static vz_answer misprinted(const double *in)
{
    return error_formula(in, true);
}

static vz_truth reference(const vz_real *in)
{
    const vz_tangent_plane plane =
        vz_tangent_plane_of((vz_cone_sight){in[0], in[1]}, (vz_cone_sight){in[2], in[3]});
    return plane.level ? (vz_truth){1, {{vz_atan(vz_abs(plane.drift))}}} : (vz_truth){0};
}

static vz_truth deviation(const vz_real *in)
{
    vz_real observed[4];
    for (int i = 0; i < 4; i++)
        observed[i] = vz_observed_angle(in[i], vz_ratio(vz_calc_of(in[i]), SIGMA, 3600));
    vz_truth truth = reference(observed);
    truth.values[0][0] = vz_deviation(truth.values[0][0]);
    return truth;
}

const vz_subject vz_cone_subject = {
    .name = "cone",
    .title = "Half-angle of a cone",
    .description = "The half-angle τ, from 0.2° to 30°. The condition is 1 / √p, which grows as "
                   "the two sights draw "
                   "together. The textbook is formula (3) of Jovičić, Lapaine and Petrović.",
    .unit = "s",
    VZ_BY_CONDITION,
    .draw = draw,
    .ours = ours,
    .theirs = theirs,
    .reference = reference,
    .job = JOB};

const vz_subject vz_misprint_subject = {.name = "misprint",
                                        .title = "Misprint: the standard deviation of τ",
                                        .description =
                                            "The publication's error formula, for directions and "
                                            "elevations of 10″. Its third term is wrong, "
                                            "and leaves out nearly all that the directions "
                                            "contribute. The reference differentiates τ itself.",
                                        .unit = "s",
                                        .parameter = "τ, degrees",
                                        .edges = {0.5, 1, 2, 5, 10, 20, 40},
                                        .approximation = true,
                                        .our_name = "corrected",
                                        .their_name = "as printed",
                                        .draw = draw_by_angle,
                                        .ours = corrected,
                                        .theirs = misprinted,
                                        .reference = deviation,
                                        .job = "sigma dir=10\" v=10\"\n" JOB};
