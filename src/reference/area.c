#include "reference/area.h"

vz_real vz_area_term(const vz_xy *corners, size_t count, size_t i)
{
    return vz_mul(vz_sub(corners[i].x, corners[0].x),
                  vz_sub(corners[(i + 1) % count].y, corners[(i + count - 1) % count].y));
}

vz_real vz_twice_triangle(vz_xy a, vz_xy b, vz_xy c)
{
    return vz_sub(vz_mul(vz_sub(b.x, a.x), vz_sub(c.y, a.y)),
                  vz_mul(vz_sub(b.y, a.y), vz_sub(c.x, a.x)));
}

/* From the sides of the triangle, by the laws of sines and cosines. */
vz_bow vz_bow_through(vz_xy a, vz_xy m, vz_xy b)
{
    vz_real chord = vz_length_between(a, b);
    vz_real first = vz_length_between(a, m);
    vz_real second = vz_length_between(m, b);
    vz_real product = vz_mul(first, second);
    /* Of half the angle at the centre. */
    vz_real sine = vz_div(vz_twice_triangle(a, m, b), product);
    vz_real cosine =
        vz_div(vz_sub(vz_sq(chord), vz_add(vz_sq(first), vz_sq(second))), vz_times(product, 2));
    vz_real radius = vz_div(chord, vz_times(vz_abs(sine), 2));
    vz_real angle = vz_times(vz_atan(vz_div(sine, vz_plus(cosine, 1))), 4);
    vz_real radians = vz_div(angle, vz_rho(vz_calc_of(angle)));
    vz_real cotangent = vz_div(cosine, sine);
    return (vz_bow){
        .chord = chord,
        .radius = radius,
        .length = vz_mul(radius, vz_abs(radians)),
        .angle = angle,
        .area = vz_mul(vz_sq(radius), vz_sub(vz_over(radians, 2), vz_mul(sine, cosine))),
        .centre = {vz_over(vz_add(vz_add(a.y, b.y), vz_mul(cotangent, vz_sub(b.x, a.x))), 2),
                   vz_over(vz_sub(vz_add(a.x, b.x), vz_mul(cotangent, vz_sub(b.y, a.y))), 2)}};
}

/* About its centre, a segment has the moment chord^3 / 12, at right angles to the chord. */
vz_xy vz_swept_moment(vz_xy origin, vz_xy from, vz_xy to, const vz_bow *bow)
{
    vz_real sixth = vz_over(vz_twice_triangle(origin, from, to), 6);
    const vz_xy triangle = {vz_mul(sixth, vz_sub(vz_add(from.y, to.y), vz_times(origin.y, 2))),
                            vz_mul(sixth, vz_sub(vz_add(from.x, to.x), vz_times(origin.x, 2)))};
    if (!bow)
        return triangle;
    vz_real twelfth = vz_over(vz_sq(bow->chord), 12);
    return (vz_xy){vz_add(vz_add(triangle.y, vz_mul(bow->area, vz_sub(bow->centre.y, origin.y))),
                          vz_mul(twelfth, vz_sub(from.x, to.x))),
                   vz_add(vz_add(triangle.x, vz_mul(bow->area, vz_sub(bow->centre.x, origin.x))),
                          vz_mul(twelfth, vz_sub(to.y, from.y)))};
}
