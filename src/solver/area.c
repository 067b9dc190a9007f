#include "area.h"

#include "plane.h"

/* From differences, so that grid coordinates cost no digits. */
/*@ assigns        \nothing;
    ensures wedge: \result == Wedge(y0, x0, y1, x1, y2, x2);
*/
static double wedge(double y0, double x0, double y1, double x1, double y2, double x2)
{
    return vz_cross((vz_point){y1 - y0, x1 - x0}, (vz_point){y2 - y0, x2 - x0}) / 2;
}

vz_value_result vz_area(const vz_point *corners, size_t count)
{
    if (count < 3)
        return (vz_value_result){.status = VZ_DEGENERATE};
    if (corners == NULL)
        return (vz_value_result){.status = VZ_INVALID};
    double sum = 0;
    /*@ loop invariant fan: 2 <= i <= count && sum == Fan(corners, i);
        loop assigns   i, sum;
        loop variant   count - i;
    */
    for (size_t i = 2; i < count; i++)
        sum += wedge(corners[0].y, corners[0].x, corners[i - 1].y, corners[i - 1].x, corners[i].y,
                     corners[i].x);
    if (vz_finite(sum))
        return (vz_value_result){VZ_OK, sum};
    //@ assert overflow: \false;
    return (vz_value_result){.status = VZ_INVALID};
}
