#include "reference/overlay.h"

#include <glib.h>
#include <math.h>

typedef struct {
    double left, bottom, right, top;
} box;

typedef struct {
    const vz_course *course;
    size_t ring;
    box around;
    GPtrArray *near; /* the courses of other rings whose boxes meet this one; or NULL */
} entry;

typedef struct {
    size_t region, first, count; /* its entries */
    box around;
} listed_ring;

/* The parts are the first regions, and the whole is the last. */
typedef struct {
    GArray *entries, *rings;
    size_t parts;
    vz_tiling found;
    bool within[2];  /* whether the whole is on the right of the latest piece, and on its left */
    GArray *pieces;  /* or NULL */
    vz_real ends[2]; /* 0 and 1 */
} overlay;

/* Rounding keeps the order of coordinates, so what is apart in doubles is apart. */
static box box_of(const vz_course *c)
{
    const double y[] = {vz_approximate(c->from.y), vz_approximate(c->to.y)};
    const double x[] = {vz_approximate(c->from.x), vz_approximate(c->to.x)};
    const double margin =
        c->via.y ? vz_height_bound(c) + 1e-14 * (fabs(y[0]) + fabs(y[1]) + fabs(x[0]) + fabs(x[1]))
                 : 0;
    return (box){fmin(y[0], y[1]) - margin, fmin(x[0], x[1]) - margin, fmax(y[0], y[1]) + margin,
                 fmax(x[0], x[1]) + margin};
}

/* Returns the box of them all. */
static box add_entries(GArray *entries, vz_ring ring, size_t number)
{
    vz_calc *calc = vz_calc_of(ring.courses->from.y);
    const unsigned mark = vz_calc_mark(calc);
    box all = {HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < ring.count; i++) {
        const entry e = {&ring.courses[i], number, box_of(&ring.courses[i]), NULL};
        g_array_append_val(entries, e);
        all = (box){fmin(all.left, e.around.left), fmin(all.bottom, e.around.bottom),
                    fmax(all.right, e.around.right), fmax(all.top, e.around.top)};
        vz_calc_release(calc, mark);
    }
    return all;
}

static int from_the_left(const void *a, const void *b)
{
    const double first = (*(entry *const *)a)->around.left;
    const double second = (*(entry *const *)b)->around.left;
    return (first > second) - (first < second);
}

/* Visits the pairs whose boxes meet, until a visit returns true. */
static bool any_pair(GArray *entries, bool (*visit)(entry *, entry *, void *), void *context)
{
    g_autoptr(GPtrArray) sorted = g_ptr_array_sized_new(entries->len);
    for (guint i = 0; i < entries->len; i++)
        g_ptr_array_add(sorted, &g_array_index(entries, entry, i));
    g_ptr_array_sort(sorted, from_the_left);
    for (guint i = 0; i < sorted->len; i++)
        for (guint k = i + 1; k < sorted->len; k++) {
            entry *a = sorted->pdata[i];
            entry *b = sorted->pdata[k];
            if (b->around.left > a->around.right)
                break;
            if (b->around.bottom <= a->around.top && a->around.bottom <= b->around.top &&
                visit(a, b, context))
                return true;
        }
    return false;
}

static bool is_at(vz_along place, long end)
{
    return vz_compare(vz_plus(place.plain, -end), vz_neg(place.root)) == 0;
}

/* Whether two straight courses are plainly apart, or meet only in the corner that they share. */
static bool plainly_clear(const vz_course *a, const vz_course *b, bool precedes, bool follows)
{
    if (a->via.y || b->via.y || (precedes && follows))
        return false;
    if (precedes || follows)
        return vz_side_of(a->from, a->to, precedes ? b->to : b->from) != 0;
    return vz_side_of(a->from, a->to, b->from) * vz_side_of(a->from, a->to, b->to) > 0 ||
           vz_side_of(b->from, b->to, a->from) * vz_side_of(b->from, b->to, a->to) > 0;
}

static bool meet(vz_ring ring, size_t i, size_t j)
{
    const bool precedes = (i + 1) % ring.count == j;
    const bool follows = (j + 1) % ring.count == i;
    if (plainly_clear(&ring.courses[i], &ring.courses[j], precedes, follows))
        return false;
    const vz_contacts c = vz_contacts_of(&ring.courses[i], &ring.courses[j]);
    bool found = c.overlap;
    for (int k = 0; k < c.count; k++)
        found = found || !((precedes && is_at(c.at[k], 1)) || (follows && is_at(c.at[k], 0)));
    return found;
}

typedef struct {
    vz_ring ring;
    size_t first, second;
} crossing;

static bool cross_within_ring(entry *a, entry *b, void *context)
{
    crossing *c = context;
    c->first = (size_t)(MIN(a->course, b->course) - c->ring.courses);
    c->second = (size_t)(MAX(a->course, b->course) - c->ring.courses);
    vz_calc *calc = vz_calc_of(a->course->from.y);
    const unsigned mark = vz_calc_mark(calc);
    const bool found = meet(c->ring, c->first, c->second);
    vz_calc_release(calc, mark);
    return found;
}

bool vz_ring_crosses(vz_ring ring, size_t *first, size_t *second)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(entry));
    add_entries(entries, ring, 0);
    crossing c = {ring, 0, 0};
    const bool found = any_pair(entries, cross_within_ring, &c);
    *first = c.first;
    *second = c.second;
    return found;
}

static void add_near(entry *e, entry *other)
{
    if (!e->near)
        e->near = g_ptr_array_new();
    g_ptr_array_add(e->near, other);
}

static bool note_neighbours(entry *a, entry *b, void *context)
{
    (void)context;
    if (a->ring != b->ring) {
        add_near(a, b);
        add_near(b, a);
    }
    return false;
}

/* Of the ray from (y, x) towards +y. */
static bool in_the_way(box b, double y, double x)
{
    return b.bottom <= x && x <= b.top && y <= b.right;
}

static bool is_within(const overlay *o, const listed_ring *ring, vz_probe probe, double y, double x)
{
    if (!in_the_way(ring->around, y, x) || y < ring->around.left)
        return false;
    vz_calc *calc = vz_calc_of(probe.at.y);
    const unsigned mark = vz_calc_mark(calc);
    bool within = false;
    for (size_t i = 0; i < ring->count; i++) {
        const entry *e = &g_array_index(o->entries, entry, ring->first + i);
        if (in_the_way(e->around, y, x)) {
            within = within != vz_ray_crosses(probe, e->course);
            vz_calc_release(calc, mark);
        }
    }
    return within;
}

/* Returns whether it is within the whole. */
static bool judge_place(overlay *o, vz_probe probe, const vz_course *beside)
{
    const double y = vz_approximate(probe.at.y);
    const double x = vz_approximate(probe.at.x);
    size_t covering[2] = {0, 0};
    size_t count = 0;
    bool within = false;
    for (guint i = 0; i < o->rings->len; i++) {
        const listed_ring *ring = &g_array_index(o->rings, listed_ring, i);
        within = within != is_within(o, ring, probe, y, x);
        /* The last ring of a part settles it. What is left at the end is of the whole. */
        if (ring->region < o->parts && ring[1].region != ring->region) {
            if (within && count < 2)
                covering[count++] = ring->region;
            within = false;
        }
    }
    vz_tiling *t = &o->found;
    if (!t->outside && !within && count > 0) {
        t->outside = beside;
        t->stray = covering[0];
    }
    if (!t->overlap && count > 1) {
        t->overlap = beside;
        t->first = covering[0];
        t->second = covering[1];
    }
    if (!t->gap && within && count == 0)
        t->gap = beside;
    return within;
}

static int by_place(const void *a, const void *b)
{
    return vz_compare_along(*(const vz_along *)a, *(const vz_along *)b);
}

/* In order, with both its ends. The start is there again if another ring meets it, or runs along. */
static GArray *places_along(const entry *e)
{
    vz_calc *calc = vz_calc_of(e->course->from.y);
    vz_real zero = vz_integer(calc, 0);
    const vz_along ends[] = {{zero, zero}, {vz_integer(calc, 1), zero}};
    GArray *places = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(vz_along)), ends, 2);
    for (guint i = 0; e->near && i < e->near->len; i++) {
        const vz_course *other = ((const entry *)e->near->pdata[i])->course;
        const unsigned mark = vz_calc_mark(calc);
        const vz_contacts c = plainly_clear(e->course, other, false, false)
                                  ? (vz_contacts){0}
                                  : vz_contacts_of(e->course, other);
        g_array_append_vals(places, c.at, (guint)c.count);
        if (c.overlap)
            g_array_append_val(places, ends[0]);
        if (c.count == 0)
            vz_calc_release(calc, mark);
    }
    g_array_sort(places, by_place);
    return places;
}

/* Most are at an end, and keep nothing of how they were found. */
static vz_real place_to_keep(const overlay *o, vz_along place, bool *keeps)
{
    if (is_at(place, 0) || is_at(place, 1))
        return o->ends[is_at(place, 1)];
    *keeps = true;
    return vz_add(place.plain, place.root);
}

/* What lies beside a ring changes only where another meets it. So it is looked at after each such
 * place, and at the start of a ring. */
static void walk_along(overlay *o, const entry *e, bool starts_ring)
{
    vz_calc *calc = vz_calc_of(e->course->from.y);
    const unsigned mark = vz_calc_mark(calc);
    g_autoptr(GArray) places = places_along(e);
    bool keeps = false;
    for (guint i = 0; i + 1 < places->len; i++) {
        const vz_along *ends = &g_array_index(places, vz_along, i);
        const unsigned before = vz_calc_mark(calc);
        const bool empty = vz_compare_along(ends[0], ends[1]) == 0;
        if (!empty && (i > 0 || starts_ring)) {
            vz_probe probes[2];
            vz_probes_between(e->course, ends[0], ends[1], probes);
            o->within[0] = judge_place(o, probes[0], e->course);
            o->within[1] = judge_place(o, probes[1], e->course);
        }
        vz_calc_release(calc, before);
        if (empty || !o->pieces || o->within[0] == o->within[1])
            continue;
        const vz_piece piece = {e->course, place_to_keep(o, ends[o->within[1]], &keeps),
                                place_to_keep(o, ends[o->within[0]], &keeps)};
        g_array_append_val(o->pieces, piece);
    }
    if (!keeps)
        vz_calc_release(calc, mark);
}

static void add_region(overlay *o, vz_region region, size_t number)
{
    for (size_t i = 0; i < region.count; i++) {
        listed_ring ring = {
            .region = number, .first = o->entries->len, .count = region.rings[i].count};
        ring.around = add_entries(o->entries, region.rings[i], o->rings->len);
        g_array_append_val(o->rings, ring);
    }
}

/* The rings cut the plane into faces, and each face lies beside some piece of a ring. */
static vz_tiling lay_over(vz_region whole, const vz_region *parts, size_t count, GArray *pieces)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(entry));
    g_autoptr(GArray) rings = g_array_new(FALSE, FALSE, sizeof(listed_ring));
    overlay o = {.entries = entries, .rings = rings, .parts = count, .pieces = pieces};
    for (int i = 0; i < 2; i++)
        o.ends[i] = vz_integer(vz_calc_of(whole.rings->courses->from.y), i);
    for (size_t i = 0; i <= count; i++)
        add_region(&o, i < count ? parts[i] : whole, i);
    any_pair(entries, note_neighbours, NULL);
    for (guint i = 0; i < entries->len; i++) {
        const entry *e = &g_array_index(entries, entry, i);
        walk_along(&o, e, g_array_index(rings, listed_ring, e->ring).first == i);
        if (e->near)
            g_ptr_array_unref(e->near);
    }
    return o.found;
}

vz_tiling vz_tiling_of(vz_region whole, const vz_region *parts, size_t count)
{
    return lay_over(whole, parts, count, NULL);
}

GArray *vz_pieces_of(vz_region region)
{
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(vz_piece));
    lay_over(region, NULL, 0, pieces);
    return pieces;
}
