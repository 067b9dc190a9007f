/* The fit of a quadric, solved again in MPFR at two precisions: by normal equations, from a start
 * of its own. Its results are recomputed, not enclosed. */
#ifndef VZ_REFERENCE_SHELL_H
#define VZ_REFERENCE_SHELL_H

#include "reference/quadric.h"

#include <stddef.h>

typedef enum {
    VZ_FIT_ROUND,
    VZ_FIT_TILTED,
    VZ_FIT_GENERAL,
    VZ_FIT_CONE
} vz_fit_model;

typedef enum {
    VZ_ONE_SHEET,
    VZ_TWO_SHEETS,
    VZ_ELLIPSOID,
    VZ_CONE_SURFACE,
    VZ_NO_CENTRE /* a cylinder or a paraboloid */
} vz_surface_type;

/* These follow the coefficients. Without a centre, y and x are the axis at the origin's height,
 * and a is the radius there. */
enum {
    VZ_SHAPE_Y = VZ_COEFFICIENTS,
    VZ_SHAPE_X,
    VZ_SHAPE_H,
    VZ_SHAPE_A,
    VZ_SHAPE_B,
    VZ_SHAPE_C,
    VZ_SHAPE_A_BEARING,
    VZ_SHAPE_TAU,
    VZ_SHAPE_APEX,
    VZ_SHAPE_TILT_Y,
    VZ_SHAPE_TILT_X,
    VZ_SHAPE_TILT,
    VZ_SHAPE_TILT_BEARING,
    VZ_SHAPE_VALUES
};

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

typedef struct {
    vz_surface_type type;
    /* NULL where the surface has no such figure. The standard deviations are for s0 = 1. */
    vz_real values[VZ_SHAPE_VALUES], sigmas[VZ_SHAPE_VALUES];
    vz_real squares;
    vz_real condition; /* the most by which correlation inflates an unknown's standard deviation */
} vz_fit;

/* Fills one residual for each observation. `design` holds coefficients about the same origin, or
 * is NULL. False if the fit does not converge. */
bool vz_fit_again(const vz_fit_observation *observations, size_t count, vz_fit_model model,
                  const vz_real *design, vz_fit *fit, vz_fit_residual *residuals);

int vz_fit_unknowns(vz_fit_model model);

#endif
