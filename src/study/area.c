#include "reference/area.h"
#include "study/subject.h"

#include <math.h>

enum {
    CORNERS = VZ_MOST_INPUTS / 2
};

/* The corners lie on an ellipse, which flattens. */
static vz_geometry draw(vz_random *random, double t, vz_point origin)
{
    const vz_point centre = vz_somewhere(random, origin);
    const double bearing = vz_uniform(random, 0, 360);
    const double radius = vz_log_uniform(random, 10, 500);
    vz_geometry g = {.parameter = 1 / vz_closeness(t)};
    for (size_t i = 0; i < CORNERS; i++) {
        const double turn = 2 * M_PI * ((double)i + vz_uniform(random, 0, 0.8)) / CORNERS;
        const vz_point p = vz_walk(vz_walk(centre, bearing, radius * cos(turn)), bearing + 90,
                                   radius * vz_closeness(t) * sin(turn));
        g.inputs[2 * i] = p.y;
        g.inputs[2 * i + 1] = p.x;
    }
    return g;
}

static void unpack(const double *in, vz_point *corners)
{
    for (size_t i = 0; i < CORNERS; i++)
        corners[i] = vz_point_at(in + 2 * i);
}

static vz_answer ours(const double *in)
{
    vz_point corners[CORNERS];
    unpack(in, corners);
    return vz_value_answer(vz_area(corners, CORNERS));
}

static vz_answer theirs(const double *in)
{
    vz_point corners[CORNERS];
    unpack(in, corners);
    return (vz_answer){true, {vz_textbook_area(corners, CORNERS)}};
}

static vz_truth reference(const vz_real *in)
{
    vz_xy corners[CORNERS];
    for (size_t i = 0; i < CORNERS; i++)
        corners[i] = (vz_xy){in[2 * i], in[2 * i + 1]};
    vz_real twice = vz_area_term(corners, CORNERS, 0);
    for (size_t i = 1; i < CORNERS; i++)
        twice = vz_add(twice, vz_area_term(corners, CORNERS, i));
    return (vz_truth){1, {{vz_over(twice, 2)}}};
}

static bool inside(const double *in, const vz_range *range)
{
    double offsets[VZ_MOST_INPUTS];
    vz_point corners[CORNERS];
    for (size_t i = 0; i < VZ_MOST_INPUTS; i++)
        offsets[i] = in[i] - in[i % 2];
    unpack(offsets, corners);
    for (size_t k = 3; k <= CORNERS; k++)
        if (fabs(vz_textbook_area(corners, k)) > range->area)
            return false;
    return CORNERS <= range->corners && vz_all_within(in, VZ_MOST_INPUTS, range->coordinate) &&
           vz_all_within(offsets, VZ_MOST_INPUTS, range->longest);
}

const vz_subject vz_area_subject = {
    .name = "area",
    .title = "Area of a parcel",
    .description = "The area of a hexagon 20 to 1000 m long. The condition is its length over its "
                   "width. The textbook "
                   "sums Gauss's trapezoids on the coordinates as they are.",
    .unit = "m2",
    VZ_BY_CONDITION,
    .framed = true,
    .draw = draw,
    .ours = ours,
    .theirs = theirs,
    .reference = reference,
    .proved = {"vz_area", "area", "m2", inside, ours, CORNERS},
    .job = "point 1 {0} {1}\npoint 2 {2} {3}\npoint 3 {4} {5}\npoint 4 {6} {7}\npoint 5 {8} {9}\n"
           "point 6 {10} {11}\narea P 1 2 3 4 5 6\n"};
