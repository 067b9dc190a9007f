#include "write/table.h"

#include <stdlib.h>
#include <string.h>

static const vz_column step_columns[] = {{N_("Quantity"), NULL, VZ_WORDS},
                                         {N_("Formula"), NULL, VZ_WORDS},
                                         {N_("Value"), NULL, VZ_WORDS},
                                         {N_("Unit"), NULL, VZ_WORDS},
                                         VZ_END};

static const char *symbol_of(const vz_work *w, const char *symbol)
{
    const vz_system *system = w->job->system;
    if (!symbol || !g_ascii_isdigit(*symbol))
        return symbol;
    return (*symbol == '1') == system->x_first ? system->x : system->y;
}

void vz_open_table(vz_work *w, const char *caption, const vz_column *columns)
{
    caption = vz_phrase(w, caption);
    if (w->columns == columns && g_strcmp0(w->table->caption, caption) == 0)
        return;
    vz_table *table = VZ_NEW(w->arena, vz_table);
    *table = (vz_table){.caption = caption,
                        .heads = vz_array(w->arena, sizeof(vz_head)),
                        .cells = vz_array(w->arena, sizeof(vz_cell))};
    for (const vz_column *c = columns; c->text || c->symbol; c++) {
        const vz_head head = {vz_phrase(w, c->text), symbol_of(w, c->symbol),
                              vz_unit_label(w, c->kind)};
        g_array_append_val(table->heads, head);
    }
    g_assert(table->heads->len <= VZ_MOST_COLUMNS);
    vz_add_block(w, (vz_block){.table = table});
    w->table = table;
    w->columns = columns;
}

static void put_words(vz_work *w, vz_cell_kind kind, const char *text)
{
    const vz_cell cell = {text ? kind : VZ_CELL_EMPTY,
                          .text = text ? vz_copy(w->arena, text, strlen(text)) : NULL};
    g_array_append_val(w->table->cells, cell);
}

void vz_put_text(vz_work *w, const char *text)
{
    put_words(w, VZ_CELL_TEXT, text);
}

void vz_put_strong(vz_work *w, const char *text)
{
    put_words(w, VZ_CELL_STRONG, text);
}

void vz_put_formula(vz_work *w, const char *formula)
{
    g_autoptr(GString) text = g_string_new("");
    for (const char *at = formula; at && *at; at++) {
        if (*at != '{') {
            g_string_append_c(text, *at);
            continue;
        }
        char *end = NULL;
        const long degrees = strtol(at + 1, &end, 10);
        if (w->settings->angles == VZ_GON)
            g_string_append_printf(text, "%ld gon", degrees * 10 / 9);
        else
            g_string_append_printf(text, "%ld°", degrees);
        at = end;
    }
    put_words(w, VZ_CELL_FORMULA, formula ? text->str : NULL);
}

void vz_put_quantity(vz_work *w, const vz_quantity *quantity)
{
    const vz_cell cell = {quantity ? VZ_CELL_NUMBER : VZ_CELL_EMPTY, .number = quantity};
    g_array_append_val(w->table->cells, cell);
}

const vz_quantity *vz_put(vz_work *w, vz_value value)
{
    const vz_quantity *quantity = value.exact ? vz_print(w, value) : NULL;
    vz_put_quantity(w, quantity);
    return quantity;
}

void vz_put_pair(vz_work *w, const vz_quantity *y, const vz_quantity *x)
{
    vz_put_quantity(w, w->job->system->x_first ? x : y);
    vz_put_quantity(w, w->job->system->x_first ? y : x);
}

void vz_put_given_point(vz_work *w, vz_xy point)
{
    vz_put_pair(w, vz_print(w, vz_given(VZ_LENGTH, point.y)),
                vz_print(w, vz_given(VZ_LENGTH, point.x)));
}

void vz_steps(vz_work *w, const char *caption)
{
    const bool follows = w->columns == step_columns;
    const vz_table *before = w->table;
    vz_open_table(w, caption, step_columns);
    w->table->steps = true;
    if (w->table != before)
        w->table->headless = follows;
}

const vz_quantity *vz_step(vz_work *w, const char *text, const char *formula, vz_value value)
{
    if (!value.exact)
        return NULL;
    if (w->columns != step_columns)
        vz_steps(w, "Computation");
    vz_put_text(w, vz_phrase(w, text));
    vz_put_formula(w, formula);
    const vz_quantity *quantity = vz_put(w, value);
    vz_put_text(w, vz_unit_label(w, value.kind));
    return quantity;
}

void vz_record(vz_work *w, const char *name, const vz_quantity *quantity)
{
    if (!quantity)
        return;
    const vz_result result = {vz_copy(w->arena, name, strlen(name)), quantity};
    g_array_append_val(w->sheet->results, result);
}

vz_differences vz_difference_steps(vz_work *w, const char *from, const char *to, vz_leg leg)
{
    vz_differences d;
    d.dy = vz_step(w, "Coordinate differences", vz_printf(w->arena, "Δy = y_%s − y_%s", to, from),
                   vz_given(VZ_LENGTH, leg.dy));
    d.dx = vz_step(w, NULL, vz_printf(w->arena, "Δx = x_%s − x_%s", to, from),
                   vz_given(VZ_LENGTH, leg.dx));
    return d;
}

void vz_formula(vz_work *w, const char *text, const char *formula)
{
    static const vz_column columns[] = {
        {N_("Quantity"), NULL, VZ_WORDS}, {N_("Formula"), NULL, VZ_WORDS}, VZ_END};
    vz_open_table(w, "Formulas", columns);
    w->table->headless = true;
    vz_put_text(w, vz_phrase(w, text));
    vz_put_formula(w, formula);
}

void vz_record_of(vz_work *w, const char *name, const char *suffix, const vz_quantity *quantity)
{
    g_autofree char *full = g_strconcat(name, ".", suffix, NULL);
    vz_record(w, full, quantity);
}

void vz_echo(vz_work *w, guint cells, bool repeated)
{
    for (guint i = w->table->cells->len - cells; i < w->table->cells->len; i++)
        g_array_index(w->table->cells, vz_cell, i).echo = repeated;
}

void vz_record_under(vz_work *w, const char *prefix, const char *name, const vz_quantity *q)
{
    g_autofree char *full = prefix ? g_strconcat(prefix, name, NULL) : NULL;
    vz_record(w, full, full ? q : NULL);
}
