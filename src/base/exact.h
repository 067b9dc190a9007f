/* Exact numbers that live as long as an arena. */
#ifndef VZ_EXACT_H
#define VZ_EXACT_H

#include "base/arena.h"

#include <gmp.h>

/* Metres or degrees. NULL stands for a number that was not given. */
typedef mpq_srcptr vz_exact;

vz_exact vz_keep(vz_arena *arena, mpq_srcptr value);
vz_exact vz_keep_ratio(vz_arena *arena, long numerator, unsigned long denominator);

#endif
