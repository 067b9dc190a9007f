#include "import/drawing/dxf_names.h"
#include "import/drawing/boxes.h"

#include <math.h>
#include <string.h>

#define ON_IT 1e-4 /* metres */

enum {
    REACH = 3, /* heights of a text */
    EFFORT = 30000000,
    EFFORT_EACH = 1000
};

/* Why a text may name a point. */
enum {
    NEAR = 1,
    ON_NAME_LAYER
};

vz_dxf_purpose vz_dxf_purpose_of(const char *name)
{
    /* The first that fits decides. */
    static const struct {
        vz_dxf_purpose purpose;
        const char *parts[16];
    } signs[] = {{VZ_DXF_PARCEL, {"parc", "dzial", "cestic", " lot ", " lots "}},
                 {VZ_DXF_HEIGHT,
                  {"elev", "height", "level", "vysk", " kot", "rzedn", "wysok", "visin", " z ",
                   " h ", " el "}},
                 {VZ_DXF_CODE, {"code", " kod"}},
                 {VZ_DXF_DESCRIPTION, {"desc", " opis", "pozn", "qualit", "kvalit"}},
                 {VZ_DXF_NAME,
                  {"name", "num", "cisl", "broj", "stevil", "oznak", "nazw", "nazev", "pntno",
                   "ptno", "pointid", " no ", " nr ", " id ", " cb "}}};
    g_autofree char *ascii = g_str_to_ascii(name, "C");
    g_autofree char *spaced = g_strconcat(" ", ascii, " ", NULL);
    g_autofree char *words = g_strcanon(g_ascii_strdown(spaced, -1), G_CSET_a_2_z, ' ');
    for (size_t i = 0; i < G_N_ELEMENTS(signs); i++)
        for (const char *const *part = signs[i].parts; *part; part++)
            if (strstr(words, *part))
                return signs[i].purpose;
    return VZ_DXF_OTHER;
}

/* It owns its keys. */
static GHashTable *numbers_by_text(const vz_dxf_drawing *d)
{
    return vz_own(d->scratch, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                  (GDestroyNotify)g_hash_table_unref);
}

static int purpose_of(GHashTable *known, const char *layer)
{
    if (!g_hash_table_contains(known, layer))
        g_hash_table_insert(known, g_strdup(layer), GINT_TO_POINTER(vz_dxf_purpose_of(layer)));
    return GPOINTER_TO_INT(g_hash_table_lookup(known, layer));
}

static void offer(vz_dxf_choice *choice, const vz_dxf_text *text, int rank, bool disputed)
{
    if (rank > choice->rank)
        *choice = (vz_dxf_choice){text, rank, disputed};
    else if (rank > 0 && rank == choice->rank)
        choice->disputed |= disputed || strcmp(choice->text->words, text->words) != 0;
}

/* The name, unless it is in doubt. `uses` counts the things that would take each. */
static const char *chosen(const vz_dxf_choice *choice, GHashTable *uses)
{
    const char *name = choice->text && !choice->disputed ? choice->text->words : NULL;
    return name && (!uses || GPOINTER_TO_INT(g_hash_table_lookup(uses, name)) == 1) ? name : NULL;
}

static void count_use(GHashTable *uses, const char *name)
{
    if (name)
        g_hash_table_insert(uses, g_strdup(name),
                            GINT_TO_POINTER(GPOINTER_TO_INT(g_hash_table_lookup(uses, name)) + 1));
}

/* A block on a point is its symbol, or carries its name. */
static void join_blocks(const vz_dxf_drawing *d, vz_boxes *marks)
{
    VZ_EACH(vz_dxf_mark *, block, d->marks) {
        if (!block->block || block->dropped)
            continue;
        const GPtrArray *there = vz_boxes_at(marks, block->at);
        VZ_EACH(vz_dxf_mark *, other, there) {
            if (other == block || other->dropped || other->point.name)
                continue;
            const bool symbol = !block->point.name && !other->block;
            vz_dxf_mark *kept = symbol ? other : block;
            vz_dxf_mark *gone = symbol ? block : other;
            if (kept->point.h && gone->point.h && !gone->block &&
                fabs(mpq_get_d(kept->point.h) - mpq_get_d(gone->point.h)) > 0.01)
                continue;
            kept->point.h = kept->point.h ? kept->point.h : gone->point.h;
            gone->dropped = true;
            if (symbol)
                break;
        }
    }
}

/* Such as a height or a length. */
static bool is_decimal(const char *words)
{
    words += *words == '-' || *words == '+';
    const size_t whole = strspn(words, G_CSET_DIGITS);
    return words[whole] && strchr(".,", words[whole]) &&
           words[whole + 1 + strspn(words + whole + 1, G_CSET_DIGITS " m")] == '\0';
}

static int point_rank(const vz_dxf_text *text)
{
    if (text->purpose != VZ_DXF_OTHER)
        return text->purpose == VZ_DXF_NAME ? ON_NAME_LAYER : 0;
    const bool numbered = strpbrk(text->words, G_CSET_DIGITS) && !strchr(text->words, ' ');
    return !is_decimal(text->words) && (numbered || text->distance <= ON_IT) ? NEAR : 0;
}

static double reach_of(const vz_dxf_text *text)
{
    return fmax(REACH * text->height, ON_IT);
}

typedef void meeting(vz_dxf_mark *mark, vz_dxf_text *text, double distance);

static void measure(vz_dxf_mark *mark, vz_dxf_text *text, double distance)
{
    text->second = fmin(text->second, fmax(text->distance, distance));
    if (distance < text->distance) {
        text->distance = distance;
        text->nearest = mark;
    }
}

static void propose(vz_dxf_mark *mark, vz_dxf_text *text, double distance)
{
    const double doubt = 2 * text->distance + ON_IT;
    if (distance <= doubt)
        offer(&mark->choice, text, point_rank(text), text->second <= doubt);
}

static void contest(vz_dxf_mark *mark, vz_dxf_text *text, double distance)
{
    (void)distance;
    text->wanted |= !mark->point.name && !mark->choice.text && text->distance > ON_IT;
}

static void meet(const vz_dxf_drawing *d, vz_boxes *texts, meeting *act)
{
    VZ_EACH(vz_dxf_mark *, mark, d->marks) {
        if (mark->dropped)
            continue;
        const GPtrArray *near = vz_boxes_at(texts, mark->at);
        VZ_EACH(vz_dxf_text *, text, near)
            if (vz_xy_apart(mark->at, text->at) <= reach_of(text))
                act(mark, text, vz_xy_apart(mark->at, text->at));
    }
}

static void name_points(const vz_dxf_drawing *d, gint64 *effort)
{
    vz_boxes *texts = vz_boxes_new(d->scratch, effort);
    VZ_EACH(vz_dxf_text *, text, d->texts) {
        text->distance = text->second = INFINITY;
        if (text->purpose != VZ_DXF_PARCEL)
            vz_add_square(texts, text->at, reach_of(text), text);
    }
    meet(d, texts, measure);
    meet(d, texts, propose);
    meet(d, texts, contest);
    GHashTable *uses = numbers_by_text(d);
    VZ_EACH(vz_dxf_mark *, mark, d->marks)
        count_use(uses, mark->point.name ? mark->point.name : chosen(&mark->choice, NULL));
    VZ_EACH(vz_dxf_mark *, mark, d->marks)
        if (!mark->point.name && mark->choice.text && !mark->choice.text->wanted)
            mark->point.name = chosen(&mark->choice, uses);
}

static const vz_loop *boundary_of(const vz_dxf_shape *shape)
{
    return shape->loops->pdata[0];
}

/* One on a layer of parcels, and then the smallest. */
static int by_claim(gconstpointer a, gconstpointer b)
{
    const vz_dxf_shape *p = *(vz_dxf_shape *const *)a;
    const vz_dxf_shape *q = *(vz_dxf_shape *const *)b;
    if (p->of_parcels != q->of_parcels)
        return p->of_parcels ? -1 : 1;
    return (boundary_of(p)->area > boundary_of(q)->area) -
           (boundary_of(p)->area < boundary_of(q)->area);
}

static bool holds(const vz_dxf_shape *shape, vz_xy at, gint64 *effort)
{
    bool inside = false;
    VZ_EACH(const vz_loop *, loop, shape->loops) {
        *effort -= loop->vertices->len;
        inside ^= *effort >= 0 && vz_loop_holds(loop, at);
    }
    return inside;
}

static int parcel_rank(const vz_dxf_text *text)
{
    const char *number = text->words + strspn(text->words, "st. ");
    const int numbered = *number && number[strspn(number, G_CSET_DIGITS "/")] == '\0';
    if (text->purpose == VZ_DXF_PARCEL)
        return is_decimal(text->words) ? 1 : 4 + numbered;
    const bool may = text->purpose == VZ_DXF_OTHER || text->purpose == VZ_DXF_NAME;
    return may && !text->nearest && !is_decimal(text->words) ? 2 + numbered : 0;
}

/* A hatch that fills a polyline is no second parcel. */
static void drop_copies(const vz_dxf_drawing *d)
{
    GHashTable *seen = vz_map(d->scratch);
    VZ_EACH(vz_dxf_shape *, shape, d->shapes) {
        const vz_loop *b = boundary_of(shape);
        char *key =
            vz_printf(d->scratch, "%.4f %.4f %.4f %.4f %.3f %u", b->box.low.east, b->box.low.north,
                      b->box.high.east, b->box.high.north, b->area, b->vertices->len);
        vz_dxf_shape *other = g_hash_table_lookup(seen, key);
        if (!other || shape->name || other->name) {
            g_hash_table_insert(seen, key, shape);
        } else if (other->hatch && !shape->hatch) {
            other->dropped = true;
            g_hash_table_insert(seen, key, shape);
        } else if (shape->hatch && !other->hatch) {
            shape->dropped = true;
        }
    }
}

/* A label that follows its parcel in the file names it only if all do, as Vizura writes them. */
static void doubt_the_order(const vz_dxf_drawing *d)
{
    bool all = true;
    VZ_EACH(const vz_dxf_shape *, shape, d->shapes)
        all = all && (shape->name || strcmp(shape->layer, "PARCELS") != 0);
    VZ_EACH(vz_dxf_shape *, shape, d->shapes)
        shape->name = all ? shape->name : NULL;
}

static void name_parcels(const vz_dxf_drawing *d, gint64 *effort)
{
    vz_boxes *shapes = vz_boxes_new(d->scratch, effort);
    doubt_the_order(d);
    drop_copies(d);
    VZ_EACH(vz_dxf_shape *, shape, d->shapes)
        if (!shape->dropped)
            vz_add_box(shapes, boundary_of(shape)->box, shape);
    VZ_EACH(const vz_dxf_text *, text, d->texts) {
        if (parcel_rank(text) == 0)
            continue;
        GPtrArray *around = vz_boxes_at(shapes, text->at);
        *effort -= (gint64)around->len * g_bit_storage(around->len);
        g_ptr_array_sort(around, by_claim);
        VZ_EACH(vz_dxf_shape *, shape, around)
            if (holds(shape, text->at, effort)) {
                offer(&shape->choice, text, parcel_rank(text), false);
                break;
            }
    }
    GHashTable *uses = numbers_by_text(d);
    VZ_EACH(vz_dxf_shape *, shape, d->shapes)
        count_use(uses, shape->name ? shape->name : chosen(&shape->choice, NULL));
    VZ_EACH(vz_dxf_shape *, shape, d->shapes)
        if (!shape->name) {
            shape->name = chosen(&shape->choice, uses);
            shape->by_text = shape->name != NULL;
        }
}

static void snap(const vz_loop *loop, vz_boxes *marks)
{
    for (guint i = 0; i < loop->vertices->len; i++) {
        vz_vertex *vertex = vz_vertex_at(loop, i);
        const GPtrArray *there = vz_boxes_at(marks, vertex->at);
        double least = INFINITY;
        VZ_EACH(const vz_dxf_mark *, mark, there)
            if (!mark->dropped && vz_xy_apart(mark->at, vertex->at) < least) {
                least = vz_xy_apart(mark->at, vertex->at);
                vertex->point.y = mark->point.y;
                vertex->point.x = mark->point.x;
            }
    }
}

bool vz_dxf_name(vz_dxf_drawing *drawing)
{
    const vz_dxf_drawing *d = drawing;
    gint64 effort = EFFORT + (gint64)EFFORT_EACH * (d->marks->len + d->texts->len + d->shapes->len);
    GHashTable *purposes = numbers_by_text(d);
    vz_boxes *marks = vz_boxes_new(d->scratch, &effort);
    VZ_EACH(vz_dxf_mark *, mark, d->marks)
        vz_add_square(marks, mark->at, ON_IT, mark);
    VZ_EACH(vz_dxf_text *, text, d->texts)
        text->purpose = purpose_of(purposes, text->layer);
    VZ_EACH(vz_dxf_shape *, shape, d->shapes)
        shape->of_parcels = purpose_of(purposes, shape->layer) == VZ_DXF_PARCEL;
    join_blocks(d, marks);
    name_points(d, &effort);
    name_parcels(d, &effort);
    VZ_EACH(const vz_dxf_shape *, shape, d->shapes)
        VZ_EACH(const vz_loop *, loop, shape->loops)
            snap(loop, marks);
    return effort >= 0;
}
