#include "survey/rounds.h"
#include "survey/noise.h"

#include <math.h>

enum {
    /* Every direction depends on the ties, so their number is bounded to keep its cost constant. */
    TIES_OF_A_ROUND = 12,
    MOST_CANDIDATES = 25,
    /* In metres, for a target without a measured one. */
    USUAL_DISTANCE = 100
};

typedef struct {
    const vz_job_sight *first;
    double dir; /* in the first face */
    bool sure;  /* a zenith angle tells the face */
} rough_pointing;

static bool is_typed_direction(const vz_job_sight *s)
{
    return s->dir && s->settings;
}

const vz_job_sight *vz_next_in_round(const vz_job_sight *reading)
{
    for (const vz_job_sight *s = reading->again; s && s->round == reading->round; s = s->again)
        if (is_typed_direction(s))
            return s;
    return NULL;
}

static int rough_series(const vz_job_sight *first, rough_pointing *all)
{
    int count = 0;
    for (const vz_job_sight *s = first; s; s = s->again) {
        if (!is_typed_direction(s))
            continue;
        const double dir = mpq_get_d(s->dir) - 180 * s->second_face;
        if (count == 0 || all[count - 1].first->round != s->round)
            all[count++] = (rough_pointing){s, dir, s->z != NULL};
        else if (s->z && !all[count - 1].sure)
            all[count - 1] = (rough_pointing){all[count - 1].first, dir, true};
    }
    return count;
}

static double rough_turn(const vz_round_plan *plan, const vz_job_sight *reading)
{
    return plan->rounds[reading->round].turn;
}

/* Where no zenith angle tells the face, the other rounds do. */
static int faced_series(const vz_round_plan *plan, const vz_job_sight *first, rough_pointing *all)
{
    const int count = rough_series(first, all);
    if (count == 0)
        return 0;
    const rough_pointing *guide = all;
    for (int i = count; i-- > 0;)
        guide = all[i].sure ? &all[i] : guide;
    for (rough_pointing *p = all; p < all + count; p++) {
        const double expected =
            guide->dir - rough_turn(plan, guide->first) + rough_turn(plan, p->first);
        if (!p->sure && fabs(vz_signed_degrees(p->dir - expected)) > 90)
            p->dir -= 180;
    }
    return count;
}

/* The one nearest to the others, which a blunder does not move. */
static double middle_of(const double *angles, int count)
{
    double best = 0;
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        double sum = 0;
        for (int k = 0; k < count; k++)
            sum += fabs(vz_signed_degrees(angles[k] - angles[i]));
        if (sum < least - 1e-9) {
            least = sum;
            best = angles[i];
        }
    }
    return vz_signed_degrees(best);
}

/* Places the rounds that share a target with a placed one. Returns whether there were any. */
static bool place_more(vz_round_plan *plan, const GPtrArray *shared)
{
    double candidates[VZ_MOST_ROUNDS][MOST_CANDIDATES] = {0};
    int counts[VZ_MOST_ROUNDS] = {0};
    VZ_EACH(const vz_job_sight *, first, shared) {
        rough_pointing all[VZ_MOST_ROUNDS];
        const int count = rough_series(first, all);
        const rough_pointing *placed = NULL;
        for (int i = count; i-- > 0;)
            placed = plan->rounds[all[i].first->round].placed ? &all[i] : placed;
        for (int i = 0; placed && i < count; i++) {
            const int k = all[i].first->round;
            if (!plan->rounds[k].placed && counts[k] < MOST_CANDIDATES)
                candidates[k][counts[k]++] =
                    all[i].dir - placed->dir + rough_turn(plan, placed->first);
        }
    }
    bool more = false;
    for (int k = 0; k < plan->count; k++)
        if (counts[k] > 0) {
            plan->rounds[k].turn = middle_of(candidates[k], counts[k]);
            plan->rounds[k].placed = more = true;
        }
    return more;
}

static double rough_spread(const vz_round_plan *plan, const rough_pointing *all, int count)
{
    double least = 0;
    double most = 0;
    for (int i = 1; i < count; i++) {
        const double offset = vz_signed_degrees(all[i].dir - rough_turn(plan, all[i].first) -
                                                all->dir + rough_turn(plan, all->first));
        least = fmin(least, offset);
        most = fmax(most, offset);
    }
    return most - least;
}

typedef struct {
    int group[VZ_MOST_ROUNDS]; /* the same for rounds that the ties join */
    int ties[VZ_MOST_ROUNDS];
} joints;

static void tie(joints *j, const rough_pointing *all, int count)
{
    for (int i = 0; i < count; i++) {
        const int group = j->group[all[i].first->round];
        j->ties[all[i].first->round]++;
        for (int k = 0; k < VZ_MOST_ROUNDS; k++)
            j->group[k] = j->group[k] == group ? j->group[all->first->round] : j->group[k];
    }
}

/* A target whose rounds disagree is a tie only where no other joins them. So its blunder stays its own. */
static void choose_ties(vz_round_plan *plan, const GPtrArray *shared, double limit)
{
    joints j = {0};
    for (int k = 0; k < VZ_MOST_ROUNDS; k++)
        j.group[k] = k;
    for (int pass = 0; pass < 2; pass++)
        VZ_EACH(vz_job_sight *, first, shared) {
            rough_pointing all[VZ_MOST_ROUNDS];
            const int count = faced_series(plan, first, all);
            bool joins = false;
            bool wanted = false;
            for (int i = 0; i < count; i++) {
                joins = joins || j.group[all[i].first->round] != j.group[all->first->round];
                wanted = wanted || j.ties[all[i].first->round] < TIES_OF_A_ROUND;
            }
            if (pass == 0 ? (joins || wanted) && rough_spread(plan, all, count) <= limit : joins) {
                tie(&j, all, count);
                g_ptr_array_add(plan->ties, first);
            }
        }
}

vz_limit vz_rounds_limit(vz_work *w, const vz_job_sight *first)
{
    while (first && !(first->distance && first->distance->value))
        first = first->again;
    return vz_limit_at(w, VZ_LIMIT_ROUNDS,
                       first ? vz_of(w, first->distance->value) : vz_int(w, USUAL_DISTANCE), NULL);
}

static vz_round_plan *make_plan(vz_work *w, const vz_job_station *station)
{
    vz_round_plan *plan = VZ_NEW(w->arena, vz_round_plan);
    plan->ties = vz_list(w->arena);
    VZ_EACH(const vz_job_sight *, s, station->sights) {
        if (!is_typed_direction(s) || plan->rounds[s->round].first)
            continue;
        plan->base = plan->count == 0 ? s->round : plan->base;
        plan->count = s->round + 1;
        plan->rounds[s->round].first = s;
    }
    g_autoptr(GPtrArray) shared = g_ptr_array_new();
    VZ_EACH(vz_job_sight *, first, station->targets) {
        rough_pointing all[VZ_MOST_ROUNDS];
        if (rough_series(first, all) > 1)
            g_ptr_array_add(shared, first);
    }
    plan->rounds[plan->base].placed = true;
    for (bool more = true; more;)
        more = place_more(plan, shared);
    choose_ties(plan, shared, vz_approximate(vz_rounds_limit(w, NULL).value));
    VZ_EACH(vz_job_station *, set, vz_job_stations(w->job, station->name))
        if (set == station)
            set->plan = plan;
    return plan;
}

bool vz_in_second_face(const vz_pointing *pointing, const vz_job_sight *reading)
{
    return reading->z ? reading->second_face
                      : fabs(vz_signed_degrees(mpq_get_d(reading->dir) - pointing->rough)) > 90;
}

static void take_series(vz_work *w, const vz_rounds *rounds, const vz_job_sight *first,
                        bool observed, vz_series *series)
{
    rough_pointing rough[VZ_MOST_ROUNDS];
    series->count = faced_series(rounds->plan, first, rough);
    for (int i = 0; i < series->count; i++) {
        vz_pointing *p = &series->in[i];
        vz_readings faces[2] = {0};
        vz_readings all = {0};
        *p = (vz_pointing){.first = rough[i].first, .rough = rough[i].dir};
        for (const vz_job_sight *s = p->first; s; s = vz_next_in_round(s)) {
            const bool second = vz_in_second_face(p, s);
            vz_real dir = second ? vz_plus(vz_of(w, s->dir), -180) : vz_of(w, s->dir);
            if (observed)
                dir = vz_observe_angle(w, rounds->station, s, dir, VZ_READ_DIRECTION);
            else
                vz_add_reading(w, &all, dir);
            vz_add_reading(w, &faces[second], dir);
        }
        p->dir = vz_mean_of_faces(w, faces);
        p->spread = all.count > 1 ? vz_spread_of(&all) : NULL;
    }
}

void vz_typed_series(vz_work *w, const vz_rounds *rounds, const vz_job_sight *first,
                     vz_series *series)
{
    take_series(w, rounds, first, false, series);
}

/* The normal equations of the turns, with the directions eliminated. NULL stands for 0. */
typedef struct {
    vz_real left[VZ_MOST_ROUNDS][VZ_MOST_ROUNDS], right[VZ_MOST_ROUNDS];
} equations;

static void add_to(vz_real *sum, vz_real term)
{
    *sum = *sum ? vz_add(*sum, term) : term;
}

static void add_tie(vz_work *w, const vz_round_plan *plan, const vz_series *series, equations *e)
{
    vz_real unwound[VZ_MOST_ROUNDS];
    vz_real sum = vz_int(w, 0);
    const double direction = series->in->rough - rough_turn(plan, series->in->first);
    for (int i = 0; i < series->count; i++) {
        const vz_pointing *p = &series->in[i];
        const double whole = vz_approximate(p->dir) - direction - rough_turn(plan, p->first);
        unwound[i] = vz_sub(p->dir, vz_double(w->calc, 360 * round(whole / 360)));
        sum = vz_add(sum, unwound[i]);
    }
    vz_real mean = vz_over(sum, series->count);
    vz_real share = vz_ratio(w->calc, -1, (unsigned long)series->count);
    for (int i = 0; i < series->count; i++) {
        const int k = series->in[i].first->round;
        add_to(&e->right[k], vz_sub(unwound[i], mean));
        add_to(&e->left[k][k], vz_int(w, 1));
        for (int j = i; j < series->count; j++)
            add_to(&e->left[k][series->in[j].first->round], share);
    }
}

/* Gauss's elimination on the upper triangle. The turn of the base is 0, and no earlier round has one. */
static void eliminate(const vz_round_plan *plan, equations *e, vz_real *turns)
{
    for (int k = plan->base + 1; k < plan->count; k++)
        for (int i = k + 1; i < plan->count; i++) {
            if (!e->left[k][i])
                continue;
            vz_real factor = vz_neg(vz_div(e->left[k][i], e->left[k][k]));
            add_to(&e->right[i], vz_mul(factor, e->right[k]));
            for (int j = i; j < plan->count; j++)
                if (e->left[k][j])
                    add_to(&e->left[i][j], vz_mul(factor, e->left[k][j]));
        }
    for (int k = plan->count - 1; k > plan->base; k--) {
        vz_real rest = e->right[k];
        for (int j = k + 1; j < plan->count; j++)
            if (e->left[k][j])
                rest = vz_sub(rest, vz_mul(e->left[k][j], turns[j]));
        turns[k] = rest ? vz_div(rest, e->left[k][k]) : NULL;
    }
}

static bool need_joined(vz_work *w, const vz_job_station *station, const vz_round_plan *plan)
{
    for (int k = 0; k < plan->count; k++) {
        if (!plan->rounds[k].first || plan->rounds[k].placed)
            continue;
        /* A line that is refused may have held the common target. */
        VZ_EACH(const vz_job_sight *, s, station->sights)
            if (s->refused) {
                w->refused = true;
                return false;
            }
        vz_refuse(w, plan->rounds[k].first->where,
                  "round %d of station %s has no target in common with round %d or any round "
                  "joined to it, so the turn of its circle is not known; add a direction to such a "
                  "target, or open a new 'station %s' for it",
                  k + 1, station->name, plan->base + 1, station->name);
        return false;
    }
    return true;
}

vz_rounds *vz_solve_rounds(vz_work *w, const vz_job_station *station)
{
    vz_rounds *rounds = VZ_NEW(w->arena, vz_rounds);
    *rounds = (vz_rounds){
        .station = station,
        .plan = station->plan ? station->plan : make_plan(w, station),
        .ties = vz_own(w->arena, g_hash_table_new(NULL, NULL), (GDestroyNotify)g_hash_table_unref)};
    if (!need_joined(w, station, rounds->plan))
        return rounds;
    const GPtrArray *ties = rounds->plan->ties;
    g_autofree vz_series *series = VZ_SCRATCH(vz_series, ties->len);
    equations e = {0};
    for (guint i = 0; i < ties->len; i++) {
        take_series(w, rounds, ties->pdata[i], true, &series[i]);
        add_tie(w, rounds->plan, &series[i], &e);
    }
    eliminate(rounds->plan, &e, rounds->turns);
    for (guint i = 0; i < ties->len; i++) {
        const vz_readings all = vz_over_rounds(w, rounds, &series[i]);
        g_hash_table_insert(rounds->ties, ties->pdata[i], vz_mean_reading(&all));
    }
    vz_calc_keep(w->calc);
    return rounds;
}

vz_real vz_turned_back(const vz_rounds *rounds, const vz_pointing *pointing)
{
    vz_real turn = rounds->turns[pointing->first->round];
    return turn ? vz_sub(pointing->dir, turn) : pointing->dir;
}

vz_readings vz_over_rounds(vz_work *w, const vz_rounds *rounds, const vz_series *series)
{
    vz_readings all = {0};
    for (int i = 0; i < series->count; i++)
        vz_add_reading(w, &all, vz_turned_back(rounds, &series->in[i]));
    return all;
}

vz_real vz_direction_in_rounds(vz_work *w, const vz_rounds *rounds, const vz_job_sight *first)
{
    vz_real dir = g_hash_table_lookup(rounds->ties, first);
    if (dir)
        return dir;
    vz_series series;
    take_series(w, rounds, first, true, &series);
    const vz_readings all = vz_over_rounds(w, rounds, &series);
    return vz_mean_reading(&all);
}
