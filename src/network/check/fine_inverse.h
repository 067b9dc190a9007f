/* The factor and the selected inverse of a normal matrix in the candidate's precision. A long, thin
 * network is too ill-conditioned for those in doubles, and has few enough entries for these. */
#ifndef VZ_CHECK_FINE_INVERSE_H
#define VZ_CHECK_FINE_INVERSE_H

#include "network/check/hessian.h"

/* Nothing in it is scaled. A pinned unknown has a row of the unit matrix. */
typedef struct {
    const vz_ldl *shape;      /* only where it has entries counts */
    mpfi_ptr factor, inverse; /* single numbers: the diagonal, and then the entries of L */
    double *roots;            /* at least those of the inverse's diagonal */
    double error;             /* as vz_inverse_error */
    mpfi_ptr scratch;
} vz_fine_inverse;

/* About how many multiplications that takes. */
double vz_fine_inverse_cost(const vz_solution *s);
/* Whether that is within a fixed number for each observation. */
bool vz_is_thin(const vz_solution *s);

/* As vz_curvature_by, for the Hessian in the box of the bends, which were made at this candidate. */
double vz_fine_curvature(vz_candidate *c, const vz_bends *bends, double shift);

/* For every normal matrix within `radius` of the candidate. NULL unless the error is very small. */
vz_fine_inverse *vz_fine_inverse_new(vz_arena *arena, vz_candidate *c, double radius);

/* NULL where L has no entry. */
mpfi_srcptr vz_fine_entry(const vz_fine_inverse *z, int i, int j);

/* In place, on the left ends alone, and without bounds. */
void vz_fine_solve(const vz_fine_inverse *z, mpfi_ptr x);

/* Sets an observation's row of J without the pinned unknowns, each other one once. Returns how many. */
int vz_fine_row(vz_candidate *c, guint observation, double radius, int *unknowns, mpfi_ptr factors);

#endif
