/* Tables get their column widths here, so that TeX needs no pass to find them. */
#include "render/tex.h"

#include <math.h>
#include <string.h>

/* Padding on both sides of a column, and a rule. */
#define GUTTER 3.14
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

static double widest_word(const char *text)
{
    g_auto(GStrv) words = g_strsplit(text ? text : "", " ", -1);
    double widest = 0;
    for (char **word = words; *word; word++)
        widest = fmax(widest, vz_tex_width(*word));
    return widest;
}

static double head_width(const vz_head *head)
{
    return vz_tex_width(head->text ? head->text : "") +
           (head->symbol ? vz_tex_width(head->symbol) + 1 : 0) +
           (head->unit ? vz_tex_width(head->unit) + 2.6 : 0);
}

static column measure(const vz_table *table, size_t index)
{
    column c = {.index = index};
    double whole = 0;
    for (size_t row = 0; row < vz_table_rows(table); row++) {
        const vz_cell *cell = vz_table_cell(table, row, index);
        const char *text = vz_cell_text(cell);
        const double width = vz_tex_width(text);
        if (cell->kind == VZ_CELL_NUMBER) {
            const double fraction = vz_tex_width(text + strcspn(text, "."));
            c.numeric = true;
            c.fraction = fmax(c.fraction, fraction);
            whole = fmax(whole, width - fraction);
        } else {
            const double factor = cell->kind == VZ_CELL_STRONG ? 1.1 : 1.0;
            c.width = fmax(c.width, (cell->kind == VZ_CELL_FORMULA ? 0.88 : factor) * width);
            c.least = fmax(c.least,
                           fmin(width, fmin(fmax(widest_word(text), NARROWEST_WRAP), 40)) * factor);
        }
    }
    c.least = fmax(c.least, whole + c.fraction) + 0.3;
    const vz_head *head = &g_array_index(table->heads, vz_head, index);
    if (!table->headless) {
        c.least = fmax(
            c.least, fmax(widest_word(head->text), head->unit ? vz_tex_width(head->unit) + 2 : 0));
        c.width = fmax(c.width, head_width(head));
    }
    c.width = fmax(c.width + 0.3, c.least);
    return c;
}

static void line_up_steps(column *columns)
{
    static const double usual[] = {46, 85, 22, 8};
    for (size_t i = 0; i < G_N_ELEMENTS(usual); i++)
        columns[i].width = fmax(columns[i].width, usual[i]);
}

/* Makes the columns fill the line. Returns the factor on the font that this takes. */
static double fit(column *columns, size_t count)
{
    const double room = VZ_TEXT_WIDTH - GUTTER * (double)count - 0.14;
    double least = 0;
    double wanted = 0;
    for (size_t i = 0; i < count; i++) {
        least += columns[i].least;
        wanted += columns[i].width;
    }
    for (column *c = columns; c < columns + count; c++)
        if (least > room)
            c->width = c->least * room / least;
        else if (wanted > room)
            c->width = c->least + (c->width - c->least) * (room - least) / (wanted - least);
        else
            c->width *= room / wanted;
    return fmin(room / least, 1);
}

static void put_cell(vz_tex *tex, const vz_cell *cell, const column *c, double factor)
{
    const char *text = vz_cell_text(cell);
    if (cell->kind == VZ_CELL_NUMBER) {
        const double pad = (c->fraction - vz_tex_width(text + strcspn(text, "."))) * factor;
        g_string_append(tex->out, text);
        if (pad > 0.01)
            g_string_append_printf(tex->out, "\\vzPad{%.2f}", pad);
    } else if (cell->kind == VZ_CELL_FORMULA) {
        g_string_append(tex->out, "\\vzFormula{");
        vz_tex_formula(tex, text);
        g_string_append_c(tex->out, '}');
    } else if (cell->kind == VZ_CELL_STRONG) {
        vz_tex_command(tex, "vzStrong", text, NULL);
    } else {
        vz_tex_text(tex, text);
    }
}

static void put_heads(vz_tex *tex, const vz_table *table, const column *columns, size_t count)
{
    for (size_t i = 0; i < count && !table->headless; i++) {
        const vz_head *head = &g_array_index(table->heads, vz_head, columns[i].index);
        vz_tex_text(tex, head->text ? head->text : "");
        if (head->symbol) {
            g_string_append(tex->out, " \\vzFormula{");
            vz_tex_formula(tex, head->symbol);
            g_string_append_c(tex->out, '}');
        }
        if (head->unit)
            vz_tex_command(tex, "vzUnit", head->unit, NULL);
        g_string_append(tex->out, i + 1 < count ? " & " : "\\vzHeadEnd");
    }
}

void vz_tex_table(vz_tex *tex, const vz_table *table)
{
    column columns[VZ_MOST_COLUMNS] = {0};
    size_t count = 0;
    for (size_t i = 0; i < table->heads->len; i++)
        if (vz_column_used(table, i))
            columns[count++] = measure(table, i);
    if (table->steps && count == table->heads->len)
        line_up_steps(columns);
    const double factor = fit(columns, count);
    const size_t rows = vz_table_rows(table);
    const char *kind = rows > MOST_UNBROKEN_ROWS ? "vzLongTable" : "vzTable";

    g_string_append_printf(tex->out, "\\begin{%s}{%.3f}{", kind, factor);
    vz_tex_text(tex, table->caption ? table->caption : "");
    g_string_append(tex->out, "}{|");
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(tex->out, "%c{%.2f}|", columns[i].numeric ? 'R' : 'L',
                               columns[i].width - 0.005);
    g_string_append(tex->out, "}{");
    put_heads(tex, table, columns, count);
    g_string_append(tex->out, "}\n");
    for (size_t row = 0; row < rows; row++)
        for (size_t i = 0; i < count; i++) {
            put_cell(tex, vz_table_cell(table, row, columns[i].index), &columns[i], factor);
            if (i + 1 < count)
                g_string_append(tex->out, " & ");
            else
                g_string_append(tex->out, row + 1 < rows ? "\\vzRow\n" : "\\vzLastRow\n");
        }
    g_string_append_printf(tex->out, "\\end{%s}\n", kind);
}
