#include "reference/traverse.h"

vz_real vz_traverse_bearings(vz_traverse_line *lines, size_t count, vz_real backsight,
                             vz_real foresight)
{
    vz_real misclosure = NULL;
    if (foresight) {
        vz_real computed = vz_plus(backsight, -180 * ((long)count - 1));
        for (size_t i = 0; i < count; i++)
            computed = vz_add(computed, lines[i].angle);
        misclosure = vz_wrap_signed(vz_sub(foresight, computed));
    }
    vz_real correction = misclosure ? vz_over(misclosure, (long)count) : NULL;
    for (size_t i = 0; i < count; i++) {
        vz_real back = i == 0 ? backsight : vz_plus(lines[i - 1].bearing, -180);
        lines[i].angle_correction = correction;
        lines[i].bearing =
            vz_wrap(vz_add(back, correction ? vz_add(lines[i].angle, correction) : lines[i].angle));
    }
    if (foresight)
        lines[count - 1].bearing = vz_prefer_exact(lines[count - 1].bearing, foresight);
    return misclosure;
}

void vz_traverse_steps(vz_traverse_line *lines, size_t legs, vz_xy start)
{
    lines[0].point = start;
    for (vz_traverse_line *l = lines; l < lines + legs; l++) {
        l->step = (vz_xy){vz_mul(l->distance, vz_sin(l->bearing)),
                          vz_mul(l->distance, vz_cos(l->bearing))};
        l[1].point = (vz_xy){vz_add(l->point.y, l->step.y), vz_add(l->point.x, l->step.x)};
    }
}

static vz_xy weight_of(const vz_traverse_line *l, bool by_differences)
{
    return by_differences ? (vz_xy){vz_abs(l->step.y), vz_abs(l->step.x)}
                          : (vz_xy){l->distance, l->distance};
}

vz_xy vz_traverse_spread(vz_traverse_line *lines, size_t legs, vz_xy misclosure,
                         bool by_differences)
{
    vz_xy whole = weight_of(lines, by_differences);
    for (size_t i = 1; i < legs; i++) {
        const vz_xy weight = weight_of(&lines[i], by_differences);
        whole = (vz_xy){vz_add(whole.y, weight.y), vz_add(whole.x, weight.x)};
    }
    if (vz_sign(whole.y) == 0 || vz_sign(whole.x) == 0)
        return (vz_xy){0};
    const vz_xy rate = {vz_div(misclosure.y, whole.y), vz_div(misclosure.x, whole.x)};
    for (vz_traverse_line *l = lines; l < lines + legs; l++) {
        const vz_xy weight = weight_of(l, by_differences);
        l->correction = (vz_xy){vz_mul(rate.y, weight.y), vz_mul(rate.x, weight.x)};
        l[1].point = (vz_xy){vz_add(l->point.y, vz_add(l->step.y, l->correction.y)),
                             vz_add(l->point.x, vz_add(l->step.x, l->correction.x))};
    }
    return rate;
}

static vz_real corrected_rise(const vz_height_line *l)
{
    return l->correction ? vz_add(l->rise, l->correction) : l->rise;
}

void vz_traverse_heights(vz_height_line *lines, size_t legs, size_t known)
{
    lines[0].h = lines[known].h;
    for (size_t i = 0; i < known; i++)
        lines[0].h = vz_sub(lines[0].h, corrected_rise(&lines[i]));
    for (size_t i = 0; i < legs; i++)
        if (i + 1 != known)
            lines[i + 1].h = vz_add(lines[i].h, corrected_rise(&lines[i]));
}

vz_real vz_traverse_spread_rises(vz_height_line *lines, size_t legs, vz_real whole_rise,
                                 vz_real *rate)
{
    vz_real misclosure = vz_sub(whole_rise, lines->rise);
    vz_real length = lines->distance;
    for (size_t i = 1; i < legs; i++) {
        misclosure = vz_sub(misclosure, lines[i].rise);
        length = vz_add(length, lines[i].distance);
    }
    *rate = vz_div(misclosure, length);
    for (size_t i = 0; i < legs; i++)
        lines[i].correction = vz_mul(*rate, lines[i].distance);
    return misclosure;
}
