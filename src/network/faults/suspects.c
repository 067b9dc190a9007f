#include "network/faults/suspects.h"

#include "network/start/frame.h"

static void add_new(GArray *list, vz_suspect fresh)
{
    for (guint i = 0; i < list->len; i++) {
        const vz_suspect *s = &g_array_index(list, vz_suspect, i);
        if (s->kind == fresh.kind && s->first == fresh.first && s->count == fresh.count &&
            s->other == fresh.other)
            return;
    }
    fresh.without.squares = HUGE_VAL;
    g_array_append_val(list, fresh);
}

static void add(GArray *list, vz_suspect_kind kind, guint first, guint count)
{
    add_new(list, (vz_suspect){.kind = kind, .first = first, .count = count});
}

/* The greatest score, which is then struck out; of equal ones the first. VZ_NOBODY if none is left. */
static guint take_greatest(double *score, guint count)
{
    guint best = VZ_NOBODY;
    for (guint i = 0; i < count; i++)
        if (score[i] >= 0 && (best == VZ_NOBODY || score[i] > score[best] * (1 + 1e-6)))
            best = i;
    if (best != VZ_NOBODY)
        score[best] = -1;
    return best;
}

void vz_suspect_worst(GArray *list, const vz_solution *solution, const double *score, guint most)
{
    const guint count = solution->model->observations;
    double *left = g_new(double, count + 1);
    for (guint i = 0; i < count; i++)
        left[i] = solution->weight[i] > 0 ? score[i] : -1;
    for (guint k = 0; k < most; k++) {
        const guint i = take_greatest(left, count);
        if (i != VZ_NOBODY)
            add(list, VZ_SUSPECT_OBSERVATIONS, i, 1);
    }
    g_free(left);
}

static bool bears_on(vz_obs_kind kind, bool height)
{
    const bool vertical = kind == VZ_OBS_DH || kind == VZ_OBS_H;
    return kind == VZ_OBS_SLOPE || kind == VZ_OBS_ZENITH || vertical == height;
}

void vz_suspect_points(GArray *list, const vz_solution *solution, const double *score, guint most)
{
    const vz_model *model = solution->model;
    const guint count = 2 * model->points; /* position and height by turns */
    double *sum = g_new0(double, count + 1);
    double *terms = g_new0(double, count + 1);
    for (guint i = 0; i < model->observations; i++) {
        guint points[3];
        for (int k = vz_points_of(&model->measured[i], points) - 1; k >= 0; k--)
            for (guint height = 0; height < 2; height++)
                if (solution->weight[i] > 0 && bears_on(model->measured[i].kind, height)) {
                    sum[2 * points[k] + height] += log1p(score[i]);
                    terms[2 * points[k] + height]++;
                }
    }
    for (guint j = 0; j < count; j++) {
        const bool fixed = vz_role_of(model, j / 2, j % 2 ? VZ_AXIS_H : VZ_AXIS_Y) == VZ_ROLE_FIXED;
        sum[j] = fixed && terms[j] > 0 ? sum[j] / terms[j] : -1;
    }
    for (guint k = 0; k < most; k++) {
        const guint j = take_greatest(sum, count);
        if (j == VZ_NOBODY)
            break;
        add(list, j % 2 ? VZ_SUSPECT_HEIGHT : VZ_SUSPECT_POSITION, j / 2, 1);
    }
    g_free(terms);
    g_free(sum);
}

static bool together(const vz_solution *s, guint i, guint j, bool setup)
{
    const vz_measured *a = &s->model->measured[i];
    const vz_measured *b = &s->model->measured[j];
    if (s->weight[j] == 0 || (a->kind >= VZ_OBS_Y) != (b->kind >= VZ_OBS_Y))
        return false;
    if (a->kind >= VZ_OBS_Y)
        return a->to == b->to;
    return a->from == b->from && (setup || (a->to == b->to && a->kind != b->kind));
}

static vz_suspect around(const vz_solution *solution, guint observation, bool setup)
{
    guint first = observation;
    guint end = observation + 1;
    while (first > 0 && together(solution, observation, first - 1, setup))
        first--;
    while (end < solution->model->observations && together(solution, observation, end, setup))
        end++;
    /* Of two set-ups at one station, the second begins with a direction of another set. */
    for (guint i = first, set = VZ_NOBODY; setup && i < end; i++) {
        const vz_measured *m = &solution->model->measured[i];
        if (m->kind != VZ_OBS_DIRECTION)
            continue;
        if (set != VZ_NOBODY && m->set != set)
            *(i <= observation ? &first : &end) = i;
        set = m->set;
    }
    return (vz_suspect){.kind = setup ? VZ_SUSPECT_SETUP : VZ_SUSPECT_OBSERVATIONS,
                        .first = first,
                        .count = end - first};
}

static bool has_targets(const vz_model *model, vz_suspect s)
{
    return model->measured[s.first].to != model->measured[s.first + s.count - 1].to;
}

void vz_suspect_around(GArray *list, const vz_solution *solution, guint observation, bool setup)
{
    const vz_suspect s = around(solution, observation, setup);
    if (!setup || has_targets(solution->model, s))
        add_new(list, s);
}

static bool is_inclined(const vz_measured *m)
{
    return m->kind == VZ_OBS_ZENITH || m->kind == VZ_OBS_SLOPE;
}

void vz_suspect_instrument(GArray *list, const vz_solution *solution, guint observation)
{
    const vz_measured *all = solution->model->measured;
    if (!is_inclined(&all[observation]))
        return;
    const vz_suspect setup = around(solution, observation, true);
    vz_suspect s = {.kind = VZ_SUSPECT_INSTRUMENT, .first = VZ_NOBODY};
    for (guint i = setup.first; i < setup.first + setup.count; i++)
        if (is_inclined(&all[i]) && all[i].hi == all[observation].hi) {
            s.first = MIN(s.first, i);
            s.count = i + 1 - s.first;
        }
    if (s.count > 0 && has_targets(solution->model, s))
        add_new(list, s);
}

void vz_suspect_stations(GArray *list, const vz_solution *solution, guint observation, guint most)
{
    const vz_model *model = solution->model;
    vz_suspect s = around(solution, observation, true);
    if (model->measured[observation].kind >= VZ_OBS_DY || !has_targets(model, s))
        return;
    s.kind = VZ_SUSPECT_STATION;
    g_autofree bool *named = VZ_SCRATCH(bool, model->points);
    g_autofree bool *occupied = VZ_SCRATCH(bool, model->points);
    g_autofree double *hint = VZ_SCRATCH(double, model->points);
    bool inclined = false;
    for (guint i = s.first; i < s.first + s.count; i++) {
        const vz_measured *m = &model->measured[i];
        named[m->to] = named[m->kind == VZ_OBS_ANGLE ? m->back : m->to] = true;
        inclined |= is_inclined(m) || m->kind == VZ_OBS_DH;
    }
    for (const vz_measured *m = model->measured; m < model->measured + model->observations; m++)
        if (m->kind < VZ_OBS_Y) {
            hint[m->to] += named[m->from];
            hint[m->from] += named[m->to];
            occupied[m->from] = true;
        }
    named[model->measured[observation].from] = true;
    for (guint p = 0; p < model->points; p++) {
        const bool apt = !named[p] && vz_role_of(model, p, VZ_AXIS_Y) != VZ_ROLE_NONE &&
                         (!inclined || vz_role_of(model, p, VZ_AXIS_H) != VZ_ROLE_NONE);
        hint[p] = apt ? (hint[p] + 1) * (occupied[p] ? 1 : 4) : -1;
    }
    for (guint k = 0; k < most; k++) {
        s.other = take_greatest(hint, model->points);
        if (s.other != VZ_NOBODY)
            add_new(list, s);
    }
}

guint vz_worst_setups(const vz_solution *solution, const double *score, guint *found, guint most)
{
    const guint count = solution->model->observations;
    const vz_measured *all = solution->model->measured;
    g_autofree double *mean = VZ_SCRATCH(double, count);
    g_autofree guint *setups_at = VZ_SCRATCH(guint, solution->model->points);
    for (guint first = 0, end = 0; first < count; first = end) {
        const vz_suspect setup = around(solution, first, true);
        double sum = 0;
        for (; end < setup.first + setup.count; end++) {
            sum += log1p(score[end]);
            mean[end] = -1;
        }
        if (end - first > 1 && solution->weight[first] > 0 && all[first].kind < VZ_OBS_DY) {
            mean[first] = sum / (end - first);
            setups_at[all[first].from]++;
        }
    }
    /* A wrong number is often that of another station. */
    for (guint i = 0; i < count; i++)
        if (mean[i] > 0 && setups_at[all[i].from] > 1)
            mean[i] *= 4;
    guint taken = 0;
    for (; taken < most; taken++) {
        found[taken] = take_greatest(mean, count);
        if (found[taken] == VZ_NOBODY)
            break;
    }
    return taken;
}

void vz_suspect_beside(GArray *list, const vz_solution *solution, guint observation, guint most)
{
    const vz_model *model = solution->model;
    const vz_measured *o = &model->measured[observation];
    double *shared = g_new0(double, model->observations + 1);
    guint count = 0;
    for (guint i = 0; i < model->observations; i++) {
        const vz_measured *m = &model->measured[i];
        shared[i] =
            2 * (m->from == o->from) + (m->from == o->to) + (m->to == o->from) + (m->to == o->to);
        count += shared[i] > 0;
    }
    vz_suspect_worst(list, solution, shared, MIN(count, most));
    g_free(shared);
}

void vz_score_start(const vz_solution *solution, const vz_net_place *start, double *score)
{
    const vz_model *model = solution->model;
    struct {
        vz_rough vote[9];
        int count;
    } *sets = g_malloc0_n(model->sets + 1, sizeof *sets);
    for (guint i = 0; i < model->observations; i++) {
        const vz_measured *m = &model->measured[i];
        vz_obs_equation e;
        score[i] = vz_linearise(m, start, 0, &e) ? e.residual : 1e9;
        if (m->kind == VZ_OBS_DIRECTION && solution->weight[i] > 0 && sets[m->set].count < 9)
            sets[m->set].vote[sets[m->set].count++] = (vz_rough){score[i] * 180 / G_PI, 0};
    }
    for (guint set = 0; set < model->sets; set++) {
        int agreeing = 0;
        if (sets[set].count > 0)
            sets[set].vote[0] = vz_consensus(sets[set].vote, sets[set].count, 360, &agreeing);
    }
    for (guint i = 0; i < model->observations; i++) {
        const vz_measured *m = &model->measured[i];
        if (m->kind == VZ_OBS_DIRECTION)
            score[i] = remainder(score[i] - sets[m->set].vote[0].value * G_PI / 180, 2 * G_PI);
        score[i] = fabs(score[i]) / m->sigma;
    }
    g_free(sets);
}
