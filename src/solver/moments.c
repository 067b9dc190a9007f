#include "moments.h"

#include "plane.h"

/*@ logic real Form(real a, real b, real c, real u, real v) = a * Sq(u) + 2 * b * u * v + c * Sq(v);

    // The same for the coordinates' sums of squares and products about the centroid, times the count.
    logic real Inertia(vz_moments m, real u, real v) =
        Form(m.count * m.yy - Sq(m.y), m.count * m.yx - m.y * m.x, m.count * m.xx - Sq(m.x), u, v);
*/

/*@ ghost
    /@ assigns           \nothing;
       ensures sign:     a + c >= 0 && a * c - Sq(b) >= 0 ==> Form(a, b, c, u, v) >= 0;
       ensures definite: a + c >= 0 && a * c - Sq(b) > 0 && Form(a, b, c, u, v) == 0 ==> u == 0 && v == 0;
    @/
    static void semidefinite(double a, double b, double c, double u, double v)
    {
        /@ assert squares: (a + c) * Form(a, b, c, u, v) ==
                           Sq(a * u + b * v) + Sq(b * u + c * v) + (a * c - Sq(b)) * (Sq(u) + Sq(v)); @/
        /@ assert null: a + c == 0 && a * c - Sq(b) >= 0 ==> a == 0 && b == 0; @/
    }

    /@ assigns           \nothing;
       ensures sign:     Scatter(m) >= 0 && Spread(m) >= 0 ==> Inertia(m, u, v) >= 0;
       ensures definite: Scatter(m) >= 0 && Spread(m) > 0 && Inertia(m, u, v) == 0 ==> u == 0 && v == 0;
    @/
    static void inert(vz_moments m, double u, double v)
    {
        semidefinite(m.count * m.yy - m.y * m.y, m.count * m.yx - m.y * m.x,
                     m.count * m.xx - m.x * m.x, u, v);
    }

    /@ assigns       \nothing;
       ensures sign: m.count > 0 && Scatter(m) >= 0 && Triangles(m) >= 0 ==> TrianglesAt(m, p) >= 0;
    @/
    static void triangles_grow(vz_moments m, vz_point p)
    {
        const double u = m.count * p.x - m.x, v = m.y - m.count * p.y;
        inert(m, u, v);
        /@ assert spread: m.count > 0 && Triangles(m) >= 0 ==> Spread(m) >= 0; @/
        /@ assert parts: Sq(m.count) * TrianglesAt(m, p) == Spread(m) + Inertia(m, u, v); @/
    }

    /@ assigns           \nothing;
       ensures sign:     m.count > 0 && Scatter(m) >= 0 ==> Distances(m, p) >= 0;
       ensures centroid: m.count > 0 && Scatter(m) >= 0 && Distances(m, p) == 0 ==>
                             Scatter(m) == 0 && m.count * p.y == m.y && m.count * p.x == m.x;
    @/
    static void scatter_grows(vz_moments m, vz_point p)
    {
        /@ assert parts: m.count * Distances(m, p) == Scatter(m) + Sq(m.count * p.y - m.y) + Sq(m.count * p.x - m.x); @/
    }
*/

vz_moments vz_moments_add(vz_moments m, vz_point p, vz_point to)
/*@ ghost (double qq, vz_similarity s, vz_point a, vz_point b, double r) */
{
    const vz_moments sum = {m.count + 1,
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
    //@ ghost scatter_grows(m, p);
    //@ ghost triangles_grow(m, p);
    //@ assert scatter: Scatter(sum) == Scatter(m) + Distances(m, p);
    //@ assert triangles: Triangles(sum) == Triangles(m) + TrianglesAt(m, p);
    /*@ assert first: NoPoints(m) ==>
                          Scatter(sum) == 0 && Triangles(sum) == 0 && Lengthwise(sum) == 0 && Crosswise(sum) == 0; */
    /*@ assert at_centroid: m.count * p.y == m.y && m.count * p.x == m.x && m.count > 0 &&
                            Lengthwise(m) == 0 && Crosswise(m) == 0 ==> Lengthwise(sum) == 0 && Crosswise(sum) == 0; */
    return sum;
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

/*@ ghost
    // With the weight w = Scatter(m) this is Helmert's case; otherwise the scale is held.
    /@ requires points: m.count > 0 && w > 0;
       requires normal: Centred(s, m) && Lengthwise(m) == w * s.cosine && Crosswise(m) == w * s.sine;
       assigns          \nothing;
       ensures  least:  w == Scatter(m) || Scale2(t) == Scale2(s) ==> Squares(s, m, qq) <= Squares(t, m, qq);
       ensures  unique: (w == Scatter(m) || Scale2(t) == Scale2(s)) && Squares(s, m, qq) == Squares(t, m, qq) ==>
                            SameSimilarity(s, t);
    @/
    static void least_similarity(vz_moments m, double qq, vz_similarity s, vz_similarity t, double w)
    {
        /@ assert excess: w == Scatter(m) || Scale2(t) == Scale2(s) ==>
                              m.count * (Squares(t, m, qq) - Squares(s, m, qq)) ==
                              Sq(MissY(t, m)) + Sq(MissX(t, m)) + w * (Sq(t.sine - s.sine) + Sq(t.cosine - s.cosine)); @/
    }

    /@ assigns        \nothing;
       ensures equal: OfPoints(m) && !Turnable(m) && TurnApart(s, t, m) ==> Squares(s, m, qq) == Squares(t, m, qq);
    @/
    static void indifferent(vz_moments m, double qq, vz_similarity s, vz_similarity t)
    {
        /@ assert no_turn: OfPoints(m) && !Turnable(m) ==> Lengthwise(m) == 0 && Crosswise(m) == 0; @/
    }
*/

vz_similarity vz_similarity_fit(vz_moments m)
/*@ ghost (double qq, vz_similarity rival, vz_similarity other) */
{
    const vz_point turn = turn_of(m);
    const double scatter = scatter_of(m);
    //@ ghost indifferent(m, qq, rival, other);
    if (!(m.count > 0 && scatter > 0 && vz_dot(turn, turn) > 0))
        return (vz_similarity){.status = VZ_DEGENERATE};
    const vz_similarity s = centred(m, turn.y / scatter, turn.x / scatter);
    //@ ghost least_similarity(m, qq, s, rival, scatter);
    return s;
}

vz_similarity vz_congruence_fit(vz_moments m)
/*@ ghost (double qq, vz_similarity rival, vz_similarity other) */
{
    const vz_point turn = turn_of(m);
    const double length = vz_root(vz_dot(turn, turn));
    //@ ghost indifferent(m, qq, rival, other);
    if (!(m.count > 0 && scatter_of(m) > 0 && length > 0))
        return (vz_similarity){.status = VZ_DEGENERATE};
    const vz_similarity s = centred(m, turn.y / length, turn.x / length);
    //@ ghost least_similarity(m, qq, s, rival, length);
    return s;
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

/*@ ghost
    /@ requires points: m.count > 0 && Spread(m) > 0;
       requires normal: radius > 0 && FitsCircle(c, radius, m);
       assigns          \nothing;
       ensures  least:  Scatter(m) >= 0 ==> CircleSquares(c, radius, m, qq) <= CircleSquares(d, r, m, qq);
       ensures  unique: Scatter(m) >= 0 && CircleSquares(c, radius, m, qq) == CircleSquares(d, r, m, qq) ==>
                            c.y == d.y && c.x == d.x && radius == \abs(r);
    @/
    static void least_circle(vz_moments m, double qq, vz_point c, double radius, vz_point d, double r)
    {
        const double u = d.y - c.y, v = d.x - c.x;
        const double k = (d.y * d.y + d.x * d.x - r * r) - (c.y * c.y + c.x * c.x - radius * radius);
        inert(m, u, v);
        /@ assert excess: m.count * (CircleSquares(d, r, m, qq) - CircleSquares(c, radius, m, qq)) ==
                          Sq(m.count * k - 2 * u * m.y - 2 * v * m.x) + 4 * Inertia(m, u, v); @/
    }
*/

vz_circle_result vz_circle_fit(vz_moments m) /*@ ghost (double qq, vz_point rival, double r) */
{
    const double yy = m.count * m.yy - m.y * m.y;
    const double yx = m.count * m.yx - m.y * m.x;
    const double xx = m.count * m.xx - m.x * m.x;
    //@ assert spread: Spread(m) == m.count * Triangles(m);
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
    //@ ghost scatter_grows(m, c);
    //@ assert mean_square: m.to_y == m.yy + m.xx ==> m.count * squared == Distances(m, c);
    if (!(squared > 0))
        return (vz_circle_result){.status = VZ_DEGENERATE};
    const double radius = vz_root(squared);
    //@ ghost least_circle(m, qq, c, radius, rival, r);
    if (VZ_FINITE_POINT(c) && vz_finite(radius))
        return (vz_circle_result){VZ_OK, c, radius};
    //@ assert overflow: \false;
    return (vz_circle_result){.status = VZ_INVALID};
}
