#include "propagation.h"

#include "plane.h"

typedef struct {
    double major, minor;
} semi_axes;

/*@ requires covariance: IsCovariance(c);
    assigns              \nothing;
    ensures  axes:       SemiAxes(c, \result.major, \result.minor);
*/
static semi_axes semi_axes_of(vz_covariance c)
{
    const double mean = (c.xx + c.yy) / 2;
    const double half = (c.xx - c.yy) / 2;
    const double radius = vz_root(half * half + c.yx * c.yx);
    /* Rounding can take the smaller eigenvalue of a flat ellipse below zero. */
    return (semi_axes){vz_root(mean + radius), vz_root(vz_magnitude(mean - radius))};
}

/*@ requires eigenvalue: (v - c.yy) * (v - c.xx) == Sq(c.yx) && 2 * v > c.yy + c.xx;
    assigns              \nothing;
    ensures  axis:       Axis(c, v, Sin(\result), Cos(\result));
    ensures  range:      0 <= \result < 360;
*/
static double axis_bearing(vz_covariance c, double v)
{
    /* Either row of the matrix gives the eigenvector; the one taken does not cancel. */
    if (c.xx >= c.yy)
        return vz_bearing((vz_point){c.yx, v - c.yy});
    return vz_bearing((vz_point){v - c.xx, c.yx});
}

vz_accuracy vz_accuracy_of(vz_covariance c)
{
    const semi_axes axes = semi_axes_of(c);
    const double bearing = axes.major > axes.minor ? axis_bearing(c, axes.major * axes.major) : 0;
    const vz_accuracy e = {
        VZ_OK,      c,          vz_root(c.yy), vz_root(c.xx), vz_root(c.yy + c.xx),
        axes.major, axes.minor, bearing};
    if (vz_finite(e.covariance.yy) && vz_finite(e.covariance.xx) && vz_finite(e.covariance.yx) &&
        vz_finite(e.sigma_y) && vz_finite(e.sigma_x) && vz_finite(e.position) &&
        vz_finite(e.major) && vz_finite(e.minor) && vz_finite(e.bearing))
        return e;
    //@ assert overflow: \false;
    return (vz_accuracy){.status = VZ_INVALID};
}

/*@ requires crossing:   Cross(u, w) != 0 && variance_u >= 0 && variance_w >= 0;
    assigns              \nothing;
    ensures  explains:   Explains(\result, u.y, u.x, variance_u, w.y, w.x, variance_w);
    ensures  covariance: IsCovariance(\result);
*/
static vz_covariance covariance_of_two(vz_point u, double variance_u, vz_point w, double variance_w)
{
    const double cross = vz_cross(u, w);
    const double p = variance_u / (cross * cross);
    const double q = variance_w / (cross * cross);
    const vz_covariance c = {p * w.x * w.x + q * u.x * u.x, p * w.y * w.y + q * u.y * u.y,
                             -(p * w.y * w.x + q * u.y * u.x)};
    /*@ assert determinant: c.yy * c.xx - Sq(c.yx) == p * q * Sq(Cross(u, w)); */
    return c;
}

vz_accuracy vz_accuracy_of_two(vz_point u, double variance_u, vz_point w, double variance_w)
{
    if (vz_cross(u, w) == 0)
        return (vz_accuracy){.status = VZ_DEGENERATE};
    return vz_accuracy_of(covariance_of_two(u, variance_u, w, variance_w));
}
