/* A candidate for a network's solution in more than doubles, and what its exact data give there. Of
 * the solution in doubles it takes a start, and the numbers of the unknowns. Angles are radians. */
#ifndef VZ_CHECK_CANDIDATE_H
#define VZ_CHECK_CANDIDATE_H

#include "network/check/weights.h"
#include "network/solution.h"
#include "reference/network.h"

/* An observation changes with an unknown by `sign` times one of the slopes of its legs. */
typedef struct {
    int unknown;
    signed char slope, sign; /* slope is 3 leg + axis, or VZ_UNIT_SLOPE */
} vz_term;

enum {
    VZ_UNIT_SLOPE = 6,
    VZ_MOST_TERMS = 8
};

typedef struct {
    vz_arena *arena; /* of its intervals */
    const vz_solution *solution;
    const vz_network *network;
    mpfr_prec_t precision;
    guint observations;
    vz_weight_row *weights;
    mpfi_ptr places;       /* three for each point; a free coordinate is a single number */
    mpfi_ptr orientations; /* likewise */
    mpfi_ptr residuals, weighted,
        gradient;    /* v, P v and J^T P v, as vz_evaluate_candidate left them */
    mpfi_ptr radian; /* in degrees */
    vz_equations *equations;
    mpfi_ptr observed, turns, leg, slopes, shape, scratch;
} vz_candidate;

/* It starts from `earlier`, or if that is NULL from the solution. Free its arena. */
vz_candidate *vz_candidate_new(const vz_solution *solution, const vz_candidate *earlier,
                               mpfr_prec_t precision);

/* Whether the unknowns are exactly the free coordinates that are observed, and the orientations. */
bool vz_unknowns_agree(const vz_candidate *c);

mpfi_ptr vz_candidate_place(const vz_candidate *c, guint point);
mpfi_ptr vz_value_of(const vz_candidate *c, int unknown);
void vz_move(vz_candidate *c, int unknown, double by);

void vz_evaluate_candidate(vz_candidate *c);

bool vz_is_linear(vz_obs_kind kind);
/* A bit for each axis that the kind depends on. */
unsigned vz_axes_of(vz_obs_kind kind);
/* `to`, `from` and `back`, as far as it has them. Returns how many. */
int vz_ends_of(const vz_observation *o, guint ends[3]);
/* Returns how many. An unknown may come twice. */
int vz_terms_of(const vz_candidate *c, guint observation, vz_term terms[VZ_MOST_TERMS]);

/* These hold until the next call. The first two are for anywhere within `radius` of each unknown. */
mpfi_srcptr vz_legs_of(vz_candidate *c, guint observation, double radius);
mpfi_srcptr vz_slopes_of(vz_candidate *c, guint observation, double radius);
vz_sight_shape vz_shape_of_sight(vz_candidate *c, guint observation);

/* Adds a factor times an observation's row of J to a vector over the unknowns. */
void vz_add_row(vz_candidate *c, guint observation, mpfi_srcptr slopes, mpfi_srcptr factor,
                mpfi_ptr vector);

#endif
