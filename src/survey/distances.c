#include "survey/distances.h"

#include "solver/station.h"
#include "survey/carry.h"
#include "survey/centring.h"
#include "survey/scale.h"
#include "write/check.h"
#include "write/table.h"

typedef struct {
    const char *symbol, *from, *to;
    vz_real measured, elevation, sigma;
    vz_value reduced;
    bool typed, usual_sigma;
} row;

static void put_row(vz_work *w, row r)
{
    static const vz_column columns[] = {{N_("In formulas"), NULL, VZ_WORDS},
                                        {N_("From"), NULL, VZ_WORDS},
                                        {N_("To"), NULL, VZ_WORDS},
                                        {N_("Distance"), NULL, VZ_LENGTH},
                                        {N_("Elevation"), NULL, VZ_ANGLE},
                                        {N_("Reduced"), NULL, VZ_LENGTH},
                                        {N_("Std. deviation"), NULL, VZ_LENGTH},
                                        VZ_END};
    if (w->quiet)
        return;
    vz_open_table(w, "Measured distances", columns);
    vz_put_formula(w, r.symbol);
    vz_put_text(w, r.from);
    vz_put_text(w, r.to);
    vz_put(w, vz_given(VZ_LENGTH, r.measured));
    vz_echo(w, 1, r.typed);
    vz_put(w, vz_given(VZ_ANGLE, r.elevation));
    vz_put(w, vz_finer(r.reduced, 1));
    vz_put(w, vz_finer(vz_as_sigma(VZ_LENGTH, r.sigma), 1));
    vz_echo(w, 1, r.usual_sigma);
    w->table->listing = true;
}

/* An observation keeps the setting in force at its own line, if there was one. */
static vz_real sigma_of(vz_work *w, const vz_job_distance *distance)
{
    if (!distance->settings)
        return vz_of(w, distance->sigma);
    const vz_settings *s = distance->settings->sigma_dist ? distance->settings : w->settings;
    if (!s->sigma_dist)
        return NULL;
    return vz_add(vz_of(w, s->sigma_dist),
                  vz_over(vz_mul(vz_of(w, s->sigma_ppm), vz_of(w, distance->value)), 1000000));
}

static vz_real scale_of(vz_work *w, const vz_job_distance *distance)
{
    return vz_of(w, vz_scale_of(w, distance));
}

static vz_real elevation_sigma(vz_work *w, const vz_job_distance *distance)
{
    return vz_of(w, (distance->settings->sigma_v ? distance->settings : w->settings)->sigma_v);
}

static row reduce(vz_work *w, const vz_job_distance *distance)
{
    row r = {.from = distance->from,
             .to = distance->to,
             .measured = vz_of(w, distance->value),
             .elevation = vz_of(w, distance->elevation),
             .sigma = sigma_of(w, distance),
             .typed = distance->settings != NULL};
    r.usual_sigma = r.typed && r.sigma && w->settings->sigma_dist &&
                    vz_compare(r.sigma, vz_of(w, w->settings->sigma_dist)) == 0;
    if (distance->settings) {
        r.measured = vz_as_read(w, r.measured, r.sigma, distance->where, VZ_READ_DISTANCE);
        r.measured = vz_sign(r.measured) < 0 ? vz_neg(r.measured) : r.measured;
        r.elevation = vz_as_read(w, r.elevation, elevation_sigma(w, distance), distance->where,
                                 VZ_READ_ELEVATION);
    } else {
        w->sheet->inherits = true;
    }
    vz_real scale = scale_of(w, distance);
    r.reduced = vz_as(VZ_LENGTH, scale ? vz_mul(r.measured, scale) : r.measured);
    if (r.elevation) {
        const vz_point_result solved = vz_polar((vz_point){0, 0}, vz_approximate(r.elevation),
                                                vz_approximate(r.reduced.exact));
        r.reduced =
            vz_both(VZ_LENGTH, vz_mul(r.reduced.exact, vz_cos(r.elevation)), solved.point.x);
    }
    return r;
}

/* The reduced distance with its errors. Where they are carried, a slope distance shares that of
 * its elevation with the height. */
static vz_real observed(vz_work *w, const vz_job_distance *distance, row r)
{
    const bool carries = vz_carries(w);
    vz_real value = vz_observed_length(r.reduced.exact, r.sigma);
    if (!distance->settings)
        return carries ? vz_inheriting(value, distance->value, distance->from) : value;
    vz_real scale = scale_of(w, distance);
    if (carries && r.elevation) {
        vz_real sigma = elevation_sigma(w, distance);
        vz_real elevation =
            sigma ? vz_add(r.elevation, vz_error_source(sigma, distance->elevation)) : r.elevation;
        vz_real slope = vz_observed_length(scale ? vz_mul(r.measured, scale) : r.measured, r.sigma);
        value = vz_mul(vz_identified(slope, distance), vz_cos(elevation));
    } else if (carries) {
        vz_identified(value, distance);
    }
    const vz_job_station *station = distance->station;
    return station ? vz_centred(w, station, vz_job_sight_to(station, distance->to, VZ_EDGE_NONE),
                                value, VZ_READ_DISTANCE)
                   : value;
}

static bool usable(vz_work *w, const GPtrArray *all, bool zero_allowed)
{
    VZ_EACH(const vz_job_distance *, distance, all)
        if (!distance->value) {
            w->refused = true;
            return false;
        } else if (!zero_allowed && mpq_sgn(distance->value) == 0) {
            vz_refuse(w, distance->where,
                      "the distance between %s and %s is not above zero; correct it",
                      distance->from, distance->to);
            return false;
        }
    return true;
}

static vz_job_distance *as_typed(vz_work *w, const GPtrArray *all)
{
    vz_job_distance *only = all->pdata[0];
    return all->len == 1 && only->settings && !only->elevation && !scale_of(w, only) ? only : NULL;
}

/* A distance that a computation derived is one of the grid already. */
static vz_real on_the_ground(vz_work *w, const vz_job_distance *distance, const char *from,
                             const char *to, vz_real length)
{
    if (!distance->settings && !vz_predates(w->job, "0.3.0"))
        return vz_unscaled(w, (vz_site){.name = from}, (vz_site){.name = to}, length);
    vz_real scale = scale_of(w, distance);
    return scale ? vz_div(length, scale) : length;
}

static vz_measure take(vz_work *w, const char *symbol, const char *from, const char *to,
                       const GPtrArray *all, bool zero_allowed)
{
    if (!all)
        vz_missing(w, from, to,
                   "no distance between %s and %s; add 'distance %s %s VALUE' above this line",
                   from, to, from, to);
    if (!all || !usable(w, all, zero_allowed))
        return (vz_measure){0};
    vz_real sum = vz_int(w, 0);
    vz_real variance = sum;
    vz_real unscaled = sum;
    vz_real least = NULL;
    vz_real most = NULL;
    VZ_EACH(vz_job_distance *, distance, all) {
        distance->used = true;
        row r = reduce(w, distance);
        vz_real value = r.reduced.exact;
        vz_real taken = observed(w, distance, r);
        r.symbol = all->len == 1 ? symbol : NULL;
        r.reduced.exact = value == r.measured ? NULL : value;
        if (!w->brief || all->len > 1 || r.reduced.exact)
            put_row(w, r);
        sum = vz_add(sum, taken);
        unscaled = vz_add(unscaled, on_the_ground(w, distance, from, to, taken));
        variance = variance && r.sigma ? vz_add(variance, vz_sq(r.sigma)) : NULL;
        least = least && vz_approximate(least) < vz_approximate(value) ? least : value;
        most = most && vz_approximate(most) > vz_approximate(value) ? most : value;
    }
    const vz_measure mean = {vz_over(sum, all->len),
                             variance ? vz_over(vz_sqrt(variance), all->len) : NULL,
                             vz_over(unscaled, all->len), as_typed(w, all)};
    if (all->len > 1) {
        put_row(w, (row){.symbol = symbol,
                         .from = vz_predates(w->job, "0.3.0") ? vz_say(w, "mean") : from,
                         .to = vz_predates(w->job, "0.3.0")
                                   ? NULL
                                   : vz_printf(w->arena, "%s, %s", to, vz_say(w, "mean")),
                         .sigma = mean.sigma,
                         .reduced = vz_as(VZ_LENGTH, mean.value)});
        vz_at_most(w, "repeat_distance", vz_say(w, "Spread of the distances %s – %s", from, to),
                   vz_as(VZ_LENGTH, vz_sub(most, least)),
                   vz_limit_for(w, VZ_LIMIT_REPEAT_DISTANCE));
    }
    return mean;
}

vz_measure vz_take_distance(vz_work *w, const char *symbol, const char *from, const char *to)
{
    return take(w, symbol, from, to, vz_job_distances(w->job, from, to), false);
}

vz_measure vz_take_sight_distance(vz_work *w, const vz_job_station *station, const char *target)
{
    const GPtrArray *all = vz_job_distances(w->job, station->name, target);
    g_autoptr(GPtrArray) own = g_ptr_array_new();
    for (guint i = 0; all && i < all->len; i++)
        if (((const vz_job_distance *)all->pdata[i])->station == station)
            g_ptr_array_add(own, all->pdata[i]);
    return take(w, NULL, station->name, target, own->len > 0 ? own : all, false);
}

vz_measure vz_take_one_distance(vz_work *w, vz_job_distance *distance)
{
    g_autoptr(GPtrArray) one = g_ptr_array_new();
    g_ptr_array_add(one, distance);
    return take(w, NULL, distance->from, distance->to, one, true);
}

vz_measure vz_take_eccentricity(vz_work *w, const char *symbol, const char *from, const char *to)
{
    return take(w, symbol, from, to, vz_job_distances(w->job, from, to), true);
}

void vz_derive_distance(vz_work *w, const char *from, const char *to, vz_real value)
{
    vz_job_distance *distance = VZ_NEW(w->arena, vz_job_distance);
    *distance = (vz_job_distance){
        .from = vz_printf(w->arena, "%s", from),
        .to = vz_printf(w->arena, "%s", to),
        .value = vz_hand_on(w, vz_as(VZ_LENGTH, value)),
        .where = w->statement->keyword.where,
        .sigma = vz_kept(w, vz_printed(w, vz_finer(vz_as(VZ_LENGTH, vz_deviation(value)), 1)))};
    vz_job_add_distance(w->job, distance);
}

const vz_quantity *vz_put_measured(vz_work *w, vz_measure distance)
{
    const vz_value value = vz_as(VZ_LENGTH, distance.value);
    if (distance.typed && vz_compare(vz_printed(w, value), distance.value) == 0)
        distance.typed->shown = true;
    return vz_put(w, value);
}
