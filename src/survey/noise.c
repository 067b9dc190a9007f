#include "survey/noise.h"

#include <math.h>

vz_real vz_as_read(vz_work *w, vz_real value, vz_real sigma, vz_where where, vz_reading_kind kind)
{
    vz_observer *observer = w->run->observer;
    if (!observer || !value)
        return value;
    ++*(sigma ? &observer->with_sigma : &observer->without_sigma);
    if (!sigma || !observer->noise)
        return value;
    vz_random random = vz_random_branch(*observer->noise, g_str_hash(where.file));
    random = vz_random_branch(vz_random_branch(random, (uint64_t)where.line), kind);
    /* Cut to 2^-32 of a metre or a degree, which keeps the fractions short. */
    const double error = ldexp(round(ldexp(vz_gaussian(&random) * vz_approximate(sigma), 32)), -32);
    return vz_add(value, vz_double(w->calc, error));
}

vz_xy vz_point_as_read(vz_work *w, vz_xy point, vz_real sigma, vz_where where)
{
    return (vz_xy){vz_as_read(w, point.y, sigma, where, VZ_READ_Y),
                   vz_as_read(w, point.x, sigma, where, VZ_READ_X)};
}

/* An observation keeps the setting in force at its own line, if there was one. */
static vz_real direction_sigma(vz_work *w, const vz_job_sight *sight)
{
    const vz_settings *s = sight->settings;
    if (!s)
        return vz_of(w, sight->sigma_dir);
    s = s->sigma_dir || s->sigma_angle ? s : w->settings;
    return s->sigma_angle ? vz_div(vz_of(w, s->sigma_angle), vz_sqrt(vz_int(w, 2)))
                          : vz_of(w, s->sigma_dir);
}

static vz_real vertical_sigma(vz_work *w, const vz_job_sight *sight)
{
    if (!sight->settings)
        return vz_of(w, sight->sigma_v);
    return vz_of(w, sight->settings->sigma_v ? sight->settings->sigma_v : w->settings->sigma_v);
}

vz_real vz_observe_angle(vz_work *w, const vz_job_station *station, const vz_job_sight *sight,
                         vz_real value, vz_reading_kind kind)
{
    (void)station;
    vz_real sigma = (kind == VZ_READ_DIRECTION ? direction_sigma : vertical_sigma)(w, sight);
    if (sight->settings)
        value = vz_as_read(w, value, sigma, sight->where, kind);
    else
        w->sheet->inherits = true;
    return vz_observed_angle(value, sigma);
}

vz_real vz_instrument_height(vz_work *w, const vz_job_station *station)
{
    return station->hi ? vz_of(w, station->hi) : vz_int(w, 0);
}

vz_real vz_target_height(vz_work *w, const vz_job_sight *sight)
{
    return sight->ht ? vz_of(w, sight->ht) : vz_int(w, 0);
}
