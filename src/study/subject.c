#include "study/subject.h"

#include <math.h>

double vz_closeness(double t)
{
    return pow(1e-6, t);
}

vz_point vz_walk(vz_point from, double bearing, double distance)
{
    return (vz_point){from.y + distance * sin(bearing / VZ_DEGREES),
                      from.x + distance * cos(bearing / VZ_DEGREES)};
}

double vz_heading(vz_point from, vz_point to)
{
    return atan2(to.y - from.y, to.x - from.x) * VZ_DEGREES;
}

double vz_apart(vz_point a, vz_point b)
{
    return hypot(b.y - a.y, b.x - a.x);
}

double vz_angle_at(vz_point at, vz_point from, vz_point to)
{
    const double angle = vz_heading(at, to) - vz_heading(at, from);
    return angle < 0 ? angle + 360 : angle;
}

vz_point vz_somewhere(vz_random *random, vz_point origin)
{
    const double y = vz_uniform(random, -500, 500);
    return (vz_point){origin.y + y, origin.x + vz_uniform(random, -500, 500)};
}

bool vz_all_within(const double *values, size_t count, double size)
{
    for (size_t i = 0; i < count; i++)
        if (!(fabs(values[i]) <= size))
            return false;
    return true;
}

bool vz_length_fits(double length, const vz_range *range)
{
    return range->shortest <= length && length <= range->longest;
}

vz_point vz_point_at(const double *inputs)
{
    return (vz_point){inputs[0], inputs[1]};
}

vz_answer vz_point_answer(vz_point_result result)
{
    return (vz_answer){result.status <= VZ_AMBIGUOUS, {result.point.y, result.point.x}};
}

vz_answer vz_value_answer(vz_value_result result)
{
    return (vz_answer){result.status <= VZ_AMBIGUOUS, {result.value}};
}
