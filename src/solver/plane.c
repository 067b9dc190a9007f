#include "plane.h"

double vz_larger(double a, double b)
{
    return a < b ? b : a;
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
    const double s = (b.y - a.y) / base;
    const double c = (b.x - a.x) / base;
    return (vz_point){a.y + (along * s + across * c), a.x + (along * c - across * s)};
}
