#include "protocol/plan.h"
#include "sheet/parcel.h"

#include <string.h>

/* Given points that nothing uses are drawn if they lie within the plan, up to so many. */
enum {
    MOST_UNUSED = 100
};

/* A plan of no more points stands beside the tables of the data. */
enum {
    MOST_ON_SMALL = 4
};

typedef struct {
    vz_work *w;
    vz_figure *figure;
    GHashTable *marks; /* one more than the index of each, by name */
    GHashTable *drawn; /* straight lines and ellipses, by where they are */
    const vz_figure *whole;
} draft;

static const vz_figure *sketch_of(const vz_sheet *sheet)
{
    const GArray *blocks = sheet->section.blocks;
    const vz_figure *last =
        blocks->len > 0 ? g_array_index(blocks, vz_block, blocks->len - 1).figure : NULL;
    return last && last->placed && sheet->status == VZ_SHEET_OK ? last : NULL;
}

/* The one sketch that is more than a line, or else the one sketch; NULL if there are several. */
static const vz_figure *main_sketch(const vz_document *document)
{
    const vz_figure *found[2] = {NULL, NULL};
    size_t counts[2] = {0, 0};
    VZ_EACH(const vz_sheet *, sheet, document->sheets) {
        const vz_figure *sketch = sketch_of(sheet);
        if (sketch) {
            found[sketch->lines->len > 1] = sketch;
            counts[sketch->lines->len > 1]++;
        }
    }
    return counts[counts[1] > 0] == 1 ? found[counts[1] > 0] : NULL;
}

bool vz_adds_to_plan(vz_plan plan, const vz_figure *sketch)
{
    bool labelled = false;
    for (guint i = 0; i < sketch->lines->len; i++)
        labelled = labelled || g_array_index(sketch->lines, vz_line, i).label;
    return !sketch->placed || (labelled && sketch->lines->len > 1 && sketch != plan.whole);
}

static vz_spot moved(vz_spot spot, const vz_figure *from)
{
    return (vz_spot){spot.east + from->origin.east, spot.north + from->origin.north};
}

static vz_spot spot_of(const vz_document *d, const vz_new_point *p)
{
    return vz_spot_of(d->compass, p->y->value, p->x->value);
}

/* Returns whether there was none of that name. */
static bool add_mark(draft *p, vz_mark mark)
{
    if (mark.name && g_hash_table_contains(p->marks, mark.name))
        return false;
    g_array_append_val(p->figure->marks, mark);
    if (mark.name)
        g_hash_table_insert(p->marks, vz_printf(p->w->arena, "%s", mark.name),
                            GUINT_TO_POINTER(p->figure->marks->len));
    return true;
}

static vz_mark *mark_named(const draft *p, const char *name)
{
    const guint number = GPOINTER_TO_UINT(g_hash_table_lookup(p->marks, name));
    return number ? &g_array_index(p->figure->marks, vz_mark, number - 1) : NULL;
}

static bool is_new(draft *p, const char *kind, vz_spot a, vz_spot b)
{
    return g_hash_table_add(p->drawn, vz_printf(p->w->arena, "%s %.1f %.1f %.1f %.1f", kind,
                                                fmin(a.east, b.east), fmin(a.north, b.north),
                                                fabs(a.east - b.east),
                                                (a.north - b.north) * (a.east < b.east ? 1 : -1)));
}

static void add_line(draft *p, const vz_line *line, const vz_figure *from)
{
    const vz_line copy = {vz_array(p->w->arena, sizeof(vz_spot)), line->style,
                          from == p->whole ? line->label : NULL};
    for (guint i = 0; i < line->spots->len; i++) {
        const vz_spot spot = moved(g_array_index(line->spots, vz_spot, i), from);
        g_array_append_val(copy.spots, spot);
    }
    if (copy.label || copy.spots->len != 2 ||
        is_new(p, "line", g_array_index(copy.spots, vz_spot, 0),
               g_array_index(copy.spots, vz_spot, 1)))
        g_array_append_val(p->figure->lines, copy);
}

static void add_sketch(draft *p, const vz_figure *from)
{
    for (guint i = 0; i < from->marks->len; i++) {
        const vz_mark *m = &g_array_index(from->marks, vz_mark, i);
        add_mark(p, (vz_mark){moved(m->at, from), m->style, m->name});
    }
    for (guint i = 0; i < from->lines->len; i++)
        add_line(p, &g_array_index(from->lines, vz_line, i), from);
    for (guint i = 0; i < from->rays->len; i++) {
        const vz_ray *r = &g_array_index(from->rays, vz_ray, i);
        const vz_ray ray = {moved(r->from, from), moved(r->to, from), r->name};
        if (is_new(p, "ray", ray.from, ray.to))
            g_array_append_val(p->figure->rays, ray);
    }
    for (guint i = 0; i < from->ovals->len; i++) {
        vz_oval oval = g_array_index(from->ovals, vz_oval, i);
        oval.centre = moved(oval.centre, from);
        if (is_new(p, "oval", oval.centre, oval.centre))
            g_array_append_val(p->figure->ovals, oval);
    }
}

/* Whatever a point was to one sheet, on the plan it is given or new. */
static void mark_points(draft *p, const vz_document *d)
{
    vz_box box = VZ_EMPTY_BOX;
    for (guint i = 0; i < p->figure->marks->len; i++)
        vz_box_include(&box, g_array_index(p->figure->marks, vz_mark, i).at);
    size_t unused = 0;
    VZ_EACH(const vz_new_point *, point, d->given_points) {
        const vz_spot at = spot_of(d, point);
        vz_mark *mark = mark_named(p, point->name);
        if (mark)
            mark->style = VZ_MARK_GIVEN;
        else if (!point->unlisted && at.east >= box.left && at.east <= box.right &&
                 at.north >= box.bottom && at.north <= box.top && unused++ < MOST_UNUSED)
            add_mark(p, (vz_mark){at, VZ_MARK_GIVEN, point->name});
    }
    VZ_EACH(const vz_new_point *, point, d->new_points) {
        vz_mark *mark = mark_named(p, point->name);
        if (mark && point->y)
            *mark = (vz_mark){spot_of(d, point),
                              mark->style == VZ_MARK_DOT ? VZ_MARK_DOT : VZ_MARK_NEW, point->name};
    }
}

static void name_parcel(draft *p, const vz_document *d, const vz_parcel *parcel)
{
    const vz_mark mark = {vz_parcel_middle(d->compass, parcel), VZ_MARK_AREA, parcel->name};
    if (isfinite(mark.at.east) && !parcel->divided)
        g_array_append_val(p->figure->marks, mark);
}

static bool has_own_plan(const vz_document *d)
{
    VZ_EACH(const vz_sheet *, sheet, d->sheets)
        for (guint i = 0; sheet->adjusted && i < sheet->section.blocks->len; i++) {
            const vz_figure *figure = g_array_index(sheet->section.blocks, vz_block, i).figure;
            if (figure && figure->tallest > 0)
                return true;
        }
    return false;
}

vz_plan vz_plan_of(vz_work *w)
{
    const vz_document *d = w->run->document;
    draft p = {w, vz_new_figure(w->arena), vz_map(w->arena), vz_map(w->arena), main_sketch(d)};
    VZ_EACH(const vz_sheet *, sheet, d->sheets)
        if (sketch_of(sheet))
            add_sketch(&p, sketch_of(sheet));
    mark_points(&p, d);
    VZ_EACH(const vz_parcel *, parcel, d->parcels)
        name_parcel(&p, d, parcel);
    p.figure->small =
        p.figure->marks->len <= MOST_ON_SMALL && p.figure->lines->len <= 2 * MOST_ON_SMALL;
    /* Beside the plan of a network, a few of its points would only mislead. */
    if (p.figure->small && has_own_plan(d))
        return (vz_plan){NULL, NULL};
    return (vz_plan){p.figure->marks->len > 0 ? p.figure : NULL, p.whole};
}
