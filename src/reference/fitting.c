#include "reference/fitting.h"

#include <glib.h>

void vz_begin_fitting(vz_fitting *f, vz_floats *pool, vz_fit_model model,
                      const vz_fit_observation *given, size_t count)
{
    *f = (vz_fitting){.pool = pool,
                      .model = model,
                      .unknowns = vz_fit_unknowns(model),
                      .given = given,
                      .count = count,
                      .radian = vz_float_from(pool, vz_rho(vz_calc_of(given->at.y))),
                      .squares = vz_float_of(pool, 0),
                      .condition = vz_float_of(pool, 0)};
    vz_first_parameters(pool, model, f->parameters);
    for (int i = 0; i < VZ_MOST_UNKNOWNS * VZ_MOST_UNKNOWNS; i++)
        f->inverse[i / VZ_MOST_UNKNOWNS][i % VZ_MOST_UNKNOWNS] = vz_float_of(pool, 0);
}

void vz_end_fitting(vz_fitting *f)
{
    vz_floats_free(f->pool);
    g_free(f->observations);
}

vz_fit_row vz_read_fit_row(const vz_fitting *f, size_t index)
{
    vz_floats *pool = f->pool;
    const vz_fit_observation *g = &f->given[index];
    vz_fit_row o = {.at = {vz_float_from(pool, g->at.y), vz_float_from(pool, g->at.x),
                           vz_float_from(pool, g->at.h)},
                    .sight = {vz_float_from(pool, g->sight.y), vz_float_from(pool, g->sight.x),
                              vz_float_from(pool, g->sight.h)},
                    .sigma = vz_float_from(pool, g->sigma),
                    .length = vz_float_from(pool, g->length)};
    if (g->sight.y) {
        o.sigma = vz_fdiv(o.sigma, f->radian);
        o.sigma_v = vz_fdiv(vz_float_from(pool, g->sigma_v), f->radian);
    }
    for (int k = 0; k < VZ_FIT_OUTPUTS; k++)
        o.outputs[k] = vz_float_of(pool, 0);
    return o;
}

void vz_linearise_fit_row(vz_fit_row *o, const vz_float *q, vz_float *row)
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
        vz_fset(o->outputs[VZ_FIT_LENGTH], length);
    }
    spread = vz_fadd(spread, spread);
    vz_fmonomials(point, row);
    for (int k = 0; k < VZ_COEFFICIENTS; k++)
        row[k] = vz_fdiv(row[k], spread);
    vz_fset(o->outputs[VZ_FIT_RESIDUAL], vz_fdot(row, q, VZ_COEFFICIENTS));
}

/* The normal equations in the ten coefficients, and the sum of squares. */
static void accumulate(vz_fitting *f, const vz_float *q, vz_float normal[][VZ_COEFFICIENTS],
                       vz_float *right)
{
    for (int i = 0; i < VZ_COEFFICIENTS; i++) {
        right[i] = vz_float_of(f->pool, 0);
        for (int j = 0; j <= i; j++)
            normal[i][j] = normal[j][i] = vz_float_of(f->pool, 0);
    }
    vz_fset(f->squares, right[0]);
    const unsigned mark = vz_floats_mark(f->pool);
    for (size_t index = 0; index < f->count; index++) {
        vz_fit_row o = f->observations ? f->observations[index] : vz_read_fit_row(f, index);
        vz_float row[VZ_COEFFICIENTS];
        vz_linearise_fit_row(&o, q, row);
        vz_fadd_product(f->squares, o.outputs[VZ_FIT_RESIDUAL], o.outputs[VZ_FIT_RESIDUAL]);
        for (int i = 0; i < VZ_COEFFICIENTS; i++) {
            vz_fadd_product(right[i], row[i], o.outputs[VZ_FIT_RESIDUAL]);
            for (int j = 0; j <= i; j++)
                vz_fadd_product(normal[i][j], row[i], row[j]);
        }
        vz_floats_release(f->pool, mark);
    }
}

void vz_fit_normals(vz_fitting *f, vz_float matrix[][VZ_MOST_UNKNOWNS], vz_float *right)
{
    vz_float wide[VZ_COEFFICIENTS][VZ_COEFFICIENTS];
    vz_float wide_right[VZ_COEFFICIENTS];
    accumulate(f, f->q, wide, wide_right);
    for (int k = 0; k < f->unknowns; k++) {
        vz_float column[VZ_COEFFICIENTS];
        for (int i = 0; i < VZ_COEFFICIENTS; i++)
            column[i] = vz_fdot(wide[i], f->jacobian[k], VZ_COEFFICIENTS);
        for (int j = 0; j < f->unknowns; j++)
            matrix[j][k] = vz_fdot(f->jacobian[j], column, VZ_COEFFICIENTS);
        right[k] = vz_fdot(f->jacobian[k], wide_right, VZ_COEFFICIENTS);
    }
}

void vz_set_fit_sigmas(vz_fitting *f, const vz_shape_case *c)
{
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

void vz_influence_of(const vz_fitting *f, vz_fit_row *o, vz_float out[VZ_INFLUENCES])
{
    vz_float row[VZ_COEFFICIENTS];
    vz_float by_unknowns[VZ_MOST_UNKNOWNS];
    vz_linearise_fit_row(o, f->q, row);
    vz_fnormal(f->q, o->outputs, out);
    for (int k = 0; k < 3; k++)
        out[k] = vz_ftimes(vz_fmul(out[k], row[VZ_A44]), 2);
    for (int k = 0; k < f->unknowns; k++)
        by_unknowns[k] = vz_fdot(row, f->jacobian[k], VZ_COEFFICIENTS);
    for (int k = 0; k < f->unknowns; k++)
        out[3 + k] = vz_ftimes(vz_fdot(f->inverse[k], by_unknowns, f->unknowns), -1);
}
