/* Arrays of MPFI intervals, and what MPFI lacks or does slowly. */
#ifndef VZ_REFERENCE_INTERVALS_H
#define VZ_REFERENCE_INTERVALS_H

#include "base/arena.h"
#include "reference/span.h"

#include <stdbool.h>

/* So many zeros. */
mpfi_ptr vz_intervals(vz_arena *arena, size_t count, mpfr_prec_t precision);

void vz_widen(mpfi_ptr range, double by);
void vz_set_span(mpfi_ptr range, vz_span span);
/* `scratch` is none of the others. */
void vz_add_product(mpfi_ptr sum, mpfi_srcptr a, mpfi_srcptr b, mpfi_ptr scratch);

/* Sets two intervals, to the sine and the cosine of an angle in radians, which may be the first. */
void vz_unit_vector(mpfi_ptr vector, mpfi_srcptr angle);

/* Inverts in place a symmetric matrix, stored in full, that has no entries beyond `band` places from
 * its diagonal. False unless it is shown to be positive definite. */
bool vz_invert_intervals(mpfi_ptr matrix, size_t size, size_t band);

/* Widens a range to a step on either side of the multiple of 2^exponent that is nearest to its middle,
 * so that the last bits of its ends do not show. The step grows if the range needs that. */
void vz_snap(mpfi_ptr range, long exponent);

#endif
