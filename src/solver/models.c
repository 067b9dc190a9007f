#include "models.h"

#include "plane.h"

vz_row vz_coefficients(vz_quadric q)
{
    return (vz_row){{q.a11, q.a22, q.a33, q.a12, q.a13, q.a23, q.a14, q.a24, q.a34, q.a44}};
}

vz_row vz_monomials(vz_vector p, double weight)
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

/*@ assigns             \nothing;
    ensures revolution: Revolves(\result, s);
*/
static vz_quadric revolved(vz_revolution s)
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
    ensures unit: Leans(\result, y, x);
*/
static vz_vector axis_leaning(double y, double x)
{
    const double h = 1 / vz_root(1 + y * y + x * x);
    return (vz_vector){y * h, x * h, h};
}

/*@ assigns            \nothing;
    ensures described: Parametrises(model, t, \result);
*/
static vz_revolution revolution_of(vz_shell_model model, vz_row t)
{
    vz_revolution s = {{t.v[0], t.v[1]}, {0, 0, 1}, 1 + t.v[2], t.v[3], t.v[4]};
    if (model != VZ_ROUND) {
        s.axis = axis_leaning(t.v[4], t.v[5]);
        s.p2 = model == VZ_CONE ? s.p1 * s.p1 / (4 * s.p0) : t.v[6];
    }
    return s;
}

vz_quadric vz_quadric_of(vz_shell_model model, vz_row t)
{
    if (model == VZ_GENERAL)
        return (vz_quadric){1,      1 + t.v[0], t.v[1], t.v[2], t.v[3],
                            t.v[4], t.v[5],     t.v[6], t.v[7], t.v[8] - 1};
    return revolved(revolution_of(model, t));
}

/*@ requires index:     0 <= k < VZ_LAST;
    assigns             \nothing;
    ensures  neighbour: Neighbour(model, t, k, by, \result);
*/
static vz_row neighbour_of(vz_shell_model model, vz_row t, int k, double by)
{
    vz_row u = t;
    u.v[k] = t.v[k] + by;
    //@ assert shifted: Shifted(u, t, k, by);
    return vz_coefficients(vz_quadric_of(model, u));
}

/*@ assigns           \nothing;
    ensures quotient: Quotient(\result, above, below);
*/
static vz_row quotient_of(vz_row above, vz_row below)
{
    return vz_less(vz_zero_row(), 0x1p15, vz_less(below, 1, above));
}

vz_row vz_slope_of(vz_shell_model model, vz_row t, int k)
{
    return quotient_of(neighbour_of(model, t, k, 0x1p-16), neighbour_of(model, t, k, -0x1p-16));
}
