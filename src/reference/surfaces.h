/* The models of a fitted shell, the surfaces that they can give, and the figures of each. */
#ifndef VZ_REFERENCE_SURFACES_H
#define VZ_REFERENCE_SURFACES_H

#include "reference/quadric.h"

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

enum {
    VZ_MOST_UNKNOWNS = 9
};

int vz_fit_unknowns(vz_fit_model model);

#endif
