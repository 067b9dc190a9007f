#include "reference/resect.h"
#include "study/subject.h"

#include <math.h>

static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    const vz_point centre = vz_somewhere(random, origin);
    const double radius = vz_log_uniform(random, 50, 1000);
    double bearing = vz_uniform(random, 0, 360);
    vz_geometry g = {0};
    vz_point p[3];
    for (size_t i = 0; i < 3; i++) {
        const vz_point known = vz_walk(centre, bearing, radius);
        g.inputs[2 * i] = known.y;
        g.inputs[2 * i + 1] = known.x;
        /* Counted from the centre, so that the true station is not itself a pair of doubles. */
        p[i] = (vz_point){known.y - centre.y, known.x - centre.x};
        bearing += vz_uniform(random, 40, 100);
    }
    const vz_point station = vz_walk((vz_point){0, 0}, bearing, radius * (1 - vz_closeness(t)));
    g.inputs[6] = vz_angle_at(station, p[0], p[1]);
    g.inputs[7] = vz_angle_at(station, p[1], p[2]);
    g.parameter =
        1 / fabs(sin((g.inputs[6] + g.inputs[7] + vz_angle_at(p[1], p[2], p[0])) / VZ_DEGREES));
    return g;
}

static vz_answer ours(const double *in)
{
    return vz_point_answer(
        vz_resect(vz_point_at(in), vz_point_at(in + 2), vz_point_at(in + 4), in[6], in[7]));
}

static vz_answer theirs(const double *in)
{
    return vz_point_answer(vz_textbook_resect(vz_point_at(in), vz_point_at(in + 2),
                                              vz_point_at(in + 4), in[6], in[7]));
}

static vz_truth reference(const vz_real *in)
{
    const vz_resection r = vz_resection_of((vz_xy){in[0], in[1]}, (vz_xy){in[2], in[3]},
                                           (vz_xy){in[4], in[5]}, in[6], in[7]);
    return r.bearing ? (vz_truth){1, {{r.point.y, r.point.x}}} : (vz_truth){0};
}

const vz_subject vz_resect_subject = {
    .name = "resect",
    .title = "Resection from three points",
    .description = "The station, within a circle of 50 to 1000 m through the known points. The "
                   "condition is 1 / sin δ, "
                   "where δ is what the angles lack of those on that danger circle. The textbook "
                   "is Cassini's method.",
    .unit = "m",
    VZ_BY_CONDITION,
    .framed = true,
    .draw = draw,
    .ours = ours,
    .theirs = theirs,
    .reference = reference,
    .job = "point A {0} {1}\npoint B {2} {3}\npoint C {4} {5}\n"
           "station T\nsight A dir=-{6}\nsight B dir=0\nsight C dir={7}\nresect T A B C\n"};
