#include "base/exact.h"

#include <string.h>

static void keep_integer(vz_arena *arena, mpz_ptr kept, mpz_srcptr value)
{
    const size_t size = mpz_size(value);
    mp_limb_t *limbs = vz_alloc(arena, size * sizeof *limbs);
    memcpy(limbs, mpz_limbs_read(value), size * sizeof *limbs);
    mpz_roinit_n(kept, limbs, mpz_sgn(value) * (mp_size_t)size);
}

vz_exact vz_keep(vz_arena *arena, mpq_srcptr value)
{
    mpq_ptr kept = vz_alloc(arena, sizeof(mpq_t));
    keep_integer(arena, mpq_numref(kept), mpq_numref(value));
    keep_integer(arena, mpq_denref(kept), mpq_denref(value));
    return kept;
}

vz_exact vz_keep_ratio(vz_arena *arena, long numerator, unsigned long denominator)
{
    mpq_t value;
    mpq_init(value);
    mpq_set_si(value, numerator, denominator);
    mpq_canonicalize(value);
    vz_exact kept = vz_keep(arena, value);
    mpq_clear(value);
    return kept;
}
