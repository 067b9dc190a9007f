#include "network/check/datum.h"
#include "network/check/forms.h"

enum {
    ENOUGH_BITS = 64,
    MOST_PASSES = 5
};

/* Over the unknowns, not scaled. Entries of pinned ones are not used. */
typedef struct {
    mpfi_ptr vector, solved, rest;
    double miss; /* at least the root of rest^T N^-1 rest */
} column;

typedef struct {
    const vz_forms *forms;
    vz_arena *arena;
    vz_candidate *c;
    double radius;
    mpfi_ptr moved, weighted; /* J y and P J y */
    mpfi_ptr factor, scratch;
} workings;

static void add_unknown(workings *w, int unknown, int sign, mpfi_ptr vector)
{
    mpfi_add_si(vector + unknown, vector + unknown, sign);
    const vz_motions *m = vz_free_part_of(w->forms, unknown);
    if (!m)
        return;
    const size_t size = (size_t)m->part->defect;
    mpfi_ptr inverse = vz_intervals(w->arena, size * size + size, w->c->precision);
    mpfi_ptr amounts = inverse + size * size;
    vz_invert_datum(inverse, w->c, m, w->radius);
    for (size_t l = 0; l < size; l++) {
        vz_velocity(w->factor, w->c, m, (int)l, unknown, w->radius);
        mpfi_mul_si(w->factor, w->factor, -sign);
        for (size_t k = 0; k < size; k++)
            vz_add_product(amounts + k, inverse + k * size + l, w->factor, w->scratch);
    }
    for (const int *j = m->part->unknowns; j < m->part->unknowns + m->part->count; j++)
        for (size_t k = 0; k < size && vz_datum_value(w->c, *j); k++) {
            vz_velocity(w->factor, w->c, m, (int)k, *j, w->radius);
            vz_add_product(vector + *j, amounts + k, w->factor, w->scratch);
        }
}

static void add_function(workings *w, vz_function function, mpfi_ptr vector)
{
    if (function.kind == VZ_OF_UNKNOWNS) {
        if (function.first >= 0)
            add_unknown(w, function.first, 1, vector);
        if (function.second >= 0)
            add_unknown(w, function.second, -1, vector);
        return;
    }
    const guint own = (guint)function.first;
    const vz_weight_row *row = w->c->weights + own;
    for (guint i = row->first; i < row->first + row->count; i++) {
        mpfi_set_ui(w->factor, i == own);
        vz_add_row(w->c, i, vz_slopes_of(w->c, i, w->radius),
                   function.kind == VZ_OF_ROW ? w->factor : row->weights + (i - row->first),
                   vector);
    }
}

/* Sets moved[i] to less the row of J times the solution. */
static void move_observation(workings *w, guint i, const column *v)
{
    mpfi_srcptr slopes = vz_slopes_of(w->c, i, w->radius);
    vz_term terms[VZ_MOST_TERMS];
    mpfi_set_ui(w->moved + i, 0);
    for (int k = vz_terms_of(w->c, i, terms); k-- > 0;) {
        mpfi_srcptr term = v->solved + terms[k].unknown;
        if (terms[k].slope != VZ_UNIT_SLOPE) {
            mpfi_mul(w->scratch, term, slopes + terms[k].slope);
            term = w->scratch;
        }
        (terms[k].sign > 0 ? mpfi_sub : mpfi_add)(w->moved + i, w->moved + i, term);
    }
}

static bool untouched(const workings *w, const vz_weight_row *group, const double *sizes)
{
    const vz_bends *b = &w->forms->enclosure->bends;
    for (size_t k = b->first[group->first]; k < b->first[group->first + group->count]; k++)
        if (sizes[b->factors[k].unknown] != 0)
            return false;
    return true;
}

/* One round of iterative refinement. */
static void improve(workings *w, column *v)
{
    vz_candidate *c = w->c;
    const vz_solution *s = c->solution;
    g_autofree double *x = VZ_SCRATCH(double, (size_t)s->unknowns + 1);
    for (int j = 0; j < s->unknowns; j++)
        x[j] = s->pinned[j] ? 0 : vz_span_of(v->rest + j).mid * s->scale[j];
    vz_ldl_solve(w->forms->factor, x);
    for (int j = 0; j < s->unknowns; j++) {
        mpfr_add_d(&w->scratch->left, &v->solved[j].left, s->pinned[j] ? 0 : x[j] * s->scale[j],
                   MPFR_RNDN);
        mpfi_set_fr(v->solved + j, &w->scratch->left);
        mpfi_set(v->rest + j, v->vector + j);
        x[j] = !mpfi_is_zero(v->solved + j);
    }
    for (guint first = 0; first < c->observations; first += c->weights[first].count) {
        const guint count = c->weights[first].count;
        if (untouched(w, c->weights + first, x))
            continue;
        for (guint i = first; i < first + count; i++)
            move_observation(w, i, v);
        vz_weigh_intervals(c->weights + first, count, w->moved, w->weighted + first, w->scratch);
        for (guint i = first; i < first + count; i++)
            vz_add_row(c, i, count > 1 ? vz_slopes_of(c, i, w->radius) : c->slopes, w->weighted + i,
                       v->rest);
    }
    v->miss = 0;
    for (int j = 0; j < s->unknowns; j++)
        if (!s->pinned[j])
            v->miss =
                vz_up(v->miss + vz_energy_of(w->forms, j, vz_span_of(v->rest + j)) * s->scale[j]);
}

static column column_of(workings *w, vz_function function)
{
    const size_t n = (size_t)w->c->solution->unknowns;
    mpfi_ptr all = vz_intervals(w->arena, 3 * n, w->c->precision);
    const column v = {all, all + n, all + 2 * n, 0};
    add_function(w, function, v.vector);
    for (size_t j = 0; j < n; j++)
        mpfi_set(v.rest + j, v.vector + j);
    return v;
}

/* As in forms.c. */
static void between(workings *w, const column *a, const column *b, mpfi_ptr range)
{
    mpfi_set_ui(range, 0);
    for (int j = 0; j < w->c->solution->unknowns; j++) {
        vz_add_product(range, a->vector + j, b->solved + j, w->scratch);
        vz_add_product(range, b->rest + j, a->solved + j, w->scratch);
    }
    vz_widen(range, vz_up(a->miss * b->miss));
}

int vz_fine_bilinear(vz_forms *f, vz_function a, vz_function b, mpfi_ptr range)
{
    const double size = sqrt(vz_span_size(vz_bilinear(f, a, a, false))) *
                        sqrt(vz_span_size(vz_bilinear(f, b, b, false)));
    vz_enclose_finely(f->enclosure);
    vz_candidate *c = f->enclosure->candidate;
    vz_arena *arena = vz_arena_new();
    if (!f->workspace)
        f->workspace = vz_intervals(f->arena, 2 * (size_t)c->observations + 2, c->precision);
    mpfi_ptr moved = f->workspace + 2;
    workings w = {f,
                  arena,
                  c,
                  f->enclosure->radius,
                  moved,
                  moved + c->observations,
                  f->workspace,
                  f->workspace + 1};
    const bool same = vz_same_function(a, b);
    column y = column_of(&w, a);
    column z = same ? y : column_of(&w, b);
    int bits = 0;
    for (int pass = 0; pass < MOST_PASSES && bits < ENOUGH_BITS; pass++) {
        improve(&w, &y);
        if (!same)
            improve(&w, &z);
        between(&w, &y, same ? &y : &z, range);
        MPFR_DECL_INIT(width, 53);
        mpfi_diam_abs(width, range);
        const double ratio = size / vz_up(mpfr_get_d(width, MPFR_RNDU));
        bits = ratio >= 1 ? MIN(ilogb(ratio), ENOUGH_BITS) : 0;
    }
    if (bits == ENOUGH_BITS)
        vz_snap(range, ilogb(size) - ENOUGH_BITS + 2);
    vz_arena_free(arena);
    return bits - 4;
}
