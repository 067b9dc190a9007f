#include "reference/shell.h"

#include "reference/shape.h"

#include <glib.h>
#include <math.h>
#include <string.h>

/* The step of central differences, whose error is then near 2^-96. */
#define NUDGE 0x1p-48

enum {
    MOST_ROUNDS = 400,
    /* Of each observation: its point, then these. */
    LENGTH = 3,
    RESIDUAL,
    DEVIATION,
    FROM_DESIGN,
    OUTPUTS
};

typedef struct {
    vz_float at[3], sight[3], sigma, sigma_v, length;
    vz_float outputs[OUTPUTS];
} observation;

typedef struct {
    vz_floats *pool;
    vz_fit_model model;
    int unknowns;
    observation *observations;
    size_t count;
    vz_float parameters[VZ_MOST_UNKNOWNS];
    vz_float inverse[VZ_MOST_UNKNOWNS][VZ_MOST_UNKNOWNS]; /* of the normal matrix */
    vz_float squares, condition;
    vz_float values[VZ_SHAPE_VALUES], sigmas[VZ_SHAPE_VALUES];
    vz_float slopes[VZ_SHAPE_VALUES][VZ_MOST_UNKNOWNS];
} fit;

static void begin(fit *f, int bits, const vz_fit_observation *given)
{
    vz_floats *pool = f->pool = vz_floats_new(bits);
    vz_float radian = vz_float_from(pool, vz_rho(vz_calc_of(given->at.y)));
    f->observations = g_new0(observation, f->count);
    for (size_t i = 0; i < f->count; i++) {
        const vz_fit_observation *g = &given[i];
        observation *o = &f->observations[i];
        *o = (observation){.at = {vz_float_from(pool, g->at.y), vz_float_from(pool, g->at.x),
                                  vz_float_from(pool, g->at.h)},
                           .sight = {vz_float_from(pool, g->sight.y),
                                     vz_float_from(pool, g->sight.x),
                                     vz_float_from(pool, g->sight.h)},
                           .sigma = vz_float_from(pool, g->sigma),
                           .length = vz_float_from(pool, g->length)};
        if (g->sight.y) {
            o->sigma = vz_fdiv(o->sigma, radian);
            o->sigma_v = vz_fdiv(vz_float_from(pool, g->sigma_v), radian);
        }
        for (int k = 0; k < OUTPUTS; k++)
            o->outputs[k] = vz_float_of(pool, 0);
    }
    vz_first_parameters(pool, f->model, f->parameters);
    for (int i = 0; i < VZ_MOST_UNKNOWNS * VZ_MOST_UNKNOWNS; i++)
        f->inverse[i / VZ_MOST_UNKNOWNS][i % VZ_MOST_UNKNOWNS] = vz_float_of(pool, 0);
    f->squares = vz_float_of(pool, 0);
    f->condition = vz_float_of(pool, 0);
}

/* Sets the observation's point, length and residual, and gives its weighted monomials. */
static void linearise(observation *o, const vz_float *q, vz_float *row)
{
    vz_float *point = o->outputs;
    vz_float normal[3];
    vz_float length = o->length;
    if (o->sight[0] && !length) {
        vz_fnormal(q, o->at, normal);
        vz_fmonomials(o->sight, row);
        length = vz_ftimes(vz_fdiv(vz_fdot(normal, o->sight, 3), vz_fdot(q, row, VZ_A14)), -1);
    }
    for (int k = 0; k < 3; k++)
        vz_fset(point[k], length ? vz_fadd(o->at[k], vz_fmul(length, o->sight[k])) : o->at[k]);
    vz_fnormal(q, point, normal);
    vz_float spread = vz_fmul(o->sigma, vz_fsqrt(vz_fdot(normal, normal, 3)));
    if (length) {
        const vz_float moves[] = {
            vz_fmul(o->sigma,
                    vz_fsub(vz_fmul(normal[0], o->sight[1]), vz_fmul(normal[1], o->sight[0]))),
            vz_fmul(o->sigma_v, vz_fmul(normal[2], vz_fdot(o->sight, o->sight, 3)))};
        spread = vz_fmul(length, vz_fsqrt(vz_fdot(moves, moves, 2)));
        vz_fset(o->outputs[LENGTH], length);
    }
    spread = vz_fadd(spread, spread);
    vz_fmonomials(point, row);
    for (int k = 0; k < VZ_COEFFICIENTS; k++)
        row[k] = vz_fdiv(row[k], spread);
    vz_fset(o->outputs[RESIDUAL], vz_fdot(row, q, VZ_COEFFICIENTS));
}

/* The normal equations in the ten coefficients, and the sum of squares. */
static void accumulate(fit *f, const vz_float *q, vz_float normal[][VZ_COEFFICIENTS],
                       vz_float *right)
{
    for (int i = 0; i < VZ_COEFFICIENTS; i++) {
        right[i] = vz_float_of(f->pool, 0);
        for (int j = 0; j <= i; j++)
            normal[i][j] = normal[j][i] = vz_float_of(f->pool, 0);
    }
    vz_fset(f->squares, right[0]);
    const unsigned mark = vz_floats_mark(f->pool);
    for (observation *o = f->observations; o < f->observations + f->count; o++) {
        vz_float row[VZ_COEFFICIENTS];
        linearise(o, q, row);
        vz_fadd_product(f->squares, o->outputs[RESIDUAL], o->outputs[RESIDUAL]);
        for (int i = 0; i < VZ_COEFFICIENTS; i++) {
            vz_fadd_product(right[i], row[i], o->outputs[RESIDUAL]);
            for (int j = 0; j <= i; j++)
                vz_fadd_product(normal[i][j], row[i], row[j]);
        }
        vz_floats_release(f->pool, mark);
    }
}

static void nudged(const fit *f, int k, double by, vz_float *parameters)
{
    for (int i = 0; i < VZ_MOST_UNKNOWNS; i++)
        parameters[i] = i == k ? vz_fplus(f->parameters[i], by) : f->parameters[i];
}

static void differentiate_model(const fit *f, vz_float jacobian[][VZ_COEFFICIENTS])
{
    for (int k = 0; k < f->unknowns; k++) {
        vz_float parameters[VZ_MOST_UNKNOWNS];
        vz_float below[VZ_COEFFICIENTS];
        nudged(f, k, NUDGE, parameters);
        vz_model_coefficients(f->model, parameters, jacobian[k]);
        nudged(f, k, -NUDGE, parameters);
        vz_model_coefficients(f->model, parameters, below);
        for (int i = 0; i < VZ_COEFFICIENTS; i++)
            jacobian[k][i] = vz_ftimes(vz_fsub(jacobian[k][i], below[i]), 0.5 / NUDGE);
    }
}

/* One step of Gauss and Newton. Returns its size relative to the parameters, or not a number. */
static double step(fit *f)
{
    const int n = f->unknowns;
    vz_float q[VZ_COEFFICIENTS];
    vz_float wide[VZ_COEFFICIENTS][VZ_COEFFICIENTS];
    vz_float wide_right[VZ_COEFFICIENTS];
    vz_float jacobian[VZ_MOST_UNKNOWNS][VZ_COEFFICIENTS];
    vz_float matrix[VZ_MOST_UNKNOWNS][VZ_MOST_UNKNOWNS];
    vz_float right[VZ_MOST_UNKNOWNS];
    vz_float diagonal[VZ_MOST_UNKNOWNS];
    vz_model_coefficients(f->model, f->parameters, q);
    accumulate(f, q, wide, wide_right);
    differentiate_model(f, jacobian);
    for (int k = 0; k < n; k++) {
        vz_float column[VZ_COEFFICIENTS];
        for (int i = 0; i < VZ_COEFFICIENTS; i++)
            column[i] = vz_fdot(wide[i], jacobian[k], VZ_COEFFICIENTS);
        for (int j = 0; j < n; j++)
            matrix[j][k] = vz_fdot(jacobian[j], column, VZ_COEFFICIENTS);
        right[k] = vz_fdot(jacobian[k], wide_right, VZ_COEFFICIENTS);
        diagonal[k] = matrix[k][k];
    }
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

static bool converge(fit *f, double tolerance)
{
    const unsigned mark = vz_floats_mark(f->pool);
    double size = HUGE_VAL;
    for (int round = 0; round < MOST_ROUNDS && size > tolerance; round++) {
        size = step(f);
        vz_floats_release(f->pool, mark);
    }
    return size <= tolerance;
}

static void describe(fit *f, vz_shape_case *c)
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
    for (int i = 0; i < VZ_SHAPE_VALUES; i++) {
        vz_float column[VZ_MOST_UNKNOWNS];
        for (int k = 0; k < f->unknowns && f->values[i]; k++)
            column[k] = vz_fdot(f->inverse[k], f->slopes[i], f->unknowns);
        f->sigmas[i] = f->values[i] ? vz_fsqrt(vz_fdot(f->slopes[i], column, f->unknowns)) : NULL;
    }
    /* A tilt of zero has no derivative, but is as uncertain as its components. */
    if (f->values[VZ_SHAPE_TILT] && !c->tilted)
        f->sigmas[VZ_SHAPE_TILT] = vz_fsqrt(
            vz_ftimes(vz_fdot(f->sigmas + VZ_SHAPE_TILT_Y, f->sigmas + VZ_SHAPE_TILT_Y, 2), 0.5));
}

static void measure_deviations(fit *f, const vz_real *design)
{
    vz_float planned[VZ_COEFFICIENTS];
    for (int i = 0; i < VZ_COEFFICIENTS && design; i++)
        planned[i] = vz_float_from(f->pool, design[i]);
    const unsigned mark = vz_floats_mark(f->pool);
    for (observation *o = f->observations; o < f->observations + f->count; o++) {
        vz_fset(o->outputs[DEVIATION], vz_fdeviation(f->values, o->outputs));
        if (design)
            vz_fset(o->outputs[FROM_DESIGN], vz_fdeviation(planned, o->outputs));
        vz_floats_release(f->pool, mark);
    }
}

static void combine(vz_calc *calc, const fit *low, const fit *high, bool design, vz_fit *out,
                    vz_fit_residual *residuals)
{
    for (int i = 0; i < VZ_SHAPE_VALUES; i++) {
        out->values[i] =
            low->values[i] ? vz_recomputed(calc, low->values[i], high->values[i]) : NULL;
        out->sigmas[i] =
            low->values[i] ? vz_recomputed(calc, low->sigmas[i], high->sigmas[i]) : NULL;
        for (int k = 0; k < low->unknowns; k++)
            out->slopes[i][k] =
                low->values[i] ? vz_recomputed(calc, low->slopes[i][k], high->slopes[i][k]) : NULL;
    }
    out->squares = vz_recomputed(calc, low->squares, high->squares);
    out->condition = vz_recomputed(calc, low->condition, high->condition);
    for (size_t i = 0; i < low->count; i++) {
        const observation *o = &low->observations[i];
        vz_real r[OUTPUTS] = {0};
        for (int k = 0; k < OUTPUTS; k++)
            if (k == FROM_DESIGN ? design : k > LENGTH || o->sight[0])
                r[k] = vz_recomputed(calc, o->outputs[k], high->observations[i].outputs[k]);
        residuals[i] = (vz_fit_residual){
            {r[0], r[1], r[2]}, r[LENGTH], r[RESIDUAL], r[DEVIATION], r[FROM_DESIGN]};
    }
}

typedef struct {
    vz_float q[VZ_COEFFICIENTS];
    vz_float jacobian[VZ_MOST_UNKNOWNS][VZ_COEFFICIENTS];
} linear_model;

/* Three for the gradient, then one for each unknown. */
static void influence_of(const fit *f, const linear_model *m, size_t index, vz_float *out)
{
    observation *o = &f->observations[index];
    vz_float row[VZ_COEFFICIENTS];
    vz_float by_unknowns[VZ_MOST_UNKNOWNS];
    linearise(o, m->q, row);
    vz_fnormal(m->q, o->outputs, out);
    for (int k = 0; k < 3; k++)
        out[k] = vz_ftimes(vz_fmul(out[k], row[VZ_A44]), 2);
    for (int k = 0; k < f->unknowns; k++)
        by_unknowns[k] = vz_fdot(row, m->jacobian[k], VZ_COEFFICIENTS);
    for (int k = 0; k < f->unknowns; k++)
        out[3 + k] = vz_ftimes(vz_fdot(f->inverse[k], by_unknowns, f->unknowns), -1);
}

static void find_influences(vz_calc *calc, const fit *fits, vz_fit_influence *influences)
{
    linear_model models[2];
    unsigned marks[2];
    for (int run = 0; run < 2; run++) {
        vz_model_coefficients(fits[run].model, fits[run].parameters, models[run].q);
        differentiate_model(&fits[run], models[run].jacobian);
        marks[run] = vz_floats_mark(fits[run].pool);
    }
    for (size_t i = 0; i < fits->count; i++) {
        vz_float floats[2][3 + VZ_MOST_UNKNOWNS];
        vz_real reals[3 + VZ_MOST_UNKNOWNS] = {0};
        for (int run = 0; run < 2; run++) {
            vz_floats_release(fits[run].pool, marks[run]);
            influence_of(&fits[run], &models[run], i, floats[run]);
        }
        for (int k = 0; k < 3 + fits->unknowns; k++)
            reals[k] = vz_recomputed(calc, floats[0][k], floats[1][k]);
        influences[i].gradient = (vz_xyh){reals[0], reals[1], reals[2]};
        memcpy(influences[i].on, reals + 3, sizeof influences[i].on);
    }
}

bool vz_fit_again(const vz_fit_observation *observations, size_t count, vz_fit_model model,
                  const vz_real *design, vz_fit *out, vz_fit_residual *residuals,
                  vz_fit_influence *influences)
{
    static const struct {
        int bits;
        double tolerance;
    } runs[] = {{190, 0x1p-70}, {254, 0x1p-90}};
    fit fits[2];
    vz_shape_case c = {0};
    bool converged = true;
    int begun = 0;
    for (; begun < 2 && converged; begun++) {
        fit *f = &fits[begun];
        *f = (fit){.model = model, .unknowns = vz_fit_unknowns(model), .count = count};
        begin(f, runs[begun].bits, observations);
        for (int k = 0; k < f->unknowns && begun > 0; k++)
            vz_fset(f->parameters[k], fits[0].parameters[k]);
        converged = converge(f, runs[begun].tolerance);
        if (converged) {
            describe(f, &c);
            measure_deviations(f, design);
        }
    }
    if (converged) {
        out->type = c.type;
        out->tilted = c.tilted;
        combine(vz_calc_of(observations->at.y), &fits[0], &fits[1], design != NULL, out, residuals);
        for (size_t i = 0; i < count; i++)
            residuals[i].point = observations[i].sight.y ? residuals[i].point : observations[i].at;
        if (influences)
            find_influences(vz_calc_of(observations->at.y), fits, influences);
    }
    while (begun-- > 0) {
        vz_floats_free(fits[begun].pool);
        g_free(fits[begun].observations);
    }
    return converged;
}
