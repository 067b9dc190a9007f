#include "survey/grid.h"

#include "job/ranges.h"
#include "reference/krovak.h"
#include "reference/mercator.h"

#include <string.h>

enum {
    MILLION = 1000000,
    FALSE_EASTING = 500000,
    LONG_LINE = 1000 /* beyond which the scale is averaged by Simpson's rule */
};

typedef struct {
    const char *keyword;
    long central_scale; /* of a transverse Mercator, in millionths; 0 for Křovák */
    long false_northing;
    long radius; /* the mean one of curvature, in the middle of the country */
} projection;

static const projection *projection_of(const vz_system *system)
{
    static const projection all[] = {{"s-jtsk", 0, 0, 6381000},
                                     {"pl-2000", 999923, 0, 6383000},
                                     {"htrs96", 999900, 0, 6378000},
                                     {"d96", 999900, -5000000, 6379000}};
    size_t i = 0;
    while (i + 1 < G_N_ELEMENTS(all) && strcmp(all[i].keyword, system->keyword) != 0)
        i++;
    return all + i;
}

static vz_real scale_at(vz_work *w, const projection *p, vz_xy at)
{
    if (p->central_scale == 0)
        return vz_krovak_scale(at);
    /* The millions are the number of a zone. */
    vz_real east = vz_sub(at.y, vz_times(vz_floor(vz_over(at.y, MILLION)), MILLION));
    return vz_mercator_scale(
        (vz_xy){vz_plus(east, -FALSE_EASTING), vz_plus(at.x, -p->false_northing)},
        vz_ratio(w->calc, p->central_scale, MILLION));
}

static vz_real rounded(vz_real value, long parts)
{
    return vz_over(vz_nearest(vz_times(value, parts)), parts);
}

static vz_xy in_metres(vz_real y, vz_real x)
{
    return (vz_xy){vz_nearest(y), vz_nearest(x)};
}

static vz_real mean_of(vz_real a, vz_real b)
{
    if (a && b)
        return vz_over(vz_add(a, b), 2);
    return a ? a : b;
}

static vz_real or_zero(vz_work *w, vz_exact value)
{
    return value ? vz_of(w, value) : vz_int(w, 0);
}

/* Lists write 0 for a height that they lack, so it counts only where nothing else does. */
static vz_real height_of(vz_work *w, const vz_settings *s, vz_exact own, vz_exact other)
{
    const bool spare = s->grid_height || (other && mpq_sgn(other) != 0);
    return own && mpq_sgn(own) == 0 && spare ? NULL : vz_of(w, own);
}

/* The height at which the measured length is an arc about the earth's centre; or NULL. */
static vz_real level_of(vz_work *w, const vz_settings *s, vz_ground_line line, vz_real radius)
{
    vz_real from = height_of(w, s, line.from.h, line.to.h);
    vz_real to = height_of(w, s, line.to.h, line.from.h);
    if (!from && !to && !s->grid_height)
        return NULL;
    if (!line.rise)
        return from || to ? mean_of(from, to) : vz_of(w, s->grid_height);
    vz_real k = or_zero(w, w->settings->refraction);
    vz_real drop = vz_div(vz_sq(line.length), vz_times(radius, 2));
    vz_real climb = vz_add(line.rise, vz_mul(vz_plus(vz_neg(k), 1), drop));
    vz_real instrument = mean_of(from ? vz_add(from, or_zero(w, line.hi)) : NULL,
                                 to ? vz_sub(vz_add(to, or_zero(w, line.ht)), climb) : NULL);
    if (!instrument)
        instrument = vz_sub(vz_of(w, s->grid_height), vz_over(climb, 2));
    return vz_add(vz_add(instrument, vz_mul(vz_plus(vz_over(k, -2), 1), line.rise)),
                  vz_over(vz_times(drop, 2), 3));
}

static bool in_range(const vz_work *w, vz_line_end end)
{
    return vz_in_range(w->job->system, mpq_get_d(end.y), mpq_get_d(end.x));
}

static vz_real scale_along(vz_work *w, const projection *p, vz_xy a, vz_xy middle, vz_xy b)
{
    vz_real scale = scale_at(w, p, middle);
    if (vz_compare(vz_length_between(a, b), vz_int(w, LONG_LINE)) <= 0)
        return scale;
    vz_real ends = vz_add(scale_at(w, p, in_metres(a.y, a.x)), scale_at(w, p, in_metres(b.y, b.x)));
    return vz_over(vz_add(vz_times(scale, 4), ends), 6);
}

static vz_real in_mm_per_km(vz_real factor)
{
    return vz_times(vz_plus(factor, -1), MILLION);
}

vz_grid_factor vz_grid_factor_of(vz_work *w, const vz_settings *settings, vz_ground_line line)
{
    const projection *p = projection_of(w->job->system);
    const vz_line_end first = line.from.y ? line.from : line.to;
    const vz_line_end last = line.to.y ? line.to : line.from;
    if (!first.y)
        return (vz_grid_factor){.status = VZ_GRID_UNPLACED};
    if (!in_range(w, first) && !in_range(w, last))
        return (vz_grid_factor){.status = VZ_GRID_OUTSIDE};
    /* One end far outside is a blunder, which is for the computation to find. */
    const vz_line_end ends[] = {in_range(w, first) ? first : last,
                                in_range(w, last) ? last : first};
    const vz_xy a = {vz_of(w, ends[0].y), vz_of(w, ends[0].x)};
    const vz_xy b = {vz_of(w, ends[1].y), vz_of(w, ends[1].x)};
    vz_grid_factor f = {.middle = in_metres(mean_of(a.y, b.y), mean_of(a.x, b.x))};
    vz_real factor = scale_along(w, p, a, f.middle, b);
    f.of_projection = in_mm_per_km(factor);
    vz_real radius = w->settings->radius ? vz_of(w, w->settings->radius) : vz_int(w, p->radius);
    vz_real level = level_of(w, settings, line, radius);
    if (level)
        f.level = rounded(vz_add(level, or_zero(w, settings->geoid)), 100);
    if (f.level && vz_compare(vz_times(vz_abs(f.level), 10), radius) < 0) {
        vz_real of_height = vz_div(radius, vz_add(radius, f.level));
        f.of_height = in_mm_per_km(of_height);
        factor = vz_mul(factor, of_height);
    } else {
        f.status = VZ_GRID_NO_HEIGHT;
    }
    f.total = rounded(in_mm_per_km(factor), 1000);
    return f;
}
