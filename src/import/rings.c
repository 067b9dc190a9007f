#include "import/rings.h"
#include "import/enter.h"
#include "solver/types.h"

#include <math.h>

/* Beyond so many steps, all rings but the largest are taken for holes, which `area` then tests. */
static const double MOST_STEPS = 2e7;

bool vz_same_place(const vz_ring_point *a, const vz_ring_point *b)
{
    return mpq_equal(a->y, b->y) && mpq_equal(a->x, b->x);
}

static gboolean equal_places(gconstpointer a, gconstpointer b)
{
    return vz_same_place(a, b);
}

static guint hash_place(gconstpointer key)
{
    const vz_ring_point *p = key;
    return (guint)(mpz_get_ui(mpq_numref(p->y)) * 1000003 + mpz_get_ui(mpq_numref(p->x)));
}

/* Ends are numbered from 1, side by side, so that 0 is none. */
typedef struct {
    vz_ring_point at; /* first, for it is the key */
    guint first_end;
    guint on_path; /* one more than its index there, or 0 */
} junction;

typedef struct {
    junction *at;
    guint next;
    bool taken;
} end;

static end *ends_of(const GArray *sides, junction *junctions)
{
    g_autoptr(GHashTable) known = g_hash_table_new(hash_place, equal_places);
    end *ends = VZ_SCRATCH(end, 2 * (size_t)sides->len + 1);
    for (guint i = 2 * sides->len; i > 0; i--) {
        const vz_ring_point *at = g_array_index(sides, vz_ring_side, (i - 1) / 2).ends[(i - 1) % 2];
        junction *j = g_hash_table_lookup(known, at);
        if (!j) {
            j = &junctions[i - 1];
            j->at = *at;
            g_hash_table_add(known, j);
        }
        ends[i] = (end){j, j->first_end, false};
        j->first_end = i;
    }
    return ends;
}

typedef struct {
    vz_ring_point point;
    junction *at; /* NULL within an arc */
} step;

static void step_to(GArray *path, vz_ring_point point, junction *at)
{
    point.on_arc = !at;
    g_array_append_vals(path, &(step){point, at}, 1);
    if (at)
        at->on_path = path->len;
}

/* The path has come back to its step `first`, which stays on it. */
static GArray *cut_ring(vz_arena *arena, GArray *path, guint first)
{
    GArray *ring = vz_array(arena, sizeof(vz_ring_point));
    for (guint i = first; i < path->len; i++) {
        const step *s = &g_array_index(path, step, i);
        g_array_append_val(ring, s->point);
        if (s->at && i > first)
            s->at->on_path = 0;
    }
    g_array_set_size(path, first + 1);
    return ring;
}

const vz_ring_point *vz_chain_sides(vz_arena *arena, const GArray *sides, GPtrArray *rings)
{
    g_autofree junction *junctions = VZ_SCRATCH(junction, 2 * (size_t)sides->len);
    g_autofree end *ends = ends_of(sides, junctions);
    g_autoptr(GArray) path = g_array_new(FALSE, FALSE, sizeof(step));
    for (guint i = 0; i < sides->len; i++) {
        junction *at = ends[2 * i + 1].at;
        const vz_ring_point *last = g_array_index(sides, vz_ring_side, i).ends[0];
        step_to(g_array_set_size(path, 0), *last, at);
        while (path->len > 1 || !ends[2 * i + 1].taken) {
            while (at->first_end && ends[at->first_end].taken)
                at->first_end = ends[at->first_end].next;
            if (!at->first_end)
                return last;
            const guint from = at->first_end - 1;
            const vz_ring_side *side = &g_array_index(sides, vz_ring_side, from / 2);
            ends[from + 1].taken = ends[(from ^ 1U) + 1].taken = true;
            at = ends[(from ^ 1U) + 1].at;
            last = side->ends[(from ^ 1U) % 2];
            if (side->through)
                step_to(path, *side->through, NULL);
            if (at->on_path)
                g_ptr_array_add(rings, cut_ring(arena, path, at->on_path - 1));
            else
                step_to(path, *last, at);
        }
        at->on_path = 0;
    }
    return NULL;
}

static GArray *two_arcs(vz_arena *arena, vz_ring_point points[4])
{
    for (size_t i = 0; i < 4; i++)
        points[i].on_arc = i % 2;
    return g_array_append_vals(vz_array(arena, sizeof *points), points, 4);
}

static vz_exact exactly(vz_arena *arena, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr),
                        vz_exact a, vz_exact b)
{
    mpq_t value;
    mpq_init(value);
    operation(value, a, b);
    vz_exact kept = vz_keep(arena, value);
    mpq_clear(value);
    return kept;
}

static vz_exact square_of(vz_arena *arena, vz_exact y, vz_exact x)
{
    return exactly(arena, mpq_add, exactly(arena, mpq_mul, y, y), exactly(arena, mpq_mul, x, x));
}

/* The chord from B through the middle M of AC ends in D, with BM · MD = AM². */
GArray *vz_round_ring_through(vz_reader *reader, vz_arena *arena, const vz_ring_point points[3])
{
    vz_exact half = vz_keep_ratio(arena, 1, 2);
    vz_exact am[2];
    vz_exact bm[2];
    vz_exact m[2];
    for (size_t i = 0; i < 2; i++) {
        vz_exact a = i ? points[0].x : points[0].y;
        am[i] = exactly(arena, mpq_mul, half,
                        exactly(arena, mpq_sub, i ? points[2].x : points[2].y, a));
        m[i] = exactly(arena, mpq_add, a, am[i]);
        bm[i] = exactly(arena, mpq_sub, m[i], i ? points[1].x : points[1].y);
    }
    if (mpq_equal(exactly(arena, mpq_mul, am[0], bm[1]), exactly(arena, mpq_mul, am[1], bm[0])))
        return NULL;
    vz_exact ratio =
        exactly(arena, mpq_div, square_of(arena, am[0], am[1]), square_of(arena, bm[0], bm[1]));
    const vz_ring_point d = {
        .y = vz_figure_sum(reader, m[0], exactly(arena, mpq_mul, ratio, bm[0])),
        .x = vz_figure_sum(reader, m[1], exactly(arena, mpq_mul, ratio, bm[1])),
        .quality = points[1].quality};
    return two_arcs(arena, (vz_ring_point[]){points[0], points[1], points[2], d});
}

GArray *vz_round_ring_about(vz_reader *reader, vz_arena *arena, const vz_ring_point *centre,
                            vz_exact radius)
{
    if (!radius || mpq_sgn(radius) <= 0)
        return NULL;
    vz_ring_point points[4];
    for (size_t i = 0; i < 4; i++) {
        points[i] = (vz_ring_point){.y = centre->y, .x = centre->x, .quality = centre->quality};
        vz_exact *moved = i % 2 ? &points[i].y : &points[i].x;
        *moved = (i < 2 ? vz_figure_sum : vz_figure_difference)(reader, *moved, radius);
    }
    return two_arcs(arena, points);
}

/* A ring as a polygon in doubles, which only sorts the rings. */
typedef struct {
    GArray *ring;
    vz_point *at;
    double area;
    GPtrArray *part; /* NULL for a hole */
} outline;

static outline outline_of(vz_arena *arena, GArray *ring)
{
    outline o = {ring, vz_alloc(arena, (ring->len + 1) * sizeof(vz_point)), 0, NULL};
    for (guint i = 0; i <= ring->len; i++) {
        const vz_ring_point *p = &g_array_index(ring, vz_ring_point, i % ring->len);
        o.at[i] = (vz_point){mpq_get_d(p->y), mpq_get_d(p->x)};
        if (i > 0)
            o.area += (o.at[i].y - o.at[i - 1].y) * (o.at[i].x + o.at[i - 1].x - 2 * o.at[0].x);
    }
    o.area = fabs(o.area) / 2;
    return o;
}

static int larger_first(gconstpointer a, gconstpointer b)
{
    const double first = ((const outline *)a)->area;
    const double second = ((const outline *)b)->area;
    return (first < second) - (first > second);
}

/* Whether p lies between the chord ac and the arc abc. */
static bool in_segment(const vz_point *arc, vz_point p)
{
    double y[3];
    double x[3];
    for (size_t i = 0; i < 3; i++) {
        y[i] = arc[i].y - p.y;
        x[i] = arc[i].x - p.x;
    }
    double turn = 0;
    double in_circle = 0;
    for (size_t i = 0; i < 3; i++) {
        const double cross = y[(i + 1) % 3] * x[(i + 2) % 3] - x[(i + 1) % 3] * y[(i + 2) % 3];
        turn += cross;
        in_circle += (y[i] * y[i] + x[i] * x[i]) * cross;
    }
    return in_circle * turn > 0 && (y[2] * x[0] - x[2] * y[0]) * turn > 0;
}

/* Judged just off the middle of a side, since rings may touch at a corner. */
static bool encloses(const outline *outer, const outline *inner)
{
    const vz_point p = {(inner->at[0].y + inner->at[1].y) / 2 + 1.3e-6,
                        (inner->at[0].x + inner->at[1].x) / 2 + 0.7e-6};
    const guint count = outer->ring->len;
    bool inside = false;
    for (guint i = 0; i < count; i++) {
        const vz_point a = outer->at[i];
        if (i + 1 < count && g_array_index(outer->ring, vz_ring_point, i + 1).on_arc)
            inside ^= in_segment(&outer->at[i++], p);
        const vz_point b = outer->at[i + 1];
        inside ^= (a.x > p.x) != (b.x > p.x) && p.y < a.y + (b.y - a.y) * (p.x - a.x) / (b.x - a.x);
    }
    return inside;
}

GPtrArray *vz_parts_of(vz_arena *arena, const GPtrArray *rings)
{
    GPtrArray *parts = vz_list(arena);
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(outline));
    double steps = 0;
    VZ_EACH(GArray *, ring, rings) {
        const outline o = rings->len > 1 ? outline_of(arena, ring) : (outline){.ring = ring};
        g_array_append_val(all, o);
        steps += (double)ring->len * rings->len;
    }
    g_array_sort(all, larger_first);
    outline *sorted = &g_array_index(all, outline, 0);
    for (guint i = 0; i < all->len; i++) {
        guint around = steps > MOST_STEPS ? MIN(i, 1) : i;
        while (steps <= MOST_STEPS && around > 0 && !encloses(&sorted[around - 1], &sorted[i]))
            around--;
        GPtrArray *part = around > 0 ? sorted[around - 1].part : NULL;
        if (!part) {
            part = sorted[i].part = vz_list(arena);
            g_ptr_array_add(parts, part);
        }
        g_ptr_array_add(part, sorted[i].ring);
    }
    return parts;
}

static void enter_rings(vz_reader *reader, vz_job_parcel *parcel, const GPtrArray *part)
{
    VZ_EACH(const GArray *, ring, part) {
        vz_enter_ring(reader, parcel);
        for (guint i = 0; i < ring->len; i++) {
            const vz_ring_point *p = &g_array_index(ring, vz_ring_point, i);
            if (p->name)
                vz_enter_corner(reader, parcel, (vz_corner){p->name, p->on_arc});
            else
                vz_enter_corner_at(
                    reader, parcel,
                    (vz_job_point){
                        .y = p->y, .x = p->x, .quality = p->quality, .where = parcel->where},
                    p->on_arc);
        }
    }
}

vz_job_parcel *vz_enter_parts(vz_reader *reader, const char *name, vz_exact registered,
                              vz_where where, const GPtrArray *parts)
{
    vz_job_parcel *parcel = vz_enter_parcel(reader, name, registered, where);
    vz_arena *arena = reader->job->arena;
    if (parts->len > 1)
        parcel->lack = vz_printf(
            arena, "it has %u separate parts; compute %s:1 to %s:%u, and add them up%s", parts->len,
            name, name, parts->len,
            registered ? vz_printf(arena, " (registered: %.0f m²)", mpq_get_d(registered)) : "");
    VZ_EACH(const GPtrArray *, part, parts) {
        g_autofree char *own = g_strdup_printf("%s:%u", name, part_at + 1);
        enter_rings(reader, parts->len > 1 ? vz_enter_parcel(reader, own, NULL, where) : parcel,
                    part);
    }
    return parcel;
}
