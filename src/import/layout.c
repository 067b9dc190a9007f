#include "import/layout.h"

#include <string.h>

/* The lines that are looked at to find the layout. */
enum {
    SAMPLE = 200
};

bool vz_looks_numeric(const char *field)
{
    const size_t length = strlen(field);
    const char *rest = field + strspn(field, "$");
    for (; *rest; rest = g_utf8_next_char(rest)) {
        const gunichar c = g_utf8_get_char(rest);
        if (!g_unichar_isspace(c) && c != 0x2212 && c != 0x2019 &&
            (c > 0x7F || !strchr("0123456789.,+-'eEm", (int)c)))
            return false;
    }
    return strpbrk(field, "0123456789") && field[length - 1] != ',' && !g_ascii_isalpha(*field);
}

bool vz_is_remark(const char *line, char separator)
{
    line += strspn(line, " \t");
    if (!line[strspn(line, " \t;,|\"-=_+")] || g_str_has_prefix(line, "//") ||
        g_str_has_prefix(line, "# "))
        return true;
    /* Under semicolons, a row whose first fields are empty also begins with one. */
    return *line == ';' && (separator != ';' || !g_ascii_isdigit(line[strspn(line, ";")]));
}

static bool is_row(const GPtrArray *fields)
{
    for (guint i = 0; i + 1 < fields->len; i++)
        if (vz_looks_numeric(fields->pdata[i]) && vz_looks_numeric(fields->pdata[i + 1]))
            return true;
    return false;
}

static char best_separator(const vz_reader *reader)
{
    static const char *const names[] = {"tab", "semicolon", "bar", "blank", "comma"};
    static const char separators[] = "\t;| ,";
    const vz_word *option = vz_option(reader->statement, "separator");
    char best = ' ';
    size_t most = 0;
    for (size_t k = 0; separators[k]; k++) {
        size_t rows = 0;
        for (size_t i = 0; i < SAMPLE && reader->lines[i]; i++) {
            vz_arena *scratch = vz_arena_new();
            rows += !vz_is_remark(reader->lines[i], separators[k]) &&
                    is_row(vz_fields(scratch, reader->lines[i], separators[k]));
            vz_arena_free(scratch);
        }
        if (option ? vz_word_is(option, names[k]) : rows > most) {
            best = separators[k];
            most = rows;
        }
    }
    return best;
}

/* The role that a column's heading names, or -1. */
static int role_of(const char *heading)
{
    // NOLINTBEGIN(bugprone-suspicious-missing-comma): a long list of headings
    static const char *const names[] = {
        " name point id pt no nr number pointid pointname pointno pointnumber bod cb cislo "
        "cislobodu punkt numer numerpunktu nrpunktu tocka broj brojtocke st stevilka "
        "stevilkatocke bodu punktu tocke ",
        " y e east easting coordy ycoord ycoordinate souradnicey ",
        " x n north northing coordx xcoord xcoordinate souradnicex ",
        " h z height elev elevation altitude vyska wysokosc visina heighth ",
        " quality kk kodkvality kvalita "};
    // NOLINTEND(bugprone-suspicious-missing-comma)
    g_autofree char *ascii = g_str_to_ascii(heading, "C");
    g_autoptr(GString) key = g_string_new(" ");
    for (const char *at = ascii; *at && *at != '[' && *at != '('; at++)
        if (g_ascii_isalnum(*at))
            g_string_append_c(key, g_ascii_tolower(*at));
    if (g_str_has_suffix(ascii, "_m") || g_str_has_suffix(ascii, " m"))
        g_string_truncate(key, key->len - 1);
    g_string_append_c(key, ' ');
    for (int role = 0; role < VZ_COLUMN_ROLES; role++)
        if (strstr(names[role], key->str))
            return role;
    return -1;
}

/* Between blanks a heading may be several words, so there only the known ones are counted.
 * `doubtful` is an unknown word that may be a column of its own, and would shift a coordinate. */
static bool read_header(const GPtrArray *fields, bool blanks, int *column, const char **doubtful)
{
    const char *unknown = NULL;
    *doubtful = NULL;
    for (int role = 0; role < VZ_COLUMN_ROLES; role++)
        column[role] = -1;
    int next = 0;
    bool unknown_before = false;
    for (guint i = 0; i < fields->len; i++) {
        const char *heading = fields->pdata[i];
        const int role = role_of(heading);
        if (role < 0 && next > 0 && !strchr("[(", *heading))
            unknown = heading;
        if (blanks && role > VZ_COLUMN_NAME && role < VZ_COLUMN_QUALITY && column[role] < 0)
            *doubtful = unknown;
        unknown_before = unknown_before || (role < 0 && next == 0);
        if (role > VZ_COLUMN_NAME && next == 0 && unknown_before)
            column[VZ_COLUMN_NAME] = blanks ? next++ : (int)i - 1;
        if (role >= 0 &&
            (column[role] < 0 || (role == VZ_COLUMN_NAME && !blanks && unknown_before &&
                                  column[role] < (int)i && next > 1))) {
            column[role] = blanks ? next : (int)i;
            next++;
        }
    }
    return column[VZ_COLUMN_Y] >= 0 && column[VZ_COLUMN_X] >= 0;
}

static bool is_geographic(const char *line)
{
    g_autofree char *lower = g_ascii_strdown(line, -1);
    return g_regex_match_simple("\\blat(itude)?\\b", lower, 0, 0) &&
           g_regex_match_simple("\\b(lon|lng|long|longitude)\\b", lower, 0, 0);
}

static bool find_header(vz_reader *reader, vz_layout *layout, vz_arena *scratch)
{
    for (size_t i = 0; i < 20 && reader->lines[i]; i++) {
        const char *line = reader->lines[i];
        const GPtrArray *fields = vz_fields(
            scratch, line + strspn(line, layout->separator == ';' ? "#" : ";#"), layout->separator);
        if (!is_row(fields) && is_geographic(line))
            return vz_error(
                reader->job->messages, vz_line_of(reader, i),
                "these are latitudes and longitudes; export the points in a plane system");
        const char *doubtful = NULL;
        if (!is_row(fields) &&
            read_header(fields, layout->separator == ' ', layout->column, &doubtful)) {
            if (doubtful && !vz_option(reader->statement, "columns"))
                return vz_error(reader->job->messages, vz_line_of(reader, i),
                                "'%s' may be a column or a part of a heading; name the columns, as "
                                "in columns=name,-,y,x,h",
                                doubtful);
            layout->header = line;
            layout->start = i + 1;
            break;
        }
    }
    return true;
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
        figure = figure || is_row(fields);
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
    if (fields->len <= 3 && vz_looks_numeric(fields->pdata[0]) && strpbrk(fields->pdata[0], ".,"))
        return vz_error(reader->job->messages, where,
                        "the first column may be a name or a coordinate; say which, as in "
                        "columns=name,y,x or columns=y,x,h");
    return true;
}

static bool find_layout(vz_reader *reader, vz_layout *layout, vz_arena *scratch)
{
    static const char *const roles[] = {"name", "y", "x", "h", "quality", NULL};
    const vz_word *option = vz_option(reader->statement, "columns");
    *layout = (vz_layout){.separator = best_separator(reader)};
    if (!find_header(reader, layout, scratch))
        return false;
    if (!layout->header)
        find_start(reader, layout);
    layout->certain = option || layout->header;
    if ((option || !layout->header) &&
        vz_read_columns(reader->job, option,
                        reader->job->system->x_first ? "name,x,y,h,quality" : "name,y,x,h,quality",
                        roles, layout->column) == 0)
        return false;
    if (option && (layout->column[VZ_COLUMN_Y] < 0 || layout->column[VZ_COLUMN_X] < 0))
        return vz_error(reader->job->messages, option->where, "the columns need y and x; add them");
    return layout->certain || is_plain(reader, layout, scratch);
}

bool vz_find_layout(vz_reader *reader, vz_layout *layout)
{
    vz_arena *scratch = vz_arena_new();
    const bool found = find_layout(reader, layout, scratch);
    vz_arena_free(scratch);
    return found;
}
