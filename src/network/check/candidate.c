#include "network/check/candidate.h"

bool vz_is_linear(vz_obs_kind kind)
{
    return kind >= VZ_OBS_DY;
}

unsigned vz_axes_of(vz_obs_kind kind)
{
    if (vz_is_linear(kind))
        return 1U << (kind - VZ_OBS_DY) % VZ_AXES_OF_A_POINT;
    return kind == VZ_OBS_SLOPE || kind == VZ_OBS_ZENITH ? 7 : 3;
}

int vz_ends_of(const vz_observation *o, guint ends[3])
{
    ends[0] = o->to;
    ends[1] = o->from;
    ends[2] = o->back;
    return o->kind >= VZ_OBS_Y ? 1 : 2 + (o->kind == VZ_OBS_ANGLE);
}

mpfi_ptr vz_candidate_place(const vz_candidate *c, guint point)
{
    return c->places + (size_t)point * VZ_AXES_OF_A_POINT;
}

mpfi_ptr vz_value_of(const vz_candidate *c, int unknown)
{
    const vz_net_unknown u = c->solution->unknown[unknown];
    return u.axis == VZ_ORIENTATION ? c->orientations + u.index
                                    : vz_candidate_place(c, u.index) + u.axis;
}

void vz_move(vz_candidate *c, int unknown, double by)
{
    mpfi_ptr value = vz_value_of(c, unknown);
    mpfr_add_d(&c->scratch->left, &value->left, by, MPFR_RNDN);
    mpfi_set_fr(value, &c->scratch->left);
}

static void read_data(vz_candidate *c)
{
    for (guint p = 0; p < c->network->points->len; p++) {
        const vz_net_point *point = &g_array_index(c->network->points, vz_net_point, p);
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
            if (c->solution->of_point[p][axis] < 0 && point->given[axis])
                mpfi_set_q(vz_candidate_place(c, p) + axis, point->given[axis]);
    }
    for (guint i = 0; i < c->observations; i++) {
        const vz_observation *o = vz_observation_at(c->network, i);
        mpfi_ptr observed = c->observed + 2 * (size_t)i;
        mpfi_set_q(observed, o->value);
        if (vz_is_angular(o->kind)) {
            mpfi_div(observed, observed, c->radian);
            vz_unit_vector(observed, observed);
        }
    }
}

static void start(vz_candidate *c, const vz_candidate *earlier)
{
    const vz_solution *s = c->solution;
    for (int j = 0; j < s->unknowns; j++) {
        const vz_net_unknown u = s->unknown[j];
        if (earlier) {
            mpfi_set(vz_value_of(c, j), vz_value_of(earlier, j));
        } else if (u.axis == VZ_ORIENTATION) {
            vz_move(c, j, s->orientation[u.index]);
        } else {
            vz_move(c, j, s->model->origin.at[u.axis]);
            vz_move(c, j, s->place[u.index].at[u.axis]);
        }
    }
}

vz_candidate *vz_candidate_new(const vz_solution *solution, const vz_candidate *earlier,
                               mpfr_prec_t precision)
{
    vz_arena *arena = vz_arena_new();
    const vz_network *network = solution->model->network;
    const size_t count = network->observations->len;
    vz_candidate *c = VZ_NEW(arena, vz_candidate);
    *c = (vz_candidate){.arena = arena,
                        .solution = solution,
                        .network = network,
                        .precision = precision,
                        .observations = (guint)count,
                        .weights = vz_weights_of(arena, network, precision),
                        .places = vz_intervals(arena, 3 * (size_t)network->points->len, precision),
                        .orientations = vz_intervals(arena, network->sets, precision),
                        .residuals = vz_intervals(arena, count, precision),
                        .weighted = vz_intervals(arena, count, precision),
                        .gradient = vz_intervals(arena, (size_t)solution->unknowns, precision),
                        .radian = vz_intervals(arena, 1, precision),
                        .equations = vz_equations_new(arena, precision),
                        .observed = vz_intervals(arena, 2 * count, precision),
                        .turns = vz_intervals(arena, 2 * (size_t)network->sets, precision),
                        .leg = vz_intervals(arena, 6, precision),
                        .slopes = vz_intervals(arena, VZ_UNIT_SLOPE, precision),
                        .shape = vz_intervals(arena, 3, precision),
                        .scratch = vz_intervals(arena, 1, precision)};
    mpfi_const_pi(c->radian);
    mpfi_ui_div(c->radian, 180, c->radian);
    read_data(c);
    start(c, earlier);
    return c;
}

static bool numbers(const vz_solution *s, int unknown, guint index, int axis)
{
    return unknown >= 0 && unknown < s->unknowns && s->unknown[unknown].index == index &&
           s->unknown[unknown].axis == axis;
}

static bool end_agrees(const vz_candidate *c, guint end, int axis)
{
    const vz_net_point *point = &g_array_index(c->network->points, vz_net_point, end);
    const int unknown = c->solution->of_point[end][axis];
    return (axis == VZ_AXIS_H ? point->height : point->plan) == VZ_ROLE_FIXED
               ? unknown < 0 && point->given[axis]
               : numbers(c->solution, unknown, end, axis);
}

bool vz_unknowns_agree(const vz_candidate *c)
{
    for (guint i = 0; i < c->observations; i++) {
        const vz_observation *o = vz_observation_at(c->network, i);
        guint ends[3];
        for (int e = vz_ends_of(o, ends); e-- > 0;)
            for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++)
                if (vz_axes_of(o->kind) >> axis & 1 && !end_agrees(c, ends[e], axis))
                    return false;
        if (o->kind == VZ_OBS_DIRECTION &&
            !numbers(c->solution, c->solution->of_set[o->set], o->set, VZ_ORIENTATION))
            return false;
    }
    return true;
}

int vz_terms_of(const vz_candidate *c, guint observation, vz_term terms[VZ_MOST_TERMS])
{
    const vz_observation *o = vz_observation_at(c->network, observation);
    const unsigned axes = vz_axes_of(o->kind);
    const guint ends[] = {o->to, o->from, o->back, o->from};
    const int used = o->kind >= VZ_OBS_Y ? 1 : 2 + 2 * (o->kind == VZ_OBS_ANGLE);
    int count = 0;
    for (int e = 0; e < used; e++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
            const int unknown = c->solution->of_point[ends[e]][axis];
            const int slope = vz_is_linear(o->kind) ? VZ_UNIT_SLOPE : 3 * (e / 2) + axis;
            if (axes >> axis & 1 && unknown >= 0)
                terms[count++] = (vz_term){unknown, (signed char)slope, e % 2 ? -1 : 1};
        }
    if (o->kind == VZ_OBS_DIRECTION && c->solution->of_set[o->set] >= 0)
        terms[count++] = (vz_term){c->solution->of_set[o->set], VZ_UNIT_SLOPE, -1};
    return count;
}

mpfi_srcptr vz_legs_of(vz_candidate *c, guint observation, double radius)
{
    const vz_observation *o = vz_observation_at(c->network, observation);
    for (int k = 0; k < (o->kind == VZ_OBS_ANGLE ? 6 : 3); k++) {
        if (!(vz_axes_of(o->kind) >> k % 3 & 1))
            continue;
        mpfi_srcptr target = vz_candidate_place(c, k < 3 ? o->to : o->back) + k % 3;
        if (o->kind >= VZ_OBS_Y)
            mpfi_set(c->leg + k, target);
        else
            mpfi_sub(c->leg + k, target, vz_candidate_place(c, o->from) + k % 3);
        if (radius != 0)
            vz_widen(c->leg + k, 2 * radius);
    }
    return c->leg;
}

static void set_or(mpfi_ptr range, vz_exact value, unsigned long otherwise)
{
    if (value)
        mpfi_set_q(range, value);
    else
        mpfi_set_ui(range, otherwise);
}

vz_sight_shape vz_shape_of_sight(vz_candidate *c, guint observation)
{
    const vz_observation *o = vz_observation_at(c->network, observation);
    set_or(c->shape, o->ht, 0);
    if (o->hi)
        mpfi_sub_q(c->shape, c->shape, o->hi);
    set_or(c->shape + 1, o->scale, 1);
    mpfi_sqr(c->shape + 1, c->shape + 1);
    set_or(c->shape + 2, o->curvature, 0);
    return (vz_sight_shape){c->shape, c->shape + 1, c->shape + 2};
}

static void linearise(vz_candidate *c, guint i, double radius, mpfi_ptr residual)
{
    const vz_observation *o = vz_observation_at(c->network, i);
    mpfi_srcptr leg = vz_legs_of(c, i, radius);
    mpfi_srcptr observed = c->observed + 2 * (size_t)i;
    mpfi_srcptr turn = o->kind == VZ_OBS_DIRECTION ? c->turns + 2 * (size_t)o->set : NULL;
    if (vz_is_linear(o->kind))
        mpfi_sub(residual, leg + (o->kind - VZ_OBS_DY) % VZ_AXES_OF_A_POINT, observed);
    else if (o->kind == VZ_OBS_DISTANCE)
        vz_enclose_distance(c->equations, leg, observed, residual, c->slopes);
    else if (o->kind == VZ_OBS_ANGLE)
        vz_enclose_angle(c->equations, leg, observed, residual, c->slopes);
    else if (o->kind == VZ_OBS_SLOPE || o->kind == VZ_OBS_ZENITH)
        (o->kind == VZ_OBS_SLOPE ? vz_enclose_slope : vz_enclose_zenith)(
            c->equations, leg, vz_shape_of_sight(c, i), observed, residual, c->slopes);
    else
        vz_enclose_direction(c->equations, leg, turn, observed, residual, c->slopes);
}

mpfi_srcptr vz_slopes_of(vz_candidate *c, guint observation, double radius)
{
    if (!vz_is_linear(vz_observation_at(c->network, observation)->kind))
        linearise(c, observation, radius, NULL);
    return c->slopes;
}

void vz_add_row(vz_candidate *c, guint observation, mpfi_srcptr slopes, mpfi_srcptr factor,
                mpfi_ptr vector)
{
    vz_term terms[VZ_MOST_TERMS];
    const int count = vz_terms_of(c, observation, terms);
    for (int slope = 0; slope <= VZ_UNIT_SLOPE; slope++) {
        mpfi_srcptr product = slope == VZ_UNIT_SLOPE ? factor : NULL;
        for (const vz_term *t = terms; t < terms + count; t++) {
            if (t->slope != slope)
                continue;
            if (!product)
                mpfi_mul(c->scratch, factor, slopes + slope);
            product = product ? product : c->scratch;
            (t->sign > 0 ? mpfi_add : mpfi_sub)(vector + t->unknown, vector + t->unknown, product);
        }
    }
}

void vz_evaluate_candidate(vz_candidate *c)
{
    for (guint set = 0; set < c->network->sets; set++)
        vz_unit_vector(c->turns + 2 * (size_t)set, c->orientations + set);
    for (int j = 0; j < c->solution->unknowns; j++)
        mpfi_set_ui(c->gradient + j, 0);
    for (guint first = 0; first < c->observations; first += c->weights[first].count) {
        const guint count = c->weights[first].count;
        for (guint i = first; i < first + count; i++)
            linearise(c, i, 0, c->residuals + i);
        vz_weigh_intervals(c->weights + first, count, c->residuals, c->weighted + first,
                           c->scratch);
        for (guint i = first; i < first + count; i++)
            vz_add_row(c, i, count > 1 ? vz_slopes_of(c, i, 0) : c->slopes, c->weighted + i,
                       c->gradient);
    }
}
