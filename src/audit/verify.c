#include "audit/verify.h"
#include "audit/compare.h"
#include "audit/paper.h"
#include "audit/today.h"
#include "audit/tools.h"
#include "base/json.h"
#include "base/resources.h"
#include "render/render.h"
#include "write/digits.h"

#include <string.h>

static vz_where whole(const vz_verification *v)
{
    return (vz_where){.file = v->source->path};
}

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

/* A shell or an editor may have saved it again as UTF-16 or UTF-32. Not by vz_source_decode:
 * its text is composed, which would join the n of a \n to an accent after it. */
static GBytes *record_in_utf8(const vz_verification *v, vz_source *source)
{
    if (memchr(source->bytes, 0, source->size))
        source->encoding = vz_evident_encoding(source);
    if (!source->encoding || strcmp(source->encoding, "UTF-8") == 0)
        return g_bytes_new_static(source->bytes, source->size);
    gsize size = 0;
    char *text = g_convert(source->bytes, (gssize)source->size, "UTF-8", source->encoding, NULL,
                           &size, NULL);
    if (!text)
        vz_error(v->messages, whole(v),
                 "the record is damaged %s; give a .pdf or .json as Vizura wrote it",
                 source->encoding);
    return text ? g_bytes_new_take(text, size) : NULL;
}

static vz_file file_of(vz_arena *arena, const json_t *input)
{
    gsize size = 0;
    const char *bytes = vz_own(arena, g_base64_decode(vz_text_at(input, "base64"), &size), g_free);
    return (vz_file){"", bytes, size};
}

static GBytes *attached_record(const vz_verification *v, FILE *pdf)
{
    const vz_file record = vz_attachment(v->messages->arena, pdf, "record.json");
    if (!record.bytes)
        vz_error(v->messages, whole(v),
                 "the PDF is damaged, or has no record attached; ask for the file as Vizura "
                 "wrote it, not a print or a scan");
    return record.bytes ? g_bytes_new_static(record.bytes, record.size) : NULL;
}

/* NULL after an error. `pdf` is NULL for a record by itself. */
static json_t *read_record(const vz_verification *v, FILE *pdf)
{
    g_autoptr(GBytes) bytes = pdf ? attached_record(v, pdf) : record_in_utf8(v, v->source);
    if (!bytes)
        return NULL;
    const char *text = g_bytes_get_size(bytes) ? g_bytes_get_data(bytes, NULL) : "";
    const size_t mark = g_str_has_prefix(text, "\xEF\xBB\xBF") ? 3 : 0;
    json_error_t error;
    json_t *record =
        json_loadb(text + mark, g_bytes_get_size(bytes) - mark, JSON_REJECT_DUPLICATES, &error);
    if (!record)
        vz_error(v->messages, (vz_where){v->source->path, pdf ? 0 : MAX(error.line, 0), 0},
                 "the record is not JSON (%s); give a .pdf or .json as Vizura wrote it",
                 vz_printable(v->messages->arena, error.text));
    return record;
}

static bool is_a_release(const vz_verification *v, const json_t *record)
{
    const json_int_t format = json_integer_value(json_object_get(record, "format"));
    const char *version = vz_text_at(record, "version");
    if (json_object_get(record, "study") || json_object_get(record, "functions"))
        return vz_error(v->messages, whole(v),
                        "this is a study or a proof dossier, not a protocol; make it again, and "
                        "compare the files");
    if (format < 1 || rank_of(version) < 0 ||
        !json_object_get(json_object_get(record, "job"), "base64"))
        return vz_error(v->messages, whole(v),
                        "this is no record of any Vizura; give a .pdf or .json as Vizura wrote it");
    if (format > VZ_RECORD_FORMAT || rank_of(version) > rank_of(VZ_VERSION))
        return vz_error(v->messages, whole(v),
                        "a later Vizura wrote this (version %s, format %" JSON_INTEGER_FORMAT
                        "); upgrade to verify it",
                        version, format);
    return g_strv_contains(vz_releases, version) ||
           vz_error(v->messages, whole(v),
                    "Vizura %s was never released, so this is no record of any Vizura; ask for the "
                    "file as it was written",
                    version);
}

static void take_inputs(vz_verification *v, const json_t *record)
{
    vz_arena *arena = v->messages->arena;
    const json_t *files = json_object_get(record, "files");
    v->input_count = 1 + json_array_size(files);
    vz_file *inputs = vz_alloc(arena, v->input_count * sizeof *inputs);
    for (size_t i = 0; i < v->input_count; i++)
        inputs[i] =
            file_of(arena, i ? json_array_get(files, i - 1) : json_object_get(record, "job"));
    v->inputs = inputs;
}

static void free_protocol(void *protocol)
{
    vz_arena_free(((vz_protocol *)protocol)->arena);
}

static vz_protocol *compute(vz_verification *v, const char *version, bool proved)
{
    vz_protocol *p = vz_own(v->messages->arena, vz_protocol_new(), free_protocol);
    p->stored = v->source;
    if (vz_protocol_open(p, vz_source_of(p->messages, "job.vz", v->inputs->bytes, v->inputs->size),
                         (vz_supply){VZ_IN_ORDER, v->inputs + 1, v->input_count - 1})) {
        vz_job_as_of(p->job, version);
        p->job->proved = proved;
        vz_protocol_compute(p);
    }
    return p;
}

vz_protocol *vz_protocol_today(vz_verification *v)
{
    if (!v->today && v->inputs)
        v->today = compute(v, VZ_VERSION, vz_build_is_proved());
    return v->today;
}

/* As vz_conclude prints it. */
static void set_cross_validation(vz_arena *arena, vz_quantity *q, double value)
{
    const vz_digit_form form = {.decimals = 4};
    vz_calc *calc = vz_calc_new();
    vz_real scaled = vz_times(vz_double(calc, value), 10000);
    q->value = value;
    q->printed = vz_digits(arena, mpq_numref(vz_as_rational(vz_nearest(scaled))), form);
    vz_set_bounds(arena, q, scaled, form);
    vz_calc_free(calc);
}

/* How far a solver is from the reference depends on its rounding errors, and an earlier release's
 * solver had others. So that figure is taken from the record, if it is one that passes. */
static void adopt_cross_validation(vz_protocol *fresh, const json_t *record)
{
    VZ_EACH(const vz_sheet *, sheet, fresh->document->sheets) {
        const json_t *checks = json_object_get(
            json_array_get(json_object_get(record, "computations"), sheet_at), "checks");
        for (size_t i = 0; i < json_array_size(checks) && sheet->cross_validation; i++) {
            const json_t *check = json_array_get(checks, i);
            const double value =
                json_number_value(json_object_get(json_object_get(check, "value"), "value"));
            if (strcmp(vz_text_at(check, "name"), "cross_validation") == 0 && value >= 0 &&
                value <= 0.5 && sheet->cross_validation->value <= 0.5)
                set_cross_validation(fresh->arena, sheet->cross_validation, value);
        }
    }
}

static void note_extracts(vz_findings *f, const vz_job *job)
{
    VZ_EACH(const vz_source *, source, job->sources)
        if (source->whole_sha256)
            g_ptr_array_add(
                f->extracts,
                vz_printf(
                    f->arena,
                    "%s is an extract, with the SHA-256 %s. That it comes from a file with "
                    "the SHA-256 %s is its own claim, which was not checked; 'vizura read' on "
                    "that file must print both.",
                    source->name, source->sha256, source->whole_sha256));
}

static bool compare(vz_verification *v, json_t *record, FILE *pdf)
{
    vz_findings *f = &v->findings;
    vz_protocol *fresh = compute(v, f->version, f->proved);
    if (!fresh->document) {
        g_auto(GStrv) lines = g_strsplit(vz_messages_text(fresh->messages), "\n", 2);
        return !vz_differ(f, "the attached job is refused, so it did not give this protocol: %s",
                          lines[0] ? lines[0] : "");
    }
    note_extracts(f, fresh->job);
    if (f->earlier)
        adopt_cross_validation(fresh, record);
    const char *text = vz_rendered(fresh, VZ_FORMAT_JSON, NULL);
    json_t *again = json_loads(text ? text : "", 0, NULL);
    vz_compare_records(f, record, again);
    json_decref(again);
    if (f->earlier) {
        f->not_compared = "An earlier release wrote it, so how far its solvers were from the "
                          "reference was not compared.";
        vz_compare_with_today(f, fresh->document, vz_protocol_today(v));
    }
    return !pdf || vz_compare_pdf(f, v->messages, v->source, pdf, fresh);
}

static vz_outcome verify_record(vz_verification *v, json_t *record, FILE *pdf)
{
    vz_arena *arena = v->messages->arena;
    v->findings = (vz_findings){
        .arena = arena,
        .differences = vz_list(arena),
        .signatures = vz_list(arena),
        .today = vz_list(arena),
        .extracts = vz_list(arena),
        .version = vz_printable(arena, vz_text_at(record, "version")),
        .verdict = vz_printable(arena, vz_text_at(record, "verdict")),
        .sha256 = vz_printable(arena, vz_text_at(json_object_get(record, "job"), "sha256")),
        .earlier = strcmp(vz_text_at(record, "version"), VZ_VERSION) != 0,
        /* Every release was proved, and a changed build of it says that it is not. */
        .proved = !json_is_false(json_object_get(record, "proved"))};
    take_inputs(v, record);
    if (!compare(v, record, pdf))
        return VZ_TROUBLE;
    return v->findings.count > 0 ? VZ_FAILED : VZ_PASSED;
}

static vz_outcome verify(vz_verification *v)
{
    const bool is_pdf = g_str_has_prefix(v->source->bytes, "%PDF-");
    FILE *pdf =
        is_pdf ? vz_scratch_file(v->messages->arena, v->source->bytes, v->source->size) : NULL;
    if (is_pdf && (!pdf || vz_missing_tool())) {
        vz_error(v->messages, whole(v),
                 pdf ? "reading a PDF needs %s; run 'apt-get install poppler-utils qpdf'"
                     : "there is no room for a %s; free some space",
                 pdf ? vz_missing_tool() : "temporary file");
        return VZ_TROUBLE;
    }
    json_t *record = read_record(v, pdf);
    const vz_outcome outcome =
        record && is_a_release(v, record) ? verify_record(v, record, pdf) : VZ_REFUSED;
    json_decref(record);
    return outcome;
}

vz_verification *vz_verify(vz_messages *messages, vz_source *source)
{
    vz_verification *v = VZ_NEW(messages->arena, vz_verification);
    *v = (vz_verification){.messages = messages, .source = source};
    v->outcome = source ? verify(v) : VZ_REFUSED;
    return v;
}
