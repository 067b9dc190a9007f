#include "import/formats.h"
#include "import/reader.h"

extern const vz_file_format vz_gsi_format, vz_mapa2_format, vz_list_format;

static const vz_file_format *const formats[] = {&vz_gsi_format, &vz_mapa2_format, &vz_list_format};

const char *vz_unreadable(const vz_source *source)
{
    if (g_str_has_prefix(source->bytes, "GRM2"))
        return "is one of Groma's binary files; export it from Groma as text";
    if (g_str_has_prefix(source->bytes, "PK\3\4") ||
        g_str_has_prefix(source->bytes, "\xD0\xCF\x11\xE0"))
        return "is a spreadsheet or an archive; save the sheet as CSV";
    return NULL;
}

static const vz_file_format *format_of(const vz_reader *reader)
{
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
        if (formats[i]->recognises ? formats[i]->recognises(reader)
                                   : formats[i]->as_book == reader->book)
            return formats[i];
    return &vz_list_format;
}

void vz_import(vz_job *job, const vz_statement *statement, vz_source *source)
{
    const vz_word *word = vz_word_at(statement, 0);
    const int errors = job->messages->errors;
    g_auto(GStrv) lines = g_strsplit(source->text, "\n", -1);
    vz_reader reader = {job,
                        statement,
                        source,
                        lines,
                        vz_word_is(&statement->keyword, "book"),
                        vz_word_is(&statement->keyword, "claims")};
    const vz_file_format *format = format_of(&reader);
    if (reader.claims && !format->as_claims)
        vz_error(job->messages, word->where,
                 "claims are not read from %s; give them as a coordinate list", format->name);
    else
        format->read(&reader);
    if (job->messages->errors == errors && source->rows == 0)
        vz_error(job->messages, word->where, "'%s' holds no %s; check that it is the right file",
                 word->text, reader.book ? "sight" : "point");
}
