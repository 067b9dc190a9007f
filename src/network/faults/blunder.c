#include "network/faults/blunder.h"

#include "network/faults/cause.h"
#include "network/quantile.h"

#include <math.h>
#include <string.h>

/* In squares over the unit variance. One explanation excludes another that is worse by ALIKE, and so
 * twenty times less likely. Each further unknown of an explanation must gain it FURTHER. */
static const double ALIKE = 6;
static const double FURTHER = 9;
/* Beyond this normalised residual, the residuals may not show where the blunder is. */
static const double GROSS = 30;

enum {
    MOST_BLUNDERS = 6,
    MOST_SETUPS = 64,
    MOST_MOVED = 12,
    MOST_EXPLAINED = 12
};

/* One round of the search, on the network without the blunders of earlier rounds. */
typedef struct {
    vz_trials *trials;
    vz_minimum base, last; /* the second without the suspect that was named */
    double *w;             /* the size of each normalised residual at `base`; 0 without one */
    bool gross;
    GArray *suspects;
    guint tried; /* so many of them */
} inquest;

static double critical(const vz_solution *s)
{
    vz_exact confidence = s->model->network->confidence;
    const double risk = vz_risk_of_each(confidence ? mpq_get_d(confidence) : 0.95,
                                        (int)MAX(s->model->observations, 1));
    return vz_normal_above(risk / 2);
}

bool vz_has_outlier(const vz_precision *precision)
{
    const double limit = critical(precision->solution);
    for (guint i = 0; i < precision->solution->model->observations; i++)
        if (fabs(precision->tested[i].normalised) > limit)
            return true;
    return false;
}

/* The solution must be at `base`. Returns the largest. */
static double normalise(const vz_solution *s, double *w)
{
    vz_arena *scratch = vz_arena_new();
    const vz_precision *precision = vz_precision_of(scratch, s);
    double largest = 0;
    for (guint i = 0; i < s->model->observations; i++) {
        w[i] = fabs(precision->tested[i].normalised);
        largest = fmax(largest, w[i]);
    }
    vz_arena_free(scratch);
    return largest;
}

static void weigh(vz_solution *s, const vz_suspect *suspect, double weight)
{
    for (guint i = 0; vz_is_left_out(suspect) && i < suspect->count; i++)
        s->weight[suspect->first + i] = weight;
}

static vz_model *amended(vz_arena *arena, const vz_model *model, const vz_suspect *suspect)
{
    vz_model *copy = vz_model_copy(arena, model);
    if (suspect->kind < VZ_SUSPECT_POSITION) {
        vz_own_observations(arena, copy);
        for (guint i = suspect->first; i < suspect->first + suspect->count; i++)
            if (suspect->kind == VZ_SUSPECT_STATION)
                copy->measured[i].from = suspect->other;
            else
                copy->measured[i].hi -= suspect->excess;
        return copy;
    }
    vz_net_point *p = &g_array_index(copy->network->points, vz_net_point, suspect->first);
    /* Its given value still serves where the network would be left without a datum. */
    *(suspect->kind == VZ_SUSPECT_HEIGHT ? &p->height : &p->plan) = VZ_ROLE_DATUM;
    return copy;
}

/* Trials without the suspect. For observations they are `all` with other weights, to be put back. */
static vz_trials without(vz_arena *arena, const vz_trials *all, const vz_suspect *suspect)
{
    vz_trials t = *all;
    weigh(t.solution, suspect, 0);
    if (vz_is_left_out(suspect))
        return t;
    const vz_solution *s = all->solution;
    t.bare = amended(arena, all->bare, suspect);
    t.solution = vz_solution_new(arena, amended(arena, s->model, suspect), s->model->given);
    t.solution->progress = s->progress;
    memcpy(t.solution->weight, s->weight, sizeof(double) * s->model->observations);
    return t;
}

static vz_minimum with_excess(inquest *q, vz_suspect *suspect, double excess)
{
    vz_arena *scratch = vz_arena_new();
    suspect->excess = excess;
    vz_trials t = without(scratch, q->trials, suspect);
    const vz_minimum found = vz_try_from(&t, q->base.place);
    q->trials->left--;
    vz_arena_free(scratch);
    return found;
}

/* The squares are all but a parabola in the instrument's height. Its second fit is for a gross error. */
static void try_instrument(inquest *q, vz_suspect *suspect)
{
    static const double step = 0.05;
    vz_minimum middle = q->base;
    double at = 0;
    for (int fit = 0; fit < 2 && middle.place && (fit == 0 || fabs(at) > step); fit++) {
        const double below = with_excess(q, suspect, at - step).squares;
        const double above = with_excess(q, suspect, at + step).squares;
        const double bend = (above + below - 2 * middle.squares) / (2 * step * step);
        if (!isfinite(bend) || bend < 1)
            return;
        at -= (above - below) / (4 * step * bend);
        middle = with_excess(q, suspect, at);
        suspect->sigma = 1 / sqrt(bend);
    }
    suspect->without = middle;
}

static void try_suspect(inquest *q, vz_suspect *suspect)
{
    if (suspect->kind == VZ_SUSPECT_INSTRUMENT) {
        try_instrument(q, suspect);
        return;
    }
    vz_arena *scratch = vz_arena_new();
    vz_trials t = without(scratch, q->trials, suspect);
    if (q->gross)
        suspect->without = vz_try_start(&t, (vz_start_plan){0});
    if (!q->gross || (q->base.place && !vz_is_sound(suspect->without) && t.left > 100))
        suspect->without = vz_lower(suspect->without, vz_try_from(&t, q->base.place));
    weigh(q->trials->solution, suspect, 1);
    q->trials->left--;
    vz_arena_free(scratch);
}

static vz_suspect *suspect_at(const inquest *q, guint i)
{
    return &g_array_index(q->suspects, vz_suspect, i);
}

static int unknowns_of(const vz_suspect *s)
{
    if (s->kind < VZ_SUSPECT_POSITION)
        return vz_is_left_out(s) ? (int)s->count : 1;
    return s->kind == VZ_SUSPECT_POSITION ? 3
                                          : 2; /* given points are the less likely to be wrong */
}

/* How much worse `a` explains the misfit than `b`. */
static double worse(const vz_suspect *a, const vz_suspect *b)
{
    const vz_minimum least = vz_lower(a->without, b->without);
    return (a->without.squares - b->without.squares) / vz_unit_variance(least) +
           FURTHER * (unknowns_of(a) - unknowns_of(b));
}

static vz_suspect *likeliest(const inquest *q)
{
    vz_suspect *best = NULL;
    for (guint i = 0; i < q->tried; i++) {
        vz_suspect *s = suspect_at(q, i);
        if (s->without.place && (!best || worse(best, s) > 1e-3))
            best = s;
    }
    return best;
}

static bool is_explained(const inquest *q)
{
    const vz_suspect *best = likeliest(q);
    return best && vz_is_sound(best->without);
}

/* A large network gets few trials, so there they stop at the first that explains all. */
static void try_new(inquest *q)
{
    while (q->tried < q->suspects->len && q->trials->left > 0 &&
           (q->trials->left > 16 || !is_explained(q)))
        try_suspect(q, suspect_at(q, q->tried++));
    g_array_set_size(q->suspects, q->tried);
}

static void search_near(inquest *q)
{
    const vz_solution *s = q->trials->solution;
    vz_suspect_worst(q->suspects, s, q->w, 1);
    try_new(q);
    if (q->tried == 0)
        return;
    vz_suspect_around(q->suspects, s, suspect_at(q, 0)->first, false);
    vz_suspect_points(q->suspects, s, q->w, s->model->observations < 2000 ? 6 : 2);
    try_new(q);
}

/* A wrong instrument height shows in the sights from its station, or in those back to it. */
static void search_instruments(inquest *q)
{
    const vz_solution *s = q->trials->solution;
    if (!q->base.place || (q->trials->left <= 16 && is_explained(q)))
        return;
    g_autoptr(GArray) worst = g_array_new(false, false, sizeof(vz_suspect));
    vz_suspect_worst(worst, s, q->w, 6);
    for (guint i = 0; i < worst->len; i++)
        vz_suspect_instrument(q->suspects, s, g_array_index(worst, vz_suspect, i).first);
    try_new(q);
}

/* Without a set-up its true station may be undetermined, so the set-up is tried at other stations. */
static void search_stations(inquest *q, const double *score)
{
    const vz_solution *s = q->trials->solution;
    guint setups[MOST_SETUPS];
    const guint count = vz_worst_setups(s, score, setups, q->trials->left > 200 ? MOST_SETUPS : 2);
    for (guint i = 0; i < count; i++) {
        const bool moving = i < MOST_MOVED;
        if (is_explained(q) && !(moving && likeliest(q)->kind == VZ_SUSPECT_SETUP))
            break;
        vz_suspect_around(q->suspects, s, setups[i], true);
        if (moving)
            vz_suspect_stations(q->suspects, s, setups[i], q->trials->left > 200 ? 6 : 1);
        try_new(q);
    }
}

/* A set-up that explains all may have one wrong sight, or a wrong station. */
static void suspect_within(inquest *q, vz_suspect setup)
{
    const vz_solution *s = q->trials->solution;
    vz_suspect_stations(q->suspects, s, setup.first, 12);
    for (guint i = setup.first; i < setup.first + setup.count; i++)
        vz_suspect_around(q->suspects, s, i, false);
}

/* Where little is spare, as in a traverse, no start keeps clear of a blunder. And there a given
 * point at the far end explains any wrong angle. */
static bool must_try_all(const inquest *q)
{
    const guint count = q->trials->solution->model->observations;
    const int spare = is_explained(q) ? likeliest(q)->without.redundancy : 0;
    return count <= 60 || !is_explained(q) ||
           (likeliest(q)->kind >= VZ_SUSPECT_POSITION && spare < 60);
}

static void search_widely(inquest *q)
{
    const vz_solution *s = q->trials->solution;
    const guint count = s->model->observations;
    vz_arena *scratch = vz_arena_new();
    double *at_start = vz_alloc(scratch, sizeof(double) * count);
    const vz_start_plan plan = {.weight = s->weight};
    vz_score_start(s, vz_find_start(scratch, q->trials->bare, plan).place, at_start);
    const double *scores[] = {q->base.place ? q->w : at_start, at_start};
    for (guint most = 1; most <= 4; most *= 2)
        for (size_t k = 0; k < G_N_ELEMENTS(scores); k++) {
            vz_suspect_worst(q->suspects, s, scores[k], most);
            for (guint i = q->tried, end = q->suspects->len; i < end; i++)
                vz_suspect_around(q->suspects, s, suspect_at(q, i)->first, false);
            vz_suspect_points(q->suspects, s, scores[k], 2 * most);
            try_new(q);
        }
    for (guint i = 0, end = MIN(q->tried, 8); i < end && !is_explained(q); i++)
        if (suspect_at(q, i)->kind == VZ_SUSPECT_OBSERVATIONS)
            vz_suspect_around(q->suspects, s, suspect_at(q, i)->first, true);
    try_new(q);
    search_stations(q, at_start);
    if (must_try_all(q)) {
        const guint from = q->suspects->len;
        vz_suspect_points(q->suspects, s, at_start, 20);
        vz_suspect_worst(q->suspects, s, scores[0], (guint)MAX(q->trials->left, 0) / 2);
        for (guint i = from, end = q->suspects->len; i < end; i++)
            if (suspect_at(q, i)->kind == VZ_SUSPECT_OBSERVATIONS)
                vz_suspect_around(q->suspects, s, suspect_at(q, i)->first, false);
        try_new(q);
    }
    const vz_suspect *best = likeliest(q);
    if (best && best->kind <= VZ_SUSPECT_SETUP) {
        const guint first = best->first;
        if (best->kind == VZ_SUSPECT_SETUP)
            suspect_within(q, *best);
        else
            vz_suspect_beside(q->suspects, s, first, 16);
        try_new(q);
    }
    vz_arena_free(scratch);
}

static bool is_alike(const vz_suspect *s, const vz_suspect *best)
{
    const int spared = MIN(unknowns_of(s) - unknowns_of(best), 0);
    const bool wider = vz_is_left_out(s) && s->count > 1 && (int)s->count > unknowns_of(best);
    return s != best && s->without.place && !wider &&
           (s->without.squares - best->without.squares) / vz_unit_variance(best->without) <
               ALIKE - 2 * spared;
}

static GArray *described(const inquest *q, const vz_suspect *suspect)
{
    vz_arena *scratch = vz_arena_new();
    GArray *found = vz_array(q->trials->arena, sizeof(vz_blunder));
    vz_trials t = without(scratch, q->trials, suspect);
    if (vz_try_from(&t, suspect->without.place).place)
        vz_describe(t.solution, q->trials->solution->model, suspect, found);
    weigh(q->trials->solution, suspect, 1);
    vz_arena_free(scratch);
    return found;
}

static bool has_slip(const GArray *found)
{
    const vz_cause cause =
        found->len ? g_array_index(found, vz_blunder, 0).cause : VZ_CAUSE_UNKNOWN;
    return cause != VZ_CAUSE_UNKNOWN && cause != VZ_CAUSE_INSTRUMENT && cause < VZ_CAUSE_POSITION;
}

/* Of suspects that fit alike, one that a common slip explains comes first. */
static GArray *verdict(const inquest *q, const vz_suspect **best)
{
    GArray *found = described(q, *best);
    for (guint i = 0, explained = 0; i < q->tried && explained < MOST_EXPLAINED; i++) {
        const vz_suspect *s = suspect_at(q, i);
        if (!q->gross || has_slip(found))
            break;
        if (!is_alike(s, *best))
            continue;
        explained++;
        GArray *other = described(q, s);
        if (has_slip(other)) {
            *best = s;
            return other;
        }
    }
    return found;
}

/* Where the squares fall as the normalised residuals foretell, these tell what is alike without a
 * trial. `after` has them without the best suspect, and shows those that are blunders of their own. */
static void list_alike(const inquest *q, const vz_suspect *best, const double *after, vz_blunder *b)
{
    const guint count = q->trials->solution->model->observations;
    const double variance = vz_unit_variance(best->without);
    const double gain = q->base.squares - best->without.squares;
    const bool linear = best->kind == VZ_SUSPECT_OBSERVATIONS && best->count == 1
                            ? fabs(pow(q->w[best->first], 2) - gain) < variance || !q->gross
                            : !q->gross;
    bool *alike = g_new0(bool, count + 1);
    const double least = !b->of_point && best->count == 1 ? pow(q->w[best->first], 2) : gain;
    for (guint i = 0; linear && i < count; i++)
        alike[i] = q->w[i] * q->w[i] > least - ALIKE * variance;
    for (guint i = 0; i < q->tried; i++) {
        const vz_suspect *s = suspect_at(q, i);
        if (is_alike(s, best) && s->kind >= VZ_SUSPECT_POSITION)
            g_array_append_val(b->alike_points, s->first);
        else if (is_alike(s, best) && vz_is_left_out(s))
            alike[s->first] = true;
    }
    for (guint i = 0; i < count; i++)
        if (alike[i] && q->trials->solution->weight[i] > 0 && after[i] < 0.7 * fmax(q->w[i], 3))
            g_array_append_val(b->alike, i);
    g_free(alike);
}

/* Sets one suspect aside and appends its blunders. Returns whether it is significant, or -1 for none. */
static int name_one(inquest *q, GArray *blunders, double *largest)
{
    vz_trials *t = q->trials;
    q->gross = !q->base.place || *largest > GROSS;
    q->suspects = vz_array(t->arena, sizeof(vz_suspect));
    q->tried = 0;
    t->left = MAX(t->left, 3);
    if (q->gross)
        search_widely(q);
    else
        search_near(q);
    search_instruments(q);
    const vz_suspect *best = likeliest(q);
    if (!best)
        return -1;
    /* The suspect may only have held the network in a false minimum. */
    const vz_minimum before = q->base;
    if (q->gross || t->left > 16)
        q->base = vz_lower(q->base, vz_try_from(t, best->without.place));
    if (q->base.place != before.place && vz_is_sound(q->base) &&
        vz_try_from(t, q->base.place).place && normalise(t->solution, q->w) < critical(t->solution))
        return -1;
    const GArray *found = verdict(q, &best);
    *t = without(t->arena, t, best);
    if (found->len == 0 || !vz_try_from(t, best->without.place).place)
        return -1;
    double *after = vz_alloc(t->arena, sizeof(double) * t->solution->model->observations);
    *largest = normalise(t->solution, after);
    for (guint i = 0; i < found->len; i++) {
        vz_blunder b = g_array_index(found, vz_blunder, i);
        b.alike = vz_array(t->arena, sizeof(guint));
        b.alike_points = vz_array(t->arena, sizeof(guint));
        if (i == 0)
            list_alike(q, best, after, &b);
        g_array_append_val(blunders, b);
    }
    const double gain = (q->base.squares - best->without.squares) / vz_unit_variance(best->without);
    const double needed = pow(critical(t->solution), 2) * (1 - 1e-3);
    /* A minimum that is not there is no gain, unless the suspect is far off. */
    const bool significant =
        gain > needed && (q->base.place || g_array_index(found, vz_blunder, 0).statistic > GROSS);
    q->w = after;
    q->suspects = NULL;
    q->last = best->without;
    return significant;
}

const vz_net_place *vz_find_blunders(vz_trials *trials, vz_minimum *whole, GArray *blunders)
{
    vz_trials t = *trials;
    const guint count = t.solution->model->observations;
    inquest q = {.trials = &t, .base = *whole, .w = vz_alloc(t.arena, sizeof(double) * count)};
    if (whole->place && !vz_try_from(&t, whole->place).place)
        q.base = (vz_minimum){HUGE_VAL, 0, NULL};
    double largest = q.base.place ? normalise(t.solution, q.w) : HUGE_VAL;
    const vz_net_place *clean = NULL;
    guint named = 0;
    guint named_first = 0;
    int rounds = 0;
    /* One blunder may hide another, so a suspect that gains little stands if one of the next two does. */
    for (int round = 0, doubtful = 0; round < MOST_BLUNDERS && largest > critical(t.solution);
         round++) {
        const int significant = name_one(&q, blunders, &largest);
        if (round == 0)
            *whole = vz_lower(*whole, q.base);
        if (significant < 0 || (doubtful > 0 && q.last.redundancy <= 2 * round + 2))
            break;
        doubtful = significant ? 0 : doubtful + 1;
        if (significant) {
            named = blunders->len;
            clean = q.last.place;
            rounds = round + 1;
        }
        named_first = round == 0 ? blunders->len : named_first;
        if (doubtful > 2)
            break;
        q.base = q.last;
    }
    /* Enough suspects make any small network fit. */
    if (rounds > 2 && q.base.redundancy < 5 * rounds)
        named = named_first;
    g_array_set_size(blunders, named);
    for (guint i = 0; i < count; i++)
        trials->solution->weight[i] = 1;
    return clean;
}
