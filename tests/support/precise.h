/* A small network solved again in plain floats of 383 bits, by dense Gauss and Newton steps with
 * derivatives from differences. Metres and degrees. */
#ifndef VZ_PRECISE_H
#define VZ_PRECISE_H

#include "network/solution.h"
#include "reference/floats.h"

typedef struct {
    size_t rows, columns;
    vz_float *at;
} floats;

static inline vz_float entry(floats m, size_t i, size_t j)
{
    return m.at[i * m.columns + j];
}

typedef struct {
    floats unknowns, residuals, weighted; /* columns: x, v and P v */
    floats covariances, weights;
    floats shown, hidden; /* I less Q P, and P less P Q P */
    vz_float squares;
} precise;

/* It takes its start and the order of the unknowns from the solution. A free network is good to about
 * 2^-75, since its datum is taken as very loose observations. */
precise solve_precisely(const vz_solution *solution, vz_calc *calc);

#endif
