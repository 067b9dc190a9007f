/* Decimal text for a count of last digits. */
#ifndef VZ_DIGITS_H
#define VZ_DIGITS_H

#include "base/arena.h"
#include "reference/real.h"
#include "sheet/sheet.h"

typedef struct {
    int decimals;
    bool seconds; /* 0-00-12.345 rather than 12.345 */
} vz_digit_form;

const char *vz_digits(vz_arena *arena, mpz_srcptr count, vz_digit_form form);

/* Gives a printed quantity its bounds, with the digits that it takes for both to round as the value
 * did. `scaled` is the value in last digits. Seconds become degrees. */
void vz_set_bounds(vz_arena *arena, vz_quantity *q, vz_real scaled, vz_digit_form form);

#endif
