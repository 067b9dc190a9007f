#include "network/start/local.h"

#include "network/start/grow.h"
#include "network/start/heights.h"
#include "network/start/loci.h"
#include "network/start/pose.h"
#include "solver/inverse.h"

/* What a frame can begin with, from the best to the worst. */
typedef enum {
    BY_POLAR,
    BY_DIRECTION,
    BY_DISTANCE,
    BY_SLOPE,
    SEED_KINDS
} seed_kind;

typedef struct {
    seed_kind kind;
    guint point;
    const vz_link *link;
    guint size;
} seed;

int vz_choose_side(vz_search *search)
{
    return (int)(search->variant >> search->choices++ % 32 & 1);
}

void vz_begin_guessing(vz_search *search)
{
    search->guessing_from = MIN(search->guessing_from, search->world.trail->len);
}

void vz_grow_world(vz_search *search)
{
    vz_frame *world = &search->world;
    while (search->placed_anew < world->trail->len) {
        vz_grow_heights(world, search->placed_anew, search->height_forks);
        const guint steps = search->placed_anew;
        search->placed_anew = world->trail->len;
        vz_grow(world, steps, search->forks);
    }
}

/* NAN if the pair has none. */
static double length_of(const vz_search *s, const vz_link *l, seed_kind kind)
{
    const vz_tie *level = vz_tie_of(s->world.graph, l, VZ_TIE_LEVEL);
    const vz_tie *slope = vz_tie_of(s->world.graph, l, VZ_TIE_SLOPE);
    if (kind == BY_DIRECTION)
        return 100;
    if (kind == BY_SLOPE)
        return slope ? slope->value : (double)NAN;
    if (level || !slope)
        return level ? level->value : (double)NAN;
    const vz_rough *h = s->world.height;
    return sqrt(pow(slope->value, 2) -
                pow(h[slope->to].value - h[slope->from].value + slope->lift, 2));
}

/* Puts a point on either side of the frame's first line or plane, which lengths cannot tell apart. */
static bool open_up(vz_frame *f, const GArray *forks, int side)
{
    for (guint i = 0; i < forks->len; i++) {
        const guint p = g_array_index(forks, guint, i);
        const vz_fix fix = vz_fix_point(f, p);
        if (fix.grade == VZ_FIX_FORKED && !vz_has_spot(f, p)) {
            vz_put_spot(f, p, fix.place[side]);
            return true;
        }
    }
    return false;
}

/* The third point of a frame in space lies in the plane h = 0. */
static void add_third(vz_frame *f, guint a)
{
    vz_vector best = {0, 0, 0};
    guint third = VZ_NOBODY;
    VZ_EACH_LINK(l, f->graph, a) {
        vz_loci loci;
        vz_vector places[2];
        vz_gather_loci(f, l->other, &loci);
        if (vz_has_spot(f, l->other) || loci.count < 2)
            continue;
        loci.of[0].kind = loci.of[loci.count - 1].kind = VZ_ON_RING;
        if (vz_meet_in_plan(&loci.of[0], &loci.of[loci.count - 1], places) == 2 &&
            fabs(places[0].y) > fabs(best.y)) {
            best = (vz_vector){places[0].y, places[0].x, 0};
            third = l->other;
        }
    }
    if (third != VZ_NOBODY)
        vz_put_spot(f, third, (vz_rough_place){best, f->spot[a].sigma});
}

/* Whether two directions of one bundle lie within the frame, whose mirror image they would not fit. */
static bool is_handed(const vz_frame *f)
{
    for (guint i = 0; i < f->trail->len; i++) {
        const vz_step_back step = g_array_index(f->trail, vz_step_back, i);
        if (step.what != VZ_PLACED)
            continue;
        guint seen = 0;
        VZ_EACH_LINK(l, f->graph, step.index) {
            bool sighted = false;
            VZ_EACH_TIE(t, f->graph, l)
                sighted |= t->kind == VZ_TIE_RAY && t->from == step.index;
            seen += sighted && vz_has_spot(f, l->other);
        }
        if (seen > 1)
            return true;
    }
    return false;
}

/* Returns whether the frame's mirror image fits as well. */
static bool build(vz_search *s, seed from, vz_footing footing)
{
    vz_frame *f = &s->local;
    vz_take_back(f, 0);
    f->scaled = from.kind != BY_DIRECTION;
    f->upright = from.kind != BY_SLOPE;
    f->height = f->upright ? s->world.height : s->loose_heights;
    const double h = f->upright ? (double)NAN : 0;
    vz_put_spot(f, from.point, (vz_rough_place){{0, 0, h}, 0.002});
    vz_put_spot(f, from.link->other,
                (vz_rough_place){{0, length_of(s, from.link, from.kind), h}, 0.002});
    if (!f->upright)
        add_third(f, from.point);
    GArray *forks = g_array_new(false, false, sizeof(guint));
    const guint seeded = f->trail->len;
    vz_grow(f, 0, forks);
    bool mirrorable = from.kind >= BY_DISTANCE && f->trail->len == seeded && open_up(f, forks, 0);
    if (mirrorable)
        vz_grow(f, seeded, forks);
    /* With directions the other side is another figure, and no mirror image: taking one is a choice. */
    if (mirrorable && f->upright && is_handed(f)) {
        mirrorable = false;
        vz_take_back(f, seeded);
        if (footing == VZ_ON_ANYTHING && open_up(f, forks, vz_choose_side(s)))
            vz_grow(f, seeded, forks);
    }
    g_array_unref(forks);
    return mirrorable;
}

/* The point placed at a step of the local frame, or VZ_NOBODY. */
static guint member(const vz_search *s, guint step)
{
    const vz_step_back back = g_array_index(s->local.trail, vz_step_back, step);
    return back.what == VZ_PLACED ? back.index : VZ_NOBODY;
}

static vz_vector place_in(const vz_frame *f, guint p, bool in_space)
{
    return (vz_vector){f->spot[p].at.y, f->spot[p].at.x, in_space ? f->height[p].value : 0};
}

static void add_anchors(const vz_search *s, bool starts, GArray *anchors)
{
    const bool in_space = !s->local.upright;
    for (guint i = 0; i < s->local.trail->len; i++) {
        const guint p = member(s, i);
        if (p == VZ_NOBODY)
            continue;
        vz_anchor a = {place_in(&s->local, p, in_space), place_in(&s->world, p, in_space)};
        const bool placed = isfinite(a.world.y + a.world.h);
        const double *given = s->world.graph->model->given[p].at;
        if (starts)
            a.world = (vz_vector){given[0], given[1], in_space ? given[2] : 0};
        if (placed != starts && isfinite(a.world.y + a.world.x + a.world.h))
            g_array_append_val(anchors, a);
    }
}

/* The turn and the scale that the frame's own bearings and distances give it; NAN without any. */
static void own_pose(const vz_search *s, double *turn, double *scale)
{
    const vz_frame *f = &s->local;
    vz_rough votes[2][16];
    int count[2] = {0, 0};
    for (guint i = 0; i < f->trail->len; i++) {
        const guint p = member(s, i);
        if (p == VZ_NOBODY)
            continue;
        VZ_EACH_LINK(l, f->graph, p) {
            const vz_inverse_result r =
                vz_inverse(vz_plan_of(f->spot[p].at), vz_plan_of(f->spot[l->other].at));
            const double length = length_of(s, l, BY_DISTANCE);
            if (r.status == VZ_OK && length > 0 && count[1] < 16)
                votes[1][count[1]++] = (vz_rough){length / r.distance, 0};
            VZ_EACH_TIE(t, f->graph, l)
                if (r.status == VZ_OK && t->kind == VZ_TIE_RAY && t->from == p && count[0] < 16 &&
                    !isnan(s->world.orientation[t->bundle].value))
                    votes[0][count[0]++] = (vz_rough){
                        s->world.orientation[t->bundle].value + t->value - r.bearing, t->sigma};
        }
    }
    int agreeing = 0;
    *turn = count[0] ? vz_consensus(votes[0], count[0], 360, &agreeing).value : (double)NAN;
    *scale = count[1] ? vz_consensus(votes[1], count[1], 0, &agreeing).value : (double)NAN;
}

static vz_pose pose_on(vz_search *s, const GArray *anchors, bool mirrorable, vz_footing footing)
{
    vz_pose pose[2];
    for (int i = 0; i <= mirrorable; i++)
        pose[i] = s->local.upright ? vz_pose_in_plan(anchors, s->local.scaled, i)
                                   : vz_pose_in_space(anchors, i);
    if (!mirrorable || isnan(pose[0].miss))
        return pose[0];
    const int better = pose[1].miss < pose[0].miss;
    if (pose[!better].miss > 3 * pose[better].miss + 0.05)
        return pose[better];
    if (footing == VZ_ON_ANYTHING)
        return pose[vz_choose_side(s)];
    return (vz_pose){.miss = (double)NAN};
}

static guint count_placed(const vz_frame *world)
{
    guint placed = 0;
    for (guint p = 0; p < world->graph->points; p++)
        placed += vz_has_spot(world, p);
    return placed;
}

static vz_pose pose_about_one(vz_search *s, const GArray *anchors, bool mirrorable,
                              vz_footing footing)
{
    double turn = (double)NAN;
    double scale = 1;
    if (s->local.upright)
        own_pose(s, &turn, &scale);
    scale = s->local.scaled ? 1 : scale;
    vz_anchor pivot = {{0, 0, 0}, {0, 0, 0}};
    if (anchors->len > 0)
        pivot = g_array_index(anchors, vz_anchor, 0);
    if (anchors->len > 0 && isfinite(turn + scale) && !mirrorable)
        return vz_pose_about(pivot, turn, scale);
    if (footing != VZ_ON_ANYTHING)
        return (vz_pose){.miss = (double)NAN};
    /* A network that nothing places lies as it was built. */
    const bool as_built = count_placed(&s->world) < (s->guessing_from == VZ_NOBODY ? 2 : 1);
    vz_begin_guessing(s);
    if (as_built)
        return vz_pose_about(pivot, isnan(turn) ? 0 : turn, isnan(scale) ? 1 : scale);
    const double any_turn = vz_uniform(&s->random, 0, 360);
    const double any_scale = vz_log_uniform(&s->random, 0.5, 20);
    if (anchors->len == 0)
        pivot.world =
            (vz_vector){vz_uniform(&s->random, -99, 99), vz_uniform(&s->random, -99, 99), 0};
    vz_pose pose = vz_pose_about(pivot, isnan(turn) || mirrorable ? any_turn : turn,
                                 isnan(scale) ? any_scale : scale);
    for (int i = 0, flip = mirrorable && vz_choose_side(s); flip && i < 3; i++)
        pose.row[i].y = -pose.row[i].y;
    return pose;
}

static vz_pose pose_of(vz_search *s, bool mirrorable, vz_footing footing)
{
    GArray *anchors = g_array_new(false, false, sizeof(vz_anchor));
    add_anchors(s, false, anchors);
    const guint placed = anchors->len;
    vz_pose pose = pose_on(s, anchors, mirrorable, VZ_ON_PLACED);
    if (isnan(pose.miss))
        pose = pose_about_one(s, anchors, mirrorable, VZ_ON_PLACED);
    if (isnan(pose.miss) && footing != VZ_ON_PLACED) {
        add_anchors(s, true, anchors);
        pose = pose_on(s, anchors, mirrorable, footing);
        if (isnan(pose.miss))
            pose = pose_about_one(s, anchors, mirrorable, footing);
        if (placed > 0) {
            pose.from = g_array_index(anchors, vz_anchor, 0).local;
            pose.to = g_array_index(anchors, vz_anchor, 0).world;
        }
    }
    g_array_unref(anchors);
    return pose;
}

static bool join(vz_search *s, bool mirrorable, vz_footing footing)
{
    const vz_pose pose = pose_of(s, mirrorable, footing);
    if (isnan(pose.miss))
        return false;
    const guint before = s->world.trail->len;
    const double scale = sqrt(vz_inner(pose.row[0], pose.row[0]));
    for (guint i = 0; i < s->local.trail->len; i++) {
        const guint p = member(s, i);
        if (p == VZ_NOBODY || vz_has_spot(&s->world, p))
            continue;
        vz_vector at = vz_posed(&pose, place_in(&s->local, p, !s->local.upright));
        at.h = s->local.upright ? (double)NAN : at.h;
        if (isfinite(at.y + at.x))
            vz_put_spot(&s->world, p, (vz_rough_place){at, scale * s->local.spot[p].sigma});
    }
    vz_grow_world(s);
    return s->world.trail->len > before;
}

static bool can_seed(const vz_search *s, seed from)
{
    const vz_link *l = from.link;
    return !(vz_has_spot(&s->world, from.point) && vz_has_spot(&s->world, l->other)) &&
           (from.kind >= BY_DISTANCE || vz_tie_of(s->world.graph, l, VZ_TIE_RAY)) &&
           length_of(s, l, from.kind) > 0;
}

/* Marks the pairs within the local frame, from which the same frame would grow. Returns its size. */
static guint cover(const vz_search *s, bool *covered)
{
    const vz_graph *g = s->world.graph;
    guint size = 0;
    for (guint i = 0; i < s->local.trail->len; i++) {
        const guint p = member(s, i);
        if (p == VZ_NOBODY)
            continue;
        size++;
        VZ_EACH_LINK(l, g, p)
            covered[l - g->link] |= vz_has_spot(&s->local, l->other);
    }
    return size;
}

static int larger_first(const void *a, const void *b)
{
    return (((const seed *)a)->size < ((const seed *)b)->size) -
           (((const seed *)a)->size > ((const seed *)b)->size);
}

static bool try_seeds(vz_search *s, seed_kind kind, bool *covered, GArray *failed)
{
    const vz_graph *g = s->world.graph;
    bool any = false;
    for (guint p = 0; *s->world.effort > 0 && p < g->points; p++)
        VZ_EACH_LINK(l, g, p) {
            seed from = {kind, p, l, 0};
            if (l->other < p || covered[l - g->link] || !can_seed(s, from))
                continue;
            const bool joined = join(s, build(s, from, VZ_ON_PLACED), VZ_ON_PLACED);
            from.size = cover(s, covered);
            /* A lone pair may go further as another kind of seed. */
            covered[l - g->link] = from.size > 2;
            if (!joined)
                g_array_append_val(failed, from);
            any |= joined;
        }
    return any;
}

bool vz_join_frames(vz_search *search, vz_footing footing)
{
    const vz_graph *g = search->world.graph;
    bool *covered = g_new0(bool, g->links_at[g->points] + 1);
    GArray *failed = g_array_new(false, false, sizeof(seed));
    bool any = false;
    for (int kind = 0; kind < SEED_KINDS; kind++)
        any |= try_seeds(search, (seed_kind)kind, covered, failed);
    g_array_sort(failed, larger_first);
    for (guint i = 0, count = any || footing == VZ_ON_PLACED ? 0 : failed->len; i < count; i++) {
        const seed from = g_array_index(failed, seed, i);
        if (can_seed(search, from) && (*search->world.effort > 0 || i == 0))
            any |= join(search, build(search, from, footing), footing);
    }
    g_array_unref(failed);
    g_free(covered);
    return any;
}
