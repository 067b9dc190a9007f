/* The rings of GeoJSON polygons. The format has no arcs, so Vizura's export draws each in short
 * chords and names it in a property; here the chords become the arc again. */
#include "import/geojson_parts.h"

#include <math.h>
#include <string.h>

/* Metres by which the chords may miss their arc, after a GIS program has rounded them. */
#define OFF_ARC 0.002

typedef struct {
    double y, x;
} place;

typedef struct {
    place start, through, end;
} arc;

static char *key_of(vz_arena *arena, place at)
{
    return vz_printf(arena, "%.4f %.4f", at.y + 0.0, at.x + 0.0);
}

/* By the place of their middle points. */
static GHashTable *arcs_in(vz_arena *arena, const char *text)
{
    GHashTable *arcs = vz_map(arena);
    for (const char *at = text; (at = strchr(at, '('));) {
        double figures[6];
        size_t count = 0;
        for (char *end = NULL; count < G_N_ELEMENTS(figures); count++, at = end) {
            at += *at != '\0';
            figures[count] = g_ascii_strtod(at, &end);
            if (end == at)
                break;
        }
        if (count < G_N_ELEMENTS(figures))
            continue;
        arc *a = VZ_NEW(arena, arc);
        *a = (arc){{figures[0], figures[1]}, {figures[2], figures[3]}, {figures[4], figures[5]}};
        g_hash_table_replace(arcs, key_of(arena, a->through), a);
    }
    return arcs;
}

static place place_at(const GArray *ring, guint index)
{
    const vz_ring_point *p = &g_array_index(ring, vz_ring_point, index % ring->len);
    return (place){mpq_get_d(p->y), mpq_get_d(p->x)};
}

static place way(place from, place to)
{
    return (place){to.y - from.y, to.x - from.x};
}

static double cross(place u, place v)
{
    return u.y * v.x - v.y * u.x;
}

static double square(place u)
{
    return u.y * u.y + u.x * u.x;
}

/* By the circle's equation over its gradient, which needs no centre: that of a flat arc is far. */
static bool is_on(const arc *a, place at)
{
    const place u = way(a->through, a->start);
    const place v = way(a->through, a->end);
    const place p = way(a->through, at);
    return fabs(cross(u, v) * square(p) - square(u) * cross(p, v) - square(v) * cross(u, p)) <
           OFF_ARC * sqrt(square(u) * square(v) * square(way(u, v)));
}

static bool meet(place a, place b)
{
    return square(way(a, b)) < 1e-10;
}

/* The chords from the middle point to an end of the arc, in one sense; 0 if they leave it, or meet
 * another arc. `step` is 1, or one less than the ring's length. */
static guint chords_to_end(const GArray *ring, const arc *a, guint middle, guint step, bool *seen)
{
    guint index = middle;
    for (guint count = 1; count < ring->len; count++) {
        const place from = place_at(ring, index);
        index = (index + step) % ring->len;
        const place to = place_at(ring, index);
        if (seen[index] || !is_on(a, to) ||
            !is_on(a, (place){(from.y + to.y) / 2, (from.x + to.x) / 2}))
            return 0;
        if (meet(to, a->start) || meet(to, a->end))
            return count;
        seen[index] = true;
    }
    return 0;
}

/* Takes those that it finds out of `arcs`. */
static GArray *with_arcs(vz_arena *arena, GArray *ring, GHashTable *arcs)
{
    const guint size = ring->len;
    bool *seen = vz_alloc(arena, size * sizeof(bool));
    bool *dropped = vz_alloc(arena, size * sizeof(bool));
    for (guint i = 0; i < size && g_hash_table_size(arcs) > 0; i++) {
        const char *key = key_of(arena, place_at(ring, i));
        const arc *a = seen[i] ? NULL : g_hash_table_lookup(arcs, key);
        const guint ahead = a ? chords_to_end(ring, a, i, 1, seen) : 0;
        const guint behind = ahead ? chords_to_end(ring, a, i, size - 1, seen) : 0;
        if (!behind || meet(place_at(ring, i + ahead), place_at(ring, i + size - behind)))
            continue;
        for (guint k = 1; k < ahead + behind; k++)
            dropped[(i + size - behind + k) % size] = k != behind;
        seen[i] = g_array_index(ring, vz_ring_point, i).on_arc = true;
        g_hash_table_remove(arcs, key);
    }
    GArray *kept = vz_array(arena, sizeof(vz_ring_point));
    for (guint i = 0; i < size; i++)
        if (!dropped[i])
            g_array_append_val(kept, g_array_index(ring, vz_ring_point, i));
    return kept;
}

static GArray *ring_of(const vz_geojson *file, vz_arena *scratch, vz_json positions)
{
    GArray *ring = vz_array(scratch, sizeof(vz_ring_point));
    vz_ring_point last = {0};
    VZ_EACH_JSON(position, positions) {
        vz_job_point at = {0};
        if (!vz_geojson_position(file, scratch, position, &at))
            return NULL;
        const vz_ring_point point = {.y = at.y, .x = at.x};
        if (ring->len == 0 || !vz_same_place(&point, &last))
            g_array_append_val(ring, point);
        last = point;
    }
    if (ring->len >= 4 && vz_same_place(&last, &g_array_index(ring, vz_ring_point, 0)))
        return g_array_set_size(ring, ring->len - 1);
    vz_error(file->reader->job->messages, vz_geojson_where(file, positions),
             "a ring has at least three corners and ends where it begins, and this one does not; "
             "mend the polygon, as with Fix Geometries in QGIS");
    return NULL;
}

static bool add_rings(const vz_geojson *file, vz_arena *scratch, vz_json polygon, GPtrArray *rings)
{
    if (!vz_json_is_array(polygon))
        return ring_of(file, scratch, polygon) != NULL;
    VZ_EACH_JSON(positions, polygon) {
        GArray *ring = ring_of(file, scratch, positions);
        if (!ring)
            return false;
        g_ptr_array_add(rings, ring);
    }
    return true;
}

static double size_of(const GPtrArray *part)
{
    const GArray *ring = part->pdata[0];
    double twice = 0;
    for (guint i = 1; i + 1 < ring->len; i++)
        twice += cross(way(place_at(ring, 0), place_at(ring, i)),
                       way(place_at(ring, 0), place_at(ring, i + 1)));
    return fabs(twice);
}

typedef struct {
    GPtrArray *rings;
    double size;
} sized;

static int larger_first(const void *a, const void *b)
{
    const double first = ((const sized *)a)->size;
    const double second = ((const sized *)b)->size;
    return (first < second) - (first > second);
}

GPtrArray *vz_geojson_parts(const vz_geojson *file, vz_arena *scratch, const vz_feature *feature,
                            const char *arcs)
{
    GHashTable *wanted = arcs_in(scratch, arcs);
    GArray *all = vz_array(scratch, sizeof(sized));
    for (vz_json polygon = feature->multiple ? vz_json_first(feature->coordinates)
                                             : feature->coordinates;
         polygon.at; polygon = feature->multiple ? vz_json_next(polygon) : (vz_json){0}) {
        sized part = {vz_list(scratch), 0};
        if (!add_rings(file, scratch, polygon, part.rings))
            return NULL;
        if (part.rings->len == 0)
            continue;
        part.size = size_of(part.rings);
        VZ_EACH(GArray *, ring, part.rings)
            part.rings->pdata[ring_at] = with_arcs(scratch, ring, wanted);
        g_array_append_val(all, part);
    }
    if (g_hash_table_size(wanted) > 0)
        vz_warning(file->reader->job->messages, vz_geojson_where(file, feature->whole),
                   "the polygon no longer follows %u of its 'arcs', so it is read as it is drawn "
                   "there; if that is meant, clear the property",
                   g_hash_table_size(wanted));
    g_array_sort(all, larger_first);
    GPtrArray *parts = vz_list(scratch);
    for (guint i = 0; i < all->len; i++)
        g_ptr_array_add(parts, g_array_index(all, sized, i).rings);
    return parts;
}
