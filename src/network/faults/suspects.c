#include "network/faults/suspects.h"

#include "network/start/frame.h"

static void add(GArray *list, vz_suspect_kind kind, guint first, guint count)
{
    for (guint i = 0; i < list->len; i++) {
        const vz_suspect *s = &g_array_index(list, vz_suspect, i);
        if (s->kind == kind && s->first == first && s->count == count)
            return;
    }
    const vz_suspect s = {kind, first, count, {HUGE_VAL, 0, NULL}};
    g_array_append_val(list, s);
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

void vz_suspect_around(GArray *list, const vz_solution *solution, guint observation, bool setup)
{
    guint first = observation;
    guint end = observation + 1;
    while (first > 0 && together(solution, observation, first - 1, setup))
        first--;
    while (end < solution->model->observations && together(solution, observation, end, setup))
        end++;
    if (!setup || solution->model->measured[first].to != solution->model->measured[end - 1].to)
        add(list, setup ? VZ_SUSPECT_SETUP : VZ_SUSPECT_OBSERVATIONS, first, end - first);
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
