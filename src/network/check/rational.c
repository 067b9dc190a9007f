#include "network/check/rational.h"

#include "network/check/datum.h"

enum {
    LARGEST_GROUP = 12,
    DENOMINATOR_BITS = 28 /* two such fractions are farther apart than an enclosure is wide */
};

typedef struct {
    vz_arena *arena;
    const vz_enclosure *e;
    const vz_candidate *c;
    vz_rationals found;
    int *leader;  /* of the unknowns that groups and datums join */
    bool *failed; /* of a leader */
    mpq_t *gradient;
    mpq_t a, b, system[LARGEST_GROUP][LARGEST_GROUP + 1];
} search;

static int leader_of(search *s, int unknown)
{
    while (s->leader[unknown] != unknown)
        unknown = s->leader[unknown] = s->leader[s->leader[unknown]];
    return unknown;
}

static void join(search *s, int first, int second)
{
    first = leader_of(s, first);
    second = leader_of(s, second);
    s->failed[first] |= s->failed[second];
    s->leader[second] = first;
}

/* The first convergent of the candidate's continued fraction that is within its radius. */
static vz_exact simplest(search *s, int unknown)
{
    mpz_t rest[2];
    mpz_t older[2];
    mpz_t whole;
    mpz_inits(rest[0], rest[1], older[0], older[1], whole, NULL);
    mpfr_get_q(s->a, &vz_value_of(s->c, unknown)->left);
    mpz_set(rest[0], mpq_numref(s->a));
    mpz_set(rest[1], mpq_denref(s->a));
    mpz_set_ui(older[1], 1);
    mpz_ptr fraction[] = {mpq_numref(s->b), mpq_denref(s->b)};
    mpz_set_ui(fraction[0], 1);
    mpz_set_ui(fraction[1], 0);
    vz_exact found = NULL;
    while (!found && mpz_sizeinbase(fraction[1], 2) <= DENOMINATOR_BITS) {
        mpz_fdiv_qr(whole, rest[0], rest[0], rest[1]);
        mpz_swap(rest[0], rest[1]);
        for (int k = 0; k < 2; k++) {
            mpz_addmul(older[k], whole, fraction[k]);
            mpz_swap(older[k], fraction[k]);
        }
        /* The remainder is the convergent's error times both denominators. */
        if (mpz_get_d(rest[1]) <= 0x1p-59 * mpz_get_d(fraction[1]) * mpz_get_d(mpq_denref(s->a)))
            found = vz_keep(s->arena, s->b);
    }
    mpq_set_ui(s->b, 0, 1);
    mpz_clears(rest[0], rest[1], older[0], older[1], whole, NULL);
    return found;
}

/* Returns an unknown of the group, or -1. */
static int join_group(search *s, guint first, bool *linear)
{
    const guint count = s->c->weights[first].count;
    *linear = count <= LARGEST_GROUP;
    for (guint i = first; i < first + count; i++)
        *linear &= vz_is_linear(vz_observation_at(s->c->network, i)->kind);
    const vz_bends *b = &s->e->bends;
    if (b->first[first] == b->first[first + count])
        return -1;
    const int unknown = b->factors[b->first[first]].unknown;
    for (size_t k = b->first[first]; k < b->first[first + count]; k++)
        join(s, unknown, b->factors[k].unknown);
    s->failed[leader_of(s, unknown)] |= !*linear;
    return unknown;
}

static vz_exact coordinate(const search *s, guint point, int axis)
{
    const int unknown = s->c->solution->of_point[point][axis];
    return unknown >= 0 ? s->found.unknowns[unknown]
                        : g_array_index(s->c->network->points, vz_net_point, point).given[axis];
}

static vz_exact residual_of(search *s, const vz_observation *o)
{
    const int axis = (int)(o->kind - VZ_OBS_DY) % VZ_AXES_OF_A_POINT;
    mpq_sub(s->a, coordinate(s, o->to, axis), o->value);
    if (o->kind < VZ_OBS_Y)
        mpq_sub(s->a, s->a, coordinate(s, o->from, axis));
    return vz_keep(s->arena, s->a);
}

/* Gauss and Jordan; the covariances are positive definite. */
static void eliminate(search *s, guint count)
{
    for (guint k = 0; k < count; k++)
        for (guint i = 0; i < count; i++) {
            mpq_div(s->a, s->system[i][k], s->system[k][k]);
            for (guint j = k; j <= count && i != k; j++) {
                mpq_mul(s->b, s->a, s->system[k][j]);
                mpq_sub(s->system[i][j], s->system[i][j], s->b);
            }
        }
}

static void weigh_group(search *s, guint first)
{
    const vz_candidate *c = s->c;
    const guint count = c->weights[first].count;
    for (guint i = 0; i < count; i++) {
        s->found.residuals[first + i] = residual_of(s, vz_observation_at(c->network, first + i));
        mpq_set(s->system[i][count], s->found.residuals[first + i]);
        for (guint j = 0; j < count; j++) {
            vz_exact covariance = vz_given_covariance(c->network, c->weights, first + i, first + j);
            mpq_set_ui(s->system[i][j], 0, 1);
            if (covariance)
                mpq_set(s->system[i][j], covariance);
        }
    }
    eliminate(s, count);
    for (guint i = 0; i < count; i++) {
        mpq_div(s->a, s->system[i][count], s->system[i][i]);
        s->found.weighted[first + i] = vz_keep(s->arena, s->a);
        vz_term terms[VZ_MOST_TERMS];
        for (int k = vz_terms_of(c, first + i, terms); k-- > 0;) {
            mpq_ptr sum = s->gradient[terms[k].unknown];
            (terms[k].sign > 0 ? mpq_add : mpq_sub)(sum, sum, s->a);
        }
    }
}

/* Linear observations leave only shifts, so the misfits of each must add up to 0. */
static bool on_datum(search *s, const vz_part *part)
{
    for (const vz_motion *m = part->motion; m < part->motion + part->defect; m++) {
        mpq_set_ui(s->a, 0, 1);
        for (const int *j = part->unknowns; j < part->unknowns + part->count; j++)
            if (vz_datum_value(s->c, *j) && s->c->solution->unknown[*j].axis == (int)m->kind) {
                mpq_add(s->a, s->a, s->found.unknowns[*j]);
                mpq_sub(s->a, s->a, vz_datum_value(s->c, *j));
            }
        if (m->kind > VZ_SHIFT_H || mpq_sgn(s->a) != 0)
            return false;
    }
    return true;
}

static bool holds(search *s, int unknown)
{
    return unknown < 0 || !s->failed[leader_of(s, unknown)];
}

static void guess(search *s)
{
    const vz_candidate *c = s->c;
    bool linear = false;
    for (guint first = 0; first < c->observations; first += c->weights[first].count)
        join_group(s, first, &linear);
    for (guint p = 0; p < c->solution->parts->len; p++) {
        const vz_part *part = s->e->motions[p].part;
        for (int k = 1; k < part->count && part->defect > 0; k++)
            join(s, part->unknowns[0], part->unknowns[k]);
    }
    for (int j = 0; j < c->solution->unknowns; j++)
        if (holds(s, j) && !(s->found.unknowns[j] = simplest(s, j)))
            s->failed[leader_of(s, j)] = true;
}

static void try_guesses(search *s)
{
    const vz_candidate *c = s->c;
    bool linear = false;
    for (guint first = 0; first < c->observations; first += c->weights[first].count)
        if (holds(s, join_group(s, first, &linear)) && linear)
            weigh_group(s, first);
    for (int j = 0; j < c->solution->unknowns; j++)
        s->failed[leader_of(s, j)] |= mpq_sgn(s->gradient[j]) != 0;
    for (guint p = 0; p < c->solution->parts->len; p++) {
        const vz_part *part = s->e->motions[p].part;
        if (part->defect > 0 && holds(s, part->unknowns[0]) && !on_datum(s, part))
            s->failed[leader_of(s, part->unknowns[0])] = true;
    }
    for (int j = 0; j < c->solution->unknowns; j++)
        if (!holds(s, j))
            s->found.unknowns[j] = NULL;
    for (guint first = 0; first < c->observations; first += c->weights[first].count) {
        const bool solved = holds(s, join_group(s, first, &linear));
        for (guint i = first; i < first + c->weights[first].count && !solved; i++)
            s->found.residuals[i] = s->found.weighted[i] = NULL;
    }
}

static void each_number(search *s, void (*apply)(mpq_ptr))
{
    apply(s->a);
    apply(s->b);
    for (int j = 0; j < s->c->solution->unknowns; j++)
        apply(s->gradient[j]);
    for (int i = 0; i < LARGEST_GROUP; i++)
        for (int j = 0; j <= LARGEST_GROUP; j++)
            apply(s->system[i][j]);
}

vz_rationals vz_find_rationals(vz_arena *arena, const vz_enclosure *e)
{
    const vz_candidate *c = e->candidate;
    const size_t n = (size_t)c->solution->unknowns;
    const vz_rationals found = {vz_alloc(arena, n * sizeof(vz_exact)),
                                vz_alloc(arena, c->observations * sizeof(vz_exact)),
                                vz_alloc(arena, c->observations * sizeof(vz_exact))};
    if (e->outcome != VZ_MINIMUM_ENCLOSED)
        return found;
    vz_arena *own = vz_arena_new();
    search s = {.arena = arena,
                .e = e,
                .c = c,
                .found = found,
                .leader = vz_alloc(own, n * sizeof(int)),
                .failed = vz_alloc(own, n * sizeof(bool)),
                .gradient = vz_alloc(own, n * sizeof(mpq_t))};
    for (size_t j = 0; j < n; j++)
        s.leader[j] = (int)j;
    each_number(&s, mpq_init);
    guess(&s);
    try_guesses(&s);
    each_number(&s, mpq_clear);
    vz_arena_free(own);
    return found;
}
