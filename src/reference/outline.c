/* Which pieces bound the region is decided exactly. Doubles only join them. */
#include "reference/outline.h"

#include "reference/area.h"

#include <math.h>

typedef struct node node;

typedef struct {
    vz_piece piece;
    node *from, *to;
    double leaving, back; /* degrees: the way that it goes from each of its ends */
    bool used;
} track;

struct node {
    GPtrArray *out;
    guint depth; /* one more than its place in the path that is being walked, or 0 */
};

/* Metres. Courses with one tangent have parted after this. */
#define STEP 1e-6

static void free_node(void *pointer)
{
    g_ptr_array_unref(((node *)pointer)->out);
    g_free(pointer);
}

/* Exact for a rational, as every corner of the outline is. */
static char *spelled(vz_real value)
{
    mpq_srcptr q = vz_as_rational(value);
    if (!q)
        return g_strdup_printf("%a", vz_approximate(value));
    char *text =
        g_malloc(mpz_sizeinbase(mpq_numref(q), 32) + mpz_sizeinbase(mpq_denref(q), 32) + 3);
    mpq_get_str(text, 32, q);
    return text;
}

char *vz_place_key(vz_xy at)
{
    char *y = spelled(at.y);
    char *x = spelled(at.x);
    char *key = g_strconcat(y, " ", x, NULL);
    g_free(y);
    g_free(x);
    return key;
}

static node *node_at(GHashTable *nodes, vz_xy at)
{
    g_autofree char *key = vz_place_key(at);
    node *n = g_hash_table_lookup(nodes, key);
    if (!n) {
        n = g_new0(node, 1);
        n->out = g_ptr_array_new();
        g_hash_table_insert(nodes, g_steal_pointer(&key), n);
    }
    return n;
}

static vz_course course_of(vz_piece p)
{
    vz_course c = {.from = vz_point_along(p.course, p.from), .to = vz_point_along(p.course, p.to)};
    if (p.course->via.y)
        c.via = vz_point_along(p.course, vz_over(vz_add(p.from, p.to), 2));
    return c;
}

static track track_of(GHashTable *nodes, vz_piece piece)
{
    vz_calc *calc = vz_calc_of(piece.from);
    const unsigned mark = vz_calc_mark(calc);
    const vz_course c = course_of(piece);
    const double chord =
        atan2(vz_approximate(vz_sub(c.to.y, c.from.y)), vz_approximate(vz_sub(c.to.x, c.from.x))) *
        180 / G_PI;
    double bend = 0;
    if (c.via.y) {
        const vz_bow bow = vz_bow_through(c.from, c.via, c.to);
        bend = vz_approximate(bow.angle) / 2 * (1 - STEP / vz_approximate(bow.length));
    }
    const track t = {piece,        node_at(nodes, c.from), node_at(nodes, c.to),
                     chord - bend, chord + bend + 180,     false};
    vz_calc_release(calc, mark);
    return t;
}

/* Where three rings run together, a piece comes three times. */
static void enter_once(track *t)
{
    for (guint i = 0; i < t->from->out->len; i++) {
        const track *other = t->from->out->pdata[i];
        t->used = t->used || (other->to == t->to && fabs(other->leaving - t->leaving) < 1e-9);
    }
    if (!t->used)
        g_ptr_array_add(t->from->out, t);
}

/* The sharpest turn to the right keeps to one piece of ground. An open path must go on. */
static track *successor(const track *t, bool open)
{
    track *best = NULL;
    double least = HUGE_VAL;
    for (guint i = 0; i < t->to->out->len; i++) {
        track *next = t->to->out->pdata[i];
        const double angle = fmod(t->back - next->leaving + 1080, 360);
        if (angle < least && !(open && next->used)) {
            least = angle;
            best = next;
        }
    }
    return best;
}

/* Whether the second only goes on along the same course, where nothing else meets it. */
static bool continues(const track *a, const track *b)
{
    return a->piece.course == b->piece.course && a->to->out->len == 1;
}

static GArray *courses_along(track *const *tracks, guint count)
{
    GArray *courses = g_array_new(FALSE, FALSE, sizeof(vz_course));
    for (guint i = 0; i < count; i++) {
        if (continues(tracks[(i + count - 1) % count], tracks[i]))
            continue;
        vz_piece piece = tracks[i]->piece;
        for (guint k = i; continues(tracks[k % count], tracks[(k + 1) % count]); k++)
            piece.to = tracks[(k + 1) % count]->piece.to;
        const vz_course course = course_of(piece);
        g_array_append_val(courses, course);
    }
    return courses;
}

/* Wherever the walk comes back to a corner, it closes a loop. */
static void walk_from(track *t, GPtrArray *loops)
{
    g_autoptr(GPtrArray) path = g_ptr_array_new();
    for (; t && !t->used; t = successor(t, path->len > 0)) {
        t->used = true;
        g_ptr_array_add(path, t);
        t->from->depth = path->len;
        if (t->to->depth == 0)
            continue;
        const guint first = t->to->depth - 1;
        g_ptr_array_add(loops,
                        courses_along((track *const *)path->pdata + first, path->len - first));
        while (path->len > first)
            ((track *)g_ptr_array_remove_index(path, path->len - 1))->from->depth = 0;
    }
    /* Only doubles that cannot tell two arcs apart leave a path open. */
    for (guint i = 0; i < path->len; i++)
        ((track *)path->pdata[i])->from->depth = 0;
}

static vz_ring ring_of(const GArray *courses)
{
    return (vz_ring){&g_array_index(courses, vz_course, 0), courses->len};
}

static double signed_area(const GArray *courses)
{
    const vz_ring ring = ring_of(courses);
    vz_calc *calc = vz_calc_of(ring.courses->from.y);
    const unsigned mark = vz_calc_mark(calc);
    double sum = 0;
    for (const vz_course *c = ring.courses; c < ring.courses + ring.count; c++) {
        sum += vz_approximate(vz_twice_triangle(ring.courses->from, c->from, c->to)) / 2;
        if (c->via.y)
            sum += vz_approximate(vz_bow_through(c->from, c->via, c->to).area);
        vz_calc_release(calc, mark);
    }
    return sum;
}

static bool encloses(const GArray *outer, const GArray *inner)
{
    const vz_ring rings[] = {ring_of(outer), ring_of(inner)};
    return !vz_tiling_of((vz_region){rings, 1}, &(vz_region){rings + 1, 1}, 1).outside;
}

/* The smallest loop of ground around a hole. The largest needs no test. */
static guint owner_of(const GPtrArray *loops, const double *areas, guint hole, guint largest)
{
    guint owner = largest;
    for (guint i = 0; i < loops->len; i++)
        if (areas[i] > -areas[hole] && areas[i] <= areas[owner] && i != largest &&
            encloses(loops->pdata[i], loops->pdata[hole]))
            owner = i;
    return owner;
}

static void clear_loop(void *loop)
{
    g_array_unref(((vz_loop *)loop)->courses);
}

static GArray *in_order(const GPtrArray *loops)
{
    double *areas = g_new0(double, loops->len + 1);
    guint *owners = g_new0(guint, loops->len + 1);
    guint largest = 0;
    for (guint i = 0; i < loops->len; i++) {
        areas[i] = signed_area(loops->pdata[i]);
        largest = areas[i] > areas[largest] ? i : largest;
    }
    for (guint i = 0; i < loops->len; i++)
        owners[i] = areas[i] < 0 ? owner_of(loops, areas, i, largest) : i;
    GArray *all = g_array_new(FALSE, FALSE, sizeof(vz_loop));
    g_array_set_clear_func(all, clear_loop);
    for (guint i = 0; i < loops->len; i++) {
        if (owners[i] != i)
            continue;
        g_array_append_val(all, ((vz_loop){loops->pdata[i], false}));
        for (guint k = 0; k < loops->len; k++)
            if (k != i && owners[k] == i)
                g_array_append_val(all, ((vz_loop){loops->pdata[k], true}));
    }
    g_free(areas);
    g_free(owners);
    return all;
}

GArray *vz_outline_of(vz_region region)
{
    g_autoptr(GArray) pieces = vz_pieces_of(region);
    g_autoptr(GHashTable) nodes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_node);
    g_autoptr(GPtrArray) loops = g_ptr_array_new();
    g_autofree track *tracks = g_new(track, pieces->len);
    for (guint i = 0; i < pieces->len; i++) {
        tracks[i] = track_of(nodes, g_array_index(pieces, vz_piece, i));
        enter_once(&tracks[i]);
    }
    for (guint i = 0; i < pieces->len; i++)
        walk_from(&tracks[i], loops);
    return in_order(loops);
}
