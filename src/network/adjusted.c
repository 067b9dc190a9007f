#include "network/adjusted.h"

#include "base/phrase.h"
#include "network/check/evidence.h"
#include "network/settle.h"

enum {
    MOST_PASSES = 12,
    /* The first bounds of a figure are multiples of 2^-FIRST_GRID, far wider than what is known, so that
     * they are the same from any start. */
    FIRST_GRID = 40,
    SECOND_GRID = 54,
    FINE_GRID = 150
};

static void report(vz_net_progress progress, const char *stage)
{
    if (progress.report)
        progress.report(progress.context, stage, 0);
}

static void give_reasons(vz_adjusted *a)
{
    static const char *const of_minimum[] = {
        [VZ_MINIMUM_NOT_SHOWN] = N_("the check could not show that the solution is a minimum."),
        [VZ_MINIMUM_NOT_REACHED] = N_("the solution could not be refined far enough."),
        [VZ_DATUM_NOT_SHOWN] = N_("the check could not follow the network onto its datum.")};
    static const char *const of_inverse[] = {
        [VZ_INVERSE_TOO_WEAK] = N_("the network is too weak for close bounds on its covariances."),
        [VZ_INVERSE_TOO_LARGE] =
            N_("the network is too large for close bounds on its covariances.")};
    a->unenclosed = of_minimum[a->evidence->enclosure->outcome];
    a->precision_unenclosed =
        a->unenclosed ? a->unenclosed : of_inverse[a->evidence->forms->outcome];
}

vz_adjusted *vz_adjust_network(vz_arena *arena, const vz_network *network, vz_net_progress progress)
{
    const vz_settled settled = vz_settle_network(arena, network, progress);
    const vz_solution *s = settled.solution;
    vz_adjusted *a = VZ_NEW(arena, vz_adjusted);
    *a = (vz_adjusted){.network = s->model->network,
                       .findings = settled.findings,
                       .solution = s,
                       .solved = settled.precision != NULL};
    if (!a->solved)
        return a;
    vz_evidence *e = a->evidence = VZ_NEW(arena, vz_evidence);
    e->arena = arena;
    report(progress, "enclosing");
    e->enclosure = vz_enclose_network(arena, s, MOST_PASSES);
    e->rationals = vz_find_rationals(arena, e->enclosure);
    report(progress, "bounding covariances");
    e->forms = vz_forms_new(arena, e->enclosure);
    e->redundancies = vz_alloc(arena, network->observations->len * sizeof *e->redundancies);
    guint loose = 0;
    for (int j = 0; j < s->unknowns; j++)
        loose += !s->pinned[j];
    e->determinate =
        e->forms->outcome == VZ_INVERSE_ENCLOSED && loose == network->observations->len;
    give_reasons(a);
    return a;
}

static vz_enclosure *enclosure_for(const vz_question *q, int effort)
{
    const vz_evidence *e = q->context;
    if (effort == VZ_LAST_EFFORT)
        vz_enclose_finely(e->enclosure);
    return e->enclosure;
}

/* Returns the bits that are left. */
static int snap(mpfi_ptr range, int effort, int unit)
{
    static const int grids[VZ_LAST_EFFORT + 1] = {FIRST_GRID, SECOND_GRID, FINE_GRID};
    vz_snap(range, unit - grids[effort]);
    MPFR_DECL_INIT(width, 53);
    mpfi_diam_abs(width, range);
    return mpfr_regular_p(width) ? MAX(unit - (int)mpfr_get_exp(width), 0) : 0;
}

static vz_real ask(const vz_adjusted *a, vz_calc *calc,
                   int (*answer)(const vz_question *, int, mpfi_ptr), int about)
{
    return vz_asked(calc, (vz_question){answer, a->evidence, {about}}, a->unenclosed != NULL);
}

static int answer_unknown(const vz_question *q, int effort, mpfi_ptr range)
{
    const vz_enclosure *e = enclosure_for(q, effort);
    const vz_candidate *c = e->candidate;
    mpfi_set(range, vz_value_of(c, q->about[0]));
    vz_widen(range, e->radius);
    if (c->solution->unknown[q->about[0]].axis == VZ_ORIENTATION)
        mpfi_mul(range, range, c->radian);
    return snap(range, effort, 0);
}

vz_real vz_adjusted_coordinate(const vz_adjusted *a, vz_calc *calc, guint point, int axis)
{
    const int unknown = a->solution->of_point[point][axis];
    if (vz_role_of(a->solution->model, point, axis) == VZ_ROLE_NONE)
        return NULL;
    vz_exact exact = unknown >= 0
                         ? a->evidence->rationals.unknowns[unknown]
                         : g_array_index(a->network->points, vz_net_point, point).given[axis];
    if (exact)
        return vz_rational(calc, exact);
    return unknown >= 0 ? ask(a, calc, answer_unknown, unknown) : NULL;
}

vz_real vz_adjusted_orientation(const vz_adjusted *a, vz_calc *calc, guint set)
{
    const int unknown = a->solution->of_set[set];
    return unknown >= 0 ? ask(a, calc, answer_unknown, unknown) : NULL;
}

/* How far a residual of the minimum is from the candidate's. */
static double residual_error(const vz_enclosure *e, guint i)
{
    const size_t *first = e->bends.first + i;
    return vz_reach(e->bends.factors + first[0], first[1] - first[0], e->radius);
}

static double weighted_error(const vz_enclosure *e, guint i)
{
    const vz_weight_row *row = e->candidate->weights + i;
    double sum = 0;
    for (guint j = 0; j < row->count; j++)
        sum = vz_up(sum + vz_span_size(row->spans[j]) * residual_error(e, row->first + j));
    return sum;
}

static int in_own_unit(const vz_candidate *c, guint observation, int effort, mpfi_ptr range)
{
    if (vz_is_angular(vz_observation_at(c->network, observation)->kind))
        mpfi_mul(range, range, c->radian);
    return snap(range, effort, 0);
}

static int answer_residual(const vz_question *q, int effort, mpfi_ptr range)
{
    const vz_enclosure *e = enclosure_for(q, effort);
    const guint i = (guint)q->about[0];
    mpfi_set(range, e->candidate->residuals + i);
    vz_widen(range, residual_error(e, i));
    return in_own_unit(e->candidate, i, effort, range);
}

vz_real vz_adjusted_residual(const vz_adjusted *a, vz_calc *calc, guint observation)
{
    vz_exact exact = a->evidence->rationals.residuals[observation];
    if (exact)
        return vz_rational(calc, exact);
    return a->evidence->determinate ? vz_integer(calc, 0)
                                    : ask(a, calc, answer_residual, (int)observation);
}

static int answer_own_residual(const vz_question *q, int effort, mpfi_ptr range)
{
    const vz_enclosure *e = enclosure_for(q, effort);
    const guint i = (guint)q->about[0];
    const vz_weight_row *row = e->candidate->weights + i;
    mpfi_set(range, e->candidate->weighted + i);
    vz_widen(range, weighted_error(e, i));
    mpfi_div(range, range, row->weights + (i - row->first));
    return in_own_unit(e->candidate, i, effort, range);
}

vz_real vz_own_residual(const vz_adjusted *a, vz_calc *calc, guint observation)
{
    return a->evidence->enclosure->candidate->weights[observation].count == 1
               ? vz_adjusted_residual(a, calc, observation)
               : ask(a, calc, answer_own_residual, (int)observation);
}

/* The sums of each kind, and then of all. */
static mpfi_ptr sum_squares(vz_arena *arena, const vz_enclosure *e)
{
    const vz_candidate *c = e->candidate;
    mpfi_ptr sums = vz_intervals(arena, VZ_OBS_KINDS + 1, c->precision);
    double errors[VZ_OBS_KINDS] = {0};
    for (guint i = 0; i < c->observations; i++) {
        const vz_obs_kind kind = vz_observation_at(c->network, i)->kind;
        vz_add_product(sums + kind, c->residuals + i, c->weighted + i, c->scratch);
        const vz_span v = {vz_span_size(vz_span_of(c->residuals + i)), residual_error(e, i)};
        const vz_span w = {vz_span_size(vz_span_of(c->weighted + i)), weighted_error(e, i)};
        errors[kind] = vz_up(errors[kind] + v.mid * w.rad + v.rad * (w.mid + w.rad));
    }
    for (int kind = 0; kind < VZ_OBS_KINDS; kind++) {
        vz_widen(sums + kind, errors[kind]);
        mpfi_add(sums + VZ_OBS_KINDS, sums + VZ_OBS_KINDS, sums + kind);
    }
    return sums;
}

static int answer_squares(const vz_question *q, int effort, mpfi_ptr range)
{
    vz_evidence *evidence = q->context;
    const vz_enclosure *e = enclosure_for(q, effort);
    mpfi_ptr *sums = evidence->squares + e->fine;
    if (!*sums)
        *sums = sum_squares(evidence->arena, e);
    mpfi_set_ui(range, 0);
    for (int kind = 0; kind < VZ_OBS_KINDS; kind++)
        if (q->about[0] >> kind & 1)
            mpfi_add(range, range, *sums + kind);
    /* Its error goes with the size of the residuals. */
    const double size = 1.1 * e->candidate->observations * fabs(mpfi_get_d(*sums + VZ_OBS_KINDS));
    return snap(range, effort, isfinite(size) ? ilogb(fmax(size, 0x1p-72)) / 2 : 0);
}

/* NULL unless all its terms are exact. */
static vz_real exact_squares(const vz_adjusted *a, vz_calc *calc, unsigned kinds)
{
    const vz_rationals *r = &a->evidence->rationals;
    mpq_t sum;
    mpq_t term;
    mpq_inits(sum, term, NULL);
    bool exact = true;
    for (guint i = 0; i < a->network->observations->len && exact; i++)
        if (kinds >> vz_observation_at(a->network, i)->kind & 1 && (exact = r->residuals[i])) {
            mpq_mul(term, r->residuals[i], r->weighted[i]);
            mpq_add(sum, sum, term);
        }
    vz_real squares = exact ? vz_rational(calc, sum) : NULL;
    mpq_clears(sum, term, NULL);
    return squares;
}

vz_real vz_squares_of_kinds(const vz_adjusted *a, vz_calc *calc, unsigned kinds)
{
    kinds &= VZ_ALL_KINDS;
    const bool all = kinds == VZ_ALL_KINDS;
    if (all && a->evidence->all_squares)
        return vz_rational(calc, a->evidence->all_squares);
    vz_real exact = a->evidence->determinate ? vz_integer(calc, 0) : exact_squares(a, calc, kinds);
    if (exact && all)
        a->evidence->all_squares = vz_keep(a->evidence->arena, vz_as_rational(exact));
    return exact ? exact : ask(a, calc, answer_squares, (int)kinds);
}

vz_real vz_adjusted_pvv(const vz_adjusted *a, vz_calc *calc)
{
    vz_real squares = vz_squares_of_kinds(a, calc, VZ_ALL_KINDS);
    vz_exact sigma = a->network->sigma_apriori;
    return sigma ? vz_mul(squares, vz_sq(vz_rational(calc, sigma))) : squares;
}

vz_real vz_adjusted_s0(const vz_adjusted *a, vz_calc *calc)
{
    const int redundancy = a->solution->redundancy;
    return redundancy > 0 ? vz_sqrt(vz_over(vz_adjusted_pvv(a, calc), redundancy)) : NULL;
}

vz_real vz_adjusted_variance_factor(const vz_adjusted *a, vz_calc *calc)
{
    const int redundancy = a->solution->redundancy;
    if (!a->network->aposteriori)
        return vz_integer(calc, 1);
    return redundancy > 0 ? vz_over(vz_squares_of_kinds(a, calc, VZ_ALL_KINDS), redundancy) : NULL;
}
