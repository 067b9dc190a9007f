#include "reference/resect2.h"

#include <stddef.h>

typedef struct {
    const vz_resect2_data *data;
    vz_resect2_figure *figure;
    vz_real d, s, c; /* the base, and the sine and cosine of the inner angle */
} triangle;

static vz_real rise_over(const triangle *t, vz_real distance, vz_real tangent)
{
    return vz_mul(distance, vz_add(tangent, vz_mul(t->data->curvature, distance)));
}

static void add_root(const triangle *t, vz_real alpha, int branch, vz_real a, vz_real b)
{
    if (vz_sign(a) <= 0 || vz_sign(b) <= 0)
        return;
    const vz_resect2_data *data = t->data;
    vz_resect2_figure *f = t->figure;
    vz_real sine = vz_sin(data->phi);
    vz_real along = vz_sub(a, vz_mul(b, t->c));
    vz_resect2_root r = {
        .rise = vz_sub(f->rise, vz_mul(data->curvature, vz_sub(vz_sq(a), vz_sq(b)))),
        .alpha = alpha,
        .branch = branch,
        .a = a,
        .b = b,
        .bearing_a = vz_wrap(vz_add(f->base.bearing, vz_atan2(vz_mul(b, sine), along))),
        .height_a = vz_sub(data->height_a, rise_over(t, a, f->u)),
        .height_b = vz_sub(data->height_b, rise_over(t, b, f->w)),
    };
    r.bearing_b = vz_wrap(vz_add(r.bearing_a, data->phi));
    const vz_xy by_offsets = vz_offset_point(data->a, f->base, vz_div(vz_mul(a, along), t->d),
                                             vz_div(vz_mul(vz_mul(a, b), sine), t->d));
    r.from_a = vz_xy_prefer_exact(vz_polar_point(data->a, r.bearing_a, a), by_offsets);
    r.from_b = vz_xy_prefer_exact(vz_polar_point(data->b, r.bearing_b, b), by_offsets);
    int place = f->count++;
    for (; place > 0 && vz_compare(f->roots[place - 1].a, a) > 0; place--)
        f->roots[place] = f->roots[place - 1];
    f->roots[place] = r;
}

/* The distances differ by the base or add up to it, so the heights give a linear equation. */
static void solve_in_line(const triangle *t)
{
    const vz_resect2_figure *f = t->figure;
    vz_real k = t->data->curvature;
    for (int way = 1; way >= (vz_sign(t->c) > 0 ? -1 : 1); way -= 2) {
        vz_real d = vz_times(t->d, way);
        vz_real slope = vz_add(vz_sub(f->u, vz_mul(t->c, f->w)), vz_times(vz_mul(k, d), 2));
        if (vz_sign(slope) == 0)
            continue;
        vz_real a = vz_div(
            vz_add(vz_sub(f->rise, vz_mul(vz_mul(t->c, f->w), d)), vz_mul(k, vz_sq(d))), slope);
        add_root(t, NULL, way, a, vz_mul(t->c, vz_sub(a, d)));
    }
}

/* By the sine rule. */
static vz_real side_opposite(const triangle *t, vz_real angle)
{
    return vz_div(vz_mul(t->d, vz_sin(angle)), t->s);
}

static void solve_flat(const triangle *t)
{
    const vz_resect2_figure *f = t->figure;
    vz_real opposite = vz_mul(f->rise, t->s);
    vz_real discriminant = vz_sub(vz_mul(f->p, vz_sq(t->d)), vz_sq(opposite));
    const int roots = vz_sign(discriminant) + 1;
    for (int i = 0; i < roots; i++) {
        const int branch = roots == 1 ? 0 : 1 - 2 * i;
        vz_real adjacent =
            roots == 1 ? vz_integer(vz_calc_of(t->d), 0) : vz_times(vz_sqrt(discriminant), branch);
        vz_real alpha = vz_wrap(vz_add(f->tau, vz_atan2(opposite, adjacent)));
        /* Without trigonometry, for the sake of ties. */
        vz_real a =
            vz_add(vz_mul(f->rise, vz_sub(f->u, vz_mul(f->w, t->c))), vz_mul(f->w, adjacent));
        vz_real b =
            vz_add(vz_mul(f->rise, vz_sub(vz_mul(f->u, t->c), f->w)), vz_mul(f->u, adjacent));
        add_root(t, alpha, branch, vz_prefer_exact(side_opposite(t, alpha), vz_div(a, f->p)),
                 vz_prefer_exact(side_opposite(t, vz_add(alpha, f->inner)), vz_div(b, f->p)));
    }
}

/* With both sides from the sine rule, the heights give a quartic in tan(alpha / 2). */
static void solve_curved(const triangle *t)
{
    const vz_resect2_figure *f = t->figure;
    vz_real bend = vz_neg(vz_mul(t->data->curvature, vz_sq(t->d)));
    vz_real sin1 = vz_times(vz_mul(t->d, vz_sub(f->u, vz_mul(f->w, t->c))), 2);
    vz_real cos1 = vz_neg(vz_mul(t->d, vz_mul(f->w, t->s)));
    vz_real sin2 = vz_times(vz_mul(bend, t->c), 4);
    vz_real cos2 = vz_mul(bend, t->s);
    vz_real constant = vz_neg(vz_mul(f->rise, t->s));
    const vz_real c[] = {vz_add(vz_add(cos2, constant), cos1), vz_add(sin1, sin2),
                         vz_sub(vz_times(constant, 2), vz_times(cos2, 6)), vz_sub(sin1, sin2),
                         vz_sub(vz_add(cos2, constant), cos1)};
    vz_real tangents[VZ_HIGHEST_DEGREE];
    const int count =
        vz_roots(c, vz_integer(vz_calc_of(t->d), 0), vz_div(vz_plus(t->c, 1), t->s), tangents);
    for (int i = 0; i < count; i++) {
        vz_real alpha = vz_times(vz_atan(tangents[i]), 2);
        add_root(t, alpha, vz_sign(vz_cos(vz_sub(alpha, f->tau))), side_opposite(t, alpha),
                 side_opposite(t, vz_add(alpha, f->inner)));
    }
}

vz_resect2_figure vz_resect2_figure_of(const vz_resect2_data *data)
{
    vz_resect2_figure f = {.base = vz_leg_between(data->a, data->b),
                           .rise = vz_sub(data->height_a, data->height_b),
                           .u = vz_tan(data->v_a),
                           .w = vz_tan(data->v_b),
                           .inner = vz_abs(vz_wrap_signed(data->phi))};
    const triangle t = {data, &f, f.base.distance, vz_sin(f.inner), vz_cos(f.inner)};
    const bool in_line = vz_sign(t.s) == 0;
    vz_real along = vz_sub(f.u, vz_mul(f.w, t.c));
    vz_real across = vz_mul(f.w, t.s);
    f.p = vz_add(vz_sq(along), vz_sq(across));
    /* Asked of the angles, which are rational, so that it is decided exactly. */
    const bool one_line = in_line ? vz_compare(data->v_a, vz_mul(data->v_b, t.c)) == 0
                                  : vz_sign(data->v_a) == 0 && vz_sign(data->v_b) == 0;
    if (one_line) {
        f.degenerate =
            vz_sign(f.rise) == 0 || vz_compare(vz_abs(f.rise), vz_abs(vz_mul(f.u, t.d))) == 0;
        return f;
    }
    if (in_line) {
        solve_in_line(&t);
        return f;
    }
    f.tau = vz_atan2(across, along);
    if (vz_sign(data->curvature) == 0)
        solve_flat(&t);
    else
        solve_curved(&t);
    return f;
}
