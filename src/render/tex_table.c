/* Tables get their column widths here, so that TeX needs no pass to find them. */
#include "render/tex.h"

#include <string.h>

/* As in reports/form.tex: the padding on both sides of a column with its rule, and that of a row. */
#define GUTTER 2.54
#define LEADING 0.35
#define NARROWEST_WRAP 18.0

enum {
    MOST_UNBROKEN_ROWS = 16
};

typedef struct {
    size_t index;
    double least, width;
    double fraction; /* the widest part of a number from its decimal mark on */
    bool numeric;
} column;

typedef struct {
    column columns[VZ_MOST_COLUMNS];
    size_t count;
    double factor; /* on the font */
    double width;
} layout;

static double widest_word(const char *text, vz_face face)
{
    g_auto(GStrv) words = g_strsplit(text ? text : "", " ", -1);
    double widest = 0;
    for (char **word = words; *word; word++)
        widest = fmax(widest, vz_tex_width_in(*word, face));
    return widest;
}

static vz_extent extent_of(const vz_cell *cell)
{
    if (cell->kind == VZ_CELL_FORMULA)
        return vz_tex_formula_extent(cell->text);
    return (vz_extent){
        vz_tex_width_in(vz_cell_text(cell), cell->kind == VZ_CELL_STRONG ? VZ_BOLD : VZ_SANS),
        VZ_LINE};
}

static double fraction_of(const char *number)
{
    return vz_tex_width(vz_fraction_of(number));
}

/* In two lines, if it is wider than its column: the words, then the symbol and the unit. */
static void measure_head(const vz_head *head, column *c)
{
    const double words = vz_tex_width(head->text ? head->text : "");
    const double symbol = head->symbol ? vz_tex_formula_extent(head->symbol).width + 0.8 : 0;
    const double unit = head->unit ? vz_tex_width(head->unit) + 2.4 : 0;
    c->least = fmax(c->least, fmax(widest_word(head->text, VZ_SANS), fmax(symbol, unit)));
    c->width = fmax(c->width, words > 0 && unit > 0
                                  ? fmax(fmin(words, fmax(22, 0.6 * words)), symbol + unit)
                                  : words + symbol + unit);
}

static column measure(const vz_table *table, size_t index)
{
    column c = {.index = index};
    double whole = 0;
    for (size_t row = 0; row < vz_table_rows(table); row++) {
        const vz_cell *cell = vz_table_cell(table, row, index);
        const char *text = vz_cell_text(cell);
        const double width = extent_of(cell).width;
        c.width = fmax(c.width, width);
        if (cell->kind == VZ_CELL_NUMBER) {
            c.numeric = true;
            c.fraction = fmax(c.fraction, fraction_of(text));
            whole = fmax(whole, width - fraction_of(text));
        } else if (cell->kind == VZ_CELL_FORMULA) {
            /* A fraction or a root cannot be broken. */
            c.least =
                fmax(c.least, fmin(width, strstr(text, " / ") || strstr(text, "√") ? 95 : 40));
        } else {
            c.least =
                fmax(c.least, fmin(width, CLAMP(widest_word(text, VZ_BOLD), NARROWEST_WRAP, 40)));
        }
    }
    c.least = fmax(c.least, whole + c.fraction);
    if (!table->headless)
        measure_head(&g_array_index(table->heads, vz_head, index), &c);
    c.least += 0.2;
    c.width = fmax(c.width + 0.2, c.least);
    return c;
}

/* Narrows the columns that can wrap, the widest first, and if that is not enough the font. */
static void fit(layout *l, double room)
{
    for (;;) {
        double total = 0;
        column *widest = NULL;
        for (column *c = l->columns; c < l->columns + l->count; c++) {
            total += c->width;
            widest = c->width > c->least &&
                             (!widest || c->width - c->least > widest->width - widest->least)
                         ? c
                         : widest;
        }
        if (total <= room + 1e-6 || !widest) {
            l->factor = fmin(room / total, 1);
            return;
        }
        widest->width =
            fmax(widest->least,
                 widest->width - fmin(total - room, fmax(1, (widest->width - widest->least) / 8)));
    }
}

static layout layout_of(const vz_table *table)
{
    layout l = {0};
    for (size_t i = 0; i < table->heads->len; i++)
        if (vz_column_used(table, i))
            l.columns[l.count++] = measure(table, i);
    l.width = GUTTER * (double)l.count + 0.14;
    fit(&l, VZ_TEXT_WIDTH - l.width);
    for (column *c = l.columns; c < l.columns + l.count; c++) {
        c->width *= l.factor;
        l.width += c->width;
    }
    return l;
}

bool vz_tex_is_long(const vz_table *table)
{
    return vz_table_rows(table) > MOST_UNBROKEN_ROWS;
}

vz_extent vz_tex_table_extent(const vz_table *table)
{
    const layout l = layout_of(table);
    double height = (table->caption ? VZ_LINE + 0.4 : 0) + (table->headless ? 0 : 1.5 * VZ_LINE);
    for (size_t row = 0; row < vz_table_rows(table); row++) {
        double tallest = 0;
        for (const column *c = l.columns; c < l.columns + l.count; c++) {
            const vz_extent e = extent_of(vz_table_cell(table, row, c->index));
            tallest = fmax(tallest, e.height * ceil(e.width * l.factor / c->width));
        }
        height += tallest + LEADING;
    }
    const double caption = table->caption ? vz_tex_width_in(table->caption, VZ_BOLD) + 0.2 : 0;
    return (vz_extent){fmin(fmax(l.width, caption), VZ_TEXT_WIDTH), height};
}

static void put_cell(vz_tex *tex, const vz_cell *cell, const column *c, double factor)
{
    const char *text = vz_cell_text(cell);
    if (cell->kind == VZ_CELL_NUMBER) {
        const double pad = (c->fraction - fraction_of(text)) * factor;
        g_string_append(tex->out, text);
        if (pad > 0.01)
            g_string_append_printf(tex->out, "\\vzPad{%.2f}", pad);
    } else if (cell->kind == VZ_CELL_FORMULA) {
        vz_tex_formula(tex, text);
    } else if (cell->kind == VZ_CELL_STRONG) {
        vz_tex_command(tex, "vzStrong", text, NULL);
    } else {
        vz_tex_text(tex, text);
    }
}

static void put_heads(vz_tex *tex, const vz_table *table, const layout *l)
{
    for (size_t i = 0; i < l->count && !table->headless; i++) {
        const vz_head *head = &g_array_index(table->heads, vz_head, l->columns[i].index);
        vz_tex_text(tex, head->text ? head->text : "");
        if (head->symbol) {
            g_string_append(tex->out, " \\mbox{");
            vz_tex_formula(tex, head->symbol);
            g_string_append_c(tex->out, '}');
        }
        if (head->unit)
            vz_tex_command(tex, "vzUnit", head->unit, NULL);
        g_string_append(tex->out, i + 1 < l->count ? " & " : "\\vzHeadEnd");
    }
}

void vz_tex_table(vz_tex *tex, const vz_table *table)
{
    const layout l = layout_of(table);
    const size_t rows = vz_table_rows(table);
    const char *kind = vz_tex_is_long(table) ? "vzLongTable" : "vzTable";
    g_string_append_printf(tex->out, "\\begin{%s}{%.3f}{%.2f}{", kind, l.factor, l.width);
    vz_tex_text(tex, table->caption ? table->caption : "");
    g_string_append(tex->out, "}{|");
    for (size_t i = 0; i < l.count; i++)
        g_string_append_printf(tex->out, "%c{%.2f}|", l.columns[i].numeric ? 'R' : 'L',
                               l.columns[i].width - 0.005);
    g_string_append(tex->out, "}{");
    put_heads(tex, table, &l);
    g_string_append(tex->out, "}\n");
    for (size_t row = 0; row < rows; row++)
        for (size_t i = 0; i < l.count; i++) {
            put_cell(tex, vz_table_cell(table, row, l.columns[i].index), &l.columns[i], l.factor);
            if (i + 1 < l.count)
                g_string_append(tex->out, " & ");
            else
                g_string_append(tex->out, row + 1 < rows ? "\\vzRow\n" : "\\vzLastRow\n");
        }
    g_string_append_printf(tex->out, "\\end{%s}\n", kind);
}
