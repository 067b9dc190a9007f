#include "network/settle.h"

#include "network/faults/blunder.h"
#include "network/faults/lack.h"

#include <math.h>

/* Minima whose squares differ by less than this many unit variances fit alike. */
static const double ALIKE = 16;
/* Metres. Minima that lie nearer are one. */
static const double SAME = 0.01;
/* A residual of so many standard deviations casts doubt on the start. */
static const double STRAINED = 5;

enum {
    MOST_CHOICES_COMBINED = 5,
    LEAST_DRAWS = 40,
    MOST_DRAWS = 400,
    ENOUGH_RETURNS = 12
};

typedef struct {
    vz_trials trials;
    vz_start start; /* found from the observations, once it is needed */
    vz_minimum best;
    GArray *minima;
    vz_findings findings;
} settling;

static bool is_all_given(const vz_model *model)
{
    for (guint p = 0; p < model->points; p++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            if (vz_role_of(model, p, axis) != VZ_ROLE_NONE && isnan(model->given[p].at[axis]))
                return false;
    return true;
}

static bool has_lack(const vz_solution *s)
{
    return s->status == VZ_NET_UNDETERMINED || s->status == VZ_NET_NO_DATUM;
}

/* A datum does not give the scale that a network of angles lacks. */
static bool may_assume(const vz_part *part)
{
    for (int k = 0; k < part->defect; k++)
        if (part->motion[k].kind == VZ_SCALE || part->motion[k].kind == VZ_STRETCH)
            return false;
    return !part->held;
}

static void assume(vz_arena *arena, vz_model *model, vz_net_unknown u, double value)
{
    mpq_t exact;
    mpq_init(exact);
    const double millimetres = round(value * 1000);
    mpq_set_d(exact, millimetres + 1000 * model->origin.at[u.axis]);
    mpz_mul_ui(mpq_denref(exact), mpq_denref(exact), 1000);
    mpq_canonicalize(exact);
    g_array_index(model->network->points, vz_net_point, u.index).given[u.axis] =
        vz_keep(arena, exact);
    model->given[u.index].at[u.axis] = millimetres / 1000;
    mpq_clear(exact);
}

/* Gives the datum points that have no coordinates those of the start. NULL if there are none. */
static const vz_model *with_assumed_datum(settling *z)
{
    const vz_solution *s = z->trials.solution;
    vz_model *model = vz_model_copy(z->trials.arena, s->model);
    for (guint p = 0; p < model->points; p++) {
        bool any = false;
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
            const int j = s->of_point[p][axis];
            if (vz_role_of(model, p, axis) != VZ_ROLE_DATUM || !isnan(model->given[p].at[axis]) ||
                j < 0 || !may_assume(&g_array_index(s->parts, vz_part, s->part_of[j])) ||
                !(fabs(z->start.place[p].at[axis] + model->origin.at[axis]) < 1e12))
                continue;
            assume(z->trials.arena, model, s->unknown[j], z->start.place[p].at[axis]);
            any = true;
        }
        if (any)
            g_array_append_val(z->findings.assumed_datum, p);
    }
    return z->findings.assumed_datum->len > 0 ? model : NULL;
}

static void keep(settling *z, vz_minimum found)
{
    z->best = vz_lower(z->best, found);
    if (found.place)
        g_array_append_val(z->minima, found);
}

typedef struct {
    vz_trials trials;
    guint choices; /* the most that a start has had */
    guint best;    /* the variant that led to the least minimum */
    int returns;   /* to that minimum */
} variation;

static void try_variant(settling *z, variation *v, vz_start_plan plan)
{
    if (v->trials.left <= 0)
        return;
    vz_arena *scratch = vz_arena_new();
    const vz_start start = vz_find_start(scratch, v->trials.bare, plan);
    vz_minimum found = vz_try_from(&v->trials, start.place);
    if (has_lack(v->trials.solution) && v->trials.solution->steps == 0)
        found = vz_try_from(&v->trials, vz_beside_start(scratch, v->trials.bare, start));
    v->choices = MAX(v->choices, start.choices);
    vz_arena_free(scratch);
    const vz_minimum before = z->best;
    keep(z, found);
    if (z->best.place != before.place) {
        v->best = plan.variant;
        v->returns = 0;
    }
    v->returns += found.squares < z->best.squares + ALIKE;
}

/* Takes the other side of each choice, and other guesses. */
static void vary(settling *z)
{
    variation v = {z->trials, z->start.choices, 0, 0};
    const bool guessing = z->start.guessed->len > 0 && z->findings.assumed_datum->len == 0;
    for (guint k = 1; v.choices <= MOST_CHOICES_COMBINED && k < 1U << v.choices; k++)
        try_variant(z, &v, (vz_start_plan){.variant = k});
    const bool many = v.choices > MOST_CHOICES_COMBINED;
    if (many)
        try_variant(z, &v, (vz_start_plan){.variant = G_MAXUINT});
    for (guint k = 0; many && k < 2 * MIN(v.choices, 32); k++)
        try_variant(z, &v, (vz_start_plan){.variant = v.best ^ 1U << k % MIN(v.choices, 32)});
    /* A minimum that few draws reach may have a rival that none has reached yet. */
    for (guint k = 1; (guessing || many) && k < MOST_DRAWS; k++)
        if (k < LEAST_DRAWS || (guessing && v.returns < ENOUGH_RETURNS) || !z->best.place)
            try_variant(z, &v, (vz_start_plan){.variant = k * 2654435761U >> 7, .draw = k});
}

static void add_lack(settling *z, vz_lack_kind kind, GArray *points)
{
    const vz_lack lack = {kind, points};
    if (points->len > 0)
        g_array_append_val(z->findings.lacks, lack);
}

static double off_given(const vz_model *model, const vz_net_place *place, guint p)
{
    double squares = 0;
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
        if (vz_role_of(model, p, axis) >= VZ_ROLE_FREE && !isnan(model->given[p].at[axis]))
            squares += pow(model->given[p].at[axis] - place[p].at[axis], 2);
    return sqrt(squares);
}

static double off_all_given(const vz_model *model, vz_minimum m)
{
    double sum = 0;
    for (guint p = 0; p < model->points; p++)
        sum += off_given(model, m.place, p);
    return sum;
}

/* Of minima that fit alike, starting values choose. What they leave open has two sides. */
static void compare_minima(settling *z)
{
    const vz_model *bare = z->trials.bare;
    const double limit = z->best.squares + ALIKE * fmin(vz_unit_variance(z->best), 25);
    const vz_minimum *minima = (const vz_minimum *)z->minima->data;
    for (guint k = 0; k < z->minima->len; k++)
        if (minima[k].squares < limit &&
            off_all_given(bare, minima[k]) < off_all_given(bare, z->best) - SAME)
            z->best = minima[k];
    const double off = off_all_given(bare, z->best);
    bool *differs = g_new0(bool, bare->points + 1);
    for (guint k = 0; k < z->minima->len; k++)
        if (minima[k].squares < limit && off_all_given(bare, minima[k]) < off + SAME)
            for (guint p = 0; p < bare->points; p++)
                differs[p] |= vz_places_apart(minima[k].place[p], z->best.place[p]) > SAME;
    GArray *points = vz_array(z->trials.arena, sizeof(guint));
    for (guint p = 0; p < bare->points; p++)
        if (differs[p])
            g_array_append_val(points, p);
    add_lack(z, VZ_LACK_SIDE, points);
    g_free(differs);
}

/* Those that are off by a tenth of a sight. */
static void list_bad_starts(settling *z)
{
    const vz_model *model = z->trials.bare;
    const vz_net_place *place = z->best.place;
    bool *bad = g_new0(bool, model->points + 1);
    for (guint i = 0; i < model->observations; i++) {
        const vz_measured *m = &model->measured[i];
        const double reach = vz_places_apart(place[m->from], place[m->to]) / 10;
        if (m->kind < VZ_OBS_DY) {
            bad[m->from] |= off_given(model, place, m->from) > reach;
            bad[m->to] |= off_given(model, place, m->to) > reach;
        }
    }
    for (guint p = 0; p < model->points; p++)
        if (bad[p])
            g_array_append_val(z->findings.bad_starts, p);
    g_free(bad);
}

/* The first attempt. It leaves the solution at the end of it. */
static void begin(settling *z, vz_arena *arena, const vz_network *network, vz_net_progress progress)
{
    const vz_model *bare = vz_model_of(arena, network);
    const bool trusting = is_all_given(bare);
    const vz_start start = vz_find_start(arena, bare, (vz_start_plan){.trusting = trusting});
    if (!trusting)
        z->start = start;
    const vz_model *model = bare;
    do {
        z->trials = vz_trials_of(arena, bare, vz_solution_new(arena, model, start.place));
        z->trials.solution->progress = progress;
        const vz_net_status status = vz_solve(z->trials.solution);
        model =
            status == VZ_NET_NO_DATUM && model == bare && !trusting ? with_assumed_datum(z) : NULL;
    } while (model);
    keep(z, vz_reached(arena, z->trials.solution));
}

static bool has_starts(const vz_model *model)
{
    for (guint p = 0; p < model->points; p++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            if (vz_role_of(model, p, axis) >= VZ_ROLE_FREE && !isnan(model->given[p].at[axis]))
                return true;
    return false;
}

/* In a large network, one point on its wrong side is lost in the sum of squares. */
static bool is_doubtful(const settling *z)
{
    const vz_solution *s = z->trials.solution;
    bool doubtful = !vz_is_sound(z->best);
    for (guint i = 0; i < s->model->observations && !doubtful; i++)
        doubtful = fabs(s->residual[i]) > STRAINED * s->model->measured[i].sigma;
    return doubtful;
}

static void try_other_starts(settling *z)
{
    vz_trials *t = &z->trials;
    const bool doubtful = is_doubtful(z);
    if (doubtful && !z->start.place) {
        z->start = vz_find_start(t->arena, t->bare, (vz_start_plan){0});
        keep(z, vz_try_from(t, z->start.place));
    } else if (doubtful && has_starts(t->bare)) {
        keep(z, vz_try_start(t, (vz_start_plan){.trusting = true}));
    }
    if (z->start.place)
        vary(z);
}

static bool fits_badly(const vz_solution *s)
{
    return s->squares > 1e4 * s->used;
}

/* A start may lie where the observations do not cross, so a lack must show beside it too. */
static bool find_lacks(settling *z)
{
    vz_solution *s = z->trials.solution;
    keep(z, vz_try_from(&z->trials, vz_beside_start(z->trials.arena, z->trials.bare, z->start)));
    const bool lacking = has_lack(s) && s->steps == 0;
    if (lacking)
        vz_find_lacks(z->trials.arena, s, z->findings.lacks);
    return lacking;
}

static bool is_beyond_help(const vz_solution *s)
{
    return s->status == VZ_NET_BAD_VARIANCE || s->status == VZ_NET_TOO_LARGE;
}

/* Brings the solution to the best minimum, if it is not there. */
static vz_precision *arrive(settling *z, const vz_net_place *otherwise)
{
    vz_solution *s = z->trials.solution;
    if (otherwise && vz_solve_from(s, z->best.place ? z->best.place : otherwise) != VZ_NET_SOLVED)
        return NULL;
    return vz_precision_of(z->trials.arena, s);
}

static vz_precision *finish(settling *z, bool moved)
{
    vz_precision *precision = z->best.place ? arrive(z, moved ? z->best.place : NULL) : NULL;
    if (precision && !vz_has_outlier(precision))
        return precision;
    const vz_net_place *clean = vz_find_blunders(&z->trials, &z->best, z->findings.blunders);
    if (!clean)
        clean = z->best.place ? z->best.place : z->start.place;
    precision = arrive(z, clean);
    vz_solution *s = z->trials.solution;
    /* An iteration that a blunder or a guess leads astray may end where nothing crosses. */
    if (has_lack(s) && (z->findings.blunders->len > 0 || fits_badly(s)))
        s->status = VZ_NET_NOT_CONVERGED;
    if (has_lack(s))
        vz_find_lacks(z->trials.arena, s, z->findings.lacks);
    return precision;
}

vz_settled vz_settle_network(vz_arena *arena, const vz_network *network, vz_net_progress progress)
{
    settling z = {.best = {HUGE_VAL, 0, NULL},
                  .minima = vz_array(arena, sizeof(vz_minimum)),
                  .findings = {vz_array(arena, sizeof(vz_lack)),
                               vz_array(arena, sizeof(vz_blunder)), vz_array(arena, sizeof(guint)),
                               vz_array(arena, sizeof(guint))}};
    begin(&z, arena, network, progress);
    vz_settled settled = {z.trials.solution, NULL, z.findings};
    if (is_beyond_help(settled.solution))
        return settled;
    const vz_minimum first = z.best;
    const bool trusted = !z.start.place;
    if (has_lack(settled.solution)) {
        if (trusted)
            z.start = vz_find_start(arena, z.trials.bare, (vz_start_plan){0});
        if (find_lacks(&z))
            return settled;
        keep(&z, vz_try_from(&z.trials, z.start.place));
    }
    const int left = z.trials.left;
    try_other_starts(&z);
    if (z.best.place)
        compare_minima(&z);
    const bool moved = z.trials.left != left || z.minima->len != 1 || !first.place ||
                       (z.start.place && z.start.choices + z.start.guessed->len > 0);
    settled.precision = finish(&z, moved);
    const bool faultless = z.findings.blunders->len == 0;
    if (faultless && settled.precision && trusted && z.best.place != first.place)
        list_bad_starts(&z);
    if (faultless && z.findings.lacks->len == 0 && z.start.place &&
        vz_unit_variance(z.best) > 1e4 && z.findings.assumed_datum->len == 0)
        add_lack(&z, VZ_LACK_START, z.start.guessed);
    if (z.findings.lacks->len > 0)
        settled.precision = NULL;
    return settled;
}
