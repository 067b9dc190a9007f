#include "import/layout.h"
#include "import/axes.h"
#include "import/headings.h"
#include "job/release.h"

#include <string.h>

static const char separators[] = "\t;| ,";

/* Whether a field holds a name and two coordinates: what ended it is then a mark in a description. */
static bool holds_a_row(vz_arena *scratch, const char *field)
{
    for (size_t k = 0; separators[k] && strchr(field, '.'); k++) {
        const GPtrArray *inner = vz_fields(scratch, field, separators[k]);
        guint run = 0;
        for (guint i = 1; i < inner->len && run < 2; i++)
            run = vz_looks_numeric(inner->pdata[i]) && strchr(inner->pdata[i], '.') ? run + 1 : 0;
        if (run == 2)
            return true;
    }
    return false;
}

static bool makes_a_row(const vz_reader *reader, const char *line, char separator)
{
    vz_arena *scratch = vz_arena_new();
    const GPtrArray *fields = vz_fields(scratch, line, separator);
    const bool row = !vz_is_remark(line, separator) && vz_is_row(fields) &&
                     (vz_predates(reader->job, "0.3.0") || !holds_a_row(scratch, fields->pdata[0]));
    vz_arena_free(scratch);
    return row;
}

static char best_separator(const vz_reader *reader)
{
    static const char *const names[] = {"tab", "semicolon", "bar", "blank", "comma"};
    const vz_word *option = vz_option(reader->statement, "separator");
    char best = ' ';
    size_t most = 0;
    for (size_t k = 0; separators[k]; k++) {
        size_t rows = 0;
        for (size_t i = 0; i < VZ_SAMPLE && reader->lines[i]; i++)
            rows += makes_a_row(reader, reader->lines[i], separators[k]);
        if (option ? vz_word_is(option, names[k]) : rows > most) {
            best = separators[k];
            most = rows;
        }
    }
    return best;
}

static bool is_geographic(const char *line)
{
    g_autofree char *lower = g_ascii_strdown(line, -1);
    return g_regex_match_simple("\\blat(itude)?\\b", lower, 0, 0) &&
           g_regex_match_simple("\\b(lon|lng|long|longitude)\\b", lower, 0, 0);
}

static GPtrArray *headings_in(vz_arena *scratch, const char *line, char separator)
{
    return vz_fields(scratch, line + strspn(line, separator == ';' ? "#" : ";#"), separator);
}

static bool has_decimals(const GPtrArray *fields, int column)
{
    const char *field = vz_field_at(fields, column);
    return vz_looks_numeric(field) && vz_decimal_mark(field);
}

static const GPtrArray *first_row(const vz_reader *reader, const vz_layout *layout,
                                  vz_arena *scratch)
{
    char *const *line = reader->lines + layout->start;
    while (*line && vz_is_remark(*line, ' '))
        line++;
    return vz_fields(scratch, *line ? *line : "", ' ');
}

/* Between blanks an empty heading cannot be seen, but its column shows in the first row. */
static bool leaves_out_the_names(const vz_reader *reader, const vz_layout *layout,
                                 const vz_header *header, vz_arena *scratch)
{
    const int *column = header->column;
    if (layout->separator != ' ' || column[VZ_COLUMN_NAME] >= 0 ||
        column[VZ_COLUMN_Y] + column[VZ_COLUMN_X] != 1)
        return false;
    const GPtrArray *row = first_row(reader, layout, scratch);
    const GPtrArray *headings = headings_in(scratch, layout->header, ' ');
    return row->len > headings->len && !has_decimals(row, 0) && has_decimals(row, 1) &&
           has_decimals(row, 2);
}

/* A title may name the two axes and no more. The figure behind them is then the height still. */
static void find_unheaded_height(const vz_reader *reader, const vz_layout *layout, int *column,
                                 vz_arena *scratch)
{
    const int next = MAX(column[VZ_COLUMN_Y], column[VZ_COLUMN_X]) + 1;
    const GPtrArray *headings = headings_in(scratch, layout->header, ' ');
    vz_header strict;
    if (layout->separator != ' ' || column[VZ_COLUMN_H] >= 0 || headings->len == 0 ||
        vz_read_header(scratch, headings, true, true, &strict))
        return;
    const int last = vz_heading_of(scratch, headings->pdata[headings->len - 1]).role;
    if ((last == VZ_COLUMN_Y || last == VZ_COLUMN_X) &&
        has_decimals(first_row(reader, layout, scratch), next))
        column[VZ_COLUMN_H] = next;
}

/* Takes the line as the header, if it is one. */
static bool take_header(vz_reader *reader, vz_layout *layout, size_t i, vz_arena *scratch)
{
    const GPtrArray *fields = headings_in(scratch, reader->lines[i], layout->separator);
    vz_header header;
    if (vz_is_row(fields) ||
        !vz_read_header(scratch, fields, layout->separator == ' ', layout->as_0_2, &header))
        return false;
    layout->header = reader->lines[i];
    layout->start = i + 1;
    layout->has.gnss = layout->has.gnss || header.gnss;
    if (vz_option(reader->statement, "columns"))
        return true;
    vz_messages *messages = reader->job->messages;
    const vz_where where = vz_line_of(reader, i);
    if (header.doubtful)
        vz_error(messages, where,
                 "'%s' may be a column or a part of a heading; name the columns, as in "
                 "columns=name,-,y,x,h",
                 header.doubtful);
    if (header.other_unit)
        vz_warning(messages, where,
                   "the figures under '%s' are read as metres; export the list in metres",
                   header.other_unit);
    if (header.names[0] && header.names[1])
        vz_warning(messages, where,
                   "the points are named by '%s', not by '%s'; for the other, give columns=",
                   header.names[0], header.names[1]);
    if (header.heights[0] && header.heights[1])
        vz_warning(messages, where,
                   "the heights are read from '%s', not from '%s'; for the other, give columns=",
                   header.heights[0], header.heights[1]);
    if (!layout->as_0_2 && leaves_out_the_names(reader, layout, &header, scratch)) {
        for (int role = 0; role < VZ_COLUMN_ROLES; role++)
            header.column[role] += header.column[role] >= 0;
        header.column[VZ_COLUMN_NAME] = 0;
    }
    find_unheaded_height(reader, layout, header.column, scratch);
    layout->has = (vz_header){.gnss = layout->has.gnss};
    memcpy(layout->has.column, header.column, sizeof header.column);
    if (header.last_code)
        layout->has.last_code = g_strrstr(layout->header, header.last_code);
    if (header.lettered)
        vz_settle_letters(reader, layout);
    return true;
}

bool vz_next_table(vz_reader *reader, vz_layout *layout, size_t line, vz_arena *scratch)
{
    return layout->header && take_header(reader, layout, line, scratch);
}

/* Beyond the first 20 lines, the search ends at the third line that looks like a point. */
static bool find_header(vz_reader *reader, vz_layout *layout)
{
    const int errors = reader->job->messages->errors;
    vz_where geographic = {0};
    int rows = 0;
    for (size_t i = 0;
         i < (layout->as_0_2 || rows >= 3 ? 20 : VZ_SAMPLE) && reader->lines[i] && !layout->header;
         i++) {
        vz_arena *scratch = vz_arena_new();
        const GPtrArray *fields = headings_in(scratch, reader->lines[i], layout->separator);
        if (geographic.line == 0 && i < 20 && !vz_is_row(fields) && is_geographic(reader->lines[i]))
            geographic = vz_line_of(reader, i);
        rows += geographic.line == 0 && vz_is_row(fields);
        /* A comment among the rows is no header. */
        if (rows == 0 || layout->as_0_2 || !vz_is_remark(reader->lines[i], layout->separator))
            take_header(reader, layout, i, scratch);
        vz_arena_free(scratch);
    }
    if (geographic.line > 0 && !layout->header && !vz_option(reader->statement, "columns"))
        vz_error(reader->job->messages, geographic,
                 "these are latitudes and longitudes; export the points in a plane system");
    return reader->job->messages->errors == errors;
}

/* Without a header, the title ends at the first line with a decimal figure or two numbers. */
static void find_start(const vz_reader *reader, vz_layout *layout)
{
    for (; reader->lines[layout->start]; layout->start++) {
        const char *line = reader->lines[layout->start];
        vz_arena *scratch = vz_arena_new();
        const GPtrArray *fields = vz_fields(scratch, line, layout->separator);
        bool figure = false;
        for (guint i = 1; i < MIN(fields->len, 3); i++)
            figure = figure || (vz_looks_numeric(fields->pdata[i]) &&
                                strpbrk(fields->pdata[i], ".,") && fields->len > 2);
        figure = figure || vz_is_row(fields);
        vz_arena_free(scratch);
        if (figure && !vz_is_remark(line, layout->separator))
            return;
    }
}

/* Refuses a list whose first row could be read in two ways. */
static bool is_plain(vz_reader *reader, const vz_layout *layout, vz_arena *scratch)
{
    const GPtrArray *fields =
        reader->lines[layout->start]
            ? vz_fields(scratch, reader->lines[layout->start], layout->separator)
            : NULL;
    if (!fields || fields->len < 2)
        return true;
    guint integers = 0;
    while (integers + 1 < fields->len && vz_looks_numeric(fields->pdata[integers + 1]) &&
           !strpbrk(fields->pdata[integers + 1], ".,"))
        integers++;
    const vz_where where = vz_line_of(reader, layout->start);
    if (integers >= 4 && (layout->separator == ',' || layout->separator == ' ') &&
        strlen(fields->pdata[4]) > 1)
        return vz_error(reader->job->messages, where,
                        "the separator seems to stand inside the numbers too; save the list with "
                        "semicolons, or name the columns, as in columns=name,y,x,h");
    if (fields->len <= 3 && !layout->rearranged && vz_looks_numeric(fields->pdata[0]) &&
        strpbrk(fields->pdata[0], ".,"))
        return vz_error(reader->job->messages, where,
                        "the first column may be a name or a coordinate; say which, as in "
                        "columns=name,y,x or columns=y,x,h");
    return true;
}

/* A line of as many words as the first row has fields, right above it. */
static void warn_of_unknown_header(vz_reader *reader, const vz_layout *layout, vz_arena *scratch)
{
    size_t above = layout->start;
    while (above > 0 && vz_is_remark(reader->lines[above - 1], layout->separator))
        above--;
    if (above == 0 || !reader->lines[layout->start])
        return;
    const GPtrArray *words = vz_fields(scratch, reader->lines[above - 1], layout->separator);
    const GPtrArray *row = vz_fields(scratch, reader->lines[layout->start], layout->separator);
    if (words->len == row->len || (words->len >= 3 && layout->separator != ' '))
        vz_warning(reader->job->messages, vz_line_of(reader, above - 1),
                   "if this line is a header, its headings are not known, and the usual order is "
                   "assumed; confirm the order, as in columns=name,%s,h",
                   reader->job->system->x_first ? "x,y" : "y,x");
}

static bool take_columns(vz_reader *reader, vz_layout *layout, const vz_word *option)
{
    static const char *const roles[] = {"name",    "y",    "x",           "h",
                                        "quality", "code", "description", NULL};
    int *column = layout->has.column;
    column[VZ_COLUMN_SOLUTION] = column[VZ_COLUMN_SERIAL] = column[VZ_COLUMN_WKT] = -1;
    if (vz_read_columns(reader->job, option,
                        reader->job->system->x_first ? "name,x,y,h,quality" : "name,y,x,h,quality",
                        roles, column) == 0)
        return false;
    return !option || (column[VZ_COLUMN_Y] >= 0 && column[VZ_COLUMN_X] >= 0) ||
           vz_error(reader->job->messages, option->where, "the columns need y and x; add them");
}

/* A list of geometries has no two figures side by side to show its separator. */
static char separator_of(const vz_reader *reader)
{
    const char *first = reader->lines[0];
    const char *mark = first ? strpbrk(first, "\t;,") : NULL;
    const bool wkt = mark && !vz_option(reader->statement, "separator") &&
                     g_regex_match_simple("(?i)(^|[\\t;,])\"?point ?z?m? ?\\([-\\d]",
                                          reader->lines[1] ? reader->lines[1] : "", 0, 0);
    return (char)(wkt && !vz_predates(reader->job, "0.3.0") ? *mark : best_separator(reader));
}

static bool find_layout(vz_reader *reader, vz_layout *layout, vz_arena *scratch)
{
    const vz_word *option = vz_option(reader->statement, "columns");
    *layout =
        (vz_layout){.separator = separator_of(reader), .as_0_2 = vz_predates(reader->job, "0.3.0")};
    if (!layout->as_0_2)
        vz_join_quoted(reader->lines, layout->separator);
    if (!find_header(reader, layout))
        return false;
    if (!layout->header)
        find_start(reader, layout);
    layout->certain = option || layout->header;
    if ((option || !layout->header) && !take_columns(reader, layout, option))
        return false;
    if (layout->certain)
        return true;
    if (!layout->as_0_2 && !vz_find_coordinates(reader, layout))
        return false;
    warn_of_unknown_header(reader, layout, scratch);
    return is_plain(reader, layout, scratch);
}

bool vz_find_layout(vz_reader *reader, vz_layout *layout)
{
    vz_arena *scratch = vz_arena_new();
    const bool found = find_layout(reader, layout, scratch);
    vz_arena_free(scratch);
    return found;
}
