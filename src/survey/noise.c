#include "survey/noise.h"

#include "survey/carry.h"
#include "survey/centring.h"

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
    const bool direction = kind == VZ_READ_DIRECTION;
    vz_real sigma = (direction ? direction_sigma : vertical_sigma)(w, sight);
    vz_exact key = direction ? sight->dir : sight->elevation;
    if (!sight->settings) {
        w->sheet->inherits = true;
        value = vz_observed_angle(value, sigma);
        return key && vz_carries(w) ? vz_inheriting(value, key, station->name) : value;
    }
    value = vz_observed_angle(vz_as_read(w, value, sigma, sight->where, kind), sigma);
    return vz_centred(w, station, sight, vz_carries(w) ? vz_identified(value, key) : value, kind);
}

/* A height that was not typed, or is 0, was not measured. */
static vz_real measured_height(vz_work *w, vz_exact height, const vz_settings *own, const void *key,
                               vz_where where, vz_reading_kind kind)
{
    if (!height || mpq_sgn(height) == 0)
        return vz_int(w, 0);
    if (!own)
        return vz_carries(w) && vz_errors_known(w->calc, height) ? vz_inherit(w, height, NULL)
                                                                 : vz_of(w, height);
    return vz_uncertain(w, height,
                        own->sigma_height ? own->sigma_height : w->settings->sigma_height, key,
                        where, kind);
}

vz_real vz_instrument_height(vz_work *w, const vz_job_station *station)
{
    return measured_height(w, station->hi, vz_settings_of_setup(station), &station->hi,
                           station->where, VZ_READ_HEIGHT);
}

/* The readings to one target at one height share the error of the last of them. */
vz_real vz_target_height(vz_work *w, const vz_job_sight *sight)
{
    const vz_job_sight *last = sight;
    for (const vz_job_sight *s = sight->again; s && sight->ht && sight->settings; s = s->again)
        last = s->ht && s->settings && mpq_equal(s->ht, sight->ht) ? s : last;
    return measured_height(w, sight->ht, last->settings, &last->ht, last->where, VZ_READ_POLE);
}
