/* Křovák's projection of Bessel's ellipsoid, which is that of S-JTSK. */
#ifndef VZ_REFERENCE_KROVAK_H
#define VZ_REFERENCE_KROVAK_H

#include "reference/plane.h"

/* The scale at a point with positive Y and X. It is the value of the series in specs/grid.md. */
vz_real vz_krovak_scale(vz_xy at);

#endif
