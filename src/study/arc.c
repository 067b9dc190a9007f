#include "reference/arc.h"
#include "study/subject.h"

#include <math.h>

static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    const vz_point a = vz_somewhere(random, origin);
    const double bearing = vz_uniform(random, 0, 360);
    const double base = vz_log_uniform(random, 20, 1000);
    const vz_point b = vz_walk(a, bearing, base);
    /* Counted from A, so that the true point is not itself a pair of doubles. */
    const vz_point zero = {0, 0};
    const vz_point end = {b.y - a.y, b.x - a.x};
    const vz_point foot = vz_walk(zero, bearing, base * vz_uniform(random, -0.5, 1.5));
    const vz_point c = vz_walk(foot, bearing + 90, base * vz_closeness(t) / 2);
    return (vz_geometry){{a.y, a.x, b.y, b.x, vz_apart(zero, c), vz_apart(end, c)},
                         1 / fabs(sin(vz_angle_at(c, zero, end) / VZ_DEGREES))};
}

/* From A as its origin, as the command calls it, since its tolerance for touching circles grows with
 * the coordinates. */
static vz_answer ours(const double *in)
{
    const vz_arc_result r =
        vz_arc((vz_point){0, 0}, (vz_point){in[2] - in[0], in[3] - in[1]}, in[4], in[5], VZ_RIGHT);
    return vz_point_answer((vz_point_result){r.status, {in[0] + r.point.y, in[1] + r.point.x}});
}

static vz_answer theirs(const double *in)
{
    return vz_point_answer(
        vz_textbook_arc(vz_point_at(in), vz_point_at(in + 2), in[4], in[5], VZ_RIGHT));
}

static vz_truth reference(const vz_real *in)
{
    const vz_arc_triangle t =
        vz_arc_triangle_of((vz_xy){in[0], in[1]}, (vz_xy){in[2], in[3]}, in[4], in[5]);
    if (t.solutions == 0)
        return (vz_truth){0};
    const vz_xy c = vz_arc_routes_of(&t, 1).angles_a;
    return (vz_truth){1, {{c.y, c.x}}};
}

static vz_answer direct(const double *in)
{
    const vz_arc_result r = vz_arc(vz_point_at(in), vz_point_at(in + 2), in[4], in[5], VZ_RIGHT);
    return (vz_answer){r.status == VZ_OK, {r.point.y, r.point.x}};
}

static bool inside(const double *in, const vz_range *range)
{
    const double base = vz_apart(vz_point_at(in), vz_point_at(in + 2));
    const double cosine = (in[4] * in[4] + in[5] * in[5] - base * base) / (2 * in[4] * in[5]);
    return vz_all_within(in, 4, range->coordinate) && vz_length_fits(base, range) &&
           vz_length_fits(in[4], range) && vz_length_fits(in[5], range) &&
           1 - cosine * cosine >= range->sine * range->sine;
}

const vz_subject vz_arc_subject = {
    .name = "arc",
    .title = "Arc intersection",
    .description =
        "The position of the new point, over bases of 20 to 1000 m. The condition is 1 / sin γ, "
        "with γ the angle at that point. The textbook takes an angle from the law of cosines. The "
        "solver works from the first known point as its origin, as it does in a job.",
    .unit = "m",
    VZ_BY_CONDITION,
    .framed = true,
    .draw = draw,
    .ours = ours,
    .theirs = theirs,
    .reference = reference,
    .proved = {"vz_arc", "point", "m", inside, direct, 1},
    .job = "point A {0} {1}\npoint B {2} {3}\ndistance A C {4}\ndistance B C {5}\narc C A B "
           "side=right\n"};
