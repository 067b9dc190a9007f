#include "reference/centre.h"

static vz_real signed_atan2(vz_real y, vz_real x)
{
    return vz_wrap_signed(vz_atan2(y, x));
}

vz_centre_roots vz_centre_roots_by_near(vz_real e, vz_real angle, vz_real near)
{
    vz_real cosine = vz_cos(angle);
    vz_real far2 =
        vz_sub(vz_add(vz_sq(near), vz_sq(e)), vz_times(vz_mul(vz_mul(near, e), cosine), 2));
    if (vz_sign(far2) == 0)
        return (vz_centre_roots){0};
    vz_real theta = signed_atan2(vz_mul(e, vz_sin(angle)), vz_sub(near, vz_mul(e, cosine)));
    return (vz_centre_roots){.count = 1, .roots = {{theta, near, vz_sqrt(far2)}}};
}

vz_centre_roots vz_centre_roots_by_far(vz_real e, vz_real angle, vz_real far)
{
    vz_real sine = vz_div(vz_mul(e, vz_sin(angle)), far);
    vz_real cosine2 = vz_plus(vz_neg(vz_sq(sine)), 1);
    vz_centre_roots r = {0};
    const int order = vz_compare(e, far);
    if (order < 0) {
        r.count = 1;
    } else if (vz_sign(vz_cos(angle)) > 0) {
        const int crossing = vz_sign(cosine2);
        r.grazes = crossing == 0;
        if (crossing > 0)
            r.count = order > 0 ? 2 : 1;
    }
    for (int i = 0; i < r.count; i++) {
        vz_real cosine = vz_times(vz_sqrt(cosine2), 1 - 2 * i);
        r.roots[i] = (vz_centre_root){signed_atan2(sine, cosine),
                                      vz_add(vz_mul(e, vz_cos(angle)), vz_mul(far, cosine)), far};
    }
    return r;
}
