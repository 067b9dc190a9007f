#include "traverse.h"

#include "plane.h"

#define FINITE_CARRIED(c) (VZ_FINITE_POINT(c) && vz_finite((c).weight_y) && vz_finite((c).weight_x))

vz_status vz_traverse_turn(const double *angles, size_t count, double backsight,
                           double *bearings) /*@ ghost (size_t k) */
{
    if (count > 0 && (angles == NULL || bearings == NULL))
        return VZ_INVALID;
    if (!(backsight >= 0 && backsight < 360))
        return VZ_INVALID;
    double back = backsight;
    /*@ loop invariant index:  0 <= i <= count;
        loop invariant back:   -180 <= back < 360 && back == (i == 0 ? backsight : bearings[i - 1] - 180);
        loop invariant turned: k < i ==>
                                   WithinTurn(angles[k]) && WithinTurn(bearings[k]) &&
                                   SameWay(bearings[k], angles[k] + (k == 0 ? backsight : bearings[k - 1] - 180));
        loop assigns   i, back, bearings[0 .. count - 1];
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++) {
        //@ assert unchanged: angles[i] == \at(angles[\at(i, Here)], Pre);
        if (!(angles[i] >= 0 && angles[i] < 360))
            return VZ_INVALID;
        const double bearing = vz_within_turn(back + angles[i]);
        if (!vz_finite(bearing)) {
            //@ assert overflow: \false;
            return VZ_INVALID;
        }
        bearings[i] = bearing;
        back = bearing - 180;
    }
    return VZ_OK;
}

/*@ assigns        \nothing;
    ensures share: \result == Share(count, correction);
*/
static double share(double count, double correction)
{
    return count * correction;
}

vz_value_result vz_traverse_orient(const double *bearings, size_t count, double foresight,
                                   double *corrected) /*@ ghost (size_t k) */
{
    if (bearings == NULL || corrected == NULL)
        return (vz_value_result){.status = VZ_INVALID};
    if (count == 0 || !(foresight >= 0 && foresight < 360) ||
        !(bearings[count - 1] >= 0 && bearings[count - 1] < 360))
        return (vz_value_result){.status = VZ_INVALID};
    const double misclosure = vz_within_half_turn(foresight - bearings[count - 1]);
    const double correction = misclosure / (double)count;
    //@ assert whole: Share(count, correction) == misclosure;
    /*@ loop invariant index: 0 <= i <= count;
        loop invariant even:  k < i ==> corrected[k] == bearings[k] + Share(k + 1, correction);
        loop invariant last:  i > 0 ==> corrected[i - 1] == bearings[i - 1] + Share(i, correction);
        loop assigns   i, corrected[0 .. count - 1];
        loop variant   count - i;
    */
    for (size_t i = 0; i < count; i++) {
        const double bearing = bearings[i] + share((double)(i + 1), correction);
        if (!vz_finite(bearing)) {
            //@ assert overflow: \false;
            return (vz_value_result){.status = VZ_INVALID};
        }
        corrected[i] = bearing;
    }
    if (vz_finite(misclosure))
        return (vz_value_result){VZ_OK, misclosure};
    //@ assert overflow: \false;
    return (vz_value_result){.status = VZ_INVALID};
}

/*@ assigns       \nothing;
    ensures step: \result.y == StepY(bearing, distance) && \result.x == StepX(bearing, distance);
*/
static vz_point step_of(double bearing, double distance)
{
    return vz_go((vz_point){0, 0}, bearing, distance);
}

/*@ assigns         \nothing;
    ensures weight: \result == (spread == VZ_BY_LENGTH ? distance : \abs(step));
*/
static double weight_of(double distance, double step, vz_spread spread)
{
    return spread == VZ_BY_LENGTH ? distance : vz_magnitude(step);
}

/* Memory is written field by field: the provers lose track over the copy of a whole struct. */
vz_status vz_traverse_carry(const double *bearings, const double *distances, size_t legs,
                            vz_point start, vz_spread spread,
                            vz_carried *carried) /*@ ghost (size_t k) */
{
    if (carried == NULL || (legs > 0 && (bearings == NULL || distances == NULL)))
        return VZ_INVALID;
    if (spread != VZ_BY_LENGTH && spread != VZ_BY_DIFFERENCES)
        return VZ_INVALID;
    if (!VZ_FINITE_POINT(start)) {
        //@ assert overflow: \false;
        return VZ_INVALID;
    }
    carried[0].y = start.y;
    carried[0].x = start.x;
    carried[0].weight_y = 0;
    carried[0].weight_x = 0;
    /*@ loop invariant index:   0 <= i <= legs;
        loop invariant carried: k < i ==> Carries(carried + k, bearings[k], distances[k], spread);
        loop assigns   i, carried[1 .. legs];
        loop variant   legs - i;
    */
    for (size_t i = 0; i < legs; i++) {
        const vz_point step = step_of(bearings[i], distances[i]);
        const vz_point next = {carried[i].y + step.y, carried[i].x + step.x};
        const vz_point weight = {carried[i].weight_y + weight_of(distances[i], step.y, spread),
                                 carried[i].weight_x + weight_of(distances[i], step.x, spread)};
        if (!VZ_FINITE_POINT(next) || !VZ_FINITE_POINT(weight)) {
            //@ assert overflow: \false;
            return VZ_INVALID;
        }
        carried[i + 1].y = next.y;
        carried[i + 1].x = next.x;
        carried[i + 1].weight_y = weight.y;
        carried[i + 1].weight_x = weight.x;
    }
    return VZ_OK;
}

/*@ requires weighs: whole > 0;
    assigns          \nothing;
    ensures  part:   \result == Part(misclosure, weight, whole);
    ensures  all:    weight == whole ==> \result == misclosure;
*/
static double part(double misclosure, double weight, double whole)
{
    return misclosure * (weight / whole);
}

vz_status vz_traverse_close(const vz_carried *carried, size_t legs, vz_point end,
                            vz_point *points) /*@ ghost (size_t k) */
{
    if (carried == NULL)
        return VZ_INVALID;
    const vz_carried last = carried[legs];
    if (!(last.weight_y > 0 && last.weight_x > 0))
        return VZ_DEGENERATE;
    if (points == NULL)
        return VZ_INVALID;
    /*@ loop invariant index:  0 <= i <= legs;
        loop invariant spread: k < i ==> Moved(carried + k, last, end, points + k);
        loop assigns   i, points[0 .. legs];
        loop variant   legs - i;
    */
    for (size_t i = 0;; i++) {
        const vz_point point = {
            carried[i].y + part(end.y - last.y, carried[i].weight_y, last.weight_y),
            carried[i].x + part(end.x - last.x, carried[i].weight_x, last.weight_x)};
        if (!VZ_FINITE_POINT(point)) {
            //@ assert overflow: \false;
            return VZ_INVALID;
        }
        points[i].y = point.y;
        points[i].x = point.x;
        if (i == legs)
            return VZ_OK;
    }
}
