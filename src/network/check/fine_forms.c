#include "network/check/datum.h"
#include "network/check/forms.h"

enum {
    ENOUGH_BITS = 64,
    MOST_PASSES = 5,
    CANCELLED_BITS = 56 /* about the most by which a form is less than the sizes of its terms */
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

/* Leaves the step in the left ends of the rest. */
static void solve_rest(const workings *w, column *v, double *x)
{
    const vz_solution *s = w->c->solution;
    if (w->forms->fine) {
        vz_fine_solve(w->forms->fine, v->rest);
        return;
    }
    for (int j = 0; j < s->unknowns; j++)
        x[j] = s->pinned[j] ? 0 : vz_span_of(v->rest + j).mid * s->scale[j];
    vz_ldl_solve(w->forms->factor, x);
    for (int j = 0; j < s->unknowns; j++)
        mpfr_set_d(&v->rest[j].left, x[j] * s->scale[j], MPFR_RNDN);
}

/* One round of iterative refinement. */
static void improve(workings *w, column *v)
{
    vz_candidate *c = w->c;
    const vz_solution *s = c->solution;
    g_autofree double *x = VZ_SCRATCH(double, (size_t)s->unknowns + 1);
    solve_rest(w, v, x);
    for (int j = 0; j < s->unknowns; j++) {
        mpfr_add(&w->scratch->left, &v->solved[j].left, &v->rest[j].left, MPFR_RNDN);
        if (!s->pinned[j])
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

static workings workings_of(vz_forms *f, vz_arena *arena)
{
    vz_candidate *c = f->enclosure->candidate;
    if (!f->workspace)
        f->workspace = vz_intervals(f->arena, 2 * (size_t)c->observations + 2, c->precision);
    mpfi_ptr moved = f->workspace + 2;
    return (workings){f,
                      arena,
                      c,
                      f->enclosure->radius,
                      moved,
                      moved + c->observations,
                      f->workspace,
                      f->workspace + 1};
}

int vz_fine_bilinear(vz_forms *f, vz_function a, vz_function b, mpfi_ptr range)
{
    const double size = sqrt(vz_span_size(vz_bilinear(f, a, a, false))) *
                        sqrt(vz_span_size(vz_bilinear(f, b, b, false)));
    vz_enclose_finely(f->enclosure);
    vz_arena *arena = vz_arena_new();
    workings w = workings_of(f, arena);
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

/* As the gauge of forms.c. */
typedef struct {
    mpfi_ptr inverse, inner; /* of B^T B, and B^T N^-1 B */
} gauge;

/* A function without its pinned unknowns, and the amounts c of its free part. */
typedef struct {
    int count;
    int *unknowns;
    mpfi_ptr factors, amounts;
    const vz_motions *motions;
    double size; /* at least the root of its variance with the pins held */
} listed;

struct vz_lookup {
    listed lists[2];
    gauge *gauges;    /* of each part, made when needed */
    mpfi_ptr *solved; /* of each unknown, its row of N^-1 B */
    mpfi_ptr sum, part;
};

static struct vz_lookup *lookup_new(const vz_forms *f)
{
    const vz_candidate *c = f->enclosure->candidate;
    size_t most = VZ_MOST_TERMS;
    for (guint i = 0; i < c->observations; i++)
        most = MAX(most, VZ_MOST_TERMS * (size_t)c->weights[i].count);
    struct vz_lookup *l = VZ_NEW(f->arena, struct vz_lookup);
    for (int k = 0; k < 2; k++)
        l->lists[k] = (listed){.unknowns = vz_alloc(f->arena, most * sizeof(int)),
                               .factors = vz_intervals(f->arena, most, c->precision),
                               .amounts = vz_intervals(f->arena, VZ_MOTIONS, c->precision)};
    l->gauges = vz_alloc(f->arena, c->solution->parts->len * sizeof *l->gauges);
    l->solved = vz_alloc(f->arena, (size_t)c->solution->unknowns * sizeof(mpfi_ptr));
    l->sum = vz_intervals(f->arena, 2, c->precision);
    l->part = l->sum + 1;
    return l;
}

static void solve_gauge(workings *w, const vz_motions *m, const gauge *g)
{
    const vz_part *part = m->part;
    const size_t size = (size_t)part->defect;
    mpfi_ptr *solved = w->forms->lookup->solved;
    mpfi_ptr all = vz_intervals(w->forms->arena, (size_t)part->count * size, w->c->precision);
    for (int i = 0; i < part->count; i++)
        solved[part->unknowns[i]] = all + (size_t)i * size;
    for (size_t k = 0; k < size; k++) {
        w->arena = vz_arena_new();
        column v = column_of(w, (vz_function){VZ_OF_UNKNOWNS, -1, -1});
        for (const int *j = part->unknowns; j < part->unknowns + part->count; j++)
            if (vz_datum_value(w->c, *j)) {
                vz_velocity(v.vector + *j, w->c, m, (int)k, *j, w->radius);
                mpfi_set(v.rest + *j, v.vector + *j);
            }
        improve(w, &v);
        for (const int *j = part->unknowns; j < part->unknowns + part->count; j++) {
            if (w->c->solution->pinned[*j])
                continue;
            mpfi_set(solved[*j] + k, v.solved + *j);
            vz_widen(solved[*j] + k, vz_up(2 * v.miss * w->forms->fine->roots[*j]));
            for (size_t l = 0; l < size && vz_datum_value(w->c, *j); l++) {
                vz_velocity(w->factor, w->c, m, (int)l, *j, w->radius);
                vz_add_product(g->inner + k * size + l, w->factor, solved[*j] + k, w->scratch);
            }
        }
        vz_arena_free(w->arena);
    }
}

static const gauge *gauge_of(workings *w, const vz_motions *m)
{
    gauge *g = w->forms->lookup->gauges + (m - w->forms->enclosure->motions);
    if (g->inverse)
        return g;
    const size_t count = (size_t)m->part->defect * (size_t)m->part->defect;
    g->inverse = vz_intervals(w->forms->arena, 2 * count, w->c->precision);
    g->inner = g->inverse + count;
    vz_invert_datum(g->inverse, w->c, m, w->radius);
    solve_gauge(w, m, g);
    return g;
}

static void list_unknown(workings *w, int unknown, int sign, listed *a)
{
    if (!w->c->solution->pinned[unknown]) {
        a->unknowns[a->count] = unknown;
        mpfi_set_si(a->factors + a->count++, sign);
    }
    if (!a->motions)
        return;
    const gauge *g = gauge_of(w, a->motions);
    const size_t size = (size_t)a->motions->part->defect;
    for (size_t l = 0; l < size; l++) {
        vz_velocity(w->factor, w->c, a->motions, (int)l, unknown, w->radius);
        mpfi_mul_si(w->factor, w->factor, sign);
        for (size_t k = 0; k < size; k++)
            vz_add_product(a->amounts + k, g->inverse + k * size + l, w->factor, w->scratch);
    }
}

/* False if its unknowns have different datums. */
static bool list_unknowns(workings *w, vz_function function, listed *a)
{
    a->motions = vz_free_part_of(w->forms, MAX(function.first, function.second));
    for (int k = 0; k < VZ_MOTIONS && a->motions; k++)
        mpfi_set_ui(a->amounts + k, 0);
    for (int k = 0; k < 2; k++) {
        const int unknown = k ? function.second : function.first;
        if (unknown < 0)
            continue;
        if (vz_free_part_of(w->forms, unknown) != a->motions)
            return false;
        list_unknown(w, unknown, k ? -1 : 1, a);
    }
    return true;
}

static void list_weighted_row(workings *w, guint observation, listed *a)
{
    const vz_weight_row *row = w->c->weights + observation;
    for (guint k = 0; k < row->count; k++)
        for (int left = vz_fine_row(w->c, row->first + k, w->radius, a->unknowns + a->count,
                                    a->factors + a->count);
             left-- > 0; a->count++)
            mpfi_mul(a->factors + a->count, a->factors + a->count, row->weights + k);
}

static bool list_function(workings *w, vz_function function, listed *a)
{
    a->count = 0;
    a->motions = NULL;
    if (function.kind == VZ_OF_ROW)
        a->count = vz_fine_row(w->c, (guint)function.first, w->radius, a->unknowns, a->factors);
    else if (function.kind == VZ_OF_WEIGHTED_ROW)
        list_weighted_row(w, (guint)function.first, a);
    else if (!list_unknowns(w, function, a))
        return false;
    a->size = 0;
    for (int k = 0; k < a->count; k++)
        a->size = vz_up(a->size + 2 * vz_span_size(vz_span_of(a->factors + k)) *
                                      w->forms->fine->roots[a->unknowns[k]]);
    return true;
}

/* Sets the sum to a^T Z b. */
static bool look_up(workings *w, const listed *a, const listed *b)
{
    const struct vz_lookup *l = w->forms->lookup;
    mpfi_set_ui(l->sum, 0);
    for (int p = 0; p < a->count; p++) {
        mpfi_set_ui(l->part, 0);
        for (int q = 0; q < b->count; q++) {
            mpfi_srcptr entry = vz_fine_entry(w->forms->fine, a->unknowns[p], b->unknowns[q]);
            if (!entry)
                return false;
            vz_add_product(l->part, entry, b->factors + q, w->scratch);
        }
        vz_add_product(l->sum, l->part, a->factors + p, w->scratch);
    }
    return true;
}

/* Takes from the sum the amounts of b times B^T N^-1 a; or, if `whole`, times B^T N^-1 (a - B c). */
static void take_datum(workings *w, const listed *a, const listed *b, bool whole)
{
    const struct vz_lookup *l = w->forms->lookup;
    const gauge *g = gauge_of(w, a->motions);
    const size_t size = (size_t)a->motions->part->defect;
    for (size_t k = 0; k < size; k++) {
        mpfi_set_ui(l->part, 0);
        for (size_t i = 0; i < size && whole; i++)
            vz_add_product(l->part, g->inner + k * size + i, a->amounts + i, w->scratch);
        for (int p = 0; p < a->count; p++) {
            mpfi_mul(w->scratch, a->factors + p, l->solved[a->unknowns[p]] + k);
            mpfi_sub(l->part, l->part, w->scratch);
        }
        vz_add_product(l->sum, l->part, b->amounts + k, w->scratch);
    }
}

int vz_fine_lookup(vz_forms *f, vz_function a, vz_function b, mpfi_ptr range)
{
    if (!f->fine)
        return -1;
    if (!f->lookup)
        f->lookup = lookup_new(f);
    workings w = workings_of(f, NULL);
    listed *first = f->lookup->lists;
    listed *second = first + !vz_same_function(a, b);
    if (!list_function(&w, a, first) || (second != first && !list_function(&w, b, second)) ||
        first->motions != second->motions || !look_up(&w, first, second))
        return -1;
    const double size = vz_up(first->size * second->size);
    vz_widen(f->lookup->sum, vz_up(f->fine->error * size));
    if (first->motions) {
        take_datum(&w, first, second, true);
        take_datum(&w, second, first, false);
    }
    mpfi_set(range, f->lookup->sum);
    return CLAMP(-ilogb(f->fine->error) - CANCELLED_BITS, 0, ENOUGH_BITS - 4);
}
