#include "reference/mercator.h"

enum {
    SEMI_MAJOR = 6378137
};

/* The latitude at which the meridian has this length, for the third flattening n. */
static vz_real footpoint(vz_real north, vz_real n)
{
    vz_real rho = vz_rho(vz_calc_of(n));
    vz_real n2 = vz_sq(n);
    vz_real radius = vz_div(vz_times(vz_plus(vz_over(n2, 4), 1), SEMI_MAJOR), vz_plus(n, 1));
    vz_real mu = vz_mul(vz_div(north, radius), rho);
    vz_real first = vz_mul(vz_over(vz_times(n, 3), 2), vz_sin(vz_times(mu, 2)));
    vz_real second = vz_mul(vz_over(vz_times(n2, 21), 16), vz_sin(vz_times(mu, 4)));
    return vz_add(mu, vz_mul(vz_add(first, second), rho));
}

vz_real vz_mercator_scale(vz_xy at, vz_real central_scale)
{
    vz_calc *calc = vz_calc_of(central_scale);
    vz_real f = vz_div(vz_integer(calc, 1), vz_plus(vz_ratio(calc, 257222101, 1000000000), 298));
    vz_real two_less_f = vz_plus(vz_neg(f), 2);
    vz_real e2 = vz_mul(f, two_less_f);
    vz_real flat = vz_plus(vz_neg(e2), 1);
    vz_real sine = vz_sin(footpoint(vz_div(at.x, central_scale), vz_div(f, two_less_f)));
    vz_real w2 = vz_plus(vz_neg(vz_mul(e2, vz_sq(sine))), 1);
    /* The square of the distance from the meridian, in mean radii of curvature. */
    vz_real u = vz_div(vz_sq(vz_mul(vz_over(vz_div(at.y, central_scale), SEMI_MAJOR), w2)), flat);
    vz_real one_and_4_eta2 = vz_plus(vz_times(vz_div(w2, flat), 4), -3);
    vz_real series = vz_add(vz_over(u, 2), vz_over(vz_mul(one_and_4_eta2, vz_sq(u)), 24));
    return vz_mul(central_scale, vz_plus(series, 1));
}
