/* Single observations with their variances. */
#include "method/adjust/gathering.h"

#include "method/adjust/drawn.h"
#include "survey/scale.h"

#include <math.h>

enum {
    /* A slope distance is made horizontal to so many decimals more than the job prints. */
    FINER_REDUCTION = 2
};

static void need(vz_gathering *g, guint index, bool plan, bool height)
{
    vz_net_point *point = &g_array_index(g->network->points, vz_net_point, index);
    point->plan = plan ? VZ_ROLE_FREE : point->plan;
    point->height = height ? VZ_ROLE_FREE : point->height;
}

void vz_observe(vz_gathering *g, vz_observation o, vz_reading_kind drawn_as)
{
    vz_work *w = g->w;
    if (w->run->observer && o.variance) {
        const unsigned mark = vz_calc_mark(w->calc);
        o.value = vz_kept(
            w, vz_as_read(w, vz_of(w, o.value), vz_sqrt(vz_of(w, o.variance)), o.where, drawn_as));
        vz_calc_release(w->calc, mark);
    }
    const bool plan = o.kind != VZ_OBS_DH;
    const bool height = !plan || o.kind == VZ_OBS_SLOPE || o.kind == VZ_OBS_ZENITH;
    need(g, o.from, plan, height);
    need(g, o.to, plan, height);
    if (o.kind == VZ_OBS_ANGLE)
        need(g, o.back, plan, height);
    g_array_append_val(g->network->observations, o);
}

void vz_lacks_sigma(vz_gathering *g, vz_obs_kind kind, vz_where where, const char *example)
{
    if (!(g->missed & 1U << kind))
        vz_refuse(g->w, where,
                  "the adjustment at line %d needs this observation's standard deviation for its "
                  "weight; add a line such as 'sigma %s' above it, or sigma= here",
                  g->w->statement->keyword.where.line, example);
    g->missed |= 1U << kind;
}

/* An observation keeps the setting in force at its own line, if there was one. */
vz_exact vz_reading_variance(vz_gathering *g, vz_obs_kind kind, const vz_settings *own)
{
    vz_work *w = g->w;
    if (g->variances[kind].settings == own)
        return g->variances[kind].value;
    const bool vertical = kind == VZ_OBS_ZENITH;
    const vz_settings *s =
        (vertical ? own->sigma_v != NULL : own->sigma_dir || own->sigma_angle) ? own : w->settings;
    vz_real sigma = vz_of(w, vertical ? s->sigma_v : s->sigma_dir);
    vz_real variance = sigma ? vz_sq(sigma) : NULL;
    if (!vertical && s->sigma_angle)
        variance = vz_over(vz_sq(vz_of(w, s->sigma_angle)), 2);
    g->variances[kind].settings = own;
    return g->variances[kind].value = vz_kept(w, variance);
}

vz_exact vz_rounded_variance(vz_work *w, vz_real variance)
{
    vz_real scale = vz_int(w, 1);
    const double size = vz_approximate(variance);
    for (int i = size > 0 ? (int)ceil(5.5 - log10(size)) : 0; i > 0; i--)
        scale = vz_times(scale, 10);
    return vz_kept(w, vz_div(vz_nearest(vz_mul(variance, scale)), scale));
}

static vz_exact distance_variance(vz_gathering *g, const vz_job_distance *distance)
{
    vz_work *w = g->w;
    const vz_settings *s = distance->settings->sigma_dist ? distance->settings : w->settings;
    if (!s->sigma_dist)
        return NULL;
    if (g->variances[VZ_OBS_DISTANCE].settings != s || mpq_sgn(s->sigma_ppm) != 0) {
        vz_real share = vz_over(vz_mul(vz_of(w, s->sigma_ppm), vz_of(w, distance->value)), 1000000);
        g->variances[VZ_OBS_DISTANCE].settings = s;
        g->variances[VZ_OBS_DISTANCE].value =
            vz_kept(w, vz_sq(vz_add(vz_of(w, s->sigma_dist), share)));
    }
    return g->variances[VZ_OBS_DISTANCE].value;
}

static void make_horizontal(vz_gathering *g, const vz_job_distance *distance, vz_observation *o)
{
    vz_work *w = g->w;
    vz_real cosine = NULL;
    vz_real sine = vz_sin_cos(vz_of(w, distance->elevation), &cosine);
    vz_real slope = vz_of(w, o->value);
    vz_real variance = vz_mul(vz_of(w, o->variance), vz_sq(cosine));
    vz_real of_angle = vz_of(w, vz_reading_variance(g, VZ_OBS_ZENITH, distance->settings));
    if (of_angle)
        variance =
            vz_add(variance, vz_mul(of_angle, vz_sq(vz_div(vz_mul(slope, sine), vz_rho(w->calc)))));
    o->variance = vz_rounded_variance(w, variance);
    o->value = vz_kept(
        w, vz_printed(w, vz_finer(vz_as(VZ_LENGTH, vz_mul(slope, cosine)), FINER_REDUCTION)));
}

void vz_observe_distance(vz_gathering *g, vz_job_distance *distance, vz_observation o,
                         bool in_space)
{
    vz_work *w = g->w;
    if (!distance->settings || distance->replaced)
        return;
    if (!distance->value) {
        w->refused = true;
        return;
    }
    if (mpq_sgn(distance->value) == 0) {
        vz_refuse(w, distance->where,
                  "the distance between %s and %s is not above zero; correct it", distance->from,
                  distance->to);
        return;
    }
    const unsigned mark = vz_calc_mark(w->calc);
    vz_exact scale = vz_scale_of(w, distance);
    distance->used = true;
    o.where = distance->where;
    o.value = distance->value;
    o.variance = distance_variance(g, distance);
    o.kind = in_space && distance->elevation ? VZ_OBS_SLOPE : VZ_OBS_DISTANCE;
    if (!o.variance) {
        vz_lacks_sigma(g, VZ_OBS_DISTANCE, o.where, "dist=3mm+2ppm");
    } else if (o.kind == VZ_OBS_SLOPE) {
        o.scale = scale;
    } else {
        o.hi = o.ht = o.curvature = NULL;
        o.value = scale ? vz_kept(w, vz_mul(vz_of(w, o.value), vz_of(w, scale))) : o.value;
        if (distance->elevation)
            make_horizontal(g, distance, &o);
    }
    if (o.kind == VZ_OBS_DISTANCE && o.value == distance->value)
        g_ptr_array_add(g->n->as_typed, &distance->shown);
    vz_observe(g, o, VZ_READ_DISTANCE);
    vz_calc_release(w->calc, mark);
}

static void draw_vector(vz_work *w, const vz_job_observation *stated, vz_exact values[3])
{
    static const vz_reading_kind kinds[] = {VZ_READ_Y, VZ_READ_X, VZ_READ_HEIGHT};
    double errors[3];
    for (int i = 0; i < 3; i++)
        errors[i] =
            vz_approximate(vz_as_read(w, vz_int(w, 0), vz_int(w, 1), stated->where, kinds[i]));
    vz_correlate(&(vz_obs_block){0, 3, 2, stated->covariances, stated->where}, errors);
    for (int i = 0; i < 3; i++)
        values[i] = vz_kept(w, vz_moved(w, vz_of(w, values[i]), errors[i]));
}

static void observe_vector(vz_gathering *g, vz_job_observation *stated, vz_observation o)
{
    vz_work *w = g->w;
    const bool heights = vz_has_height_datum(g, o.from);
    vz_exact values[3] = {stated->values[0], stated->values[1], stated->values[2]};
    vz_obs_block block = {g->network->observations->len, 3, 2, stated->covariances, o.where};
    if (!heights) {
        vz_exact *plan = vz_alloc(w->arena, 4 * sizeof(vz_exact));
        plan[0] = stated->covariances[0];
        plan[1] = stated->covariances[1];
        plan[2] = stated->covariances[3];
        block = (vz_obs_block){block.first, 2, 1, plan, o.where};
        g->unanchored++;
    }
    if (w->run->observer)
        draw_vector(w, stated, values);
    for (guint i = 0; i < block.count; i++) {
        o.kind = (vz_obs_kind)(VZ_OBS_DY + i);
        o.value = values[i];
        stated->used[i] = true;
        vz_observe(g, o, VZ_READ_Y);
    }
    g_array_append_val(g->network->blocks, block);
}

static vz_real usual_variance(vz_gathering *g, const vz_job_observation *stated)
{
    vz_work *w = g->w;
    if (stated->kind != VZ_STATED_LEVEL) {
        vz_real variance = vz_of(w, vz_reading_variance(g, VZ_OBS_DIRECTION, stated->settings));
        return variance && stated->kind == VZ_STATED_ANGLE ? vz_times(variance, 2) : variance;
    }
    vz_real sigma =
        vz_of(w, (stated->settings->sigma_level ? stated->settings : w->settings)->sigma_level);
    if (!sigma)
        return NULL;
    return stated->length ? vz_over(vz_mul(vz_sq(sigma), vz_of(w, stated->length)), 1000)
                          : vz_sq(sigma);
}

void vz_observe_stated(vz_gathering *g, vz_job_observation *stated)
{
    static const vz_obs_kind kinds[] = {VZ_OBS_ANGLE, VZ_OBS_BEARING, VZ_OBS_DH, VZ_OBS_DY};
    static const char *const examples[] = {"angle=15cc", "dir=10cc", "level=1mm"};
    vz_work *w = g->w;
    vz_observation o = {
        .kind = kinds[stated->kind], .value = stated->values[0], .where = stated->where};
    o.from = vz_point_index(g, stated->from, stated->where);
    o.back = stated->back ? vz_point_index(g, stated->back, stated->where) : 0;
    o.to = vz_point_index(g, stated->to, stated->where);
    const unsigned mark = vz_calc_mark(w->calc);
    if (!o.value) {
        w->refused = true;
    } else if (stated->kind == VZ_STATED_VECTOR) {
        observe_vector(g, stated, o);
    } else {
        o.variance =
            vz_kept(w, stated->sigma ? vz_sq(vz_of(w, stated->sigma)) : usual_variance(g, stated));
        if (!o.variance)
            vz_lacks_sigma(g, o.kind, o.where, examples[stated->kind]);
        stated->used[0] = true;
        vz_observe(g, o, VZ_READ_DIRECTION);
    }
    vz_calc_release(w->calc, mark);
}
