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
    ensures miss:  \forall vz_row c; Product(\result, c) == CircleMiss(o, first.y, first.x, c);
    ensures point: \forall vz_row c; o.edge == 0 && Is(c.v[VZ_LAST], 1) ==>
                       Product(\result, c) == c.v[2] + Sq(c.v[0]) + Sq(c.v[1]) -
                                              Sq(o.at.y - first.y - c.v[0]) - Sq(o.at.x - first.x - c.v[1]);
    ensures sight: \forall vz_row c; o.edge != 0 && Is(c.v[VZ_LAST], 1) ==>
                       Product(\result, c) == o.edge * c.v[2] + o.sight.x * (first.y + c.v[0] - o.at.y) -
                                              o.sight.y * (first.x + c.v[1] - o.at.x);
*/
static vz_row circle_row(vz_shell_observation o, vz_vector first)
{
    const vz_point p = {o.at.y - first.y, o.at.x - first.x};
    const double z = vz_constant(0);
    if (o.edge == 0)
        return (vz_row){{2 * p.y, 2 * p.x, vz_constant(1), z, z, z, z, z, z, -vz_dot(p, p)}};
    return (vz_row){{o.sight.x, -o.sight.y, vz_constant(o.edge), z, z, z, z, z, z,
                     o.sight.y * p.x - o.sight.x * p.y}};
}

/*@ assigns           \nothing;
    ensures variance: \result == Propagated(o, n.y, n.x, n.h, l);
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

/*@ ghost
    /@ assigns        \nothing;
       ensures slope: Along(s, e, l, p) ==> Slope(q, p, e) == Slope(q, s, e) + Times(l, Form(q, e, e));
    @/
    static void along_sight(vz_quadric q, vz_vector s, vz_vector e, double l, vz_vector p) {}
*/

/*@ assigns          \nothing;
    ensures decided: HasContact(o, q) ? \result.status == VZ_OK : \result.status == VZ_UNSETTLED;
    ensures length:  \result.status == VZ_OK ==> \result.length == Range(o, q);
    ensures point:   \result.status == VZ_OK ==> \result.point.y == ContactY(o, q) &&
                         \result.point.x == ContactX(o, q) && \result.point.h == ContactH(o, q);
    ensures touches: o.edge != 0 && o.length <= 0 && \result.status == VZ_OK ==>
                         \result.length > 0 && Slope(q, \result.point, o.sight) == 0;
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
    //@ ghost along_sight(q, o.at, o.sight, tangent.length, tangent.point);
    //@ assert curved: Form(q, o.sight, o.sight) != 0;
    return (contact){VZ_OK, tangent.length, tangent.point};
}

/*@ requires positive: variance > 0;
    assigns            \nothing;
    ensures  weight:   \result > 0 && Sq(\result) * variance == 1;
    ensures  squares:  \forall real v; Sq(Times(\result, v)) == Sq(v) / variance;
*/
static double row_weight(double variance)
{
    return 1 / vz_root(variance);
}

/* Since F is stationary along a sight at its touching point, the derivative of F there by a
 * coefficient is just its monomial. */
/*@ assigns          \nothing;
    ensures decided: \result.status == (variance > 0 ? VZ_OK : VZ_UNSETTLED);
    ensures squares: \result.status == VZ_OK ==>
                         \forall vz_row c; Sq(Product(\result.row, c)) == Weighted(c, p.y, p.x, p.h, variance);
*/
static vz_row_result weighted(vz_vector p, double variance)
{
    if (!(variance > 0))
        return (vz_row_result){VZ_UNSETTLED, vz_zero_row()};
    return (vz_row_result){VZ_OK, vz_monomials(p, row_weight(variance))};
}

/*@ assigns          \nothing;
    ensures decided: sought != VZ_SURFACE || Weighable(o, q) ? \result.status == VZ_OK : \result.status == VZ_UNSETTLED;
    ensures circle:  sought != VZ_SURFACE ==>
                         \forall vz_row c; Sq(Product(\result.row, c)) == CircleMisfitOf(o, sought, first.y, first.x, c);
    ensures surface: sought == VZ_SURFACE && \result.status == VZ_OK ==>
                         \forall vz_row c; Sq(Product(\result.row, c)) == MisfitOf(o, q, c);
*/
static vz_row_result row_of(vz_shell_observation o, vz_unknown sought, vz_vector first,
                            vz_quadric q)
{
    if (sought != VZ_SURFACE) {
        if ((o.edge == 0) != (sought == VZ_CIRCLE_OF_POINTS))
            return (vz_row_result){VZ_OK, vz_zero_row()};
        return (vz_row_result){VZ_OK, circle_row(o, first)};
    }
    const contact at = contact_of(o, q);
    if (at.status != VZ_OK)
        return (vz_row_result){VZ_UNSETTLED, vz_zero_row()};
    const double variance = variance_of(o, vz_normal_at(q, at.point), at.length);
    //@ assert variance: variance == VarianceAt(o, q, at.point.y, at.point.x, at.point.h, at.length);
    return weighted(at.point, variance);
}

/*@ logic real Sought(vz_shell_observation *o, integer count, integer sought, vz_quadric q, vz_row c) =
        sought == VZ_SURFACE ? Misfit(o, count, q, c) : CircleMisfit(o, count, sought, c);

    // NormByColumns, of the first n rows.
    logic real Leading(vz_factor columns, integer n, vz_row c) =
        (n > 0 ? Sq(Entry(columns, 0, c)) : 0.) + (n > 1 ? Sq(Entry(columns, 1, c)) : 0.) +
        (n > 2 ? Sq(Entry(columns, 2, c)) : 0.) + (n > 3 ? Sq(Entry(columns, 3, c)) : 0.) +
        (n > 4 ? Sq(Entry(columns, 4, c)) : 0.) + (n > 5 ? Sq(Entry(columns, 5, c)) : 0.) +
        (n > 6 ? Sq(Entry(columns, 6, c)) : 0.) + (n > 7 ? Sq(Entry(columns, 7, c)) : 0.) +
        (n > 8 ? Sq(Entry(columns, 8, c)) : 0.) + (n > 9 ? Sq(Entry(columns, 9, c)) : 0.);

    predicate Entered(vz_factor now, vz_factor was, integer k, vz_row row, integer n) =
        \forall integer m, i; 0 <= m < VZ_TERMS && 0 <= i < VZ_TERMS ==>
            Is(now.r[m].v[i], i == k && m < n ? row.v[m] : was.r[m].v[i]);
*/

/*@ ghost
    /@ assigns          \nothing;
       ensures squares: 0 <= k < VZ_TERMS && Entered(now, was, k, row, VZ_TERMS) ==>
                            \forall vz_row c; Leading(now, k + 1, c) == Leading(was, k, c) + Sq(Product(row, c));
    @/
    static void entered(vz_factor now, vz_factor was, int k, vz_row row)
    {
        /@ assert own: 0 <= k < VZ_TERMS && Entered(now, was, k, row, VZ_TERMS) ==>
                           \forall vz_row c; Entry(now, k, c) == Product(row, c); @/
        /@ assert others: Entered(now, was, k, row, VZ_TERMS) ==>
                              \forall integer i, vz_row c; 0 <= i < VZ_TERMS && i != k ==> Entry(now, i, c) == Entry(was, i, c); @/
    }
*/

vz_factor_result vz_pass(const vz_shell_observation *observations, size_t count, vz_unknown sought,
                         vz_quadric q)
{
    vz_factor f = vz_empty_factor();
    vz_factor columns = f;
    size_t done = 0;
    /*@ loop invariant index:     0 <= done <= count && Triangular(f);
        loop invariant weighable: sought == VZ_SURFACE ==> AllWeighable(observations, done, q);
        loop invariant squares:   \forall vz_row c; Norm(f, c) == Sought(observations, done, sought, q, c);
        loop assigns   done, f, columns;
        loop variant   count - done;
    */
    while (done < count) {
        //@ ghost const size_t start = done;
        /*@ loop invariant index:     0 <= k <= VZ_TERMS && done == \min(start + k, count);
            loop invariant weighable: sought == VZ_SURFACE ==> AllWeighable(observations, done, q);
            loop invariant squares:   \forall vz_row c;
                                          Norm(f, c) + Leading(columns, k, c) == Sought(observations, done, sought, q, c);
            loop assigns   k, done, columns;
            loop variant   VZ_TERMS - k;
        */
        for (int k = 0; k < VZ_TERMS; k++) {
            //@ ghost const size_t before = done;
            vz_row_result row = {VZ_OK, vz_zero_row()};
            if (done < count) {
                row = row_of(observations[done], sought, observations->at, q);
                done++;
            }
            if (row.status != VZ_OK)
                return (vz_factor_result){VZ_UNSETTLED, f};
            /*@ assert added: \forall vz_row c; Sought(observations, done, sought, q, c) ==
                                  Sought(observations, before, sought, q, c) + Sq(Product(row.row, c)); */
            //@ ghost const vz_factor was = columns;
            /*@ loop invariant entered: 0 <= j <= VZ_TERMS && Entered(columns, was, k, row.row, j);
                loop assigns   j, columns;
                loop variant   VZ_TERMS - j;
            */
            for (int j = 0; j < VZ_TERMS; j++)
                columns.r[j].v[k] = row.row.v[j];
            //@ ghost entered(columns, was, k, row.row);
        }
        //@ assert filled: \forall vz_row c; NormByColumns(columns, c) == Leading(columns, VZ_TERMS, c);
        f = vz_factor_add(f, columns);
    }
    return (vz_factor_result){VZ_OK, f};
}
