/* specs/segment.md derives the parameter along a course, and the quadratics. */
#include "reference/course.h"

#include <math.h>

/* A line or a circle: where bend |d|^2 + slope . d is zero, for the way d from the origin. */
typedef struct {
    vz_xy origin, slope;
    bool bend;
} locus;

typedef struct {
    vz_real a, b, c;
} quadratic;

static vz_xy way(vz_xy from, vz_xy to)
{
    return (vz_xy){vz_sub(to.y, from.y), vz_sub(to.x, from.x)};
}

static vz_real dot(vz_xy u, vz_xy v)
{
    return vz_add(vz_mul(u.y, v.y), vz_mul(u.x, v.x));
}

static vz_real cross(vz_xy u, vz_xy v)
{
    return vz_sub(vz_mul(u.x, v.y), vz_mul(u.y, v.x));
}

static vz_xy right_of(vz_xy u)
{
    return (vz_xy){u.x, vz_neg(u.y)};
}

static vz_xy reversed(vz_xy u)
{
    return (vz_xy){vz_neg(u.y), vz_neg(u.x)};
}

static vz_xy advanced(vz_xy from, vz_real times, vz_xy u)
{
    return (vz_xy){vz_add(from.y, vz_mul(times, u.y)), vz_add(from.x, vz_mul(times, u.x))};
}

static vz_real integer_like(vz_real like, long value)
{
    return vz_integer(vz_calc_of(like), value);
}

int vz_side_of(vz_xy a, vz_xy b, vz_xy c)
{
    return vz_compare(vz_mul(vz_sub(b.x, a.x), vz_sub(c.y, a.y)),
                      vz_mul(vz_sub(b.y, a.y), vz_sub(c.x, a.x)));
}

static vz_real value_at(locus l, vz_xy p)
{
    const vz_xy d = way(l.origin, p);
    return l.bend ? vz_add(dot(d, d), dot(l.slope, d)) : dot(l.slope, d);
}

static vz_xy gradient_at(locus l, vz_xy p)
{
    return l.bend ? advanced(l.slope, integer_like(p.y, 2), way(l.origin, p)) : l.slope;
}

/* Positive on the right. */
static locus line_through(vz_xy from, vz_xy to)
{
    return (locus){from, right_of(way(from, to)), false};
}

/* The whole line or circle. A circle is negative within. */
static locus carrier_of(const vz_course *c)
{
    if (!c->via.y)
        return line_through(c->from, c->to);
    const vz_xy u = way(c->from, c->via);
    const vz_xy v = way(c->via, c->to);
    const vz_xy chord = way(c->from, c->to);
    const vz_xy diameter = advanced(chord, vz_div(dot(u, v), cross(u, v)), right_of(chord));
    return (locus){c->from, reversed(diameter), true};
}

/* On the carrier, it is positive just where the course is not. */
static locus extent_of(const vz_course *c)
{
    if (!c->via.y)
        return (locus){c->from, way(c->to, c->from), true};
    return vz_side_of(c->from, c->to, c->via) < 0 ? line_through(c->from, c->to)
                                                  : line_through(c->to, c->from);
}

/* The point half along it. */
static vz_xy via_of(const vz_course *c)
{
    if (c->via.y)
        return c->via;
    return (vz_xy){vz_over(vz_add(c->from.y, c->to.y), 2), vz_over(vz_add(c->from.x, c->to.x), 2)};
}

/* In complex numbers, from + chord t u / (t u + (1 - t) v). */
vz_xy vz_point_along(const vz_course *c, vz_real t)
{
    if (vz_sign(t) == 0 || vz_sign(vz_plus(t, -1)) == 0)
        return vz_sign(t) == 0 ? c->from : c->to;
    const vz_xy via = via_of(c);
    const vz_xy u = way(c->from, via);
    const vz_xy v = way(via, c->to);
    const vz_xy chord = way(c->from, c->to);
    const vz_xy d = advanced(v, t, way(v, u));
    vz_real scale = vz_div(t, dot(d, d));
    return advanced(advanced(c->from, vz_mul(scale, dot(d, u)), chord), vz_mul(scale, cross(d, u)),
                    right_of(chord));
}

/* Its sign at t is that of the locus at the point so far along. */
static quadratic seen_along(const vz_course *c, locus l)
{
    const vz_xy via = via_of(c);
    const vz_xy u = way(c->from, via);
    const vz_xy v = way(via, c->to);
    const vz_xy chord = way(c->from, c->to);
    vz_real first = vz_mul(value_at(l, c->from), dot(v, v));
    vz_real last = vz_mul(value_at(l, c->to), dot(u, u));
    vz_real middle = vz_mul(value_at(l, via), dot(chord, chord));
    return (quadratic){vz_sub(vz_times(vz_add(first, last), 2), middle),
                       vz_sub(middle, vz_add(vz_times(first, 3), last)), first};
}

static vz_along plainly(vz_real t)
{
    return (vz_along){t, integer_like(t, 0)};
}

static int sign_at(quadratic q, vz_along t)
{
    vz_real slope = vz_add(vz_mul(q.a, t.plain), q.b);
    vz_real plain = vz_add(vz_add(vz_mul(slope, t.plain), q.c), vz_mul(q.a, vz_sq(t.root)));
    return vz_compare(plain, vz_neg(vz_mul(vz_add(slope, vz_mul(q.a, t.plain)), t.root)));
}

static int roots_of(quadratic q, vz_along roots[2])
{
    if (vz_sign(q.a) == 0) {
        if (vz_sign(q.b) == 0)
            return 0;
        roots[0] = plainly(vz_neg(vz_div(q.c, q.b)));
        return 1;
    }
    vz_real middle = vz_div(q.b, vz_times(q.a, -2));
    vz_real square = vz_sub(vz_sq(middle), vz_div(q.c, q.a));
    const int sign = vz_sign(square);
    if (sign < 0)
        return 0;
    roots[1] = (vz_along){middle, vz_sqrt(square)};
    roots[0] = (vz_along){middle, vz_neg(roots[1].root)};
    return sign > 0 ? 2 : 1;
}

/* p + a.root against b.root: by their signs, and if those agree by their squares. */
int vz_compare_along(vz_along a, vz_along b)
{
    vz_real p = vz_sub(a.plain, b.plain);
    const int left = vz_compare(p, vz_neg(a.root));
    const int right = vz_sign(b.root);
    if (left != right || left == 0)
        return (left > right) - (left < right);
    return left * vz_compare(vz_mul(vz_times(p, 2), a.root),
                             vz_sub(vz_sq(b.root), vz_add(vz_sq(p), vz_sq(a.root))));
}

vz_contacts vz_contacts_of(const vz_course *course, const vz_course *other)
{
    const quadratic carrier = seen_along(course, carrier_of(other));
    const quadratic extent = seen_along(course, extent_of(other));
    const bool same = vz_sign(carrier.a) == 0 && vz_sign(carrier.b) == 0 && vz_sign(carrier.c) == 0;
    vz_real one = integer_like(carrier.a, 1);
    vz_contacts found = {.overlap = same && sign_at(extent, plainly(vz_over(one, 2))) < 0};
    vz_along roots[2];
    const int count = roots_of(same ? extent : carrier, roots);
    for (int i = 0; i < count; i++) {
        const int after_start = vz_compare(roots[i].plain, vz_neg(roots[i].root));
        const int before_end = vz_compare(vz_sub(one, roots[i].plain), roots[i].root);
        if (after_start < 0 || before_end < 0 || sign_at(extent, roots[i]) > 0)
            continue;
        found.at[found.count++] = roots[i];
        found.overlap = found.overlap || (same && after_start > 0 && before_end > 0);
    }
    return found;
}

static vz_real rational_between(vz_along a, vz_along b)
{
    vz_real step = vz_ratio(vz_calc_of(a.plain), 1, 2);
    vz_real t = step;
    /* The bound is met only by numbers too long to be held exactly. */
    for (int i = 0; i < 8 * VZ_LAST_PRECISION; i++) {
        const bool early = vz_compare_along(plainly(t), a) <= 0;
        if (!early && vz_compare_along(plainly(t), b) < 0)
            break;
        step = vz_over(step, 2);
        t = early ? vz_add(t, step) : vz_sub(t, step);
    }
    return t;
}

void vz_probes_between(const vz_course *course, vz_along a, vz_along b, vz_probe probes[2])
{
    const vz_xy at = vz_point_along(course, rational_between(a, b));
    const vz_xy across = gradient_at(carrier_of(course), at);
    const bool clockwise = course->via.y && vz_side_of(course->from, course->via, course->to) > 0;
    probes[clockwise] = (vz_probe){at, across};
    probes[!clockwise] = (vz_probe){at, reversed(across)};
}

/* A probe lies a little towards its hand, and far less to the right of that: so on no line. */
static bool positive_at(locus l, vz_probe p)
{
    int sign = vz_sign(value_at(l, p.at));
    if (sign == 0)
        sign = vz_sign(dot(gradient_at(l, p.at), p.towards));
    if (sign == 0)
        sign = vz_sign(dot(gradient_at(l, p.at), right_of(p.towards)));
    return sign > 0;
}

static bool is_above(vz_probe p, vz_xy point)
{
    return positive_at((locus){point, {integer_like(point.y, 0), integer_like(point.y, 1)}, false},
                       p);
}

/* An arc and its chord enclose the segment, so their counts differ just for a probe within it. */
bool vz_ray_crosses(vz_probe probe, const vz_course *course)
{
    const bool rises = is_above(probe, course->from);
    const bool chord = rises != is_above(probe, course->to) &&
                       rises != positive_at(line_through(course->from, course->to), probe);
    return chord != (course->via.y && !positive_at(extent_of(course), probe) &&
                     !positive_at(carrier_of(course), probe));
}

/* The height is half the chord times the tangent of a quarter of the angle at the centre. */
double vz_height_bound(const vz_course *course)
{
    if (!course->via.y)
        return 0;
    const vz_xy u = way(course->from, course->via);
    const vz_xy v = way(course->via, course->to);
    const double sine =
        sqrt(vz_approximate(vz_div(vz_sq(cross(u, v)), vz_mul(dot(u, u), dot(v, v)))));
    const double chord = vz_approximate(vz_length_between(course->from, course->to));
    return 1.001 * (vz_sign(dot(u, v)) >= 0 ? chord / 2 * sine : chord / sine);
}
