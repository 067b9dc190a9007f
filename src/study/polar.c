#include "reference/plane.h"
#include "study/subject.h"

#include <math.h>

static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    const vz_point from = vz_somewhere(random, origin);
    return (vz_geometry){{from.y, from.x, vz_uniform(random, 0, 360), 1e4 * vz_closeness(t)},
                         1 / vz_closeness(t)};
}

static vz_answer ours(const double *in)
{
    return vz_point_answer(vz_polar(vz_point_at(in), in[2], in[3]));
}

static vz_answer theirs(const double *in)
{
    return vz_point_answer(vz_textbook_polar(vz_point_at(in), in[2], in[3]));
}

static vz_truth reference(const vz_real *in)
{
    const vz_xy p = vz_polar_point((vz_xy){in[0], in[1]}, in[2], in[3]);
    return (vz_truth){1, {{p.y, p.x}}};
}

static bool inside(const double *in, const vz_range *range)
{
    return vz_all_within(in, 2, range->coordinate) && fabs(in[2]) <= range->angle &&
           fabs(in[3]) <= range->longest;
}

const vz_subject vz_polar_subject = {
    .name = "polar",
    .title = "Polar point",
    .description = "The position of a point at a bearing and distance. No figure is weak here, so "
                   "10 km over the distance stands for the condition. The textbook turns the "
                   "bearing into radians, and calls libm.",
    .unit = "m",
    VZ_BY_CONDITION,
    .framed = true,
    .draw = draw,
    .ours = ours,
    .theirs = theirs,
    .reference = reference,
    .proved = {"vz_polar", "point", "m", inside, ours, 1},
    .job = "point A {0} {1}\nstation A orientation=0\nsight P dir={2} dist={3}\npolar A\n"};
