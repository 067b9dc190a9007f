/* An adjusted network with the evidence for its figures; specs/enclosure.md derives the check.
 *
 * A figure is a real of the caller's calculator, made when it is asked for, so a table may release
 * each row. It narrows itself when a question about it needs that, and must not outlive the arena.
 * That costs a pass over the network, and two equal figures are never told apart: rank and test
 * figures as they are printed. Lengths are metres and angles degrees. */
#ifndef VZ_NETWORK_ADJUSTED_H
#define VZ_NETWORK_ADJUSTED_H

#include "network/findings.h"
#include "network/solution.h"
#include "reference/real.h"

typedef struct {
    const vz_network *network;
    vz_findings findings;
    /* In doubles, with the status and the counts. */
    const vz_solution *solution;
    bool solved; /* if not, there are no figures */

    /* Why the figures are recomputed and not enclosed, as an English phrase to be translated; or
     * NULL. The first is of all figures, the second of covariances and tests alone. */
    const char *unenclosed, *precision_unenclosed;

    struct vz_evidence *evidence;
} vz_adjusted;

/* Finds starting values, solves, refines and checks. */
vz_adjusted *vz_adjust_network(vz_arena *arena, const vz_network *network,
                               vz_net_progress progress);

/* A fixed one is as given. NULL if the point has no such coordinate. */
vz_real vz_adjusted_coordinate(const vz_adjusted *a, vz_calc *calc, guint point, int axis);
/* Not reduced to one turn. NULL for a set without directions. */
vz_real vz_adjusted_orientation(const vz_adjusted *a, vz_calc *calc, guint set);
/* Adjusted less observed. */
vz_real vz_adjusted_residual(const vz_adjusted *a, vz_calc *calc, guint observation);

/* These two are scaled by the sigma a priori. s0 is NULL without redundancy. */
vz_real vz_adjusted_pvv(const vz_adjusted *a, vz_calc *calc);
vz_real vz_adjusted_s0(const vz_adjusted *a, vz_calc *calc);

/* A coordinate of a point, less that of `base` if `relative`. */
typedef struct {
    guint point;
    int axis;
    bool relative;
    guint base;
} vz_net_coordinate;

/* Covariances are in the network's datum, and for the variances as they were given. They are cheap
 * among points that one observation joins; others cost a pass over the network. */
vz_real vz_adjusted_covariance(const vz_adjusted *a, vz_calc *calc, vz_net_coordinate first,
                               vz_net_coordinate second);
vz_real vz_adjusted_orientation_variance(const vz_adjusted *a, vz_calc *calc, guint set);
/* What to multiply those by: 1, or a posteriori the square of s0 over the sigma a priori. Without
 * redundancy that is NULL. */
vz_real vz_adjusted_variance_factor(const vz_adjusted *a, vz_calc *calc);

/* With P the weights and Q the covariances of the residuals v, for the variances as they were given. */
typedef struct {
    vz_real redundancy; /* (Q P)_ii */
    /* These are NULL if the others hardly check it: if (P Q P)_ii is under 2^-14 P_ii. */
    vz_real normalised;    /* Baarda's w, (P v)_i over the root of (P Q P)_ii */
    vz_real blunder;       /* by how much the observed value is too large, if it alone is wrong */
    vz_real blunder_sigma; /* its standard deviation */
    vz_real noticeable;    /* the least blunder that the test finds: `shift` times that */
} vz_observation_test;

/* `shift` is the test's critical value plus the normal quantile of its power. */
vz_observation_test vz_adjusted_test(const vz_adjusted *a, guint observation, vz_real shift);

/* The shares of some kinds of observation, with bit 1 << kind set for each. */
typedef struct {
    guint count;
    vz_real squares;    /* the sum of v_i (P v)_i, not scaled by the sigma a priori */
    vz_real redundancy; /* the sum of the redundancy numbers; recomputed in a large network */
} vz_kinds_share;

vz_kinds_share vz_adjusted_share(const vz_adjusted *a, vz_calc *calc, unsigned kinds);

/* (P v)_i over P_ii, which is v_i unless it is correlated. */
vz_real vz_own_residual(const vz_adjusted *a, vz_calc *calc, guint observation);

/* The sum of v_i (P v)_i. */
vz_real vz_squares_of_kinds(const vz_adjusted *a, vz_calc *calc, unsigned kinds);

#endif
