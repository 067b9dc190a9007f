/* Covariances and tests of a solved network, in doubles. All is for the variances as they were given:
 * multiply a covariance by squares / redundancy to have it a posteriori. */
#ifndef VZ_NETWORK_PRECISION_H
#define VZ_NETWORK_PRECISION_H

#include "network/solution.h"

/* With P the weights, and Q the covariances of the residuals v. All 0 for an observation left out. */
typedef struct {
    double redundancy; /* (Q P)_ii */
    double variance;   /* of the adjusted observation */
    double weighted;   /* (P v)_i */
    double control;    /* (P Q P)_ii, the variance of that */
    bool checked;      /* others control it; if not, the next three are 0 */
    double normalised; /* weighted / sqrt(control), Baarda's w */
    double blunder;    /* by how much the observed value is too large, if it alone is wrong */
    double noticeable; /* the least blunder that the test of w finds four times in five */
} vz_tested;

typedef struct {
    int count;
    double squares, redundancy; /* s0 is the root of their quotient */
} vz_net_share;

typedef struct {
    const vz_solution *solution;
    vz_tested *tested; /* each observation */
    vz_net_share kind[VZ_OBS_KINDS];
    double confidence;
    double critical; /* all |w| stay under it with that confidence */
    vz_ldl *inverse; /* selected, of the solution's scaled and pinned matrix */
    struct vz_regauge *regauge;
} vz_precision;

/* It holds until the solution is solved again. */
vz_precision *vz_precision_of(vz_arena *arena, const vz_solution *solution);

/* Of two unknowns, in the network's datum; 0 if either is -1. It is looked up for those that an
 * observation joins, and costs a solution with the factor for others. */
double vz_net_covariance(vz_precision *precision, int i, int j);

/* Of the coordinates of point a, in rows, with those of point b. */
void vz_net_covariances(vz_precision *precision, guint a, guint b,
                        double covariances[VZ_AXES_OF_A_POINT][VZ_AXES_OF_A_POINT]);

#endif
