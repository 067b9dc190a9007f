/* Vectors of the plane, in reals. */
#ifndef VZ_REFERENCE_VECTOR_H
#define VZ_REFERENCE_VECTOR_H

#include "reference/real.h"

static inline vz_xy vz_way(vz_xy from, vz_xy to)
{
    return (vz_xy){vz_sub(to.y, from.y), vz_sub(to.x, from.x)};
}

static inline vz_xy vz_shifted(vz_xy from, vz_xy by)
{
    return (vz_xy){vz_add(from.y, by.y), vz_add(from.x, by.x)};
}

/* The fraction t of the way from one point to another. */
static inline vz_xy vz_partway(vz_xy from, vz_xy to, vz_real t)
{
    const vz_xy u = vz_way(from, to);
    return vz_shifted(from, (vz_xy){vz_mul(t, u.y), vz_mul(t, u.x)});
}

static inline vz_real vz_inner(vz_xy u, vz_xy v)
{
    return vz_add(vz_mul(u.y, v.y), vz_mul(u.x, v.x));
}

/* Positive if v is clockwise from u. */
static inline vz_real vz_outer(vz_xy u, vz_xy v)
{
    return vz_sub(vz_mul(u.x, v.y), vz_mul(u.y, v.x));
}

static inline vz_xy vz_to_the_right(vz_xy u)
{
    return (vz_xy){u.x, vz_neg(u.y)};
}

static inline bool vz_same_place(vz_xy a, vz_xy b)
{
    return vz_compare(a.y, b.y) == 0 && vz_compare(a.x, b.x) == 0;
}

#endif
