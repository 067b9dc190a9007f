#include "import/formats.h"
#include "import/enter.h"
#include "import/foreign.h"
#include "job/release.h"

#include <string.h>

#define FORMAT(name) extern const vz_file_format vz_##name##_format;
#include "import/format_table.h"
#undef FORMAT

static const vz_file_format *const formats[] = {
#define FORMAT(name) &vz_##name##_format,
#include "import/format_table.h"
#undef FORMAT
};

/* Names the formats that the statement does read. */
static void refuse(vz_job *job, const vz_statement *statement, const char *what)
{
    const vz_word *keyword = &statement->keyword;
    const vz_word *word = vz_word_at(statement, 0);
    g_autoptr(GString) names = g_string_new("");
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        if (vz_word_is(keyword, "book")     ? formats[i]->as_book
            : vz_word_is(keyword, "claims") ? formats[i]->as_claims
                                            : formats[i]->as_points || vz_word_is(keyword, "read"))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", formats[i]->name);
    vz_error(job->messages, word->where, "'%s' %s. '%s' takes %s", word->text, what, keyword->text,
             names->str);
}

bool vz_refuse_binary(vz_job *job, const vz_statement *statement, const vz_source *source)
{
    const char *what = vz_predates(job, "0.3.0") ? NULL : vz_foreign_bytes(source);
    if (what)
        refuse(job, statement, what);
    return what != NULL;
}

static bool is_as_old_as_the_job(const vz_reader *reader, const vz_file_format *format)
{
    return format == &vz_gsi_format || !vz_predates(reader->job, "0.3.0");
}

/* A line that closes a station or the book. */
static bool has_mapa2_marks(const vz_reader *reader)
{
    for (char **line = reader->lines; *line; line++) {
        g_autofree char *text = g_strstrip(g_strdup(*line));
        if (strcmp(text, "/") == 0 || strcmp(text, "-2") == 0)
            return true;
    }
    return false;
}

static const vz_file_format *format_of(const vz_reader *reader)
{
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        if (formats[i]->recognises && is_as_old_as_the_job(reader, formats[i]) &&
            formats[i]->recognises(reader))
            return formats[i];
    const bool either = vz_word_is(&reader->statement->keyword, "read");
    return (either ? has_mapa2_marks(reader) : reader->book) ? &vz_mapa2_format : &vz_list_format;
}

bool vz_has_lines(const vz_job *job, const vz_source *source)
{
    if (vz_predates(job, "0.3.0"))
        return true;
    const char *start = source->bytes + strspn(source->bytes, "\xEF\xBB\xBF \t\r\n");
    return !vz_source_is_xml(source) &&
           !(*start == '{' && start[1 + strspn(start + 1, " \t\r\n")] == '"');
}

static GStrv lines_of(const vz_job *job, const vz_source *source)
{
    GPtrArray *lines = g_ptr_array_new();
    const bool wanted = vz_has_lines(job, source);
    for (const char *line = source->text; wanted; line++) {
        const size_t length = strcspn(line, "\n");
        g_ptr_array_add(lines, g_strndup(line, length));
        line += length;
        if (!*line)
            break;
    }
    g_ptr_array_add(lines, NULL);
    return (GStrv)g_ptr_array_free(lines, FALSE);
}

static void read_file(vz_reader *reader, const vz_file_format *format)
{
    vz_job *job = reader->job;
    const vz_word *word = vz_word_at(reader->statement, 0);
    const vz_word *units = vz_option(reader->statement, "units");
    const int errors = job->messages->errors;
    vz_begin_entries(reader);
    if (reader->claims && !format->as_claims)
        vz_error(job->messages, word->where,
                 "claims are not read from %s; give them as a coordinate list", format->name);
    else if (reader->book ? !format->as_book : !format->as_points)
        vz_error(job->messages, word->where, "'%s' is %s, which holds no %s; write '%s' for '%s'",
                 word->text, format->name, reader->book ? "readings" : "list of points",
                 reader->book ? "points" : "book", reader->statement->keyword.text);
    else if (units && format != &vz_dxf_format)
        vz_error(job->messages, units->where, "only DXF takes units=, and '%s' is %s; remove it",
                 word->text, format->name);
    else
        format->read(reader);
    if (job->messages->errors == errors && reader->source->rows == 0)
        refuse(job, reader->statement,
               reader->book ? "holds no sight; check that it is the right file"
                            : "holds no point; check that it is the right file");
    vz_end_entries(reader);
}

void vz_import(vz_job *job, const vz_statement *statement, vz_source *source)
{
    g_auto(GStrv) lines = lines_of(job, source);
    vz_reader reader = {.job = job,
                        .statement = statement,
                        .source = source,
                        .lines = lines,
                        .book = vz_word_is(&statement->keyword, "book"),
                        .claims = vz_word_is(&statement->keyword, "claims")};
    const vz_file_format *format = format_of(&reader);
    const char *foreign =
        format->recognises || vz_predates(job, "0.3.0") ? NULL : vz_foreign_text(source);
    if (foreign) {
        refuse(job, statement, foreign);
        return;
    }
    if (vz_word_is(&statement->keyword, "read"))
        reader.book = format->as_book;
    reader.lenient = format != &vz_gsi_format && format != &vz_mapa2_format;
    read_file(&reader, format);
}
