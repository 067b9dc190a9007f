/* Each entry is enclosed from single numbers, and replaced by one of its interval. The widths bound
 * the misfits, and specs/enclosure.md makes one error of them, as for doubles. */
#include "network/check/fine_inverse.h"

#include "network/check/factors.h"
#include "solver/accept.h"

#define MOST_ERROR 0x1p-80

/* Multiplications for each observation. */
enum {
    COST_OF_A_ROW = 30,
    THIN_COST = 400
};

double vz_fine_inverse_cost(const vz_solution *s)
{
    const vz_pattern *pattern = &s->pattern;
    double cost = (double)COST_OF_A_ROW * s->model->observations;
    for (int j = 0; j < pattern->size; j++) {
        const double count = 1 + pattern->l_start[j + 1] - pattern->l_start[j];
        cost += count * count;
    }
    return cost;
}

bool vz_is_thin(const vz_solution *s)
{
    return vz_fine_inverse_cost(s) < (double)THIN_COST * s->model->observations;
}

/* In `factor` and `inverse`, or -1. */
static ptrdiff_t place_of(const vz_ldl *shape, int i, int j)
{
    if (i == j)
        return j;
    const int row = MAX(i, j);
    int low = shape->pattern->l_start[MIN(i, j)];
    int high = shape->pattern->l_start[MIN(i, j) + 1];
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if (shape->row[middle] == row)
            return (ptrdiff_t)shape->pattern->size + middle;
        if (shape->row[middle] < row)
            low = middle + 1;
        else
            high = middle;
    }
    return -1;
}

mpfi_srcptr vz_fine_entry(const vz_fine_inverse *z, int i, int j)
{
    const ptrdiff_t place = place_of(z->shape, i, j);
    return place < 0 ? NULL : z->inverse + place;
}

int vz_fine_row(vz_candidate *c, guint observation, double radius, int *unknowns, mpfi_ptr factors)
{
    mpfi_srcptr slopes = vz_slopes_of(c, observation, radius);
    vz_term terms[VZ_MOST_TERMS];
    int count = 0;
    for (int k = vz_terms_of(c, observation, terms); k-- > 0;) {
        if (c->solution->pinned[terms[k].unknown])
            continue;
        int at = 0;
        while (at < count && unknowns[at] != terms[k].unknown)
            at++;
        if (at == count) {
            unknowns[count++] = terms[k].unknown;
            mpfi_set_ui(factors + at, 0);
        }
        if (terms[k].slope == VZ_UNIT_SLOPE)
            mpfi_add_si(factors + at, factors + at, terms[k].sign);
        else
            (terms[k].sign > 0 ? mpfi_add : mpfi_sub)(factors + at, factors + at,
                                                      slopes + terms[k].slope);
    }
    return count;
}

typedef struct {
    int count;
    int unknowns[VZ_MOST_TERMS];
    mpfi_ptr factors;
} row;

static bool add_rows(vz_fine_inverse *z, const row *a, mpfi_srcptr weight, const row *b)
{
    for (int p = 0; p < a->count; p++) {
        mpfi_mul(z->scratch + 1, a->factors + p, weight);
        for (int q = 0; q < b->count; q++) {
            if (b->unknowns[q] > a->unknowns[p])
                continue;
            const ptrdiff_t place = place_of(z->shape, a->unknowns[p], b->unknowns[q]);
            if (place < 0)
                return false;
            vz_add_product(z->factor + place, z->scratch + 1, b->factors + q, z->scratch);
        }
    }
    return true;
}

static bool enclose_normal(vz_fine_inverse *z, vz_candidate *c, double radius)
{
    vz_arena *arena = vz_arena_new();
    row a = {.factors = vz_intervals(arena, VZ_MOST_TERMS, c->precision)};
    row b = {.factors = vz_intervals(arena, VZ_MOST_TERMS, c->precision)};
    bool fits = true;
    for (guint i = 0; i < c->observations && fits; i++) {
        const vz_weight_row *weights = c->weights + i;
        a.count = vz_fine_row(c, i, radius, a.unknowns, a.factors);
        for (guint k = 0; k < weights->count && fits; k++) {
            const guint other = weights->first + k;
            if (other != i)
                b.count = vz_fine_row(c, other, radius, b.unknowns, b.factors);
            fits = add_rows(z, &a, weights->weights + k, other == i ? &a : &b);
        }
    }
    for (int j = 0; j < c->solution->unknowns; j++)
        if (c->solution->pinned[j])
            mpfi_set_ui(z->factor + j, 1);
    vz_arena_free(arena);
    return fits;
}

/* Leaves a single number, and returns how far any other of the interval was from it. */
static double collapse(mpfi_ptr x)
{
    if (!mpfi_bounded_p(x))
        return HUGE_VAL;
    MPFR_DECL_INIT(width, 53);
    mpfr_sub(width, &x->right, &x->left, MPFR_RNDU);
    if (mpfi_has_zero(x))
        mpfi_set_ui(x, 0);
    else
        mpfr_set(&x->right, &x->left, MPFR_RNDN);
    return mpfr_get_d(width, MPFR_RNDU);
}

static double size_of(mpfi_srcptr single)
{
    return fabs(mpfr_get_d(&single->left, MPFR_RNDA));
}

/* Adds to `errors` the scaled row sums of |N - L D L^T| that come of column j. */
static bool eliminate(vz_fine_inverse *z, int j, const double *scale, double *errors)
{
    const int *start = z->shape->pattern->l_start;
    const int *rows = z->shape->row;
    mpfi_ptr l = z->factor + z->shape->pattern->size;
    mpfi_ptr d = z->factor + j;
    errors[j] = vz_up(errors[j] + collapse(d) * scale[j] * scale[j]);
    if (!mpfi_bounded_p(d) || !(mpfr_cmp_d(&d->left, 0x1p-200) > 0))
        return false;
    for (int at = start[j]; at < start[j + 1]; at++) {
        if (rows[at] <= (at > start[j] ? rows[at - 1] : j) || rows[at] >= z->shape->pattern->size)
            return false;
        mpfi_div(l + at, l + at, d);
        const double error = vz_up(collapse(l + at) * size_of(d) * scale[j] * scale[rows[at]]);
        errors[j] = vz_up(errors[j] + error);
        errors[rows[at]] = vz_up(errors[rows[at]] + error);
        mpfi_mul(z->scratch + 1, l + at, d);
        mpfi_neg(z->scratch + 1, z->scratch + 1);
        for (int other = start[j]; other <= at; other++) {
            const ptrdiff_t place = place_of(z->shape, rows[at], rows[other]);
            if (place < 0)
                return false;
            vz_add_product(z->factor + place, z->scratch + 1, l + other, z->scratch);
        }
    }
    return true;
}

/* Takahashi's recurrence for column j. Adds its terms to the sums of D t^2 and of D r^2. */
static bool select_column(vz_fine_inverse *z, int j, double *reaches, double *misfits)
{
    const int *start = z->shape->pattern->l_start;
    const int *rows = z->shape->row;
    mpfi_srcptr l = z->factor + z->shape->pattern->size;
    mpfi_ptr below = z->inverse + z->shape->pattern->size;
    mpfi_ptr own = z->inverse + j;
    double reach = 0;
    double misfit = 0;
    mpfi_inv(own, z->factor + j);
    for (int at = start[j]; at < start[j + 1]; at++) {
        for (int k = start[j]; k < start[j + 1]; k++)
            vz_add_product(below + at, z->inverse + place_of(z->shape, rows[at], rows[k]), l + k,
                           z->scratch);
        mpfi_neg(below + at, below + at);
        misfit = vz_up(misfit + collapse(below + at) / z->roots[rows[at]]);
        reach = vz_up(reach + size_of(l + at) * z->roots[rows[at]]);
        mpfi_mul(z->scratch, below + at, l + at);
        mpfi_sub(own, own, z->scratch);
    }
    const double width = collapse(own);
    z->roots[j] = vz_up(sqrt(size_of(own)));
    misfit = vz_up(misfit + width / z->roots[j]);
    reach = vz_up(reach + z->roots[j]);
    *reaches = vz_up(*reaches + size_of(z->factor + j) * reach * reach);
    *misfits = vz_up(*misfits + size_of(z->factor + j) * misfit * misfit);
    return mpfi_is_strictly_pos(own) && z->roots[j] > 0x1p-100 && z->roots[j] < 0x1p100;
}

static bool invert(vz_fine_inverse *z, const double *scale)
{
    const int n = z->shape->pattern->size;
    g_autofree double *errors = VZ_SCRATCH(double, (size_t)n + 1);
    for (int j = 0; j < n; j++)
        if (!eliminate(z, j, scale, errors))
            return false;
    double reaches = 0;
    double misfits = 0;
    double weighted = 0;
    for (int j = n; j-- > 0;) {
        if (!select_column(z, j, &reaches, &misfits))
            return false;
        const double root = z->roots[j] / scale[j];
        weighted = vz_up(weighted + errors[j] * root * root);
    }
    z->error = vz_joint_error(weighted, vz_up(2 * sqrt(reaches) * sqrt(misfits)));
    return z->error < MOST_ERROR;
}

static void free_arena(void *arena)
{
    vz_arena_free(arena);
}

vz_fine_inverse *vz_fine_inverse_new(vz_arena *arena, vz_candidate *c, double radius)
{
    const size_t n = (size_t)c->solution->unknowns;
    const size_t count = n + (size_t)c->solution->pattern.l_start[n];
    vz_arena *own = vz_arena_new();
    vz_fine_inverse *z = VZ_NEW(own, vz_fine_inverse);
    *z = (vz_fine_inverse){.shape = c->solution->factor,
                           .factor = vz_intervals(own, count, c->precision),
                           .inverse = vz_intervals(own, count, c->precision),
                           .roots = vz_alloc(own, n * sizeof(double)),
                           .scratch = vz_intervals(own, 2, c->precision)};
    if (!enclose_normal(z, c, radius) || !invert(z, c->solution->scale)) {
        vz_arena_free(own);
        return NULL;
    }
    vz_own(arena, own, free_arena);
    return z;
}

static bool add_bending(vz_fine_inverse *z, const vz_solution *s, const vz_bends *bends,
                        double shift)
{
    const vz_pattern *p = &s->pattern;
    for (int j = 0; j < p->size; j++) {
        for (int at = p->start[j]; at < p->start[j + 1]; at++) {
            const ptrdiff_t place = place_of(z->shape, p->row[at], j);
            if (place < 0)
                return false;
            vz_set_span(z->scratch, bends->bending[at]);
            mpfi_add(z->factor + place, z->factor + place, z->scratch);
        }
        if (!s->pinned[j])
            mpfi_sub_d(z->factor + j, z->factor + j, shift / s->scale[j] / s->scale[j]);
    }
    return true;
}

double vz_fine_curvature(vz_candidate *c, const vz_bends *bends, double shift)
{
    const vz_solution *s = c->solution;
    const size_t n = (size_t)s->unknowns;
    vz_arena *arena = vz_arena_new();
    vz_fine_inverse z = {.shape = s->factor,
                         .factor =
                             vz_intervals(arena, n + (size_t)s->pattern.l_start[n], c->precision),
                         .scratch = vz_intervals(arena, 2, c->precision)};
    double *errors = vz_alloc(arena, (n + 1) * sizeof *errors);
    bool definite = enclose_normal(&z, c, bends->box) && add_bending(&z, s, bends, shift);
    double worst = 0;
    for (int j = 0; j < s->unknowns && definite; j++) {
        definite = eliminate(&z, j, s->scale, errors) && errors[j] < shift;
        worst = fmax(worst, errors[j]);
    }
    vz_arena_free(arena);
    const vz_value_result lambda = vz_least_curvature(shift, worst, 0);
    return definite && lambda.status == VZ_OK ? lambda.value : 0;
}

static void take_product(const vz_fine_inverse *z, mpfi_ptr x, mpfi_srcptr a, mpfi_srcptr b)
{
    mpfr_mul(&z->scratch->left, &a->left, &b->left, MPFR_RNDN);
    mpfr_sub(&x->left, &x->left, &z->scratch->left, MPFR_RNDN);
}

void vz_fine_solve(const vz_fine_inverse *z, mpfi_ptr x)
{
    const vz_pattern *p = z->shape->pattern;
    mpfi_srcptr l = z->factor + p->size;
    for (int j = 0; j < p->size; j++)
        for (int at = p->l_start[j]; at < p->l_start[j + 1]; at++)
            take_product(z, x + z->shape->row[at], l + at, x + j);
    for (int j = p->size; j-- > 0;) {
        mpfr_div(&x[j].left, &x[j].left, &z->factor[j].left, MPFR_RNDN);
        for (int at = p->l_start[j]; at < p->l_start[j + 1]; at++)
            take_product(z, x + j, l + at, x + z->shape->row[at]);
    }
}
