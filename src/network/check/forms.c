#include "network/check/forms.h"

#include "network/check/datum.h"

#include <string.h>

/* Enclosing costs a solution for each figure that the selected inverse leaves open, and there are some
 * thousand times its error for each observation. This is the most for error, observations and entries
 * of L together: a few seconds. */
#define MOST_WORK 4e5
/* Of the error, what is usual for each unit of the inverse's trace. */
#define USUAL_ERROR 0x1p-44

enum {
    RUN = 256 /* terms that are summed by themselves, so that none is rounded often */
};

/* A function of the unknowns in a part's datum is another function of them with the pinned ones held:
 * a - B c. B has the velocities G of the datum coordinates, and B^T B c = G^T a. */
typedef struct vz_gauge {
    const vz_motions *motions;
    vz_span inverse[VZ_MOTIONS][VZ_MOTIONS]; /* of B^T B */
    vz_span (*velocities)[VZ_MOTIONS];       /* G, for the part's unknowns in their order */
    vz_span (*solved)[VZ_MOTIONS];           /* N^-1 B, likewise */
    vz_span inner[VZ_MOTIONS][VZ_MOTIONS];   /* B^T N^-1 B */

} gauge;

static const vz_solution *solution_of(const vz_forms *f)
{
    return f->enclosure->candidate->solution;
}

static void free_factor(void *factor)
{
    vz_ldl_free(factor);
}

static double work_of(const vz_solution *s, double error)
{
    const double count = s->model->observations;
    return error * count * (s->pattern.l_start[s->unknowns] + 2.0 * s->pattern.start[s->unknowns]);
}

/* A unit of work takes as long as some thirty multiplications in MPFI, and far less where figures are
 * only recomputed. In a mere chain the fine inverse costs little, and the passes more than that. */
static bool worth_inverting_finely(const vz_solution *s, double work)
{
    const double cost = vz_fine_inverse_cost(s);
    const bool chain = cost < 100.0 * s->model->observations;
    return cost < (chain ? 1000 : 30) * (work > MOST_WORK ? work / 256 : work);
}

bool vz_invert_finely(vz_forms *f)
{
    vz_enclosure *e = f->enclosure;
    const bool enclosed = e->outcome == VZ_MINIMUM_ENCLOSED;
    vz_enclose_finely(e);
    f->fine = vz_fine_inverse_new(f->arena, e->candidate, enclosed ? e->radius : 0);
    if (!f->fine)
        return false;
    f->outcome = enclosed ? VZ_INVERSE_ENCLOSED : VZ_INVERSE_TOO_WEAK;
    f->error = 0x1p-50;
    for (int j = 0; j < solution_of(f)->unknowns; j++) {
        const double root = f->fine->roots[j] / solution_of(f)->scale[j];
        f->inverse->d[j] = vz_up(root * root);
    }
    return true;
}

vz_forms *vz_forms_new(vz_arena *arena, vz_enclosure *enclosure)
{
    const vz_solution *s = enclosure->candidate->solution;
    vz_forms *f = VZ_NEW(arena, vz_forms);
    vz_ldl *own = vz_own(arena, vz_ldl_new(&s->pattern), free_factor);
    *f = (vz_forms){.enclosure = enclosure,
                    .factor =
                        vz_factorise_middles(own, enclosure->bends.normal, 0) ? own : s->factor,
                    .arena = arena,
                    .places = vz_alloc(arena, (size_t)s->unknowns * sizeof(int)),
                    .gauges = vz_alloc(arena, s->parts->len * sizeof(gauge *)),
                    .lists = {vz_array(arena, sizeof(vz_coefficient)),
                              vz_array(arena, sizeof(vz_coefficient))}};
    f->inverse = vz_own(arena, vz_selected_inverse(f->factor), free_factor);
    double trace = 1;
    for (int j = 0; j < s->unknowns; j++)
        trace += f->inverse->d[j];
    const double work = work_of(s, USUAL_ERROR * trace);
    if (worth_inverting_finely(s, work) && vz_invert_finely(f))
        return f;
    f->outcome = work > MOST_WORK ? VZ_INVERSE_TOO_LARGE : VZ_INVERSE_TOO_WEAK;
    f->error = fmin(ldexp(0x1p-52, ilogb(trace) + 1) + 0x1p-46, 0.25);
    if (f->outcome == VZ_INVERSE_TOO_WEAK && enclosure->outcome == VZ_MINIMUM_ENCLOSED) {
        const double error = vz_inverse_error(enclosure->bends.normal, f->factor, f->inverse);
        if (error < 0.125) {
            f->outcome = VZ_INVERSE_ENCLOSED;
            f->error = ldexp(2, ilogb(error));
        }
    }
    return f;
}

const vz_motions *vz_free_part_of(const vz_forms *f, int unknown)
{
    const vz_motions *m =
        unknown < 0 ? NULL : f->enclosure->motions + solution_of(f)->part_of[unknown];
    return m && m->part->defect > 0 ? m : NULL;
}

double vz_energy_of(const vz_forms *f, int unknown, vz_span entry)
{
    return vz_up(vz_span_size(entry) * sqrt(f->inverse->d[unknown] * (1 + f->error)));
}

/* A vector in the scale of the matrix, and the solution y for it. */
typedef struct {
    vz_span *vector;
    double *solved;
    vz_span *moved, *weighted; /* J y and P J y */
    double miss;               /* at least the root of r^T N^-1 r, where r is the vector less N y */
} column;

static column column_new(vz_arena *arena, const vz_forms *f)
{
    const size_t n = (size_t)solution_of(f)->unknowns;
    const size_t rows = f->enclosure->candidate->observations;
    return (column){vz_alloc(arena, n * sizeof(vz_span)), vz_alloc(arena, n * sizeof(double)),
                    vz_alloc(arena, rows * sizeof(vz_span)),
                    vz_alloc(arena, rows * sizeof(vz_span)), 0};
}

static void add_to(const vz_forms *f, column *v, int unknown, vz_span amount)
{
    const vz_solution *s = solution_of(f);
    if (!s->pinned[unknown])
        v->vector[unknown] =
            vz_span_add(v->vector[unknown], vz_span_scaled(amount, s->scale[unknown]));
}

/* vz_span_add of vz_span_times, with one allowance for the rounding of the radius. */
static vz_span plus_product(vz_span sum, vz_span a, double b)
{
    const double product = a.mid * b;
    const double mid = sum.mid + product;
    return (vz_span){mid,
                     vz_up(sum.rad + (a.rad * fabs(b) + (fabs(product) + fabs(mid)) * 0x1p-53))};
}

/* Sets J y and P J y for a group of observations, and adds its part of N y to `sums`. Neither y nor
 * those are scaled. */
static void pass_group(const vz_forms *f, guint first, const double *y, column *v, vz_span *sums)
{
    const vz_bends *b = &f->enclosure->bends;
    const vz_weight_row *weights = f->enclosure->candidate->weights;
    const guint end = first + weights[first].count;
    for (guint i = first; i < end; i++) {
        vz_span moved = vz_span_at(0);
        for (size_t k = b->first[i]; k < b->first[i + 1]; k++)
            moved = plus_product(moved, b->factors[k].by, y[b->factors[k].unknown]);
        v->moved[i] = moved;
    }
    for (guint i = first; i < end; i++) {
        vz_span weighted = vz_span_mul(weights[i].spans[0], v->moved[first]);
        for (guint j = first + 1; j < end; j++)
            weighted = vz_span_add_product(weighted, weights[i].spans[j - first], v->moved[j]);
        v->weighted[i] = weighted;
        for (const vz_coefficient *k = b->factors + b->first[i]; k < b->factors + b->first[i + 1];
             k++)
            sums[k->unknown] = vz_span_add_product(sums[k->unknown], k->by, weighted);
    }
}

static void solve(const vz_forms *f, column *v)
{
    const vz_solution *s = solution_of(f);
    const vz_candidate *c = f->enclosure->candidate;
    g_autofree double *y = VZ_SCRATCH(double, (size_t)s->unknowns);
    g_autofree vz_span *sums = VZ_SCRATCH(vz_span, (size_t)s->unknowns);
    for (int j = 0; j < s->unknowns; j++)
        v->solved[j] = v->vector[j].mid;
    vz_ldl_solve(f->factor, v->solved);
    for (int j = 0; j < s->unknowns; j++) {
        v->solved[j] = fabs(v->solved[j]) < 0x1p-200 || s->pinned[j] ? 0 : v->solved[j];
        y[j] = v->solved[j] * s->scale[j];
    }
    for (guint first = 0; first < c->observations; first += c->weights[first].count)
        pass_group(f, first, y, v, sums);
    for (int j = 0; j < s->unknowns; j++) {
        const vz_span rest = vz_span_sub(v->vector[j], vz_span_scaled(sums[j], s->scale[j]));
        v->miss = vz_up(v->miss + (s->pinned[j] ? 0 : vz_energy_of(f, j, rest)));
    }
}

/* a^T N^-1 b = a^T z + y^T b - (J y)^T P J z + r^T N^-1 s, where r = a - N y and s = b - N z. Through
 * J, rounding grows only with the root of N's condition. */
static vz_span between(const vz_forms *f, const column *a, const column *b)
{
    vz_span sum = {0, vz_up(a->miss * b->miss)};
    for (int j = 0; j < solution_of(f)->unknowns; j++) {
        if (a->vector[j].mid != 0 || a->vector[j].rad != 0)
            sum = plus_product(sum, a->vector[j], b->solved[j]);
        if (b->vector[j].mid != 0 || b->vector[j].rad != 0)
            sum = plus_product(sum, b->vector[j], a->solved[j]);
    }
    const guint rows = f->enclosure->candidate->observations;
    vz_span energy = vz_span_at(0);
    for (guint first = 0; first < rows; first += RUN) {
        vz_span run = vz_span_at(0);
        for (guint i = first; i < MIN(first + RUN, rows); i++)
            run = vz_span_add_product(run, a->moved[i], b->weighted[i]);
        energy = vz_span_add(energy, run);
    }
    return vz_span_sub(sum, energy);
}

static void solve_gauge(vz_forms *f, gauge *g, vz_arena *arena)
{
    const vz_part *part = g->motions->part;
    column columns[VZ_MOTIONS];
    for (int k = 0; k < part->defect; k++) {
        column *v = columns + k;
        *v = column_new(arena, f);
        for (int i = 0; i < part->count; i++)
            if (vz_datum_value(f->enclosure->candidate, part->unknowns[i]))
                add_to(f, v, part->unknowns[i], g->velocities[i][k]);
        solve(f, v);
        for (int l = 0; l <= k; l++)
            g->inner[k][l] = g->inner[l][k] = between(f, v, columns + l);
        for (int i = 0; i < part->count; i++) {
            const int j = part->unknowns[i];
            const vz_span entry = {v->solved[j], vz_energy_of(f, j, vz_span_at(v->miss))};
            if (!solution_of(f)->pinned[j])
                g->solved[i][k] = vz_span_scaled(entry, solution_of(f)->scale[j]);
        }
    }
}

static gauge *gauge_new(vz_forms *f, const vz_motions *m)
{
    vz_candidate *c = f->enclosure->candidate;
    const int size = m->part->defect;
    gauge *g = VZ_NEW(f->arena, gauge);
    g->motions = m;
    g->velocities = vz_alloc(f->arena, (size_t)m->part->count * sizeof *g->velocities);
    g->solved = vz_alloc(f->arena, (size_t)m->part->count * sizeof *g->solved);
    vz_arena *arena = vz_arena_new();
    mpfi_ptr inverse = vz_intervals(arena, (size_t)size * (size_t)size, c->precision);
    vz_invert_datum(inverse, c, m, VZ_BOX);
    for (int at = 0; at < size * size; at++)
        g->inverse[at / size][at % size] = vz_span_of(inverse + at);
    for (int i = 0; i < m->part->count; i++) {
        f->places[m->part->unknowns[i]] = i;
        for (int k = 0; k < size; k++) {

            vz_velocity(inverse, c, m, k, m->part->unknowns[i], VZ_BOX);
            g->velocities[i][k] = vz_span_of(inverse);
        }
    }
    solve_gauge(f, g, arena);
    vz_arena_free(arena);
    return g;
}

static const gauge *gauge_of(vz_forms *f, int unknown)
{
    const vz_motions *m = vz_free_part_of(f, unknown);
    if (!m)
        return NULL;
    gauge **g = f->gauges + (m - f->enclosure->motions);
    if (!*g)
        *g = gauge_new(f, m);
    return *g;
}

/* A function as a list, with the c of each of its two unknowns. No motion changes an observation. */
typedef struct {
    const vz_coefficient *factors;
    size_t count;
    const gauge *gauges[2];
    vz_span amounts[2][VZ_MOTIONS];
} listed;

static void add_amounts(vz_forms *f, listed *a, vz_coefficient factor)
{
    const gauge *g = gauge_of(f, factor.unknown);
    if (!g)
        return;
    const int slot = a->gauges[0] && a->gauges[0] != g;
    a->gauges[slot] = g;
    for (int k = 0; k < g->motions->part->defect; k++)
        for (int l = 0; l < g->motions->part->defect; l++)
            a->amounts[slot][k] = vz_span_add_product(
                a->amounts[slot][k], vz_span_times(g->inverse[k][l], factor.by.mid),
                g->velocities[f->places[factor.unknown]][l]);
}

static listed list_of(vz_forms *f, vz_function function, GArray *list)
{
    const vz_bends *b = &f->enclosure->bends;
    if (function.kind == VZ_OF_ROW)
        return (listed){.factors = b->factors + b->first[function.first],
                        .count = b->first[function.first + 1] - b->first[function.first]};
    listed a = {0};
    g_array_set_size(list, 0);
    if (function.kind == VZ_OF_WEIGHTED_ROW)
        vz_weighted_row(b, f->enclosure->candidate, (guint)function.first, list);
    for (int k = 0; k < 2 && function.kind == VZ_OF_UNKNOWNS; k++) {
        const vz_coefficient factor = {k ? function.second : function.first, {k ? -1 : 1, 0}};
        if (factor.unknown >= 0) {
            g_array_append_val(list, factor);
            add_amounts(f, &a, factor);
        }
    }
    a.factors = (const vz_coefficient *)(void *)list->data;
    a.count = list->len;
    return a;
}

/* An ellipse asks three times for the same two functions. */
struct vz_solved {
    vz_function function;
    column column;
};

static column solved_for(const vz_forms *f, const listed *a, column v)
{
    memset(v.vector, 0, (size_t)solution_of(f)->unknowns * sizeof *v.vector);
    v.miss = 0;
    for (size_t k = 0; k < a->count; k++)
        add_to(f, &v, a->factors[k].unknown, a->factors[k].by);
    for (int slot = 0; slot < 2 && a->gauges[slot]; slot++) {
        const vz_part *part = a->gauges[slot]->motions->part;
        for (int i = 0; i < part->count; i++)
            for (int k = 0; k < part->defect; k++)
                if (vz_datum_value(f->enclosure->candidate, part->unknowns[i]))
                    add_to(f, &v, part->unknowns[i],
                           vz_span_mul(vz_span_neg(a->amounts[slot][k]),
                                       a->gauges[slot]->velocities[i][k]));
    }
    solve(f, &v);
    return v;
}

/* It lasts until two other functions have been asked for. */
static const column *column_of(vz_forms *f, vz_function function, const listed *a)
{
    struct vz_solved *latest = f->solved[0];
    if (latest && vz_same_function(latest->function, function))
        return &latest->column;
    struct vz_solved *own = f->solved[1];
    if (!own || !vz_same_function(own->function, function)) {
        const column room = own ? own->column : column_new(f->arena, f);
        own = own ? own : VZ_NEW(f->arena, struct vz_solved);
        *own = (struct vz_solved){function, solved_for(f, a, room)};
    }
    f->solved[0] = own;
    f->solved[1] = latest;
    return &own->column;
}

/* a^T Z b, without bounds if Z lacks an entry. */
static vz_span looked_up(const vz_forms *f, const listed *a, const listed *b)
{
    const vz_solution *s = solution_of(f);
    vz_span sum = vz_span_at(0);
    for (const vz_coefficient *p = a->factors; p < a->factors + a->count; p++) {
        vz_span row = vz_span_at(0);
        for (const vz_coefficient *q = b->factors; q < b->factors + b->count; q++) {
            double entry = 0;
            if (s->pinned[p->unknown] || s->pinned[q->unknown])
                continue;
            if (!vz_selected_entry(f->inverse, p->unknown, q->unknown, &entry))
                return (vz_span){0, HUGE_VAL};
            row = vz_span_add(row, vz_span_times(q->by, entry * s->scale[q->unknown]));
        }
        sum = vz_span_add_product(sum, vz_span_scaled(p->by, s->scale[p->unknown]), row);
    }
    return sum;
}

static bool all_within(const vz_forms *f, const listed *a, const gauge *g)
{
    for (size_t k = 0; k < a->count; k++)
        if (vz_free_part_of(f, a->factors[k].unknown) != g->motions)
            return false;
    return true;
}

/* What the datum adds to a^T N^-1 b, if both are of one part. */
static vz_span by_datum(const vz_forms *f, const listed *a, const listed *b, const gauge *g)
{
    if (!all_within(f, a, g) || !all_within(f, b, g))
        return (vz_span){0, HUGE_VAL};
    vz_span sum = vz_span_at(0);
    for (int k = 0; k < g->motions->part->defect; k++) {
        for (int side = 0; side < 2; side++) {
            const listed *own = side ? a : b;
            vz_span reach = vz_span_at(0);
            for (const vz_coefficient *p = own->factors; p < own->factors + own->count; p++)
                reach = vz_span_add_product(reach, p->by, g->solved[f->places[p->unknown]][k]);
            sum = vz_span_sub(sum, vz_span_mul(reach, (side ? b : a)->amounts[0][k]));
        }
        for (int l = 0; l < g->motions->part->defect; l++)
            sum = vz_span_add_product(sum, g->inner[k][l],
                                      vz_span_mul(a->amounts[0][k], b->amounts[0][l]));
    }
    return sum;
}

static vz_span selected(const vz_forms *f, const listed *a, const listed *b)
{
    const vz_span sum = looked_up(f, a, b);
    const double size =
        a == b ? vz_span_size(sum)
               : sqrt(vz_span_size(looked_up(f, a, a))) * sqrt(vz_span_size(looked_up(f, b, b)));
    const vz_span held = vz_span_wider(sum, vz_up(f->error * size));
    const gauge *g = a->gauges[0] ? a->gauges[0] : b->gauges[0];
    return g ? vz_span_add(held, by_datum(f, a, b, g)) : held;
}

vz_span vz_bilinear(vz_forms *f, vz_function a, vz_function b, bool solving)
{
    const bool same = vz_same_function(a, b);
    const listed first = list_of(f, a, f->lists[0]);
    const listed second = same ? first : list_of(f, b, f->lists[1]);
    const vz_span quick =
        f->fine ? (vz_span){0, HUGE_VAL} : selected(f, &first, same ? &first : &second);
    /* A variance that the datum takes up would otherwise be known only as small. */
    if (!solving && isfinite(quick.rad) && !(same && first.gauges[0] && quick.rad > quick.mid / 16))
        return quick;
    const column *y = column_of(f, a, &first);
    const vz_span solved = between(f, y, column_of(f, b, &second));
    return quick.rad < solved.rad ? quick : solved;
}
