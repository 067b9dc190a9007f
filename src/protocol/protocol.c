/* The public interface of vizura.h. */
#include "protocol/protocol.h"

#include "protocol/dossier.h"
#include "protocol/files.h"
#include "protocol/pages.h"
#include "protocol/run.h"
#include "render/render.h"

#include <locale.h>
#include <string.h>

static const struct {
    const char *extension;
    bool (*render)(GString *out, const vz_document *document, vz_messages *messages);
} formats[] = {
    [VZ_FORMAT_TEXT] = {".txt", vz_render_text},   [VZ_FORMAT_JSON] = {".json", vz_render_json},
    [VZ_FORMAT_LATEX] = {".tex", vz_render_latex}, [VZ_FORMAT_PDF] = {".pdf", vz_render_pdf},
    [VZ_FORMAT_CSV] = {".csv", vz_render_csv},     [VZ_FORMAT_DXF] = {".dxf", vz_render_dxf},
};

struct vz_protocol {
    vz_arena *arena;
    vz_messages *messages;
    vz_job *job;
    vz_document *document; /* NULL if the job is refused */
    vz_run *unpaged;       /* until a format needs the pages around the sheets */
    vz_output rendered[G_N_ELEMENTS(formats)];
};

const char *vz_version(void)
{
    return VZ_VERSION;
}

static vz_protocol *begin(void)
{
    vz_arena *arena = vz_arena_new();
    vz_protocol *protocol = VZ_NEW(arena, vz_protocol);
    protocol->arena = arena;
    protocol->messages = vz_messages_new(arena);
    return protocol;
}

static vz_protocol *run(vz_protocol *protocol, vz_source *source, const GPtrArray *attached,
                        long release)
{
    protocol->job = source ? vz_job_open(protocol->messages, source) : NULL;
    if (protocol->job) {
        protocol->job->attached = attached;
        protocol->job->release = release;
        protocol->unpaged = vz_run_job(protocol->job, NULL);
        protocol->document = protocol->unpaged ? protocol->unpaged->document : NULL;
    }
    return protocol;
}

vz_protocol *vz_run_file(const char *path)
{
    vz_protocol *protocol = begin();
    return run(protocol, vz_source_read(protocol->messages, path, VZ_LARGEST_FILE), NULL, 0);
}

vz_protocol *vz_run_text(const char *path, const char *bytes, size_t size)
{
    vz_protocol *protocol = begin();
    return run(protocol, vz_source_of(protocol->messages, path, bytes, size), NULL, 0);
}

vz_protocol *vz_run_attached(GBytes *job, const GPtrArray *files, long release)
{
    vz_protocol *protocol = begin();
    const size_t size = g_bytes_get_size(job);
    vz_source *source =
        vz_source_of(protocol->messages, "job.vz", size ? g_bytes_get_data(job, NULL) : "", size);
    return run(protocol, source, files, release);
}

/* For a document that needs the form, but computes no job. */
static vz_protocol *begin_without_job(void)
{
    static const char job[] = "# This document has no job.\n";
    vz_protocol *protocol = begin();
    protocol->job = vz_job_open(protocol->messages,
                                vz_source_of(protocol->messages, "job.vz", job, sizeof job - 1));
    return protocol;
}

vz_protocol *vz_run_dossier(void)
{
    vz_protocol *protocol = begin_without_job();
    protocol->document = vz_dossier(protocol->job);
    return protocol;
}

vz_protocol *vz_run_study(const char *subject, vz_study_options options)
{
    if (vz_is_study_method(subject)) {
        vz_protocol *protocol = begin_without_job();
        protocol->document = vz_study_method(protocol->job, subject, options);
        return protocol;
    }
    vz_protocol *protocol = begin();
    vz_source *source = vz_source_read(protocol->messages, subject, VZ_LARGEST_FILE);
    protocol->job = source ? vz_job_open(protocol->messages, source) : NULL;
    protocol->document = protocol->job ? vz_study_job(protocol->job, options) : NULL;
    return protocol;
}

vz_outcome vz_protocol_outcome(const vz_protocol *protocol)
{
    if (!protocol->document)
        return VZ_REFUSED;
    return protocol->document->passed ? VZ_PASSED : VZ_FAILED;
}

const char *vz_protocol_messages(vz_protocol *protocol)
{
    return vz_messages_text(protocol->messages);
}

const char *vz_protocol_render(vz_protocol *protocol, vz_format format, size_t *size)
{
    if (!protocol->document || (size_t)format >= G_N_ELEMENTS(formats))
        return NULL;
    vz_output *output = &protocol->rendered[format];
    if (!output->bytes) {
        const locale_t neutral = newlocale(LC_ALL_MASK, "C", (locale_t)0);
        const locale_t callers = uselocale(neutral);
        if (protocol->unpaged && format != VZ_FORMAT_JSON && format != VZ_FORMAT_CSV)
            vz_add_pages(g_steal_pointer(&protocol->unpaged));
        GString *out = g_string_new("");
        const bool done = formats[format].render(out, protocol->document, protocol->messages);
        uselocale(callers);
        freelocale(neutral);
        output->size = out->len;
        output->bytes = vz_own(protocol->arena, g_string_free(out, !done), g_free);
    }
    if (size)
        *size = output->size;
    return output->bytes;
}

bool vz_print_record(const vz_protocol *protocol, FILE *stream)
{
    return vz_stream_json(stream, protocol->document);
}

static bool offers(const vz_document *document, vz_format format)
{
    if (!document || !document->record)
        return true;
    return format != VZ_FORMAT_DXF && (format != VZ_FORMAT_CSV || document->csv);
}

static bool format_of(vz_protocol *protocol, const char *path, vz_format *format)
{
    const char *extension = strrchr(path, '.');
    g_autoptr(GString) known = g_string_new("");
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        *format = (vz_format)i;
        if (!offers(protocol->document, *format))
            continue;
        if (extension && g_ascii_strcasecmp(extension, formats[i].extension) == 0)
            return true;
        g_string_append_printf(known, " %s", formats[i].extension);
    }
    return vz_error(protocol->messages, (vz_where){.file = path},
                    "the extension names no format; end the name in one of%s", known->str);
}

vz_outcome vz_protocol_write(vz_protocol *protocol, const char *const *paths, size_t count)
{
    vz_output *outputs = vz_alloc(protocol->arena, count * sizeof *outputs);
    vz_format *chosen = vz_alloc(protocol->arena, count * sizeof *chosen);
    bool accepted = protocol->document != NULL;
    for (size_t i = 0; i < count; i++) {
        outputs[i].path = vz_printf(protocol->arena, "%s", paths[i]);
        if ((protocol->job && !vz_spares_inputs(protocol->job, outputs[i].path)) ||
            !format_of(protocol, outputs[i].path, &chosen[i]))
            accepted = false;
    }
    if (!accepted)
        return VZ_REFUSED;
    for (size_t i = 0; i < count; i++) {
        if (chosen[i] == VZ_FORMAT_JSON)
            outputs[i].record_of = protocol->document;
        else
            outputs[i].bytes = vz_protocol_render(protocol, chosen[i], &outputs[i].size);
        if (!outputs[i].bytes && !outputs[i].record_of)
            return VZ_TROUBLE;
    }
    return vz_write_files(protocol->messages, outputs, count) ? vz_protocol_outcome(protocol)
                                                              : VZ_TROUBLE;
}

void vz_protocol_free(vz_protocol *protocol)
{
    if (protocol)
        vz_arena_free(protocol->arena);
    vz_reference_leave();
}
