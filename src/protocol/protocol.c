#include "protocol/protocol.h"
#include "import/registry/extract.h"
#include "protocol/pages.h"
#include "protocol/run.h"
#include "render/render.h"

#include <string.h>

static const struct {
    const char *extension;
    bool (*render)(GString *out, const vz_document *document, vz_messages *messages);
} formats[VZ_FORMAT_COUNT] = {
    [VZ_FORMAT_TEXT] = {".txt", vz_render_text},   [VZ_FORMAT_JSON] = {".json", vz_render_json},
    [VZ_FORMAT_LATEX] = {".tex", vz_render_latex}, [VZ_FORMAT_PDF] = {".pdf", vz_render_pdf},
    [VZ_FORMAT_CSV] = {".csv", vz_render_csv},     [VZ_FORMAT_DXF] = {".dxf", vz_render_dxf},
};

vz_protocol *vz_protocol_new(void)
{
    vz_arena *arena = vz_arena_new();
    vz_protocol *protocol = VZ_NEW(arena, vz_protocol);
    protocol->arena = arena;
    protocol->messages = vz_messages_new(arena);
    return protocol;
}

bool vz_protocol_open(vz_protocol *protocol, vz_source *source, vz_supply supply)
{
    /* As a job, its lines would be quoted in the errors. */
    if (source && vz_is_registry_file(source))
        return vz_error(protocol->messages, (vz_where){.file = source->path},
                        "this is a file of the cadastre, not a job; write a job that has 'points' "
                        "with its name, or look at it with 'vizura read'");
    protocol->job = source ? vz_job_open(protocol->messages, source) : NULL;
    if (protocol->job)
        protocol->job->supply = supply;
    return protocol->job != NULL;
}

void vz_protocol_open_empty(vz_protocol *protocol)
{
    static const char job[] = "# This document has no job.\n";
    vz_protocol_open(protocol, vz_source_of(protocol->messages, "job.vz", job, sizeof job - 1),
                     (vz_supply){0});
}

void vz_protocol_compute(vz_protocol *protocol)
{
    protocol->unpaged = vz_run_job(protocol->job, NULL);
    protocol->document = protocol->unpaged ? protocol->unpaged->document : NULL;
}

void vz_protocol_page(vz_protocol *protocol)
{
    if (protocol->unpaged)
        vz_add_pages(g_steal_pointer(&protocol->unpaged));
}

vz_outcome vz_outcome_of(const vz_protocol *protocol)
{
    if (!protocol->document)
        return protocol->statements ? VZ_PASSED : VZ_REFUSED;
    return protocol->document->passed ? VZ_PASSED : VZ_FAILED;
}

const char *vz_rendered(vz_protocol *protocol, vz_format format, size_t *size)
{
    if (!protocol->document || (size_t)format >= G_N_ELEMENTS(formats))
        return NULL;
    vz_output *output = &protocol->rendered[format];
    if (!output->bytes) {

        if (format != VZ_FORMAT_JSON && format != VZ_FORMAT_CSV)
            vz_protocol_page(protocol);
        GString *out = g_string_new("");
        const bool done = formats[format].render(out, protocol->document, protocol->messages);

        output->size = out->len;
        output->bytes = vz_own(protocol->arena, g_string_free(out, !done), g_free);
    }
    if (size)
        *size = output->size;
    return output->bytes;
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

vz_outcome vz_write_protocol(vz_protocol *protocol, const char *const *paths, size_t count)
{
    vz_output *outputs = vz_alloc(protocol->arena, count * sizeof *outputs);
    vz_format *chosen = vz_alloc(protocol->arena, count * sizeof *chosen);
    bool accepted = protocol->document != NULL;
    for (size_t i = 0; i < count; i++) {
        outputs[i].path = vz_printf(protocol->arena, "%s", paths[i]);
        if ((protocol->job &&
             !vz_spares_inputs(protocol->job, protocol->stored, outputs[i].path)) ||
            !format_of(protocol, outputs[i].path, &chosen[i]))
            accepted = false;
    }
    if (!accepted)
        return VZ_REFUSED;
    for (size_t i = 0; i < count; i++) {
        if (chosen[i] == VZ_FORMAT_JSON)
            outputs[i].record_of = protocol->document;
        else
            outputs[i].bytes = vz_rendered(protocol, chosen[i], &outputs[i].size);
        if (!outputs[i].bytes && !outputs[i].record_of)
            return VZ_TROUBLE;
    }
    return vz_write_files(protocol->messages, outputs, count) ? vz_outcome_of(protocol)
                                                              : VZ_TROUBLE;
}

vz_outcome vz_print_protocol(vz_protocol *protocol, vz_format format, FILE *stream)
{
    if (!protocol->document || (size_t)format >= VZ_FORMAT_COUNT)
        return VZ_REFUSED;
    if (format == VZ_FORMAT_JSON)
        return vz_stream_json(stream, protocol->document) ? vz_outcome_of(protocol) : VZ_TROUBLE;
    size_t size = 0;
    const char *bytes = vz_rendered(protocol, format, &size);
    return bytes && fwrite(bytes, 1, size, stream) == size ? vz_outcome_of(protocol) : VZ_TROUBLE;
}
