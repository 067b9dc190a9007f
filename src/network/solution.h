/* The least-squares solution of a network, in doubles.
 *
 *     vz_solution *solution = vz_solution_new(arena, vz_model_of(arena, network), start);
 *     if (vz_solve(solution) == VZ_NET_SOLVED)
 *         precision = vz_precision_of(arena, solution);
 *
 * To solve again, change `weight` or `place` and call vz_solve: the ordering and the memory are kept. */
#ifndef VZ_NETWORK_SOLUTION_H
#define VZ_NETWORK_SOLUTION_H

#include "network/model.h"
#include "network/sparse.h"

typedef enum {
    VZ_NET_SOLVED,
    VZ_NET_UNDETERMINED,  /* see `loose`; a part may lack its datum as well */
    VZ_NET_NO_DATUM,      /* a part is not `held` */
    VZ_NET_NOT_CONVERGED, /* `place` and `residual` are those of the last step */
    VZ_NET_ILL_WEIGHTED,  /* determined, but the weights differ by more than doubles can bear */
    VZ_NET_NO_LENGTH,     /* observation `culprit` cannot be computed at the start: its ends meet */
    VZ_NET_BAD_VARIANCE, /* the group that begins at observation `culprit` is not positive definite */
    VZ_NET_TOO_LARGE
} vz_net_status;

/* What a part may be free to do. With (y, x, h) counted from its centre, a unit of each moves a point by */
typedef enum {
    VZ_SHIFT_Y, /* (1, 0, 0) */
    VZ_SHIFT_X, /* (0, 1, 0) */
    VZ_SHIFT_H, /* (0, 0, 1) */
    VZ_TURN,    /* (x, -y, 0), and adds 1 to each orientation */
    VZ_STRETCH, /* (0, 0, h) */
    VZ_SCALE,   /* (y, x, 0) */
    VZ_TILT_Y,  /* (h, 0, -y) */
    VZ_TILT_X,  /* (0, h, -x) */
    VZ_MOTIONS
} vz_motion_kind;

/* A motion that changes no observation: one unit of `kind`, and such amounts of earlier kinds as go with it.
 * A turn about a fixed point has shifts, and a scale in space has a stretch. */
typedef struct {
    vz_motion_kind kind;
    double amount[VZ_MOTIONS];
} vz_motion;

/* Unknowns that observations join. Fixed points join nothing, and plan and heights are apart unless a
 * slope distance or a zenith angle joins them. */
typedef struct {
    int count;
    const int *unknowns;
    vz_net_place centre;
    int defect;
    vz_motion *motion; /* so many */
    bool held; /* it has no defect, or datum coordinates with given values that take it up */
} vz_part;

/* A point that can move although every part is kept still. */
typedef struct {
    guint point;
    int freedoms;          /* 1 to 3 */
    vz_net_place along[3]; /* so many orthogonal unit vectors */
} vz_loose;

typedef struct {
    guint index; /* of a point, or of a set */
    int axis;    /* VZ_ORIENTATION for a set */
} vz_net_unknown;

enum {
    VZ_ORIENTATION = VZ_AXES_OF_A_POINT
};

typedef struct {
    void (*report)(void *context, const char *stage, int step); /* may be NULL */
    void *context;
} vz_net_progress;

typedef struct {
    const vz_model *model;

    /* The caller may set these before vz_solve. */
    vz_net_place *place; /* of each point: the start, and then the result */
    double *weight;      /* a factor to each observation's weight, at first 1; 0 leaves it out */
    int most_steps;      /* at first 200 */
    double
        tolerance; /* metres: a step so short ends the iteration; at first 0, for all that doubles give */
    vz_net_progress progress;

    /* The unknowns, in the order of elimination. The pattern joins all unknowns of all points and sets
     * of a group of observations. */
    int unknowns;
    vz_net_unknown *unknown;
    int (*of_point)[VZ_AXES_OF_A_POINT]; /* -1 for a coordinate that is not free */
    int *of_set;                         /* -1 for a set without directions */
    vz_pattern pattern;

    vz_net_status status;
    guint culprit;
    int steps, factorisations;
    double last_step;    /* metres */
    double *orientation; /* of each set */
    double *residual;    /* of each observation, also of one left out: adjusted less observed */
    double squares;      /* v^T C^-1 v, which is pvv for a sigma a priori of 1 */
    int used, defect, redundancy;

    GArray *parts; /* of vz_part */
    int *part_of;  /* each unknown */
    GArray *loose; /* of vz_loose, by point */

    /* Minimal constraints: `defect` coordinates, and the orientation of a set that is all left out. */
    bool *pinned;
    /* Once solved, the normal matrix at the solution and its factor. Entry (i, j) is multiplied by
     * scale[i] scale[j], powers of two that bring the diagonal between 1/2 and 2. A pinned unknown has
     * the row and the column of the identity. */
    double *scale, *normal;
    vz_ldl *factor;

    struct vz_workings *workings;
} vz_solution;

/* `start` has a finite value for each free coordinate; fixed ones are taken from the model. */
vz_solution *vz_solution_new(vz_arena *arena, const vz_model *model, const vz_net_place *start);

/* Finds the orientations itself. A free network ends where its datum coordinates are nearest to their
 * given values. */
vz_net_status vz_solve(vz_solution *solution);

/* Replaces x by N^-1 x, for the unscaled normal matrix without the pinned unknowns, which get 0. */
void vz_solve_normal(const vz_solution *solution, double *x);

/* How far a unit of the motion moves an unknown of its part, at `place`. */
double vz_moved_by(const vz_solution *solution, const vz_part *part, const vz_motion *motion,
                   int unknown);

/* Whether the unknown is a datum coordinate with a given value. */
bool vz_in_datum(const vz_solution *solution, int unknown);

#endif
