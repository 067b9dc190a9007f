/* What the files of the shell statement share. */
#ifndef VZ_METHOD_SHELL_H
#define VZ_METHOD_SHELL_H

#include "method/method.h"
#include "method/shared/outline.h"
#include "reference/shell.h"
#include "solver/shell.h"

typedef struct {
    vz_fit_model model;
    size_t count;
    const char **labels;
    const GPtrArray *edges; /* the first observations are these */
    vz_xyh origin;
    vz_fit_observation *observations; /* about the origin, once that is known */
    bool weighted;                    /* the job gives the standard deviations */
    bool designed;
    vz_real design[VZ_COEFFICIENTS];
} vz_shell_problem;

typedef struct {
    vz_shell_result solved;
    vz_fit fit;
    vz_fit_residual *residuals;
    vz_fit_influence *influences; /* NULL if no errors are carried into it */
} vz_shell_solution;

/* pictures.c */
void vz_draw_shell(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s);

/* take.c */
bool vz_take_shell(vz_work *w, vz_shell_problem *p, vz_surface *design);

/* fit.c */
bool vz_locate_shell(vz_work *w, vz_shell_problem *p, const vz_surface *design);
bool vz_solve_shell(vz_work *w, const vz_shell_problem *p, vz_shell_solution *s);

/* The old method: each length reaches to the axis, which is taken from the exact fit. */
void vz_use_classical_lengths(vz_work *w, vz_shell_problem *p, const vz_shell_solution *exact);

/* errors.c */
bool vz_shell_inherits(vz_work *w, const vz_shell_problem *p);
/* For each value its standard deviation, and a real with its errors; either may be NULL. */
void vz_shell_sigmas(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
                     vz_real factor, vz_real *sigmas, vz_real *errors);

/* shape.c */

/* `factor` is what the standard deviations are multiplied by, or NULL to leave them out. */
void vz_put_shape(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
                  const vz_shell_solution *unbiased, vz_real factor);
void vz_tell_shell_type(vz_work *w, const vz_fit *fit);

/* residuals.c */

/* Returns s0, or NULL without redundancy. */
vz_real vz_put_shell_statistics(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s);
void vz_put_shell_residuals(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s,
                            vz_real s0);

#endif
