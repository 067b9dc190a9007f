/* The plan of a network, with its ellipses. */
#include "method/adjust/problem.h"

#include "write/sketch.h"

/* More would bury the plan. */
enum {
    MOST_NAMED = 60,
    MOST_OVALS = 100,
    OVALS_ACROSS = 8, /* of a plan with more */
    MOST_LINES = 3000,
    /* In mm: the plan gets what the tables and notes leave of the leading page. */
    TALLEST = 125,
    LOWEST = 60,
    PAGE = 230,
    LINE = 4,
    LETTERS_OF_A_LINE = 110
};

static void link_up(GArray *links, GHashTable *seen, guint64 *key, vz_link link)
{
    *key = (guint64)MIN(link.from, link.to) << 32 | MAX(link.from, link.to);
    const guint number = GPOINTER_TO_UINT(g_hash_table_lookup(seen, key));
    if (number) {
        g_array_index(links, vz_link, number - 1).measured |= link.measured;
    } else if (link.from != link.to) {
        g_array_append_val(links, link);
        g_hash_table_insert(seen, key, GUINT_TO_POINTER(links->len));
    }
}

static guint hash_of(const void *key)
{
    return (guint)(*(const guint64 *)key * 0x9e3779b97f4a7c15U >> 32);
}

GArray *vz_links_of(vz_work *w, const vz_adjustment *n)
{
    GArray *links = vz_array(w->arena, sizeof(vz_link));
    g_autoptr(GHashTable) seen = g_hash_table_new(hash_of, g_int64_equal);
    g_autofree guint64 *keys = VZ_SCRATCH(guint64, 2 * (size_t)n->network->observations->len + 1);
    for (size_t i = 0; i < n->network->observations->len; i++) {
        const vz_observation *o = vz_observation_at(n, (guint)i);
        if (o->kind >= VZ_OBS_DH)
            continue;
        const guint from = vz_part_of(n, o->from).mark;
        link_up(links, seen, &keys[2 * i],
                (vz_link){from, vz_part_of(n, o->to).mark, !vz_is_angular(o->kind)});
        if (o->kind == VZ_OBS_ANGLE)
            link_up(links, seen, &keys[2 * i + 1], (vz_link){from, o->back, false});
    }
    return links;
}

/* From printed figures, so that every machine draws the same. */
static vz_real drawn(vz_work *w, const vz_quantity *q)
{
    return vz_double(w->calc, vz_as_printed(q));
}

static vz_xy position_of(vz_work *w, const vz_adjustment *n, guint point)
{
    const vz_new_point *shown = &n->rows[point].shown;
    const vz_exact *given = vz_point_at(n, point)->given;
    return shown->y ? (vz_xy){drawn(w, shown->y), drawn(w, shown->x)}
                    : (vz_xy){vz_of(w, given[VZ_AXIS_Y]), vz_of(w, given[VZ_AXIS_X])};
}

static bool is_drawn(const vz_adjustment *n, guint point)
{
    return n->rows[point].shown.y || vz_point_at(n, point)->plan == VZ_ROLE_FIXED;
}

static void draw_ellipse(vz_work *w, const vz_point_row *row, vz_xy at)
{
    vz_ellipse e = {.major = drawn(w, row->major), .minor = drawn(w, row->minor)};
    if (row->bearing)
        e.bearing =
            vz_of(w, vz_read_angle(w->arena, row->bearing->printed,
                                   w->settings->angles == VZ_DD_MMSS ? VZ_DMS : w->settings->angles)
                         .value);
    vz_sketch_ellipse(w, at, &e);
}

static vz_spot spot_of(const vz_new_point *shown)
{
    return (vz_spot){vz_as_printed(shown->y), vz_as_printed(shown->x)};
}

static double extent_of(const vz_adjustment *n)
{
    vz_box box = VZ_EMPTY_BOX;
    for (guint i = 0; i < n->network->points->len; i++)
        if (n->rows[i].shown.y)
            vz_box_include(&box, spot_of(&n->rows[i].shown));
    return fmax(box.right - box.left, box.top - box.bottom);
}

/* Adds the spot, unless another is nearer than this. */
static bool finds_room(GArray *centres, vz_spot at, double spacing)
{
    for (guint i = centres->len; i-- > 0;) {
        const vz_spot other = g_array_index(centres, vz_spot, i);
        if (fabs(at.east - other.east) < spacing && fabs(at.north - other.north) < spacing)
            return false;
    }
    g_array_append_val(centres, at);
    return true;
}

static void draw_links(vz_work *w, const vz_adjustment *n, const GArray *links, bool faint)
{
    const unsigned mark = vz_calc_mark(w->calc);
    for (guint i = 0; i < links->len && links->len <= MOST_LINES; i++) {
        const vz_link *link = &g_array_index(links, vz_link, i);
        const vz_line_style style = link->measured ? VZ_LINE_MEASURED : VZ_LINE_HELPER;
        vz_sketch_line(w, position_of(w, n, link->from), position_of(w, n, link->to),
                       faint ? VZ_LINE_FAINT : style, NULL);
        vz_calc_release(w->calc, mark);
    }
}

/* The first two tables stand side by side. */
static double room_left(const vz_work *w)
{
    const GArray *blocks = w->sheet->section.blocks;
    long lines = 0;
    long first = 0;
    guint tables = 0;
    for (guint i = 0; i < blocks->len; i++) {
        const vz_block *b = &g_array_index(blocks, vz_block, i);
        if (b->note)
            lines += g_utf8_strlen(b->note, -1) / LETTERS_OF_A_LINE + 1;
        if (!b->table)
            continue;
        const long rows = (long)(b->table->cells->len / b->table->heads->len) + 2;
        first = ++tables == 1 ? rows : first;
        lines += tables == 2 ? MAX(rows - first, 0) : rows;
    }
    return (double)CLAMP(PAGE - LINE * lines, LOWEST, TALLEST);
}

void vz_put_network_plan(vz_work *w, const vz_adjustment *n, const GArray *links)
{
    guint count = 0;
    guint fixed = 0;
    for (guint i = 0; i < n->network->points->len; i++) {
        if (is_drawn(n, i) && !w->origin.y)
            w->origin = position_of(w, n, i);
        count += is_drawn(n, i);
        fixed += vz_point_at(n, i)->plan == VZ_ROLE_FIXED;
    }
    if (links->len == 0)
        return;
    draw_links(w, n, links, count > MOST_NAMED);
    const unsigned mark = vz_calc_mark(w->calc);
    g_autoptr(GArray) centres = g_array_new(FALSE, FALSE, sizeof(vz_spot));
    const double spacing = count > MOST_OVALS ? extent_of(n) / OVALS_ACROSS : 0;
    for (guint i = 0; i < n->network->points->len; i++) {
        if (!is_drawn(n, i))
            continue;
        const vz_xy at = position_of(w, n, i);
        const bool adjusted = n->rows[i].shown.y != NULL;
        const bool named = (adjusted ? count : fixed) <= MOST_NAMED;
        const vz_mark_style style = named ? VZ_MARK_NEW : VZ_MARK_DOT;
        vz_sketch_point(w, named ? vz_point_at(n, i)->name : NULL, at,
                        adjusted ? style : VZ_MARK_GIVEN);
        if (adjusted && finds_room(centres, spot_of(&n->rows[i].shown), spacing))
            draw_ellipse(w, &n->rows[i], at);
        vz_calc_release(w->calc, mark);
    }
    if (n->one_station)
        return;
    w->figure->tallest = room_left(w);
    vz_add_sketch(w);
    w->figure = NULL;
}
