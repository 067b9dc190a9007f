#include "station.h"

#include "plane.h"

typedef struct {
    double weight, moment;
} sums;

vz_point_result vz_polar(vz_point from, double bearing, double distance)
{
    const vz_point point = vz_go(from, bearing, distance);
    if (VZ_FINITE_POINT(point))
        return (vz_point_result){VZ_OK, point};
    //@ assert overflow: \false;
    return (vz_point_result){.status = VZ_INVALID};
}

/*@ requires angle:   0 <= a.angle < 360 && 0 <= first < 360 && a.weight > 0;
    requires bounded: -180 * s.weight <= s.moment <= 180 * s.weight;
    assigns           \nothing;
    ensures  weight:  \result.weight == s.weight + a.weight;
    ensures  moment:  \result.moment == s.moment + a.weight * Deviation(a.angle, first);
    ensures  bounded: -180 * \result.weight <= \result.moment < 180 * \result.weight;
*/
static sums with_angle(sums s, vz_weighted_angle a, double first)
{
    const double deviation = vz_within_half_turn(a.angle - first);
    //@ assert deviation: deviation == Deviation(a.angle, first);
    return (sums){s.weight + a.weight, s.moment + a.weight * deviation};
}

/*@ requires bounded:  -180 * s.weight <= s.moment < 180 * s.weight && 0 <= first < 360;
    assigns            \nothing;
    ensures  range:    0 <= \result < 360;
    ensures  balanced: s.moment - s.weight * Deviation(\result, first) == 0;
*/
static double mean_of(sums s, double first)
{
    const double shift = s.moment / s.weight;
    //@ assert shift: -180 <= shift < 180;
    const double mean = vz_within_turn(first + shift);
    //@ assert deviation: shift == Deviation(mean, first);
    return mean;
}

vz_value_result vz_mean_angle(const vz_weighted_angle *angles, size_t count)
{
    if (count == 0 || angles == NULL)
        return (vz_value_result){.status = VZ_INVALID};
    sums s = {0, 0};
    /*@ loop invariant index:   0 <= i <= count && Averageable(angles, i);
        loop invariant sums:    s.weight == Weight(angles, i) && s.moment == Moment(angles, i);
        loop invariant bounded: -180 * s.weight <= s.moment <= 180 * s.weight &&
                                (i > 0 ==> s.moment < 180 * s.weight);
        loop assigns   i, s;
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++) {
        const vz_weighted_angle a = angles[i];
        if (!(a.angle >= 0 && a.angle < 360 && a.weight > 0))
            return (vz_value_result){.status = VZ_INVALID};
        s = with_angle(s, a, angles[0].angle);
    }
    const double mean = mean_of(s, angles[0].angle);
    if (vz_finite(mean) && vz_finite(s.weight))
        return (vz_value_result){VZ_OK, mean};
    //@ assert overflow: \false;
    return (vz_value_result){.status = VZ_INVALID};
}
