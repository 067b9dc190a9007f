/* Symmetric sparse matrices of one pattern, and their factors L D L^T, by SuiteSparse's LDL. Nothing
 * is permuted here: the unknowns are numbered in the order of elimination. */
#ifndef VZ_NETWORK_SPARSE_H
#define VZ_NETWORK_SPARSE_H

#include "base/arena.h"

#include <stdbool.h>

/* A matrix is an array of start[size] doubles: the upper triangle by columns. The rows of a column
 * rise, so that its last entry is the diagonal. */
typedef struct {
    int size;
    int *start, *row;
    int *l_start, *parent; /* the columns of L, and the elimination tree */
} vz_pattern;

/* Fills in l_start and parent. False if L would have more entries than an int counts. */
bool vz_analyse(vz_arena *arena, vz_pattern *pattern);

/* Where the entry (i, j) or (j, i) is in a matrix, or -1. */
int vz_sparse_entry(const vz_pattern *pattern, int i, int j);

/* L has a unit diagonal, which is not stored; the rows of a column rise. */
typedef struct {
    const vz_pattern *pattern;
    int *row;
    double *l, *d;
} vz_ldl;

vz_ldl *vz_ldl_new(const vz_pattern *pattern);
void vz_ldl_free(vz_ldl *factor);

/* Whether it ran through with every pivot positive and finite. An entry of L is a sum of products
 * l * (l d), taken one after the other, and then divided by a pivot. */
bool vz_factorise(vz_ldl *factor, const double *matrix);

/* Replaces x by (L D L^T)^-1 x. */
void vz_ldl_solve(const vz_ldl *factor, double *x);

/* The greatest row sum of |L| D |L^T|, rounded to nearest at each of at most 2 size + 4 steps, and
 * the most terms in any sum of the factorisation: the longest row of L with its diagonal. */
double vz_ldl_magnitude(const vz_ldl *factor, int *longest_sum);

/* The entries of (L D L^T)^-1 where L or D has one, in the same layout. Free it as a factor. */
vz_ldl *vz_selected_inverse(const vz_ldl *factor);

/* False if that entry is not among them. All those of the pattern are. */
bool vz_selected_entry(const vz_ldl *inverse, int i, int j, double *value);

#endif
