/* No loop, table or cast, so that a compiler can vectorise it. Sollya found the polynomials, and
 * proofs/polynomials reads them from here to bound their errors. */
#include "trusted.h"

#include <math.h>

bool vz_finite(double v)
{
    if (isfinite(v))
        return true;
    return false;
}

double vz_root(double v)
{
    return sqrt(v);
}

/* Of r degrees, up to 45.001. */
static double sine_of(double r)
{
    const double z = r * r;
    const double a = -0x1.6b6b59215d193p-90 + z * 0x1.70167ea017b3fp-109;
    const double b = -0x1.c368d9f40a0d1p-54 + z * (0x1.f4a5fc600adcap-72 + z * a);
    const double c = -0x1.dbb820d942f4p-21 + z * (0x1.dad94eae0badcp-37 + z * b);
    return r * (0x1.1df46a2529d39p-6 + z * c);
}

static double cosine_of(double r)
{
    const double z = r * r;
    const double a = 0x1.0ea491f4903f1p-99 + z * -0x1.d7e05fac89c6p-119;
    const double b = 0x1.f83ab5ce26ac3p-63 + z * (-0x1.bf6243ad09177p-81 + z * a);
    const double c = 0x1.09b116a83dcefp-28 + z * (-0x1.619b85bbd20f2p-45 + z * b);
    return 1 + z * (-0x1.3f6a1db141fbap-13 + z * c);
}

/* In degrees, for r up to 0.41422, a little over the tangent of 22.5. */
static double arc_tangent_of(double r)
{
    const double z = r * r;
    const double a = -0x1.7696a558795edp1 + z * (0x1.22d52703758d7p1 + z * -0x1.1e4bad83b94cap0);
    const double b = -0x1.e8d9f7a06e157p1 + z * (0x1.ae1a763abc996p1 + z * a);
    const double c = -0x1.4d5b831a10922p2 + z * (0x1.1a12693073d74p2 + z * b);
    const double d = -0x1.05ec6eac213cap3 + z * (0x1.976fc9831f5c1p2 + z * c);
    const double f = -0x1.3193d66ed2d01p4 + z * (0x1.6eb167b8415e9p3 + z * d);
    return r * (0x1.ca5dc1a63c1f8p5 + z * f);
}

/* The sum has no bits left for a fraction. */
static double nearest_integer(double v)
{
    return (v + 0x1.8p52) - 0x1.8p52;
}

/* The angle is reduced exactly, so that the cosine of 90 is 0. */
vz_point vz_direction(double degrees)
{
    const double quarters = nearest_integer(degrees * (1.0 / 90));
    const double rest = fabs(degrees) <= VZ_LARGEST_ANGLE ? degrees - 90 * quarters : (double)NAN;
    const double quadrant = quarters - 4 * nearest_integer(quarters / 4);
    const double s = sine_of(rest);
    const double c = cosine_of(rest);
    /* The sine and cosine of that many right angles. */
    const double cosine = 1 - fabs(quadrant);
    const double sine = quadrant * (1 + cosine);
    return (vz_point){s * cosine + c * sine, c * cosine - s * sine};
}

/* The difference's own rounding error is carried along, since the sine may be much smaller. */
double vz_sine_between(double from, double to)
{
    const double difference = to - from;
    const double part = to - difference;
    const double lost = (to - (difference + part)) + (part - from);
    const vz_point t = vz_direction(difference);
    return t.y + t.x * (lost * VZ_RADIANS_PER_DEGREE);
}

double vz_signed_angle(vz_point v)
{
    const double y = fabs(v.y);
    const double x = fabs(v.x);
    const double least = y < x ? y : x;
    const double most = y < x ? x : y;
    /* Past 22.5 degrees the vector is turned back by 45. The halves cannot overflow. */
    const double half = most > 1 ? 0.5 : 1;
    const bool far = least > 0x1.a828p-2 * most;
    const double opposite = far ? half * least - half * most : least;
    const double adjacent = far ? half * least + half * most : most;
    const double octant = (far ? 45 : 0) + arc_tangent_of(opposite / adjacent);
    const double quadrant = y < x ? octant : 90 - octant;
    const double angle = v.x < 0 ? 180 - quadrant : quadrant;
    return v.y < 0 ? -angle : angle;
}

double vz_bearing(vz_point v)
{
    const double degrees = vz_signed_angle(v);
    /* Adding zero turns -0 into 0; a tiny negative angle plus 360 rounds to 360. */
    const double turned = degrees + (degrees < 0 ? 360.0 : 0.0);
    return turned - (turned >= 360 ? 360.0 : 0.0);
}
