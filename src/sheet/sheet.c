#include "sheet/sheet.h"

#include <string.h>

size_t vz_table_rows(const vz_table *table)
{
    return table->cells->len / table->heads->len;
}

const vz_cell *vz_table_cell(const vz_table *table, size_t row, size_t column)
{
    return &g_array_index(table->cells, vz_cell, row * table->heads->len + column);
}

const char *vz_cell_text(const vz_cell *cell)
{
    if (cell->kind == VZ_CELL_EMPTY)
        return "";
    return cell->kind == VZ_CELL_NUMBER ? cell->number->printed : cell->text;
}

bool vz_column_used(const vz_table *table, size_t column)
{
    for (size_t row = 0; row < vz_table_rows(table); row++)
        if (vz_table_cell(table, row, column)->kind != VZ_CELL_EMPTY)
            return true;
    return false;
}

size_t vz_failed_checks(const vz_sheet *sheet)
{
    size_t failed = 0;
    for (guint i = 0; i < sheet->checks->len; i++)
        failed += !g_array_index(sheet->checks, vz_check, i).passed;
    return failed;
}

const char *vz_status_name(vz_sheet_status status)
{
    static const char *const names[] = {[VZ_SHEET_OK] = "ok",
                                        [VZ_SHEET_AMBIGUOUS] = "ambiguous",
                                        [VZ_SHEET_NONE] = "none",
                                        [VZ_SHEET_DEGENERATE] = "degenerate",
                                        [VZ_SHEET_SKIPPED] = "skipped"};
    return names[status];
}

vz_spot vz_spot_of(const char *compass, double y, double x)
{
    const double along_x = strchr("sw", compass[0]) ? -x : x;
    const double along_y = strchr("sw", compass[1]) ? -y : y;
    return strchr("ns", compass[0]) ? (vz_spot){along_y, along_x} : (vz_spot){along_x, along_y};
}

void vz_box_include(vz_box *box, vz_spot spot)
{
    *box = (vz_box){fmin(box->left, spot.east), fmin(box->bottom, spot.north),
                    fmax(box->right, spot.east), fmax(box->top, spot.north)};
}

GHashTable *vz_results_by_name(GHashTable *map, const vz_sheet *sheet)
{
    for (guint i = 0; i < sheet->results->len; i++) {
        vz_result *r = &g_array_index(sheet->results, vz_result, i);
        g_hash_table_insert(map, r->name, r);
    }
    return map;
}

vz_document *vz_new_document(vz_arena *arena)
{
    vz_document *document = VZ_NEW(arena, vz_document);
    document->sections = vz_list(arena);
    document->sheets = vz_list(arena);
    document->given_points = vz_list(arena);
    document->parcels = vz_list(arena);
    document->stakes = vz_list(arena);
    document->parcels_by_name = vz_map(arena);
    document->new_points = vz_list(arena);
    return document;
}

vz_figure *vz_new_figure(vz_arena *arena)
{
    vz_figure *figure = VZ_NEW(arena, vz_figure);
    *figure = (vz_figure){.marks = vz_array(arena, sizeof(vz_mark)),
                          .lines = vz_array(arena, sizeof(vz_line)),
                          .rays = vz_array(arena, sizeof(vz_ray)),
                          .ovals = vz_array(arena, sizeof(vz_oval))};
    return figure;
}

const char *vz_fraction_of(const char *printed)
{
    const char *digits = printed + (*printed == '-');
    const char *end = digits + strspn(digits, "0123456789");
    return *end == '-' ? end : printed + strcspn(printed, ".");
}
