/* The points and book statements: finding a file, and choosing its reader. */
#include "job/files.h"

#include <string.h>

vz_where vz_line_of(const vz_reader *reader, size_t line)
{
    return (vz_where){reader->source->path, (int)line + 1, 1};
}

/* Only the file's own name enters a protocol, in characters that every system takes. */
static const char *attachment_name(vz_job *job, const char *typed)
{
    g_autofree char *base = g_path_get_basename(typed);
    g_autofree char *ascii = g_str_to_ascii(base, "C");
    g_strcanon(ascii, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS ".-_", '_');
    return vz_printf(job->arena, "%u-%.60s", job->sources->len, ascii);
}

static vz_source *attached(vz_job *job, const vz_word *word)
{
    GBytes *bytes = job->sources->len <= job->attached->len
                        ? job->attached->pdata[job->sources->len - 1]
                        : NULL;
    if (!bytes) {
        vz_error(job->messages, word->where, "'%s' is not attached; the protocol is incomplete",
                 word->text);
        return NULL;
    }
    return vz_source_of(job->messages, word->text,
                        g_bytes_get_size(bytes) ? g_bytes_get_data(bytes, NULL) : "",
                        g_bytes_get_size(bytes));
}

static vz_source *from_disk(vz_job *job, const vz_word *word)
{
    const vz_source *own = job->sources->pdata[0];
    g_autofree char *folder = g_path_get_dirname(own->path);
    g_autofree char *typed = g_strdelimit(g_strdup(word->text), "\\", '/');
    g_autofree char *path =
        g_path_is_absolute(typed) || (strcmp(folder, ".") == 0 && strcmp(typed, "-") != 0)
            ? g_strdup(typed)
            : g_build_filename(folder, typed, NULL);
    if (g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return vz_source_read(job->messages, path, VZ_LARGEST_FILE);
    vz_error(job->messages, word->where,
             "there is no file '%s'; a path counts from the job's own folder", path);
    return NULL;
}

static void read_rows(vz_job *job, const vz_statement *statement, vz_source *source, bool book)
{
    const vz_word *word = vz_word_at(statement, 0);
    const int errors = job->messages->errors;
    g_auto(GStrv) lines = g_strsplit(source->text, "\n", -1);
    vz_reader reader = {job, statement, source, lines, vz_word_is(&statement->keyword, "claims")};
    if (vz_looks_like_gsi(&reader) && reader.claims)
        vz_error(job->messages, word->where,
                 "claims are not read from GSI; give them as a coordinate list");
    else if (vz_looks_like_gsi(&reader))
        vz_read_gsi(&reader, !book);
    else
        (book ? vz_read_mapa2 : vz_read_list)(&reader);
    if (job->messages->errors == errors && source->rows == 0)
        vz_error(job->messages, word->where, "'%s' holds no %s; check that it is the right file",
                 word->text, book ? "sight" : "point");
}

static void read_file(vz_job *job, const vz_statement *statement, bool book)
{
    const vz_word *word = vz_word_at(statement, 0);
    const vz_word *encoding = vz_option(statement, "encoding");
    const int errors = job->messages->errors;
    if (job->size > VZ_LARGEST_JOB)
        return;
    vz_source *source = job->attached ? attached(job, word) : from_disk(job, word);
    if (source) {
        source->name = attachment_name(job, word->text);
        g_ptr_array_add(job->sources, source);
        job->size += source->size;
    }
    if (source && g_str_has_prefix(source->bytes, "GRM2"))
        vz_error(job->messages, word->where,
                 "'%s' is one of Groma's binary files; export it from Groma as text", word->text);
    else if (source && (g_str_has_prefix(source->bytes, "PK\3\4") ||
                        g_str_has_prefix(source->bytes, "\xD0\xCF\x11\xE0")))
        vz_error(job->messages, word->where,
                 "'%s' is a spreadsheet or an archive; save the sheet as CSV", word->text);
    else if (job->size > VZ_LARGEST_JOB)
        vz_error(job->messages, word->where,
                 "with '%s' the job's files are larger than 256 MiB together; split the job",
                 word->text);
    else if (source && vz_source_lines_fit(job->messages, source, VZ_LONGEST_ROW) &&
             vz_source_decode(job->messages, source,
                              encoding ? vz_printf(job->arena, "%s", encoding->text)
                                       : job->encoding)) {
        read_rows(job, statement, source, book);
    }
    job->file_refused = job->file_refused || job->messages->errors > errors;
}

void vz_give_points(vz_job *job, const vz_statement *statement)
{
    read_file(job, statement, false);
}

void vz_give_book(vz_job *job, const vz_statement *statement)
{
    read_file(job, statement, true);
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
