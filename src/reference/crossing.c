#include "reference/crossing.h"

static vz_real squared_length(vz_xy from, vz_xy to)
{
    return vz_add(vz_sq(vz_sub(to.y, from.y)), vz_sq(vz_sub(to.x, from.x)));
}

/* By the law of cosines. */
vz_real vz_chainage_of(const vz_ruler *l, vz_xy point)
{
    vz_real sides = vz_sub(squared_length(l->a, point), squared_length(l->b, point));
    return vz_div(vz_add(sides, vz_sq(l->leg.distance)), vz_times(l->leg.distance, 2));
}

/* Twice the area of the triangle, positive if clockwise, by the shoelace formula. */
static vz_real doubled_area(vz_xy a, vz_xy b, vz_xy c)
{
    return vz_add(vz_add(vz_mul(a.x, vz_sub(b.y, c.y)), vz_mul(b.x, vz_sub(c.y, a.y))),
                  vz_mul(c.x, vz_sub(a.y, b.y)));
}

vz_real vz_offset_of(const vz_ruler *l, vz_xy point)
{
    return vz_div(doubled_area(l->a, l->b, point), l->leg.distance);
}

/* By shares of the base, which are rational wherever the point is. */
vz_xy vz_at_chainage(const vz_ruler *l, vz_real chainage)
{
    vz_real along = vz_div(chainage, l->leg.distance);
    vz_real across = vz_div(l->offset, l->leg.distance);
    return (vz_xy){vz_add(l->a.y, vz_add(vz_mul(along, l->leg.dy), vz_mul(across, l->leg.dx))),
                   vz_add(l->a.x, vz_sub(vz_mul(along, l->leg.dx), vz_mul(across, l->leg.dy)))};
}

/* The line's equation is Δx y − Δy x = c, for y and x taken from the origin. This is c. */
static vz_real constant_of(const vz_ruler *l, vz_xy origin)
{
    return vz_sub(vz_mul(l->offset, l->leg.distance), doubled_area(l->a, l->b, origin));
}

/* By Cramer's rule. */
bool vz_rulers_meet(const vz_ruler *l, const vz_ruler *m, vz_xy *point)
{
    vz_real determinant = vz_sub(vz_mul(l->leg.dy, m->leg.dx), vz_mul(l->leg.dx, m->leg.dy));
    if (vz_sign(determinant) == 0)
        return false;
    vz_real first = vz_div(constant_of(l, l->a), determinant);
    vz_real second = vz_div(constant_of(m, l->a), determinant);
    *point = (vz_xy){vz_add(l->a.y, vz_sub(vz_mul(second, l->leg.dy), vz_mul(first, m->leg.dy))),
                     vz_add(l->a.x, vz_sub(vz_mul(second, l->leg.dx), vz_mul(first, m->leg.dx)))};
    return true;
}

/* The chainages are the roots of w² − 2 middle w + power, where `power` is that of the moved line's
 * first point with respect to the circle. */
vz_secant vz_secant_of(const vz_ruler *l, vz_xy centre, vz_real radius)
{
    vz_secant s = {.middle = vz_chainage_of(l, centre), .aside = vz_offset_of(l, centre)};
    vz_real power = vz_add(vz_sub(squared_length(l->a, centre), vz_sq(radius)),
                           vz_mul(l->offset, vz_sub(l->offset, vz_times(s.aside, 2))));
    vz_real discriminant = vz_sub(vz_sq(s.middle), power);
    vz_real distance = vz_abs(vz_sub(s.aside, l->offset));
    s.gap = vz_sub(distance, radius);
    s.count = vz_sign(discriminant) + 1;
    if (s.count == 0)
        return s;
    s.half = vz_sqrt(discriminant);
    s.angle = vz_atan2(s.half, distance);
    s.chainages[0] = vz_sub(s.middle, s.half);
    s.chainages[1] = vz_add(s.middle, s.half);
    return s;
}

/* The three follow each other round the circle in the same sense with either point between. */
bool vz_lies_on_arc(const vz_xy arc[3], vz_xy point)
{
    return vz_sign(doubled_area(arc[0], point, arc[2])) !=
           -vz_sign(doubled_area(arc[0], arc[1], arc[2]));
}
