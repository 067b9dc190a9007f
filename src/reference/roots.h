/* The real roots of a polynomial of low degree. */
#ifndef VZ_ROOTS_H
#define VZ_ROOTS_H

#include "reference/real.h"

enum {
    VZ_HIGHEST_DEGREE = 4
};

/* The roots strictly between low and high, rising, of the sum of c[i] t^i; returns their number.
 * They are sought at 400 bits, and each is then enclosed by a change of sign, to 300 bits. So a
 * double root, or a pair closer than that, is not found. */
int vz_roots(const vz_real c[VZ_HIGHEST_DEGREE + 1], vz_real low, vz_real high, vz_real *roots);

#endif
