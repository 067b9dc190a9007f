#include "network/start/graph.h"

#include "solver/heights.h"
#include "solver/inverse.h"
#include "solver/observations.h"
#include "solver/station.h"

#include <math.h>

/* Of one kind and direction between two points. More repetitions tell nothing new. */
enum {
    MOST_ALIKE = 3
};

typedef struct {
    gint64 key;
    guint bundle;
    double value;
} arm;

typedef struct {
    vz_arena *arena;
    vz_graph *graph;
    GArray *ties;
    GHashTable *arms; /* of angles, by station and target */
    guint first;      /* the current pair's first tie */
} builder;

/* The observations of one pair. */
typedef struct {
    const vz_measured **of;
    guint count;
} pair;

static void add(builder *b, vz_tie tie)
{
    int alike = 0;
    for (guint i = b->first; i < b->ties->len; i++) {
        const vz_tie *t = &g_array_index(b->ties, vz_tie, i);
        alike += t->kind == tie.kind && t->from == tie.from && t->bundle == tie.bundle;
    }
    const bool length = tie.kind == VZ_TIE_LEVEL || tie.kind == VZ_TIE_SLOPE;
    if (alike < MOST_ALIKE && b->ties->len - b->first < 200 && isfinite(tie.value) &&
        isfinite(tie.sigma) && (!length || tie.value > 0))
        g_array_append_val(b->ties, tie);
}

static const vz_measured *among(pair p, vz_obs_kind kind, const vz_measured *near)
{
    const vz_measured *best = NULL;
    for (guint i = 0; i < MIN(p.count, 200); i++) {
        const vz_measured *m = p.of[i];
        if (m->kind == kind && (!best || labs(m - near) < labs(best - near)))
            best = m;
    }
    return best;
}

static void add_zenith(builder *b, pair p, const vz_measured *z)
{
    const vz_measured *slope = among(p, VZ_OBS_SLOPE, z);
    const vz_measured *level = among(p, VZ_OBS_DISTANCE, z);
    const double elevation = 90 - z->value * VZ_DEGREES_PER_RADIAN;
    vz_tie t = {.kind = VZ_TIE_RISE, .from = z->from, .to = z->to, .lift = z->ht - z->hi};
    if (slope) {
        /* The slope distance may run between other heights than the zenith angle. */
        const double gap = (slope->from == z->from ? 1 : -1) * (slope->ht - slope->hi) - t.lift;
        const double length =
            sqrt(fmax(0, pow(slope->value, 2) - pow(gap * sin(z->value), 2))) - gap * cos(z->value);
        const vz_point split = vz_polar((vz_point){0, 0}, elevation, length).point;
        t.sigma = hypot(slope->sigma, length * z->sigma);
        t.value = split.y - t.lift + z->curvature * split.x * split.x;
        add(b, t);
        t.kind = VZ_TIE_LEVEL;
        t.value = fabs(split.x) * z->scale;
    } else if (level) {
        const vz_vertical_sight sight = {level->value / z->scale, elevation, z->hi, z->ht};
        const vz_value_result rise = vz_rise(sight, z->curvature);
        t.value = rise.status == VZ_OK ? rise.value : (double)NAN;
        t.sigma = hypot(level->sigma, level->value * z->sigma) / pow(sin(z->value), 2);
    } else {
        t.kind = VZ_TIE_ZENITH;
        t.value = 90 - elevation;
        t.sigma = z->sigma * VZ_DEGREES_PER_RADIAN;
    }
    add(b, t);
}

static void add_slope(builder *b, pair p, const vz_measured *s)
{
    if (among(p, VZ_OBS_ZENITH, s))
        return;
    const vz_measured *dh = among(p, VZ_OBS_DH, s);
    vz_tie t = {VZ_TIE_SLOPE, s->from, s->to, 0, s->value * s->scale, s->sigma, s->ht - s->hi};
    if (dh) {
        const double rise = (dh->from == s->from ? dh->value : -dh->value) + t.lift;
        t.kind = VZ_TIE_LEVEL;
        t.value = sqrt(s->value * s->value - rise * rise) * s->scale;
        t.sigma = hypot(s->sigma * s->value, dh->sigma * rise) / t.value;
    }
    add(b, t);
}

static void add_vector(builder *b, pair p, const vz_measured *dy)
{
    const vz_measured *dx = among(p, VZ_OBS_DX, dy + 1);
    if (!dx)
        return;
    const vz_point v = {dy->value, dx->from == dy->from ? dx->value : -dx->value};
    const vz_inverse_result r = vz_inverse((vz_point){0, 0}, v);
    const double length = r.status == VZ_OK ? r.distance : 1e-9;
    const double sigma = fmax(dy->sigma, dx->sigma);
    add(b, (vz_tie){VZ_TIE_LEVEL, dy->from, dy->to, 0, length, sigma, 0});
    add(b, (vz_tie){VZ_TIE_RAY, dy->from, dy->to, VZ_NORTH, r.status == VZ_OK ? r.bearing : 0,
                    fmin(sigma / length, 1) * VZ_DEGREES_PER_RADIAN, 0});
}

/* Here the `set` of a direction is its bundle. */
static void add_pair(builder *b, pair p)
{
    for (guint i = 0; i < p.count; i++) {
        const vz_measured *m = p.of[i];
        if (m->kind == VZ_OBS_DIRECTION)
            add(b, (vz_tie){VZ_TIE_RAY, m->from, m->to, m->set, m->value * VZ_DEGREES_PER_RADIAN,
                            m->sigma * VZ_DEGREES_PER_RADIAN, 0});
        else if (m->kind == VZ_OBS_DISTANCE || m->kind == VZ_OBS_DH)
            add(b, (vz_tie){m->kind == VZ_OBS_DH ? VZ_TIE_RISE : VZ_TIE_LEVEL, m->from, m->to, 0,
                            m->value, m->sigma, 0});
        else if (m->kind == VZ_OBS_SLOPE)
            add_slope(b, p, m);
        else if (m->kind == VZ_OBS_ZENITH)
            add_zenith(b, p, m);
        else if (m->kind == VZ_OBS_DY)
            add_vector(b, p, m);
    }
}

static arm *arm_of(builder *b, guint station, guint target)
{
    const gint64 key = (gint64)station * b->graph->points + target;
    return g_hash_table_lookup(b->arms, &key);
}

static void add_arm(builder *b, GArray *list, vz_measured m, guint target, arm a)
{
    if (!arm_of(b, m.from, target)) {
        arm *kept = VZ_NEW(b->arena, arm);
        *kept = (arm){(gint64)m.from * b->graph->points + target, a.bundle, a.value};
        g_hash_table_insert(b->arms, &kept->key, kept);
    }
    m.kind = VZ_OBS_DIRECTION;
    m.to = target;
    m.set = a.bundle;
    m.value = a.value;
    g_array_append_val(list, m);
}

static void add_angle(builder *b, GArray *list, vz_measured m)
{
    const arm *back = arm_of(b, m.from, m.back);
    const arm *to = arm_of(b, m.from, m.to);
    if (back) {
        add_arm(b, list, m, m.to, (arm){0, back->bundle, back->value + m.value});
    } else if (to) {
        add_arm(b, list, m, m.back, (arm){0, to->bundle, to->value - m.value});
    } else {
        const guint bundle = b->graph->bundles++;
        add_arm(b, list, m, m.back, (arm){0, bundle, 0});
        add_arm(b, list, m, m.to, (arm){0, bundle, m.value});
    }
}

/* The observations between two points, with bearings and angles as directions. */
static GArray *flattened(builder *b, const double *weight)
{
    vz_graph *g = b->graph;
    GArray *list = g_array_sized_new(false, false, sizeof(vz_measured), g->model->observations);
    for (guint i = 0; i < g->model->observations; i++) {
        vz_measured m = g->model->measured[i];
        if (weight && weight[i] == 0)
            continue;
        if (m.kind >= VZ_OBS_Y) {
            const guint axis = m.kind - VZ_OBS_Y;
            if (!(g->known_sigma[m.to].at[axis] <= m.sigma)) {
                g->known[m.to].at[axis] = m.value;
                g->known_sigma[m.to].at[axis] = m.sigma;
            }
        } else if (m.kind == VZ_OBS_ANGLE) {
            if (m.from != m.to && m.from != m.back)
                add_angle(b, list, m);
        } else if (m.from != m.to) {
            m.set = m.kind == VZ_OBS_DIRECTION ? m.set + 1 : VZ_NORTH;
            m.kind = m.kind == VZ_OBS_BEARING ? VZ_OBS_DIRECTION : m.kind;
            g_array_append_val(list, m);
        }
    }
    return list;
}

static guint end_of(const vz_measured *m, bool higher)
{
    return (m->from > m->to) == higher ? m->from : m->to;
}

/* A stable counting sort by one end. */
static void sort_by_end(pair in, const vz_measured **out, guint points, bool higher)
{
    guint *next = g_new0(guint, points + 1);
    for (guint i = 0; i < in.count; i++)
        next[end_of(in.of[i], higher) + 1]++;
    for (guint p = 0; p < points; p++)
        next[p + 1] += next[p];
    for (guint i = 0; i < in.count; i++)
        out[next[end_of(in.of[i], higher)]++] = in.of[i];
    g_free(next);
}

static void make_links(builder *b, const GArray *pairs)
{
    vz_graph *g = b->graph;
    g->tie = (vz_tie *)b->ties->data;
    g->link = vz_alloc(b->arena, sizeof(vz_link) * 2 * pairs->len);
    guint *next = vz_alloc(b->arena, sizeof(guint) * (g->points + 2));
    for (guint i = 0; i < pairs->len; i++) {
        const vz_tie *t = &g->tie[g_array_index(pairs, vz_link, i).first];
        next[t->from + 2]++;
        next[t->to + 2]++;
    }
    for (guint p = 0; p < g->points; p++)
        next[p + 2] += next[p + 1];
    for (guint i = 0; i < pairs->len; i++) {
        const vz_link l = g_array_index(pairs, vz_link, i);
        const vz_tie *t = &g->tie[l.first];
        g->link[next[t->from + 1]++] = (vz_link){t->to, l.first, l.count};
        g->link[next[t->to + 1]++] = (vz_link){t->from, l.first, l.count};
    }
    g->links_at = next;
}

static void tie_pairs(builder *b, const GArray *list)
{
    const vz_measured **sorted = g_new0(const vz_measured *, 2 * (gsize)list->len + 1);
    const vz_measured **spare = sorted + list->len;
    for (guint i = 0; i < list->len; i++)
        sorted[i] = &g_array_index(list, vz_measured, i);
    sort_by_end((pair){sorted, list->len}, spare, b->graph->points, true);
    sort_by_end((pair){spare, list->len}, sorted, b->graph->points, false);
    GArray *pairs = vz_array(b->arena, sizeof(vz_link));
    for (guint i = 0, end = 0; i < list->len; i = end) {
        while (end < list->len && end_of(sorted[end], true) == end_of(sorted[i], true) &&
               end_of(sorted[end], false) == end_of(sorted[i], false))
            end++;
        b->first = b->ties->len;
        add_pair(b, (pair){sorted + i, end - i});
        const vz_link l = {0, b->first, b->ties->len - b->first};
        if (l.count > 0)
            g_array_append_val(pairs, l);
    }
    g_free(sorted);
    make_links(b, pairs);
}

vz_graph vz_graph_of(vz_arena *arena, const vz_model *model, const double *weight)
{
    vz_graph g = {.model = model, .points = model->points, .bundles = model->sets + 1};
    g.known = vz_alloc(arena, sizeof(vz_net_place) * g.points);
    g.known_sigma = vz_alloc(arena, sizeof(vz_net_place) * g.points);
    for (guint p = 0; p < g.points; p++)
        for (int axis = 0; axis < VZ_AXES_OF_A_POINT; axis++) {
            const bool fixed = vz_role_of(model, p, axis) == VZ_ROLE_FIXED;
            g.known[p].at[axis] = fixed ? model->given[p].at[axis] : (double)NAN;
            g.known_sigma[p].at[axis] = fixed ? 0 : (double)NAN;
        }
    builder b = {arena, &g, vz_array(arena, sizeof(vz_tie)),
                 g_hash_table_new(g_int64_hash, g_int64_equal), 0};
    GArray *list = flattened(&b, weight);
    tie_pairs(&b, list);
    g_array_unref(list);
    g_hash_table_unref(b.arms);
    return g;
}

const vz_tie *vz_tie_of(const vz_graph *graph, const vz_link *link, vz_tie_kind kind)
{
    VZ_EACH_TIE(t, graph, link)
        if (t->kind == kind)
            return t;
    return NULL;
}
