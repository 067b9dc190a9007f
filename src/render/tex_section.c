/* Arranges a section in bands across the page. A band has columns, which read downwards, left first. */
#include "render/tex.h"

/* As in reports/form.tex. */
#define BETWEEN_COLUMNS 3.0
#define BETWEEN_BOXES 1.4
#define TALLEST_LEAD 230.0

typedef struct {
    vz_tex *tex;
    bool open;
    double left; /* of the last column */
    double height;
    vz_extent column;
} band;

/* The tables that a small sketch stands beside; none if `end` is 0. */
typedef struct {
    guint first, end;
} company;

static bool is_box(const vz_block *block)
{
    return block->figure || (block->table && !vz_tex_is_long(block->table));
}

static vz_extent extent_of(const vz_block *block)
{
    return block->figure ? vz_tex_figure_extent(block->figure) : vz_tex_table_extent(block->table);
}

static void close_band(band *b)
{
    if (b->open)
        g_string_append(b->tex->out, "\\vzBandEnd\n");
    *b = (band){.tex = b->tex};
}

/* Below the last box if the band is that high already, or if it `must`; else beside it; else in a new band. */
static void put_box(band *b, const vz_block *block, bool must)
{
    const vz_extent e = extent_of(block);
    const double stacked = b->column.height + BETWEEN_BOXES + e.height;
    if (b->open && (must || (stacked <= b->height + 2 * VZ_LINE && b->left > 0 &&
                             b->left + e.width <= VZ_TEXT_WIDTH))) {
        g_string_append(b->tex->out, "\\vzBelow\n");
        b->column = (vz_extent){fmax(b->column.width, e.width), stacked};
    } else if (b->open && b->left + b->column.width + BETWEEN_COLUMNS + e.width <= VZ_TEXT_WIDTH) {
        g_string_append(b->tex->out, "\\vzBeside\n");
        b->left += b->column.width + BETWEEN_COLUMNS;
        b->column = e;
    } else {
        close_band(b);
        g_string_append(b->tex->out, "\\vzBand\n");
        *b = (band){b->tex, true, 0, 0, e};
    }
    b->height = fmax(b->height, b->column.height);
    if (block->figure)
        vz_tex_figure(b->tex, block->figure);
    else
        vz_tex_table(b->tex, block->table);
}

/* The run of narrow tables that comes nearest to the sketch's height. */
static company company_for(const GArray *blocks, vz_extent sketch)
{
    company best = {0, 0};
    double most = 0;
    for (guint first = 0; first < blocks->len && most < sketch.height; first++) {
        double height = 0;
        for (guint i = first; height < sketch.height && g_array_index(blocks, vz_block, i).table;
             i++) {
            const vz_block *block = &g_array_index(blocks, vz_block, i);
            if (!is_box(block) ||
                extent_of(block).width + BETWEEN_COLUMNS + sketch.width > VZ_TEXT_WIDTH)
                break;
            height += extent_of(block).height + BETWEEN_BOXES;
            best = height > most ? (company){first, i + 1} : best;
            most = fmax(most, height);
        }
    }
    return best;
}

/* A table without caption and heads goes on from the one before it, and must stand next to that. */
static bool parts_a_pair(const band *b, const GArray *blocks, guint index)
{
    const vz_block *block = &g_array_index(blocks, vz_block, index);
    const vz_table *next = index + 1 < blocks->len ? block[1].table : NULL;
    return b->open && is_box(block) && next && !next->caption && next->headless &&
           b->left + b->column.width + extent_of(block).width + extent_of(block + 1).width +
                   2 * BETWEEN_COLUMNS >
               VZ_TEXT_WIDTH;
}

static bool is_short(const GArray *blocks)
{
    double height = 0;
    for (guint i = 0; i < blocks->len; i++) {
        const vz_block *block = &g_array_index(blocks, vz_block, i);
        if (!block->note && !is_box(block))
            return false;
        height += block->note ? 2 * VZ_LINE : extent_of(block).height;
    }
    return height < 160;
}

static void put_across(band *b, const vz_block *block, bool first)
{
    const char *plain = block->small ? "vzSmallPrint" : "vzNote";
    close_band(b);
    if (block->table) {
        if (!first)
            g_string_append(b->tex->out, "\\vzNeed{28}");
        vz_tex_table(b->tex, block->table);
    } else if (block->chart) {
        vz_tex_chart(b->tex, block->chart);
    } else {
        vz_tex_command(b->tex, block->strong ? "vzAlert" : plain, block->note, NULL);
        g_string_append_c(b->tex->out, '\n');
    }
}

/* The height of all up to a plan that ends a leading page, which is to be one page; or 0. */
static double leading_height(const GArray *blocks)
{
    double height = 0;
    for (guint i = 0; i < blocks->len; i++) {
        const vz_block *block = &g_array_index(blocks, vz_block, i);
        height += is_box(block) ? extent_of(block).height + BETWEEN_BOXES : 2 * VZ_LINE;
        if (block->figure && block->figure->tallest > 0)
            return fmin(height, TALLEST_LEAD);
    }
    return 0;
}

static void put_heading(vz_tex *tex, const vz_section *section)
{
    const GArray *blocks = section->blocks;
    if (leading_height(blocks) > 0)
        g_string_append_printf(tex->out, "\n\\vzNeed{%.0f}", leading_height(blocks));
    g_string_append(tex->out,
                    is_box(&g_array_index(blocks, vz_block, 0)) ? "\n" : "\n\\vzNeed{36}");
    vz_tex_command(tex, "vzSection", section->number ? section->number : "", section->heading,
                   section->remark ? section->remark : "", NULL);
    g_string_append_c(tex->out, '\n');
}

void vz_tex_section(vz_tex *tex, const vz_section *section, bool whole)
{
    const GArray *blocks = section->blocks;
    const vz_block *last = &g_array_index(blocks, vz_block, blocks->len - 1);
    const company with = last->figure && last->figure->small ? company_for(blocks, extent_of(last))
                                                             : (company){0, 0};
    band b = {.tex = tex};
    whole = whole && is_short(blocks);
    put_heading(tex, section);
    for (guint i = 0; i < blocks->len - (with.end > 0); i++) {
        const vz_block *block = &g_array_index(blocks, vz_block, i);
        if ((with.end > 0 && i == with.first) ||
            (!(i > with.first && i < with.end) && parts_a_pair(&b, blocks, i)))
            close_band(&b);
        if (!b.open && i > 0 && (whole || (i == 1 && block[-1].note && is_box(block))))
            g_string_append(tex->out, "\\vzKeep\n");
        if (is_box(block))
            put_box(&b, block, i > with.first && i < with.end);
        else
            put_across(&b, block, i == 0);
        if (whole)
            close_band(&b);
        if (i + 1 == with.end)
            put_box(&b, last, false);
    }
    close_band(&b);
}
