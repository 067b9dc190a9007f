#include "method/unused/tests.h"
#include "solver/inverse.h"
#include "survey/scale.h"
#include "survey/setups.h"

#include <math.h>

/* A direction between two points that have coordinates. */
typedef struct {
    vz_job_sight *first;
    const vz_job_sight *unused; /* or NULL */
    vz_leg leg;
    double solved;
    vz_real single; /* the orientation by this sight alone */
} direction;

/* With more, the longest is taken to orient the rest, since the search grows with the square. */
enum {
    MOST_COMPARED = 200
};

const vz_job_sight *vz_unused_direction(const vz_job_sight *first)
{
    for (const vz_job_sight *s = first; s && !first->moved; s = s->again)
        if (s->dir && !s->dir_used)
            return s;
    return NULL;
}

/* Lists write 0 for a height that is not known. */
static bool has_height(const vz_job *job, const char *name)
{
    const vz_job_point *point = vz_job_find(job, name);
    return point && point->h && (point->state != VZ_POINT_GIVEN || mpq_sgn(point->h) != 0);
}

static bool joins_heights(const vz_job *job, const vz_job_station *station,
                          const vz_job_sight *sight)
{
    return !sight->edge && has_height(job, station->name) && has_height(job, sight->target);
}

/* One that has made a slope distance horizontal is used, but may still have a height to test. */
const vz_job_sight *vz_unused_elevation(const vz_job *job, const vz_job_station *station,
                                        const vz_job_sight *first)
{
    for (const vz_job_sight *s = first; s && !first->moved; s = s->again)
        if (s->settings && s->elevation && !s->elevation_used && !(s->edge && s->dir_used) &&
            (!s->slope || !s->distance || !s->distance->used || joins_heights(job, station, s)))
            return s;
    return NULL;
}

/* One that a computed distance has replaced was only ever approximate. */
bool vz_is_unused_distance(const vz_job *job, const vz_job_distance *distance)
{
    if (!distance || distance->used || !distance->settings || !distance->value)
        return false;
    const GPtrArray *all = vz_job_distances(job, distance->from, distance->to);
    for (guint i = 0; all && i < all->len; i++)
        if (all->pdata[i] == distance)
            return true;
    return false;
}

vz_site vz_located(vz_work *w, const char *name, const vz_job_station *station)
{
    const vz_job_point *point = vz_job_find(w->job, name);
    if (!point || !point->y || point->rival || point->state == VZ_POINT_REFUSED)
        return (vz_site){.name = name};
    const vz_site site = vz_site_named(w, name, point->where);
    return station ? vz_setup_site(w, station, site) : site;
}

static void leave_untested(vz_leftovers *l, vz_where where)
{
    g_array_append_val(l->untested, where);
}

void vz_put_unused(vz_leftovers *l, vz_unused_row r)
{
    static const vz_column columns[] = {{N_("From"), NULL, VZ_WORDS},
                                        {N_("To"), NULL, VZ_WORDS},
                                        {N_("Line"), NULL, VZ_WORDS},
                                        {N_("Quantity"), NULL, VZ_WORDS},
                                        {N_("From coordinates"), NULL, VZ_WORDS},
                                        {N_("Less measured"), NULL, VZ_WORDS},
                                        {N_("Limit"), NULL, VZ_WORDS},
                                        {N_("Unit"), NULL, VZ_WORDS},
                                        VZ_END};
    vz_work *w = l->w;
    const char *line = vz_line_name(w, r.where);
    vz_open_table(w, "Result", columns);
    vz_put_text(w, r.from);
    vz_put_text(w, r.to);
    vz_put_text(w, line);
    vz_put_text(w, vz_phrase(w, r.what));
    vz_put(w, r.computed);
    vz_record_of(w, vz_printf(w->arena, "%s-%s", r.from, r.to), r.name + sizeof "unused",
                 vz_put(w, r.difference));
    vz_put(w, vz_as(r.difference.kind, r.limit.value));
    vz_put_text(w, vz_unit_label(w, r.difference.kind));
    if (!r.limit.value) {
        leave_untested(l, r.where);
        return;
    }
    l->tested++;
    vz_at_most(w, r.name,
               vz_say(w, "%s %s – %s, line %s", vz_phrase(w, r.what), r.from, r.to, line),
               r.difference, r.limit);
    vz_check_is_tabled(w);
}

static GArray *directions_of(vz_leftovers *l, const vz_job_station *station)
{
    vz_work *w = l->w;
    const vz_site at = vz_located(w, station->name, station);
    GArray *all = vz_array(w->arena, sizeof(direction));
    guint used = 0;
    VZ_EACH(vz_job_sight *, first, station->targets) {
        direction d = {.first = first, .unused = vz_unused_direction(first)};
        if (!d.unused && (used >= MOST_COMPARED || first->moved))
            continue;
        const vz_site to = at.at.y && !first->edge && vz_aims_at(station, first->target)
                               ? vz_located(w, first->target, NULL)
                               : (vz_site){0};
        if (!to.at.y || vz_sign(vz_length_between(at.at, to.at)) == 0) {
            if (d.unused)
                leave_untested(l, d.unused->where);
            continue;
        }
        d.leg = vz_leg_between(at.at, to.at);
        d.solved = vz_inverse(vz_local(w, at.at), vz_local(w, to.at)).bearing;
        g_array_append_val(all, d);
        used += !d.unused;
    }
    return all;
}

static double apart(const direction *a, const direction *b)
{
    return fabs(remainder(vz_approximate(a->single) - vz_approximate(b->single), 360));
}

/* The sight on which the others are oriented: the longest that a computation has used; or else the
 * one that agrees best with the rest, so that one blunder fails one check. */
static const direction *reference_among(const direction *all, guint count)
{
    if (count == 0)
        return NULL;
    const direction *best = NULL;
    for (const direction *d = all; d < all + count; d++)
        if (!best || (!d->unused != !best->unused
                          ? !d->unused
                          : vz_approximate(d->leg.distance) > vz_approximate(best->leg.distance)))
            best = d;
    if (!best || !best->unused || count > MOST_COMPARED || count < 3)
        return best;
    double least = HUGE_VAL;
    for (const direction *d = all; d < all + count; d++) {
        double sum = 0;
        for (const direction *other = all; other < all + count; other++)
            sum += apart(d, other);
        best = sum < least - 1e-9 ? d : best;
        least = fmin(least, sum);
    }
    return best;
}

void vz_test_directions(vz_leftovers *l, const vz_job_station *station)
{
    vz_work *w = l->w;
    const GArray *found = directions_of(l, station);
    direction *all = (direction *)(void *)found->data;
    for (guint i = 0; i < found->len; i++)
        all[i].single = vz_sub(all[i].leg.bearing, vz_take_sight(w, station, all[i].first).dir);
    const direction *reference = station->orientation ? NULL : reference_among(all, found->len);
    for (guint i = 0; i < found->len; i++) {
        const direction *d = &all[i];
        if (!d->unused || d == reference) {
            if (d->unused && found->len == 1)
                leave_untested(l, d->unused->where);
            l->tested += d->unused && found->len > 1;
            continue;
        }
        vz_real shorter =
            reference && vz_approximate(reference->leg.distance) < vz_approximate(d->leg.distance)
                ? reference->leg.distance
                : d->leg.distance;
        vz_put_unused(
            l, (vz_unused_row){
                   station->name, d->first->target, N_("Direction"), "unused_direction",
                   d->unused->where, .computed = vz_both(VZ_BEARING, d->leg.bearing, d->solved),
                   .difference =
                       vz_as(VZ_ANGLE, vz_wrap_signed(vz_sub(
                                           d->single, reference ? reference->single
                                                                : vz_of(w, station->orientation)))),
                   .limit = vz_limit_at(w, VZ_LIMIT_UNUSED_DIRECTION, shorter, NULL)});
    }
    if (reference && found->len > 1)
        g_ptr_array_add(l->references,
                        vz_printf(w->arena, "%s – %s", station->name, reference->first->target));
}

void vz_test_distance(vz_leftovers *l, vz_job_distance *distance)
{
    vz_work *w = l->w;
    const vz_site from = vz_located(w, distance->from, distance->station);
    const vz_site to = vz_located(w, distance->to, NULL);
    if (!from.at.y || !to.at.y) {
        leave_untested(l, distance->where);
        return;
    }
    vz_real computed = vz_length_between(from.at, to.at);
    vz_put_unused(
        l, (vz_unused_row){
               from.name, to.name, N_("Distance"), "unused_distance", distance->where,
               .computed = vz_both(VZ_LENGTH, computed,
                                   vz_inverse(vz_local(w, from.at), vz_local(w, to.at)).distance),
               .difference =
                   vz_as(VZ_LENGTH, vz_sub(computed, vz_take_one_distance(w, distance).value)),
               .limit = vz_limit_at(w, VZ_LIMIT_UNUSED_DISTANCE, computed, NULL)});
}

/* It is only shown if it has no distance, as to a spire's top, or no instrument height. */
static void test_height(vz_leftovers *l, const vz_job_station *station, vz_sight sight,
                        vz_site from, vz_site to, const vz_job_sight *reading)
{
    vz_work *w = l->w;
    const bool measured = vz_has_distance(w, station, to.name);
    vz_real length = vz_length_between(from.at, to.at);
    const vz_measure distance = reading->distance
                                    ? vz_take_sight_distance(w, station, to.name)
                                    : (vz_measure){.unscaled = vz_unscaled(w, from, to, length)};
    if (!distance.unscaled)
        return;
    vz_real computed = vz_sub(to.h, from.h);
    vz_limit limit = vz_limit_at(w, VZ_LIMIT_UNUSED_HEIGHT, length, NULL);
    if (!measured || !station->hi || mpq_sgn(station->hi) == 0)
        limit.value = NULL;
    vz_put_unused(l, (vz_unused_row){
                         from.name, to.name, N_("Height difference"), "unused_height",
                         reading->where, vz_as(VZ_LENGTH, computed),
                         vz_as(VZ_LENGTH,
                               vz_sub(computed, vz_height_difference(w, station, sight, distance))),
                         limit});
}

void vz_test_heights(vz_leftovers *l, const vz_job_station *station)
{
    vz_work *w = l->w;
    const vz_site from = vz_located(w, station->name, station);
    VZ_EACH(vz_job_sight *, first, station->targets) {
        const vz_job_sight *unused = vz_unused_elevation(w->job, station, first);
        const vz_site to = unused && joins_heights(w->job, station, first)
                               ? vz_located(w, first->target, NULL)
                               : (vz_site){0};
        const vz_sight sight = from.h && to.h ? vz_take_sight(w, station, first) : (vz_sight){0};
        if (unused && (!sight.elevation || !sight.ht))
            leave_untested(l, unused->where);
        else if (unused)
            test_height(l, station, sight, from, to, unused);
    }
}
