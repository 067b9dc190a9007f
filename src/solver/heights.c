#include "heights.h"

#include "trusted.h"

vz_value_result vz_rise(vz_vertical_sight sight, double curvature)
{
    const vz_point line = vz_direction(sight.elevation);
    if (!(line.x > 0))
        return (vz_value_result){.status = VZ_INVALID};
    const double rise = sight.distance * (line.y / line.x + curvature * sight.distance) +
                        (sight.instrument - sight.target);
    if (vz_finite(rise))
        return (vz_value_result){VZ_OK, rise};
    //@ assert overflow: \false;
    return (vz_value_result){.status = VZ_INVALID};
}

vz_status vz_heights_carry(const double *rises, const double *distances, size_t legs, double start,
                           vz_carried_height *levels) /*@ ghost (size_t k) */
{
    if (levels == NULL || (legs > 0 && (rises == NULL || distances == NULL)))
        return VZ_INVALID;
    if (!vz_finite(start)) {
        //@ assert overflow: \false;
        return VZ_INVALID;
    }
    levels[0].h = start;
    levels[0].chainage = 0;
    /*@ loop invariant index:   0 <= i <= legs;
        loop invariant carried: k < i ==> Climbs(levels + k, rises[k], distances[k]);
        loop assigns   i, levels[1 .. legs];
        loop variant   legs - i;
    */
    for (size_t i = 0; i < legs; i++) {
        const double h = levels[i].h + rises[i];
        const double chainage = levels[i].chainage + distances[i];
        if (!vz_finite(h) || !vz_finite(chainage)) {
            //@ assert overflow: \false;
            return VZ_INVALID;
        }
        levels[i + 1].h = h;
        levels[i + 1].chainage = chainage;
    }
    return VZ_OK;
}

/*@ requires extends: length > 0;
    assigns           \nothing;
    ensures  due:     \result == Due(misclosure, chainage, length);
    ensures  all:     chainage == length ==> \result == misclosure;
*/
static double height_due(double misclosure, double chainage, double length)
{
    return misclosure * (chainage / length);
}

vz_status vz_heights_close(const vz_carried_height *levels, size_t legs, double end,
                           double *heights) /*@ ghost (size_t k) */
{
    if (levels == NULL)
        return VZ_INVALID;
    const vz_carried_height last = levels[legs];
    if (!(last.chainage > 0))
        return VZ_DEGENERATE;
    if (heights == NULL)
        return VZ_INVALID;
    /*@ loop invariant index:  0 <= i <= legs;
        loop invariant spread: k < i ==> Settled(levels + k, last, end, heights[k]);
        loop assigns   i, heights[0 .. legs];
        loop variant   legs - i;
    */
    for (size_t i = 0;; i++) {
        const double h = levels[i].h + height_due(end - last.h, levels[i].chainage, last.chainage);
        if (!vz_finite(h)) {
            //@ assert overflow: \false;
            return VZ_INVALID;
        }
        heights[i] = h;
        if (i == legs)
            return VZ_OK;
    }
}
