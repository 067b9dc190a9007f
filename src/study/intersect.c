#include "reference/plane.h"
#include "study/subject.h"

#include <math.h>

/* The rays are nearly parallel or nearly opposed, as often the one as the other. */
static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    const vz_point c = vz_somewhere(random, origin);
    const double acute = asin(vz_closeness(t)) * VZ_DEGREES;
    const double at_a = vz_uniform(random, 0, 360);
    const double at_b = fmod(at_a + (vz_uniform(random, 0, 1) < 0.5 ? acute : 180 + acute), 360);
    const vz_point a = vz_walk(c, at_a, -vz_log_uniform(random, 20, 1000));
    const vz_point b = vz_walk(c, at_b, -vz_log_uniform(random, 20, 1000));
    return (vz_geometry){{a.y, a.x, b.y, b.x, at_a, at_b}, 1 / vz_closeness(t)};
}

static vz_answer ours(const double *in)
{
    const vz_intersect_result r = vz_intersect(vz_point_at(in), in[4], vz_point_at(in + 2), in[5]);
    return vz_point_answer((vz_point_result){r.status, r.point});
}

static vz_answer theirs(const double *in)
{
    return vz_point_answer(
        vz_textbook_intersect(vz_point_at(in), in[4], vz_point_at(in + 2), in[5]));
}

/* By the sine rule. */
static vz_truth reference(const vz_real *in)
{
    const vz_xy a = {in[0], in[1]};
    const vz_leg base = vz_leg_between(a, (vz_xy){in[2], in[3]});
    vz_real diameter = vz_div(base.distance, vz_sin(vz_sub(in[5], in[4])));
    vz_real from_a = vz_mul(diameter, vz_sin(vz_sub(in[5], base.bearing)));
    vz_real from_b = vz_mul(diameter, vz_sin(vz_sub(in[4], base.bearing)));
    if (vz_sign(from_a) <= 0 || vz_sign(from_b) <= 0)
        return (vz_truth){0};
    const vz_xy c = vz_polar_point(a, in[4], from_a);
    return (vz_truth){1, {{c.y, c.x}}};
}

static bool inside(const double *in, const vz_range *range)
{
    const vz_point a = vz_point_at(in);
    const vz_point b = vz_point_at(in + 2);
    const double sine = sin((in[5] - in[4]) / VZ_DEGREES);
    bool fits = vz_all_within(in, 4, range->coordinate) && vz_all_within(in + 4, 2, range->angle) &&
                fabs(sine) >= range->sine;
    for (size_t i = 4; i < 6; i++)
        fits = fits &&
               vz_length_fits(vz_apart(a, b) * sin((in[i] - vz_heading(a, b)) / VZ_DEGREES) / sine,
                              range);
    return fits;
}

const vz_subject vz_intersect_subject = {
    .name = "intersect",
    .title = "Forward intersection",
    .description = "The position of the new point, over rays of 20 to 1000 m. The condition is "
                   "1 / sin γ, with γ the angle at that point. The textbook works with the "
                   "tangents of the bearings.",
    .unit = "m",
    VZ_BY_CONDITION,
    .framed = true,
    .draw = draw,
    .ours = ours,
    .theirs = theirs,
    .reference = reference,
    .proved = {"vz_intersect", "point", "m", inside, ours, 1},
    .job = "point A {0} {1}\npoint B {2} {3}\nstation A orientation=0\nsight C dir={4}\n"
           "station B orientation=0\nsight C dir={5}\nintersect C A B\n"};
