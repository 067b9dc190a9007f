/* The derivatives of a network's sum of squares, anywhere in a small box about a candidate. */
#ifndef VZ_CHECK_HESSIAN_H
#define VZ_CHECK_HESSIAN_H

#include "network/check/candidate.h"
#include "network/check/factors.h"

/* How far the box reaches along each unknown, in metres or radians. */
#define VZ_BOX 0x1p-50

/* A linear function of the unknowns is a list of these, in which an unknown may come again. */
typedef struct {
    int unknown;
    vz_span by;
} vz_coefficient;

typedef struct {
    vz_coefficient *factors; /* the rows of J */
    size_t *first;           /* of each row, and the end of the last */
    /* J^T P J, and the whole Hessian of half the sum. They are scaled and pinned as the solution's
     * normal matrix. */
    vz_span_matrix normal, hessian;
    vz_span *bending; /* the second less the first, not scaled */
    double box;       /* VZ_BOX, or less: then the Hessian and the bending hold only that far */
} vz_bends;

vz_bends vz_bends_new(vz_arena *arena, const vz_candidate *c);

/* The candidate has been evaluated. False if the pattern lacks an entry, or an angle's residual comes
 * near half a turn, where it jumps. */
bool vz_bend(vz_bends *b, vz_candidate *c);

/* Sets a list to the observation's row of P J. */
void vz_weighted_row(const vz_bends *b, const vz_candidate *c, guint observation, GArray *list);

/* The most by which a function changes if no unknown changes by more than `radius`. */
double vz_reach(const vz_coefficient *factors, size_t count, double radius);

#endif
