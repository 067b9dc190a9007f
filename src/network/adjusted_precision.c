#include "network/adjusted.h"
#include "network/check/evidence.h"

enum {
    /* A closer sum of redundancy numbers takes a solution for each, so a longer one is an estimate. */
    LONGEST_SUM = 2000,
    LEAST_CONTROL = 1 << 14
};

/* Returns the bits that it gave. */
static int form(vz_forms *f, vz_function a, vz_function b, int effort, mpfi_ptr range)
{
    const int bits = vz_fine_lookup(f, a, b, range);
    if (bits >= 0)
        return bits;
    if (effort == VZ_LAST_EFFORT)
        return vz_fine_bilinear(f, a, b, range);
    vz_set_span(range, vz_bilinear(f, a, b, effort > 0));
    return 0;
}

static vz_real ask(const vz_adjusted *a, vz_calc *calc, vz_question question)
{
    question.context = a->evidence;
    return vz_asked(calc, question, a->precision_unenclosed != NULL);
}

static int answer_covariance(const vz_question *q, int effort, mpfi_ptr range)
{
    const vz_evidence *e = q->context;
    const vz_function a = {VZ_OF_UNKNOWNS, q->about[0], q->about[1]};
    const vz_function b = {VZ_OF_UNKNOWNS, q->about[2], q->about[3]};
    const int bits = form(e->forms, a, b, effort, range);
    for (int k = 0; k < q->about[4]; k++)
        mpfi_mul(range, range, e->enclosure->candidate->radian);
    return bits;
}

static vz_function function_of(const vz_adjusted *a, vz_net_coordinate c)
{
    return (vz_function){VZ_OF_UNKNOWNS, a->solution->of_point[c.point][c.axis],
                         c.relative ? a->solution->of_point[c.base][c.axis] : -1};
}

vz_real vz_adjusted_covariance(const vz_adjusted *a, vz_calc *calc, vz_net_coordinate first,
                               vz_net_coordinate second)
{
    const vz_function f = function_of(a, first);
    const vz_function g = function_of(a, second);
    if (f.first == f.second || g.first == g.second)
        return vz_integer(calc, 0);
    return ask(a, calc,
               (vz_question){answer_covariance, NULL, {f.first, f.second, g.first, g.second}});
}

vz_real vz_adjusted_orientation_variance(const vz_adjusted *a, vz_calc *calc, guint set)
{
    const int j = a->solution->of_set[set];
    return j < 0 ? NULL : ask(a, calc, (vz_question){answer_covariance, NULL, {j, -1, j, -1, 2}});
}

static const vz_weight_row *weights_of(const vz_evidence *e, int observation)
{
    return e->enclosure->candidate->weights + observation;
}

static mpfi_srcptr own_weight(const vz_evidence *e, int observation)
{
    const vz_weight_row *row = weights_of(e, observation);
    return row->weights + ((guint)observation - row->first);
}

static vz_span form_span(vz_forms *f, vz_function a, vz_function b, bool solving)
{
    if (!f->fine)
        return vz_bilinear(f, a, b, solving);
    mpfi_t range;
    mpfi_init2(range, VZ_FIRST_PRECISION);
    form(f, a, b, solving, range);
    const vz_span span = vz_span_of(range);
    mpfi_clear(range);
    return span;
}

static vz_span redundancy_span(const vz_evidence *e, int i, bool solving)
{
    const vz_function row = {VZ_OF_ROW, i, 0};
    const vz_span taken =
        weights_of(e, i)->count > 1
            ? form_span(e->forms, row, (vz_function){VZ_OF_WEIGHTED_ROW, i, 0}, solving)
            : vz_span_mul(form_span(e->forms, row, row, solving), *weights_of(e, i)->spans);
    return vz_span_sub(vz_span_at(1), taken);
}

static vz_span first_redundancy(const vz_evidence *e, int i)
{
    if (e->redundancies[i].rad == 0)
        e->redundancies[i] = redundancy_span(e, i, false);
    return e->redundancies[i];
}

/* (P Q P)_ii over P_ii. */
static int answer_control(const vz_question *q, int effort, mpfi_ptr range)
{
    const vz_evidence *e = q->context;
    const vz_function row = {VZ_OF_WEIGHTED_ROW, q->about[0], 0};
    const int bits = form(e->forms, row, row, effort, range);
    mpfi_div(range, range, own_weight(e, q->about[0]));
    mpfi_ui_sub(range, 1, range);
    return bits;
}

static int answer_redundancy(const vz_question *q, int effort, mpfi_ptr range)
{
    const vz_evidence *e = q->context;
    const int i = q->about[0];
    if (effort < VZ_LAST_EFFORT) {
        vz_set_span(range, effort > 0 ? redundancy_span(e, i, true) : first_redundancy(e, i));
        return 0;
    }
    if (weights_of(e, i)->count == 1)
        return answer_control(q, effort, range);
    const int bits = form(e->forms, (vz_function){VZ_OF_ROW, i, 0},
                          (vz_function){VZ_OF_WEIGHTED_ROW, i, 0}, effort, range);
    mpfi_ui_sub(range, 1, range);
    return bits;
}

/* The variance of an observation if the others of its group are known: 1 / P_ii. */
static int answer_own_variance(const vz_question *q, int effort, mpfi_ptr range)
{
    const vz_evidence *e = q->context;
    if (effort == VZ_LAST_EFFORT)
        vz_enclose_finely(e->enclosure);
    const vz_candidate *c = e->enclosure->candidate;
    mpfi_inv(range, own_weight(e, q->about[0]));
    for (int k = 0; k < 2; k++)
        if (vz_is_angular(vz_observation_at(c->network, (guint)q->about[0])->kind))
            mpfi_mul(range, range, c->radian);
    return (int)c->precision - 8;
}

vz_observation_test vz_adjusted_test(const vz_adjusted *a, guint observation, vz_real shift)
{
    vz_calc *calc = vz_calc_of(shift);
    const vz_evidence *e = a->evidence;
    const int i = (int)observation;
    if (e->determinate)
        return (vz_observation_test){.redundancy = vz_integer(calc, 0)};
    vz_observation_test t = {.redundancy =
                                 ask(a, calc, (vz_question){answer_redundancy, NULL, {i}})};
    const bool alone = weights_of(e, i)->count == 1;
    vz_real control = alone ? t.redundancy : ask(a, calc, (vz_question){answer_control, NULL, {i}});
    const vz_span first = alone ? first_redundancy(e, i) : vz_span_at(0);
    if (!(first.mid - first.rad > 2.0 / LEAST_CONTROL) &&
        vz_compare(control, vz_ratio(calc, 1, LEAST_CONTROL)) < 0)
        return t;
    vz_real variance = alone ? vz_rational(calc, vz_given_covariance(a->network, weights_of(e, 0),
                                                                     observation, observation))
                             : ask(a, calc, (vz_question){answer_own_variance, NULL, {i}});
    vz_real excess = vz_div(vz_own_residual(a, calc, observation), control);
    t.blunder = vz_neg(excess);
    t.blunder_sigma = vz_sqrt(vz_div(variance, control));
    t.normalised = vz_div(excess, t.blunder_sigma);
    t.noticeable = vz_mul(shift, t.blunder_sigma);
    return t;
}

static int answer_redundancies(const vz_question *q, int effort, mpfi_ptr range)
{
    const vz_evidence *e = q->context;
    const vz_network *network = e->enclosure->candidate->network;
    const bool estimated = q->about[1];
    vz_arena *arena = vz_arena_new();
    mpfi_ptr term = vz_intervals(arena, 1, mpfi_get_prec(range));
    int bits = estimated ? 32 : VZ_LAST_PRECISION;
    mpfi_set_ui(range, 0);
    for (guint i = 0; i < network->observations->len; i++) {
        if (!(q->about[0] >> vz_observation_at(network, i)->kind & 1))
            continue;
        if (estimated) {
            mpfi_add_d(range, range, first_redundancy(e, (int)i).mid);
            continue;
        }
        const int own = answer_redundancy(&(vz_question){NULL, q->context, {(int)i}}, effort, term);
        bits = MIN(bits, own);
        mpfi_add(range, range, term);
    }
    vz_arena_free(arena);
    if (estimated)
        vz_snap(range, ilogb(q->about[1]) - bits);
    return bits;
}

vz_kinds_share vz_adjusted_share(const vz_adjusted *a, vz_calc *calc, unsigned kinds)
{
    vz_kinds_share share = {.squares = vz_squares_of_kinds(a, calc, kinds)};
    const guint all = a->network->observations->len;
    for (guint i = 0; i < all; i++)
        share.count += kinds >> vz_observation_at(a->network, i)->kind & 1;
    const bool estimated = all > LONGEST_SUM;
    const vz_question sum = {
        answer_redundancies, a->evidence, {(int)(kinds & VZ_ALL_KINDS), estimated ? (int)all : 0}};
    if (share.count == all || share.count == 0 || a->evidence->determinate)
        share.redundancy = vz_integer(calc, share.count ? a->solution->redundancy : 0);
    else
        share.redundancy = vz_asked(calc, sum, estimated || a->precision_unenclosed);
    return share;
}
