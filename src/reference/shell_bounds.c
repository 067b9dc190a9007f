/* Encloses a shell's fit; specs/shell.md derives the check. With C C^T near the inverse normal matrix,
 * the unknowns are the candidate's plus C u, and h(u) is C^T times the right side of the normal
 * equations there. */
#include "reference/fitting.h"
#include "reference/float_bounds.h"

#define BALL 0x1p-64
#define CLOSE 0x1p-96

enum {
    BITS = 190,
    ROUGH_BITS = 63,
    MOST_PASSES = 4
};

typedef struct {
    double c[VZ_MOST_UNKNOWNS][VZ_MOST_UNKNOWNS];
} whitening;

/* Cholesky's factor. Nothing rests on its accuracy. */
static whitening whitening_of(const vz_fitting *near)
{
    const unsigned mark = vz_floats_mark(near->pool);
    whitening w = {0};
    vz_float c[VZ_MOST_UNKNOWNS][VZ_MOST_UNKNOWNS];
    for (int i = 0; i < near->unknowns; i++)
        for (int j = 0; j <= i; j++) {
            vz_float rest =
                j ? vz_fsub(near->inverse[i][j], vz_fdot(c[i], c[j], j)) : near->inverse[i][j];
            c[i][j] = i == j ? vz_fsqrt(rest) : vz_fdiv(rest, c[j][j]);
            w.c[i][j] = vz_fvalue(c[i][j]);
        }
    vz_floats_release(near->pool, mark);
    return w;
}

/* A box that holds the ball of that radius in u. */
static void set_box(vz_fitting *f, const vz_float *centre, const whitening *w, double radius)
{
    for (int j = 0; j < f->unknowns; j++) {
        double reach = 0;
        for (int k = 0; k <= j; k++)
            reach = vz_up(reach + fabs(w->c[j][k]) * radius);
        f->parameters[j] = vz_fabout(f->radian, centre[j], radius > 0 ? reach : 0);
    }
}

/* The coefficients, with their derivatives along two columns of C; -1 is none. */
static void coefficients_along(const vz_fitting *f, const whitening *w, int first, int second,
                               vz_float *q)
{
    vz_float t[VZ_MOST_UNKNOWNS];
    for (int j = 0; j < VZ_MOST_UNKNOWNS; j++)
        t[j] =
            vz_fmoving(vz_fmoving(f->parameters[j], VZ_ALONG_FIRST, first < 0 ? 0 : w->c[j][first]),
                       VZ_ALONG_SECOND, second < 0 ? 0 : w->c[j][second]);
    vz_model_coefficients(f->model, t, q);
}

/* For each of some surfaces, the sums of the weighted monomials times the residuals. */
static void sum_pulls(const vz_fitting *f, vz_float q[][VZ_COEFFICIENTS], int surfaces,
                      vz_float pulls[][VZ_COEFFICIENTS])
{
    for (int k = 0; k < surfaces; k++)
        for (int i = 0; i < VZ_COEFFICIENTS; i++)
            pulls[k][i] = vz_float_of(f->pool, 0);
    const unsigned mark = vz_floats_mark(f->pool);
    for (size_t index = 0; index < f->count; index++) {
        vz_fit_row o = vz_read_fit_row(f, index);
        const unsigned read = vz_floats_mark(f->pool);
        for (int k = 0; k < surfaces; k++) {
            vz_float row[VZ_COEFFICIENTS];
            vz_linearise_fit_row(&o, q[k], row);
            for (int i = 0; i < VZ_COEFFICIENTS; i++)
                vz_fadd_product(pulls[k][i], row[i], o.outputs[VZ_FIT_RESIDUAL]);
            vz_floats_release(f->pool, read);
        }
        vz_floats_release(f->pool, mark);
    }
}

static vz_float dot_of_parts(const vz_float *a, unsigned of_a, const vz_float *b, unsigned of_b)
{
    vz_float sum = vz_fconstant(a[0], 0);
    for (int i = 0; i < VZ_COEFFICIENTS; i++)
        vz_fadd_product(sum, vz_fpart(a[i], of_a), vz_fpart(b[i], of_b));
    return sum;
}

/* Refines the candidate, and returns a bound on the length of h there. */
static double approach(vz_fitting *f, const whitening *w)
{
    for (int pass = 1;; pass++) {
        vz_float q[1][VZ_COEFFICIENTS];
        vz_float pulls[1][VZ_COEFFICIENTS];
        vz_float h[VZ_MOST_UNKNOWNS];
        coefficients_along(f, w, -1, -1, q[0]);
        sum_pulls(f, q, 1, pulls);
        double length = 0;
        for (int k = 0; k < f->unknowns; k++) {
            coefficients_along(f, w, k, -1, q[0]);
            h[k] = dot_of_parts(q[0], VZ_ALONG_FIRST, pulls[0], VZ_JET_VALUE);
            length = vz_up(length + vz_span_size(vz_fspan(h[k])));
        }
        if (!(length > CLOSE) || pass == MOST_PASSES)
            return length;
        for (int j = 0; j < f->unknowns; j++)
            for (int k = 0; k <= j; k++)
                f->parameters[j] =
                    vz_fabout(f->radian, vz_fsub(f->parameters[j], vz_ftimes(h[k], w->c[j][k])), 0);
    }
}

/* The symmetric part of h's derivative, anywhere in the ball: the upper triangle by columns. */
static void bound_derivative(const vz_fitting *centre, const whitening *w, int bits,
                             vz_span *matrix)
{
    vz_fitting f;
    vz_begin_fitting(&f, vz_bounded_floats_new(bits), centre->model, centre->given, centre->count);
    set_box(&f, centre->parameters, w, BALL);
    vz_float q[VZ_MOST_UNKNOWNS][VZ_COEFFICIENTS];
    vz_float pulls[VZ_MOST_UNKNOWNS][VZ_COEFFICIENTS];
    for (int k = 0; k < f.unknowns; k++)
        coefficients_along(&f, w, k, -1, q[k]);
    sum_pulls(&f, q, f.unknowns, pulls);
    const unsigned mark = vz_floats_mark(f.pool);
    for (int l = 0; l < f.unknowns; l++)
        for (int k = 0; k <= l; k++) {
            vz_float bent[VZ_COEFFICIENTS];
            coefficients_along(&f, w, k, l, bent);
            vz_float both = vz_fadd(dot_of_parts(q[k], VZ_ALONG_FIRST, pulls[l], VZ_ALONG_FIRST),
                                    dot_of_parts(q[l], VZ_ALONG_FIRST, pulls[k], VZ_ALONG_FIRST));
            *matrix++ = vz_fspan(vz_fadd(
                vz_ftimes(both, 0.5), dot_of_parts(bent, VZ_ALONG_BOTH, pulls[k], VZ_JET_VALUE)));
            vz_floats_release(f.pool, mark);
        }
    vz_end_fitting(&f);
}

static void describe(vz_fitting *f, vz_shape_case c)
{
    vz_model_coefficients(f->model, f->parameters, f->q);
    vz_shape_of(f->model, f->parameters, &c, f->values);
    for (int k = 0; k < f->unknowns; k++) {
        vz_float t[VZ_MOST_UNKNOWNS];
        vz_float values[VZ_SHAPE_VALUES];
        for (int j = 0; j < VZ_MOST_UNKNOWNS; j++)
            t[j] = vz_fmoving(f->parameters[j], VZ_ALONG_FIRST, j == k);
        vz_shape_of(f->model, t, &c, values);
        for (int i = 0; i < VZ_SHAPE_VALUES; i++)
            f->slopes[i][k] = values[i] ? vz_fpart(values[i], VZ_ALONG_FIRST) : NULL;
        for (int i = 0; i < VZ_COEFFICIENTS; i++)
            f->jacobian[k][i] = f->slopes[i][k];
    }
    vz_float right[VZ_MOST_UNKNOWNS];
    vz_float diagonal[VZ_MOST_UNKNOWNS] = {0};
    vz_fit_normals(f, f->inverse, right);
    for (int k = 0; k < f->unknowns; k++)
        diagonal[k] = f->inverse[k][k];
    vz_finvert(f->inverse, f->unknowns);
    for (int k = 0; k < f->unknowns; k++)
        f->condition = vz_fmax(f->condition, vz_fsqrt(vz_fmul(diagonal[k], f->inverse[k][k])));
    vz_set_fit_sigmas(f, &c);
}

bool vz_enclose_fitting(vz_fitting *bounded, const vz_fitting *near, vz_shape_case c,
                        vz_fit_check check)
{
    const whitening w = whitening_of(near);
    vz_begin_fitting(bounded, vz_bounded_floats_new(BITS), near->model, near->given, near->count);
    set_box(bounded, near->parameters, &w, 0);
    /* From here on the candidate is a single point of this precision. */
    set_box(bounded, bounded->parameters, &w, 0);
    const double length = approach(bounded, &w);
    double radius = HUGE_VAL;
    for (int run = 0; run < 2 && !isfinite(radius); run++) {
        vz_span matrix[VZ_MOST_UNKNOWNS * (VZ_MOST_UNKNOWNS + 1) / 2];
        bound_derivative(bounded, &w, run ? BITS : ROUGH_BITS, matrix);
        radius = check(matrix, bounded->unknowns, length, BALL);
    }
    if (!isfinite(radius)) {
        vz_end_fitting(bounded);
        return false;
    }
    set_box(bounded, bounded->parameters, &w, radius);
    describe(bounded, c);
    return true;
}
