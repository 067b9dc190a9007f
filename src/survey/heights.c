#include "survey/heights.h"
#include "survey/scale.h"
#include "survey/setups.h"
#include "survey/suspects.h"
#include "write/check.h"
#include "write/table.h"

#include <math.h>

/* Metres. */
#define TALLEST_TRIPOD 2.5
#define FAR_FROM_ZERO 5.0
#define NOTABLE_CURVATURE 0.02

typedef struct {
    const char *name; /* of the other point */
    vz_real distance, rise, height;
    vz_real neglected; /* the curvature and refraction that a flat earth leaves out */
    bool counts;
    bool given, zero; /* the other point, and its height */
} level;

/* What the sights are held against. */
typedef struct {
    vz_real height, neglected;
    long count; /* of the sights that count */
} datum;

static bool is_given(const vz_work *w, const char *name)
{
    const vz_job_point *point = vz_job_find(w->job, name);
    return point && point->state == VZ_POINT_GIVEN;
}

static bool is_zero(const vz_work *w, vz_site site)
{
    return site.h && is_given(w, site.name) && vz_approximate(site.h) == 0;
}

void vz_level_sight(vz_work *w, vz_levelling *l, const vz_job_station *from, vz_sight sight,
                    vz_site other, vz_measure distance, bool counts)
{
    if (!other.h || !sight.elevation)
        return;
    counts = counts || distance.value;
    if (!distance.value) {
        vz_real length = vz_length_between(l->at.at, other.at);
        distance.unscaled = l->station ? vz_unscaled(w, l->at, other, length)
                                       : vz_unscaled(w, other, l->at, length);
    }
    vz_real rise = vz_height_difference(w, from, sight, distance);
    vz_real usual = vz_ratio(w->calc, 100 - VZ_REFRACTION_PERCENT, 200UL * VZ_EARTH_RADIUS);
    level *s = VZ_NEW(w->arena, level);
    *s = (level){.name = other.name,
                 .distance = distance.unscaled,
                 .rise = rise,
                 .height = l->station ? vz_sub(other.h, rise) : vz_add(other.h, rise),
                 .neglected =
                     w->settings->radius ? vz_int(w, 0) : vz_mul(usual, vz_sq(distance.unscaled)),
                 .counts = counts,
                 .given = is_given(w, other.name),
                 .zero = is_zero(w, other)};
    if (!l->sights)
        l->sights = vz_list(w->arena);
    g_ptr_array_add(l->sights, s);
}

bool vz_has_elevation(const vz_job_sight *first)
{
    for (const vz_job_sight *s = first; s; s = s->again)
        if (s->elevation)
            return true;
    return false;
}

/* A sight that determines a point again serves only a station that has no other height. */
static void add_others(vz_work *w, vz_levelling *l, bool details)
{
    g_autoptr(GHashTable) entered = g_hash_table_new(NULL, NULL);
    for (guint i = 0; l->sights && i < l->sights->len; i++)
        g_hash_table_add(
            entered,
            vz_job_sight_to(l->station, ((const level *)l->sights->pdata[i])->name, VZ_EDGE_NONE));
    VZ_EACH(vz_job_sight *, first, l->station->targets) {
        const vz_job_point *point = vz_job_find(w->job, first->target);
        if (!point || !point->h || point->rival || !vz_known(w, first->target) || first->edge ||
            first->moved || !vz_has_elevation(first) || g_hash_table_contains(entered, first) ||
            (l->except && g_hash_table_contains(l->except, first->target)) ||
            details != (first->detail || (point->detail && !first->backsight)))
            continue;
        /* Its direction and its distance are left for others to use or test. */
        const vz_sight sight = vz_take_for_height(w, l->station, first);
        if (vz_ready(w))
            vz_level_sight(w, l, l->station, sight, vz_site_named(w, first->target, first->where),
                           (vz_measure){0}, vz_has_distance(w, l->station, first->target));
    }
}

/* The point's own height if `own` is set, and otherwise the mean. */
static datum datum_of(vz_work *w, const vz_levelling *l, vz_real own)
{
    datum d = {vz_int(w, 0), vz_int(w, 0), 0};
    VZ_EACH(level *, s, l->sights)
        if (s->counts)
            d = (datum){vz_add(d.height, s->height), vz_add(d.neglected, s->neglected),
                        d.count + 1};
    if (own || d.count == 0)
        return (datum){own, vz_int(w, 0), d.count};
    return (datum){vz_over(d.height, d.count), vz_over(d.neglected, d.count), d.count};
}

static vz_limit limit_of(vz_work *w, const level *s, datum d)
{
    vz_limit limit = vz_limit_at(w, VZ_LIMIT_HEIGHT, s->distance, NULL);
    vz_real curvature = vz_sub(s->neglected, d.neglected);
    if (vz_is_default(limit) && fabs(vz_approximate(curvature)) > NOTABLE_CURVATURE) {
        limit.value = vz_add(limit.value, vz_abs(curvature));
        limit.formula = vz_printf(w->arena, "%s + c", limit.formula);
    }
    return limit;
}

static vz_misfit misfit_of(vz_work *w, const vz_levelling *l, vz_real own, const level **worst)
{
    const unsigned mark = vz_calc_mark(w->calc);
    const datum d = datum_of(w, l, own);
    vz_misfit m = {0};
    VZ_EACH(level *, s, l->sights) {
        if (!s->counts)
            continue;
        const double before = m.redundancy > 0 ? m.load : -1;
        const double limit = vz_approximate(limit_of(w, s, d).value);
        vz_misfit_add(&m, vz_approximate(vz_sub(d.height, s->height)), limit,
                      0.02 + vz_approximate(s->distance) / 20000 + vz_approximate(s->neglected));
        if (worst && m.load > before)
            *worst = s;
    }
    m.redundancy -= !own;
    vz_calc_release(w->calc, mark);
    return m;
}

static bool agree(vz_work *w, const vz_levelling *l, vz_real own)
{
    return misfit_of(w, l, own, NULL).load <= 1;
}

/* Lists write 0 for a height that is not known. One such point alone may be a local datum. */
static bool zeros_mean_none(vz_work *w, const vz_levelling *l, bool *all)
{

    vz_job *job = w->job;
    for (; job->heights.counted < job->given->len; job->heights.counted++) {
        const vz_job_point *point = job->given->pdata[job->heights.counted];
        if (point->h)
            ++*(mpq_sgn(point->h) == 0 ? &job->heights.zeros : &job->heights.others);
    }
    const guint zeros = job->heights.zeros;
    *all = zeros > 1 && job->heights.others == 0;
    const double height = vz_approximate(datum_of(w, l, l->at.h).height);
    bool far = false;
    VZ_EACH(level *, s, l->sights)
        far = far || (s->counts && fabs(vz_approximate(s->height) - height) > FAR_FROM_ZERO);
    return zeros > 1 || (zeros > 0 && far);
}

/* Returns the point's own height, or NULL if that is such a 0 and the sights give a better one. */
static vz_real pass_over_zeros(vz_work *w, vz_levelling *l)
{
    bool all = false;
    bool any = is_zero(w, l->at);
    if (!zeros_mean_none(w, l, &all))
        return l->at.h;
    VZ_EACH(level *, s, l->sights) {
        any = any || (s->counts && (all || s->zero));
        s->counts = s->counts && !all && !s->zero;
    }
    if (any)
        vz_note(w, "A given height of 0 is taken to mean none.");
    return is_zero(w, l->at) && !agree(w, l, l->at.h) ? NULL : l->at.h;
}

/* Without it, the station's own height says nothing of where the telescope was. */
static bool lacks_instrument_height(vz_work *w, const vz_levelling *l)
{
    if (!l->station || (l->station->hi && mpq_sgn(l->station->hi) != 0))
        return false;
    bool given = is_given(w, l->at.name);
    VZ_EACH(level *, s, l->sights)
        given = given && (!s->counts || s->given);
    const vz_value off = vz_as(VZ_LENGTH, vz_sub(datum_of(w, l, NULL).height, l->at.h));
    if (given && fabs(vz_approximate(off.exact)) > TALLEST_TRIPOD)
        return false;
    vz_warning(w->job->messages, l->station->where,
               "station %s has no instrument height, and its backsights put it %s off its own "
               "height, so heights are taken from them; add hi=",
               l->at.name, vz_spell(w, off));
    vz_add_block(
        w, (vz_block){.note = vz_say(
                          w,
                          "%s has no instrument height, and its backsights put it %s off its own "
                          "height. Heights are taken from the backsights.",
                          l->at.name, vz_spell(w, off)),
                      .strong = true});
    return true;
}

/* Where nothing else gives a height, sights without a distance do, if they agree. */
static void fall_back_on_far_sights(vz_work *w, vz_levelling *l)
{
    VZ_EACH(level *, s, l->sights)
        s->counts = !s->zero;
    if (agree(w, l, NULL))
        return;
    VZ_EACH(level *, s, l->sights)
        s->counts = false;
    vz_note(w, "The sights without a distance disagree in height, so %s gets none from them.",
            l->at.name);
}

static void blame(vz_work *w, vz_levelling *l, vz_real own)
{
    GArray *suspects = vz_suspects(w);
    VZ_EACH(level *, s, l->sights) {
        if (!s->counts || l->sights->len > VZ_MOST_SUSPECTS)
            continue;
        s->counts = false;
        vz_suspect(suspects, misfit_of(w, l, own, NULL), 1,
                   l->station
                       ? N_("the height of %s, or the pole height or vertical angle to it")
                       : N_("the height of %s, or the instrument height or vertical angle there"),
                   s->name, NULL);
        s->counts = true;
    }
    if (own)
        vz_suspect(suspects, misfit_of(w, l, NULL, NULL), 1,
                   N_("the height of %s, or the instrument height"), l->at.name, NULL);
    vz_name_suspect(w, suspects, l->at.name);
}

static void put_sights(vz_work *w, const vz_levelling *l, datum d, bool tested, const level *worst)
{
    static const vz_column columns[] = {
        {N_("Point"), NULL, VZ_WORDS},     {NULL, "ΔH", VZ_LENGTH}, {N_("Height"), "H", VZ_LENGTH},
        {N_("Residual"), NULL, VZ_LENGTH}, {NULL, "", VZ_WORDS},    VZ_END};
    vz_real neglected = NULL;
    vz_open_table(w, vz_say(w, "Height of %s, by each sight", l->at.name), columns);
    VZ_EACH(level *, s, l->sights) {
        const bool compared = d.height && (tested || !s->counts);
        vz_put_text(w, s->name);
        vz_put(w, vz_as(VZ_LENGTH, s->rise));
        vz_put(w, vz_as(VZ_LENGTH, s->height));
        vz_record_of(w, vz_printf(w->arena, "%s%s-%s", l->prefix, l->at.name, s->name), "v_h",
                     vz_put(w, vz_as(VZ_LENGTH, compared ? vz_sub(d.height, s->height) : NULL)));
        if (s->counts)
            vz_put_strong(w, s == worst && d.count > 2 ? "*" : NULL);
        else
            vz_put_text(w, vz_say(w, "not tested"));
        if (vz_approximate(s->neglected) >
            (neglected ? vz_approximate(neglected) : NOTABLE_CURVATURE))
            neglected = s->neglected;
    }
    if (neglected)
        vz_note(w,
                "The earth is taken as flat. Curvature and refraction, c, would change these "
                "heights by "
                "up to %s; 'earth refraction=0.13' applies them.",
                vz_spell(w, vz_as(VZ_LENGTH, neglected)));
}

static void check(vz_work *w, vz_levelling *l, vz_real own, datum d, const level *worst)
{
    if (!vz_at_most(
            w, "height",
            vz_say(w, "Largest residual in the height of %s, by %s", l->at.name, worst->name),
            vz_as(VZ_LENGTH, vz_sub(d.height, worst->height)), limit_of(w, worst, d)) &&
        !l->explained)
        blame(w, l, own);
}

vz_real vz_settle_height(vz_work *w, vz_levelling *l)
{
    if (l->station)
        add_others(w, l, false);
    if (l->station && !l->at.h && !l->sights)
        add_others(w, l, true);
    if (!l->sights || !vz_ready(w))
        return l->at.h;
    const datum of_all = datum_of(w, l, NULL);
    const bool unconfirmed = !l->at.h && !l->is_new && of_all.count == 1;
    vz_real own = agree(w, l, l->at.h) && !unconfirmed ? l->at.h : pass_over_zeros(w, l);
    if (own && !agree(w, l, own) && lacks_instrument_height(w, l))
        own = NULL;
    if (!own && of_all.count == 0)
        fall_back_on_far_sights(w, l);
    const datum d = datum_of(w, l, own);
    const level *worst = NULL;
    const bool tested = misfit_of(w, l, own, &worst).redundancy > 0;
    put_sights(w, l, d, tested, worst);
    if (!own && d.height && !l->is_new) {
        vz_steps(w, NULL);
        w->table->headless = true;
        vz_record_under(w, l->prefix, "h",
                        vz_step(w, "Height of the station, from its sights",
                                "H_S = Σ (H_P − ΔH) / n", vz_as(VZ_LENGTH, d.height)));
    }
    if (tested && worst)
        check(w, l, own, d, worst);
    /* A new point among heights of 0 is on their datum, such as it is: later lines may need one. */
    return d.height || !l->is_new ? d.height : of_all.height;
}
