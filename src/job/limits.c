#include "job/limits.h"

#include <stddef.h>

const vz_limit_kind vz_limit_kinds[VZ_LIMIT_COUNT] = {
    [VZ_LIMIT_INTERSECTION_ANGLE] = {"intersection_angle", "Least angle between intersecting lines",
                                     VZ_IN_GON, "5"},
    [VZ_LIMIT_DILUTION] = {"dilution", "Magnification of angle errors", VZ_IN_ONES, "200"},
    [VZ_LIMIT_M_POS] = {"m_pos", "Mean position error", VZ_IN_METRES, NULL},
    [VZ_LIMIT_REPEAT_ANGLE] = {"repeat_angle", "Spread of repeated readings", VZ_IN_GON, "0.1"},
    [VZ_LIMIT_REPEAT_DISTANCE] = {"repeat_distance", "Spread of a repeated distance", VZ_IN_METRES,
                                  "0.1"},
    [VZ_LIMIT_REPEAT_POINT] = {"repeat_point", "Shift of a point determined again", VZ_IN_METRES,
                               "0.2"},
    [VZ_LIMIT_ORIENTATION] = {"orientation", "Residual of an orientation", VZ_IN_GON, "0.06"},
    [VZ_LIMIT_ORIENTATION_DISTANCE] = {"orientation_distance", "Measured against computed distance",
                                       VZ_IN_METRES, "0.5"},
    [VZ_LIMIT_COMMON_SIDE] = {"common_side", "Difference of the two common sides", VZ_IN_METRES,
                              "0.1"},
    [VZ_LIMIT_F_ANGLE] = {"f_angle", "Angular misclosure of n angles", VZ_IN_GON, "0.05 · √n"},
    [VZ_LIMIT_F_LINEAR] = {"f_linear", "Linear misclosure over the length L", VZ_IN_METRES,
                           "0.01 · √L + 0.1"},
    [VZ_LIMIT_EDGE] = {"edge", "Further sight to the edge of a cone", VZ_IN_GON, "0.02"},
    [VZ_LIMIT_DEVIATION] = {"deviation", "Deviation from a surface", VZ_IN_METRES, NULL},
    [VZ_LIMIT_S0] = {"s0", "Error of unit weight, with the redundancy r", VZ_IN_ONES, "1 + 3 / √r"},
    [VZ_LIMIT_OUTLIER] = {"outlier", "Residual, where the count has k digits", VZ_IN_ONES,
                          "2.5 + k / 2"},
    [VZ_LIMIT_CONDITION] = {"condition", "Inflation of errors in a fit", VZ_IN_ONES, "1000"},
};
