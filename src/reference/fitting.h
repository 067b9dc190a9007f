/* The inside of a shell's fit, shared by its iteration and its enclosure. */
#ifndef VZ_REFERENCE_FITTING_H
#define VZ_REFERENCE_FITTING_H

#include "reference/shape.h"
#include "reference/shell.h"

enum {
    /* Of each observation: its point, then these. */
    VZ_FIT_LENGTH = 3,
    VZ_FIT_RESIDUAL,
    VZ_FIT_DEVIATION,
    VZ_FIT_FROM_DESIGN,
    VZ_FIT_OUTPUTS,
    /* Three for the gradient, then one for each unknown. */
    VZ_INFLUENCES = 3 + VZ_MOST_UNKNOWNS
};

typedef struct {
    vz_float at[3], sight[3], sigma, sigma_v, length;
    vz_float outputs[VZ_FIT_OUTPUTS];
    vz_foot feet[2]; /* on the fit, and on the design */
} vz_fit_row;

typedef struct {
    vz_floats *pool;
    vz_fit_model model;
    int unknowns;
    const vz_fit_observation *given;
    size_t count;
    vz_fit_row *observations; /* NULL in a bounded pool, where they are read when needed */
    vz_float radian;
    vz_float parameters[VZ_MOST_UNKNOWNS];
    vz_float q[VZ_COEFFICIENTS], jacobian[VZ_MOST_UNKNOWNS][VZ_COEFFICIENTS];
    vz_float inverse[VZ_MOST_UNKNOWNS][VZ_MOST_UNKNOWNS]; /* of the normal matrix */
    vz_float squares, condition;
    vz_float values[VZ_SHAPE_VALUES], sigmas[VZ_SHAPE_VALUES];
    vz_float slopes[VZ_SHAPE_VALUES][VZ_MOST_UNKNOWNS];
} vz_fitting;

/* fitting.c */

/* It takes the pool, and starts from the unit cylinder. */
void vz_begin_fitting(vz_fitting *f, vz_floats *pool, vz_fit_model model,
                      const vz_fit_observation *given, size_t count);
void vz_end_fitting(vz_fitting *f);
vz_fit_row vz_read_fit_row(const vz_fitting *f, size_t index);

/* Sets the observation's point, length and residual, and gives its weighted monomials. */
void vz_linearise_fit_row(vz_fit_row *o, const vz_float *q, vz_float *row);

/* The normal equations at `q` and `jacobian`. It sets the sum of squares too. */
void vz_fit_normals(vz_fitting *f, vz_float matrix[][VZ_MOST_UNKNOWNS], vz_float *right);
/* From the slopes and the inverse. */
void vz_set_fit_sigmas(vz_fitting *f, const vz_shape_case *c);
void vz_influence_of(const vz_fitting *f, vz_fit_row *o, vz_float out[VZ_INFLUENCES]);

/* shell_bounds.c */

/* Sets `bounded` to bounds on the fit that lies near a converged one, to be ended by the caller. False,
 * with nothing to end, if the check does not show that there is one. */
bool vz_enclose_fitting(vz_fitting *bounded, const vz_fitting *near, vz_shape_case c,
                        vz_fit_check check);

#endif
