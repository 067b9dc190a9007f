/* The fit of a quadric, solved again in MPFR at two precisions: by normal equations, from a start
 * of its own. Its results are enclosed where a check allows, and otherwise recomputed. */
#ifndef VZ_REFERENCE_SHELL_H
#define VZ_REFERENCE_SHELL_H

#include "reference/span.h"
#include "reference/surfaces.h"

#include <stddef.h>

/* About the origin. */
typedef struct {
    vz_xyh at;
    vz_xyh sight;           /* sight.y is NULL for a measured point */
    vz_real sigma, sigma_v; /* metres for a point, degrees for a sight */
    vz_real length;         /* a tangent length to use instead of the surface's, or NULL */
} vz_fit_observation;

typedef struct {
    vz_xyh point;
    vz_real length;    /* NULL for a measured point */
    vz_real residual;  /* F over its standard deviation */
    vz_real deviation; /* along the normal, outwards; NULL if there is no nearest point */
    vz_real from_design;
} vz_fit_residual;

/* How an error in an observation reaches the unknowns. */
typedef struct {
    vz_xyh gradient;              /* of its residual, by its point */
    vz_real on[VZ_MOST_UNKNOWNS]; /* the derivatives of the unknowns by that residual */
} vz_fit_influence;

typedef struct {
    vz_surface_type type;
    /* NULL where the surface has no such figure. The standard deviations are for s0 = 1. */
    vz_real values[VZ_SHAPE_VALUES], sigmas[VZ_SHAPE_VALUES];
    vz_real slopes[VZ_SHAPE_VALUES][VZ_MOST_UNKNOWNS]; /* of the values, by the unknowns */
    bool tilted;
    vz_real squares;
    vz_real condition; /* the most by which correlation inflates an unknown's standard deviation */
    bool enclosed;     /* the check has accepted the fit */
    bool estimated;    /* some or all of its figures are recomputed */
} vz_fit;

/* A map has at most the length `length` at the middle of a ball. In the ball, the symmetric part of its
 * derivative is within `matrix`, an upper triangle by columns. Returns how far from the middle its
 * only zero there can be, or infinity. */
typedef double (*vz_fit_check)(const vz_span *matrix, int size, double length, double ball);

/* Fills one residual for each observation, and one influence unless those are NULL. `design` holds
 * coefficients about the same origin, or is NULL. Without a check, all is recomputed.
 * False if the fit does not converge. */
bool vz_fit_again(const vz_fit_observation *observations, size_t count, vz_fit_model model,
                  const vz_real *design, vz_fit_check check, vz_fit *fit,
                  vz_fit_residual *residuals, vz_fit_influence *influences);

#endif
