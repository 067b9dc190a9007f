/* What the files behind solution.h and precision.h share. */
#ifndef VZ_NETWORK_WORKINGS_H
#define VZ_NETWORK_WORKINGS_H

#include "network/solution.h"

enum {
    VZ_MOST_IN_A_ROW = 6
};

/* An observation's derivatives by the unknowns. */
typedef struct {
    int count;
    int unknown[VZ_MOST_IN_A_ROW];
    double slope[VZ_MOST_IN_A_ROW];
} vz_design_row;

struct vz_workings {
    vz_arena *arena;
    vz_design_row *row;
    double **decomposed; /* each group's covariances as U^T D U, in their layout */
    double *weighted;    /* P v */
    double *gradient;    /* A^T P v */
    int *members;        /* of all parts */
    vz_motion *motions;  /* of all parts */
};

/* numbering.c: the unknowns and the pattern. False if they are too many. */
bool vz_number_unknowns(vz_arena *arena, vz_solution *solution);

/* normal.c */
/* Takes in `weight`. False, with the culprit, if a group is not positive definite. */
bool vz_prepare_weights(vz_solution *solution);
/* Replaces x, which has a place for each observation of the group, by P x. */
void vz_weigh(const vz_solution *solution, guint group, double *x);
/* Rows, residuals, squares and gradient at `place`. False, with the culprit, if there are none. */
bool vz_evaluate(vz_solution *solution);
double vz_row_times(const vz_design_row *row, const double *x);
/* The squared length of the row's derivatives by coordinates, or 1 if it has none. */
double vz_row_norm(const vz_solution *solution, const vz_design_row *row);
/* Sets `normal` and `scale`. A `geometric` matrix has rows of unit length in place of the weights, and
 * one scale for all coordinates of a point. */
void vz_form_normal(vz_solution *solution, bool geometric);
/* That matrix times x, from the rows, so that what they do not see stays unseen. */
void vz_normal_times(const vz_solution *solution, bool geometric, const double *x, double *product);
/* Factorises `normal` with that much added to its diagonal. */
bool vz_factorise_normal(vz_solution *solution, double shift);

/* defect.c: the parts and their motions, at `place`. */
void vz_find_parts(vz_solution *solution);
/* The greatest distance of a part's point from its centre, at least a millimetre. */
double vz_reach_of(const vz_solution *solution, const vz_part *part);

/* datum.c */
/* Sets `pinned`, `held` and `defect`. Pins lie far apart, or `together` on a well observed line. */
void vz_choose_pins(vz_solution *solution, bool together);
/* K = B (B^T B)^-1, with B the part's motions at its datum coordinates and 0 elsewhere: for each
 * motion a number for each of its unknowns, to be freed. */
double *vz_datum_weights(const vz_solution *solution, const vz_part *part);
/* Moves each part to where its datum coordinates are nearest to the given ones. Returns how far. */
double vz_move_onto_datum(vz_solution *solution);

/* loose.c: forms and factorises the normal matrix, or says why that cannot be done. */
vz_net_status vz_factorise_determined(vz_solution *solution);

#endif
