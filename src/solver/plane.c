#include "plane.h"

double vz_larger(double a, double b)
{
    return a < b ? b : a;
}

double vz_smaller(double a, double b)
{
    return a < b ? a : b;
}

double vz_magnitude(double v)
{
    return v < 0 ? -v : v;
}

double vz_extent(vz_point p)
{
    return vz_larger(vz_magnitude(p.y), vz_magnitude(p.x));
}

vz_point vz_between(vz_point from, vz_point to)
{
    return (vz_point){to.y - from.y, to.x - from.x};
}

double vz_dot(vz_point u, vz_point w)
{
    return u.y * w.y + u.x * w.x;
}

double vz_cross(vz_point u, vz_point w)
{
    return u.x * w.y - u.y * w.x;
}

double vz_distance(vz_point a, vz_point b)
{
    const vz_point g = vz_between(a, b);
    return vz_root(vz_dot(g, g));
}

vz_point vz_place(vz_point a, vz_point b, double base, double along, double across)
{
    const double by_base = 1 / base;
    const double s = (b.y - a.y) * by_base;
    const double c = (b.x - a.x) * by_base;
    return (vz_point){a.y + (along * s + across * c), a.x + (along * c - across * s)};
}

double vz_within_turn(double degrees)
{
    /* In two steps, because a tiny negative angle plus 360 rounds to 360. */
    const double raised = degrees < 0 ? degrees + 360 : degrees;
    return raised >= 360 ? raised - 360 : raised;
}

double vz_within_half_turn(double degrees)
{
    if (degrees < -180)
        return degrees + 360;
    return degrees >= 180 ? degrees - 360 : degrees;
}

vz_point vz_go(vz_point from, double bearing, double distance)
{
    const vz_point heading = vz_direction(bearing);
    return (vz_point){from.y + distance * heading.y, from.x + distance * heading.x};
}
