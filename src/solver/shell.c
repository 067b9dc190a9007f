#include "shell.h"

#include "plane.h"
#include "rows.h"

#define FINITE_QUADRIC(q)                                                                    \
    (vz_finite((q).a11) && vz_finite((q).a22) && vz_finite((q).a33) && vz_finite((q).a12) && \
     vz_finite((q).a13) && vz_finite((q).a23) && vz_finite((q).a14) && vz_finite((q).a24) && \
     vz_finite((q).a34) && vz_finite((q).a44))

enum {
    MOST_ROUNDS = 100
};

/*@ predicate Elsewhere(vz_shell_observation *o, integer count, integer k, integer a, integer b) =
        o[k].edge != 0 && (a < count ==> Beside(o, k, a)) && (b < count ==> Beside(o, k, b));
*/

/* The first sight from neither the place of a nor that of b. `count` stands for none. */
/*@ requires readable: \valid_read(o + (0 .. count - 1));
    assigns            \nothing;
    ensures  found:    \result <= count && (\result < count ==> Elsewhere(o, count, \result, a, b));
    ensures  first:    \forall integer k; 0 <= k < \result ==> o[k].edge == 0 ||
                           (a < count && !Beside(o, k, a)) || (b < count && !Beside(o, k, b));
*/
static size_t next_place(const vz_shell_observation *o, size_t count, size_t a, size_t b)
{
    /*@ loop invariant index: 0 <= i <= count;
        loop invariant none:  \forall integer k; 0 <= k < i ==> o[k].edge == 0 ||
                                  (a < count && !Beside(o, k, a)) || (b < count && !Beside(o, k, b));
        loop assigns   i;
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++)
        if (o[i].edge != 0 && (a >= count || o[i].at.y != o[a].at.y || o[i].at.x != o[a].at.x) &&
            (b >= count || o[i].at.y != o[b].at.y || o[i].at.x != o[b].at.x))
            return i;
    return count;
}

/*@ requires readable: \valid_read(o + (0 .. count - 1));
    assigns            \nothing;
    ensures  two:      three == 0 ==> (\result != 0 <==> TwoPlaces(o, count));
    ensures  three:    three != 0 ==> (\result != 0 <==> ThreePlaces(o, count));
*/
static bool has_places(const vz_shell_observation *o, size_t count, bool three)
{
    const size_t first = next_place(o, count, count, count);
    const size_t second = next_place(o, count, first, count);
    if (!three)
        return second < count;
    return next_place(o, count, first, second) < count;
}

/*@ requires readable: \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    ensures  points:   \result != 0 <==> HasPoints(observations, count);
*/
static bool has_points(const vz_shell_observation *observations, size_t count)
{
    /*@ loop invariant none: 0 <= i <= count && \forall integer k; 0 <= k < i ==> observations[k].edge != 0;
        loop assigns   i;
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++)
        if (observations[i].edge == 0)
            return true;
    return false;
}

/*@ requires readable: \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    ensures  enough:   \result != 0 <==> Determining(observations, count, model);
*/
static bool determining(const vz_shell_observation *observations, size_t count,
                        vz_shell_model model)
{
    return has_points(observations, count) || has_places(observations, count, model == VZ_GENERAL);
}

/* The height of a point; or of a sight, where it passes nearest to the axis. */
/*@ assigns        \nothing;
    ensures point: o.edge == 0 ==> \result == o.at.h;
    ensures sight: o.edge != 0 && Sq(o.sight.y) + Sq(o.sight.x) == 1 &&
                   (o.at.y + l * o.sight.y - axis.y) * o.sight.y + (o.at.x + l * o.sight.x - axis.x) * o.sight.x == 0 ==>
                       \result == o.at.h + l * o.sight.h;
*/
static double height_of(vz_shell_observation o, vz_point axis) /*@ ghost (double l) */
{
    const double length = (axis.y - o.at.y) * o.sight.y + (axis.x - o.at.x) * o.sight.x;
    return o.edge == 0 ? o.at.h : o.at.h + length * o.sight.h;
}

/*@ requires readable: count > 0 && \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    // `level` is any height at all.
    ensures  level:    (\forall integer k; 0 <= k < count ==> observations[k].edge == 0 && observations[k].at.h == level) ==>
                           \result == level;
*/
static double mean_height(const vz_shell_observation *observations, size_t count,
                          vz_point axis) /*@ ghost (double level) */
{
    double sum = 0;
    /*@ loop invariant index: 0 <= i <= count;
        loop invariant level: (\forall integer k; 0 <= k < count ==> observations[k].edge == 0 && observations[k].at.h == level) ==>
                                  sum == i * level;
        loop assigns   i, sum;
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++)
        sum += height_of(observations[i], axis) /*@ ghost (sum) */;
    return sum / (double)count;
}

/*@ requires readable: \valid_read(observations + (0 .. count - 1)) && sought != VZ_SURFACE;
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_DEGENERATE};
*/
static vz_row_result circle_of(const vz_shell_observation *observations, size_t count,
                               vz_unknown sought)
{
    const vz_quadric unused = {.a11 = 1};
    return vz_factor_solve(vz_pass(observations, count, sought, unused).factor, 3) /*@ ghost (0) */;
}

vz_vector_result vz_shell_origin(const vz_shell_observation *observations, size_t count)
{
    if (count == 0)
        return (vz_vector_result){.status = VZ_DEGENERATE};
    vz_row_result circle = {VZ_DEGENERATE, vz_zero_row()};
    if (has_places(observations, count, false))
        circle = circle_of(observations, count, VZ_CIRCLE_OF_SIGHTS);
    if (circle.status != VZ_OK)
        circle = circle_of(observations, count, VZ_CIRCLE_OF_POINTS);
    if (circle.status != VZ_OK)
        return (vz_vector_result){.status = VZ_DEGENERATE};
    const vz_point axis = {observations->at.y + circle.row.v[0],
                           observations->at.x + circle.row.v[1]};
    const vz_vector origin = {axis.y, axis.x,
                              mean_height(observations, count, axis) /*@ ghost (axis.y) */};
    if (VZ_FINITE_VECTOR(origin))
        return (vz_vector_result){VZ_OK, origin};
    //@ assert overflow: \false;
    return (vz_vector_result){.status = VZ_INVALID};
}

/*@ assigns        \nothing;
    ensures image: \forall integer j; 0 <= j < VZ_TERMS ==> \result.v[j] == Product(f.r[j], c);
*/
static vz_row image_of(vz_factor f, vz_row c)
{
    vz_row image = c;
    /*@ loop invariant image: 0 <= i <= VZ_TERMS &&
                              \forall integer j; 0 <= j < i ==> image.v[j] == Product(f.r[j], c);
        loop assigns   i, image;
        loop variant   VZ_TERMS - i;
    */
    for (int i = 0; i < VZ_TERMS; i++)
        image.v[i] = vz_product(f.r[i], c);
    return image;
}

/* One step of Gauss and Newton. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE};
*/
static vz_row_result step_from(vz_factor data, vz_shell_model model, vz_row parameters,
                               vz_row coefficients)
{
    const int unknowns = vz_unknowns_of(model);
    vz_factor columns = vz_empty_factor();
    /*@ loop invariant index: 0 <= k <= unknowns;
        loop assigns   k, columns;
        loop variant   unknowns - k;
    */
    for (int k = 0; k < unknowns; k++)
        columns.r[k] = image_of(data, vz_slope_of(model, parameters, k) /*@ ghost (k) */);
    columns.r[VZ_LAST] = image_of(data, coefficients);
    return vz_factor_solve(vz_factor_add(vz_empty_factor(), columns) /*@ ghost (0, 0) */,
                           unknowns) /*@ ghost (0) */;
}

/*@ requires squares: squares >= 0;
    assigns           \nothing;
    ensures  solved:  \result.status == VZ_OK && \result.squares == squares;
*/
static vz_shell_result settled(vz_quadric q, double squares)
{
    const vz_shell_result r = {VZ_OK, q, squares};
    if (FINITE_QUADRIC(r.quadric) && vz_finite(r.squares))
        return r;
    //@ assert overflow: \false;
    return (vz_shell_result){.status = VZ_UNSETTLED};
}

/*@ assigns          \nothing;
    ensures squares: \result == Product(u, u) && \result >= 0;
*/
static double squares_of(vz_row u)
{
    return vz_product(u, u);
}

/* Whether F has changed by no more than 2^-40 of its squared terms. */
/*@ assigns        \nothing;
    ensures small: \result != 0 <==>
                       Product(change, change) <= 0x1p-80 * (Gram(data, 0, 0) + Gram(data, 1, 1) + Gram(data, 2, 2));
*/
static bool negligible(vz_row change, vz_factor data)
{
    const double size =
        vz_column_squares(data, 0) + vz_column_squares(data, 1) + vz_column_squares(data, 2);
    return squares_of(change) <= 0x1p-80 * size;
}

vz_shell_result vz_shell_fit(const vz_shell_observation *observations, size_t count,
                             vz_shell_model model)
{
    if (model > VZ_CONE)
        return (vz_shell_result){.status = VZ_INVALID};
    if (!determining(observations, count, model))
        return (vz_shell_result){.status = VZ_DEGENERATE};
    /* Against a cylinder, the tangent length is the classical one. */
    vz_row parameters = vz_zero_row();
    //@ ghost const vz_vector any = {0};
    vz_quadric q = vz_quadric_of(model, parameters) /*@ ghost (any) */;
    /*@ loop invariant rounds: 0 <= round <= MOST_ROUNDS;
        loop assigns   round, parameters, q;
        loop variant   MOST_ROUNDS - round;
    */
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const vz_factor_result data = vz_pass(observations, count, VZ_SURFACE, q);
        if (data.status != VZ_OK)
            break;
        const vz_row before = vz_coefficients(q);
        const vz_row_result step = step_from(data.factor, model, parameters, before);
        if (step.status != VZ_OK)
            return (vz_shell_result){.status = VZ_DEGENERATE};
        parameters = vz_less(parameters, -1, step.row);
        q = vz_quadric_of(model, parameters) /*@ ghost (any) */;
        const vz_row after = vz_coefficients(q);
        if (negligible(image_of(data.factor, vz_less(after, 1, before)), data.factor))
            return settled(q, squares_of(image_of(data.factor, after)));
    }
    return (vz_shell_result){.status = VZ_UNSETTLED};
}
