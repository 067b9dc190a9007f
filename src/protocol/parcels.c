#include "protocol/parcels.h"
#include "protocol/verdicts.h"
#include "write/table.h"

#include <string.h>

enum {
    TEXT,
    FORMULA,
    VALUE,
    UNIT
};

static const vz_block *block_at(const vz_sheet *sheet, guint index)
{
    return &g_array_index(sheet->section.blocks, vz_block, index);
}

guint vz_run_of_areas(const GPtrArray *sheets, guint first)
{
    guint end = first;
    for (; end < sheets->len; end++) {
        const vz_sheet *sheet = sheets->pdata[end];
        if (strcmp(sheet->method, "area") != 0 || sheet->status != VZ_SHEET_OK ||
            (end > first && sheet->changes_settings))
            break;
    }
    return end - first;
}

static const vz_table *steps_of(const vz_sheet *sheet)
{
    guint i = 0;
    while (!block_at(sheet, i)->table || !block_at(sheet, i)->table->steps)
        i++;
    return block_at(sheet, i)->table;
}

static const char *text_at(const vz_table *steps, size_t row, size_t column)
{
    return vz_cell_text(vz_table_cell(steps, row, column));
}

static bool is_of_formulas(const vz_table *table)
{
    return table && table->headless && !table->steps;
}

static void put_formula(vz_work *w, GHashTable *said, const vz_table *table, size_t row)
{
    const char *formula = text_at(table, row, FORMULA);
    if (g_hash_table_add(said, vz_printf(w->arena, "%s", formula)))
        vz_formula(w, text_at(table, row, TEXT), formula);
}

/* The number of rows if there is none. */
static size_t row_of(const vz_table *steps, const char *text)
{
    size_t row = 0;
    while (row < vz_table_rows(steps) && strcmp(text_at(steps, row, TEXT), text) != 0)
        row++;
    return row;
}

/* A bare symbol is no other formula. */
static void put_other_formula(vz_work *w, GHashTable *said, const vz_table *steps, const char *text)
{
    const size_t row = row_of(steps, text);
    if (row < vz_table_rows(steps) && strchr(text_at(steps, row, FORMULA), ' '))
        put_formula(w, said, steps, row);
}

static void put_own_formulas(vz_work *w, GHashTable *said, const vz_sheet *sheet)
{
    for (guint i = sheet->changes_settings; i < sheet->section.blocks->len; i++) {
        const vz_table *table = block_at(sheet, i)->table;
        for (size_t row = 0; is_of_formulas(table) && row < vz_table_rows(table); row++)
            put_formula(w, said, table, row);
    }
}

/* Each step that any of the sheets has becomes a column, and each formula stands once. */
static size_t put_formulas(vz_work *w, vz_sheet *const *run, guint count, vz_head *heads)
{
    GHashTable *known = vz_map(w->arena);
    GHashTable *said = vz_map(w->arena);
    size_t found = 0;
    for (guint i = 0; i < count; i++)
        put_own_formulas(w, said, run[i]);
    for (guint i = 0; i < count; i++) {
        const vz_table *steps = steps_of(run[i]);
        for (size_t row = 0; row < vz_table_rows(steps); row++) {
            const char *text = text_at(steps, row, TEXT);
            const char *unit = text_at(steps, row, UNIT);
            if (!g_hash_table_add(known, vz_printf(w->arena, "%s", text)))
                continue;
            heads[found++] = (vz_head){text, NULL, *unit ? unit : NULL};
            put_formula(w, said, steps, row);
            for (guint k = i + 1; k < count; k++)
                put_other_formula(w, said, steps_of(run[k]), text);
        }
    }
    return found;
}

static void put_corners(vz_work *w, const vz_sheet *sheet)
{
    for (guint i = sheet->changes_settings;
         !block_at(sheet, i)->table || !block_at(sheet, i)->table->steps; i++) {
        vz_block block = *block_at(sheet, i);
        if (is_of_formulas(block.table))
            continue;
        if (block.table) {
            vz_table *named = VZ_NEW(w->arena, vz_table);
            *named = *block.table;
            named->caption = vz_printf(w->arena, "%s. %s: %s", sheet->section.number,
                                       named->caption, sheet->name);
            block.table = named;
        }
        vz_add_block(w, block);
    }
}

static void put_parcel(vz_work *w, const vz_sheet *sheet, const vz_head *heads, size_t columns)
{
    const vz_table *steps = steps_of(sheet);
    const vz_check *against = NULL;
    vz_put_text(w, sheet->section.number);
    vz_put_strong(w, sheet->name);
    for (size_t k = 0; k < columns; k++) {
        const size_t row = row_of(steps, heads[k].text);
        vz_put_quantity(w, row < vz_table_rows(steps) ? vz_table_cell(steps, row, VALUE)->number
                                                      : NULL);
    }
    for (guint i = 0; i < sheet->checks->len; i++)
        if (strcmp(g_array_index(sheet->checks, vz_check, i).name, "area") == 0)
            against = &g_array_index(sheet->checks, vz_check, i);
    vz_put_quantity(w, against ? against->limit : NULL);
    if (against || vz_failed_checks(sheet) > 0)
        vz_put_verdict(w, vz_failed_checks(sheet) == 0);
    else
        vz_put_text(w, NULL);
}

/* The notes and checks of them all, as those of one sheet. */
static void conclude(vz_work *w, vz_sheet *const *run, guint count)
{
    GHashTable *said = vz_map(w->arena);
    vz_sheet all = {.section = w->sheet->section, .checks = vz_array(w->arena, sizeof(vz_check))};
    for (guint i = 0; i < count; i++) {
        for (guint k = 0; k < run[i]->section.blocks->len; k++) {
            const vz_block *block = block_at(run[i], k);
            if (block->note && !block->verdict &&
                g_hash_table_add(said, vz_printf(w->arena, "%s", block->note)))
                vz_add_block(w, *block);
        }
        for (guint k = 0; k < run[i]->checks->len; k++) {
            vz_check check = g_array_index(run[i]->checks, vz_check, k);
            check.text = vz_printf(w->arena, "%s: %s", run[i]->name, check.text);
            check.tabled = strcmp(check.name, "area") == 0;
            g_array_append_val(all.checks, check);
        }
    }
    vz_put_checks(w, &all, said);
}

void vz_put_areas(vz_work *w, const GPtrArray *sheets, guint first, guint count)
{
    static const vz_column ends[] = {{N_("Sheet"), NULL, VZ_WORDS},
                                     {N_("Parcel"), NULL, VZ_WORDS},
                                     {N_("Limit"), NULL, VZ_AREA},
                                     {N_("Verdict"), NULL, VZ_WORDS},
                                     VZ_END};
    vz_sheet *const *run = (vz_sheet *const *)sheets->pdata + first;
    vz_section *section = &w->sheet->section;
    if (count > 1) {
        section->number =
            vz_printf(w->arena, "%s–%s", run[0]->section.number, run[count - 1]->section.number);
        section->heading = vz_say(w, "Areas");
        section->remark =
            vz_say(w, "lines %d to %d of the job", run[0]->line, run[count - 1]->line);
    }
    if (run[0]->changes_settings)
        vz_add_block(w, *block_at(run[0], 0));
    vz_head heads[VZ_MOST_COLUMNS];
    const size_t columns = put_formulas(w, run, count, heads);
    for (guint i = 0; i < count; i++)
        put_corners(w, run[i]);
    vz_open_table(w, "Parcels", ends);
    g_array_insert_vals(w->table->heads, 2, heads, (guint)columns);
    for (guint i = 0; i < count; i++)
        put_parcel(w, run[i], heads, columns);
    conclude(w, run, count);
}
