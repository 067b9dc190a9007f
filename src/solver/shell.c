#include "shell.h"

#include "models.h"
#include "plane.h"
#include "space.h"

#define FINITE_QUADRIC(q)                                                                    \
    (vz_finite((q).a11) && vz_finite((q).a22) && vz_finite((q).a33) && vz_finite((q).a12) && \
     vz_finite((q).a13) && vz_finite((q).a23) && vz_finite((q).a14) && vz_finite((q).a24) && \
     vz_finite((q).a34) && vz_finite((q).a44))

enum {
    MOST_ROUNDS = 100
};

typedef struct {
    vz_status status;
    vz_factor factor;
} factor_result;

/* One row of a circle's equation: through a point, or tangent to a sight. The unknowns are the
 * centre and, for sights, the radius. */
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

/*@ requires readable: count > 0 && \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    ensures  decided:  \result.status \in {VZ_OK, VZ_DEGENERATE};
*/
static vz_row_result circle_of(const vz_shell_observation *observations, size_t count, bool sights)
{
    vz_factor f = vz_empty_factor();
    /*@ loop invariant index: 0 <= i <= count && Triangular(f);
        loop assigns   i, f;
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++)
        if ((observations[i].edge != 0) == sights)
            f = vz_factor_add(
                f, circle_row(observations[i],
                              observations[0].at) /*@ ghost (f.r[0]) */) /*@ ghost (0, 0) */;
    return vz_factor_solve(f, 3) /*@ ghost (0) */;
}

/* The number of places from which there are sights, up to three. */
/*@ requires readable: \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    ensures  some:     0 <= \result <= 3 && \result <= count;
*/
static int viewpoints(const vz_shell_observation *observations, size_t count)
{
    vz_point seen[2] = {{0, 0}, {0, 0}};
    int found = 0;
    /*@ loop invariant index: 0 <= i <= count && 0 <= found <= 2 && found <= i;
        loop assigns   i, found, seen[0 .. 1];
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++) {
        const vz_point p = {observations[i].at.y, observations[i].at.x};
        const bool known = (found > 0 && p.y == seen[0].y && p.x == seen[0].x) ||
                           (found > 1 && p.y == seen[1].y && p.x == seen[1].x);
        if (known || observations[i].edge == 0)
            continue;
        if (found == 2)
            return 3;
        seen[found++] = p;
    }
    return found;
}

/*@ requires readable: \valid_read(observations + (0 .. count - 1));
    assigns            \nothing;
    ensures  points:   \result != 0 <==> \exists integer k; 0 <= k < count && observations[k].edge == 0;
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

vz_vector_result vz_shell_origin(const vz_shell_observation *observations, size_t count)
{
    if (count == 0)
        return (vz_vector_result){.status = VZ_DEGENERATE};
    vz_row_result circle = circle_of(observations, count, viewpoints(observations, count) >= 2);
    if (circle.status != VZ_OK)
        circle = circle_of(observations, count, false);
    if (circle.status != VZ_OK)
        return (vz_vector_result){.status = VZ_DEGENERATE};
    vz_vector origin = {observations[0].at.y + circle.row.v[0],
                        observations[0].at.x + circle.row.v[1], 0};
    /*@ loop invariant index: 0 <= i <= count;
        loop assigns   i, origin.h;
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++) {
        const vz_shell_observation o = observations[i];
        const double length = (origin.y - o.at.y) * o.sight.y + (origin.x - o.at.x) * o.sight.x;
        origin.h += (o.edge == 0 ? o.at.h : o.at.h + length * o.sight.h) / (double)count;
    }
    if (VZ_FINITE_VECTOR(origin))
        return (vz_vector_result){VZ_OK, origin};
    //@ assert overflow: \false;
    return (vz_vector_result){.status = VZ_INVALID};
}

/* The variance of F at a point with the half gradient n, reached after the horizontal length l. */
/*@ assigns           \nothing;
    ensures variance: \result >= 0;
*/
static double variance_of(vz_shell_observation o, vz_vector n, double l)
{
    if (o.edge == 0) {
        const double level = vz_dot((vz_point){n.y, n.x}, (vz_point){n.y, n.x});
        return 4 * o.sigma * o.sigma * (level + n.h * n.h);
    }
    const double reach = 2 * l * VZ_RADIANS_PER_DEGREE;
    const vz_point by_angles = {reach * o.sigma * (n.y * o.sight.x - n.x * o.sight.y),
                                reach * o.sigma_v * n.h * (1 + o.sight.h * o.sight.h)};
    return vz_dot(by_angles, by_angles);
}

/* Since F is stationary along a sight at its touching point, the derivative of F there by a
 * coefficient is just its monomial. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_UNSETTLED};
    // For the coefficients c, the row gives zero exactly when the point lies on the surface.
    ensures point:   \result.status == VZ_OK && Lists(c, q) && o.edge == 0 ==>
                         (Product(\result.row, c) == 0 <==> Value(q, o.at) == 0);
*/
static vz_row_result row_of(vz_shell_observation o, vz_quadric q) /*@ ghost (vz_row c) */
{
    double length = o.length;
    if (o.edge != 0 && !(length > 0)) {
        const vz_tangent_result tangent = vz_tangent(q, o.at, o.sight);
        if (tangent.status != VZ_OK)
            return (vz_row_result){.status = VZ_UNSETTLED};
        length = tangent.length;
    }
    const vz_vector p = o.edge == 0 ? o.at : vz_along(o.at, o.sight, length);
    const double variance = variance_of(o, vz_normal_at(q, p), length);
    if (!(variance > 0))
        return (vz_row_result){.status = VZ_UNSETTLED};
    return (vz_row_result){VZ_OK, vz_monomials(p, 1 / vz_root(variance)) /*@ ghost (q, c) */};
}

/* For any coefficients c, |R c| is the root of the weighted sum of squares of F. */
/*@ requires readable:   \valid_read(observations + (0 .. count - 1));
    assigns              \nothing;
    ensures  decided:    \result.status \in {VZ_OK, VZ_UNSETTLED};
    ensures  triangular: \result.status == VZ_OK ==> Triangular(\result.factor);
*/
static factor_result pass(const vz_shell_observation *observations, size_t count, vz_quadric q)
{
    vz_factor f = vz_empty_factor();
    /*@ loop invariant index: 0 <= i <= count && Triangular(f);
        loop assigns   i, f;
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++) {
        const vz_row_result row = row_of(observations[i], q) /*@ ghost (f.r[0]) */;
        if (row.status != VZ_OK)
            return (factor_result){VZ_UNSETTLED, f};
        f = vz_factor_add(f, row.row) /*@ ghost (0, 0) */;
    }
    return (factor_result){VZ_OK, f};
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

/*@ assigns      \nothing;
    ensures sum: \forall integer j; 0 <= j < VZ_TERMS ==> \result.v[j] == u.v[j] + sign * w.v[j];
*/
static vz_row sum_of(vz_row u, int sign, vz_row w)
{
    vz_row sum = u;
    /*@ loop invariant sum: 0 <= i <= VZ_TERMS &&
                            \forall integer j; 0 <= j < i ==> sum.v[j] == u.v[j] + sign * w.v[j];
        loop assigns   i, sum;
        loop variant   VZ_TERMS - i;
    */
    for (int i = 0; i < VZ_TERMS; i++)
        sum.v[i] = u.v[i] + sign * w.v[i];
    return sum;
}

/* One step of Gauss and Newton. The model is differentiated by central differences, which are
 * exact for the linear ones. */
/*@ assigns          \nothing;
    ensures decided: \result.status \in {VZ_OK, VZ_DEGENERATE};
*/
static vz_row_result step_from(vz_factor data, vz_shell_model model, vz_row parameters)
{
    const int unknowns = vz_unknowns_of(model);
    vz_factor columns = vz_empty_factor();
    /*@ loop invariant index: 0 <= k <= unknowns;
        loop assigns   k, columns;
        loop variant   unknowns - k;
    */
    for (int k = 0; k < unknowns; k++) {
        vz_row nudge = vz_zero_row();
        nudge.v[k] = vz_constant(0x1p-16);
        const vz_row above = vz_coefficients(vz_quadric_of(model, sum_of(parameters, 1, nudge)));
        const vz_row below = vz_coefficients(vz_quadric_of(model, sum_of(parameters, -1, nudge)));
        columns.r[k] = image_of(data, sum_of(above, -1, below));
    }
    columns.r[VZ_LAST] = image_of(data, vz_coefficients(vz_quadric_of(model, parameters)));
    vz_factor f = vz_empty_factor();
    /*@ loop invariant index: 0 <= i <= VZ_TERMS && Triangular(f);
        loop assigns   i, f;
        loop variant   VZ_TERMS - i;
    */
    for (int i = 0; i < VZ_TERMS; i++) {
        const vz_row row = {{0x1p15 * columns.r[0].v[i], 0x1p15 * columns.r[1].v[i],
                             0x1p15 * columns.r[2].v[i], 0x1p15 * columns.r[3].v[i],
                             0x1p15 * columns.r[4].v[i], 0x1p15 * columns.r[5].v[i],
                             0x1p15 * columns.r[6].v[i], 0x1p15 * columns.r[7].v[i],
                             0x1p15 * columns.r[8].v[i], columns.r[VZ_LAST].v[i]}};
        f = vz_factor_add(f, row) /*@ ghost (0, 0) */;
    }
    return vz_factor_solve(f, unknowns) /*@ ghost (0) */;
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

vz_shell_result vz_shell_fit(const vz_shell_observation *observations, size_t count,
                             vz_shell_model model)
{
    if (model > VZ_CONE)
        return (vz_shell_result){.status = VZ_INVALID};
    if (!has_points(observations, count) &&
        viewpoints(observations, count) < (model == VZ_GENERAL ? 3 : 2))
        return (vz_shell_result){.status = VZ_DEGENERATE};
    /* Against a cylinder, the tangent length is the classical one. */
    vz_row parameters = vz_zero_row();
    /*@ loop invariant rounds: 0 <= round <= MOST_ROUNDS;
        loop assigns   round, parameters;
        loop variant   MOST_ROUNDS - round;
    */
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const vz_quadric before = vz_quadric_of(model, parameters);
        const factor_result data = pass(observations, count, before);
        if (data.status != VZ_OK)
            break;
        const vz_row_result step = step_from(data.factor, model, parameters);
        if (step.status != VZ_OK)
            return (vz_shell_result){.status = VZ_DEGENERATE};
        parameters = sum_of(parameters, 1, step.row);
        const vz_quadric after = vz_quadric_of(model, parameters);
        const vz_row change = sum_of(vz_coefficients(after), -1, vz_coefficients(before));
        const double size = vz_column_squares(data.factor, 0) + vz_column_squares(data.factor, 1) +
                            vz_column_squares(data.factor, 2);
        if (squares_of(image_of(data.factor, change)) <= 0x1p-80 * size)
            return settled(after, squares_of(image_of(data.factor, vz_coefficients(after))));
    }
    return (vz_shell_result){.status = VZ_UNSETTLED};
}
