/* Fits a shell again, as reference/shell.h says. */
#include "reference/shell.h"

#include "reference/fitting.h"
#include "reference/float_bounds.h"

#include <glib.h>
#include <math.h>
#include <string.h>

/* The step of central differences, whose error is then near 2^-96. */
#define NUDGE 0x1p-48

enum {
    MOST_ROUNDS = 400
};

static void nudged(const vz_fitting *f, int k, double by, vz_float *parameters)
{
    for (int i = 0; i < VZ_MOST_UNKNOWNS; i++)
        parameters[i] = i == k ? vz_fplus(f->parameters[i], by) : f->parameters[i];
}

static void linearise_model(vz_fitting *f)
{
    vz_model_coefficients(f->model, f->parameters, f->q);
    for (int k = 0; k < f->unknowns; k++) {
        vz_float parameters[VZ_MOST_UNKNOWNS];
        vz_float below[VZ_COEFFICIENTS];
        nudged(f, k, NUDGE, parameters);
        vz_model_coefficients(f->model, parameters, f->jacobian[k]);
        nudged(f, k, -NUDGE, parameters);
        vz_model_coefficients(f->model, parameters, below);
        for (int i = 0; i < VZ_COEFFICIENTS; i++)
            f->jacobian[k][i] = vz_ftimes(vz_fsub(f->jacobian[k][i], below[i]), 0.5 / NUDGE);
    }
}

/* One step of Gauss and Newton. Returns its size relative to the parameters, or not a number. */
static double step(vz_fitting *f)
{
    const int n = f->unknowns;
    vz_float matrix[VZ_MOST_UNKNOWNS][VZ_MOST_UNKNOWNS];
    vz_float right[VZ_MOST_UNKNOWNS];
    vz_float diagonal[VZ_MOST_UNKNOWNS];
    linearise_model(f);
    vz_fit_normals(f, matrix, right);
    for (int k = 0; k < n; k++)
        diagonal[k] = matrix[k][k];
    if (!vz_finvert(matrix, n))
        return nan("");
    double size = 0;
    vz_fset(f->condition, vz_float_of(f->pool, 0));
    for (int k = 0; k < n; k++) {
        vz_float change = vz_fdot(matrix[k], right, n);
        vz_float inflation = vz_fsqrt(vz_fmul(diagonal[k], matrix[k][k]));
        size += fabs(vz_fvalue(change)) / (1 + fabs(vz_fvalue(f->parameters[k])));
        vz_fset(f->parameters[k], vz_fsub(f->parameters[k], change));
        if (vz_fvalue(inflation) > vz_fvalue(f->condition))
            vz_fset(f->condition, inflation);
        for (int j = 0; j < n; j++)
            vz_fset(f->inverse[k][j], matrix[k][j]);
    }
    return size;
}

static bool converge(vz_fitting *f, double tolerance)
{
    const unsigned mark = vz_floats_mark(f->pool);
    double size = HUGE_VAL;
    for (int round = 0; round < MOST_ROUNDS && size > tolerance; round++) {
        size = step(f);
        vz_floats_release(f->pool, mark);
    }
    return size <= tolerance;
}

static void describe(vz_fitting *f, vz_shape_case *c)
{
    vz_shape_of(f->model, f->parameters, c, f->values);
    for (int k = 0; k < f->unknowns; k++) {
        vz_float parameters[VZ_MOST_UNKNOWNS];
        vz_float above[VZ_SHAPE_VALUES];
        vz_float below[VZ_SHAPE_VALUES];
        nudged(f, k, NUDGE, parameters);
        vz_shape_of(f->model, parameters, c, above);
        nudged(f, k, -NUDGE, parameters);
        vz_shape_of(f->model, parameters, c, below);
        for (int i = 0; i < VZ_SHAPE_VALUES; i++) {
            if (!f->values[i])
                continue;
            vz_float difference = vz_fsub(above[i], below[i]);
            /* A bearing may have jumped by half turns between the two. */
            if (i == VZ_SHAPE_A_BEARING || i == VZ_SHAPE_TILT_BEARING)
                difference = vz_fplus(difference, -180 * round(vz_fvalue(difference) / 180));
            f->slopes[i][k] = vz_ftimes(difference, 0.5 / NUDGE);
        }
    }
    vz_set_fit_sigmas(f, c);
}

static void measure_deviations(vz_fitting *f, const vz_real *design)
{
    vz_float planned[VZ_COEFFICIENTS];
    for (int i = 0; i < VZ_COEFFICIENTS && design; i++)
        planned[i] = vz_float_from(f->pool, design[i]);
    const unsigned mark = vz_floats_mark(f->pool);
    for (vz_fit_row *o = f->observations; o < f->observations + f->count; o++) {
        vz_fset(o->outputs[VZ_FIT_DEVIATION], vz_fdeviation(f->values, o->outputs, o->feet));
        if (design)
            vz_fset(o->outputs[VZ_FIT_FROM_DESIGN],
                    vz_fdeviation(planned, o->outputs, o->feet + 1));
        vz_floats_release(f->pool, mark);
    }
}

/* The iteration at two precisions, and its bounds. */
typedef struct {
    vz_calc *calc;
    vz_fitting *low, *high;
    vz_fitting *bounded; /* or NULL */
    bool estimated;      /* some figure is recomputed */
} fits;

static vz_real real_of(const fits *all, vz_float low, vz_float high, vz_float bounded)
{
    if (!low || !isfinite(vz_fvalue(low)) || !isfinite(vz_fvalue(high)))
        return NULL;
    vz_real enclosed = bounded ? vz_enclosed(all->calc, bounded) : NULL;
    return enclosed ? enclosed : vz_recomputed(all->calc, low, high);
}

static vz_real figure_of(fits *all, vz_float low, vz_float high, vz_float bounded)
{
    vz_real figure = real_of(all, low, high, bounded);
    all->estimated = all->estimated || (figure && vz_is_recomputed(figure));
    return figure;
}

static void give_shape(fits *all, vz_fit *out)
{
    static const vz_fitting none;
    const vz_fitting *low = all->low;
    const vz_fitting *high = all->high;
    const vz_fitting *b = all->bounded ? all->bounded : &none;
    for (int i = 0; i < VZ_SHAPE_VALUES; i++) {
        out->values[i] = figure_of(all, low->values[i], high->values[i], b->values[i]);
        out->sigmas[i] = figure_of(all, low->sigmas[i], high->sigmas[i], b->sigmas[i]);
        for (int k = 0; k < low->unknowns; k++)
            out->slopes[i][k] =
                real_of(all, low->slopes[i][k], high->slopes[i][k], b->slopes[i][k]);
    }
    out->squares = figure_of(all, low->squares, high->squares, b->squares);
    out->condition = figure_of(all, low->condition, high->condition, b->condition);
}

static vz_fit_row bounded_row(const fits *all, size_t index, const vz_float *planned)
{
    const vz_foot *feet = all->high->observations[index].feet;
    vz_fit_row o = vz_read_fit_row(all->bounded, index);
    vz_float row[VZ_COEFFICIENTS];
    vz_linearise_fit_row(&o, all->bounded->q, row);
    o.outputs[VZ_FIT_DEVIATION] = vz_bound_deviation(all->bounded->q, o.outputs, feet[0]);
    if (planned[0])
        o.outputs[VZ_FIT_FROM_DESIGN] = vz_bound_deviation(planned, o.outputs, feet[1]);
    return o;
}

static void give_residuals(fits *all, const vz_real *design, vz_fit_residual *residuals)
{
    vz_floats *pool = (all->bounded ? all->bounded : all->high)->pool;
    vz_float planned[VZ_COEFFICIENTS] = {0};
    for (int i = 0; i < VZ_COEFFICIENTS && design; i++)
        planned[i] = vz_float_from(pool, design[i]);
    const unsigned mark = vz_floats_mark(pool);
    for (size_t i = 0; i < all->low->count; i++) {
        const vz_fit_row *o = &all->low->observations[i];
        const vz_fit_row b = all->bounded ? bounded_row(all, i, planned) : (vz_fit_row){0};
        vz_real r[VZ_FIT_OUTPUTS] = {0};
        for (int k = 0; k < VZ_FIT_OUTPUTS; k++)
            if (k == VZ_FIT_FROM_DESIGN ? design != NULL : k > VZ_FIT_LENGTH || o->sight[0])
                r[k] = figure_of(all, o->outputs[k], all->high->observations[i].outputs[k],
                                 b.outputs[k]);
        residuals[i] = (vz_fit_residual){
            o->sight[0] ? (vz_xyh){r[0], r[1], r[2]} : all->low->given[i].at, r[VZ_FIT_LENGTH],
            r[VZ_FIT_RESIDUAL], r[VZ_FIT_DEVIATION], r[VZ_FIT_FROM_DESIGN]};
        vz_floats_release(pool, mark);
    }
}

static void give_influences(fits *all, vz_fit_influence *influences)
{
    vz_fitting *runs[] = {all->low, all->high, all->bounded};
    const int count = all->bounded ? 3 : 2;
    unsigned marks[3];
    linearise_model(all->low);
    linearise_model(all->high);
    for (int run = 0; run < count; run++)
        marks[run] = vz_floats_mark(runs[run]->pool);
    for (size_t i = 0; i < all->low->count; i++) {
        vz_float floats[3][VZ_INFLUENCES] = {0};
        vz_real reals[VZ_INFLUENCES] = {0};
        for (int run = 0; run < count; run++) {
            const vz_fitting *f = runs[run];
            vz_floats_release(f->pool, marks[run]);
            vz_fit_row o = f->observations ? f->observations[i] : vz_read_fit_row(f, i);
            vz_influence_of(f, &o, floats[run]);
        }
        for (int k = 0; k < 3 + all->low->unknowns; k++)
            reals[k] = figure_of(all, floats[0][k], floats[1][k], floats[2][k]);
        influences[i].gradient = (vz_xyh){reals[0], reals[1], reals[2]};
        memcpy(influences[i].on, reals + 3, sizeof influences[i].on);
    }
}

/* From an earlier fit, or from the unit cylinder if that is NULL. */
static bool iterate(vz_fitting *f, const vz_fitting *earlier, double tolerance, vz_shape_case *c,
                    const vz_real *design)
{
    f->observations = g_new(vz_fit_row, f->count);
    for (size_t i = 0; i < f->count; i++)
        f->observations[i] = vz_read_fit_row(f, i);
    for (int k = 0; k < f->unknowns && earlier; k++)
        vz_fset(f->parameters[k], earlier->parameters[k]);
    if (!converge(f, tolerance))
        return false;
    describe(f, c);
    measure_deviations(f, design);
    return true;
}

bool vz_fit_again(const vz_fit_observation *observations, size_t count, vz_fit_model model,
                  const vz_real *design, vz_fit_check check, vz_fit *out,
                  vz_fit_residual *residuals, vz_fit_influence *influences)
{
    vz_fitting low;
    vz_fitting high;
    vz_fitting bounded;
    vz_shape_case c = {0};
    vz_begin_fitting(&low, vz_floats_new(190), model, observations, count);
    vz_begin_fitting(&high, vz_floats_new(254), model, observations, count);
    const bool converged =
        iterate(&low, NULL, 0x1p-70, &c, design) && iterate(&high, &low, 0x1p-90, &c, design);
    if (converged) {
        out->type = c.type;
        out->tilted = c.tilted;
        out->enclosed = check && vz_enclose_fitting(&bounded, &high, c, check);
        fits all = {vz_calc_of(observations->at.y), &low, &high, out->enclosed ? &bounded : NULL,
                    false};
        give_shape(&all, out);
        give_residuals(&all, design, residuals);
        if (influences)
            give_influences(&all, influences);
        out->estimated = all.estimated;
        if (out->enclosed)
            vz_end_fitting(&bounded);
    }
    vz_end_fitting(&low);
    vz_end_fitting(&high);
    return converged;
}
