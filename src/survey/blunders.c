#include "survey/blunders.h"
#include "survey/scale.h"
#include "survey/setups.h"
#include "survey/trial.h"
#include "write/limits.h"

#include <math.h>

/* Sights to other targets that are tried in a backsight's place. */
enum {
    MOST_SPARES = 2000
};

static const char *const swapped_axes = N_("the axes of %s are swapped");
static const char *const exchanged = N_("the numbers %s and %s are exchanged");

vz_limit vz_orientation_limit(vz_work *w, vz_real distance, bool by_distance)
{
    vz_limit limit = vz_limit_for(w, VZ_LIMIT_ORIENTATION);
    if (!by_distance || !vz_is_default(limit) || vz_predates(w->job, "0.3.0") ||
        vz_sign(distance) <= 0)
        return limit;
    vz_real centring = vz_div(vz_over(vz_rho(w->calc), 100), distance);
    if (vz_approximate(centring) > vz_approximate(limit.value)) {
        limit.value = centring;
        limit.formula = "0.01 · ρ / s";
    }
    return limit;
}

static vz_point point_of(vz_xy at)
{
    return (vz_point){vz_approximate(at.y), vz_approximate(at.x)};
}

static double radians(double degrees)
{
    return degrees * G_PI / 180;
}

static double size_of(vz_limit limit)
{
    return limit.value ? vz_approximate(limit.value) : HUGE_VAL;
}

static void swap_axes(vz_point *p)
{
    *p = (vz_point){p->x, p->y};
}

static void exchange(vz_point *a, vz_point *b)
{
    const vz_point kept = *a;
    *a = *b;
    *b = kept;
}

static void try_swapped(vz_trial_fit *t, GArray *suspects, vz_point *p, const char *name)
{
    swap_axes(p);
    vz_suspect(suspects, vz_misfit_of(t), 0, swapped_axes, name, NULL);
    swap_axes(p);
}

static void swap_all(vz_trial_fit *t)
{
    swap_axes(&t->at);
    for (vz_tie *tie = t->ties; tie < t->ties + t->count; tie++)
        swap_axes(&tie->known);
}

/* The explanations that keep every observation. */
static void try_repairs(vz_trial_fit *t, GArray *suspects)
{
    for (vz_tie *tie = t->ties; tie < t->ties + t->count; tie++) {
        try_swapped(t, suspects, &tie->known, tie->name);
        if (!t->sighted)
            try_swapped(t, suspects, &tie->local, tie->name);
        for (vz_tie *other = t->ties; other < tie && t->count <= VZ_MOST_PAIRED; other++) {
            exchange(&tie->known, &other->known);
            vz_suspect(suspects, vz_misfit_of(t), 0, exchanged, other->name, tie->name);
            exchange(&tie->known, &other->known);
        }
    }
    swap_all(t);
    vz_suspect(suspects, vz_misfit_of(t), 0, N_("the axes of all known points are swapped"), NULL,
               NULL);
    swap_all(t);
}

/* A distance as it was read, made horizontal; NAN if there is none. Taking it would use it. */
static double rough_distance(vz_work *w, const vz_job_station *station, const char *target)
{
    if (!vz_has_distance(w, station, target))
        return NAN;
    const GPtrArray *all = vz_job_distances(w->job, station->name, target);
    const vz_job_distance *d = all->pdata[0];
    VZ_EACH(const vz_job_distance *, other, all)
        d = other->station == station ? other : d;
    if (!d->value)
        return NAN;
    vz_exact scale = vz_scale_of(w, d);
    return mpq_get_d(d->value) * (d->elevation ? cos(radians(mpq_get_d(d->elevation))) : 1) *
           (scale ? mpq_get_d(scale) : 1);
}

/* The sight to the known point may stand under the number of a new one. */
static void try_spares(vz_work *w, vz_trial_fit *t, GArray *suspects, vz_tie *tie,
                       const vz_job_station *station, GHashTable *used)
{
    const vz_tie kept = *tie;
    for (guint i = 0; i < MIN(station->targets->len, MOST_SPARES); i++) {
        const vz_job_sight *other = station->targets->pdata[i];
        if (!other->dir || other->edge || other->round > 0 || g_hash_table_contains(used, other))
            continue;
        tie->dir = radians(mpq_get_d(other->dir) + 180 * other->second_face);
        tie->distance = rough_distance(w, station, other->target);
        if (!isnan(tie->distance))
            vz_suspect(suspects, vz_misfit_of(t), 0, exchanged, tie->name, other->target);
    }
    *tie = kept;
}

/* Returns whether the rest pass without the whole sight. */
static bool try_omissions(vz_trial_fit *t, GArray *suspects, vz_tie *tie)
{
    const vz_tie kept = *tie;
    const char *whole = N_("point %s, or the sight to it");
    if (!isnan(kept.distance)) {
        tie->dir = NAN;
        vz_suspect(suspects, vz_misfit_of(t), 1, N_("the direction to %s"), tie->name, NULL);
        *tie = kept;
        tie->distance = NAN;
        vz_suspect(suspects, vz_misfit_of(t), 1, N_("the distance to %s"), tie->name, NULL);
    } else {
        whole = N_("the direction to %s, or its coordinates");
    }
    tie->left_out = true;
    const bool passes =
        vz_suspect(suspects, vz_misfit_of(t), isnan(kept.distance) ? 1 : 2, whole, tie->name, NULL);
    *tie = kept;
    return passes;
}

static void try_station(vz_trial_fit t, GArray *suspects, const char *name)
{
    if (!isnan(t.orientation)) {
        vz_trial_fit turned = t;
        turned.orientation = NAN;
        vz_suspect(suspects, vz_misfit_of(&turned), 1, N_("the fixed orientation"), NULL, NULL);
    }
    try_swapped(&t, suspects, &t.at, name);
    t.floating = true;
    vz_suspect(suspects, vz_misfit_of(&t), 2, N_("the position of the station %s"), name, NULL);
}

static vz_tie tie_of(vz_work *w, const vz_job_station *station, vz_site at, vz_job_sight *first)
{
    const vz_site site = vz_site_named(w, first->target, first->where);
    const double distance = rough_distance(w, station, first->target);
    vz_real length =
        isnan(distance) ? vz_length_between(at.at, site.at) : vz_double(w->calc, distance);
    return (vz_tie){
        .name = site.name,
        .known = point_of(site.at),
        .dir = radians(vz_approximate(vz_take_sight(w, station, first).dir)),
        .distance = distance,
        .dir_limit =
            radians(size_of(vz_orientation_limit(w, length, w->settings->weigh_by_distance))),
        .distance_limit = size_of(vz_limit_at(w, VZ_LIMIT_ORIENTATION_DISTANCE, length, NULL))};
}

void vz_blame_backsights(vz_work *w, const vz_job_station *station, vz_site at, GHashTable *used,
                         vz_standing standing)
{
    const bool floating = standing != VZ_ON_KNOWN_POINT;
    GArray *suspects = vz_suspects(w);
    vz_trial_fit t = {.ties = vz_alloc(w->arena, g_hash_table_size(used) * sizeof(vz_tie)),
                      .sighted = true,
                      .floating = floating,
                      .scaled = standing == VZ_FREE_SIMILAR,
                      .by_distance = w->settings->weigh_by_distance,
                      .at = point_of(at.at),
                      .orientation = station->orientation ? radians(mpq_get_d(station->orientation))
                                                          : (double)NAN,
                      .residual_limit = size_of(vz_limit_for(w, VZ_LIMIT_RESIDUAL))};
    VZ_EACH(vz_job_sight *, first, station->targets)
        if (g_hash_table_contains(used, first))
            t.ties[t.count++] = tie_of(w, station, at, first);
    /* Where the trial fit passes as it stands, it can explain nothing. */
    if (t.count <= VZ_MOST_SUSPECTS && vz_misfit_of(&t).load > 1) {
        try_repairs(&t, suspects);
        for (vz_tie *tie = t.ties; tie < t.ties + t.count; tie++)
            if (try_omissions(&t, suspects, tie) && t.count <= VZ_MOST_PAIRED)
                try_spares(w, &t, suspects, tie, station, used);
        if (!floating)
            try_station(t, suspects, at.name);
    }
    vz_name_suspect(w, suspects, at.name);
}

void vz_blame_common_points(vz_work *w, const vz_site *sites, const vz_xy *local, size_t count,
                            bool scaled)
{
    GArray *suspects = vz_suspects(w);
    vz_trial_fit t = {.ties = vz_alloc(w->arena, count * sizeof(vz_tie)),
                      .count = count <= VZ_MOST_SUSPECTS ? count : 0,
                      .scaled = scaled,
                      .residual_limit = size_of(vz_limit_for(w, VZ_LIMIT_RESIDUAL))};
    for (size_t i = 0; i < t.count; i++)
        t.ties[i] = (vz_tie){sites[i].name, point_of(sites[i].at), .local = point_of(local[i])};
    if (t.count > 0)
        try_repairs(&t, suspects);
    for (vz_tie *tie = t.ties; tie < t.ties + t.count; tie++) {
        tie->left_out = true;
        vz_suspect(suspects, vz_misfit_of(&t), 2, N_("the common point %s"), tie->name, NULL);
        tie->left_out = false;
    }
    vz_name_suspect(w, suspects, w->sheet->name);
}
