#include "network/start.h"

#include "network/start/heights.h"
#include "network/start/local.h"
#include "network/start/locate.h"
#include "network/start/loci.h"
#include "network/start/marks.h"
#include "solver/station.h"

/* How good a starting value is taken to be, in metres. */
static const double BY_HAND = 0.5;

enum {
    MOST_ROUNDS = 40
};

static const vz_model *model_of(const vz_search *s)
{
    return s->world.graph->model;
}

static bool lacks_spot(const vz_search *s, guint p)
{
    return !vz_has_spot(&s->world, p) && vz_role_of(model_of(s), p, VZ_AXIS_Y) != VZ_ROLE_NONE;
}

static bool lacks_height(const vz_search *s, guint p)
{
    return isnan(s->world.height[p].value) && vz_role_of(model_of(s), p, VZ_AXIS_H) != VZ_ROLE_NONE;
}

static void put_known(vz_search *s, guint p, vz_net_place known, vz_net_place sigma)
{
    if (lacks_spot(s, p) && isfinite(known.at[VZ_AXIS_Y] + known.at[VZ_AXIS_X]))
        vz_put_spot(&s->world, p,
                    (vz_rough_place){{known.at[VZ_AXIS_Y], known.at[VZ_AXIS_X], (double)NAN},
                                     fmax(0.002, fmax(sigma.at[VZ_AXIS_Y], sigma.at[VZ_AXIS_X]))});
    if (lacks_height(s, p) && isfinite(known.at[VZ_AXIS_H]))
        vz_put_height(&s->world, p,
                      (vz_rough){known.at[VZ_AXIS_H], fmax(0.002, sigma.at[VZ_AXIS_H])});
}

static void take_starts(vz_search *s)
{
    for (guint p = 0; p < model_of(s)->points; p++)
        put_known(s, p, model_of(s)->given[p], (vz_net_place){{BY_HAND, BY_HAND, BY_HAND}});
}

/* Which of two places is clearly the nearer to a starting value, or -1. */
static int nearer(double first, double second)
{
    if (first < 0.8 * second)
        return 0;
    return second < 0.8 * first ? 1 : -1;
}

static double off_start(const vz_search *s, guint p, vz_vector at)
{
    const double *given = model_of(s)->given[p].at;
    const double up = at.h - given[VZ_AXIS_H];
    return hypot(hypot(at.y - given[VZ_AXIS_Y], at.x - given[VZ_AXIS_X]), isnan(up) ? 0 : up);
}

static void take_sides(vz_search *s, bool choosing)
{
    for (guint i = 0; i < s->forks->len; i++) {
        const guint p = g_array_index(s->forks, guint, i);
        const vz_fix fix =
            lacks_spot(s, p) ? vz_fix_point(&s->world, p) : (vz_fix){.grade = VZ_FIX_NONE};
        if (fix.grade != VZ_FIX_FORKED)
            continue;
        const int side = nearer(off_start(s, p, fix.place[0].at), off_start(s, p, fix.place[1].at));
        if (side >= 0 || choosing)
            vz_put_spot(&s->world, p, fix.place[side >= 0 ? side : vz_choose_side(s)]);
        vz_grow_world(s);
    }
    for (guint i = 0; i < s->height_forks->len; i++) {
        const guint p = g_array_index(s->height_forks, guint, i);
        vz_rough h[2];
        if (!lacks_height(s, p) || vz_heights_of(&s->world, p, h) != 2)
            continue;
        const double given = model_of(s)->given[p].at[VZ_AXIS_H];
        const int side = nearer(fabs(h[0].value - given), fabs(h[1].value - given));
        if (side >= 0 || choosing)
            vz_put_height(&s->world, p, h[side >= 0 ? side : vz_choose_side(s)]);
        vz_grow_world(s);
    }
    if (choosing) {
        g_array_set_size(s->forks, 0);
        g_array_set_size(s->height_forks, 0);
    }
}

static bool is_levelled(const vz_graph *g, guint p)
{
    VZ_EACH_LINK(l, g, p)
        if (vz_tie_of(g, l, VZ_TIE_RISE) || vz_tie_of(g, l, VZ_TIE_ZENITH))
            return true;
    return false;
}

/* Whether a zenith angle or a slope distance runs from a known height to an unknown one. */
static bool heights_await_places(const vz_search *s)
{
    const vz_graph *g = s->world.graph;
    for (guint p = 0; p < g->points; p++)
        VZ_EACH_LINK(l, g, p)
            if (lacks_height(s, p) && !isnan(s->world.height[l->other].value) &&
                (vz_tie_of(g, l, VZ_TIE_ZENITH) || vz_tie_of(g, l, VZ_TIE_SLOPE)))
                return true;
    return false;
}

/* One height of each levelled part that has none. */
static void float_heights(vz_search *s, bool guessing)
{
    if (guessing && heights_await_places(s))
        return;
    for (guint p = 0; p < model_of(s)->points; p++) {
        const double given = model_of(s)->given[p].at[VZ_AXIS_H];
        if (!lacks_height(s, p) || isnan(given) != guessing || !is_levelled(s->world.graph, p))
            continue;
        if (guessing)
            vz_begin_guessing(s);
        vz_put_height(&s->world, p, (vz_rough){guessing ? 0 : given, 0.002});
        vz_grow_world(s);
    }
}

/* Somewhere near a neighbour, and on one of its loci if it has any. */
static vz_vector anywhere(vz_search *s, guint p)
{
    vz_vector at = {0, 0, (double)NAN};
    double reach = 100;
    VZ_EACH_LINK(l, s->world.graph, p)
        if (vz_has_spot(&s->world, l->other)) {
            const vz_vector next = s->world.spot[l->other].at;
            reach = fmax(reach, isnan(at.h) ? 0 : hypot(next.y - at.y, next.x - at.x));
            at = (vz_vector){next.y, next.x, 0};
        }
    reach *= vz_log_uniform(&s->random, 0.2, 5);
    double bearing = vz_uniform(&s->random, 0, 360);
    vz_loci loci;
    vz_gather_loci(&s->world, p, &loci);
    if (loci.count > 0) {
        const vz_locus *l = &loci.of[(int)vz_uniform(&s->random, 0, loci.count) % loci.count];
        at = l->a;
        bearing = l->kind == VZ_ON_RAY ? l->value : bearing;
        reach = l->kind == VZ_ON_RING || l->kind == VZ_ON_SPHERE ? l->value : reach;
    }
    const vz_point found = vz_polar(vz_plan_of(at), bearing, reach).point;
    return (vz_vector){found.y, found.x, (double)NAN};
}

static bool adjoins_world(const vz_search *s, guint p)
{
    VZ_EACH_LINK(l, s->world.graph, p)
        if (vz_has_spot(&s->world, l->other))
            return true;
    return false;
}

static void guess_spot(vz_search *s, guint p)
{
    vz_begin_guessing(s);
    vz_put_spot(&s->world, p, (vz_rough_place){anywhere(s, p), BY_HAND});
    vz_grow_world(s);
    take_sides(s, true);
}

static void guess_height(vz_search *s, guint p)
{
    double near = 0;
    VZ_EACH_LINK(l, s->world.graph, p)
        near = isnan(s->world.height[l->other].value) ? near : s->world.height[l->other].value;
    vz_begin_guessing(s);
    vz_put_height(&s->world, p, (vz_rough){near + vz_uniform(&s->random, -20, 20), BY_HAND});
    vz_grow_world(s);
}

/* Each draw begins at another point, next to those that are placed. */
static void guess(vz_search *s)
{
    const guint points = model_of(s)->points;
    const guint first = (guint)vz_uniform(&s->random, 0, points);
    for (guint i = 0; i < 3 * points; i++) {
        const guint p = (first + i) % points;
        if (lacks_spot(s, p) && (i >= 2 * points || adjoins_world(s, p)))
            guess_spot(s, p);
    }
    for (guint p = 0; p < points; p++)
        if (lacks_height(s, p))
            guess_height(s, p);
}

static bool is_complete(const vz_search *s)
{
    for (guint p = 0; p < model_of(s)->points; p++)
        if (lacks_spot(s, p) || lacks_height(s, p))
            return false;
    return true;
}

/* The means, from the surest to the most arbitrary. After each success they are tried afresh. */
enum {
    JOIN,
    SIDES_BY_STARTS,
    HEIGHTS_BY_STARTS,
    JOIN_ON_STARTS,
    STARTS,
    ANY_SIDES,
    ANY_HEIGHTS,
    JOIN_ANYHOW,
    MEANS
};

static void apply(vz_search *s, int means)
{
    if (means == JOIN || means == JOIN_ON_STARTS)
        vz_join_frames(s, means == JOIN ? VZ_ON_PLACED : VZ_ON_STARTS);
    else if (means == SIDES_BY_STARTS || means == ANY_SIDES)
        take_sides(s, means == ANY_SIDES);
    else if (means == HEIGHTS_BY_STARTS || means == ANY_HEIGHTS)
        float_heights(s, means == ANY_HEIGHTS);
    else if (means == STARTS)
        take_starts(s);
    else if (!s->pointwise)
        vz_join_frames(s, VZ_ON_ANYTHING);
    vz_grow_world(s);
}

static void search(vz_search *s)
{
    vz_grow_world(s);
    for (int means = 0, rounds = 0; means < MEANS && !is_complete(s);) {
        const guint before = s->world.trail->len;
        apply(s, means);
        means = s->world.trail->len > before && rounds++ < MOST_ROUNDS ? 0 : means + 1;
    }
    guess(s);
}

static vz_start result_of(vz_arena *arena, const vz_search *s, const vz_standing *standings)
{
    const guint points = model_of(s)->points;
    const vz_start start = {vz_alloc(arena, sizeof(vz_net_place) * points), s->choices,
                            vz_array(arena, sizeof(guint))};
    bool *guessed = g_new0(bool, points + 1);
    for (guint i = s->guessing_from; i < s->world.trail->len; i++) {
        const vz_step_back step = g_array_index(s->world.trail, vz_step_back, i);
        if (step.what != VZ_ORIENTED)
            guessed[step.index] = true;
    }
    for (guint p = 0; p < points; p++) {
        const vz_standing on = standings ? standings[p] : (vz_standing){p, 0};
        const vz_vector at = s->world.spot[on.mark].at;
        const vz_net_place found = {{at.y, at.x, s->world.height[on.mark].value + on.height}};
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            start.place[p].at[axis] = isfinite(found.at[axis]) ? found.at[axis] : 0;
        if (guessed[on.mark])
            g_array_append_val(start.guessed, p);
    }
    g_free(guessed);
    return start;
}

/* With every value given there is nothing to find. */
static bool as_given(const vz_model *model, vz_net_place *place)
{
    for (guint p = 0; p < model->points; p++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
            const bool has = vz_role_of(model, p, axis) != VZ_ROLE_NONE;
            place[p].at[axis] = has ? model->given[p].at[axis] : 0;
            if (!isfinite(place[p].at[axis]))
                return false;
        }
    return true;
}

vz_start vz_find_start(vz_arena *arena, const vz_model *model, vz_start_plan plan)
{
    if (plan.trusting) {
        vz_net_place *place = vz_alloc(arena, sizeof(vz_net_place) * model->points);
        if (as_given(model, place))
            return (vz_start){place, 0, vz_array(arena, sizeof(guint))};
    }
    vz_arena *scratch = vz_arena_new();
    const vz_standing *standings = vz_standings_of(scratch, model, plan.weight);
    if (standings)
        model = vz_on_marks(scratch, model, standings);
    const vz_graph graph = vz_graph_of(scratch, model, plan.weight);
    /* Trials and local frames stop when this is spent, which keeps the time linear. */
    gint64 effort = 1000000 + 400 * (gint64)model->observations;
    vz_search s = {.world = vz_frame_new(scratch, &graph, &effort),
                   .local = vz_frame_new(scratch, &graph, &effort),
                   .variant = plan.variant,
                   .pointwise = plan.draw % 2,
                   .random = vz_random_branch((vz_random){1}, plan.draw),
                   .guessing_from = VZ_NOBODY,
                   .forks = vz_array(scratch, sizeof(guint)),
                   .height_forks = vz_array(scratch, sizeof(guint))};
    s.local.world = &s.world;
    s.loose_heights = s.local.height;
    vz_put_orientation(&s.world, VZ_NORTH, (vz_rough){0, 0});
    for (guint p = 0; p < model->points; p++)
        put_known(&s, p, graph.known[p], graph.known_sigma[p]);
    if (plan.trusting)
        take_starts(&s);
    search(&s);
    const vz_start start = result_of(arena, &s, standings);
    vz_arena_free(scratch);
    return start;
}

/* Guessed points go far, since a guess may be a special place. An instrument goes with its mark. */
vz_net_place *vz_beside_start(vz_arena *arena, const vz_model *model, vz_start start)
{
    const vz_standing *standings = vz_standings_of(arena, model, NULL);
    vz_net_place *beside = vz_alloc(arena, sizeof(vz_net_place) * model->points);
    g_autofree bool *guessed = VZ_SCRATCH(bool, model->points);
    for (guint i = 0; i < start.guessed->len; i++)
        guessed[g_array_index(start.guessed, guint, i)] = true;
    for (guint p = 0; p < model->points; p++) {
        const guint mark = standings ? standings[p].mark : p;
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
            const double reach = guessed[p] ? 30 : 0.3;
            const double way = sin(1.0 + mark * mark + 7.0 * axis * (mark + 1));
            beside[p].at[axis] = start.place[p].at[axis] +
                                 (vz_role_of(model, mark, axis) >= VZ_ROLE_FREE ? reach * way : 0);
        }
    }
    return beside;
}
