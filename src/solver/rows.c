#include "rows.h"

#include "plane.h"
#include "space.h"

typedef struct {
    vz_status status;
    double length;
    vz_vector point;
} contact;

/* One row of a circle's equation: through a point, or tangent to a sight. */
/*@ assigns        \nothing;
    ensures point: o.edge == 0 && Is(x.v[VZ_LAST], 1) ==>
                       Product(\result, x) == x.v[2] + Sq(x.v[0]) + Sq(x.v[1]) -
                                              Sq(o.at.y - first.y - x.v[0]) - Sq(o.at.x - first.x - x.v[1]);
    ensures sight: o.edge != 0 && Is(x.v[VZ_LAST], 1) ==>
                       Product(\result, x) == o.edge * x.v[2] + o.sight.x * (first.y + x.v[0] - o.at.y) -
                                              o.sight.y * (first.x + x.v[1] - o.at.x);
*/
static vz_row circle_row(vz_shell_observation o, vz_vector first) /*@ ghost (vz_row x) */
{
    const vz_point p = {o.at.y - first.y, o.at.x - first.x};
    const double z = vz_constant(0);
    if (o.edge == 0)
        return (vz_row){{2 * p.y, 2 * p.x, vz_constant(1), z, z, z, z, z, z, -vz_dot(p, p)}};
    return (vz_row){{o.sight.x, -o.sight.y, vz_constant(o.edge), z, z, z, z, z, z,
                     o.sight.y * p.x - o.sight.x * p.y}};
}

/* The variance of F, whose gradient is 2 n. A point errs alike on each axis. At the length l of a
 * sight it moves by l (sight.x, -sight.y, 0) for a radian of direction, and rises by l / cos^2 for
 * one of elevation. */
/*@ assigns        \nothing;
    ensures point: o.edge == 0 ==> \result == Sq(2 * o.sigma) * (Sq(n.y) + Sq(n.x) + Sq(n.h));
    ensures sight: o.edge != 0 ==> \let arc = 2 * l * VZ_RADIANS_PER_DEGREE;
                       \result == Sq(arc * o.sigma * (n.y * o.sight.x - n.x * o.sight.y)) +
                                  Sq(arc * o.sigma_v * n.h * (1 + o.sight.h * o.sight.h));
*/
static double variance_of(vz_shell_observation o, vz_vector n, double l)
{
    if (o.edge == 0)
        return 4 * o.sigma * o.sigma * (n.y * n.y + n.x * n.x + n.h * n.h);
    const double reach = 2 * l * VZ_RADIANS_PER_DEGREE;
    const vz_point by_angles = {reach * o.sigma * (n.y * o.sight.x - n.x * o.sight.y),
                                reach * o.sigma_v * n.h * (1 + o.sight.h * o.sight.h)};
    return vz_dot(by_angles, by_angles);
}

/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_UNSETTLED};
    ensures point:   o.edge == 0 ==> \result.status == VZ_OK && Along(o.at, o.sight, 0, \result.point);
    ensures given:   o.edge != 0 && o.length > 0 ==> \result.status == VZ_OK && \result.length == o.length;
    ensures sight:   o.edge != 0 && \result.status == VZ_OK ==>
                         \result.length > 0 && Along(o.at, o.sight, \result.length, \result.point);
    ensures touches: o.edge != 0 && o.length <= 0 && \result.status == VZ_OK ==>
                         Slope(q, \result.point, o.sight) == 0;
    ensures misses:  \result.status != VZ_OK ==>
                         \abs(Form(q, o.sight, o.sight)) <= 0x1p-48 * Size(q, o.sight) ||
                         Slope(q, o.at, o.sight) * Form(q, o.sight, o.sight) >= 0;
*/
static contact contact_of(vz_shell_observation o, vz_quadric q)
{
    if (o.edge == 0)
        return (contact){.status = VZ_OK, .point = o.at};
    if (o.length > 0)
        return (contact){VZ_OK, o.length, vz_along(o.at, o.sight, o.length)};
    const vz_tangent_result tangent = vz_tangent(q, o.at, o.sight);
    if (tangent.status != VZ_OK)
        return (contact){.status = VZ_UNSETTLED};
    return (contact){VZ_OK, tangent.length, tangent.point};
}

/* Since F is stationary along a sight at its touching point, the derivative of F there by a
 * coefficient is just its monomial. */
/*@ assigns          \nothing;
    ensures decided: \result.status == (variance > 0 ? VZ_OK : VZ_UNSETTLED);
    ensures weight:  \result.status == VZ_OK ==> Sq(\result.row.v[VZ_LAST]) * variance == 1;
    ensures value:   \result.status == VZ_OK && Lists(c, q) ==>
                         Product(\result.row, c) == Times(\result.row.v[VZ_LAST], Value(q, p));
*/
static vz_row_result weighted(vz_vector p, double variance) /*@ ghost (vz_quadric q, vz_row c) */
{
    if (!(variance > 0))
        return (vz_row_result){VZ_UNSETTLED, vz_zero_row()};
    return (vz_row_result){VZ_OK, vz_monomials(p, 1 / vz_root(variance)) /*@ ghost (q, c) */};
}

/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_UNSETTLED};
    ensures circle:  sought != VZ_SURFACE ==> \result.status == VZ_OK;
    ensures other:   sought == (o.edge == 0 ? VZ_CIRCLE_OF_SIGHTS : VZ_CIRCLE_OF_POINTS) ==>
                         ZeroBefore(\result.row, VZ_TERMS);
    ensures through: sought == VZ_CIRCLE_OF_POINTS && o.edge == 0 && Is(c.v[VZ_LAST], 1) ==>
                         Product(\result.row, c) == c.v[2] + Sq(c.v[0]) + Sq(c.v[1]) -
                                                    Sq(o.at.y - first.y - c.v[0]) - Sq(o.at.x - first.x - c.v[1]);
    // For the coefficients c, the row gives zero exactly when the point lies on the surface.
    ensures point:   sought == VZ_SURFACE && \result.status == VZ_OK && Lists(c, q) && o.edge == 0 ==>
                         (Product(\result.row, c) == 0 <==> Value(q, o.at) == 0);
*/
static vz_row_result row_of(vz_shell_observation o, vz_unknown sought, vz_vector first,
                            vz_quadric q) /*@ ghost (vz_row c) */
{
    if (sought != VZ_SURFACE) {
        if ((o.edge == 0) != (sought == VZ_CIRCLE_OF_POINTS))
            return (vz_row_result){VZ_OK, vz_zero_row()};
        return (vz_row_result){VZ_OK, circle_row(o, first) /*@ ghost (c) */};
    }
    const contact at = contact_of(o, q);
    if (at.status != VZ_OK)
        return (vz_row_result){VZ_UNSETTLED, vz_zero_row()};
    //@ assert same: o.edge == 0 ==> Value(q, at.point) == Value(q, o.at);
    return weighted(at.point,
                    variance_of(o, vz_normal_at(q, at.point), at.length)) /*@ ghost (q, c) */;
}

vz_factor_result vz_pass(const vz_shell_observation *observations, size_t count, vz_unknown sought,
                         vz_quadric q)
{
    vz_factor f = vz_empty_factor();
    vz_factor columns = f;
    size_t done = 0;
    /*@ loop invariant index: 0 <= done <= count && Triangular(f);
        loop assigns   done, f, columns;
        loop variant   count - done;
    */
    while (done < count) {
        //@ ghost const size_t start = done;
        /*@ loop invariant index: 0 <= k <= VZ_TERMS && done == \min(start + k, count);
            loop assigns   k, done, columns;
            loop variant   VZ_TERMS - k;
        */
        for (int k = 0; k < VZ_TERMS; k++) {
            vz_row_result row = {VZ_OK, vz_zero_row()};
            if (done < count) {
                row = row_of(observations[done], sought, observations->at, q) /*@ ghost (f.r[0]) */;
                done++;
            }
            if (row.status != VZ_OK)
                return (vz_factor_result){VZ_UNSETTLED, f};
            /*@ loop invariant entered: 0 <= j <= VZ_TERMS &&
                                        \forall integer m; 0 <= m < j ==> columns.r[m].v[k] == row.row.v[m];
                loop assigns   j, columns;
                loop variant   VZ_TERMS - j;
            */
            for (int j = 0; j < VZ_TERMS; j++)
                columns.r[j].v[k] = row.row.v[j];
            //@ assert entered: \forall integer m; 0 <= m < VZ_TERMS ==> columns.r[m].v[k] == row.row.v[m];
        }
        //@ assert ten: done == \min(start + VZ_TERMS, count);
        f = vz_factor_add(f, columns) /*@ ghost (0, 0) */;
    }
    //@ assert all: done == count;
    return (vz_factor_result){VZ_OK, f};
}
