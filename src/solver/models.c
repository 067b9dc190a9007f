#include "models.h"

#include "plane.h"

/* At z along the axis from its foot, the squared radius is p0 + p1 z + p2 z^2. */
typedef struct {
    vz_point foot; /* at the height 0 */
    vz_vector axis;
    double p0, p1, p2;
} revolution;

vz_row vz_coefficients(vz_quadric q)
{
    return (vz_row){{q.a11, q.a22, q.a33, q.a12, q.a13, q.a23, q.a14, q.a24, q.a34, q.a44}};
}

vz_row vz_monomials(vz_vector p, double weight) /*@ ghost (vz_quadric q, vz_row r) */
{
    const double y = weight * p.y;
    const double x = weight * p.x;
    const double h = weight * p.h;
    return (vz_row){{y * p.y, x * p.x, h * p.h, 2 * y * p.x, 2 * y * p.h, 2 * x * p.h, 2 * y, 2 * x,
                     2 * h, weight}};
}

int vz_unknowns_of(vz_shell_model model)
{
    if (model == VZ_ROUND || model == VZ_CONE)
        return model == VZ_ROUND ? 5 : 6;
    return model == VZ_TILTED ? 7 : 9;
}

/* `p` is any point at all: F is its squared distance from the axis, less the squared radius. */
/*@ assigns             \nothing;
    ensures revolution: \let z = s.axis.y * (p.y - s.foot.y) + s.axis.x * (p.x - s.foot.x) + s.axis.h * p.h;
                        Value(\result, p) == Sq(p.y - s.foot.y) + Sq(p.x - s.foot.x) + Sq(p.h) - Sq(z) -
                                             (s.p0 + s.p1 * z + s.p2 * Sq(z));
*/
static vz_quadric revolved(revolution s) /*@ ghost (vz_vector p) */
{
    const vz_vector w = s.axis;
    const double k = 1 + s.p2;
    const double z0 = w.y * s.foot.y + w.x * s.foot.x;
    const double pull = k * z0 - s.p1 / 2;
    return (vz_quadric){1 - k * w.y * w.y,
                        1 - k * w.x * w.x,
                        1 - k * w.h * w.h,
                        -k * w.y * w.x,
                        -k * w.y * w.h,
                        -k * w.x * w.h,
                        pull * w.y - s.foot.y,
                        pull * w.x - s.foot.x,
                        pull * w.h,
                        s.foot.y * s.foot.y + s.foot.x * s.foot.x - k * z0 * z0 + s.p1 * z0 - s.p0};
}

/*@ assigns       \nothing;
    ensures unit: Sq(\result.y) + Sq(\result.x) + Sq(\result.h) == 1 && \result.h > 0;
    ensures lean: \result.y == y * \result.h && \result.x == x * \result.h;
*/
static vz_vector axis_leaning(double y, double x)
{
    const double h = 1 / vz_root(1 + y * y + x * x);
    return (vz_vector){y * h, x * h, h};
}

/*@ assigns          \nothing;
    ensures foot:    \result.foot.y == t.v[0] && \result.foot.x == t.v[1];
    ensures radius:  \result.p0 == 1 + t.v[2] && \result.p1 == t.v[3];
    ensures axis:    Sq(\result.axis.y) + Sq(\result.axis.x) + Sq(\result.axis.h) == 1 && \result.axis.h > 0;
    ensures upright: model == VZ_ROUND ==> \result.axis.y == 0 && \result.axis.x == 0 &&
                                           \result.axis.h == 1 && \result.p2 == t.v[4];
    ensures leaning: model != VZ_ROUND ==> \result.axis.y == t.v[4] * \result.axis.h &&
                                           \result.axis.x == t.v[5] * \result.axis.h;
    ensures tilted:  model == VZ_TILTED ==> \result.p2 == t.v[6];
    // A cone's squared radius is a perfect square.
    ensures cone:    model == VZ_CONE && \result.p0 != 0 ==> Sq(\result.p1) == 4 * \result.p0 * \result.p2;
*/
static revolution revolution_of(vz_shell_model model, vz_row t)
{
    revolution s = {{t.v[0], t.v[1]}, {0, 0, 1}, 1 + t.v[2], t.v[3], t.v[4]};
    if (model != VZ_ROUND) {
        s.axis = axis_leaning(t.v[4], t.v[5]);
        s.p2 = model == VZ_CONE ? s.p1 * s.p1 / (4 * s.p0) : t.v[6];
    }
    return s;
}

vz_quadric vz_quadric_of(vz_shell_model model, vz_row t) /*@ ghost (vz_vector p) */
{
    if (model == VZ_GENERAL)
        return (vz_quadric){1,      1 + t.v[0], t.v[1], t.v[2], t.v[3],
                            t.v[4], t.v[5],     t.v[6], t.v[7], t.v[8] - 1};
    return revolved(revolution_of(model, t)) /*@ ghost (p) */;
}

vz_row vz_slope_of(vz_shell_model model, vz_row t, int k) /*@ ghost (int j) */
{
    //@ ghost const vz_vector any = {0};
    const vz_row zero = vz_zero_row();
    vz_row above = t;
    vz_row below = t;
    above.v[k] = t.v[k] + vz_constant(0x1p-16);
    below.v[k] = t.v[k] - vz_constant(0x1p-16);
    above = vz_coefficients(vz_quadric_of(model, above) /*@ ghost (any) */);
    below = vz_coefficients(vz_quadric_of(model, below) /*@ ghost (any) */);
    //@ assert zero: Is(zero.v[j], 0);
    return vz_less(zero, 0x1p15, vz_less(below, 1, above));
}
