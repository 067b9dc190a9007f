#include "survey/draw.h"

#include "survey/carry.h"

#include <math.h>

/* Cut to 2^-32 of a metre or a degree, which keeps the fractions short. */
vz_real vz_moved(vz_work *w, vz_real value, double error)
{
    return vz_add(value, vz_double(w->calc, ldexp(round(ldexp(error, 32)), -32)));
}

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
    return vz_moved(w, value, vz_gaussian(&random) * vz_approximate(sigma));
}

vz_xy vz_point_as_read(vz_work *w, vz_xy point, vz_real sigma, vz_where where)
{
    return (vz_xy){vz_as_read(w, point.y, sigma, where, VZ_READ_Y),
                   vz_as_read(w, point.x, sigma, where, VZ_READ_X)};
}

vz_real vz_uncertain(vz_work *w, vz_exact value, vz_exact sigma, const void *key, vz_where where,
                     vz_reading_kind kind)
{
    if (!value || !sigma || mpq_sgn(sigma) == 0)
        return vz_of(w, value);
    vz_real read = vz_as_read(w, vz_of(w, value), vz_of(w, sigma), where, kind);
    if (vz_carries(w))
        return vz_add(read, vz_error_source(vz_of(w, sigma), key));
    w->sheet->inherits = true;
    return read;
}
