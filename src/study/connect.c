#include "reference/centre.h"
#include "reference/triangle.h"
#include "study/subject.h"

#include <math.h>

static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    const vz_point spire = vz_somewhere(random, origin);
    const double bearing = vz_uniform(random, 0, 360);
    const vz_point distant = vz_walk(spire, bearing, vz_uniform(random, 500, 3000));
    const double range = vz_uniform(random, 30, 200);
    const double apex = asin(vz_closeness(t)) * VZ_DEGREES;
    const double at_first = (180 - apex) * vz_uniform(random, 0.2, 0.8);
    const double at_second = 180 - apex - at_first;
    return (vz_geometry){{spire.y, spire.x, distant.y, distant.x,
                          range * vz_closeness(t) / sin(at_second / VZ_DEGREES), at_first,
                          at_second, vz_uniform(random, 0, 360)},
                         1 / vz_closeness(t)};
}

static vz_answer ours(const double *in)
{
    const vz_point_result sides = vz_base_sides(in[4], (vz_base_angles){in[5], in[6]});
    const vz_connect_result r =
        vz_connect_first(vz_point_at(in), vz_point_at(in + 2), sides.point.y, in[7]);
    return vz_point_answer(
        (vz_point_result){sides.status == VZ_OK ? r.status : sides.status, r.first});
}

static vz_answer theirs(const double *in)
{
    return vz_point_answer(vz_textbook_connect(vz_point_at(in), vz_point_at(in + 2), in[4],
                                               (vz_base_angles){in[5], in[6]}, in[7]));
}

static vz_truth reference(const vz_real *in)
{
    const vz_xy spire = {in[0], in[1]};
    const vz_leg leg = vz_leg_between(spire, (vz_xy){in[2], in[3]});
    vz_real range = vz_sides_of(in[4], in[5], in[6]).from_first;
    vz_real theta = vz_centre_roots_by_far(range, in[7], leg.distance).roots[0].theta;
    const vz_xy p =
        vz_polar_point(spire, vz_sub(vz_plus(leg.bearing, 180), vz_add(in[7], theta)), range);
    return (vz_truth){1, {{p.y, p.x}}};
}

const vz_subject vz_connect_subject = {
    .name = "connect",
    .title = "Connection to an inaccessible point",
    .description = "The first ground point, 30 to 200 m from the spire. The condition is 1 / sin "
                   "ψ, with ψ the angle "
                   "under which the spire sees the base. The textbook applies the sine rule twice.",
    .unit = "m",
    VZ_BY_CONDITION,
    .framed = true,
    .draw = draw,
    .ours = ours,
    .theirs = theirs,
    .reference = reference,
    .job = "point Spire {0} {1}\npoint Far {2} {3}\ndistance 1 A {4}\n"
           "station 1\nsight Spire dir=0\nsight A dir=-{5}\nsight Far dir={7}\n"
           "station A\nsight Spire dir=0\nsight 1 dir={6}\nconnect Spire Far 1 A\n"};
