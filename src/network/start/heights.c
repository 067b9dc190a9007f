#include "network/start/heights.h"

#include "solver/heights.h"
#include "solver/observations.h"

enum {
    MOST_VOTES = 16
};

typedef struct {
    vz_rough sure[MOST_VOTES], either[MOST_VOTES]; /* the second in pairs */
    int sures, eithers;
} ballot;

static vz_rough level_length(const vz_frame *f, const vz_link *l, const vz_tie *t)
{
    const vz_tie *level = vz_tie_of(f->graph, l, VZ_TIE_LEVEL);
    if (level)
        return (vz_rough){level->value, level->sigma};
    const vz_rough_place a = f->spot[t->from];
    const vz_rough_place b = f->spot[t->to];
    return (vz_rough){hypot(a.at.y - b.at.y, a.at.x - b.at.x), a.sigma + b.sigma};
}

static void vote(const vz_frame *f, const vz_link *l, const vz_tie *t, ballot *b)
{
    const vz_rough from = f->height[l->other];
    const double sign = t->from == l->other ? 1 : -1;
    if (t->kind == VZ_TIE_RISE && b->sures < MOST_VOTES)
        b->sure[b->sures++] = (vz_rough){from.value + sign * t->value, hypot(from.sigma, t->sigma)};
    if (t->kind != VZ_TIE_ZENITH && t->kind != VZ_TIE_SLOPE)
        return;
    const vz_rough d = level_length(f, l, t);
    if (!isfinite(d.value))
        return;
    if (t->kind == VZ_TIE_ZENITH && b->sures < MOST_VOTES) {
        const vz_value_result r =
            vz_rise((vz_vertical_sight){d.value, 90 - t->value, 0, t->lift}, 0);
        if (r.status == VZ_OK)
            b->sure[b->sures++] = (vz_rough){from.value + sign * r.value,
                                             from.sigma + d.sigma + 1e-7 * d.value * d.value +
                                                 d.value * t->sigma / VZ_DEGREES_PER_RADIAN};
    } else if (t->kind == VZ_TIE_SLOPE && b->eithers < MOST_VOTES) {
        const double rise = sqrt(fmax(0, t->value * t->value - d.value * d.value));
        const double doubt = (t->sigma + d.sigma) * t->value;
        for (int side = 1; side >= -1; side -= 2)
            b->either[b->eithers++] = (vz_rough){from.value - sign * t->lift + side * rise,
                                                 hypot(from.sigma, doubt / (rise + sqrt(doubt)))};
    }
}

static double discord(const ballot *b, vz_rough h)
{
    double sum = 0;
    for (int i = 0; i < b->eithers; i += 2) {
        const double off =
            fmin(fabs(b->either[i].value - h.value), fabs(b->either[i + 1].value - h.value));
        sum += fmin(pow(off / (5 * hypot(h.sigma, b->either[i].sigma)), 2), 2);
    }
    return sum;
}

static int above_or_below(const ballot *b, vz_rough heights[2])
{
    int best = 0;
    for (int i = 1; i < b->eithers; i++)
        if (discord(b, b->either[i]) < discord(b, b->either[best]) - 1e-6)
            best = i;
    heights[0] = b->either[best];
    heights[1] = b->either[best ^ 1];
    return discord(b, heights[1]) > discord(b, heights[0]) + 1 ? 1 : 2;
}

int vz_heights_of(const vz_frame *frame, guint p, vz_rough heights[2])
{
    ballot b;
    b.sures = b.eithers = 0;
    VZ_EACH_LINK(l, frame->graph, p)
        if (!isnan(frame->height[l->other].value))
            VZ_EACH_TIE(t, frame->graph, l)
                vote(frame, l, t, &b);
    int agreeing = 0;
    if (b.sures > 0) {
        heights[0] = vz_consensus(b.sure, b.sures, 0, &agreeing);
        return isfinite(heights[0].value) ? 1 : 0;
    }
    return b.eithers > 0 ? above_or_below(&b, heights) : 0;
}

static void enqueue(vz_frame *frame, GArray *queue, guint p)
{
    if (frame->queued[p] || !isnan(frame->height[p].value) ||
        vz_role_of(frame->graph->model, p, VZ_AXIS_H) == VZ_ROLE_NONE)
        return;
    frame->queued[p] = true;
    g_array_append_val(queue, p);
}

static void look_about(vz_frame *frame, GArray *queue, guint p)
{
    if (isnan(frame->height[p].value))
        enqueue(frame, queue, p);
    else
        VZ_EACH_LINK(l, frame->graph, p)
            enqueue(frame, queue, l->other);
}

void vz_grow_heights(vz_frame *frame, guint steps, GArray *forks)
{
    GArray *queue = g_array_new(false, false, sizeof(guint));
    for (guint i = steps; i < frame->trail->len; i++) {
        const vz_step_back step = g_array_index(frame->trail, vz_step_back, i);
        if (step.what != VZ_ORIENTED)
            look_about(frame, queue, step.index);
    }
    for (guint i = 0; i < queue->len; i++) {
        const guint p = g_array_index(queue, guint, i);
        frame->queued[p] = false;
        vz_rough heights[2];
        const int count = vz_heights_of(frame, p, heights);
        if (count == 1) {
            vz_put_height(frame, p, heights[0]);
            look_about(frame, queue, p);
        } else if (count == 2) {
            g_array_append_val(forks, p);
        }
    }
    g_array_unref(queue);
}
