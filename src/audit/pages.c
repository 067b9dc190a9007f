/* This follows the order in which render/latex.c and reports/form.tex set a document. */
#include "audit/pages.h"
#include "audit/shapes.h"
#include "audit/tools.h"
#include "base/phrase.h"
#include "render/tex.h"

#include <string.h>

/* Points: the type of all that is not in a table. */
#define LEAST_SIZE 6.0

typedef struct {
    vz_page_reader r;
    const vz_document *document;
    GStrv extracted; /* by page */
    guint extracted_pages;
    GArray *contents;
} pages;

/* Where the cells of a table stand on the page at hand. */
typedef struct {
    const vz_table *table;
    vz_box columns[VZ_MOST_COLUMNS], row, above;
    double size, least;             /* of its type, and of its smallest glyph */
    double widths[VZ_MOST_COLUMNS]; /* of the widest cells, on any page */
} grid;

const char *vz_extracted_text(vz_arena *arena, FILE *pdf)
{
    const vz_file text =
        vz_tool(arena, pdf, NULL, "pdftotext", "-raw", "-enc", "UTF-8", "/dev/stdin", "-", NULL);
    return text.bytes ? vz_own(arena, g_utf8_make_valid(text.bytes, (gssize)text.size), g_free)
                      : NULL;
}

/* What can be copied from the page must be what it shows. */
static void check_extracted(pages *p)
{
    vz_page_reader *r = &p->r;
    const GArray *glyphs = g_array_index(r->pages, vz_drawing, r->page).glyphs;
    guint count = 0;
    bool same = true;
    for (const char *at = r->page < p->extracted_pages ? p->extracted[r->page] : ""; *at && same;
         at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        if (!g_unichar_isspace(c))
            same =
                count < glyphs->len &&
                vz_likeness_of(r->letters, g_array_index(glyphs, vz_glyph, count).outline, c).size >
                    0;
        count += !g_unichar_isspace(c);
    }
    if (!same || count != glyphs->len)
        vz_lose_track(r, "its text for searching and copying is not what it shows");
}

static void begin_page(pages *p)
{
    vz_page_reader *r = &p->r;
    const vz_document *d = p->document;
    g_auto(GStrv) words = g_strsplit(d->page_of, "#", 3);
    if (g_array_index(r->pages, vz_drawing, r->page).foreign)
        vz_lose_track(r, "it has %s", g_array_index(r->pages, vz_drawing, r->page).foreign);
    vz_read_text(r, d->heading);
    vz_read_text(r, d->number);
    vz_read_text(r, vz_printf(r->f->arena, "%s%u%s%u%s", words[0], r->page + 1, words[1],
                              r->pages->len, words[2]));
}

static void end_page(pages *p)
{
    if (!p->r.lost)
        vz_check_shapes(&p->r);
    if (!p->r.lost)
        check_extracted(p);
}

static void turn(void *context)
{
    pages *p = context;
    end_page(p);
    p->r.page++;
    p->r.glyph = 0;
    g_array_set_size(p->r.texts, 0);
    g_array_set_size(p->r.pictures, 0);
    g_array_set_size(p->r.characters, 0);
    begin_page(p);
}

static void read_words(pages *p, const char *text)
{
    const vz_text_read read = vz_read_text(&p->r, text);
    if (!read.empty && read.size < LEAST_SIZE)
        vz_lose_track(&p->r, "'%.60s' is set too small", text);
}

static vz_text_read read_formula(pages *p, const char *formula)
{
    g_autofree char *glyphs = vz_tex_formula_glyphs(formula ? formula : "", p->r.f->earlier);
    return vz_read_formula(&p->r, glyphs);
}

static void include(vz_box *box, vz_box other)
{
    vz_box_include(box, (vz_spot){other.left, other.bottom});
    vz_box_include(box, (vz_spot){other.right, other.top});
}

static void place(pages *p, grid *g, size_t column, vz_text_read read)
{
    if (read.empty || p->r.lost)
        return;
    g->size = g->size > 0 ? g->size : read.size;
    bool fits = read.size == 0 || fabs(read.size / g->size - 1) < 0.1;
    include(&g->columns[column], read.box);
    g->least = fmin(g->least, read.least);
    g->widths[column] = fmax(g->widths[column], read.box.right - read.box.left);
    for (size_t i = 0; i < g->table->heads->len; i++)
        fits = fits && (i == column || (i < column ? g->columns[i].right < read.box.left
                                                   : read.box.right < g->columns[i].left));
    /* It stands below the row above, and not below the cells before it. */
    fits = fits && read.box.top < g->above.bottom + 3 &&
           (isinf(g->row.top) || read.box.top > g->row.bottom - 3);
    include(&g->row, read.box);
    if (!fits)
        vz_lose_track(&p->r, "a cell of the table '%s' is out of its row or its column",
                      g->table->caption ? g->table->caption : "");
}

static void end_row(grid *g)
{
    g->above = isinf(g->row.top) ? g->above : g->row;
    g->row = (vz_box)VZ_EMPTY_BOX;
}

static void read_heads(pages *p, grid *g, bool continued)
{
    const vz_table *t = g->table;
    g->row = g->above = (vz_box)VZ_EMPTY_BOX;
    for (size_t i = 0; i < VZ_MOST_COLUMNS; i++)
        g->columns[i] = (vz_box)VZ_EMPTY_BOX;
    const vz_text_read caption = vz_read_text(
        &p->r, continued ? vz_printf(p->r.f->arena, "%s (%s)", t->caption ? t->caption : "",
                                     p->document->continued)
                         : t->caption);
    g->least = fmin(g->least, caption.least);
    for (size_t i = 0; i < t->heads->len && !t->headless; i++) {
        const vz_head *head = &g_array_index(t->heads, vz_head, i);
        if (!vz_column_used(t, i))
            continue;
        g_autofree char *symbol =
            vz_tex_formula_glyphs(head->symbol ? head->symbol : "", p->r.f->earlier);
        place(p, g, i,
              vz_read_formula(&p->r,
                              vz_printf(p->r.f->arena, "%s %s %s%s%s", head->text ? head->text : "",
                                        symbol, head->unit ? "[" : "", head->unit ? head->unit : "",
                                        head->unit ? "]" : "")));
    }
    end_row(g);
}

/* How far a solver was off is that solver's own affair, so long as it is little. */
static const char *as_stored(pages *p, const char *text)
{
    const char *unit = strrchr(text, ' ');
    if (!g_str_has_prefix(text, "< ") || !g_regex_match_simple("^< \\de-\\d+ \\S+$", text, 0, 0) ||
        vz_glyphs_coming(&p->r, text))
        return text;
    for (guint count = 6; count >= 5; count--) {
        const char *shown = vz_shown_next(&p->r, count);
        if (g_regex_match_simple("^<\\de-([6-9]|1\\d)$", shown, 0, 0))
            return vz_printf(p->r.f->arena, "< %s%s", shown + 1, unit);
    }
    return text;
}

/* A table is set smaller only where it would be too wide, and then all of it. */
static void check_size(pages *p, const grid *g)
{
    double width = 0;
    for (size_t i = 0; i < VZ_MOST_COLUMNS; i++)
        width += g->widths[i];
    if (g->least < 0.5 * g->size || (g->least < 0.7 * LEAST_SIZE && width < 90 * VZ_MM))
        vz_lose_track(&p->r, "the table '%s' is set too small",
                      g->table->caption ? g->table->caption : "");
}

static void read_table(pages *p, const vz_table *table)
{
    grid g = {.table = table, .least = HUGE_VAL};
    read_heads(p, &g, false);
    for (size_t row = 0; row < vz_table_rows(table) && !p->r.lost; row++) {
        if (vz_turn_page(&p->r))
            read_heads(p, &g, true);
        for (size_t i = 0; i < table->heads->len; i++) {
            const vz_cell *cell = vz_table_cell(table, row, i);
            place(p, &g, i,
                  cell->kind == VZ_CELL_FORMULA
                      ? read_formula(p, cell->text)
                      : vz_read_text(&p->r, as_stored(p, vz_cell_text(cell))));
        }
        end_row(&g);
    }
    check_size(p, &g);
}

/* A picture stands wherever there was room for it in its section. Returns the block after the last one read. */
static guint read_pictures(pages *p, const GArray *blocks, guint next)
{
    for (; next < blocks->len; next++) {
        const vz_block *block = &g_array_index(blocks, vz_block, next);
        if ((block->figure || block->chart) &&
            !vz_read_picture(&p->r, p->document, block, p->contents))
            break;
    }
    return next;
}

static void read_section(pages *p, const vz_section *section)
{
    guint picture = 0;
    read_words(p, vz_printf(p->r.f->arena, "%s%s%s", section->number ? section->number : "",
                            section->number ? ". " : "", section->heading));
    read_words(p, section->remark);
    for (guint i = 0; i < section->blocks->len; i++) {
        const vz_block *block = &g_array_index(section->blocks, vz_block, i);
        picture = read_pictures(p, section->blocks, picture);
        if (block->table)
            read_table(p, block->table);
        read_words(p, block->note);
    }
    if (read_pictures(p, section->blocks, picture) < section->blocks->len)
        vz_lose_track(&p->r, "printed '%s', where a picture should be", vz_shown_next(&p->r, 20));
}

static void read_title(pages *p)
{
    const vz_document *d = p->document;
    g_autofree char *heading = vz_upper_case(d->heading);
    read_words(p, heading);
    read_words(p, d->title);
    for (guint i = 0; i < d->entries->len; i++) {
        read_words(p, g_array_index(d->entries, vz_entry, i).label);
        read_words(p, g_array_index(d->entries, vz_entry, i).text);
    }
    read_words(p, d->verdict);
    read_words(p, d->verdict_detail);
}

static void read_signature_boxes(pages *p)
{
    const vz_document *d = p->document;
    const char *const words[] = {d->computed_by,    d->name_line,   d->date_line,
                                 d->signature_line, d->verified_by, d->name_line,
                                 d->date_line,      d->attestation, d->signature_line};
    vz_turn_page(&p->r);
    vz_box boxes[2];
    bool clear = vz_signature_boxes(&g_array_index(p->r.pages, vz_drawing, p->r.page), boxes);
    for (guint i = 0; i < p->r.texts->len + p->r.pictures->len; i++) {
        const vz_box b = i < p->r.texts->len
                             ? g_array_index(p->r.texts, vz_text_read, i).box
                             : g_array_index(p->r.pictures, vz_box, i - p->r.texts->len);
        clear = clear && !vz_boxes_meet(b, boxes[0]) && !vz_boxes_meet(b, boxes[1]);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        read_words(p, words[i]);
    if (!clear)
        vz_lose_track(&p->r, "the boxes for signatures are missing, or out of their place");
}

GArray *vz_read_pages(vz_findings *f, vz_letters *letters, const vz_document *document, FILE *pdf,
                      size_t count)
{
    vz_arena *arena = f->arena;
    const char *text = vz_extracted_text(arena, pdf);
    g_auto(GStrv) extracted = g_strsplit(text ? text : "", "\f", -1);
    pages p = {{.f = f,
                .letters = letters,
                .pages = vz_array(arena, sizeof(vz_drawing)),
                .texts = vz_array(arena, sizeof(vz_text_read)),
                .pictures = vz_array(arena, sizeof(vz_box)),
                .characters = vz_array(arena, sizeof(gunichar)),
                .turn = turn,
                .context = &p},
               document,
               extracted,
               g_strv_length(extracted),
               vz_array(arena, sizeof(vz_content))};
    for (size_t page = 1; page <= count; page++) {
        vz_arena *scratch = vz_arena_new();
        const vz_drawing drawing = vz_drawing_of(arena, vz_page_picture(scratch, pdf, page));
        g_array_append_val(p.r.pages, drawing);
        vz_arena_free(scratch);
    }
    begin_page(&p);
    read_title(&p);
    VZ_EACH(const vz_section *, section, document->sections)
        read_section(&p, section);
    read_signature_boxes(&p);
    if (vz_next_glyph(&p.r) || p.r.page + 1 < count || p.extracted_pages > count + 1)
        vz_lose_track(&p.r, "it goes on after the protocol's end, with '%s'",
                      vz_next_glyph(&p.r) ? vz_shown_next(&p.r, 40) : "another page");
    end_page(&p);
    return p.r.lost ? NULL : p.contents;
}
