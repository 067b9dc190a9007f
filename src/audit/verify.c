#include "audit/verify.h"

#include "audit/compare.h"
#include "audit/poppler.h"
#include "base/json.h"
#include "job/source.h"
#include "protocol/protocol.h"
#include "render/render.h"

#include <string.h>

#define FIRST_VERSION "0.1.0"

typedef struct {
    vz_comparison comparison;
    vz_messages *messages;
    vz_where where;
    GBytes *pdf; /* NULL for a record by itself */
    json_t *stored;
    bool earlier;    /* written by an earlier version */
    bool same_bytes; /* as a PDF typeset afresh */
} audit;

static long rank_of(const char *version)
{
    g_auto(GStrv) parts = g_strsplit(version, ".", 4);
    long rank = 0;
    for (size_t i = 0; i < 3; i++) {
        guint64 part = 0;
        if (g_strv_length(parts) != 3 ||
            !g_ascii_string_to_unsigned(parts[i], 10, 0, 999, &part, NULL))
            return -1;
        rank = 1000 * rank + (long)part;
    }
    return rank;
}

static GBytes *attached_record(const audit *a)
{
    GBytes *bytes = vz_pdf_attachment(a->messages->arena, a->pdf, "record.json");
    if (!bytes)
        vz_error(a->messages, a->where,
                 "the PDF is damaged, or has no record attached; ask for the file as Vizura "
                 "wrote it, not a print or a scan");
    return bytes ? g_bytes_ref(bytes) : NULL;
}

/* A shell or an editor may have saved it again as UTF-16 or UTF-32. Not by vz_source_decode:
 * its text is composed, which would join the n of a \n to an accent after it. */
static GBytes *record_in_utf8(const audit *a, vz_source *source)
{
    if (memchr(source->bytes, 0, source->size))
        source->encoding = vz_evident_encoding(source);
    if (!source->encoding || strcmp(source->encoding, "UTF-8") == 0)
        return g_bytes_new_static(source->bytes, source->size);
    gsize size = 0;
    char *text = g_convert(source->bytes, (gssize)source->size, "UTF-8", source->encoding, NULL,
                           &size, NULL);
    if (!text)
        vz_error(a->messages, a->where,
                 "the record is damaged %s; give a .pdf or .json as Vizura wrote it",
                 source->encoding);
    return text ? g_bytes_new_take(text, size) : NULL;
}

static bool read_record(audit *a, vz_source *source, const char *version)
{
    g_autoptr(GBytes) bytes = a->pdf ? attached_record(a) : record_in_utf8(a, source);
    if (!bytes)
        return false;
    const char *text = g_bytes_get_size(bytes) ? g_bytes_get_data(bytes, NULL) : "";
    const size_t mark = g_str_has_prefix(text, "\xEF\xBB\xBF") ? 3 : 0;
    json_error_t error;
    a->stored =
        json_loadb(text + mark, g_bytes_get_size(bytes) - mark, JSON_REJECT_DUPLICATES, &error);
    if (!a->stored)
        return vz_error(a->messages, (vz_where){a->where.file, a->pdf ? 0 : MAX(error.line, 0), 0},
                        "the record is not JSON (%s); give a .pdf or .json as Vizura wrote it",
                        vz_printable(a->messages->arena, error.text));
    if (json_object_get(a->stored, "study") || json_object_get(a->stored, "functions"))
        return vz_error(a->messages, a->where,
                        "this is a study or a proof dossier, not a protocol; make it again, and "
                        "compare the files");
    const json_int_t format = json_integer_value(json_object_get(a->stored, "format"));
    const long rank = rank_of(vz_text_at(a->stored, "version"));
    if (format < 1 || rank < rank_of(FIRST_VERSION) ||
        !json_object_get(json_object_get(a->stored, "job"), "base64"))
        return vz_error(a->messages, a->where,
                        "this is no record of any Vizura; give a .pdf or .json as Vizura wrote it");
    if (format > VZ_RECORD_FORMAT || rank > rank_of(version))
        return vz_error(a->messages, a->where,
                        "a later Vizura wrote this; install version %s or later",
                        vz_text_at(a->stored, "version"));
    a->earlier = rank < rank_of(version);
    return true;
}

static GBytes *input_of(const json_t *input)
{
    gsize size = 0;
    guchar *bytes = g_base64_decode(vz_text_at(input, "base64"), &size);
    return g_bytes_new_take(bytes, size);
}

static vz_file file_of(vz_arena *arena, const json_t *input)
{
    gsize size = 0;
    const char *bytes = vz_own(arena, g_base64_decode(vz_text_at(input, "base64"), &size), g_free);
    return (vz_file){vz_text_at(input, "name"), bytes, size};
}

static vz_protocol *recompute(const audit *a)
{
    const json_t *inputs = json_object_get(a->stored, "files");
    vz_protocol *p = vz_protocol_new();
    const vz_file job = file_of(p->arena, json_object_get(a->stored, "job"));
    vz_file *files = vz_alloc(p->arena, json_array_size(inputs) * sizeof *files);
    for (size_t i = 0; i < json_array_size(inputs); i++)
        files[i] = file_of(p->arena, json_array_get(inputs, i));
    if (vz_protocol_open(p, vz_source_of(p->messages, "job.vz", job.bytes, job.size),
                         (vz_supply){VZ_IN_ORDER, files, json_array_size(inputs)})) {
        p->job->release = rank_of(vz_text_at(a->stored, "version"));
        vz_protocol_compute(p);
    }
    return p;
}

static void compare_attachment(audit *a, const json_t *input)
{
    const char *name = vz_text_at(input, "name");
    g_autoptr(GBytes) recorded = input_of(input);
    GBytes *attached = vz_pdf_attachment(a->messages->arena, a->pdf, name);
    if (attached)
        vz_compare_files(&a->comparison, vz_printf(a->messages->arena, "attachment %s", name),
                         attached, recorded);
    else
        vz_differ(&a->comparison, "attachment %s: it is missing", name);
}

/* The names of the attachments are those of the fresh record, never the stored file's. */
static bool compare_pdf(audit *a, vz_protocol *protocol, const json_t *fresh)
{
    vz_arena *arena = a->messages->arena;
    size_t size = 0;
    const char *bytes = vz_rendered(protocol, VZ_FORMAT_PDF, &size);
    if (!bytes)
        return vz_error(a->messages, a->where,
                        "the pages cannot be typeset again to be compared: %s",
                        g_strchomp(vz_printf(arena, "%s", vz_messages_text(protocol->messages))));
    g_autoptr(GBytes) pdf = g_bytes_new_static(bytes, size);
    a->same_bytes = g_bytes_equal(pdf, a->pdf);
    if (a->same_bytes)
        return true;
    const json_t *files = json_object_get(fresh, "files");
    compare_attachment(a, json_object_get(fresh, "job"));
    for (size_t i = 0; i < json_array_size(files); i++)
        compare_attachment(a, json_array_get(files, i));
    const size_t count = vz_pdf_attachment_count(arena, a->pdf);
    if (count != json_array_size(files) + 2)
        vz_differ(&a->comparison, "attachments: stored %zu, recomputed %zu", count,
                  json_array_size(files) + 2);
    const char *stored_text = vz_pdf_text(arena, a->pdf);
    const char *fresh_text = vz_pdf_text(arena, pdf);
    if (!stored_text || !fresh_text)
        return vz_error(a->messages, a->where,
                        "pdftotext cannot read the pages; check the file, and the free space");
    if (a->earlier)
        vz_learn_figures(&a->comparison, fresh_text);
    if (!a->earlier || strpbrk(stored_text, "0123456789"))
        vz_compare_pages(&a->comparison, stored_text, fresh_text);
    else
        vz_differ(&a->comparison, "pages: they hold no figure that can be read");
    return true;
}

static bool compare(audit *a, vz_protocol *protocol)
{
    vz_comparison *c = &a->comparison;
    const char *record = vz_rendered(protocol, VZ_FORMAT_JSON, NULL);
    if (!record) {
        vz_differ(c, "the attached job is refused, so it did not give this protocol:");
        g_string_append(c->report, vz_messages_text(protocol->messages));
        return true;
    }
    if (a->earlier) {
        c->figures = vz_map(c->arena);
        vz_learn_figures(c, record);
    }
    json_t *fresh = json_loads(record, 0, NULL);
    vz_compare_records(c, a->stored, fresh);
    const bool compared = !a->pdf || compare_pdf(a, protocol, fresh);
    json_decref(fresh);
    return compared;
}

static vz_outcome conclude(const audit *a)
{
    GString *report = a->comparison.report;
    if (a->comparison.differences > 0) {
        g_string_append_printf(report,
                               "NOT VERIFIED. Differences from what its inputs give: %zu.\n",
                               a->comparison.differences);
        return VZ_FAILED;
    }
    g_string_append_printf(report,
                           "VERIFIED. This is what its inputs give, and its own verdict is "
                           "\"%s\".\nThe job's SHA-256 is %s.\n",
                           vz_text_at(a->stored, "verdict"),
                           vz_text_at(json_object_get(a->stored, "job"), "sha256"));
    if (a->earlier)
        g_string_append_printf(report,
                               "Vizura %s wrote it. Points and results were compared one by one; "
                               "of the other figures with "
                               "decimals, each was found among the recomputed ones or is a sheet's "
                               "passing cross-validation figure, but their "
                               "places and the words were not compared.\n",
                               vz_text_at(a->stored, "version"));
    if (a->pdf && !a->same_bytes)
        g_string_append(report, "Its bytes differ from a fresh typesetting, as after signing. Text "
                                "and attachments were compared, drawings and images not.\n");
    if (json_is_false(json_object_get(a->stored, "proved")))
        g_string_append(report, "The build that wrote it was not proved.\n");
    return VZ_PASSED;
}

vz_outcome vz_verify(vz_source *source, const char *version, GString *report, vz_messages *messages)
{

    g_autoptr(GBytes) file = g_bytes_new_static(source->bytes, source->size);
    audit a = {.comparison = {.arena = messages->arena, .report = report},
               .messages = messages,
               .where = {.file = source->path},
               .pdf = g_str_has_prefix(source->bytes, "%PDF-") ? file : NULL};
    if (a.pdf && !vz_poppler_installed()) {
        vz_error(
            messages, a.where,
            "reading a PDF needs pdfdetach and pdftotext; run 'apt-get install poppler-utils'");
        return VZ_TROUBLE;
    }
    vz_outcome outcome = VZ_REFUSED;
    if (read_record(&a, source, version)) {
        vz_protocol *protocol = recompute(&a);
        outcome = compare(&a, protocol) ? conclude(&a) : VZ_TROUBLE;
        vz_arena_free(protocol->arena);
    }
    json_decref(a.stored);
    return outcome;
}
