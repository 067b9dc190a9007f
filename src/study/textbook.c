#include "study/textbook.h"

#include <math.h>

#define RADIANS (M_PI / 180)

static vz_point_result polar(vz_point from, double radians, double distance)
{
    const vz_point p = {from.y + distance * sin(radians), from.x + distance * cos(radians)};
    return (vz_point_result){isfinite(p.y) && isfinite(p.x) ? VZ_OK : VZ_NONE, p};
}

static vz_value_result checked(double value)
{
    return (vz_value_result){isfinite(value) ? VZ_OK : VZ_NONE, value};
}

vz_point_result vz_textbook_polar(vz_point from, double bearing, double distance)
{
    return polar(from, bearing * RADIANS, distance);
}

vz_inverse_result vz_textbook_inverse(vz_point from, vz_point to)
{
    const double dy = to.y - from.y;
    const double dx = to.x - from.x;
    const double angle = atan2(dy, dx) / RADIANS;
    const double d = sqrt(dy * dy + dx * dx);
    return (vz_inverse_result){d > 0 ? VZ_OK : VZ_DEGENERATE, angle < 0 ? angle + 360 : angle, d};
}

vz_point_result vz_textbook_intersect(vz_point a, double bearing_a, vz_point b, double bearing_b)
{
    const double first = tan(bearing_a * RADIANS);
    const double second = tan(bearing_b * RADIANS);
    const double dx = (b.y - a.y - (b.x - a.x) * second) / (first - second);
    const vz_point p = {a.y + dx * first, a.x + dx};
    return (vz_point_result){isfinite(p.y) && isfinite(p.x) ? VZ_OK : VZ_NONE, p};
}

vz_point_result vz_textbook_arc(vz_point a, vz_point b, double ra, double rb, vz_side side)
{
    const double dy = b.y - a.y;
    const double dx = b.x - a.x;
    const double d = sqrt(dy * dy + dx * dx);
    if (!(ra > 0 && rb > 0 && d > 0))
        return (vz_point_result){.status = VZ_INVALID};
    const double cosine = (d * d + ra * ra - rb * rb) / (2 * d * ra);
    if (fabs(cosine) > 1)
        return (vz_point_result){.status = VZ_NONE};
    return polar(a, atan2(dy, dx) + (side == VZ_RIGHT ? acos(cosine) : -acos(cosine)), ra);
}

vz_resect2_result vz_textbook_resect2(vz_resect2_problem p)
{
    const double dy = p.b.y - p.a.y;
    const double dx = p.b.x - p.a.x;
    const double d = sqrt(dy * dy + dx * dx);
    if (!(fabs(p.elevation_a) < 90 && fabs(p.elevation_b) < 90 && d > 0))
        return (vz_resect2_result){.status = VZ_INVALID};
    const double hand = p.angle < 180 ? 1 : -1;
    const double phi = (p.angle < 180 ? p.angle : 360 - p.angle) * RADIANS;
    const double s = sin(phi);
    const double c = cos(phi);
    const double u = tan(p.elevation_a * RADIANS);
    const double w = tan(p.elevation_b * RADIANS);
    const double tau = atan2(s * w, u - c * w);
    const double sine = (p.height_a - p.height_b) * s / (d * sqrt(u * u + w * w - 2 * u * w * c));
    vz_resect2_result r = {.status = VZ_NONE};
    if (!(fabs(sine) <= 1))
        return r;
    const double x = asin(sine);
    const double bearing = atan2(dy, dx);
    const double roots[] = {tau + x, tau + M_PI - x};
    for (int i = 0; i < 2; i++) {
        const double alpha = roots[i] - 2 * M_PI * floor(roots[i] / (2 * M_PI));
        if (alpha <= 0 || alpha >= M_PI - phi)
            continue;
        const double a = d * sin(alpha) / s;
        r.second = (vz_resect2_solution){polar(p.a, bearing + hand * (M_PI - phi - alpha), a).point,
                                         p.height_a - a * u, a, d * sin(alpha + phi) / s};
        r.first = r.status == VZ_NONE ? r.second : r.first;
        r.status = r.status == VZ_NONE ? VZ_OK : VZ_AMBIGUOUS;
    }
    return r;
}

vz_value_result vz_textbook_centre(double e, double angle, double far)
{
    return checked(asin(e / far * sin(angle * RADIANS)) / RADIANS);
}

vz_point_result vz_textbook_connect(vz_point spire, vz_point distant, double base,
                                    vz_base_angles angles, double angle)
{
    const double dy = distant.y - spire.y;
    const double dx = distant.x - spire.x;
    const double a = base * sin(angles.at_second * RADIANS) /
                     sin((angles.at_first + angles.at_second) * RADIANS);
    const double theta = asin(a / sqrt(dy * dy + dx * dx) * sin(angle * RADIANS));
    return polar(spire, atan2(dy, dx) + (180 - angle) * RADIANS - theta, a);
}

vz_value_result vz_textbook_cone(double direction_1, double elevation_1, double direction_2,
                                 double elevation_2)
{
    const double t1 = tan(elevation_1 * RADIANS);
    const double t2 = tan(elevation_2 * RADIANS);
    const double delta = (direction_2 - direction_1) * RADIANS;
    return checked(atan(fabs(sin(delta)) / sqrt(t1 * t1 + t2 * t2 - 2 * t1 * t2 * cos(delta))) /
                   RADIANS);
}

vz_value_result vz_textbook_tangent(double a, double b, double c, vz_vector station, double bearing,
                                    double elevation)
{
    if (!(fabs(elevation) < 90))
        return (vz_value_result){.status = VZ_INVALID};
    const double north = cos(bearing * RADIANS);
    const double east = sin(bearing * RADIANS);
    const double t = tan(elevation * RADIANS);
    const double length =
        (a * a * b * b * station.h * t -
         c * c * (b * b * station.x * north + a * a * station.y * east)) /
        (c * c * (b * b * north * north + a * a * east * east) - a * a * b * b * t * t);
    return length > 0 ? checked(length) : (vz_value_result){.status = VZ_NONE};
}

vz_point_result vz_textbook_resect(vz_point a, vz_point b, vz_point c, double alpha, double beta)
{
    const double first = 1 / tan(alpha * RADIANS);
    const double second = 1 / tan(beta * RADIANS);
    const vz_point r = {a.y + (b.x - a.x) * first, a.x - (b.y - a.y) * first};
    const vz_point s = {c.y + (c.x - b.x) * second, c.x - (c.y - b.y) * second};
    const double slope = (s.y - r.y) / (s.x - r.x);
    const double dx = (b.y - r.y + (b.x - r.x) / slope) / (slope + 1 / slope);
    const vz_point p = {r.y + dx * slope, r.x + dx};
    return (vz_point_result){isfinite(p.y) && isfinite(p.x) ? VZ_OK : VZ_NONE, p};
}

double vz_textbook_area(const vz_point *corners, size_t count)
{
    double twice = 0;
    for (size_t i = 0; i < count; i++)
        twice += corners[i].x * (corners[(i + 1) % count].y - corners[(i + count - 1) % count].y);
    return twice / 2;
}
