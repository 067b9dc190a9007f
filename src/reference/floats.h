/* Plain MPFR numbers of one precision, for iterative fits, which intervals cannot follow. Like
 * reals, they belong to a pool and are combined by functions that return values.
 * float_bounds.h has a pool in which the same formulas give bounds. */
#ifndef VZ_FLOATS_H
#define VZ_FLOATS_H

#include "reference/real.h"

typedef struct vz_floats vz_floats;
typedef struct vz_float_node *vz_float;

vz_floats *vz_floats_new(int bits);
void vz_floats_free(vz_floats *pool);
/* Floats made after a mark are used again once it is released. */
unsigned vz_floats_mark(const vz_floats *pool);
void vz_floats_release(vz_floats *pool, unsigned mark);

vz_float vz_float_of(vz_floats *pool, double value);
/* Of the same pool. */
vz_float vz_fconstant(vz_float like, double value);
/* NULL for NULL. */
vz_float vz_float_from(vz_floats *pool, vz_real value);
double vz_fvalue(vz_float a);

vz_float vz_fadd(vz_float a, vz_float b);
vz_float vz_fsub(vz_float a, vz_float b);
vz_float vz_fmul(vz_float a, vz_float b);
vz_float vz_fdiv(vz_float a, vz_float b);
vz_float vz_fplus(vz_float a, double b);
vz_float vz_ftimes(vz_float a, double b);
/* The root of the magnitude. */
vz_float vz_fsqrt(vz_float a);
/* Degrees, from -180 to 180. */
vz_float vz_fatan2(vz_float y, vz_float x);
/* a . b, over `count` elements. */
vz_float vz_fdot(const vz_float *a, const vz_float *b, int count);

/* These two change their first argument; `from` may be of another pool. */
void vz_fset(vz_float to, vz_float from);
void vz_fadd_product(vz_float sum, vz_float a, vz_float b);

/* The real of which these are computations at a lower and a higher precision. Its bounds are an
 * estimate, from their difference, and all that is made from it is graded as recomputed. */
vz_real vz_recomputed(vz_calc *calc, vz_float lower, vz_float higher);

#endif
