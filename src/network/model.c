#include "network/model.h"

#include "solver/observations.h"
#include "solver/trusted.h"

#include <math.h>

bool vz_is_angular(vz_obs_kind kind)
{
    return kind == VZ_OBS_DIRECTION || kind == VZ_OBS_BEARING || kind == VZ_OBS_ANGLE ||
           kind == VZ_OBS_ZENITH;
}

vz_role vz_role_of(const vz_model *model, guint point, int axis)
{
    const vz_net_point *p = &g_array_index(model->network->points, vz_net_point, point);
    return axis == VZ_AXIS_H ? p->height : p->plan;
}

int vz_points_of(const vz_measured *measured, guint points[3])
{
    points[0] = measured->to;
    points[1] = measured->from;
    points[2] = measured->back;
    if (measured->kind >= VZ_OBS_Y)
        return 1;
    return measured->kind == VZ_OBS_ANGLE ? 3 : 2;
}

static double number_or(vz_exact value, double otherwise)
{
    return value ? mpq_get_d(value) : otherwise;
}

static double reduced(vz_exact value, double origin, mpq_ptr scratch)
{
    mpq_set_d(scratch, origin);
    mpq_sub(scratch, value, scratch);
    return mpq_get_d(scratch);
}

static void take_points(vz_model *model, mpq_ptr scratch)
{
    for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
        bool chosen = false;
        for (guint i = 0; i < model->points; i++) {
            vz_exact given = g_array_index(model->network->points, vz_net_point, i).given[axis];
            if (given && !chosen && isfinite(mpq_get_d(given))) {
                model->origin.at[axis] = round(mpq_get_d(given));
                chosen = true;
            }
            model->given[i].at[axis] =
                given ? reduced(given, model->origin.at[axis], scratch) : (double)NAN;
        }
    }
}

static vz_measured measured_of(const vz_model *model, const vz_observation *o, mpq_ptr scratch)
{
    double value = mpq_get_d(o->value);
    if (o->kind >= VZ_OBS_Y)
        value = reduced(o->value, model->origin.at[o->kind - VZ_OBS_Y], scratch);
    if (vz_is_angular(o->kind))
        value /= VZ_DEGREES_PER_RADIAN;
    return (vz_measured){.kind = o->kind,
                         .from = o->from,
                         .to = o->to,
                         .back = o->back,
                         .set = o->set,
                         .value = value,
                         .hi = number_or(o->hi, 0),
                         .ht = number_or(o->ht, 0),
                         .scale = number_or(o->scale, 1),
                         .curvature = number_or(o->curvature, 0)};
}

static double unit_of(const vz_model *model, guint observation)
{
    return vz_is_angular(model->measured[observation].kind) ? 1 / VZ_DEGREES_PER_RADIAN : 1;
}

/* Of the block's rows i and i + k. */
static double covariance_in(const vz_obs_block *block, guint i, guint k)
{
    return i + k < block->count
               ? number_or(block->covariances[(size_t)i * (block->band + 1) + k], 0)
               : 0;
}

static void add_group(vz_arena *arena, vz_model *model, const vz_obs_block *block, guint from,
                      guint count, guint band)
{
    const guint first = block->first + from;
    double *covariances = vz_alloc(arena, sizeof(double) * count * (band + 1));
    for (guint i = 0; i < count; i++) {
        double *row = covariances + (size_t)i * (band + 1);
        for (guint k = 0; k <= band && i + k < count; k++)
            row[k] = covariance_in(block, from + i, k) * unit_of(model, first + i) *
                     unit_of(model, first + i + k);
        model->measured[first + i].sigma = sqrt(row[0]);
    }
    model->group[model->groups++] = (vz_group){first, count, band, covariances};
}

/* A group ends where no row above reaches further. */
static void split_block(vz_arena *arena, vz_model *model, const vz_obs_block *block)
{
    guint from = 0;
    guint reach = 0;
    guint band = 0;
    for (guint i = 0; i < block->count; i++) {
        guint k = block->band;
        while (k > 0 && covariance_in(block, i, k) == 0)
            k--;
        band = MAX(band, k);
        reach = MAX(reach, i + k);
        if (reach == i) {
            add_group(arena, model, block, from, i + 1 - from, band);
            from = i + 1;
            band = 0;
        }
    }
}

static void take_groups(vz_arena *arena, vz_model *model)
{
    const vz_network *network = model->network;
    g_autofree const vz_obs_block **begins =
        VZ_SCRATCH(const vz_obs_block *, model->observations + 1);
    for (guint i = 0; network->blocks && i < network->blocks->len; i++) {
        const vz_obs_block *block = &g_array_index(network->blocks, vz_obs_block, i);
        if (block->count > 0)
            begins[block->first] = block;
    }
    for (guint i = 0; i < model->observations;) {
        const vz_obs_block alone = {
            .first = i,
            .count = 1,
            .covariances = &g_array_index(network->observations, vz_observation, i).variance};
        const vz_obs_block *block = begins[i] ? begins[i] : &alone;
        split_block(arena, model, block);
        i += block->count;
    }
}

vz_model *vz_model_of(vz_arena *arena, const vz_network *network)
{
    vz_model *model = VZ_NEW(arena, vz_model);
    model->network = network;
    model->points = network->points->len;
    model->observations = network->observations->len;
    model->sets = network->sets;
    model->given = vz_alloc(arena, sizeof(vz_net_place) * model->points);
    model->measured = vz_alloc(arena, sizeof(vz_measured) * model->observations);
    model->group = vz_alloc(arena, sizeof(vz_group) * model->observations);
    mpq_t scratch;
    mpq_init(scratch);
    take_points(model, scratch);
    for (guint i = 0; i < model->observations; i++)
        model->measured[i] =
            measured_of(model, &g_array_index(network->observations, vz_observation, i), scratch);
    mpq_clear(scratch);
    take_groups(arena, model);
    return model;
}

static vz_point in_plan(const vz_net_place *place)
{
    return (vz_point){place->at[VZ_AXIS_Y], place->at[VZ_AXIS_X]};
}

static vz_vector in_space(const vz_net_place *place)
{
    return (vz_vector){place->at[VZ_AXIS_Y], place->at[VZ_AXIS_X], place->at[VZ_AXIS_H]};
}

static vz_point towards(double radians)
{
    return vz_direction(radians * VZ_DEGREES_PER_RADIAN);
}

static vz_linearised equation_of_sight(const vz_measured *m, const vz_net_place *places,
                                       double orientation)
{
    const vz_net_place *from = &places[m->from];
    const vz_net_place *to = &places[m->to];
    const vz_sight_model sight = {m->hi, m->ht, m->scale, m->curvature};
    switch (m->kind) {
    case VZ_OBS_DIRECTION:
        return vz_direction_equation(in_plan(from), in_plan(to), towards(orientation),
                                     towards(m->value));
    case VZ_OBS_BEARING:
        return vz_bearing_equation(in_plan(from), in_plan(to), towards(m->value));
    case VZ_OBS_ANGLE:
        return vz_angle_equation(in_plan(from), in_plan(&places[m->back]), in_plan(to),
                                 towards(m->value));
    case VZ_OBS_SLOPE:
        return vz_slope_equation(in_space(from), in_space(to), sight, m->value);
    case VZ_OBS_ZENITH:
        return vz_zenith_equation(in_space(from), in_space(to), sight, towards(m->value));
    default:
        return vz_distance_equation(in_plan(from), in_plan(to), m->value);
    }
}

static bool linearise_difference(const vz_measured *m, const vz_net_place *places,
                                 vz_obs_equation *equation)
{
    const bool absolute = m->kind >= VZ_OBS_Y;
    const int axis = (int)m->kind - (absolute ? VZ_OBS_Y : VZ_OBS_DY);
    const vz_value_result misclosure = vz_difference_misclosure(
        absolute ? 0 : places[m->from].at[axis], places[m->to].at[axis], m->value);
    *equation = (vz_obs_equation){.residual = -misclosure.value};
    equation->slope[0].at[axis] = 1;
    equation->slope[1].at[axis] = absolute ? 0 : -1;
    return misclosure.status == VZ_OK;
}

bool vz_linearise(const vz_measured *measured, const vz_net_place *places, double orientation,
                  vz_obs_equation *equation)
{
    if (measured->kind >= VZ_OBS_DY)
        return linearise_difference(measured, places, equation);
    const vz_linearised e = equation_of_sight(measured, places, orientation);
    const double unit = vz_is_angular(measured->kind) ? 1 / VZ_DEGREES_PER_RADIAN : 1;
    *equation = (vz_obs_equation){-e.misclosure * unit,
                                  {{{e.to.y * unit, e.to.x * unit, e.to.h * unit}},
                                   {{e.from.y * unit, e.from.x * unit, e.from.h * unit}},
                                   {{e.back.y * unit, e.back.x * unit, 0}}}};
    return e.status == VZ_OK;
}
