#include "reference/arc.h"

/* The projection of the side `near` on the base, by the law of cosines. */
static vz_real projection(vz_real base, vz_real near, vz_real far)
{
    return vz_div(vz_sub(vz_add(vz_sq(base), vz_sq(near)), vz_sq(far)), vz_times(base, 2));
}

vz_arc_triangle vz_arc_triangle_of(vz_xy a, vz_xy b, vz_real ra, vz_real rb)
{
    vz_arc_triangle t = {.a = a, .b = b, .ra = ra, .rb = rb, .base = vz_leg_between(a, b)};
    t.p = projection(t.base.distance, ra, rb);
    t.q = projection(t.base.distance, rb, ra);
    vz_real h2 = vz_sub(vz_sq(ra), vz_sq(t.p));
    t.solutions = vz_sign(h2) + 1;
    if (t.solutions == 0)
        return t;
    t.h = vz_sqrt(h2);
    t.alpha = vz_atan2(t.h, t.p);
    t.beta = vz_atan2(t.h, t.q);
    t.gamma = vz_atan2(vz_mul(t.h, t.base.distance), vz_sub(h2, vz_mul(t.p, t.q)));
    return t;
}

vz_arc_routes vz_arc_routes_of(const vz_arc_triangle *t, int hand)
{
    vz_real across = vz_times(t->h, hand);
    vz_arc_routes r = {
        .bearing_a = vz_wrap(vz_add(t->base.bearing, vz_times(t->alpha, hand))),
        .bearing_b = vz_wrap(vz_sub(vz_plus(t->base.bearing, 180), vz_times(t->beta, hand))),
        .offsets_a = vz_offset_point(t->a, t->base, t->p, across),
        .offsets_b = vz_offset_point(t->b, t->base, vz_neg(t->q), across),
    };
    /* The offsets are exact whenever a coordinate is rational, and so decide its ties. */
    r.angles_a = vz_xy_prefer_exact(vz_polar_point(t->a, r.bearing_a, t->ra), r.offsets_a);
    r.angles_b = vz_xy_prefer_exact(vz_polar_point(t->b, r.bearing_b, t->rb), r.offsets_b);
    return r;
}

vz_ellipse vz_arc_ellipse(const vz_arc_triangle *t, int hand, vz_real sigma_a, vz_real sigma_b)
{
    vz_real zero = vz_integer(vz_calc_of(t->h), 0);
    const vz_xy origin = {zero, zero};
    vz_real across = vz_times(t->h, hand);
    /* Sine and cosine of the bearings from A and from B. */
    const vz_xy u = vz_offset_point(origin, t->base, vz_div(t->p, t->ra), vz_div(across, t->ra));
    const vz_xy w =
        vz_offset_point(origin, t->base, vz_neg(vz_div(t->q, t->rb)), vz_div(across, t->rb));
    vz_real sin_gamma = vz_div(vz_mul(t->h, t->base.distance), vz_mul(t->ra, t->rb));
    vz_real x = vz_sq(vz_div(sigma_a, sin_gamma));
    vz_real y = vz_sq(vz_div(sigma_b, sin_gamma));
    vz_ellipse e = vz_ellipse_of((vz_variances){
        .yy = vz_add(vz_mul(x, vz_sq(w.x)), vz_mul(y, vz_sq(u.x))),
        .xx = vz_add(vz_mul(x, vz_sq(w.y)), vz_mul(y, vz_sq(u.y))),
        .yx = vz_neg(vz_add(vz_mul(x, vz_mul(w.y, w.x)), vz_mul(y, vz_mul(u.y, u.x)))),
    });
    e.position = vz_sqrt(vz_add(x, y));
    return e;
}
