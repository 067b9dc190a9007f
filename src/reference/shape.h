/* Quadrics in floats: from a model's parameters to coefficients, and on to the shape. */
#ifndef VZ_REFERENCE_SHAPE_H
#define VZ_REFERENCE_SHAPE_H

#include "reference/floats.h"
#include "reference/surfaces.h"

/* The parameters of the upright cylinder of radius 1. */
void vz_first_parameters(vz_floats *pool, vz_fit_model model, vz_float *parameters);
void vz_model_coefficients(vz_fit_model model, const vz_float *parameters, vz_float *q);

void vz_fmonomials(const vz_float *p, vz_float *monomials);
/* Half the gradient of F. */
void vz_fnormal(const vz_float *q, const vz_float *p, vz_float *normal);

/* The nearest point of a surface lies about `step` times `normal` behind a point. */
typedef struct {
    double step, normal[3];
} vz_foot;

/* The distance from the surface along its normal, with the sign of F; not a number if not found. */
vz_float vz_fdeviation(const vz_float *q, const vz_float *p, vz_foot *found);
/* The same in bounded floats. The bounds hold with any foot, and are close with the right one. */
vz_float vz_bound_deviation(const vz_float *q, const vz_float *p, vz_foot foot);

/* The decisions that must be the same wherever a shape is evaluated. */
typedef struct {
    bool decided;
    vz_surface_type type;
    bool tilted, oval, pointed;
} vz_shape_case;

/* Sets VZ_SHAPE_VALUES values, or NULL, and decides the case if that is still to do. */
void vz_shape_of(vz_fit_model model, const vz_float *parameters, vz_shape_case *c,
                 vz_float *values);

/* Inverts a symmetric positive definite matrix in place. False if it is singular. */
bool vz_finvert(vz_float matrix[][VZ_MOST_UNKNOWNS], int size);

#endif
