#include "protocol/paper.h"
#include "protocol/parcels.h"

#include "protocol/verdicts.h"

#include <string.h>

/* A longer table is not looked for among the earlier ones. */
enum {
    MOST_COMPARED = 2000
};

typedef struct {
    vz_plan plan;
    GHashTable *tables, *checks; /* the number of the sheet that first had each */
    const char *repeated;        /* that of the table just left out, or NULL */
} paper;

static bool is_all_echo(const vz_table *table, size_t column)
{
    for (size_t row = 0; row < vz_table_rows(table); row++)
        if (vz_table_cell(table, row, column)->kind != VZ_CELL_EMPTY &&
            !vz_table_cell(table, row, column)->echo)
            return false;
    return true;
}

/* "A = 501", or "a = A – C". Its indices become characters of the text. */
static void add_symbol(GString *legend, const vz_cell *row, size_t columns)
{
    if (row[1].kind == VZ_CELL_TEXT && row[2].kind != VZ_CELL_TEXT &&
        strcmp(row->text, row[1].text) == 0)
        return;
    g_string_append(legend, legend->len ? ", " : "");
    for (const char *at = row->text; *at; at++)
        if (*at == '_' && g_ascii_isdigit(at[1]))
            g_string_append_unichar(legend, 0x2080U + (gunichar)(*++at - '0'));
        else
            g_string_append_c(legend, *at);
    for (size_t i = 1; i < columns && row[i].kind == VZ_CELL_TEXT; i++)
        g_string_append_printf(legend, "%s%s", i == 1 ? " = " : " – ", row[i].text);
}

/* Without the columns that repeat the job. Of a listing, a row without a figure is left out too, and
 * its symbol goes into the legend. */
static vz_table *without_echoes(vz_arena *arena, const vz_table *table, GString *legend)
{
    const size_t columns = table->heads->len;
    bool hidden[VZ_MOST_COLUMNS];
    for (size_t i = 0; i < columns; i++)
        hidden[i] = is_all_echo(table, i);
    vz_table *kept = VZ_NEW(arena, vz_table);
    *kept = *table;
    kept->cells = vz_array(arena, sizeof(vz_cell));
    for (size_t row = 0; row < vz_table_rows(table); row++) {
        vz_cell cells[VZ_MOST_COLUMNS] = {0};
        bool figures = false;
        for (size_t i = 0; i < columns; i++) {
            const vz_cell *cell = vz_table_cell(table, row, i);
            cells[i] = hidden[i] || (table->listing && cell->echo) ? (vz_cell){0} : *cell;
            figures = figures || cells[i].kind == VZ_CELL_NUMBER;
        }
        if (figures || !table->listing)
            g_array_append_vals(kept->cells, cells, (guint)columns);
        else if (cells->kind == VZ_CELL_FORMULA)
            add_symbol(legend, cells, columns);
    }
    return kept;
}

/* The number of an earlier sheet with the same table, or NULL. */
static const char *printed_before(vz_work *w, paper *p, const vz_table *table)
{
    if (table->cells->len > MOST_COMPARED)
        return NULL;
    g_autoptr(GString) key = g_string_new(table->caption ? table->caption : "");
    for (guint i = 0; i < table->cells->len; i++)
        g_string_append_printf(key, "\n%s", vz_cell_text(&g_array_index(table->cells, vz_cell, i)));
    const char *number = g_hash_table_lookup(p->tables, key->str);
    if (!number)
        g_hash_table_insert(p->tables, vz_printf(w->arena, "%s", key->str),
                            vz_printf(w->arena, "%s", w->sheet->section.number));
    return g_strcmp0(number, w->sheet->section.number) == 0 ? NULL : number;
}

static void put_table(vz_work *w, paper *p, const vz_table *whole, GString *legend)
{
    const vz_table *table = without_echoes(w->arena, whole, legend);
    if (table->cells->len == 0)
        return;
    const char *earlier = table->listing ? NULL : printed_before(w, p, table);
    /* A table without a caption goes on from the one before it. */
    if (!earlier || (!table->caption && g_strcmp0(earlier, p->repeated) != 0)) {
        vz_add_block(w, (vz_block){.table = table});
        earlier = NULL;
    } else if (table->caption) {
        vz_note(w, "%s: as on sheet %s.", table->caption, earlier);
    }
    p->repeated = earlier;
}

static void put_sheet(vz_work *w, paper *p, const vz_sheet *sheet)
{
    g_autoptr(GString) legend = g_string_new("");
    vz_figure *sketch = NULL;
    for (guint i = 0; i < sheet->section.blocks->len; i++) {
        const vz_block *block = &g_array_index(sheet->section.blocks, vz_block, i);
        if (block->verdict)
            continue;
        if (block->table) {
            put_table(w, p, block->table, legend);
        } else if (!block->figure || i + 1 < sheet->section.blocks->len) {
            vz_add_block(w, *block);
        } else if (sheet->status != VZ_SHEET_OK || vz_adds_to_plan(p->plan, block->figure)) {
            sketch = VZ_NEW(w->arena, vz_figure);
            *sketch = *block->figure;
            sketch->small = true;
        }
    }
    if (legend->len > 0)
        g_array_insert_val(w->sheet->section.blocks, sheet->changes_settings,
                           ((vz_block){.note = vz_say(w, "In the formulas: %s.", legend->str)}));
    w->columns = NULL;
    vz_put_checks(w, sheet, p->checks);
    if (sketch)
        vz_add_block(w, (vz_block){.figure = sketch});
}

void vz_add_sheets(vz_run *run, vz_plan plan)
{
    const GPtrArray *sheets = run->document->sheets;
    paper p = {plan, vz_map(run->job->arena), vz_map(run->job->arena), NULL};
    for (guint i = 0; i < sheets->len;) {
        const vz_sheet *sheet = sheets->pdata[i];
        const guint areas = vz_run_of_areas(sheets, i);
        vz_work w;
        vz_work_begin(&w, run, run->first, NULL);
        w.sheet->section = (vz_section){sheet->section.number, sheet->section.heading,
                                        sheet->section.remark, w.sheet->section.blocks};
        if (areas > 0)
            vz_put_areas(&w, sheets, i, areas);
        else
            put_sheet(&w, &p, sheet);
        vz_work_end(&w);
        i += MAX(areas, 1);
    }
}
