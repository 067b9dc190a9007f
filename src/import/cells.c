#include "import/cells.h"

#include <math.h>
#include <string.h>

enum {
    MOST_JOINED = 100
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

bool vz_is_row(const GPtrArray *fields)
{
    for (guint i = 0; i + 1 < fields->len; i++)
        if (vz_looks_numeric(fields->pdata[i]) && vz_looks_numeric(fields->pdata[i + 1]))
            return true;
    return false;
}

const char *vz_field_at(const GPtrArray *fields, int column)
{
    return column >= 0 && (guint)column < fields->len ? fields->pdata[column] : "";
}

char vz_decimal_mark(const char *text)
{
    const char *point = strrchr(text, '.');
    const char *comma = strrchr(text, ',');
    const char *last = !point || (comma && comma > point) ? comma : point;
    if (!last)
        return 0;
    if (strchr(text, *last) == last)
        return *last;
    return *last == '.' ? ',' : '.';
}

const char *vz_ungrouped(vz_arena *arena, const char *text, char mark)
{
    char *plain = vz_copy(arena, text, strlen(text));
    char *to = plain;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        const char *next = g_utf8_next_char(at);
        const bool groups = g_unichar_isspace(c) || c == '\'' || c == 0x2019 ||
                            ((c == '.' || c == ',') && *at != mark);
        if (!(groups && at > text && strspn(next, "0123456789") == 3) &&
            !(g_unichar_isspace(c) && *next == 'm'))
            to += g_unichar_to_utf8(c, to);
    }
    *to = '\0';
    return plain;
}

double vz_roughly(vz_arena *arena, const char *text)
{
    if (!vz_looks_numeric(text))
        return (double)NAN;
    vz_exact value = vz_read_length(arena, vz_ungrouped(arena, text, vz_decimal_mark(text))).value;
    return value ? mpq_get_d(value) : (double)NAN;
}

/* Whether a quoted field is open at the end of the line. */
static bool ends_quoted(const char *line, char separator, bool quoted)
{
    bool fresh = !quoted;
    for (const char *at = line; *at; at++) {
        if (quoted && at[0] == '"' && at[1] == '"')
            at++;
        else if (*at == '"')
            quoted = fresh;
        fresh = !quoted && (*at == separator || (fresh && *at == ' '));
    }
    return quoted;
}

/* The line in which the field that is open ends; `first` if a row or the file's end comes sooner,
 * for then its quote was only left unclosed. */
static size_t closing_line(GStrv lines, size_t first, char separator)
{
    size_t size = 0;
    for (size_t i = first + 1; i < first + MOST_JOINED && lines[i] && size < VZ_LONGEST_ROW; i++) {
        size += strlen(lines[i]);
        vz_arena *scratch = vz_arena_new();
        const char *inside = vz_copy(scratch, lines[i], strcspn(lines[i], "\""));
        const bool row = vz_is_row(vz_fields(scratch, inside, separator));
        vz_arena_free(scratch);
        if (row)
            break;
        if (!ends_quoted(lines[i], separator, true))
            return i;
    }
    return first;
}

void vz_join_quoted(GStrv lines, char separator)
{
    for (size_t i = 0; separator != ' ' && lines[i]; i++) {
        if (!strchr(lines[i], '"') || vz_is_remark(lines[i], separator) ||
            !ends_quoted(lines[i], separator, false))
            continue;
        const size_t last = closing_line(lines, i, separator);
        GString *whole = g_string_new(lines[i]);
        for (size_t k = i + 1; k <= last; k++) {
            if (*lines[k])
                g_string_append_printf(whole, " %s", lines[k]);
            *lines[k] = '\0';
        }
        g_free(lines[i]);
        lines[i] = g_string_free(whole, FALSE);
    }
}
