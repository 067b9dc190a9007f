#include "reference/network.h"

static vz_span squares_of(const vz_span *leg)
{
    return vz_span_add_product(vz_span_mul(leg[0], leg[0]), leg[1], leg[1]);
}

void vz_bearing_derivatives(const vz_span *leg, vz_derivatives *d)
{
    const vz_span inverse = vz_span_inverse(squares_of(leg));
    const vz_span y = d->first[0] = vz_span_mul(leg[1], inverse);
    const vz_span x = d->first[1] = vz_span_neg(vz_span_mul(leg[0], inverse));
    d->second[0][0] = vz_span_scaled(vz_span_mul(y, x), 2);
    d->second[1][1] = vz_span_neg(d->second[0][0]);
    d->second[0][1] = d->second[1][0] = vz_span_sub(vz_span_mul(x, x), vz_span_mul(y, y));
}

void vz_distance_derivatives(const vz_span *leg, vz_derivatives *d)
{
    const vz_span inverse = vz_span_inverse(vz_span_sqrt(squares_of(leg)));
    const vz_span y = d->first[0] = vz_span_mul(leg[0], inverse);
    const vz_span x = d->first[1] = vz_span_mul(leg[1], inverse);
    d->second[0][0] = vz_span_mul(vz_span_mul(x, x), inverse);
    d->second[1][1] = vz_span_mul(vz_span_mul(y, y), inverse);
    d->second[0][1] = d->second[1][0] = vz_span_neg(vz_span_mul(vz_span_mul(y, x), inverse));
}

/* By the squared level length l and the rise r. */
typedef struct {
    vz_span l, r, ll, lr, rr;
} partials;

static partials of_slope(vz_span level, vz_span rise)
{
    const vz_span inverse = vz_span_inverse(vz_span_sqrt(vz_span_add_product(level, rise, rise)));
    const vz_span cube = vz_span_mul(inverse, vz_span_mul(inverse, inverse));
    return (partials){vz_span_scaled(inverse, 0.5), vz_span_mul(rise, inverse),
                      vz_span_scaled(cube, -0.25), vz_span_scaled(vz_span_mul(rise, cube), -0.5),
                      vz_span_mul(level, cube)};
}

static partials of_zenith(vz_span level, vz_span rise)
{
    const vz_span inverse = vz_span_inverse(vz_span_add_product(level, rise, rise));
    const vz_span d = vz_span_sqrt(level);
    const vz_span half = vz_span_scaled(vz_span_mul(inverse, vz_span_inverse(d)), 0.5);
    partials p = {.l = vz_span_mul(rise, half), .r = vz_span_neg(vz_span_mul(d, inverse))};
    p.ll = vz_span_mul(p.l, vz_span_sub(vz_span_scaled(vz_span_inverse(level), -0.5), inverse));
    p.lr = vz_span_mul(vz_span_mul(half, inverse), vz_span_sub(level, vz_span_mul(rise, rise)));
    p.rr = vz_span_scaled(vz_span_mul(vz_span_mul(p.r, rise), inverse), -2);
    return p;
}

void vz_sight_derivatives(const vz_span *leg, vz_sight_shape shape, bool zenith, vz_derivatives *d)
{
    const vz_span shrink = vz_span_inverse(vz_span_of(shape.squared_scale));
    const vz_span drop = vz_span_neg(vz_span_of(shape.curvature));
    const vz_span level = vz_span_mul(squares_of(leg), shrink);
    const vz_span rise =
        vz_span_add_product(vz_span_add(leg[2], vz_span_of(shape.offset)), drop, level);
    const partials p = zenith ? of_zenith(level, rise) : of_slope(level, rise);
    /* By l at a constant h, which lowers the rise too. */
    const vz_span l = vz_span_add_product(p.l, drop, p.r);
    const vz_span lh = vz_span_add_product(p.lr, drop, p.rr);
    const vz_span ll = vz_span_add_product(p.ll, drop, vz_span_add(p.lr, lh));
    const vz_span twice = vz_span_scaled(shrink, 2);
    const vz_span growth[] = {vz_span_mul(twice, leg[0]), vz_span_mul(twice, leg[1])};
    for (int i = 0; i < 2; i++) {
        d->first[i] = vz_span_mul(l, growth[i]);
        for (int j = 0; j < 2; j++)
            d->second[i][j] = vz_span_mul(ll, vz_span_mul(growth[i], growth[j]));
        d->second[i][i] = vz_span_add_product(d->second[i][i], l, twice);
        d->second[i][2] = d->second[2][i] = vz_span_mul(lh, growth[i]);
    }
    d->first[2] = p.r;
    d->second[2][2] = p.rr;
}
