#include "network/check/enclosure.h"

#include "network/check/datum.h"
#include "network/check/fine_inverse.h"
#include "solver/accept.h"

#include <string.h>

#define FIRST_RADIUS 0x1p-60
#define FINE_RADIUS 0x1p-180
#define FINE_BOX 0x1p-90
/* An eigenvalue under this may be lost in the rounding of doubles. */
#define FAINT 0x1p-32

enum {
    FIRST_BITS = 127, /* one less than the limbs hold, for which MPFR has faster code */
    FINE_BITS = 255,
    MOST_FINE_PASSES = 24,
    MOST_DIRECTIONS = 60
};

void vz_multiply_middles(vz_span_matrix matrix, const double *x, double *y)
{
    const vz_pattern *p = matrix.pattern;
    for (int j = 0; j < p->size; j++) {
        const int last = p->start[j + 1] - 1;
        y[j] = matrix.entries[last].mid * x[j];
        for (int at = p->start[j]; at < last; at++) {
            y[j] += matrix.entries[at].mid * x[p->row[at]];
            y[p->row[at]] += matrix.entries[at].mid * x[j];
        }
    }
}

static double dot(const double *a, const double *b, int n)
{
    double sum = 0;
    for (int j = 0; j < n; j++)
        sum += a[j] * b[j];
    return sum;
}

/* Solves H x = rest by conjugate gradients, with the normal matrix's factor as preconditioner. */
static void solve_hessian(const vz_enclosure *e, double *rest, double *x)
{
    const vz_solution *s = e->candidate->solution;
    const int n = s->unknowns;
    g_autofree double *z = VZ_SCRATCH(double, 2 * (size_t)n + 1);
    double *direction = z + n;
    double first = 0;
    double before = 1;
    for (int round = 0; round < MOST_DIRECTIONS; round++) {
        memcpy(z, rest, (size_t)n * sizeof *z);
        vz_ldl_solve(s->factor, z);
        const double size = dot(z, rest, n);
        first = round == 0 ? size : first;
        if (!(size > first * 0x1p-90))
            break;
        for (int j = 0; j < n; j++)
            direction[j] = z[j] + size / before * direction[j];
        before = size;
        vz_multiply_middles(e->bends.hessian, direction, z);
        const double length = size / dot(direction, z, n);
        if (!isfinite(length))
            break;
        for (int j = 0; j < n; j++) {
            x[j] += length * direction[j];
            rest[j] -= length * z[j];
        }
    }
}

/* Newton's step, and the move onto the datum. Returns a bound on how far an unknown went. */
static double step(vz_enclosure *e)
{
    vz_candidate *c = e->candidate;
    const vz_solution *s = c->solution;
    g_autofree double *rest = VZ_SCRATCH(double, 2 * (size_t)s->unknowns + 1);
    double *x = rest + s->unknowns;
    for (int j = 0; j < s->unknowns; j++)
        rest[j] = s->pinned[j] ? 0 : -mpfi_get_d(c->gradient + j) * s->scale[j];
    solve_hessian(e, rest, x);
    double longest = 0;
    for (int j = 0; j < s->unknowns; j++) {
        vz_move(c, j, x[j] * s->scale[j]);
        longest = fmax(longest, fabs(x[j] * s->scale[j]));
    }
    double moved = 0;
    for (guint p = 0; p < s->parts->len; p++)
        if (e->motions[p].part->defect > 0)
            moved = fmax(moved, vz_approach_datum(c, e->motions + p));
    vz_evaluate_candidate(c);
    /* Rounding to nearest at most doubles a move. */
    return vz_up(2 * (longest + moved));
}

static double gradient_size(const vz_candidate *c)
{
    const vz_solution *s = c->solution;
    double squares = 0;
    for (int j = 0; j < s->unknowns; j++) {
        const double size = vz_span_size(vz_span_of(c->gradient + j)) * s->scale[j];
        squares += s->pinned[j] ? 0 : size * size;
    }
    const vz_value_result sum = vz_exact_at_most(squares, s->unknowns + 2);
    return sum.status == VZ_OK ? vz_up(sqrt(sum.value)) : HUGE_VAL;
}

/* A guess at the normal matrix's least eigenvalue, by inverse iteration, and on the low side. */
static double first_shift(const vz_solution *s)
{
    g_autofree double *x = VZ_SCRATCH(double, (size_t)s->unknowns + 1);
    for (int j = 0; j < s->unknowns; j++)
        x[j] = 1 + j * 7 % 11;
    double growth = 1;
    for (int round = 0; round < 3 && s->unknowns > 0; round++) {
        const double before = dot(x, x, s->unknowns);
        vz_ldl_solve(s->factor, x);
        growth = sqrt(dot(x, x, s->unknowns) / before);
    }
    return growth > 1 ? ldexp(0.25, -ilogb(growth)) : 0.25;
}

/* The radius that the check gives for the candidate, or infinity. */
static double accepted(const vz_enclosure *e, vz_enclosure_outcome *outcome)
{
    vz_candidate *c = e->candidate;
    const double ball = e->drift < e->bends.box / 2 ? e->bends.box / 4 / e->largest_scale : 0;
    const vz_value_result scaled = vz_error_radius(gradient_size(c), e->lambda, ball);
    *outcome = VZ_MINIMUM_NOT_REACHED;
    if (scaled.status != VZ_OK)
        return HUGE_VAL;
    const double held = vz_up(scaled.value * e->largest_scale);
    double radius = held;
    int defect = 0;
    for (guint p = 0; p < c->solution->parts->len; p++) {
        defect += e->motions[p].part->defect;
        if (e->motions[p].part->defect > 0)
            radius = fmax(radius, vz_up(held + vz_datum_move(c, e->motions + p, held)));
    }
    for (int j = 0; j < c->solution->unknowns; j++)
        defect -= c->solution->pinned[j];
    *outcome = radius < VZ_BOX / 2 && defect == 0 ? VZ_MINIMUM_ENCLOSED : VZ_DATUM_NOT_SHOWN;
    return *outcome == VZ_MINIMUM_ENCLOSED ? radius : HUGE_VAL;
}

/* Steps inside the box, until the radius is small or stops shrinking. */
static void tighten(vz_enclosure *e, double target, int passes)
{
    e->radius = accepted(e, &e->outcome);
    for (double before = HUGE_VAL; e->radius > target && passes-- > 0;) {
        const double went = step(e);
        e->drift = vz_up(e->drift + went);
        e->radius = accepted(e, &e->outcome);
        if (!(went < before / 2))
            break;
        before = went;
    }
}

/* The same without the check: the radius is taken from the steps. */
static void estimate(vz_enclosure *e, double target, int passes)
{
    double before = HUGE_VAL;
    while (e->radius > target && passes-- > 0) {
        e->radius = 4 * step(e);
        if (!(e->radius < before / 2))
            break;
        before = e->radius;
    }
    e->radius = fmax(e->radius, target);
}

static void free_candidate(void *enclosure)
{
    vz_arena_free(((vz_enclosure *)enclosure)->candidate->arena);
    g_free(enclosure);
}

/* Steps with a new Hessian each, until the next would stay well inside the box. */
static bool approach(vz_enclosure *e, double shift, int *passes)
{
    vz_evaluate_candidate(e->candidate);
    bool bent = vz_bend(&e->bends, e->candidate);
    for (double before = HUGE_VAL; *passes > 0;) {
        const double went = step(e);
        --*passes;
        bent = vz_bend(&e->bends, e->candidate);
        const double left = gradient_size(e->candidate) / shift * e->largest_scale;
        if ((left < VZ_BOX / 16 && went < 0x1p-30) || !(went < before))
            break;
        before = went;
    }
    return bent;
}

/* The check again, about the finest candidate and with a factor in its precision. */
static void check_finely(vz_enclosure *e, double shift)
{
    vz_enclose_finely(e);
    e->bends.box = FINE_BOX;
    e->drift = e->lambda = 0;
    if (!vz_bend(&e->bends, e->candidate))
        return;
    for (int attempt = 0; attempt < 3 && e->lambda == 0; attempt++)
        e->lambda = vz_fine_curvature(e->candidate, &e->bends, ldexp(shift, -2 - 4 * attempt));
    if (e->lambda == 0)
        return;
    const double radius = accepted(e, &e->outcome);
    if (e->outcome == VZ_MINIMUM_ENCLOSED)
        e->radius = radius;
}

vz_enclosure *vz_enclose_network(vz_arena *arena, const vz_solution *solution, int passes)
{
    vz_enclosure *e = vz_own(arena, g_new0(vz_enclosure, 1), free_candidate);
    e->candidate = vz_candidate_new(solution, NULL, FIRST_BITS);
    e->bends = vz_bends_new(arena, e->candidate);
    bool invariant = true;
    e->motions = vz_motions_of(arena, e->candidate, &invariant);
    e->largest_scale = 0x1p-200;
    for (int j = 0; j < solution->unknowns; j++)
        e->largest_scale = fmax(e->largest_scale, solution->pinned[j] ? 0 : solution->scale[j]);
    const double shift = first_shift(solution);
    const bool bent = approach(e, shift, &passes) && vz_unknowns_agree(e->candidate);
    e->lambda = bent && invariant ? vz_curvature_of(e->bends.hessian, shift) : 0;
    e->outcome = invariant ? VZ_MINIMUM_NOT_SHOWN : VZ_DATUM_NOT_SHOWN;
    if (e->lambda > 0)
        tighten(e, FIRST_RADIUS, passes);
    if (e->outcome != VZ_MINIMUM_ENCLOSED) {
        e->radius = 1;
        estimate(e, FIRST_RADIUS, passes + 1);
        if (bent && invariant && shift < FAINT && vz_is_thin(solution))
            check_finely(e, shift);
    }
    return e;
}

void vz_enclose_finely(vz_enclosure *e)
{
    if (e->fine)
        return;
    e->fine = true;
    vz_enclosure finer = *e;
    finer.candidate = vz_candidate_new(e->candidate->solution, e->candidate, FINE_BITS);
    vz_evaluate_candidate(finer.candidate);
    (e->outcome == VZ_MINIMUM_ENCLOSED ? tighten : estimate)(&finer, FINE_RADIUS, MOST_FINE_PASSES);
    const bool better = finer.radius < e->radius;
    vz_arena_free(better ? e->candidate->arena : finer.candidate->arena);
    if (better)
        *e = finer;
}
