/* The area of a polygon. */
#ifndef VIZURA_AREA_H
#define VIZURA_AREA_H

#include "types.h"

#include <stddef.h>

#ifdef __FRAMAC__
#include "area.acsl"
#endif

/** Square metres, positive if the corners run clockwise. The first corner is not repeated, and the
 * sides must not cross: that is not checked. Returns VZ_OK; VZ_DEGENERATE for fewer than three; or
 * else VZ_INVALID for NULL. */
/*@ requires readable: corners == \null || \valid_read(corners + (0 .. count - 1));
    assigns            \nothing;
    ensures  missing:  corners == \null && count >= 3 ==> \result.status == VZ_INVALID;
    ensures  decided:  corners != \null || count < 3 ==> \result.status == (count >= 3 ? VZ_OK : VZ_DEGENERATE);
    ensures  fan:      \result.status == VZ_OK ==> \result.value == Fan(corners, count);
*/
VZ_API vz_value_result vz_area(const vz_point *corners, size_t count);

#endif
