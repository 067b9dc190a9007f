/* The points, claims and book statements: finding a file, and attaching it. */
#include "base/resources.h"
#include "import/drawing/dxf_groups.h"
#include "import/formats.h"
#include "import/gama/gama.h"
#include "import/registry/extract.h"
#include "job/release.h"
#include "language/data.h"

#include <string.h>

/* Only the file's own name enters a protocol, in characters that every system takes. */
static const char *attachment_name(vz_job *job, const char *typed)
{
    g_autofree char *base = g_path_get_basename(typed);
    g_autofree char *ascii = g_str_to_ascii(base, "C");
    g_strcanon(ascii, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS ".-_", '_');
    return vz_printf(job->arena, "%u-%.60s", job->sources->len, ascii);
}

/* example:NAME is a file that comes with the examples. NULL for any other name. */
static vz_source *from_examples(vz_job *job, const vz_word *word)
{
    static const char prefix[] = "example:";
    if (!g_str_has_prefix(word->text, prefix))
        return NULL;
    g_autofree char *name = g_strconcat("examples/", word->text + strlen(prefix), NULL);
    const char *text = vz_resource_text(name);
    return text ? vz_source_of(job->messages, word->text, text, strlen(text)) : NULL;
}

static vz_source *from_memory(vz_job *job, const vz_word *word)
{
    const vz_supply *s = &job->supply;
    for (size_t i = 0; i < s->count; i++)
        if (s->way == VZ_IN_ORDER ? i + 1 == job->sources->len
                                  : strcmp(s->files[i].name, word->text) == 0)
            return vz_source_of(job->messages, word->text, s->files[i].bytes, s->files[i].size);
    vz_source *own = s->way == VZ_IN_ORDER ? NULL : from_examples(job, word);
    if (own)
        return own;
    vz_error(job->messages, word->where,
             s->way == VZ_IN_ORDER
                 ? "'%s' is not attached; the protocol is incomplete"
                 : "'%s' is not among the files that were handed over; add it under that name",
             word->text);
    return NULL;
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
    vz_source *example = from_examples(job, word);
    if (example)
        return example;
    vz_error(job->messages, word->where, "there is no file '%s'; %s", path,
             word->where.line > 0 ? "a path counts from the job's own folder" : "check the path");
    return NULL;
}

vz_source *vz_attach_file(vz_job *job, const vz_word *word)
{
    if (job->size > VZ_LARGEST_JOB)
        return NULL;
    vz_source *source =
        job->supply.way == VZ_FROM_DISK ? from_disk(job, word) : from_memory(job, word);
    if (source) {
        source->name = attachment_name(job, word->text);
        g_ptr_array_add(job->sources, source);
        job->size += source->size;
    }

    if (job->size <= VZ_LARGEST_JOB)
        return source;
    vz_error(job->messages, word->where,
             "with '%s' the job's files are larger than 256 MiB together; split the job",
             word->text);
    return NULL;
}

static bool decode(vz_job *job, vz_source *source, const vz_word *encoding)
{
    if (!vz_predates(job, "0.3.0") && !vz_keep_only_geometry(job->messages, source))
        return false;
    const bool lines = vz_has_lines(job, source);
    if (!lines && vz_source_is_xml(source))
        return vz_source_decode_xml(job->messages, source);
    const char *named = encoding ? vz_printf(job->arena, "%s", encoding->text)
                                 : vz_dxf_encoding(job->arena, source);
    return (!lines || vz_source_lines_fit(job->messages, source, VZ_LONGEST_ROW)) &&
           vz_source_decode(job->messages, source, named ? named : job->encoding);
}

void vz_give_file(vz_job *job, const vz_statement *statement)
{
    const vz_word *word = vz_word_at(statement, 0);
    const vz_word *encoding = vz_option(statement, "encoding");
    const int errors = job->messages->errors;
    vz_source *source = vz_attach_file(job, word);
    if (source && vz_is_gama(source))
        vz_error(job->messages, word->where,
                 "'%s' is a network in GNU Gama's XML; write 'network' for '%s', or give the file "
                 "itself to 'vizura run'",
                 word->text, statement->keyword.text);
    else if (source && !vz_refuse_binary(job, statement, source) && decode(job, source, encoding))
        vz_import(job, statement, source);
    g_ptr_array_set_size(job->extras.edits, 0);
    job->file_refused = job->file_refused || job->messages->errors > errors;
}
