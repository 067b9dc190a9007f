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

/*@ assigns         \nothing;
    ensures height: \result == HeightNear(o, axis.y, axis.x);
    ensures sight:  \forall real l; o.edge != 0 && Sq(o.sight.y) + Sq(o.sight.x) == 1 &&
                        (o.at.y + l * o.sight.y - axis.y) * o.sight.y + (o.at.x + l * o.sight.x - axis.x) * o.sight.x == 0 ==>
                            \result == o.at.h + l * o.sight.h;
*/
static double height_of(vz_shell_observation o, vz_point axis)
{
    const double length = (axis.y - o.at.y) * o.sight.y + (axis.x - o.at.x) * o.sight.x;
    return o.edge == 0 ? o.at.h : o.at.h + length * o.sight.h;
}

/*@ requires readable: count > 0 && \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    ensures  mean:     \result == MeanHeight(observations, count, axis.y, axis.x);
*/
static double mean_height(const vz_shell_observation *observations, size_t count, vz_point axis)
{
    double sum = 0;
    /*@ loop invariant sum: 0 <= i <= count && sum == Heights(observations, i, axis.y, axis.x);
        loop assigns   i, sum;
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++)
        sum += height_of(observations[i], axis);
    return sum / (double)count;
}

/*@ requires readable: \valid_read(observations + (0 .. count - 1)) && sought != VZ_SURFACE;
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_DEGENERATE};
    ensures  none:     \result.status == VZ_DEGENERATE ==> NoCircle(observations, count, sought);
    ensures  best:     \result.status == VZ_OK ==> BestCircle(\result.row, observations, count, sought);
*/
static vz_row_result circle_of(const vz_shell_observation *observations, size_t count,
                               vz_unknown sought)
{
    const vz_quadric unused = {.a11 = 1};
    return vz_factor_solve(vz_pass(observations, count, sought, unused).factor, 3);
}

vz_vector_result vz_shell_origin(const vz_shell_observation *observations, size_t count)
{
    if (count == 0)
        return (vz_vector_result){.status = VZ_DEGENERATE};
    if (observations == NULL)
        return (vz_vector_result){.status = VZ_INVALID};
    vz_row_result circle = {VZ_DEGENERATE, vz_zero_row()};
    if (has_places(observations, count, false))
        circle = circle_of(observations, count, VZ_CIRCLE_OF_SIGHTS);
    if (circle.status != VZ_OK)
        circle = circle_of(observations, count, VZ_CIRCLE_OF_POINTS);
    if (circle.status != VZ_OK)
        return (vz_vector_result){.status = VZ_DEGENERATE};
    //@ assert located: Locates(circle.row, observations, count);
    const vz_point axis = {observations->at.y + circle.row.v[0],
                           observations->at.x + circle.row.v[1]};
    const vz_vector origin = {axis.y, axis.x, mean_height(observations, count, axis)};
    if (VZ_FINITE_VECTOR(origin))
        return (vz_vector_result){VZ_OK, origin};
    //@ assert overflow: \false;
    return (vz_vector_result){.status = VZ_INVALID};
}

/*@ predicate ImageOf(vz_row image, vz_factor f, vz_row c) =
        \forall integer j; 0 <= j < VZ_TERMS ==> image.v[j] == Product(f.r[j], c);

    // What a pass over the observations leaves.
    predicate Passed(vz_factor data, vz_shell_observation *o, integer count, vz_quadric q) =
        \forall vz_row c; Norm(data, c) == Misfit(o, count, q, c);

    // u . (B x), summed by the columns of B.
    logic real Through(vz_row u, vz_factor columns, vz_row x) =
        Times(Product(u, columns.r[0]), x.v[0]) + Times(Product(u, columns.r[1]), x.v[1]) +
        Times(Product(u, columns.r[2]), x.v[2]) + Times(Product(u, columns.r[3]), x.v[3]) +
        Times(Product(u, columns.r[4]), x.v[4]) + Times(Product(u, columns.r[5]), x.v[5]) +
        Times(Product(u, columns.r[6]), x.v[6]) + Times(Product(u, columns.r[7]), x.v[7]) +
        Times(Product(u, columns.r[8]), x.v[8]) + Times(Product(u, columns.r[9]), x.v[9]);

    predicate Images(vz_factor images, vz_factor f, vz_factor columns) =
        \forall integer k; 0 <= k < VZ_TERMS ==> ImageOf(images.r[k], f, columns.r[k]);
*/

/*@ assigns        \nothing;
    ensures image: ImageOf(\result, f, c);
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

/*@ ghost
    /@ assigns              \nothing;
       ensures associative: \forall vz_row u, x, c; Combines(c, columns, x) ==> Product(u, c) == Through(u, columns, x);
    @/
    static void associated(vz_factor columns) {}

    /@ assigns          \nothing;
       ensures squares: Images(images, f, columns) ==>
                            \forall vz_row x, c; Combines(c, columns, x) ==> NormByColumns(images, x) == Norm(f, c);
    @/
    static void composed(vz_factor images, vz_factor f, vz_factor columns)
    {
        /@ assert entries: Images(images, f, columns) ==> \forall integer i, vz_row x;
                               0 <= i < VZ_TERMS ==> Entry(images, i, x) == Through(f.r[i], columns, x); @/
        associated(columns);
    }

    /@ assigns       \nothing;
       ensures null: \forall vz_row z; ZeroBefore(z, VZ_TERMS) ==> ImageOf(z, f, z);
    @/
    static void null_image(vz_factor f)
    {
        vz_plain_products();
    }

    /@ assigns        \nothing;
       ensures least: StepFactor(f, o, count, q, columns) && Admissible(x, unknowns) &&
                      (\forall vz_row y; Admissible(y, unknowns) ==> Norm(f, x) <= Norm(f, y)) ==>
                          LeastOf(x, o, count, q, columns, unknowns);
    @/
    static void least_of(vz_row x, vz_factor f, const vz_shell_observation *o, size_t count, vz_quadric q,
                         vz_factor columns, int unknowns) {}
*/

/* One step of Gauss and Newton, if the data are those of a pass over o with the surface q. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE};
    ensures none:    Passed(data, o, count, q) && Lists(coefficients, q) && \result.status == VZ_DEGENERATE ==>
                         NoStep(o, count, model, parameters, q);
    ensures best:    Passed(data, o, count, q) && Lists(coefficients, q) && \result.status == VZ_OK ==>
                         BestStep(\result.row, o, count, model, parameters, q);
*/
static vz_row_result step_from(vz_factor data, vz_shell_model model, vz_row parameters,
                               vz_row coefficients)
/*@ ghost (const vz_shell_observation *o, size_t count, vz_quadric q) */
{
    const int unknowns = vz_unknowns_of(model);
    vz_factor images = vz_empty_factor();
    //@ ghost vz_factor columns = images;
    //@ ghost null_image(data);
    /*@ loop invariant index:  0 <= k <= unknowns;
        loop invariant slopes: \forall integer i; 0 <= i < k ==> Central(model, parameters, i, columns.r[i]);
        loop invariant unused: \forall integer i; k <= i < VZ_TERMS ==> ZeroBefore(columns.r[i], VZ_TERMS);
        loop invariant images: Images(images, data, columns);
        loop assigns   k, images, columns;
        loop variant   unknowns - k;
    */
    for (int k = 0; k < unknowns; k++) {
        const vz_row slope = vz_slope_of(model, parameters, k);
        //@ ghost columns.r[k] = slope;
        images.r[k] = image_of(data, slope);
    }
    //@ ghost columns.r[VZ_LAST] = coefficients;
    //@ assert slopes: \forall integer i; 0 <= i < Unknowns(model) ==> Central(model, parameters, i, columns.r[i]);
    //@ assert unused: \forall integer i; Unknowns(model) <= i < VZ_LAST ==> ZeroBefore(columns.r[i], VZ_TERMS);
    //@ assert linear: Lists(coefficients, q) ==> Linearises(columns, model, parameters, q);
    images.r[VZ_LAST] = image_of(data, coefficients);
    //@ assert images: Images(images, data, columns);
    //@ ghost composed(images, data, columns);
    const vz_factor reduced = vz_factor_add(vz_empty_factor(), images);
    //@ assert reduced: Passed(data, o, count, q) ==> StepFactor(reduced, o, count, q, columns);
    const vz_row_result step = vz_factor_solve(reduced, unknowns);
    //@ ghost least_of(step.row, reduced, o, count, q, columns, unknowns);
    return step;
}

/*@ assigns         \nothing;
    ensures solved: \result.status == VZ_OK && \result.squares == squares;
    ensures same:   \forall vz_row c; Lists(c, q) ==> Lists(c, \result.quadric);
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
    ensures squares: \result == Norm(f, c) && \result >= 0;
*/
static double squares_of(vz_factor f, vz_row c)
{
    const vz_row image = image_of(f, c);
    return vz_product(image, image);
}

/*@ ghost
    /@ assigns       \nothing;
       ensures unit: 0 <= k < VZ_TERMS ==> \forall vz_row u; UnitRow(u, k) ==> Norm(f, u) == Gram(f, k, k);
    @/
    static void picked(vz_factor f, int k)
    {
        vz_plain_products();
        /@ assert entry: 0 <= k < VZ_TERMS ==> \forall vz_row w, u; UnitRow(u, k) ==> Product(w, u) == w.v[k]; @/
    }
*/

/* Whether F has changed by no more than 2^-40 of its terms. */
/*@ assigns        \nothing;
    ensures rests: Passed(data, o, count, q) && Lists(before, q) && \result != 0 ==> Rests(o, count, q, after);
    ensures moves: Passed(data, o, count, q) && Lists(before, q) && \result == 0 ==>
                       \exists real excess; Exceeds(excess, o, count, q, after) && excess > 0;
*/
static bool negligible(vz_factor data, vz_row before, vz_row after)
/*@ ghost (const vz_shell_observation *o, size_t count, vz_quadric q) */
{
    const double size =
        vz_column_squares(data, 0) + vz_column_squares(data, 1) + vz_column_squares(data, 2);
    //@ ghost picked(data, 0);
    //@ ghost picked(data, 1);
    //@ ghost picked(data, 2);
    //@ assert size: Passed(data, o, count, q) ==> TermSize(size, o, count, q);
    const double change = squares_of(data, vz_less(after, 1, before));
    //@ assert excess: Passed(data, o, count, q) && Lists(before, q) ==> Exceeds(change - 0x1p-80 * size, o, count, q, after);
    return change <= 0x1p-80 * size;
}

vz_shell_result vz_shell_fit(const vz_shell_observation *observations, size_t count,
                             vz_shell_model model)
{
    if (model > VZ_CONE || (count > 0 && observations == NULL))
        return (vz_shell_result){.status = VZ_INVALID};
    if (!determining(observations, count, model))
        return (vz_shell_result){.status = VZ_DEGENERATE};
    /* Against a cylinder, the tangent length is the classical one. */
    vz_row parameters = vz_zero_row();
    vz_quadric q = vz_quadric_of(model, parameters);
    /*@ loop invariant rounds:  0 <= round <= MOST_ROUNDS;
        loop invariant reached: Reached(observations, count, model, round, parameters, q);
        loop assigns   round, parameters, q;
        loop variant   MOST_ROUNDS - round;
    */
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const vz_factor_result data = vz_pass(observations, count, VZ_SURFACE, q);
        if (data.status != VZ_OK)
            break;
        //@ assert passed: Passed(data.factor, observations, count, q);
        //@ ghost const vz_row t = parameters;
        //@ ghost const vz_quadric held = q;
        const vz_row before = vz_coefficients(q);
        const vz_row_result step =
            step_from(data.factor, model, parameters, before) /*@ ghost (observations, count, q) */;
        if (step.status != VZ_OK)
            return (vz_shell_result){.status = VZ_DEGENERATE};
        parameters = vz_less(parameters, -1, step.row);
        q = vz_quadric_of(model, parameters);
        //@ assert steps: Steps(observations, count, model, t, held, parameters, q);
        const vz_row after = vz_coefficients(q);
        if (negligible(data.factor, before, after) /*@ ghost (observations, count, held) */) {
            const vz_shell_result fit = settled(q, squares_of(data.factor, after));
            //@ assert settles: Concludes(observations, count, model, t, held, fit.quadric, fit.squares);
            return fit;
        }
        //@ assert moves: Moves(observations, count, held, q);
    }
    return (vz_shell_result){.status = VZ_UNSETTLED};
}
