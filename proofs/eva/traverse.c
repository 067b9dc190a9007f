/* The outputs start as zeros, and are shown to be finite whatever the status. */
#include "harness.h"

static double first[ELEMENTS], second[ELEMENTS], bearings[ELEMENTS];
static vz_carried given[ELEMENTS + 1], carried[ELEMENTS + 1];
static vz_point points[ELEMENTS + 1];

static void call_one(size_t count)
{
    vz_value_result misclosure;
    switch (any_int) {
    case 0:
        vz_traverse_turn(OR_NULL(first), count, ANY, OR_NULL(bearings));
        break;
    case 1:
        misclosure = vz_traverse_orient(OR_NULL(first), count, ANY, OR_NULL(bearings));
        is_finite(misclosure.value);
        break;
    case 2:
        vz_traverse_carry(OR_NULL(first), OR_NULL(second), count, ANY_POINT, (vz_spread)any_int,
                          OR_NULL(carried));
        break;
    default:
        vz_traverse_close(OR_NULL(given), count, ANY_POINT, OR_NULL(points));
    }
}

int main(void)
{
    for (size_t i = 0; i < ELEMENTS; i++) {
        first[i] = ANY;
        second[i] = ANY;
        given[i] = given[i + 1] = (vz_carried){ANY, ANY, ANY, ANY};
    }
    call_one(any_count());
    for (size_t i = 0; i <= ELEMENTS; i++) {
        is_finite(bearings[i % ELEMENTS]);
        point_is_finite((vz_point){carried[i].y, carried[i].x});
        point_is_finite((vz_point){carried[i].weight_y, carried[i].weight_x});
        point_is_finite(points[i]);
    }
    return 0;
}
