#include "observations.h"

#include "plane.h"

static vz_linearised no_equation(vz_status status)
{
    return (vz_linearised){status, 0, {0, 0, 0}, {0, 0, 0}, {0, 0}, 0};
}

static vz_linearised equation_of(double misclosure, vz_vector to, vz_point back, double orientation)
{
    const vz_vector from = {-to.y - back.y, -to.x - back.x, -to.h};
    if (vz_finite(misclosure) && VZ_FINITE_VECTOR(from) && VZ_FINITE_VECTOR(to) &&
        VZ_FINITE_POINT(back))
        return (vz_linearised){VZ_OK, misclosure, from, to, back, orientation};
    //@ assert overflow: \false;
    return no_equation(VZ_INVALID);
}

vz_value_result vz_difference_misclosure(double from, double to, double observed)
{
    const double misclosure = observed - (to - from);
    if (vz_finite(misclosure))
        return (vz_value_result){VZ_OK, misclosure};
    //@ assert overflow: \false;
    return (vz_value_result){VZ_INVALID, 0};
}

vz_linearised vz_distance_equation(vz_point from, vz_point to, double observed)
{
    const double d = vz_distance(from, to);
    if (d <= 0)
        return no_equation(VZ_DEGENERATE);
    const vz_vector by = {(to.y - from.y) / d, (to.x - from.x) / d, 0};
    return equation_of(observed - d, by, (vz_point){0, 0}, 0);
}

static vz_point swing_of(vz_point v)
{
    const double rate = VZ_DEGREES_PER_RADIAN / vz_dot(v, v);
    return (vz_point){v.x * rate, -v.y * rate};
}

static vz_point angle_from(vz_point u, vz_point w)
{
    return (vz_point){vz_cross(u, w), vz_dot(u, w)};
}

static vz_linearised aimed(vz_point from, vz_point to, vz_point observed, double orientation)
{
    const vz_point v = vz_between(from, to);
    if (vz_dot(v, v) <= 0)
        return no_equation(VZ_DEGENERATE);
    const vz_point by = swing_of(v);
    return equation_of(vz_signed_angle(angle_from(v, observed)), (vz_vector){by.y, by.x, 0},
                       (vz_point){0, 0}, orientation);
}

vz_linearised vz_bearing_equation(vz_point from, vz_point to, vz_point observed)
{
    return aimed(from, to, observed, 0);
}

vz_linearised vz_direction_equation(vz_point from, vz_point to, vz_point orientation,
                                    vz_point observed)
{
    return aimed(from, to, angle_from((vz_point){-orientation.y, orientation.x}, observed), -1);
}

vz_linearised vz_angle_equation(vz_point from, vz_point back, vz_point to, vz_point observed)
{
    const vz_point u = vz_between(from, back), w = vz_between(from, to);
    if (vz_dot(u, u) <= 0 || vz_dot(w, w) <= 0)
        return no_equation(VZ_DEGENERATE);
    const vz_point first = swing_of(u), second = swing_of(w);
    return equation_of(vz_signed_angle(angle_from(angle_from(u, w), observed)),
                       (vz_vector){second.y, second.x, 0}, (vz_point){-first.y, -first.x}, 0);
}

static vz_vector sight_between(vz_vector from, vz_vector to, vz_sight_model model)
{
    const double y = (to.y - from.y) / model.scale, x = (to.x - from.x) / model.scale;
    return (vz_vector){y, x,
                       (to.h - from.h) + (model.ht - model.hi) - model.curvature * (y * y + x * x)};
}

static vz_vector by_coordinates(vz_vector by, vz_vector w, vz_sight_model model)
{
    const double bend = 2 * model.curvature * by.h;
    return (vz_vector){(by.y - bend * w.y) / model.scale, (by.x - bend * w.x) / model.scale, by.h};
}

vz_linearised vz_slope_equation(vz_vector from, vz_vector to, vz_sight_model model, double observed)
{
    if (model.scale <= 0)
        return no_equation(VZ_INVALID);
    const vz_vector w = sight_between(from, to, model);
    const double s = vz_root(w.y * w.y + w.x * w.x + w.h * w.h);
    if (s <= 0)
        return no_equation(VZ_DEGENERATE);
    const vz_vector by = {w.y / s, w.x / s, w.h / s};
    return equation_of(observed - s, by_coordinates(by, w, model), (vz_point){0, 0}, 0);
}

vz_linearised vz_zenith_equation(vz_vector from, vz_vector to, vz_sight_model model,
                                 vz_point observed)
{
    if (model.scale <= 0)
        return no_equation(VZ_INVALID);
    const vz_vector w = sight_between(from, to, model);
    const double d = vz_root(w.y * w.y + w.x * w.x);
    if (d <= 0)
        return no_equation(VZ_DEGENERATE);
    const vz_point upright = {d, w.h};
    const vz_point swing = swing_of(upright);
    const vz_vector by = {swing.y * (w.y / d), swing.y * (w.x / d), swing.x};
    return equation_of(vz_signed_angle(angle_from(upright, observed)), by_coordinates(by, w, model),
                       (vz_point){0, 0}, 0);
}
