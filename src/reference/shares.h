/* Sharing out a whole number. */
#ifndef VZ_REFERENCE_SHARES_H
#define VZ_REFERENCE_SHARES_H

#include "reference/real.h"

#include <stddef.h>

/* Replaces positive `sizes` by whole numbers in their proportion that add up to `total`. Each is its share
 * rounded down or up: up for the largest remainders, and of equal ones for the earlier. */
void vz_share_out(vz_real total, vz_real *sizes, size_t count);

#endif
