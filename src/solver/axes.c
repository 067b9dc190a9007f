#include "shell.h"

#include "plane.h"
#include "space.h"

enum {
    MOST_ROUNDS = 100
};

/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_UNSETTLED};
    ensures rows:    \result.status == VZ_OK ==>
                         q.a11 * \result.point.y + q.a12 * \result.point.x + q.a13 == v * \result.point.y &&
                         q.a12 * \result.point.y + q.a22 * \result.point.x + q.a23 == v * \result.point.x;
*/
static vz_point_result lean_for(vz_quadric q, double v)
{
    const double yy = q.a11 - v;
    const double xx = q.a22 - v;
    const double determinant = yy * xx - q.a12 * q.a12;
    if (determinant == 0)
        return (vz_point_result){.status = VZ_UNSETTLED};
    const double scale = 1 / determinant;
    const vz_point lean = {(q.a12 * q.a23 - xx * q.a13) * scale,
                           (q.a12 * q.a13 - yy * q.a23) * scale};
    //@ assert inverse: determinant * scale == 1;
    //@ assert first: yy * lean.y + q.a12 * lean.x == -q.a13 * (determinant * scale);
    //@ assert second: q.a12 * lean.y + xx * lean.x == -q.a23 * (determinant * scale);
    return (vz_point_result){VZ_OK, lean};
}

/* The other eigenvalues are those of the form on two unit vectors at right angles to the axis. */
/*@ assigns          \nothing;
    ensures same:    \result.status == VZ_OK && \result.along == along &&
                     \result.lean.y == lean.y && \result.lean.x == lean.x;
    ensures ordered: \result.least <= \result.most;
*/
static vz_shell_axes with_others(vz_quadric q, vz_point lean, double along)
{
    const vz_vector u = {1, 0, -lean.y};
    const vz_vector w = {-lean.y * lean.x, 1 + lean.y * lean.y, -lean.x};
    const double uu = 1 + lean.y * lean.y;
    const double ww = uu * (uu + lean.x * lean.x);
    const double first = vz_form(q, u, u) / uu;
    const double second = vz_form(q, w, w) / ww;
    const vz_point split = {(first - second) / 2, vz_form(q, u, w) / vz_root(uu * ww)};
    const double radius = vz_root(vz_dot(split, split));
    const vz_shell_axes axes = {VZ_OK, lean, along, (first + second) / 2 - radius,
                                (first + second) / 2 + radius};
    if (VZ_FINITE_POINT(axes.lean) && vz_finite(axes.along) && vz_finite(axes.least) &&
        vz_finite(axes.most))
        return axes;
    //@ assert overflow: \false;
    return (vz_shell_axes){.status = VZ_INVALID};
}

vz_shell_axes vz_shell_axes_of(vz_quadric q)
{
    double v = q.a33;
    /*@ loop invariant rounds: 0 <= round <= MOST_ROUNDS;
        loop assigns   round, v;
        loop variant   MOST_ROUNDS - round;
    */
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const vz_point_result lean = lean_for(q, v);
        if (lean.status != VZ_OK)
            break;
        const double miss = q.a13 * lean.point.y + q.a23 * lean.point.x + q.a33 - v;
        if (vz_magnitude(miss) <= 0x1p-50 * (vz_magnitude(q.a11) + vz_magnitude(v)))
            return with_others(q, lean.point, v);
        /* Rayleigh's quotient. */
        v += miss / (1 + vz_dot(lean.point, lean.point));
    }
    return (vz_shell_axes){.status = VZ_UNSETTLED};
}
