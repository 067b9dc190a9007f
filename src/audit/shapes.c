#include "audit/shapes.h"
#include "render/tex.h"

#include <string.h>

#define THICKEST 1.0
/* By which an error ellipse may reach beyond the frame. */
#define OVERHANG (2.3 * VZ_MM)

/* Labels that stand close together read as one. */
enum {
    MOST_JOINED = 4
};

static double width_of(vz_box b)
{
    return b.right - b.left;
}

static double height_of(vz_box b)
{
    return b.top - b.bottom;
}

static bool is_frame(const vz_shape *s)
{
    return s->square && s->sides == 4 && !s->filled && s->width > 0.55 && s->width < 0.65 &&
           width_of(s->box) > 40 * VZ_MM && height_of(s->box) > 20 * VZ_MM;
}

static void add_word(GPtrArray *words, const char *word)
{
    if (word && *word)
        g_ptr_array_add(words, g_strdup(word));
}

static void add_sketch_words(GPtrArray *words, const vz_document *d, const vz_figure *figure)
{
    for (guint i = 0; i < figure->marks->len; i++)
        add_word(words, g_array_index(figure->marks, vz_mark, i).name);
    for (guint i = 0; i < figure->rays->len; i++)
        add_word(words, g_array_index(figure->rays, vz_ray, i).name);
    for (guint i = 0; i < figure->lines->len; i++)
        if (g_array_index(figure->lines, vz_line, i).label)
            g_ptr_array_add(
                words, vz_tex_formula_glyphs(g_array_index(figure->lines, vz_line, i).label, true));
    add_word(words, d->north);
    add_word(words, d->scale);
    add_word(words, d->oval_scale);
}

/* The caller frees them. */
static GPtrArray *words_of(const vz_document *d, const vz_block *block)
{
    GPtrArray *words = g_ptr_array_new_with_free_func(g_free);
    if (block->figure)
        add_sketch_words(words, d, block->figure);
    if (!block->chart)
        return words;
    const char *const texts[] = {block->chart->title, block->chart->across, block->chart->up,
                                 block->chart->legend};
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        add_word(words, texts[i]);
    for (guint i = 0; i < block->chart->dots->len; i++)
        add_word(words, g_array_index(block->chart->dots, vz_blob, i).name);
    return words;
}

/* The glyphs of a scale, or of the ticks of a chart, at the start of these; or 0. */
static guint scale_length(const vz_page_reader *r, guint end, bool chart)
{
    static const char *const round = "(0\\.0*)?(1|25|2\\.5|2|5)0*";
    g_autofree char *pattern =
        chart ? g_strdup("^-?\\d+(\\.\\d+)?(e[-+]\\d+)?")
              : g_strdup_printf("^(1:%s|(%s|40*):1|0?%sm|0)", round, round, round);
    g_autoptr(GRegex) regex = g_regex_new(pattern, 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int length = 0;
    if (g_regex_match(regex, vz_shown_next(r, MIN(end - r->glyph, 24)), 0, &match))
        g_match_info_fetch_pos(match, 0, NULL, &length);
    return (guint)length;
}

/* Whether the glyphs up to `end` are so many of the words, at most. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as `most`
static bool spells(vz_page_reader r, guint end, const GPtrArray *words, bool chart, int most)
{
    if (r.glyph >= end || most == 0)
        return r.glyph == end;
    vz_page_reader rest = r;
    VZ_EACH(const char *, word, words) {
        rest.glyph = r.glyph + vz_glyphs_coming(&r, word);
        if (rest.glyph > r.glyph && spells(rest, end, words, chart, most - 1))
            return true;
    }
    rest.glyph = r.glyph + scale_length(&r, end, chart);
    return rest.glyph > r.glyph && spells(rest, end, words, chart, most - 1);
}

static bool adjoins(const vz_glyph *a, const vz_glyph *b)
{
    const vz_box first = vz_box_grown(vz_glyph_box(a), 4);
    return vz_boxes_meet(first, vz_box_grown(vz_glyph_box(b), 4));
}

static void add_content(GArray *contents, vz_box frame, vz_spot at, gunichar letter)
{
    g_array_append_val(contents,
                       ((vz_content){{at.east - frame.left, at.north - frame.bottom}, letter}));
}

static void add_corners(GArray *contents, vz_box frame, vz_box b, gunichar letter)
{
    add_content(contents, frame, (vz_spot){b.left, b.bottom}, letter);
    add_content(contents, frame, (vz_spot){b.right, b.top}, letter);
}

static void add_contents(GArray *contents, const vz_page_reader *r, const vz_shape *frame)
{
    const vz_drawing *page = &g_array_index(r->pages, vz_drawing, r->page);
    for (guint i = frame->after; i < r->glyph; i++) {
        const vz_glyph *glyph = &g_array_index(page->glyphs, vz_glyph, i);
        add_corners(contents, frame->box, vz_glyph_box(glyph),
                    vz_letter_shown(r->letters, glyph->outline));
    }
    for (guint i = 0; i < page->shapes->len; i++) {
        const vz_shape *s = &g_array_index(page->shapes, vz_shape, i);
        if (!vz_box_holds(vz_box_grown(frame->box, OVERHANG), s->box) ||
            !vz_boxes_meet(vz_box_grown(frame->box, -0.5), vz_box_grown(s->box, 0.1)))
            continue;
        add_corners(contents, frame->box, s->box, 0);
        add_content(contents, frame->box, s->start, 0);
        add_content(contents, frame->box, s->centre, 0);
    }
}

static void read_labels(vz_page_reader *r, const GPtrArray *words, bool chart, vz_box room,
                        guint last)
{
    const GArray *glyphs = g_array_index(r->pages, vz_drawing, r->page).glyphs;
    const vz_glyph *all = (const vz_glyph *)(const void *)glyphs->data;
    while (r->glyph < last && !r->lost && vz_box_holds(room, vz_glyph_box(&all[r->glyph]))) {
        guint end = r->glyph + 1;
        while (end < last && adjoins(&all[end - 1], &all[end]) &&
               vz_box_holds(room, vz_glyph_box(&all[end])))
            end++;
        if (!spells(*r, end, words, chart,
                    MOST_JOINED + (int)(end - r->glyph) / 8 * (words->len > 30)))
            vz_lose_track(r, "a picture has the label '%s', which is none of its own",
                          vz_shown_next(r, MIN(end - r->glyph, 40)));
        r->glyph = end;
    }
    g_array_set_size(r->characters, r->glyph);
}

static const vz_shape *frame_number(const GArray *shapes, guint number)
{
    for (guint i = 0; i < shapes->len; i++)
        if (is_frame(&g_array_index(shapes, vz_shape, i)) && number-- == 0)
            return &g_array_index(shapes, vz_shape, i);
    return NULL;
}

bool vz_read_picture(vz_page_reader *r, const vz_document *document, const vz_block *block,
                     GArray *contents)
{
    vz_turn_page(r);
    const vz_drawing *page = &g_array_index(r->pages, vz_drawing, r->page);
    const vz_shape *frame = frame_number(page->shapes, r->pictures->len);
    const vz_shape *next = frame_number(page->shapes, r->pictures->len + 1);
    if (r->lost || !frame || frame->after != r->glyph)
        return false;
    /* A chart has its names and ticks around its frame; see reports/form.tex. */
    const vz_box b = frame->box;
    const vz_box room = block->chart ? (vz_box){b.left - 17 * VZ_MM, b.bottom - 13 * VZ_MM,
                                                b.right + 4 * VZ_MM, b.top + 5 * VZ_MM}
                                     : b;
    g_autoptr(GPtrArray) words = words_of(document, block);
    read_labels(r, words, block->chart != NULL, room, next ? next->after : page->glyphs->len);
    g_array_append_val(r->pictures, room);
    add_contents(contents, r, frame);
    return true;
}

static bool in_picture(const vz_page_reader *r, const vz_shape *s)
{
    for (guint i = 0; i < r->pictures->len; i++) {
        const vz_box room = g_array_index(r->pictures, vz_box, i);
        if (vz_box_holds(vz_box_grown(room, s->square || s->filled ? 1 : OVERHANG), s->box) &&
            vz_boxes_meet(vz_box_grown(room, 1), s->box))
            return !s->filled || fmin(width_of(s->box), height_of(s->box)) < 5 * VZ_MM;
    }
    return false;
}

static bool in_formula(const vz_page_reader *r, vz_box box)
{
    for (guint i = 0; i < r->texts->len; i++) {
        const vz_text_read *t = &g_array_index(r->texts, vz_text_read, i);
        if (t->size == 0 && vz_box_holds(vz_box_grown(t->box, 3), box))
            return true;
    }
    return false;
}

static bool is_level(const vz_shape *s)
{
    return width_of(s->box) > height_of(s->box);
}

static bool meets_rule(const vz_page_reader *r, const vz_shape *s, double north)
{
    const GArray *shapes = g_array_index(r->pages, vz_drawing, r->page).shapes;
    const vz_box end = vz_box_grown((vz_box){s->box.left, north, s->box.right, north}, THICKEST);
    for (guint i = 0; i < shapes->len; i++) {
        const vz_shape *other = &g_array_index(shapes, vz_shape, i);
        if (width_of(other->box) > 6 * VZ_MM && height_of(other->box) <= THICKEST &&
            vz_boxes_meet(end, other->box))
            return true;
    }
    return false;
}

/* A short or a loose one could pass for a minus sign or a digit. */
static bool is_rule(const vz_page_reader *r, const vz_shape *s)
{
    const double across = fmin(width_of(s->box), height_of(s->box));
    if (!s->square || s->white || across + s->width > THICKEST)
        return false;
    if (!is_level(s))
        return height_of(s->box) > 1.6 * VZ_MM && meets_rule(r, s, s->box.top) &&
               meets_rule(r, s, s->box.bottom);
    /* The first form had neither narrow tables nor fractions. */
    return r->f->earlier ? width_of(s->box) > 40 * VZ_MM
                         : width_of(s->box) > 6 * VZ_MM || in_formula(r, s->box);
}

static bool covers_text(const vz_page_reader *r, const vz_drawing *page, const vz_shape *s,
                        bool pictured)
{
    const vz_box ink = vz_box_grown(s->box, s->width / 2);
    for (guint i = 0; i < page->glyphs->len; i++) {
        const vz_glyph *glyph = &g_array_index(page->glyphs, vz_glyph, i);
        const vz_box b = vz_glyph_box(glyph);
        const gunichar c = g_array_index(r->characters, gunichar, i);
        /* Its middle, since accents, indices and roots touch the rules beside them. */
        vz_box core = {b.left + width_of(b) / 3, b.bottom + height_of(b) / 3,
                       b.right - width_of(b) / 3, b.top - height_of(b) / 3};
        /* And the place of a figure's sign. */
        if (g_unichar_isdigit(c) && is_level(s) && !pictured && !in_formula(r, b))
            core.left -= 2.5 * VZ_MM;
        if (pictured
                ? c != 0 && (s->filled || s->square) && !is_frame(s) && vz_boxes_meet(ink, core)
                : !g_unichar_ismark(c) && c != 0x221A && vz_boxes_meet(ink, core))
            return true;
    }
    return false;
}

void vz_check_shapes(vz_page_reader *r)
{
    const vz_drawing *page = &g_array_index(r->pages, vz_drawing, r->page);
    if (frame_number(page->shapes, r->pictures->len))
        vz_lose_track(r, "it has a picture that the protocol has not");
    for (guint i = 0; i < r->pictures->len; i++)
        for (guint k = 0; k < r->texts->len; k++)
            if (vz_boxes_meet(g_array_index(r->pictures, vz_box, i),
                              g_array_index(r->texts, vz_text_read, k).box))
                vz_lose_track(r, "a picture lies over its text");
    for (guint i = 0; i < page->shapes->len && !r->lost; i++) {
        const vz_shape *s = &g_array_index(page->shapes, vz_shape, i);
        const bool pictured = s->width <= THICKEST && in_picture(r, s);
        if ((!pictured && !is_rule(r, s)) || covers_text(r, page, s, pictured))
            vz_lose_track(r,
                          "a shape %.0f mm from the left and %.0f mm from the top is no part of "
                          "the form, or covers its text",
                          s->box.left / VZ_MM, 297 - s->box.top / VZ_MM);
    }
}

bool vz_signature_boxes(const vz_drawing *page, vz_box boxes[2])
{
    size_t found = 0;
    boxes[0] = boxes[1] = (vz_box)VZ_EMPTY_BOX;
    for (guint i = page->shapes->len; i-- > 0 && found < 4;) {
        const vz_box b = g_array_index(page->shapes, vz_shape, i).box;
        if (fabs(width_of(b) / VZ_MM - 84.6) < 0.5 && height_of(b) < THICKEST) {
            vz_box_include(&boxes[found / 2], (vz_spot){b.left, b.bottom});
            vz_box_include(&boxes[found++ / 2], (vz_spot){b.right, b.top});
        }
    }
    return found == 4;
}
