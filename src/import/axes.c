#include "import/axes.h"
#include "base/phrase.h"
#include "import/enter.h"
#include "job/ranges.h"

#include <math.h>
#include <string.h>

/* The fields of the first rows. */
static GPtrArray *sample(vz_arena *arena, const vz_reader *reader, const vz_layout *layout,
                         size_t most)
{
    GPtrArray *rows = vz_list(arena);
    for (size_t i = layout->start; i < layout->start + most && reader->lines[i]; i++) {
        if (vz_is_remark(reader->lines[i], layout->separator))
            continue;
        GPtrArray *fields = vz_fields(arena, reader->lines[i], layout->separator);
        if (vz_is_row(fields))
            g_ptr_array_add(rows, fields);
    }
    return rows;
}

/* The rows in which those two columns lie in the range of the system, or of any if it is local. */
static guint fitting(vz_arena *arena, const vz_system *system, const GPtrArray *rows, int y_column,
                     int x_column)
{
    guint count = 0;
    VZ_EACH(const GPtrArray *, fields, rows) {
        const double y = vz_roughly(arena, vz_field_at(fields, y_column));
        const double x = vz_roughly(arena, vz_field_at(fields, x_column));
        count += system == vz_systems ? vz_system_at(y, x) != NULL : vz_in_range(system, y, x);
    }
    return count;
}

static guint fitting_pair(vz_arena *arena, const vz_system *system, const GPtrArray *rows, int at)
{
    const guint straight = fitting(arena, system, rows, at, at + 1);
    const guint swapped = fitting(arena, system, rows, at + 1, at);
    return MAX(straight, swapped);
}

static bool has_decimals(const char *field)
{
    const char mark = vz_decimal_mark(field);
    return vz_looks_numeric(field) && mark && strchr(field, mark);
}

static size_t decimals_of(const char *field)
{
    return has_decimals(field) ? strlen(strrchr(field, vz_decimal_mark(field))) - 1 : 0;
}

static bool has_any_decimals(const GPtrArray *rows, int column)
{
    VZ_EACH(const GPtrArray *, fields, rows)
        if (has_decimals(vz_field_at(fields, column)))
            return true;
    return false;
}

/* Every row has a text of its own there. */
static bool could_be_names(vz_arena *arena, const GPtrArray *rows, int column)
{
    GHashTable *seen = vz_map(arena);
    VZ_EACH(const GPtrArray *, fields, rows)
        if ((guint)column >= fields->len || !*vz_field_at(fields, column) ||
            !g_hash_table_add(seen, fields->pdata[column]))
            return false;
    return true;
}

static void put_coordinates_first(vz_arena *arena, vz_layout *layout, const GPtrArray *rows)
{
    int *column = layout->has.column;
    const bool heights =
        has_any_decimals(rows, 2) || !could_be_names(arena, rows, 2) ||
        (could_be_names(arena, rows, 3) && vz_looks_numeric(vz_field_at(rows->pdata[0], 2)));
    const int next = 2 + heights;
    const bool named = could_be_names(arena, rows, next) && !has_any_decimals(rows, next);
    column[VZ_COLUMN_Y]--;
    column[VZ_COLUMN_X]--;
    column[VZ_COLUMN_H] = heights ? 2 : -1;
    column[VZ_COLUMN_NAME] = named ? next : -1;
    column[VZ_COLUMN_QUALITY] = -1;
    layout->rearranged = true;
}

/* In a local system, only the way the first column is written can show that it is a coordinate. */
static bool doubt_the_names(vz_arena *arena, vz_reader *reader, const GPtrArray *rows,
                            vz_where where)
{
    static const char doubt[] = "the first column may be a name or a coordinate; say which, as in "
                                "columns=name,y,x,h or columns=y,x,h,name";
    bool large = true;
    VZ_EACH(const GPtrArray *, fields, rows) {
        const char *first = fields->pdata[0];
        if (fields->len < 4 || decimals_of(first) < 2 ||
            decimals_of(first) != decimals_of(fields->pdata[1]))
            return true;
        large = large && fabs(vz_roughly(arena, first)) >= 100;
    }
    if (large && !has_any_decimals(rows, 3) && could_be_names(arena, rows, 3))
        return vz_error(reader->job->messages, where, doubt);
    vz_warning(reader->job->messages, where, doubt);
    return true;
}

static bool find_coordinates(vz_arena *arena, vz_reader *reader, vz_layout *layout)
{
    const vz_system *system = reader->job->system;
    const GPtrArray *rows = sample(arena, reader, layout, VZ_SAMPLE);
    const vz_where where = vz_line_of(reader, layout->start);
    if (rows->len == 0 || fitting_pair(arena, system, rows, 1) > 0)
        return true;
    if (2 * fitting_pair(arena, system, rows, 0) > rows->len &&
        has_any_decimals(rows, 0) == has_any_decimals(rows, 1)) {
        put_coordinates_first(arena, layout, rows);
        return true;
    }
    for (int at = 2; at < 5; at++)
        if (2 * fitting_pair(arena, system, rows, at) > rows->len && !has_any_decimals(rows, 1))
            return vz_error(reader->job->messages, where,
                            "the coordinates seem to begin in column %d; say which is the name, "
                            "as in columns=name,%.*s%s,h or columns=%.*sname,%s,h",
                            at + 1, 2 * (at - 1), "-,-,-,", system->x_first ? "x,y" : "y,x",
                            2 * (at - 1), "-,-,-,", system->x_first ? "x,y" : "y,x");
    return doubt_the_names(arena, reader, rows, where);
}

bool vz_find_coordinates(vz_reader *reader, vz_layout *layout)
{
    vz_arena *arena = vz_arena_new();
    const bool found = find_coordinates(arena, reader, layout);
    vz_arena_free(arena);
    return found;
}

void vz_settle_letters(vz_reader *reader, vz_layout *layout)
{
    const vz_system *system = reader->job->system;
    int *column = layout->has.column;
    const int y = column[VZ_COLUMN_Y];
    const int x = column[VZ_COLUMN_X];
    vz_arena *arena = vz_arena_new();
    const GPtrArray *rows = sample(arena, reader, layout, VZ_SAMPLE / 10);
    const guint swapped = fitting(arena, system, rows, x, y);
    const bool gis = swapped > fitting(arena, system, rows, y, x);
    vz_arena_free(arena);
    if (gis && system == vz_systems) {
        vz_warning(reader->job->messages, vz_line_of(reader, layout->start - 1),
                   "X is read as pointing north, but the figures look like a GIS export, in which "
                   "it is the easting; name the 'system' above this file, or give columns=");
    } else if (gis) {
        column[VZ_COLUMN_Y] = x;
        column[VZ_COLUMN_X] = y;
        vz_enter_remark(reader,
                        N_("the column headed X was taken as the easting, as GIS programs write "
                           "it, because only so do the points lie in the system's range"),
                        NULL);
    }
}
