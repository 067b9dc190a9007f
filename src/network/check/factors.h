/* What a factorisation shows of a matrix, whoever made it: each bound comes from multiplying out. */
#ifndef VZ_CHECK_FACTORS_H
#define VZ_CHECK_FACTORS_H

#include "network/sparse.h"
#include "reference/span.h"

/* It stands for every symmetric matrix within its entries. */
typedef struct {
    const vz_pattern *pattern;
    vz_span *entries;
} vz_span_matrix;

/* Zeros, of which entry (i, j) is at j (j + 1) / 2 + i for i <= j. */
vz_span_matrix vz_dense_matrix(vz_arena *arena, int size);

/* Of the middles, less `shift` on the diagonal. */
bool vz_factorise_middles(vz_ldl *factor, vz_span_matrix matrix, double shift);

/* A positive number that no eigenvalue is under, or 0 if the factor shows none. The factor should be
 * that of the matrix less `shift` on its diagonal. */
double vz_curvature_by(vz_span_matrix matrix, const vz_ldl *factor, double shift);

/* The same with a factor of its own, and the first shift from `shift` downwards that gives one. */
double vz_curvature_of(vz_span_matrix matrix, double shift);

/* The whole check for a small dense matrix with a diagonal near 1, laid out as vz_dense_matrix: the
 * radius of vz_error_radius, or infinity. */
double vz_dense_radius(const vz_span *entries, int size, double gradient, double ball);

/* With Z the selected inverse and N the matrix, a^T N^-1 b is within this times the root of
 * a^T Z a b^T Z b of a^T Z b. It is infinite if they do not show that N is positive definite. */
double vz_inverse_error(vz_span_matrix matrix, const vz_ldl *factor, const vz_ldl *inverse);

/* That error, from the sum of the factor's row errors times Z's diagonal, and the selection's own. */
double vz_joint_error(double weighted, double selected);

#endif
