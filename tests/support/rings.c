#include "support/rings.h"

#include "support/support.h"

const design designs[] = {
    {KIND(DH), 1, 0},
    {KIND(DH), 0, MOTION(SHIFT_H)},
    {KIND(DIRECTION) | KIND(DISTANCE), 2, 0},
    {KIND(DIRECTION) | KIND(DISTANCE), 1, MOTION(TURN)},
    {KIND(DISTANCE), 0, SHIFTS | MOTION(TURN)},
    {KIND(DIRECTION), 0, SHIFTS | MOTION(TURN) | MOTION(SCALE)},
    {KIND(ANGLE) | KIND(DIRECTION), 1, MOTION(TURN) | MOTION(SCALE)},
    {KIND(BEARING), 0, SHIFTS | MOTION(SCALE)},
    {KIND(DISTANCE) | KIND(DH), 0, SHIFTS | MOTION(SHIFT_H) | MOTION(TURN)},
    {KIND(DIRECTION) | KIND(SLOPE) | KIND(ZENITH), 0, SHIFTS | MOTION(SHIFT_H) | MOTION(TURN)},
    {KIND(DIRECTION) | KIND(ZENITH), 0, SHIFTS | MOTION(SHIFT_H) | MOTION(TURN) | MOTION(SCALE)},
    {KIND(SLOPE), 0, SHIFTS | MOTION(SHIFT_H) | MOTION(TURN) | MOTION(TILT_Y) | MOTION(TILT_X)},
    {KIND(SLOPE), 2, MOTION(TILT_X)},
    {VECTOR, 0, SHIFTS | MOTION(SHIFT_H)},
    {KIND(Y) | KIND(X) | KIND(H) | KIND(SLOPE), 0, 0},
};

void add_ring(synthetic *net, design d, guint count, double east)
{
    const guint first = net->network.points->len;
    const bool plan = d.kinds != KIND(DH);
    const bool height = d.kinds & (KIND(DH) | KIND(SLOPE) | KIND(ZENITH));
    for (guint i = 0; i < count; i++) {
        const vz_role free_role = i + 2 < count ? VZ_ROLE_DATUM : VZ_ROLE_FREE;
        const vz_role role = i < d.fixed ? VZ_ROLE_FIXED : free_role;
        const double radius = uniform(150, 250);
        synthetic_point(net, east + radius * sin(6.2 * i / count), radius * cos(6.2 * i / count),
                        uniform(-80, 80), plan ? role : VZ_ROLE_NONE, height ? role : VZ_ROLE_NONE);
    }
    for (guint i = 0; i < 4 * count; i++)
        for (vz_obs_kind kind = 0; kind < VZ_OBS_KINDS; kind++)
            if (d.kinds >> kind & 1 && (kind != VZ_OBS_ANGLE || i % 4 > 0))
                synthetic_sight(net, kind, first + i / 4, first + (i / 4 + i % 4 + 1) % count);
}
