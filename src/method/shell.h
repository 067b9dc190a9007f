/* What the two files of the shell statement share: shell.c fits, and shell_pictures.c draws. */
#ifndef VZ_METHOD_SHELL_H
#define VZ_METHOD_SHELL_H

#include "reference/shell.h"
#include "solver/shell.h"
#include "work/outline.h"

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
} vz_shell_solution;

void vz_draw_shell(vz_work *w, const vz_shell_problem *p, const vz_shell_solution *s);

#endif
