#include "reference/resect2.h"
#include "study/subject.h"

#include <math.h>

enum {
    RADIUS = 6371000,
    BENT_PERCENT = 87 /* one less the refraction */
};

#define CURVATURE (BENT_PERCENT / (200.0 * RADIUS))

#define SIGHTS                                                                   \
    "point A {0} {1} {2}\npoint B {3} {4} {5}\nstation T\nsight A dir=0 v={7}\n" \
    "sight B dir={6} v={8}\nresect2 T A B\n"

/* The two slopes are turned out of the critical layout by the angle whose sine is `closeness`. */
static vz_geometry laid_out(vz_random *random, vz_point origin, double a, double closeness,
                            double curvature)
{
    const vz_point station = vz_somewhere(random, origin);
    const double b = a * vz_uniform(random, 0.3, 1);
    const double bearing = vz_uniform(random, 0, 360);
    const double side = vz_either_sign(random);
    const double angle = 180 + side * vz_uniform(random, 20, 160);
    const double c = cos(angle / VZ_DEGREES);
    const vz_point weights = {b - a * c, a - b * c};
    const double slope = vz_uniform(random, 0.03, 0.25) / hypot(weights.y, weights.x);
    const double rest = vz_either_sign(random) * sqrt(1 - closeness * closeness);
    const double u = slope * (rest * weights.x + closeness * weights.y);
    const double w = slope * (closeness * weights.x - rest * weights.y);
    const vz_point to_a = vz_walk(station, bearing, a);
    const vz_point to_b = vz_walk(station, bearing + angle, b);
    return (vz_geometry){{to_a.y, to_a.x, 500 + a * (u + curvature * a), to_b.y, to_b.x,
                          500 + b * (w + curvature * b), angle, atan(u) * VZ_DEGREES,
                          atan(w) * VZ_DEGREES},
                         vz_apart(to_a, to_b) * sqrt(u * u + w * w - 2 * u * w * c) /
                             fabs(u * weights.y + w * weights.x)};
}

static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    return laid_out(random, origin, vz_log_uniform(random, 100, 1000), vz_closeness(t), 0);
}

static vz_geometry draw_curved(vz_random *random, double t, vz_point origin)
{
    const double longer = 100 * pow(100, t);
    vz_geometry g = laid_out(random, origin, longer, vz_uniform(random, 0.5, 1), CURVATURE);
    g.parameter = longer;
    return g;
}

static vz_resect2_problem problem_of(const double *in, double curvature)
{
    return (vz_resect2_problem){
        vz_point_at(in), vz_point_at(in + 3), in[2], in[5], in[6], in[7], in[8], curvature};
}

static vz_answer answer_of(vz_resect2_result r)
{
    return (vz_answer){r.status <= VZ_AMBIGUOUS,
                       {r.first.point.y, r.first.point.x, r.first.height}};
}

static vz_answer flat(const double *in)
{
    return answer_of(vz_resect2(problem_of(in, 0)));
}

static vz_answer curved(const double *in)
{
    return answer_of(vz_resect2(problem_of(in, CURVATURE)));
}

/* Where the flat earth has a solution that the curved one lacks, the other is the one to compare. */
static vz_answer flat_for_curved(const double *in)
{
    vz_resect2_result r = vz_resect2(problem_of(in, 0));
    const double to_a = vz_resect2(problem_of(in, CURVATURE)).first.to_a;
    if (r.status == VZ_AMBIGUOUS && fabs(r.second.to_a - to_a) < fabs(r.first.to_a - to_a))
        r.first = r.second;
    return answer_of(r);
}

static vz_answer theirs(const double *in)
{
    return answer_of(vz_textbook_resect2(problem_of(in, 0)));
}

static vz_truth truth_on(const vz_real *in, long bent_percent)
{
    const vz_resect2_data data = {
        {in[0], in[1]}, {in[3], in[4]},
        in[2],          in[5],
        in[6],          in[7],
        in[8],          vz_ratio(vz_calc_of(in[0]), bent_percent, 200UL * RADIUS)};
    const vz_resect2_figure f = vz_resect2_figure_of(&data);
    vz_truth truth = {.count = f.count < 2 ? f.count : 2};
    for (int i = 0; i < truth.count; i++) {
        truth.values[i][0] = f.roots[i].from_a.y;
        truth.values[i][1] = f.roots[i].from_a.x;
        truth.values[i][2] = f.roots[i].height_a;
    }
    return truth;
}

static vz_truth flat_truth(const vz_real *in)
{
    return truth_on(in, 0);
}

static vz_truth curved_truth(const vz_real *in)
{
    return truth_on(in, BENT_PERCENT);
}

const vz_subject vz_resect2_subject = {
    .name = "resect2",
    .title = "Resection from two points",
    .description =
        "The station in space, on a flat earth, from sights of 30 to 1000 m. The condition is "
        "d √p / √D, which is unbounded in the critical layout. The textbook is Deželak's route "
        "through the triangle's angles.",
    .unit = "m",
    VZ_BY_CONDITION,
    .framed = true,
    .draw = draw,
    .ours = flat,
    .theirs = theirs,
    .reference = flat_truth,
    .job = SIGHTS};

const vz_subject vz_flat_earth_subject = {
    .name = "flat_earth",
    .title = "Approximation: a flat earth",
    .description = "The station in space, in well-conditioned layouts, where the sights were taken "
                   "on an earth of "
                   "radius 6371 km with a refraction of 0.13. The publication leaves both out.",
    .unit = "m",
    .parameter = "longer sight, m",
    .edges = {100, 200, 500, 1000, 2000, 5000, 10000},
    .approximation = true,
    .our_name = "solver",
    .their_name = "flat",
    .draw = draw_curved,
    .ours = curved,
    .theirs = flat_for_curved,
    .reference = curved_truth,
    .job = "earth radius=6371000 refraction=0.13\n" SIGHTS};
