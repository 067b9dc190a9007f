#include "network/start/frame.h"

#include "solver/inverse.h"
#include "solver/observations.h"

enum {
    MOST_VOTES = 24
};

vz_frame vz_frame_new(vz_arena *arena, const vz_graph *graph, gint64 *effort)
{
    vz_frame f = {.graph = graph, .scaled = true, .upright = true};
    f.effort = effort;
    f.spot = vz_alloc(arena, sizeof *f.spot * graph->points);
    f.height = vz_alloc(arena, sizeof *f.height * graph->points);
    f.orientation = vz_alloc(arena, sizeof *f.orientation * graph->bundles);
    f.queued = vz_alloc(arena, sizeof *f.queued * graph->points);
    f.trail = vz_array(arena, sizeof(vz_step_back));
    for (guint p = 0; p < graph->points; p++)
        f.spot[p].at.y = f.height[p].value = (double)NAN;
    for (guint b = 0; b < graph->bundles; b++)
        f.orientation[b].value = (double)NAN;
    return f;
}

static void note(vz_frame *frame, vz_step_back step)
{
    g_array_append_val(frame->trail, step);
}

void vz_put_spot(vz_frame *frame, guint p, vz_rough_place spot)
{
    frame->spot[p] = spot;
    note(frame, (vz_step_back){VZ_PLACED, p});
    if (!isnan(spot.at.h) && isnan(frame->height[p].value))
        vz_put_height(frame, p, (vz_rough){spot.at.h, spot.sigma});
}

void vz_put_height(vz_frame *frame, guint p, vz_rough height)
{
    frame->height[p] = height;
    note(frame, (vz_step_back){VZ_RAISED, p});
}

void vz_put_orientation(vz_frame *frame, guint bundle, vz_rough orientation)
{
    frame->orientation[bundle] = orientation;
    note(frame, (vz_step_back){VZ_ORIENTED, bundle});
}

void vz_take_back(vz_frame *frame, guint steps)
{
    for (guint i = steps; i < frame->trail->len; i++) {
        const vz_step_back step = g_array_index(frame->trail, vz_step_back, i);
        if (step.what == VZ_PLACED)
            frame->spot[step.index].at.y = (double)NAN;
        else
            (step.what == VZ_RAISED ? frame->height : frame->orientation)[step.index].value =
                (double)NAN;
    }
    g_array_set_size(frame->trail, steps);
}

static double gap(vz_rough a, vz_rough b, double period)
{
    return period > 0 ? vz_half_turns(b.value - a.value) : b.value - a.value;
}

static bool agree(vz_rough a, vz_rough b, double period)
{
    return pow(gap(a, b, period), 2) <= 25 * (a.sigma * a.sigma + b.sigma * b.sigma);
}

vz_rough vz_consensus(const vz_rough *votes, int count, double period, int *agreeing)
{
    int best = 0;
    double least = INFINITY;
    for (int i = 0; i < count; i++) {
        double discord = 0;
        for (int j = 0; j < count; j++)
            discord += fabs(gap(votes[i], votes[j], period));
        if (discord < least * (1 - 1e-9)) {
            least = discord;
            best = i;
        }
    }
    double weights = 0;
    double moment = 0;
    *agreeing = 0;
    for (int j = 0; j < count; j++)
        if (agree(votes[best], votes[j], period)) {
            const double weight = 1 / (votes[j].sigma * votes[j].sigma + 1e-20);
            weights += weight;
            moment += weight * gap(votes[best], votes[j], period);
            ++*agreeing;
        }
    if (!(weights > 0))
        return votes[best];
    /* Votes share their errors, so their mean is taken to be no better than they are. */
    return (vz_rough){votes[best].value + moment / weights, sqrt(*agreeing / weights)};
}

typedef struct {
    vz_rough carried[MOST_VOTES], placed[MOST_VOTES];
    int carrieds, placeds;
} ballot;

static void vote(const vz_frame *f, const vz_link *l, const vz_tie *ray, ballot *b)
{
    VZ_EACH_TIE(t, f->graph, l) {
        if (t->kind != VZ_TIE_RAY || b->carrieds == MOST_VOTES / 2)
            continue;
        const vz_rough o = f->orientation[t->bundle];
        if (!isnan(o.value))
            b->carried[b->carrieds++] =
                (vz_rough){o.value + t->value + (t->from == ray->from ? 0 : 180) - ray->value,
                           sqrt(o.sigma * o.sigma + t->sigma * t->sigma + ray->sigma * ray->sigma)};
    }
    if (!vz_has_spot(f, ray->to) || b->placeds == MOST_VOTES / 2)
        return;
    const vz_rough_place from = f->spot[ray->from];
    const vz_rough_place to = f->spot[ray->to];
    const vz_inverse_result r = vz_inverse(vz_plan_of(from.at), vz_plan_of(to.at));
    if (r.status == VZ_OK)
        b->placed[b->placeds++] =
            (vz_rough){r.bearing - ray->value, ray->sigma + fmax(from.sigma, to.sigma) /
                                                                r.distance * VZ_DEGREES_PER_RADIAN};
}

/* An orientation taken from coordinates feeds their errors back, and they grow exponentially. So it
 * is carried over from other bundles where it can be, and coordinates only outvote a blunder. */
static bool orient_bundle(vz_frame *f, guint station, guint bundle)
{
    ballot b;
    b.carrieds = b.placeds = 0;
    VZ_EACH_LINK(l, f->graph, station)
        VZ_EACH_TIE(t, f->graph, l)
            if (t->kind == VZ_TIE_RAY && t->bundle == bundle)
                vote(f, l, t, &b);
    int carried = 0;
    int placed = 0;
    vz_rough o = {(double)NAN, 0};
    if (b.carrieds > 0)
        o = vz_consensus(b.carried, b.carrieds, 360, &carried);
    if (carried < 2 && b.placeds > 0) {
        const vz_rough by_places = vz_consensus(b.placed, b.placeds, 360, &placed);
        if (carried == 0 || (placed > 1 && !agree(o, by_places, 360)))
            o = by_places;
    }
    if (!isfinite(o.value))
        return false;
    vz_put_orientation(f, bundle, (vz_rough){vz_half_turns(o.value), o.sigma});
    return true;
}

bool vz_orient_bundles(vz_frame *frame, guint station)
{
    bool any = false;
    for (bool more = frame->upright; more; any |= more) {
        more = false;
        guint failed = VZ_NOBODY;
        VZ_EACH_LINK(l, frame->graph, station)
            VZ_EACH_TIE(t, frame->graph, l) {
                if (t->kind != VZ_TIE_RAY || t->from != station || t->bundle == VZ_NORTH ||
                    t->bundle == failed || !isnan(frame->orientation[t->bundle].value) ||
                    (l->count == 1 && !vz_has_spot(frame, l->other)))
                    continue;
                if (orient_bundle(frame, station, t->bundle))
                    more = true;
                else
                    failed = t->bundle;
            }
    }
    return any;
}
