/* All of Vizura's proved solvers. They need libm and nothing else. */
#ifndef VIZURA_SOLVER_H
#define VIZURA_SOLVER_H

#include "arc.h"
#include "inverse.h"

#endif
