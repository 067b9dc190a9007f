#include "reference/quadric.h"

#include <stddef.h>

vz_xyh vz_sight_of(vz_real bearing, vz_real elevation)
{
    return (vz_xyh){vz_sin(bearing), vz_cos(bearing), vz_tan(elevation)};
}

vz_xyh vz_xyh_along(vz_xyh from, vz_xyh sight, vz_real length)
{
    return (vz_xyh){vz_add(from.y, vz_mul(length, sight.y)),
                    vz_add(from.x, vz_mul(length, sight.x)),
                    vz_add(from.h, vz_mul(length, sight.h))};
}

static vz_real value_at(const vz_real *q, vz_xyh p)
{
    const vz_real halves[] = {vz_mul(p.y, p.x), vz_mul(p.y, p.h), vz_mul(p.x, p.h), p.y, p.x, p.h};
    vz_real sum = vz_add(vz_add(vz_mul(q[VZ_A11], vz_sq(p.y)), vz_mul(q[VZ_A22], vz_sq(p.x))),
                         vz_add(vz_mul(q[VZ_A33], vz_sq(p.h)), q[VZ_A44]));
    for (int i = VZ_A12; i < VZ_A44; i++)
        sum = vz_add(sum, vz_times(vz_mul(q[i], halves[i - VZ_A12]), 2));
    return sum;
}

/* For a quadric, a central difference is the derivative. */
static vz_real slope_at(const vz_real *q, vz_xyh p, vz_xyh step)
{
    vz_real one = vz_integer(vz_calc_of(p.y), 1);
    return vz_over(vz_sub(value_at(q, vz_xyh_along(p, step, one)),
                          value_at(q, vz_xyh_along(p, step, vz_neg(one)))),
                   2);
}

vz_touching vz_touching_of(const vz_real *q, vz_xyh station, vz_xyh sight)
{
    vz_real zero = vz_integer(vz_calc_of(station.y), 0);
    vz_real one = vz_plus(zero, 1);
    vz_touching t = {.q1 = vz_over(slope_at(q, station, sight), 2), .q0 = value_at(q, station)};
    t.q2 = vz_sub(value_at(q, vz_xyh_along(station, sight, one)), vz_add(t.q0, vz_times(t.q1, 2)));
    if (vz_sign(t.q2) == 0)
        return t;
    t.length = vz_neg(vz_div(t.q1, t.q2));
    t.point = vz_xyh_along(station, sight, t.length);
    t.value = vz_add(t.q0, vz_mul(t.length, t.q1));
    vz_real squares = vz_add(vz_add(vz_sq(slope_at(q, t.point, (vz_xyh){one, zero, zero})),
                                    vz_sq(slope_at(q, t.point, (vz_xyh){zero, one, zero}))),
                             vz_sq(slope_at(q, t.point, (vz_xyh){zero, zero, one})));
    t.off = vz_sign(squares) > 0 ? vz_div(t.value, vz_sqrt(squares)) : NULL;
    return t;
}

static vz_real determinant(const vz_real *a, const vz_real *b, const vz_real *c)
{
    vz_real sum = vz_integer(vz_calc_of(a[0]), 0);
    for (int i = 0; i < 3; i++)
        sum = vz_add(sum, vz_mul(a[i], vz_sub(vz_mul(b[(i + 1) % 3], c[(i + 2) % 3]),
                                              vz_mul(b[(i + 2) % 3], c[(i + 1) % 3]))));
    return sum;
}

bool vz_centre_in_plan(const vz_real *q, vz_real *y, vz_real *x)
{
    const vz_real first[] = {q[VZ_A11], q[VZ_A12], q[VZ_A13]};
    const vz_real second[] = {q[VZ_A12], q[VZ_A22], q[VZ_A23]};
    const vz_real third[] = {q[VZ_A13], q[VZ_A23], q[VZ_A33]};
    vz_real whole = vz_neg(determinant(first, second, third));
    if (vz_sign(whole) == 0)
        return false;
    *y = vz_div(determinant(q + VZ_A14, second, third), whole);
    *x = vz_div(determinant(first, q + VZ_A14, third), whole);
    return true;
}
