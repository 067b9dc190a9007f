#include "import/reader.h"

#include <string.h>

vz_where vz_line_of(const vz_reader *reader, size_t line)
{
    return (vz_where){reader->source->path, (int)line + 1, 1};
}

void vz_enter_sight(vz_reader *reader, vz_job_sight sight)
{
    vz_job *job = reader->job;
    sight.settings = job->settings;
    sight.slope = sight.slope && mpq_sgn(sight.slope) != 0 ? sight.slope : NULL;
    sight.dist = sight.dist && mpq_sgn(sight.dist) != 0 ? sight.dist : NULL;
    /* The horizontal distance that an instrument stores beside the slope one is computed from it. */
    if (sight.slope && sight.z)
        sight.dist = NULL;
    else if (sight.dist)
        sight.slope = NULL;
    if (!job->open_station) {
        vz_error(job->messages, sight.where,
                 "the book names no station; put 'station NAME' above the 'book' line of the job");
        job->open_station = vz_job_add_station(job, "", sight.where);
    }
    if (!vz_job_level_sight(job, &sight))
        vz_error(job->messages, sight.where,
                 "the sight to %s is vertical; correct its zenith angle, or remove it",
                 sight.target);
    else if (sight.slope && !sight.z)
        vz_error(job->messages, sight.where,
                 "the slope distance to %s has no zenith angle; complete the row, or remove it",
                 sight.target);
    else if ((sight.slope && mpq_sgn(sight.slope) < 0) || (sight.dist && mpq_sgn(sight.dist) < 0))
        vz_error(job->messages, sight.where, "the distance to %s is negative; correct it",
                 sight.target);
    else if (strcmp(sight.target, job->open_station->name) == 0)
        vz_error(job->messages, sight.where, "station %s sights itself; correct one of the names",
                 sight.target);
    else
        vz_job_add_sight(job, job->open_station, sight);
    reader->source->rows++;
}

static bool blank_at(const char *at, char separator)
{
    return *at != separator && g_unichar_isspace(g_utf8_get_char(at));
}

static bool ends_field(const char *at, char separator)
{
    return !*at || (separator == ' ' ? g_unichar_isspace(g_utf8_get_char(at)) : *at == separator);
}

GPtrArray *vz_fields(vz_arena *arena, const char *line, char separator)
{
    GPtrArray *fields = vz_list(arena);
    g_autoptr(GString) field = g_string_new("");
    for (const char *at = line;; at = g_utf8_next_char(at)) {
        while (blank_at(at, (char)(separator == ' ' ? 0 : separator)))
            at = g_utf8_next_char(at);
        g_string_truncate(field, 0);
        /* ="007" is how a spreadsheet keeps leading zeros. */
        at += g_str_has_prefix(at, "=\"");
        for (bool quoted = *at == '"'; quoted && *++at;) {
            quoted = *at != '"' || *++at == '"';
            if (quoted)
                g_string_append_c(field, *at);
        }
        gsize kept = field->len;
        for (; !ends_field(at, separator); at = g_utf8_next_char(at)) {
            g_string_append_unichar(field, g_utf8_get_char(at));
            kept = blank_at(at, separator) ? kept : field->len;
        }
        g_ptr_array_add(fields, g_strstrip(vz_copy(arena, field->str, kept)));
        if (!*at)
            break;
    }
    while (fields->len > 0 && !*(const char *)fields->pdata[fields->len - 1])
        g_ptr_array_remove_index(fields, fields->len - 1);
    return fields;
}

guint vz_read_columns(vz_job *job, const vz_word *option, const char *usual,
                      const char *const *roles, int *column)
{
    g_auto(GStrv) names = g_strsplit(option ? option->text : usual, ",", -1);
    for (size_t role = 0; roles[role]; role++)
        column[role] = -1;
    for (int i = 0; names[i]; i++) {
        size_t role = 0;
        while (roles[role] && g_ascii_strcasecmp(roles[role], names[i]) != 0)
            role++;
        if (roles[role] && column[role] < 0) {
            column[role] = i;
        } else if (option && strcmp(names[i], "-") != 0) {
            vz_error(job->messages, option->where,
                     "the column '%s' is unknown or named twice; write them as in columns=%s, with "
                     "- for one to pass over",
                     names[i], usual);
            return 0;
        }
    }
    return g_strv_length(names);
}
