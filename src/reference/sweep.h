/* From a real's trace to a figure of the ledger. */
#ifndef VZ_REFERENCE_SWEEP_H
#define VZ_REFERENCE_SWEEP_H

#include "reference/node.h"
#include "reference/real.h"

/* Enters x, unless it is entered already. 0 if its errors are not known, or have no bound. */
unsigned vz_figure_of(vz_real x);

/* Of two reals that have been entered. */
vz_real vz_carried_covariance(vz_real a, vz_real b);

#endif
