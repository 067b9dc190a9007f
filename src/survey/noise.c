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
