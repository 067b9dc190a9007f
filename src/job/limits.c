#include "job/limits.h"

#include <stddef.h>

const vz_limit_kind vz_limit_kinds[VZ_LIMIT_COUNT] = {
    [VZ_LIMIT_INTERSECTION_ANGLE] = {"intersection_angle", "Least angle between intersecting lines",
                                     true, "5g"},
    [VZ_LIMIT_M_POS] = {"m_pos", "Mean position error", false, NULL},
    [VZ_LIMIT_REPEAT_DISTANCE] = {"repeat_distance", "Spread of a repeated distance", false, "0.1"},
    [VZ_LIMIT_REPEAT_POINT] = {"repeat_point", "Shift of a point determined again", false, "0.2"},
};
