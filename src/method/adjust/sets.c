/* The sights of a set-up as observations. */
#include "method/adjust/gathering.h"

#include "method/adjust/repeated.h"
#include "survey/centring.h"
#include "survey/rounds.h"
#include "survey/scale.h"
#include "survey/setups.h"
#include "survey/sights.h"

#include <math.h>

/* Degrees. On a steeper sight, the tilt of the axes parts the faces by more than on the others. */
enum {
    STEEP = 20
};

typedef struct {
    vz_gathering *g;
    vz_job_station *station;
    vz_observation model; /* its `from`, `set`, `hi` and `curvature` */
    guint mark;
    bool directions;
    GArray *horizontal, *vertical; /* vz_repeat */
} set;

/* A derived sight repeats the readings that it came from. */
static bool belongs(const vz_gathering *g, const vz_job_sight *first)
{
    return first->settings && !first->edge && (!g->station || vz_known(g->w, first->target));
}

/* A tripod that `free` has found elsewhere than the point of its name is a point of its own. */
static guint mark_of(vz_gathering *g, const vz_job_station *station)
{
    const guint named = vz_point_index(g, station->name, station->where);
    if (g->station || !vz_is_placed(station) || station->setup->current)
        return named;
    const guint number = GPOINTER_TO_UINT(g_hash_table_lookup(g->w->taken, station->setup));
    if (number)
        return number - 1;
    const guint twin = vz_unknown_twin(g, named, VZ_USE_SHOWN);
    vz_net_point *point = &g_array_index(g->network->points, vz_net_point, twin);
    point->name = vz_say(g->w, "%s (line %s)", station->name, vz_line_name(g->w, station->where));
    point->given[VZ_AXIS_Y] = station->setup->position->y;
    point->given[VZ_AXIS_X] = station->setup->position->x;
    g_hash_table_insert(g->w->taken, station->setup, GUINT_TO_POINTER(twin + 1));
    return twin;
}

static bool gives_height(vz_gathering *g, const vz_job_sight *s)
{
    return s->settings && s->elevation && vz_reading_variance(g, VZ_OBS_ZENITH, s->settings);
}

void vz_join_set(vz_gathering *g, const vz_job_station *station)
{
    VZ_EACH(const vz_job_sight *, s, station->sights)
        if (belongs(g, s) && gives_height(g, s)) {
            const guint from = mark_of(g, station);
            vz_join_heights(g, from, vz_point_index(g, s->target, s->where), false);
        }
}

static bool is_direction(const vz_job_sight *s)
{
    return s->dir && s->settings;
}

static const vz_job_sight *first_direction(const vz_job_sight *s)
{
    while (s && !is_direction(s))
        s = s->again;
    return s;
}

/* The mean of some readings: in rounds the two faces count alike, and otherwise the readings. */
typedef struct {
    vz_real sum[2], variance[2];
    long count[2];
} mean;

static void add_reading(mean *m, bool second, vz_real value, vz_real variance)
{
    m->sum[second] = m->count[second] ? vz_add(m->sum[second], value) : value;
    m->variance[second] = m->count[second] ? vz_add(m->variance[second], variance) : variance;
    m->count[second]++;
}

static vz_real value_of(const mean *m, vz_real *variance)
{
    const long faces = (m->count[0] > 0) + (m->count[1] > 0);
    vz_real value = *variance = vz_integer(vz_calc_of(m->sum[m->count[0] == 0]), 0);
    for (size_t i = 0; i < 2; i++)
        if (m->count[i] > 0) {
            const long share = faces * m->count[i];
            value = vz_add(value, vz_over(m->sum[i], share));
            *variance = vz_add(*variance, vz_over(m->variance[i], share * share));
        }
    return value;
}

/* Of the mean that vz_take_sight forms. The turns of the rounds count as free of error, which leaves
 * the differences of the directions right where every round has every target. */
static vz_real direction_variance(const set *s, const vz_job_sight *first)
{
    vz_work *w = s->g->w;
    vz_real sum = vz_int(w, 0);
    long rounds = 0;
    for (const vz_job_sight *r = first_direction(first); r; rounds++) {
        const vz_pointing pointing = {r, mpq_get_d(r->dir) - 180 * r->second_face, NULL, NULL};
        mean m = {0};
        for (; r && r->round == pointing.first->round; r = first_direction(r->again))
            add_reading(&m, s->station->in_rounds && vz_in_second_face(&pointing, r), sum,
                        vz_of(w, vz_reading_variance(s->g, VZ_OBS_DIRECTION, r->settings)));
        vz_real variance = NULL;
        value_of(&m, &variance);
        sum = vz_add(sum, variance);
    }
    return vz_over(sum, rounds * rounds);
}

/* Tests the spread of the readings too. A study draws the mean, and not each of them. */
static vz_real mean_direction(const set *s, vz_job_sight *first)
{
    vz_work *w = s->g->w;
    vz_observer *observer = g_steal_pointer(&w->run->observer);
    const bool quiet = w->quiet;
    w->quiet = true;
    vz_real dir = vz_take_for_height(w, s->station, first).dir;
    w->quiet = quiet;
    w->run->observer = observer;
    return dir;
}

/* Of the next observation. */
static vz_repeat repeat_of(const set *s, const vz_job_sight *r, vz_obs_kind kind, double value)
{
    const guint index = s->g->network->observations->len;
    return (vz_repeat){value, 1 / mpq_get_d(vz_reading_variance(s->g, kind, r->settings)),
                       2 * index, index, .where = r->where};
}

static double roughly_turned_back(const set *s, const vz_job_sight *r)
{
    return mpq_get_d(r->dir) - (s->station->plan ? s->station->plan->rounds[r->round].turn : 0);
}

static void note_directions(const set *s, const vz_job_sight *first)
{
    const vz_job_sight *guide = first;
    bool steep = false;
    if (!first_direction(first->again))
        return;
    for (const vz_job_sight *r = first; r; r = first_direction(r->again)) {
        guide = r->z && !guide->z ? r : guide;
        steep = steep || (r->elevation && fabs(mpq_get_d(r->elevation)) > STEEP);
    }
    const double zero = roughly_turned_back(s, guide) - 180 * guide->second_face;
    for (int face = 0; face < 2; face++)
        for (const vz_job_sight *r = first; r; r = first_direction(r->again)) {
            const double off = roughly_turned_back(s, r) - zero;
            if (face != (r->z ? r->second_face : fabs(vz_signed_degrees(off)) > 90))
                continue;
            vz_repeat repeat =
                repeat_of(s, r, VZ_OBS_DIRECTION, vz_signed_degrees(off - 180 * face));
            repeat.group += steep && face;
            repeat.half = 2 * r->round + face;
            g_array_append_val(s->horizontal, repeat);
        }
}

static void observe_direction(const set *s, vz_job_sight *first, vz_observation o)
{
    vz_gathering *g = s->g;
    vz_work *w = g->w;
    const bool single = !first->again && !s->station->in_rounds;
    vz_real dir = single ? NULL : mean_direction(s, first);
    const vz_job_sight *reading = first_direction(first);
    if (!reading || !s->directions)
        return;
    for (vz_job_sight *r = first; r; r = r->again) {
        r->dir_used = true;
        if (is_direction(r) && !vz_reading_variance(g, VZ_OBS_DIRECTION, r->settings))
            vz_lacks_sigma(g, VZ_OBS_DIRECTION, r->where, "dir=10cc");
    }
    if (w->refused)
        return;
    if (single && (first->second_face || s->station->orientation))
        dir = vz_plus(vz_of(w, first->dir), first->second_face ? -180 : 0);
    if (s->station->orientation)
        dir = vz_add(dir, vz_of(w, s->station->orientation));
    o.kind = s->station->orientation ? VZ_OBS_BEARING : VZ_OBS_DIRECTION;
    o.where = reading->where;
    o.hi = o.curvature = NULL;
    /* Fractions too long to be kept exact come only from very many uneven rounds. */
    if (dir && !vz_as_rational(dir))
        dir = vz_printed(w, vz_finer(vz_as(VZ_ANGLE, dir), 6));
    o.value = dir ? vz_kept(w, vz_wrap(dir)) : first->dir;
    o.variance = single ? vz_reading_variance(g, VZ_OBS_DIRECTION, first->settings)
                        : vz_kept(w, direction_variance(s, first));
    /* A row that the data keep for other readings has its direction too. */
    if (!dir && !first->elevation && !first->ht && !s->station->hi &&
        !vz_is_scaled(first->settings) && !vz_is_scaled(w->settings))
        g_ptr_array_add(g->n->as_typed, &first->in_form);
    note_directions(s, reading);
    vz_observe(g, o, VZ_READ_DIRECTION);
}

static bool same_pole(const vz_job_sight *a, const vz_job_sight *b)
{
    return a->ht && b->ht ? mpq_equal(a->ht, b->ht)
                          : (!a->ht || !mpq_sgn(a->ht)) && (!b->ht || !mpq_sgn(b->ht));
}

/* NULL for a height that was not measured, or has no error. */
static vz_exact height_sigma(const vz_work *w, const vz_settings *own, vz_exact height)
{
    vz_exact sigma = own && own->sigma_height ? own->sigma_height : w->settings->sigma_height;
    return height && mpq_sgn(height) && sigma && mpq_sgn(sigma) ? sigma : NULL;
}

/* The square of a sight's length, as measured or from starting values; or NULL. */
static vz_real reach_of(const set *s, const vz_job_sight *reading, guint to)
{
    vz_work *w = s->g->w;
    const GPtrArray *all = vz_job_distances(w->job, s->station->name, reading->target);
    if (all && ((const vz_job_distance *)all->pdata[0])->value)
        return vz_sq(vz_of(w, ((const vz_job_distance *)all->pdata[0])->value));
    const vz_exact *a = vz_point_at(s->g->n, s->mark)->given;
    const vz_exact *b = vz_point_at(s->g->n, to)->given;
    if (!a[0] || !b[0])
        return NULL;
    return vz_add(vz_sq(vz_sub(vz_of(w, a[0]), vz_of(w, b[0]))),
                  vz_sq(vz_sub(vz_of(w, a[1]), vz_of(w, b[1]))));
}

/* One observation for the readings at the pole height of this one, which it marks in `taken`. */
static void observe_zenith(const set *s, vz_job_sight *reading, vz_observation o, GHashTable *taken)
{
    vz_gathering *g = s->g;
    vz_work *w = g->w;
    mean m = {0};
    o.where = reading->where;
    for (vz_job_sight *r = reading; r; r = r->again)
        if (gives_height(g, r) && same_pole(r, reading)) {
            add_reading(&m, s->station->in_rounds && r->second_face, vz_of(w, r->elevation),
                        vz_of(w, vz_reading_variance(g, VZ_OBS_ZENITH, r->settings)));
            vz_repeat repeat = repeat_of(s, r, VZ_OBS_ZENITH, -mpq_get_d(r->elevation));
            repeat.half = r->second_face;
            repeat.reversed = r->second_face || !r->z;
            g_array_append_val(s->vertical, repeat);
            r->elevation_used = true;
            g_hash_table_add(taken, r);
        }
    if (m.count[0] + m.count[1] == 1)
        g_array_set_size(s->vertical, s->vertical->len - 1);
    vz_real variance = NULL;
    o.kind = VZ_OBS_ZENITH;
    o.scale = vz_scale_of_sight(w, s->station, reading);
    o.value = vz_kept(w, vz_plus(vz_neg(value_of(&m, &variance)), 90));
    o.variance = vz_kept(w, variance);
    vz_real pole = vz_of(w, height_sigma(w, reading->settings, reading->ht));
    vz_real reach = pole ? reach_of(s, reading, o.to) : NULL;
    if (reach && vz_sign(reach) > 0)
        o.variance = vz_rounded_variance(
            w, vz_add(variance, vz_div(vz_sq(vz_mul(pole, vz_rho(w->calc))), reach)));
    vz_observe(g, o, VZ_READ_ELEVATION);
}

static void observe_target(const set *s, vz_job_sight *first, GHashTable *taken)
{
    vz_gathering *g = s->g;
    vz_observation o = s->model;
    o.to = vz_point_index(g, first->target, first->where);
    observe_direction(s, first, o);
    for (vz_job_sight *r = first; r; r = r->again) {
        const bool in_space = gives_height(g, r) && vz_has_height_datum(g, s->mark);
        g->w->refused = g->w->refused || r->refused;
        g->unanchored += gives_height(g, r) && !in_space;
        g->flat += r->settings && r->elevation && !gives_height(g, r);
        o.ht = r->ht;
        if (r->distance)
            vz_observe_distance(g, r->distance, o, in_space);
        if (in_space && !g_hash_table_contains(taken, r)) {
            vz_warn_of_missing_ht(g->w, s->station, first);
            observe_zenith(s, r, o, taken);
        }
    }
}

/* All readings of a set-up share the errors of its centring and of its height. So the instrument is a
 * point of its own, whose offset from the mark is observed. An offset without error gets 0.01 mm. */
static void observe_offset(const set *s, vz_exact centring, vz_exact upright)
{
    static const vz_reading_kind kinds[] = {VZ_READ_Y, VZ_READ_X, VZ_READ_HEIGHT};
    vz_work *w = s->g->w;
    const vz_net_point *instrument = vz_point_at(s->g->n, s->model.from);
    const int axes = 2 * (instrument->plan != VZ_ROLE_NONE) + (instrument->height != VZ_ROLE_NONE);
    for (int axis = 0; axis < axes; axis++) {
        vz_exact sigma = axis == VZ_AXIS_H ? upright : centring;
        const bool raised = axis == VZ_AXIS_H && s->station->hi;
        vz_observe(
            s->g,
            (vz_observation){.kind = (vz_obs_kind)(VZ_OBS_DY + axis),
                             .from = s->mark,
                             .to = s->model.from,
                             .value = raised ? s->station->hi : vz_keep_ratio(w->arena, 0, 1),
                             .variance = vz_kept(
                                 w, vz_sq(sigma ? vz_of(w, sigma) : vz_ratio(w->calc, 1, 100000))),
                             .where = s->station->where},
            kinds[axis]);
    }
}

void vz_observe_set(vz_gathering *g, vz_job_station *station)
{
    vz_work *w = g->w;
    guint targets = 0;
    guint directions = 0;
    VZ_EACH(const vz_job_sight *, first, station->targets) {
        targets += belongs(g, first);
        directions += belongs(g, first) && first_direction(first);
    }
    if (targets == 0)
        return;
    const unsigned start = vz_calc_mark(w->calc);
    const vz_settings *own = vz_settings_of_setup(station);
    vz_exact centring =
        own && own->sigma_centring ? own->sigma_centring : w->settings->sigma_centring;
    centring = centring && mpq_sgn(centring) ? centring : NULL;
    g_autoptr(GArray) horizontal = g_array_new(FALSE, FALSE, sizeof(vz_repeat));
    g_autoptr(GArray) vertical = g_array_new(FALSE, FALSE, sizeof(vz_repeat));
    /* A lone direction says nothing, since the zero of its circle is not known. */
    set s = {g,
             station,
             .mark = mark_of(g, station),
             .directions = directions > !station->orientation,
             .horizontal = horizontal,
             .vertical = vertical};
    vz_exact upright = vz_has_height_datum(g, s.mark) ? height_sigma(w, own, station->hi) : NULL;
    const bool beside = centring || upright;
    s.model =
        (vz_observation){.from = beside ? vz_unknown_twin(g, s.mark, VZ_USE_INSTRUMENT) : s.mark,
                         .set = g->network->sets,
                         .hi = beside ? NULL : station->hi,
                         .curvature = w->settings->radius ? vz_kept(w, vz_curvature(w)) : NULL};
    g->network->sets += s.directions && !station->orientation;
    g_autoptr(GHashTable) taken = g_hash_table_new(NULL, NULL);
    VZ_EACH(vz_job_sight *, first, station->targets)
        if (belongs(g, first))
            observe_target(&s, first, taken);
    vz_test_repeats(w->arena, g->n->repeats, horizontal);
    vz_test_repeats(w->arena, g->n->repeats, vertical);
    if (beside)
        observe_offset(&s, centring, upright);
    vz_calc_release(w->calc, start);
}
