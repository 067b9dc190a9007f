/* The questions that are decided by enclosing a real. */
#ifndef VZ_REFERENCE_ENCLOSE_H
#define VZ_REFERENCE_ENCLOSE_H

#include "reference/types.h"

int vz_sign(vz_real a);
/* Exact integers. A half goes away from zero. */
vz_real vz_floor(vz_real a);
vz_real vz_nearest(vz_real a);
/* The same for a quotient with a positive denominator, which is not `n`. */
void vz_nearest_quotient(mpz_ptr n, mpz_srcptr numerator, mpz_srcptr denominator);

/* Bounds at the highest precision that any question about `a` has needed. */
void vz_bounds(vz_real a, mpq_ptr low, mpq_ptr high);
/* The same in units of 10^-places, rounded outwards; they last as a new real does. False unless both
 * plainly round to one integer. */
bool vz_plain_bounds(vz_real a, unsigned places, mpz_srcptr bounds[2]);
/* The double nearest to the middle of the bounds. */
double vz_approximate(vz_real a);

#endif
