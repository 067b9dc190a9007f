#include "network/start/marks.h"

#include "network/start/copy.h"

/* Whether a vector of no length in plan begins at that observation. */
static bool is_offset(const vz_model *model, const double *weight, guint i)
{
    const vz_measured *m = &model->measured[i];
    return i + 1 < model->observations && m[0].kind == VZ_OBS_DY && m[1].kind == VZ_OBS_DX &&
           m[0].value == 0 && m[1].value == 0 && m[0].from == m[1].from && m[0].to == m[1].to &&
           vz_role_of(model, m->to, VZ_AXIS_Y) == VZ_ROLE_FREE &&
           (!weight || weight[i] * weight[i + 1] > 0);
}

/* How often each point is observed, or is the beginning of a vector. */
static guint *mentions_of(const vz_model *model)
{
    guint *mentions = VZ_SCRATCH(guint, model->points);
    for (guint i = 0; i < model->observations; i++) {
        const vz_measured *m = &model->measured[i];
        mentions[m->to]++;
        if (m->kind == VZ_OBS_ANGLE)
            mentions[m->back]++;
        if (m->kind >= VZ_OBS_DY && m->kind <= VZ_OBS_DH)
            mentions[m->from]++;
    }
    return mentions;
}

vz_standing *vz_standings_of(vz_arena *arena, const vz_model *model, const double *weight)
{
    vz_standing *standings = NULL;
    g_autofree guint *mentions = NULL;
    for (guint i = 0; i < model->observations; i++) {
        if (!is_offset(model, weight, i))
            continue;
        const vz_measured *m = &model->measured[i];
        const bool raised = i + 2 < model->observations && m[2].kind == VZ_OBS_DH &&
                            m[2].from == m->from && m[2].to == m->to;
        mentions = mentions ? mentions : mentions_of(model);
        if (mentions[m->to] != 2U + raised ||
            vz_role_of(model, m->to, VZ_AXIS_H) != (raised ? VZ_ROLE_FREE : VZ_ROLE_NONE))
            continue;
        if (!standings) {
            standings = vz_alloc(arena, sizeof *standings * model->points);
            for (guint p = 0; p < model->points; p++)
                standings[p].mark = p;
        }
        standings[m->to] = (vz_standing){m->from, raised ? m[2].value : 0};
    }
    return standings;
}

const vz_model *vz_on_marks(vz_arena *arena, const vz_model *model, const vz_standing *standings)
{
    vz_model *copy = vz_model_copy(arena, model);
    vz_own_observations(arena, copy);
    for (guint i = 0; i < model->observations; i++) {
        vz_measured *m = &copy->measured[i];
        if (m->kind >= VZ_OBS_Y)
            continue;
        m->hi += standings[m->from].height;
        m->from = standings[m->from].mark;
        m->to = standings[m->to].mark;
    }
    for (guint p = 0; p < model->points; p++) {
        vz_net_point *point = &g_array_index(copy->network->points, vz_net_point, p);
        if (standings[p].mark != p)
            point->plan = point->height = VZ_ROLE_NONE;
    }
    return copy;
}
