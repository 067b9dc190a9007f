/* Exact solutions where all observations are linear, as in levelling, whose means are often ties. */
#ifndef VZ_CHECK_RATIONAL_H
#define VZ_CHECK_RATIONAL_H

#include "network/check/enclosure.h"

/* NULL stands for a figure that is not known exactly. */
typedef struct {
    vz_exact *unknowns;
    vz_exact *residuals, *weighted; /* v and P v, of each observation */
} vz_rationals;

/* Takes the simplest fractions within the enclosure, and keeps them wherever they solve the normal
 * equations exactly. */
vz_rationals vz_find_rationals(vz_arena *arena, const vz_enclosure *e);

#endif
