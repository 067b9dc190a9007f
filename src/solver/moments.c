#include "moments.h"

#include "plane.h"

vz_moments vz_moments_add(vz_moments m, vz_point p, vz_point to)
{
    return (vz_moments){m.count + 1,
                        m.y + p.y,
                        m.x + p.x,
                        m.yy + p.y * p.y,
                        m.yx + p.y * p.x,
                        m.xx + p.x * p.x,
                        m.to_y + to.y,
                        m.to_x + to.x,
                        m.y_to_y + p.y * to.y,
                        m.y_to_x + p.y * to.x,
                        m.x_to_y + p.x * to.y,
                        m.x_to_x + p.x * to.x};
}

/*@ assigns       \nothing;
    ensures turn: \result.y == Crosswise(m) && \result.x == Lengthwise(m);
*/
static vz_point turn_of(vz_moments m)
{
    return (vz_point){m.count * (m.x_to_y - m.y_to_x) - (m.x * m.to_y - m.y * m.to_x),
                      m.count * (m.y_to_y + m.x_to_x) - (m.y * m.to_y + m.x * m.to_x)};
}

/*@ assigns          \nothing;
    ensures scatter: \result == Scatter(m);
*/
static double scatter_of(vz_moments m)
{
    return m.count * (m.yy + m.xx) - (m.y * m.y + m.x * m.x);
}

/*@ requires points:  m.count > 0;
    assigns           \nothing;
    ensures  turn:    \result.status == VZ_OK && \result.sine == sine && \result.cosine == cosine;
    ensures  centred: Centred(\result, m);
    ensures  stretch: m.count * Stretch(\result, m) == Lengthwise(m) - cosine * Scatter(m);
    ensures  twist:   m.count * Twist(\result, m) == Crosswise(m) - sine * Scatter(m);
*/
static vz_similarity centred(vz_moments m, double sine, double cosine)
{
    const vz_similarity s = {VZ_OK,
                             {(m.to_y - cosine * m.y - sine * m.x) / m.count,
                              (m.to_x - cosine * m.x + sine * m.y) / m.count},
                             sine,
                             cosine};
    //@ assert centred: Centred(s, m);
    if (VZ_FINITE_POINT(s.shift) && vz_finite(s.sine) && vz_finite(s.cosine))
        return s;
    //@ assert overflow: \false;
    return (vz_similarity){.status = VZ_INVALID};
}

vz_similarity vz_similarity_fit(vz_moments m)
{
    const vz_point turn = turn_of(m);
    const double scatter = scatter_of(m);
    if (!(m.count > 0 && scatter > 0 && vz_dot(turn, turn) > 0))
        return (vz_similarity){.status = VZ_DEGENERATE};
    return centred(m, turn.y / scatter, turn.x / scatter);
}

vz_similarity vz_congruence_fit(vz_moments m)
{
    const vz_point turn = turn_of(m);
    const double length = vz_root(vz_dot(turn, turn));
    if (!(m.count > 0 && scatter_of(m) > 0 && length > 0))
        return (vz_similarity){.status = VZ_DEGENERATE};
    return centred(m, turn.y / length, turn.x / length);
}

vz_point_result vz_transformed(vz_similarity s, vz_point p)
{
    const vz_point q = {s.shift.y + (s.cosine * p.y + s.sine * p.x),
                        s.shift.x + (s.cosine * p.x - s.sine * p.y)};
    if (VZ_FINITE_POINT(q))
        return (vz_point_result){VZ_OK, q};
    //@ assert overflow: \false;
    return (vz_point_result){.status = VZ_INVALID};
}

/*@ requires regular: yy * xx - Sq(yx) > 0;
    assigns           \nothing;
    ensures  solves:  2 * (yy * \result.y + yx * \result.x) == right.y &&
                      2 * (yx * \result.y + xx * \result.x) == right.x;
*/
static vz_point centre_for(double yy, double yx, double xx, vz_point right)
{
    const double twice = 2 * (yy * xx - yx * yx);
    return (vz_point){(xx * right.y - yx * right.x) / twice, (yy * right.x - yx * right.y) / twice};
}

vz_circle_result vz_circle_fit(vz_moments m)
{
    const double yy = m.count * m.yy - m.y * m.y;
    const double yx = m.count * m.yx - m.y * m.x;
    const double xx = m.count * m.xx - m.x * m.x;
    if (!(m.count > 0 && yy * xx - yx * yx > 0))
        return (vz_circle_result){.status = VZ_DEGENERATE};
    const vz_point c = centre_for(
        yy, yx, xx,
        (vz_point){m.count * m.y_to_y - m.y * m.to_y, m.count * m.x_to_y - m.x * m.to_y});
    const double k = (2 * c.y * m.y + 2 * c.x * m.x - m.to_y) / m.count;
    //@ assert mean: m.to_y - 2 * c.y * m.y - 2 * c.x * m.x + k * m.count == 0;
    /*@ assert by_y: m.count * (m.y_to_y - 2 * c.y * m.yy - 2 * c.x * m.yx + k * m.y) ==
                     m.y * (m.to_y - 2 * c.y * m.y - 2 * c.x * m.x + k * m.count); */
    /*@ assert by_x: m.count * (m.x_to_y - 2 * c.y * m.yx - 2 * c.x * m.xx + k * m.x) ==
                     m.x * (m.to_y - 2 * c.y * m.y - 2 * c.x * m.x + k * m.count); */
    const double squared = c.y * c.y + c.x * c.x - k;
    if (!(squared > 0))
        return (vz_circle_result){.status = VZ_DEGENERATE};
    const double radius = vz_root(squared);
    if (VZ_FINITE_POINT(c) && vz_finite(radius))
        return (vz_circle_result){VZ_OK, c, radius};
    //@ assert overflow: \false;
    return (vz_circle_result){.status = VZ_INVALID};
}
