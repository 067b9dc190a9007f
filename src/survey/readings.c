#include "survey/readings.h"
#include "write/limits.h"

#include <math.h>

const char *vz_edge_name(vz_work *w, vz_edge edge)
{
    if (edge == VZ_EDGE_NONE)
        return NULL;
    return edge == VZ_EDGE_LEFT ? vz_say(w, "left") : vz_say(w, "right");
}

void vz_add_reading(vz_work *w, vz_readings *r, vz_real value)
{
    if (r->count++ == 0) {
        vz_real zero = vz_int(w, 0);
        mpq_srcptr exact = vz_as_rational(value);
        *r = (vz_readings){exact ? vz_rational(w->calc, exact) : value, zero, zero, zero, 1};
    }
    vz_real offset = vz_wrap_signed(vz_sub(value, r->first));
    r->sum = vz_add(r->sum, offset);
    r->least = vz_compare(offset, r->least) < 0 ? offset : r->least;
    r->most = vz_compare(offset, r->most) > 0 ? offset : r->most;
}

vz_real vz_mean_reading(const vz_readings *r)
{
    return r->count > 0 ? vz_add(r->first, vz_over(r->sum, r->count)) : NULL;
}

vz_real vz_spread_of(const vz_readings *r)
{
    return vz_sub(r->most, r->least);
}

vz_real vz_mean_of_faces(vz_work *w, const vz_readings faces[2])
{
    if (faces[0].count == 0 || faces[1].count == 0)
        return vz_mean_reading(&faces[faces[0].count == 0]);
    vz_readings both = {0};
    vz_add_reading(w, &both, vz_mean_reading(&faces[0]));
    vz_add_reading(w, &both, vz_mean_reading(&faces[1]));
    return vz_mean_reading(&both);
}

double vz_signed_degrees(double angle)
{
    return remainder(angle, 360);
}

typedef struct {
    bool repeated;
    const vz_job_sight *at; /* the first reading that leaves those before it, or NULL */
    double by;
} jump;

static jump jump_of(const vz_job_sight *first, int round, double limit)
{
    jump found = {0};
    const vz_job_sight *start = NULL;
    for (const vz_job_sight *s = first; s && !found.at; s = s->again) {
        if (!s->dir || !s->settings || s->round != round)
            continue;
        start = start ? start : s;
        const double by = mpq_get_d(s->dir) - mpq_get_d(start->dir) +
                          180 * (s->second_face != start->second_face);
        const bool left = fabs(remainder(by, s->z && start->z ? 360 : 180)) > limit;
        found = (jump){s != start, left ? s : NULL, by};
    }
    return found;
}

void vz_suspect_turned_circle(vz_work *w, const vz_job_station *station, const vz_job_sight *first,
                              int round)
{
    if (vz_predates(w->job, "0.3.0") || !g_hash_table_add(w->taken, station->targets))
        return;
    const double limit = vz_approximate(vz_limit_for(w, VZ_LIMIT_REPEAT_ANGLE).value);
    const jump own = jump_of(first, round, limit);
    const vz_job_sight *earliest = own.at;
    size_t repeated = 0;
    size_t alike = 0;
    VZ_EACH(const vz_job_sight *, other, station->targets) {
        const jump j = jump_of(other, round, limit);
        repeated += j.repeated;
        if (!own.at || !j.at || fabs(remainder(j.by - own.by, 180)) > limit)
            continue;
        alike++;
        if (j.at->where.file == earliest->where.file && j.at->where.line < earliest->where.line)
            earliest = j.at;
    }
    if (!earliest || alike < 2 || 2 * alike <= repeated)
        return;
    vz_note(w,
            "At %s the repeated directions differ by one angle, as if the circle had been turned. "
            "If it was, write 'round' where the new round begins, at line %d or above it.",
            station->name, earliest->where.line);
}
