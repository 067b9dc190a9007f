/* Floats that are intervals with derivatives, so that a formula in floats gives bounds. All operations
 * of floats.h take them; vz_fvalue gives the middle. */
#ifndef VZ_FLOAT_BOUNDS_H
#define VZ_FLOAT_BOUNDS_H

#include "reference/floats.h"
#include "reference/jets.h"
#include "reference/span.h"

vz_floats *vz_bounded_floats_new(int bits);
bool vz_fbounded(vz_float a);

/* A constant of the pool of `like`: all within `radius` of the middle of `a`, which may be any float. */
vz_float vz_fabout(vz_float like, vz_float a, double radius);
/* The same with the derivative `slope` along one direction. */
vz_float vz_fmoving(vz_float a, unsigned direction, double slope);
/* One part, as a constant. */
vz_float vz_fpart(vz_float a, unsigned part);

/* These take values only. The sign is 0 unless all of the interval has it. */
int vz_fsign(vz_float a);
vz_float vz_fhull(vz_float a, vz_float b);
vz_float vz_fmax(vz_float a, vz_float b);
/* `a` if it lies inside `outer`, and otherwise not a number. */
vz_float vz_finside(vz_float a, vz_float outer);
vz_span vz_fspan(vz_float a);

/* The real that it encloses, or NULL if its bounds are not close. */
vz_real vz_enclosed(vz_calc *calc, vz_float a);

#endif
