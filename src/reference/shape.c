#include "reference/shape.h"

#include "reference/float_bounds.h"

#include <math.h>

/* The models of revolution. At z along the axis from its foot at the height 0, the squared radius
 * is R0 + R1 z + R2 z^2. A round model has R2 in the place of LEAN_Y, and a cone has none. */
enum {
    FOOT_Y,
    FOOT_X,
    R0,
    R1,
    LEAN_Y,
    LEAN_X,
    R2
};

/* The coefficient in row i and column j of the matrix. */
static const int matrix_entry[3][3] = {
    {VZ_A11, VZ_A12, VZ_A13}, {VZ_A12, VZ_A22, VZ_A23}, {VZ_A13, VZ_A23, VZ_A33}};

int vz_fit_unknowns(vz_fit_model model)
{
    static const int unknowns[] = {
        [VZ_FIT_ROUND] = 5, [VZ_FIT_TILTED] = 7, [VZ_FIT_GENERAL] = 9, [VZ_FIT_CONE] = 6};
    return unknowns[model];
}

void vz_first_parameters(vz_floats *pool, vz_fit_model model, vz_float *parameters)
{
    static const double general[VZ_MOST_UNKNOWNS] = {[VZ_A22 - 1] = 1, [VZ_A44 - 1] = -1};
    for (int i = 0; i < VZ_MOST_UNKNOWNS; i++)
        parameters[i] = vz_float_of(pool, model == VZ_FIT_GENERAL ? general[i] : i == R0);
}

void vz_model_coefficients(vz_fit_model model, const vz_float *parameters, vz_float *q)
{
    const vz_float *t = parameters;
    vz_float zero = vz_fconstant(t[0], 0);
    if (model == VZ_FIT_GENERAL) {
        for (int i = 0; i < VZ_COEFFICIENTS; i++)
            q[i] = i == VZ_A11 ? vz_fconstant(zero, 1) : t[i - 1];
        return;
    }
    const bool upright = model == VZ_FIT_ROUND;
    const vz_float lean[] = {upright ? zero : t[LEAN_Y], upright ? zero : t[LEAN_X],
                             vz_fconstant(zero, 1)};
    const vz_float foot[] = {t[FOOT_Y], t[FOOT_X], zero};
    vz_float r2 = model == VZ_FIT_CONE ? vz_fdiv(vz_fmul(t[R1], t[R1]), vz_ftimes(t[R0], 4))
                                       : t[upright ? LEAN_Y : R2];
    /* About the foot, F = |X|^2 - (1 + R2) z^2 - R1 z - R0, with z = lean . X / |lean|. */
    vz_float squares = vz_fdot(lean, lean, 3);
    vz_float squeeze = vz_fdiv(vz_fplus(r2, 1), squares);
    vz_float pull = vz_fdiv(vz_ftimes(t[R1], -0.5), vz_fsqrt(squares));
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j <= i; j++)
            q[matrix_entry[i][j]] =
                vz_fplus(vz_ftimes(vz_fmul(squeeze, vz_fmul(lean[i], lean[j])), -1), i == j);
        q[VZ_A14 + i] = vz_fmul(pull, lean[i]);
    }
    q[VZ_A44] = vz_ftimes(t[R0], -1);
    const vz_float origin[] = {vz_ftimes(foot[0], -1), vz_ftimes(foot[1], -1), zero};
    vz_float monomials[VZ_COEFFICIENTS];
    vz_float normal[3];
    vz_fmonomials(origin, monomials);
    vz_fnormal(q, origin, normal);
    q[VZ_A44] = vz_fdot(q, monomials, VZ_COEFFICIENTS);
    for (int i = 0; i < 3; i++)
        q[VZ_A14 + i] = normal[i];
}

void vz_fmonomials(const vz_float *p, vz_float *monomials)
{
    for (int i = 0; i < 3; i++) {
        monomials[VZ_A14 + i] = vz_fadd(p[i], p[i]);
        for (int j = 0; j <= i; j++)
            monomials[matrix_entry[i][j]] = vz_fmul(i == j ? p[i] : monomials[VZ_A14 + i], p[j]);
    }
    monomials[VZ_A44] = vz_fconstant(p[0], 1);
}

void vz_fnormal(const vz_float *q, const vz_float *p, vz_float *normal)
{
    for (int i = 0; i < 3; i++) {
        const vz_float row[] = {q[matrix_entry[i][0]], q[matrix_entry[i][1]],
                                q[matrix_entry[i][2]]};
        normal[i] = vz_fadd(vz_fdot(row, p, 3), q[VZ_A14 + i]);
    }
}

/* The surface is met along the normal at the last such meeting, until that is the nearest point. */
vz_float vz_fdeviation(const vz_float *q, const vz_float *p, vz_foot *found)
{
    vz_float monomials[VZ_COEFFICIENTS];
    vz_float own[3];
    vz_fmonomials(p, monomials);
    vz_fnormal(q, p, own);
    vz_float value = vz_fdot(q, monomials, VZ_COEFFICIENTS);
    vz_float normal[] = {own[0], own[1], own[2]};
    vz_float deviation = NULL;
    for (int round = 0; round < 200; round++) {
        vz_fmonomials(normal, monomials);
        vz_float slope = vz_fdot(own, normal, 3);
        vz_float discriminant =
            vz_fsub(vz_fmul(slope, slope), vz_fmul(vz_fdot(q, monomials, VZ_A14), value));
        if (!(vz_fvalue(discriminant) > 0))
            break;
        vz_float step = vz_fdiv(value, vz_fadd(slope, vz_fsqrt(discriminant)));
        vz_float before = deviation;
        deviation = vz_fmul(step, vz_fsqrt(vz_fdot(normal, normal, 3)));
        if (before && fabs(vz_fvalue(vz_fsub(deviation, before))) < 0x1p-80) {
            *found = (vz_foot){vz_fvalue(step),
                               {vz_fvalue(normal[0]), vz_fvalue(normal[1]), vz_fvalue(normal[2])}};
            return deviation;
        }
        const vz_float foot[] = {vz_fsub(p[0], vz_fmul(step, normal[0])),
                                 vz_fsub(p[1], vz_fmul(step, normal[1])),
                                 vz_fsub(p[2], vz_fmul(step, normal[2]))};
        vz_fnormal(q, foot, normal);
    }
    return vz_fconstant(value, nan(""));
}

/* The least of |X - p|^2 + s F(X) over all X, which no squared distance to the surface is under; or
 * NULL unless I + s A is positive definite. `own` is half the gradient at p. */
static vz_float least_square(const vz_float *q, vz_float value, const vz_float *own, double s)
{
    vz_float m[3][3];
    vz_float pull[3];
    for (int i = 0; i < 3; i++) {
        pull[i] = vz_ftimes(own[i], s);
        for (int j = 0; j <= i; j++)
            m[i][j] = vz_fplus(vz_ftimes(q[matrix_entry[i][j]], s), i == j);
    }
    vz_float least = vz_ftimes(value, s);
    for (int k = 0; k < 3; k++) {
        if (vz_fsign(m[k][k]) <= 0)
            return NULL;
        least = vz_fsub(least, vz_fdiv(vz_fmul(pull[k], pull[k]), m[k][k]));
        for (int i = k + 1; i < 3; i++) {
            vz_float factor = vz_fdiv(m[i][k], m[k][k]);
            pull[i] = vz_fsub(pull[i], vz_fmul(factor, pull[k]));
            for (int j = k + 1; j <= i; j++)
                m[i][j] = vz_fsub(m[i][j], vz_fmul(factor, m[j][k]));
        }
    }
    return least;
}

vz_float vz_bound_deviation(const vz_float *q, const vz_float *p, vz_foot foot)
{
    vz_float monomials[VZ_COEFFICIENTS];
    vz_float own[3];
    vz_float along[3];
    vz_fmonomials(p, monomials);
    vz_fnormal(q, p, own);
    vz_float value = vz_fdot(q, monomials, VZ_COEFFICIENTS);
    for (int i = 0; i < 3; i++)
        along[i] = vz_fconstant(value, foot.normal[i]);
    vz_fmonomials(along, monomials);
    vz_float slope = vz_fdot(own, along, 3);
    vz_float discriminant =
        vz_fsub(vz_fmul(slope, slope), vz_fmul(vz_fdot(q, monomials, VZ_A14), value));
    if (vz_fsign(slope) <= 0 || vz_fsign(discriminant) <= 0)
        return vz_fconstant(value, nan(""));
    vz_float most = vz_fmul(vz_fdiv(value, vz_fadd(slope, vz_fsqrt(discriminant))),
                            vz_fsqrt(vz_fdot(along, along, 3)));
    vz_float least = least_square(q, value, own, foot.step);
    return vz_fhull(most, least && vz_fsign(least) > 0 ? vz_ftimes(vz_fsqrt(least), vz_fsign(value))
                                                       : vz_fconstant(value, 0));
}

bool vz_finvert(vz_float matrix[][VZ_MOST_UNKNOWNS], int size)
{
    for (int k = 0; k < size; k++) {
        vz_float pivot = matrix[k][k];
        if (!vz_fbounded(pivot) && !(fabs(vz_fvalue(pivot)) > 0))
            return false;
        matrix[k][k] = vz_fconstant(pivot, 1);
        for (int j = 0; j < size; j++)
            matrix[k][j] = vz_fdiv(matrix[k][j], pivot);
        for (int i = 0; i < size; i++) {
            if (i == k)
                continue;
            vz_float factor = matrix[i][k];
            matrix[i][k] = vz_fconstant(pivot, 0);
            for (int j = 0; j < size; j++)
                matrix[i][j] = vz_fsub(matrix[i][j], vz_fmul(factor, matrix[k][j]));
        }
    }
    return true;
}

/* The cross product of two rows of A - v I. */
static void eigenvector(const vz_float *q, vz_float v, int first, int second, vz_float *vector)
{
    vz_float rows[2][3];
    for (int j = 0; j < 3; j++) {
        rows[0][j] = j == first ? vz_fsub(q[matrix_entry[first][j]], v) : q[matrix_entry[first][j]];
        rows[1][j] =
            j == second ? vz_fsub(q[matrix_entry[second][j]], v) : q[matrix_entry[second][j]];
    }
    for (int j = 0; j < 3; j++)
        vector[j] = vz_fsub(vz_fmul(rows[0][(j + 1) % 3], rows[1][(j + 2) % 3]),
                            vz_fmul(rows[0][(j + 2) % 3], rows[1][(j + 1) % 3]));
}

typedef struct {
    vz_float along, mean, split; /* the axis's eigenvalue; the others are mean -+ split */
} eigenvalues;

typedef struct {
    vz_float trace, minors, determinant;
} cubic;

/* From v, with the slope at `at`. */
static vz_float newton_step(cubic c, vz_float v, vz_float at)
{
    vz_float value =
        vz_fsub(vz_fmul(v, vz_fadd(vz_fmul(v, vz_fsub(v, c.trace)), c.minors)), c.determinant);
    vz_float slope =
        vz_fadd(vz_fmul(at, vz_fsub(vz_ftimes(at, 3), vz_ftimes(c.trace, 2))), c.minors);
    return vz_fsub(v, vz_fdiv(value, slope));
}

/* A step with every slope of an interval, that stays inside it, holds a root. A step from the root
 * itself, taken as a constant, has the root's first derivatives. */
static vz_float enclose_root(cubic c, vz_float near)
{
    vz_float around = vz_fabout(near, near, 0x1p-56);
    vz_float root = vz_finside(newton_step(c, vz_fabout(near, near, 0), around), around);
    return newton_step(c, root, root);
}

/* Newton's method on the characteristic polynomial, from the entry of the vertical. */
static eigenvalues eigenvalues_of(const vz_float *q, vz_fit_model model)
{
    vz_float trace = vz_fadd(vz_fadd(q[VZ_A11], q[VZ_A22]), q[VZ_A33]);
    if (model != VZ_FIT_GENERAL)
        return (eigenvalues){vz_fplus(trace, -2), vz_fconstant(trace, 1), vz_fconstant(trace, 0)};
    vz_float squares = vz_fadd(vz_fdot(q, q, 3), vz_ftimes(vz_fdot(q + VZ_A12, q + VZ_A12, 3), 2));
    vz_float minors = vz_ftimes(vz_fsub(vz_fmul(trace, trace), squares), 0.5);
    vz_float cofactors[3];
    eigenvector(q, vz_fconstant(trace, 0), 0, 1, cofactors);
    vz_float determinant = vz_fdot(cofactors, (vz_float[]){q[VZ_A13], q[VZ_A23], q[VZ_A33]}, 3);
    const cubic c = {trace, minors, determinant};
    vz_float v = q[VZ_A33];
    for (int round = 0; round < 20; round++) {
        v = vz_fbounded(v) ? vz_fabout(v, v, 0) : v;
        v = newton_step(c, v, v);
    }
    if (vz_fbounded(v))
        v = enclose_root(c, v);
    vz_float mean = vz_ftimes(vz_fsub(trace, v), 0.5);
    return (eigenvalues){
        v, mean,
        vz_fsqrt(vz_fsub(vz_ftimes(vz_fsub(squares, vz_fmul(v, v)), 0.5), vz_fmul(mean, mean)))};
}

static vz_surface_type type_of(const vz_float *values, vz_float level, eigenvalues e)
{
    const double k = vz_fvalue(level);
    /* A centre 100 km off, or a waist of a hundredth of a millimetre, is rounding. */
    if (!(fabs(vz_fvalue(values[VZ_SHAPE_H])) < 1e5) || fabs(vz_fvalue(e.along)) < 1e-9 ||
        vz_fvalue(vz_fsub(e.mean, e.split)) < 1e-9)
        return VZ_NO_CENTRE;
    if (fabs(k) < 1e-10)
        return VZ_CONE_SURFACE;
    if (vz_fvalue(e.along) > 0)
        return VZ_ELLIPSOID;
    return k > 0 ? VZ_ONE_SHEET : VZ_TWO_SHEETS;
}

static void set_centre(vz_fit_model model, eigenvalues e, vz_shape_case *c, vz_float *values)
{
    const vz_float *q = values;
    vz_float inverse[3][VZ_MOST_UNKNOWNS];
    for (int i = 0; i < 9; i++)
        inverse[i / 3][i % 3] = q[matrix_entry[i / 3][i % 3]];
    const bool regular = vz_finvert(inverse, 3);
    for (int i = 0; i < 3; i++)
        values[VZ_SHAPE_Y + i] = vz_ftimes(vz_fdot(inverse[i], q + VZ_A14, 3), -1);
    vz_float level = vz_ftimes(vz_fadd(q[VZ_A44], vz_fdot(q + VZ_A14, values + VZ_SHAPE_Y, 3)), -1);
    if (!c->decided) {
        c->type = regular ? type_of(values, level, e) : VZ_NO_CENTRE;
        c->oval = vz_fvalue(e.split) > 1e-9;
    }
    if (c->type == VZ_NO_CENTRE)
        values[VZ_SHAPE_Y] = values[VZ_SHAPE_X] = values[VZ_SHAPE_H] = NULL;
    if (c->type == VZ_NO_CENTRE || c->type == VZ_CONE_SURFACE)
        return;
    vz_float least = vz_fsub(e.mean, e.split);
    values[VZ_SHAPE_A] = vz_fsqrt(vz_fdiv(level, least));
    values[VZ_SHAPE_B] = vz_fsqrt(vz_fdiv(level, vz_fadd(e.mean, e.split)));
    values[VZ_SHAPE_C] = vz_fsqrt(vz_fdiv(level, e.along));
    if (model == VZ_FIT_GENERAL && c->oval) {
        vz_float major[3];
        eigenvector(q, least, vz_fvalue(q[VZ_A11]) > vz_fvalue(q[VZ_A22]) ? 0 : 1, 2, major);
        values[VZ_SHAPE_A_BEARING] = vz_fatan2(major[0], major[1]);
    }
}

static void set_tilt(vz_float lean_y, vz_float lean_x, vz_shape_case *c, vz_float *values)
{
    vz_float one = vz_fconstant(lean_y, 1);
    vz_float lean = vz_fsqrt(vz_fadd(vz_fmul(lean_y, lean_y), vz_fmul(lean_x, lean_x)));
    if (!c->decided)
        c->tilted = vz_fvalue(lean) > 1e-11;
    values[VZ_SHAPE_TILT_Y] = vz_fatan2(lean_y, one);
    values[VZ_SHAPE_TILT_X] = vz_fatan2(lean_x, one);
    values[VZ_SHAPE_TILT] = vz_fatan2(lean, one);
    values[VZ_SHAPE_TILT_BEARING] = c->tilted ? vz_fatan2(lean_y, lean_x) : NULL;
}

static void set_cone(const vz_float *t, vz_shape_case *c, vz_float *values)
{
    vz_float taper = vz_fdiv(t[R1], vz_ftimes(vz_fsqrt(t[R0]), -2));
    if (!c->decided) {
        c->pointed = fabs(vz_fvalue(taper)) > 1e-5 * vz_fvalue(vz_fsqrt(t[R0]));
        c->type = c->pointed ? VZ_CONE_SURFACE : VZ_NO_CENTRE;
    }
    values[VZ_SHAPE_TAU] = vz_fatan2(taper, vz_fconstant(taper, 1));
    if (c->pointed)
        values[VZ_SHAPE_APEX] = vz_fdiv(vz_fdiv(vz_fsqrt(t[R0]), taper),
                                        vz_fsqrt(vz_fplus(vz_fdot(t + LEAN_Y, t + LEAN_Y, 2), 1)));
}

void vz_shape_of(vz_fit_model model, const vz_float *parameters, vz_shape_case *c, vz_float *values)
{
    for (int i = 0; i < VZ_SHAPE_VALUES; i++)
        values[i] = NULL;
    vz_model_coefficients(model, parameters, values);
    const eigenvalues e = eigenvalues_of(values, model);
    if (model == VZ_FIT_CONE)
        set_cone(parameters, c, values);
    else
        set_centre(model, e, c, values);
    if (model != VZ_FIT_GENERAL && !values[VZ_SHAPE_Y]) {
        values[VZ_SHAPE_Y] = parameters[FOOT_Y];
        values[VZ_SHAPE_X] = parameters[FOOT_X];
        values[VZ_SHAPE_H] = vz_fconstant(parameters[0], 0);
        values[VZ_SHAPE_A] = vz_fsqrt(parameters[R0]);
    }
    if (model == VZ_FIT_GENERAL) {
        vz_float axis[3];
        eigenvector(values, e.along, 0, 1, axis);
        set_tilt(vz_fdiv(axis[0], axis[2]), vz_fdiv(axis[1], axis[2]), c, values);
    } else if (model != VZ_FIT_ROUND) {
        set_tilt(parameters[LEAN_Y], parameters[LEAN_X], c, values);
    }
    c->decided = true;
}
