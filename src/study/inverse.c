#include "reference/plane.h"
#include "study/subject.h"

#define JOB "point A {0} {1}\npoint B {2} {3}\ninverse A B\n"

static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    const vz_point a = vz_somewhere(random, origin);
    const vz_point b = vz_walk(a, vz_uniform(random, 0, 360), 1e4 * vz_closeness(t));
    return (vz_geometry){{a.y, a.x, b.y, b.x}, 1 / vz_closeness(t)};
}

static bool inside(const double *in, const vz_range *range)
{
    return vz_all_within(in, 4, range->coordinate) &&
           vz_apart(vz_point_at(in), vz_point_at(in + 2)) >= range->shortest;
}

static vz_answer our_distance(const double *in)
{
    const vz_inverse_result r = vz_inverse(vz_point_at(in), vz_point_at(in + 2));
    return vz_value_answer((vz_value_result){r.status, r.distance});
}

static vz_answer their_distance(const double *in)
{
    return (vz_answer){true, {vz_textbook_inverse(vz_point_at(in), vz_point_at(in + 2)).distance}};
}

static vz_truth true_distance(const vz_real *in)
{
    return (vz_truth){1, {{vz_length_between((vz_xy){in[0], in[1]}, (vz_xy){in[2], in[3]})}}};
}

static vz_answer our_bearing(const double *in)
{
    const vz_inverse_result r = vz_inverse(vz_point_at(in), vz_point_at(in + 2));
    return vz_value_answer((vz_value_result){r.status, r.bearing});
}

static vz_answer their_bearing(const double *in)
{
    return (vz_answer){true, {vz_textbook_inverse(vz_point_at(in), vz_point_at(in + 2)).bearing}};
}

/* Just short of a full turn, 0 is as good an answer. */
static vz_truth true_bearing(const vz_real *in)
{
    vz_real bearing = vz_leg_between((vz_xy){in[0], in[1]}, (vz_xy){in[2], in[3]}).bearing;
    return (vz_truth){2, {{bearing}, {vz_plus(bearing, -360)}}};
}

const vz_subject vz_inverse_subject = {
    .name = "inverse",
    .title = "Distance and bearing",
    .description = "First the distance, of lines of 1 cm to 10 km. No figure is weak here, so 10 "
                   "km over the distance "
                   "stands for the condition. The textbook's formula is the solver's own.",
    .unit = "m",
    VZ_BY_CONDITION,
    .framed = true,
    .draw = draw,
    .ours = our_distance,
    .theirs = their_distance,
    .reference = true_distance,
    .proved = {"vz_inverse", "distance", "relative", inside, our_distance, 1},
    .job = JOB};

const vz_subject vz_bearing_subject = {
    .name = "bearing",
    .title = "The bearing",
    .description = "The same lines. The textbook calls libm, and turns radians into degrees.",
    .unit = "s",
    VZ_BY_CONDITION,
    .framed = true,
    .draw = draw,
    .ours = our_bearing,
    .theirs = their_bearing,
    .reference = true_bearing,
    .proved = {"vz_inverse", "bearing", "deg", inside, our_bearing, 1},
    .job = JOB};
