#include "inverse.h"

#include "plane.h"

vz_inverse_result vz_inverse(vz_point from, vz_point to)
{
    const double distance = vz_distance(from, to);
    if (distance <= 0)
        return (vz_inverse_result){.status = VZ_DEGENERATE};
    const double bearing = vz_bearing(vz_between(from, to));
    if (vz_finite(bearing) && vz_finite(distance))
        return (vz_inverse_result){VZ_OK, bearing, distance};
    //@ assert overflow: \false;
    return (vz_inverse_result){.status = VZ_INVALID};
}
