#include "audit/reading.h"
#include "render/tex.h"

#include <string.h>

/* Points. A table that is too wide is set smaller, but no further than this. */
#define SMALLEST 2.0

static const vz_drawing *page_of(const vz_page_reader *r)
{
    return &g_array_index(r->pages, vz_drawing, r->page);
}

static const vz_glyph *glyph_at(const vz_page_reader *r, guint index)
{
    return index < page_of(r)->glyphs->len ? &g_array_index(page_of(r)->glyphs, vz_glyph, index)
                                           : NULL;
}

void vz_lose_track(vz_page_reader *r, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!r->lost)
        vz_differ(r->f, "page %u: %s", r->page + 1, vz_vprintf(r->f->arena, format, arguments));
    va_end(arguments);
    r->lost = true;
}

const vz_glyph *vz_next_glyph(const vz_page_reader *r)
{
    return r->lost ? NULL : glyph_at(r, r->glyph);
}

bool vz_turn_page(vz_page_reader *r)
{
    if (r->lost || r->in_turn || vz_next_glyph(r) || r->page + 1 >= r->pages->len)
        return false;
    r->in_turn = true;
    r->turn(r->context);
    r->in_turn = false;
    return true;
}

/* As vz_tex_text sets it. The caller frees it. */
static char *as_printed(const char *text)
{
    GString *out = g_string_new("");
    for (; *text; text = g_utf8_next_char(text))
        if (vz_tex_prints(g_utf8_get_char(text)))
            g_string_append_unichar(out, g_utf8_get_char(text));
        else
            g_string_append_printf(out, "[U+%04X]", g_utf8_get_char(text));
    return g_string_free(out, FALSE);
}

guint vz_glyphs_coming(const vz_page_reader *r, const char *text)
{
    g_autofree char *printed = as_printed(text);
    guint index = r->glyph;
    for (const char *at = printed; *at; at = g_utf8_next_char(at)) {
        if (g_unichar_isspace(g_utf8_get_char(at)))
            continue;
        const vz_glyph *glyph = glyph_at(r, index++);
        if (!glyph || vz_likeness_of(r->letters, glyph->outline, g_utf8_get_char(at)).size == 0)
            return 0;
    }
    return index - r->glyph;
}

const char *vz_shown_next(const vz_page_reader *r, guint count)
{
    GString *out = g_string_new("");
    for (guint i = r->glyph; i < r->glyph + count && glyph_at(r, i); i++)
        g_string_append_unichar(out, vz_letter_shown(r->letters, glyph_at(r, i)->outline));
    return vz_own(r->f->arena, g_string_free(out, FALSE), g_free);
}

/* Whether the glyph stands where type would put it after the one before. */
static bool runs_on(const vz_glyph *before, vz_likeness its, const vz_glyph *glyph, bool blank,
                    bool breaks)
{
    const double gap = (glyph->at.east - before->at.east - its.advance) / its.size;
    const double drop = (before->at.north - glyph->at.north) / its.size;
    if (fabs(drop) < 0.05)
        return gap > (blank ? 0.1 : -0.2) && (gap < 0.1 || blank);
    return breaks && drop > 0.9 && drop < 2.5;
}

/* A formula runs to the right, and goes back only for a denominator or a new line. */
static bool follows(const vz_glyph *before, vz_likeness its, const vz_glyph *glyph)
{
    const double gap = (glyph->at.east - before->at.east - its.advance) / its.size;
    const double drop = (before->at.north - glyph->at.north) / its.size;
    return drop > -2.5 && drop < 4.5 && (gap > -0.2 || drop > 0.5);
}

static void include_glyph(vz_box *box, const vz_glyph *glyph)
{
    const vz_box own = vz_glyph_box(glyph);
    vz_box_include(box, (vz_spot){own.left, own.bottom});
    vz_box_include(box, (vz_spot){own.right, own.top});
}

static void keep_order(vz_page_reader *r, vz_text_read read, const char *text)
{
    /* Accents and indices reach a little into the next line. */
    const double slack = 1.5;
    for (guint i = 0; i < r->texts->len; i++) {
        const vz_box other = g_array_index(r->texts, vz_text_read, i).box;
        const bool apart =
            read.box.top < other.bottom + 2 * slack || read.box.left > other.right - slack;
        if (i + 1 == r->texts->len
                ? !apart
                : vz_boxes_meet(vz_box_grown(read.box, -slack), vz_box_grown(other, -slack)) &&
                      !apart && read.box.right > other.left && read.box.bottom < other.top)
            vz_lose_track(r, "'%.60s' is out of its place", text);
    }
    if (!vz_box_holds((vz_box){20 * VZ_MM, 0, 202 * VZ_MM, 287 * VZ_MM}, read.box))
        vz_lose_track(r, "'%.60s' is outside the frame", text);
    g_array_append_val(r->texts, read);
}

static bool turns_within(vz_page_reader *r, vz_text_read read, const char *text)
{
    if (!vz_next_glyph(r) && !read.empty)
        keep_order(r, read, text);
    return vz_turn_page(r);
}

static void report_word(vz_page_reader *r, const char *word, const char *at)
{
    r->glyph -= MIN(r->glyph, (guint)g_utf8_strlen(word, at - word));
    const int length = (int)strcspn(word, " ");
    vz_lose_track(r, "printed '%s', recomputed '%.*s'",
                  vz_shown_next(r, (guint)g_utf8_strlen(word, length)), length, word);
}

static vz_text_read read_glyphs(vz_page_reader *r, const char *text, bool formula)
{
    g_autofree char *printed = as_printed(text);
    const bool breaks = strlen(printed) > 24 || printed[strspn(printed, "0123456789.-")];
    vz_text_read read = {VZ_EMPTY_BOX, .least = HUGE_VAL, .empty = true};
    const vz_glyph *before = NULL;
    vz_likeness its = {0};
    bool blank = false;
    for (const char *at = printed, *word = at; *at && !r->lost; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        if (g_unichar_isspace(c)) {
            blank = true;
            word = g_utf8_next_char(at);
            continue;
        }
        if (turns_within(r, read, text)) {
            read.box = (vz_box)VZ_EMPTY_BOX;
            before = NULL;
        }
        const vz_glyph *glyph = vz_next_glyph(r);
        const vz_likeness like =
            glyph ? vz_likeness_of(r->letters, glyph->outline, c) : (vz_likeness){0};
        if (like.size == 0 || like.turned) {
            report_word(r, word, at);
            break;
        }
        read = (vz_text_read){read.box, formula || !read.empty ? read.size : like.size,
                              fmin(read.least, like.size), false};
        const bool set = !before || (formula ? follows(before, its, glyph)
                                             : runs_on(before, its, glyph, blank, breaks));
        if (!set || like.size < SMALLEST || (!formula && fabs(like.size / read.size - 1) > 0.1))
            vz_lose_track(r, "'%.60s' is not set as it should be", text);
        include_glyph(&read.box, glyph);
        g_array_append_val(r->characters, c);
        r->glyph++;
        before = glyph;
        its = like;
        blank = false;
    }
    if (!read.empty && !r->lost)
        keep_order(r, read, text);
    return read;
}

vz_text_read vz_read_text(vz_page_reader *r, const char *text)
{
    return read_glyphs(r, text ? text : "", false);
}

vz_text_read vz_read_formula(vz_page_reader *r, const char *glyphs)
{
    return read_glyphs(r, glyphs, true);
}
