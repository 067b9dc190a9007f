/* Floats of a fixed, high precision that are passed by value and own no memory. */
#ifndef VZ_WIDE_H
#define VZ_WIDE_H

#include <mpfr.h>
#include <stdbool.h>

enum {
    VZ_WIDE_BITS = 191 /* one less than its limbs hold, for which MPFR has faster code */
};

/* All zeros are the number 0. */
typedef struct {
    mp_limb_t limbs[(VZ_WIDE_BITS + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS];
    int exponent, sign;
} vz_wide;

/* The nearest to a finite number. */
vz_wide vz_wide_of(mpfr_srcptr x);
vz_wide vz_wide_of_double(double x);
void vz_wide_get(mpfr_ptr result, vz_wide x, mpfr_rnd_t rounding);

/* sum + a b, with two roundings to nearest. */
vz_wide vz_wide_add_product(vz_wide sum, vz_wide a, vz_wide b);
/* A double that is not below the magnitude. */
double vz_wide_size(vz_wide x);

#endif
