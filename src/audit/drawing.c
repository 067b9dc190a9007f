#include "audit/drawing.h"
#include "audit/tools.h"

#include <string.h>

#define PAGE_HEIGHT (297 * VZ_MM)

enum {
    CURVE_PIECES = 6
};

typedef struct {
    vz_arena *arena;
    vz_drawing drawing;
    GHashTable *outlines;
    vz_outline *defined; /* the glyph that is being defined, or NULL */
    bool defining;
    GHashTable *properties; /* of the element at hand: its attributes, and those in its style */
} reader;

vz_box vz_box_grown(vz_box box, double by)
{
    return (vz_box){box.left - by, box.bottom - by, box.right + by, box.top + by};
}

bool vz_box_holds(vz_box outer, vz_box inner)
{
    return outer.left <= inner.left && inner.right <= outer.right && outer.bottom <= inner.bottom &&
           inner.top <= outer.top;
}

bool vz_boxes_meet(vz_box a, vz_box b)
{
    return a.left < b.right && b.left < a.right && a.bottom < b.top && b.bottom < a.top;
}

vz_box vz_glyph_box(const vz_glyph *glyph)
{
    const vz_box b = glyph->outline->box;
    return (vz_box){b.left + glyph->at.east, b.bottom + glyph->at.north, b.right + glyph->at.east,
                    b.top + glyph->at.north};
}

vz_outline *vz_outline_new(vz_arena *arena)
{
    vz_outline *outline = VZ_NEW(arena, vz_outline);
    *outline = (vz_outline){vz_array(arena, sizeof(vz_stroke)), VZ_EMPTY_BOX};
    return outline;
}

void vz_outline_line(vz_outline *outline, vz_spot from, vz_spot to)
{
    if (from.east == to.east && from.north == to.north)
        return;
    g_array_append_val(outline->strokes, ((vz_stroke){from, to}));
    vz_box_include(&outline->box, from);
    vz_box_include(&outline->box, to);
}

void vz_outline_curve(vz_outline *outline, const vz_spot controls[4])
{
    vz_spot from = controls[0];
    for (int i = 1; i <= CURVE_PIECES; i++) {
        const double t = (double)i / CURVE_PIECES;
        const double weights[] = {(1 - t) * (1 - t) * (1 - t), 3 * t * (1 - t) * (1 - t),
                                  3 * t * t * (1 - t), t * t * t};
        vz_spot to = {0, 0};
        for (size_t k = 0; k < 4; k++)
            to = (vz_spot){to.east + weights[k] * controls[k].east,
                           to.north + weights[k] * controls[k].north};
        vz_outline_line(outline, from, to);
        from = to;
    }
}

static double length_of(const vz_stroke *s)
{
    return hypot(s->to.east - s->from.east, s->to.north - s->from.north);
}

double vz_outline_length(const vz_outline *outline)
{
    double length = 0;
    for (guint i = 0; i < outline->strokes->len; i++)
        length += length_of(&g_array_index(outline->strokes, vz_stroke, i));
    return length;
}

static const char *property(const reader *r, const char *name)
{
    const char *value = g_hash_table_lookup(r->properties, name);
    return value ? value : "";
}

static double next_number(const char **at)
{
    char *end = NULL;
    const double value = g_ascii_strtod(*at + strcspn(*at, "-0123456789"), &end);
    *at = end > *at ? end : "";
    return value;
}

static double number(const reader *r, const char *name)
{
    return g_ascii_strtod(property(r, name), NULL);
}

/* The matrix is SVG's, whose y runs down. */
static void trace(vz_outline *outline, const char *path, const double *m)
{
    vz_spot start = {0, 0};
    vz_spot spots[4] = {{0, 0}};
    while (*(path += strcspn(path, "MLCZ"))) {
        const char command = *path++;
        const size_t count = command == 'C' ? 3 : command != 'Z';
        for (size_t i = 1; i <= count; i++) {
            const double x = next_number(&path);
            const double y = next_number(&path);
            spots[i] = (vz_spot){m[0] * x + m[2] * y + m[4], -(m[1] * x + m[3] * y + m[5])};
        }
        const vz_spot end = count ? spots[count] : start;
        if (command == 'C')
            vz_outline_curve(outline, spots);
        else if (command == 'M')
            start = end;
        else
            vz_outline_line(outline, spots[0], end);
        spots[0] = end;
    }
}

/* 0 for black, 100 for white, -1 for none, and anything else for anything else. */
static double grey_of(const reader *r, const char *name, const char *opacity)
{
    const char *paint = property(r, name);
    if (!*paint || strcmp(paint, "none") == 0)
        return -1;
    const bool plain = g_str_has_prefix(paint, "rgb(") && number(r, opacity) == 1;
    const double sum = next_number(&paint) + next_number(&paint) + next_number(&paint);
    return plain ? sum / 3 : 50;
}

static void add_shape(reader *r)
{
    double m[6] = {1, 0, 0, 1, 0, 0};
    const char *matrix = property(r, "transform");
    for (size_t i = 0; *matrix && i < 6; i++)
        m[i] = next_number(&matrix);
    m[5] -= PAGE_HEIGHT;
    g_autoptr(GArray) strokes = g_array_new(FALSE, FALSE, sizeof(vz_stroke));
    vz_outline outline = {strokes, VZ_EMPTY_BOX};
    trace(&outline, property(r, "d"), m);
    const double fill = grey_of(r, "fill", "fill-opacity");
    const double line = grey_of(r, "stroke", "stroke-opacity");
    vz_shape shape = {.box = outline.box,
                      .width = line < 0 ? 0
                                        : number(r, "stroke-width") *
                                              fmax(hypot(m[0], m[1]), hypot(m[2], m[3])),
                      .filled = fill >= 0,
                      .white = fill > 0,
                      .sides = strokes->len,
                      .after = r->drawing.glyphs->len};
    const double length = vz_outline_length(&outline);
    shape.square = strokes->len <= 4 && !*property(r, "stroke-dasharray") &&
                   length > 0.999 * fmax(outline.box.right - outline.box.left,
                                         outline.box.top - outline.box.bottom);
    for (guint i = 0; i < strokes->len; i++) {
        const vz_stroke *s = &g_array_index(strokes, vz_stroke, i);
        const double weight = length_of(s) / length / 2;
        shape.start = i == 0 ? s->from : shape.start;
        shape.centre.east += weight * (s->from.east + s->to.east);
        shape.centre.north += weight * (s->from.north + s->to.north);
        shape.square = shape.square && fmin(fabs(s->to.east - s->from.east),
                                            fabs(s->to.north - s->from.north)) < 0.02;
    }
    if (line > 0 || (fill > 0 && fill != 100))
        r->drawing.foreign = "a shape that is not black";
    if (shape.width > 0 && length < 0.1 && strcmp(property(r, "stroke-linecap"), "butt") != 0)
        r->drawing.foreign = "a blot";
    if (strokes->len > 0)
        g_array_append_val(r->drawing.shapes, shape);
}

static void add_glyph(reader *r)
{
    const char *link = property(r, "xlink:href");
    const vz_glyph glyph = {g_hash_table_lookup(r->outlines, link + (*link == '#')),
                            {number(r, "x"), PAGE_HEIGHT - number(r, "y")}};
    if (!glyph.outline || *property(r, "transform"))
        r->drawing.foreign = "an image or a layer";
    else
        g_array_append_val(r->drawing.glyphs, glyph);
}

static void take_properties(reader *r, const char **names, const char **values)
{
    g_hash_table_remove_all(r->properties);
    for (size_t i = 0; names[i]; i++)
        g_hash_table_insert(r->properties, g_strdup(names[i]), g_strdup(values[i]));
    g_auto(GStrv) parts = g_strsplit_set(property(r, "style"), ":;", -1);
    for (char **part = parts; part[0] && part[1]; part += 2)
        g_hash_table_insert(r->properties, g_strstrip(g_strdup(part[0])), g_strdup(part[1]));
}

static void define(reader *r, const char *element)
{
    if (g_str_has_prefix(property(r, "id"), "glyph")) {
        r->defined = vz_outline_new(r->arena);
        g_hash_table_insert(r->outlines, vz_printf(r->arena, "%s", property(r, "id")), r->defined);
    } else if (strcmp(element, "path") == 0 && r->defined && r->defined->strokes->len == 0) {
        trace(r->defined, property(r, "d"), (const double[]){1, 0, 0, 1, 0, 0});
    } else if (strcmp(element, "g") != 0) {
        r->drawing.foreign =
            strcmp(element, "clipPath") == 0 ? "a part that is cut off" : "an image or a layer";
    }
}

static void begin_element(GMarkupParseContext *context, const char *element, const char **names,
                          const char **values, void *data, GError **error)
{
    (void)context, (void)error;
    reader *r = data;
    if (r->drawing.foreign)
        return;
    take_properties(r, names, values);
    if (*property(r, "comp-op") || *property(r, "filter") || *property(r, "mask") ||
        *property(r, "clip-path")) {
        r->drawing.foreign = "a blend or a mask";
    } else if (strcmp(element, "svg") == 0) {
        if (fabs(number(r, "width") - 210 * VZ_MM) > 1 ||
            fabs(number(r, "height") - PAGE_HEIGHT) > 1)
            r->drawing.foreign = "another size than A4";
    } else if (strcmp(element, "defs") == 0) {
        r->defining = true;
    } else if (r->defining) {
        define(r, element);
    } else if (strcmp(element, "path") == 0) {
        add_shape(r);
    } else if (strcmp(element, "use") == 0) {
        add_glyph(r);
    } else if (strcmp(element, "g") != 0 || *property(r, "transform")) {
        r->drawing.foreign = "an image or a layer";
    } else if (grey_of(r, "fill", "fill-opacity") > 0) {
        r->drawing.foreign = "text that is not black";
    }
}

static void end_element(GMarkupParseContext *context, const char *element, void *data,
                        GError **error)
{
    (void)context, (void)error;
    reader *r = data;
    r->defining = r->defining && strcmp(element, "defs") != 0;
}

const char *vz_page_picture(vz_arena *arena, FILE *pdf, size_t page)
{
    const char *n = vz_printf(arena, "%zu", page);
    return vz_tool(arena, pdf, NULL, "pdftocairo", "-svg", "-noshrink", "-nocenter", "-f", n, "-l",
                   n, "/dev/stdin", "-", NULL)
        .bytes;
}

vz_drawing vz_drawing_of(vz_arena *arena, const char *picture)
{
    static const GMarkupParser parser = {.start_element = begin_element,
                                         .end_element = end_element};
    g_autoptr(GHashTable) properties =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    reader r = {
        .arena = arena,
        .drawing = {vz_array(arena, sizeof(vz_glyph)), vz_array(arena, sizeof(vz_shape)), NULL},
        .outlines = vz_map(arena),
        .properties = properties};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, &r, NULL);
    if (!picture || !g_markup_parse_context_parse(context, picture, -1, NULL) ||
        !g_markup_parse_context_end_parse(context, NULL))
        r.drawing.foreign = "something that cannot be drawn";
    return r.drawing;
}
