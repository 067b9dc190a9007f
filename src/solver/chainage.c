#include "chainage.h"

#include "plane.h"

/*@ requires base:   base > 0 && Distance(a, b, base);
    assigns          \nothing;
    ensures  staked: Staked(a, b, base, \result, chainage, offset);
    ensures  only:   Staked(a, b, base, rival, chainage, offset) ==> SamePlace(rival, \result);
*/
static vz_point staked_point(vz_point a, vz_point b, double base, double chainage,
                             double offset) /*@ ghost (vz_point rival) */
{
    return vz_place(a, b, base, chainage, offset);
}

vz_chainage_result vz_stake(vz_point a, vz_point b, double chainage,
                            double offset) /*@ ghost (vz_point rival) */
{
    const double base = vz_distance(a, b);
    if (base <= 0)
        return (vz_chainage_result){.status = VZ_DEGENERATE};
    const vz_point point = staked_point(a, b, base, chainage, offset) /*@ ghost (rival) */;
    if (VZ_FINITE_POINT(point) && vz_finite(base) && vz_finite(chainage) && vz_finite(offset))
        return (vz_chainage_result){VZ_OK, point, base, chainage, offset};
    //@ assert overflow: \false;
    return (vz_chainage_result){.status = VZ_INVALID};
}

vz_chainage_result vz_perpendicular(vz_point p, vz_point a,
                                    vz_point b) /*@ ghost (vz_point rival) */
{
    const double base = vz_distance(a, b);
    if (base <= 0)
        return (vz_chainage_result){.status = VZ_DEGENERATE};
    const vz_point way = vz_between(a, b);
    const vz_point out = vz_between(a, p);
    const double chainage = vz_dot(way, out) / base;
    const double offset = vz_cross(way, out) / base;
    const vz_point point = staked_point(a, b, base, chainage, 0) /*@ ghost (rival) */;
    if (VZ_FINITE_POINT(point) && vz_finite(base) && vz_finite(chainage) && vz_finite(offset))
        return (vz_chainage_result){VZ_OK, point, base, chainage, offset};
    //@ assert overflow: \false;
    return (vz_chainage_result){.status = VZ_INVALID};
}
