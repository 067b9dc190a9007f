/* The outputs start as zeros, and are shown to be finite whatever the status. */
#include "harness.h"

static double rises[ELEMENTS], distances[ELEMENTS], heights[ELEMENTS + 1];
static vz_carried_height given[ELEMENTS + 1], levels[ELEMENTS + 1];

int main(void)
{
    is_finite(vz_rise((vz_vertical_sight){ANY, ANY, ANY, ANY}, ANY).value);
    for (size_t i = 0; i < ELEMENTS; i++) {
        rises[i] = ANY;
        distances[i] = ANY;
        given[i] = given[i + 1] = (vz_carried_height){ANY, ANY};
    }
    if (any_int)
        vz_heights_carry(OR_NULL(rises), OR_NULL(distances), any_count(), ANY, OR_NULL(levels));
    else
        vz_heights_close(OR_NULL(given), any_count(), ANY, OR_NULL(heights));
    for (size_t i = 0; i <= ELEMENTS; i++) {
        is_finite(levels[i].h);
        is_finite(levels[i].chainage);
        is_finite(heights[i]);
    }
    return 0;
}
