#include "method/balance/seams.h"

#include "method/area/measure.h"

#include <math.h>

typedef struct {
    vz_point at;
    const char *name;
    guint order; /* in which it was met */
    guint stamp; /* of the course that was last cut at it */
} node;

/* Runs from the earlier node to the later if its weight is positive. */
typedef struct {
    const node *ends[2];
    vz_point middle;
    int weight;
    const char *land;
} piece;

typedef struct {
    vz_work *w;
    double tolerance;
    GPtrArray *nodes;    /* by y; corners within the tolerance are one */
    GHashTable *by_name; /* of each corner, its node */
    GArray *pieces;
    guint stamp;
} seams;

/* A radius of 0 is a straight line. */
typedef struct {
    vz_point centre;
    double radius;
    double bulge; /* 1 if to the right, else -1 */
    int weight;
    const char *land;
} carrier;

static double apart(vz_point a, vz_point b)
{
    return sqrt((a.y - b.y) * (a.y - b.y) + (a.x - b.x) * (a.x - b.x));
}

/* Positive if c is to the right of a - b. */
static double turn(vz_point a, vz_point b, vz_point c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static int by_y(const void *first, const void *second)
{
    const node *a = *(node *const *)first;
    const node *b = *(node *const *)second;
    if (a->at.y != b->at.y)
        return a->at.y < b->at.y ? -1 : 1;
    return a->order < b->order ? -1 : a->order > b->order;
}

/* The index of the first node at or beyond y. */
static guint first_from(const seams *s, double y)
{
    guint low = 0;
    for (guint high = s->nodes->len; low < high;) {
        const guint middle = (low + high) / 2;
        if (((const node *)s->nodes->pdata[middle])->at.y < y)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_corner(seams *s, GPtrArray *all, const char *name, vz_xy at)
{
    if (g_hash_table_contains(s->by_name, name))
        return;
    node *n = VZ_NEW(s->w->arena, node);
    *n = (node){vz_local(s->w, at), name, all->len, 0};
    g_hash_table_insert(s->by_name, vz_printf(s->w->arena, "%s", name), n);
    g_ptr_array_add(all, n);
}

static void find_nodes(seams *s, const GArray *lands)
{
    GPtrArray *all = vz_list(s->w->arena);
    for (guint i = 0; i < lands->len; i++) {
        const vz_land *land = &g_array_index(lands, vz_land, i);
        for (guint k = 0; k < land->boundaries->len; k++) {
            const vz_ring *ring = &vz_boundary_at(land, k)->ring;
            for (size_t c = 0; c < ring->count; c++)
                add_corner(s, all, ring->courses[c].start, ring->courses[c].from);
        }
    }
    g_ptr_array_sort(all, by_y);
    VZ_EACH(node *, n, all) {
        guint i = first_from(s, n->at.y - s->tolerance);
        while (i < s->nodes->len && apart(((node *)s->nodes->pdata[i])->at, n->at) > s->tolerance)
            i++;
        if (i == s->nodes->len)
            g_ptr_array_add(s->nodes, n);
        g_hash_table_insert(s->by_name, vz_printf(s->w->arena, "%s", n->name), s->nodes->pdata[i]);
    }
}

static vz_point middle_of(const carrier *c, vz_point a, vz_point b)
{
    if (c->radius == 0)
        return (vz_point){(a.y + b.y) / 2, (a.x + b.x) / 2};
    const double reach = c->bulge * c->radius / apart(a, b);
    return (vz_point){c->centre.y + (b.x - a.x) * reach, c->centre.x - (b.y - a.y) * reach};
}

/* How far p is off the course from a to b; infinite beyond its ends. */
static double off(const carrier *c, vz_point a, vz_point b, vz_point p)
{
    const double chord = apart(a, b);
    if (c->radius == 0)
        return MAX(apart(a, p), apart(p, b)) < chord ? fabs(turn(a, b, p)) / chord : HUGE_VAL;
    const double share = c->radius / apart(c->centre, p);
    const vz_point on = {c->centre.y + (p.y - c->centre.y) * share,
                         c->centre.x + (p.x - c->centre.x) * share};
    return turn(a, b, on) * c->bulge > 0 ? apart(on, p) : HUGE_VAL;
}

/* The node nearest to that course, if one is on it. An arc's own three points are rounded too. */
static node *node_on(const seams *s, const carrier *c, vz_point a, vz_point b)
{
    const vz_point middle = middle_of(c, a, b);
    double least = s->tolerance * (c->radius > 0 ? 2 : 1);
    const double reach = apart(a, middle) + least;
    node *found = NULL;
    for (guint i = first_from(s, middle.y - reach); i < s->nodes->len; i++) {
        node *n = s->nodes->pdata[i];
        if (n->at.y > middle.y + reach)
            break;
        if (n->stamp != s->stamp && off(c, a, b, n->at) <= least) {
            least = off(c, a, b, n->at);
            found = n;
        }
    }
    return found;
}

static void add_pieces(seams *s, const carrier *c, node *from, node *to)
{
    g_autoptr(GPtrArray) ahead = g_ptr_array_new();
    from->stamp = to->stamp = ++s->stamp;
    g_ptr_array_add(ahead, to);
    while (from != to) {
        node *next = ahead->pdata[ahead->len - 1];
        node *between = node_on(s, c, from->at, next->at);
        if (between) {
            between->stamp = s->stamp;
            g_ptr_array_add(ahead, between);
            continue;
        }
        const bool forwards = from->order < next->order;
        const piece p = {{forwards ? from : next, forwards ? next : from},
                         middle_of(c, from->at, next->at),
                         forwards ? c->weight : -c->weight,
                         c->land};
        g_array_append_val(s->pieces, p);
        from = g_ptr_array_steal_index(ahead, ahead->len - 1);
    }
}

static void bend(carrier *c, vz_point a, vz_point via, vz_point b)
{
    const vz_point u = {via.y - a.y, via.x - a.x};
    const vz_point v = {b.y - a.y, b.x - a.x};
    const double twice = 2 * turn(a, b, via);
    const double uu = u.y * u.y + u.x * u.x;
    const double vv = v.y * v.y + v.x * v.x;
    /* So flat an arc is its chord, within any tolerance. */
    if (fabs(twice) < 1e-9 * vv)
        return;
    c->centre =
        (vz_point){a.y + (uu * v.x - vv * u.x) / twice, a.x + (vv * u.y - uu * v.y) / twice};
    c->radius = apart(c->centre, a);
    c->bulge = twice > 0 ? 1 : -1;
}

static void add_boundary(seams *s, const char *land, const vz_boundary *b, int sign)
{
    const int weight = sign * vz_measure_ring(s->w, b).sense * (b->listed.hole ? -1 : 1);
    for (size_t i = 0; i < b->ring.count; i++) {
        const vz_course *course = &b->ring.courses[i];
        carrier c = {.weight = weight, .land = land};
        if (course->via.y)
            bend(&c, vz_local(s->w, course->from), vz_local(s->w, course->via),
                 vz_local(s->w, course->to));
        add_pieces(s, &c, g_hash_table_lookup(s->by_name, course->start),
                   g_hash_table_lookup(s->by_name, course->end));
    }
}

static int by_ends(const void *first, const void *second)
{
    const piece *a = first;
    const piece *b = second;
    for (int i = 0; i < 2; i++)
        if (a->ends[i] != b->ends[i])
            return a->ends[i]->order < b->ends[i]->order ? -1 : 1;
    return 0;
}

static bool answered(const seams *s, guint index)
{
    piece *p = &g_array_index(s->pieces, piece, index);
    const piece *end = &g_array_index(s->pieces, piece, s->pieces->len);
    for (piece *other = p + 1; p->weight != 0 && other < end && by_ends(p, other) == 0; other++)
        if (other->weight == -p->weight && apart(other->middle, p->middle) <= 3 * s->tolerance)
            p->weight = other->weight = 0;
    return p->weight == 0;
}

GArray *vz_open_seams(vz_work *w, const GArray *lands, double tolerance)
{
    seams s = {w, tolerance, vz_list(w->arena), vz_map(w->arena), vz_array(w->arena, sizeof(piece)),
               0};
    find_nodes(&s, lands);
    for (guint i = 0; i < lands->len; i++) {
        const vz_land *land = &g_array_index(lands, vz_land, i);
        for (guint k = 0; k < land->boundaries->len; k++)
            add_boundary(&s, land->name, vz_boundary_at(land, k), i == 0 ? -1 : 1);
    }
    g_array_sort(s.pieces, by_ends);
    GArray *open = vz_array(w->arena, sizeof(vz_open_seam));
    for (guint i = 0; i < s.pieces->len; i++) {
        const piece *p = &g_array_index(s.pieces, piece, i);
        const vz_open_seam seam = {p->land, p->ends[0]->name, p->ends[1]->name};
        if (!answered(&s, i))
            g_array_append_val(open, seam);
    }
    return open;
}
