#include "support/sown.h"

#include <math.h>

const char *const sown_names[SOWN_KINDS] = {"grid",     "triangulation", "trilateration",
                                            "stations", "traverses",     "levelling",
                                            "spatial",  "ranges",        "vectors"};

vz_net_point *sown_point(const sown *s, guint p)
{
    return &g_array_index(s->network.points, vz_net_point, p);
}

vz_observation *sown_observation(const sown *s, guint i)
{
    return &g_array_index(s->network.observations, vz_observation, i);
}

vz_net_place sown_truth(const sown *s, guint p)
{
    return g_array_index(s->truth, vz_net_place, p);
}

vz_exact sown_number(const sown *s, double value)
{
    mpq_t exact;
    mpq_init(exact);
    mpq_set_d(exact, value);
    vz_exact kept = vz_keep(s->arena, exact);
    mpq_clear(exact);
    return kept;
}

sown *sow_nothing(vz_arena *arena, guint seed)
{
    sown *s = VZ_NEW(arena, sown);
    *s = (sown){arena, vz_random_branch((vz_random){15}, seed),
                (vz_network){.points = vz_array(arena, sizeof(vz_net_point)),
                             .observations = vz_array(arena, sizeof(vz_observation)),
                             .blocks = vz_array(arena, sizeof(vz_obs_block))},
                vz_array(arena, sizeof(vz_net_place))};
    return s;
}

void sow_given(sown *s, guint p, vz_net_place at)
{
    vz_net_point *point = sown_point(s, p);
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
        if ((axis == VZ_AXIS_H ? point->height : point->plan) != VZ_ROLE_NONE)
            point->given[axis] = sown_number(s, at.at[axis]);
}

guint sow_point(sown *s, vz_net_place at, vz_role plan, vz_role height)
{
    const guint p = s->truth->len;
    vz_net_point point = {.name = vz_printf(s->arena, "%u", p), .plan = plan, .height = height};
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
        if ((axis == VZ_AXIS_H ? height : plan) == VZ_ROLE_FIXED)
            point.given[axis] = sown_number(s, at.at[axis]);
    g_array_append_val(s->network.points, point);
    g_array_append_val(s->truth, at);
    return p;
}

static double true_value(const sown *s, vz_obs_kind kind, guint from, guint to)
{
    double d[VZ_AXES_OF_A_POINT];
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
        d[axis] =
            sown_truth(s, to).at[axis] - (kind >= VZ_OBS_Y ? 0 : sown_truth(s, from).at[axis]);
    const double level = hypot(d[0], d[1]);
    if (kind >= VZ_OBS_DY)
        return d[(kind - VZ_OBS_DY) % VZ_AXES_OF_A_POINT];
    if (kind == VZ_OBS_DISTANCE || kind == VZ_OBS_SLOPE)
        return kind == VZ_OBS_SLOPE ? hypot(level, d[2]) : level;
    return (kind == VZ_OBS_ZENITH ? atan2(level, d[2]) : atan2(d[0], d[1])) * 180 / G_PI;
}

static void observe(sown *s, vz_observation o, double value)
{
    const double sigma = vz_is_angular(o.kind) ? 0.0009 : 0.002;
    value += sigma * vz_gaussian(&s->random);
    o.value = sown_number(s, o.kind <= VZ_OBS_ANGLE ? value - 360 * floor(value / 360) : value);
    o.variance = sown_number(s, sigma * sigma);
    o.where.line = (int)s->network.observations->len + 1;
    g_array_append_val(s->network.observations, o);
}

void sow_sight(sown *s, vz_obs_kind kind, guint from, guint to)
{
    vz_observation o = {.kind = kind, .from = from, .to = to};
    double value = true_value(s, kind, from, to);
    if (kind == VZ_OBS_DIRECTION) {
        bool open = false;
        for (guint i = s->network.observations->len;
             i > 0 && sown_observation(s, i - 1)->from == from; i--)
            open |= sown_observation(s, i - 1)->kind == VZ_OBS_DIRECTION;
        s->network.sets += !open;
        o.set = s->network.sets - 1;
        value -= 137.5 * o.set;
    }
    observe(s, o, value);
}

void sow_angle(sown *s, guint at, guint back, guint to)
{
    observe(s, (vz_observation){.kind = VZ_OBS_ANGLE, .from = at, .to = to, .back = back},
            true_value(s, VZ_OBS_BEARING, at, to) - true_value(s, VZ_OBS_BEARING, at, back));
}

static vz_net_place near_node(sown *s, double row, double column)
{
    const double y = 400000 + 150 * column + vz_uniform(&s->random, -30, 30);
    const double x = 100000 + 150 * row + vz_uniform(&s->random, -30, 30);
    return (vz_net_place){{y, x, vz_uniform(&s->random, 200, 280)}};
}

static void sow_pair(sown *s, sown_kind kind, guint from, guint to, int rows, int columns)
{
    const int reach = rows * rows + columns * columns;
    const bool once = from < to;
    if (kind == RANGES && once)
        sow_sight(s, VZ_OBS_SLOPE, from, to);
    if (reach > 2)
        return;
    if (kind == GRID || kind == TRIANGULATION || (kind == SPATIAL && reach == 1))
        sow_sight(s, VZ_OBS_DIRECTION, from, to);
    if ((kind == GRID && reach == 1) || (kind == TRILATERATION && once))
        sow_sight(s, VZ_OBS_DISTANCE, from, to);
    if (kind == SPATIAL && reach == 1) {
        sow_sight(s, VZ_OBS_SLOPE, from, to);
        sow_sight(s, VZ_OBS_ZENITH, from, to);
    }
    for (int k = kind == VECTORS ? VZ_OBS_DY : VZ_OBS_DH; k <= VZ_OBS_DH; k++)
        if ((kind == VECTORS || kind == LEVELLING) && once && rows * columns >= 0)
            sow_sight(s, (vz_obs_kind)k, from, to);
}

static void sow_stations(sown *s, guint side)
{
    for (guint row = 0; row + 1 < side; row++)
        for (guint column = 0; column + 1 < side; column++) {
            const guint p =
                sow_point(s, near_node(s, row + 0.5, column + 0.5), VZ_ROLE_FREE, VZ_ROLE_NONE);
            for (guint k = 0; k < 4; k++) {
                sow_sight(s, VZ_OBS_DIRECTION, p, (row + k / 2) * side + column + k % 2);
                sow_sight(s, VZ_OBS_DISTANCE, p, (row + k / 2) * side + column + k % 2);
            }
        }
}

static void sow_polar(sown *s, guint from, guint to)
{
    sow_sight(s, VZ_OBS_DIRECTION, from, to);
    sow_sight(s, VZ_OBS_DISTANCE, from, to);
}

static void sow_traverses(sown *s, guint legs)
{
    const guint node = sow_point(s, near_node(s, 0, 0), VZ_ROLE_FREE, VZ_ROLE_NONE);
    for (guint arm = 0; arm < 4; arm++) {
        const guint first = s->truth->len;
        for (guint k = 1; k <= legs + 1; k++)
            sow_point(s, near_node(s, k * cos(1.5 * arm), k * sin(1.5 * arm)),
                      k >= legs ? VZ_ROLE_FIXED : VZ_ROLE_FREE, VZ_ROLE_NONE);
        for (guint p = first; p < first + legs; p++) {
            sow_polar(s, p, p == first ? node : p - 1);
            sow_polar(s, p, p + 1);
        }
    }
    for (guint arm = 0; arm < 4; arm++)
        sow_polar(s, node, 1 + arm * (legs + 1));
}

static void sow_nodes(sown *s, sown_kind kind, guint side)
{
    for (guint p = 0; p < side * side; p++) {
        const guint row = p / side;
        const guint column = p % side;
        const bool corner = row % (side - 1) == 0 && column % (side - 1) == 0;
        const vz_role role = corner ? VZ_ROLE_FIXED : VZ_ROLE_FREE;
        sow_point(s, near_node(s, row, column), kind == LEVELLING ? VZ_ROLE_NONE : role,
                  kind >= LEVELLING ? role : VZ_ROLE_NONE);
    }
}

sown *sow(vz_arena *arena, sown_kind kind, guint side, guint seed)
{
    sown *s = sow_nothing(arena, seed);
    if (kind == TRAVERSES) {
        sow_traverses(s, side * side / 4);
        return s;
    }
    sow_nodes(s, kind, side);
    if (kind == FREE_STATIONS)
        sow_stations(s, side);
    const int n = (int)side;
    for (int p = 0; n > 0 && p < n * n; p++)
        for (int k = 0; k < 25; k++) {
            const int row = p / n + k / 5 - 2;
            const int column = p % n + k % 5 - 2;
            if (k != 12 && row >= 0 && row < n && column >= 0 && column < n)
                sow_pair(s, kind, (guint)p, (guint)(row * n + column), k / 5 - 2, k % 5 - 2);
        }
    return s;
}

vz_settled settle(const sown *s)
{
    return vz_settle_network(s->arena, &s->network, (vz_net_progress){0});
}

double true_squares(const sown *s)
{
    const vz_model *model = vz_model_of(s->arena, &s->network);
    vz_net_place *start = vz_alloc(s->arena, sizeof *start * model->points);
    for (guint p = 0; p < model->points; p++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            start[p].at[axis] = sown_truth(s, p).at[axis] - model->origin.at[axis];
    vz_solution *solution = vz_solution_new(s->arena, model, start);
    return vz_solve(solution) == VZ_NET_SOLVED ? solution->squares : (double)NAN;
}
