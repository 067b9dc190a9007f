#include "reference/helmert.h"

static vz_xy centroid(const vz_xy *points, size_t count)
{
    vz_xy sum = points[0];
    for (size_t i = 1; i < count; i++)
        sum = (vz_xy){vz_add(sum.y, points[i].y), vz_add(sum.x, points[i].x)};
    return (vz_xy){vz_over(sum.y, (long)count), vz_over(sum.x, (long)count)};
}

static vz_xy reduced(vz_xy point, vz_xy origin)
{
    return (vz_xy){vz_sub(point.y, origin.y), vz_sub(point.x, origin.x)};
}

static vz_real dot(vz_xy a, vz_xy b)
{
    return vz_add(vz_mul(a.y, b.y), vz_mul(a.x, b.x));
}

vz_helmert vz_helmert_of(const vz_xy *from, const vz_xy *to, size_t count, bool scaled)
{
    vz_helmert h = {.from = centroid(from, count), .to = centroid(to, count)};
    vz_real along = vz_integer(vz_calc_of(from->y), 0);
    vz_real across = along;
    vz_real squares = along;
    for (size_t i = 0; i < count; i++) {
        const vz_xy p = reduced(from[i], h.from);
        const vz_xy q = reduced(to[i], h.to);
        along = vz_add(along, dot(p, q));
        across = vz_add(across, vz_sub(vz_mul(p.x, q.y), vz_mul(p.y, q.x)));
        squares = vz_add(squares, dot(p, p));
    }
    vz_real length = vz_hypot(along, across);
    if (vz_sign(length) == 0)
        return h;
    h.scale = vz_div(length, squares);
    h.rotation = vz_wrap_signed(vz_atan2(across, along));
    h.sine = vz_div(across, scaled ? squares : length);
    h.cosine = vz_div(along, scaled ? squares : length);
    return h;
}

vz_xy vz_helmert_point(const vz_helmert *h, vz_xy point)
{
    const vz_xy p = reduced(point, h->from);
    return (vz_xy){vz_add(h->to.y, dot(p, (vz_xy){h->cosine, h->sine})),
                   vz_add(h->to.x, dot(p, (vz_xy){vz_neg(h->sine), h->cosine}))};
}

bool vz_circle_through(const vz_xy *points, size_t count, vz_xy *centre, vz_real *radius)
{
    const vz_xy mean = centroid(points, count);
    vz_real zero = vz_integer(vz_calc_of(mean.y), 0);
    vz_variances v = {zero, zero, zero};
    vz_xy right = {zero, zero};
    for (size_t i = 0; i < count; i++) {
        const vz_xy p = reduced(points[i], mean);
        v = (vz_variances){vz_add(v.yy, vz_sq(p.y)), vz_add(v.xx, vz_sq(p.x)),
                           vz_add(v.yx, vz_mul(p.y, p.x))};
        right = (vz_xy){vz_add(right.y, vz_mul(p.y, dot(p, p))),
                        vz_add(right.x, vz_mul(p.x, dot(p, p)))};
    }
    vz_real twice = vz_times(vz_sub(vz_mul(v.yy, v.xx), vz_sq(v.yx)), 2);
    if (vz_sign(twice) == 0)
        return false;
    const vz_xy c = {vz_div(dot(right, (vz_xy){v.xx, vz_neg(v.yx)}), twice),
                     vz_div(dot(right, (vz_xy){vz_neg(v.yx), v.yy}), twice)};
    *centre = (vz_xy){vz_add(mean.y, c.y), vz_add(mean.x, c.x)};
    *radius = vz_sqrt(vz_add(dot(c, c), vz_over(vz_add(v.yy, v.xx), (long)count)));
    return true;
}
