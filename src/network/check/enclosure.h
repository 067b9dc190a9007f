/* Refines a network's solution, and shows that a minimum lies near; specs/enclosure.md says how. */
#ifndef VZ_CHECK_ENCLOSURE_H
#define VZ_CHECK_ENCLOSURE_H

#include "network/check/hessian.h"
#include "network/check/motions.h"

typedef enum {
    VZ_MINIMUM_ENCLOSED,
    VZ_MINIMUM_NOT_SHOWN,   /* the Hessian is not shown to be positive definite */
    VZ_MINIMUM_NOT_REACHED, /* the gradient does not become small enough */
    VZ_DATUM_NOT_SHOWN
} vz_enclosure_outcome;

typedef struct {
    vz_candidate *candidate; /* evaluated */
    vz_bends bends;
    vz_motions *motions; /* of each part */
    vz_enclosure_outcome outcome;
    /* No unknown of the minimum, in its datum, is farther from the candidate's. Unless that is
     * enclosed, this is an estimate. */
    double radius;

    double lambda, largest_scale;
    double drift; /* of the candidate from the middle of the box */
    bool fine;
} vz_enclosure;

/* The solution is solved. Refining stops after `passes` over the observations. */
vz_enclosure *vz_enclose_network(vz_arena *arena, const vz_solution *solution, int passes);

/* Takes the radius from about 2^-60 to about 2^-180. The candidate is then another. */
void vz_enclose_finely(vz_enclosure *e);

/* Sets y to a symmetric matrix's middles times x. */
void vz_multiply_middles(vz_span_matrix matrix, const double *x, double *y);

#endif
