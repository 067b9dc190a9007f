#include "import/drawing/boxes.h"

#include <math.h>

enum {
    FINEST = -10, /* a cell of the first grid is this power of two, in metres */
    GRIDS = 48
};

typedef struct {
    gint64 east, north;
    int grid;
} cell;

typedef struct item {
    cell cell;
    vz_box box;
    void *thing;
    const struct item *next;
} item;

struct vz_boxes {
    vz_arena *arena;
    GHashTable *cells; /* of the last item in each */
    GPtrArray *found;
    gint64 *effort;
    bool used[GRIDS];
};

static guint hash_of(gconstpointer key)
{
    const cell *c = key;
    const guint64 odd = 0x9E3779B97F4A7C15;
    return (
        guint)(((((guint64)c->east * odd + (guint64)c->north) * odd + (guint64)c->grid) * odd) >>
               32);
}

static gboolean is_same(gconstpointer a, gconstpointer b)
{
    const cell *p = a;
    const cell *q = b;
    return p->east == q->east && p->north == q->north && p->grid == q->grid;
}

vz_boxes *vz_boxes_new(vz_arena *arena, gint64 *effort)
{
    vz_boxes *boxes = VZ_NEW(arena, vz_boxes);
    boxes->arena = arena;
    boxes->cells =
        vz_own(arena, g_hash_table_new(hash_of, is_same), (GDestroyNotify)g_hash_table_unref);
    boxes->found = vz_list(arena);
    boxes->effort = effort;
    return boxes;
}

static cell cell_at(vz_xy at, int grid)
{
    return (cell){(gint64)floor(ldexp(at.east, -FINEST - grid)),
                  (gint64)floor(ldexp(at.north, -FINEST - grid)), grid};
}

void vz_add_box(vz_boxes *boxes, vz_box box, void *thing)
{
    const double size = fmax(box.high.east - box.low.east, box.high.north - box.low.north);
    int grid = 0;
    while (grid + 1 < GRIDS && ldexp(1, FINEST + grid) < size)
        grid++;
    boxes->used[grid] = true;
    const cell low = cell_at(box.low, grid);
    const cell high = cell_at(box.high, grid);
    for (cell c = low; c.east <= high.east; c.east++)
        for (c.north = low.north; c.north <= high.north; c.north++) {
            item *i = VZ_NEW(boxes->arena, item);
            *i = (item){c, box, thing, g_hash_table_lookup(boxes->cells, &c)};
            g_hash_table_add(boxes->cells, i);
        }
}

void vz_add_square(vz_boxes *boxes, vz_xy middle, double reach, void *thing)
{
    vz_add_box(boxes,
               (vz_box){{middle.east - reach, middle.north - reach},
                        {middle.east + reach, middle.north + reach}},
               thing);
}

GPtrArray *vz_boxes_at(vz_boxes *boxes, vz_xy at)
{
    g_ptr_array_set_size(boxes->found, 0);
    for (int grid = 0; grid < GRIDS; grid++) {
        if (!boxes->used[grid])
            continue;
        const cell c = cell_at(at, grid);
        for (const item *i = g_hash_table_lookup(boxes->cells, &c); i && --*boxes->effort >= 0;
             i = i->next)
            if (i->box.low.east <= at.east && at.east <= i->box.high.east &&
                i->box.low.north <= at.north && at.north <= i->box.high.north)
                g_ptr_array_add(boxes->found, i->thing);
    }
    return boxes->found;
}
