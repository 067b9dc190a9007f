#include "survey/elevations.h"
#include "survey/noise.h"
#include "write/check.h"
#include "write/table.h"

#include <math.h>

static bool same_pole(const vz_job_sight *a, const vz_job_sight *b)
{
    if (a->ht && b->ht)
        return mpq_equal(a->ht, b->ht);
    vz_exact only = a->ht ? a->ht : b->ht;
    return !only || mpq_sgn(only) == 0;
}

/* An edge is no pole, so its ht means nothing. */
static bool alike(const vz_work *w, const vz_job_sight *a, const vz_job_sight *b)
{
    return same_pole(a, b) || (a->edge && !vz_predates(w->job, "0.3.0"));
}

static vz_vertical at_one_height(vz_work *w, const vz_job_station *station,
                                 const vz_job_sight *first)
{
    vz_readings all = {0};
    vz_readings faces[2] = {0};
    vz_real ht = NULL;
    for (const vz_job_sight *s = first; s; s = s->again) {
        if (!s->elevation)
            continue;
        vz_real elevation =
            vz_observe_angle(w, station, s, vz_of(w, s->elevation), VZ_READ_ELEVATION);
        ht = ht ? ht : vz_target_height(w, s);
        vz_add_reading(w, &all, elevation);
        if (station->in_rounds)
            vz_add_reading(w, &faces[s->second_face], elevation);
    }
    return (vz_vertical){.count = all.count,
                         .elevation = station->in_rounds ? vz_mean_of_faces(w, faces)
                                                         : vz_mean_reading(&all),
                         .ht = ht ? ht : vz_int(w, 0),
                         .spread = all.count > 1 ? vz_spread_of(&all) : NULL};
}

static vz_vertical at_several(vz_work *w, const vz_job_station *station, const vz_job_sight *first,
                              const long faces[2])
{
    const vz_job_sight *farthest = NULL;
    vz_vertical v = {.count = faces[0] + faces[1],
                     .ht = vz_int(w, 0),
                     .spread = vz_vertical_spread(w, first, &farthest)};
    const bool by_face = station->in_rounds && faces[0] > 0 && faces[1] > 0;
    vz_pole_reading *p = v.poles = vz_alloc(w->arena, (size_t)v.count * sizeof *p);
    vz_real tangent = v.ht;
    for (const vz_job_sight *s = first; s; s = s->again) {
        if (!s->elevation)
            continue;
        *p = (vz_pole_reading){
            s, vz_observe_angle(w, station, s, vz_of(w, s->elevation), VZ_READ_ELEVATION),
            vz_target_height(w, s),
            vz_over(vz_int(w, 1), by_face ? 2 * faces[s->second_face] : v.count)};
        tangent = vz_add(tangent, vz_mul(p->weight, vz_tan(p->elevation)));
        v.ht = vz_add(v.ht, vz_mul(p->weight, p->ht));
        p++;
    }
    v.elevation = vz_atan(tangent);
    return v;
}

vz_vertical vz_take_vertical(vz_work *w, const vz_job_station *station, const vz_job_sight *first)
{
    const vz_job_sight *model = NULL;
    long faces[2] = {0};
    bool several = false;
    for (const vz_job_sight *s = first; s; s = s->again)
        if (s->elevation) {
            several = several || (model && !alike(w, model, s));
            model = s;
            faces[s->second_face]++;
        }
    if (!several)
        return at_one_height(w, station, first);
    return vz_predates(w->job, "0.3.0") ? (vz_vertical){.count = faces[0] + faces[1]}
                                        : at_several(w, station, first, faces);
}

static bool opens_its_height(const vz_work *w, const vz_job_sight *first,
                             const vz_job_sight *reading)
{
    while (first != reading && !(first->elevation && alike(w, first, reading)))
        first = first->again;
    return reading->elevation && first == reading;
}

vz_real vz_vertical_spread(vz_work *w, const vz_job_sight *first, const vz_job_sight **farthest)
{
    vz_real widest = NULL;
    for (const vz_job_sight *model = first; model; model = model->again) {
        if (!opens_its_height(w, first, model))
            continue;
        vz_readings group = {0};
        for (const vz_job_sight *s = model; s; s = s->again)
            if (s->elevation && alike(w, s, model))
                vz_add_reading(w, &group, vz_of(w, s->elevation));
        if (group.count < 2 || (widest && vz_compare(vz_spread_of(&group), widest) <= 0))
            continue;
        widest = vz_spread_of(&group);
        const double mean = vz_approximate(vz_mean_reading(&group));
        *farthest = model;
        for (const vz_job_sight *s = model; s; s = s->again)
            if (s->elevation && alike(w, s, model) &&
                fabs(mpq_get_d(s->elevation) - mean) >
                    fabs(mpq_get_d((*farthest)->elevation) - mean))
                *farthest = s;
    }
    return widest;
}

vz_real vz_rise_over(vz_work *w, vz_real hi, vz_real elevation, vz_real ht, vz_real distance)
{
    vz_real rise = vz_mul(distance, vz_add(vz_tan(elevation), vz_mul(vz_curvature(w), distance)));
    return vz_sub(vz_add(rise, hi), ht);
}

/* As typed, made horizontal; NULL if the reading has none. */
static vz_real own_distance(vz_work *w, const vz_job_sight *s)
{
    if (!s->distance || !s->distance->value)
        return NULL;
    vz_real length = vz_of(w, s->distance->value);
    return s->distance->elevation ? vz_mul(length, vz_cos(vz_of(w, s->elevation))) : length;
}

/* A reading's own distance counts by how it differs from their mean, so that the errors stay those of
 * the distance that the computation uses. */
static void own_distances(vz_work *w, const vz_pole_reading *poles, long count, vz_real distance,
                          vz_real *own)
{
    vz_real sum = vz_int(w, 0);
    long measured = 0;
    for (long i = 0; i < count; i++) {
        own[i] = own_distance(w, poles[i].reading);
        sum = own[i] ? vz_add(sum, own[i]) : sum;
        measured += own[i] != NULL;
    }
    for (long i = 0; i < count; i++)
        own[i] = own[i] && measured > 1 ? vz_add(distance, vz_sub(own[i], vz_over(sum, measured)))
                                        : distance;
}

/* The sheet has one such table, whatever is put between its rows. */
static void open_pole_table(vz_work *w)
{
    static const vz_column columns[] = {
        {N_("Station"), NULL, VZ_WORDS},  {N_("Target"), NULL, VZ_WORDS},
        {N_("Line"), NULL, VZ_WORDS},     {N_("Elevation"), "v", VZ_ANGLE},
        {N_("Distance"), "s", VZ_LENGTH}, {NULL, "l", VZ_LENGTH},
        {NULL, "ΔH", VZ_LENGTH},          VZ_END};
    static char key;
    vz_table *table = g_hash_table_lookup(w->taken, &key);
    if (table) {
        w->table = table;
        return;
    }
    vz_open_table(w, "Height differences at several pole heights", columns);
    g_hash_table_insert(w->taken, &key, w->table);
}

static void put_rises(vz_work *w, const vz_job_station *station, const vz_pole_reading *poles,
                      long count, const vz_real *distances, const vz_real *rises)
{
    vz_table *table = w->table;
    const vz_column *columns = w->columns;
    open_pole_table(w);
    for (long i = 0; i < count; i++) {
        const vz_job_sight *s = poles[i].reading;
        vz_put_text(w, station->name);
        vz_put_text(w, s->target);
        vz_put_text(w, vz_printf(w->arena, "%d", s->where.line));
        vz_put(w, vz_given(VZ_ANGLE, poles[i].elevation));
        vz_echo(w, 1, s->v != NULL);
        vz_put(w, vz_as(VZ_LENGTH, distances[i]));
        vz_put(w, vz_given(VZ_LENGTH, poles[i].ht));
        vz_record(w, vz_printf(w->arena, "%s-%s.%ld.dh", station->name, s->target, i + 1),
                  vz_put(w, vz_as(VZ_LENGTH, rises[i])));
    }
    w->table = table;
    w->columns = columns;
}

/* Between the means at each pole height, in which the index error of two faces cancels. */
static vz_real spread_of_rises(vz_work *w, const vz_pole_reading *poles, long count,
                               const vz_real *rises)
{
    vz_real least = NULL;
    vz_real most = NULL;
    for (long i = 0; i < count; i++) {
        if (!opens_its_height(w, poles->reading, poles[i].reading))
            continue;
        vz_real sum = vz_int(w, 0);
        long n = 0;
        for (long k = i; k < count; k++)
            if (same_pole(poles[k].reading, poles[i].reading)) {
                sum = vz_add(sum, rises[k]);
                n++;
            }
        vz_real mean = vz_over(sum, n);
        least = least && vz_approximate(least) < vz_approximate(mean) ? least : mean;
        most = most && vz_approximate(most) > vz_approximate(mean) ? most : mean;
    }
    return vz_sub(most, least);
}

vz_real vz_rise_by_poles(vz_work *w, const vz_job_station *station, vz_pole_reading *poles,
                         long count, vz_real distance)
{
    vz_real *distances = vz_alloc(w->arena, (size_t)count * sizeof(vz_real));
    vz_real *rises = vz_alloc(w->arena, (size_t)count * sizeof(vz_real));
    vz_real hi = vz_instrument_height(w, station);
    vz_real mean = vz_int(w, 0);
    own_distances(w, poles, count, distance, distances);
    for (long i = 0; i < count; i++) {
        rises[i] = vz_rise_over(w, hi, poles[i].elevation, poles[i].ht, distances[i]);
        mean = vz_add(mean, vz_mul(poles[i].weight, rises[i]));
    }
    if (g_hash_table_add(w->taken, poles)) {
        put_rises(w, station, poles, count, distances, rises);
        vz_at_most(w, "repeat_height",
                   vz_say(w, "Spread of the height differences %s – %s", station->name,
                          poles->reading->target),
                   vz_as(VZ_LENGTH, spread_of_rises(w, poles, count, rises)),
                   vz_limit_for(w, VZ_LIMIT_REPEAT_HEIGHT));
    }
    return mean;
}

void vz_warn_of_missing_ht(vz_work *w, const vz_job_station *station, vz_job_sight *first)
{
    bool has = false;
    bool lacks = false;
    for (const vz_job_sight *s = first; s; s = s->again) {
        has = has || s->ht;
        lacks = lacks || (s->elevation && s->settings && !s->ht);
    }
    /* Where most sights have none, they are taken to be measured without a pole. */
    if (!lacks || first->edge || station->with_ht == 0 ||
        (!has && station->without_ht > station->with_ht) ||
        !vz_job_distances(w->job, station->name, first->target) || vz_predates(w->job, "0.3.0") ||
        !g_hash_table_add(w->taken, &first->in_form))
        return;
    const vz_column *columns = w->columns;
    for (const vz_job_sight *s = first; s; s = s->again) {
        if (!s->elevation || !s->settings || s->ht)
            continue;
        vz_warning(w->job->messages, s->where,
                   "the sight to %s has no ht, though others of station %s have one, so its target "
                   "height counts as 0; add ht=, or ht=0 if that is meant",
                   s->target, station->name);
        vz_note(w,
                "The sight from %s to %s at line %d has no target height (ht), though others have "
                "one. It counts as 0.",
                station->name, s->target, s->where.line);
    }
    w->columns = columns;
}
