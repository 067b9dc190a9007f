#include "protocol/protocol.h"
#include "import/registry/extract.h"
#include "protocol/pages.h"
#include "protocol/run.h"
#include "render/render.h"

#include <string.h>

static const struct {
    const char *extension;
    bool (*render)(GString *out, const vz_document *document, vz_messages *messages);
    bool paged;      /* it needs the pages around the sheets, which list the given points */
    bool of_reports; /* a report that is no protocol has it too */
} formats[VZ_FORMAT_COUNT] = {
    [VZ_FORMAT_TEXT] = {".txt", vz_render_text, .paged = true, .of_reports = true},
    [VZ_FORMAT_JSON] = {".json", vz_render_json, .of_reports = true},
    [VZ_FORMAT_LATEX] = {".tex", vz_render_latex, .paged = true, .of_reports = true},
    [VZ_FORMAT_PDF] = {".pdf", vz_render_pdf, .paged = true, .of_reports = true},
    [VZ_FORMAT_CSV] = {".csv", vz_render_csv, .paged = false},
    [VZ_FORMAT_DXF] = {".dxf", vz_render_dxf, .paged = true},
    [VZ_FORMAT_GEOJSON] = {".geojson", vz_render_geojson, .paged = true},
    [VZ_FORMAT_LANDXML] = {".xml", vz_render_landxml, .paged = true},
    [VZ_FORMAT_STX] = {".stx", vz_render_stx, .paged = true},
    [VZ_FORMAT_PKT] = {".pkt", vz_render_pkt, .paged = true},
    [VZ_FORMAT_SETOUT] = {".setout.csv", vz_render_setout, .paged = false},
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

static bool offers(const vz_document *document, vz_format format)
{
    return !document || !document->record || formats[format].of_reports ||
           (format == VZ_FORMAT_CSV && document->csv);
}

const char *vz_rendered(vz_protocol *protocol, vz_format format, size_t *size)
{
    if (!protocol->document || (size_t)format >= G_N_ELEMENTS(formats))
        return NULL;
    /* Of a report, release 0.2.0 gave its own formats even where they were empty. */
    if (format > VZ_FORMAT_DXF && !offers(protocol->document, format))
        return NULL;
    vz_output *output = &protocol->rendered[format];
    if (!output->bytes) {
        if (formats[format].paged)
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

static bool format_of(vz_protocol *protocol, const char *path, vz_format *format)
{
    const vz_document *document = protocol->document;
    g_autofree char *lower = g_ascii_strdown(path, -1);
    g_autoptr(GString) known = g_string_new("");
    bool found = false;
    /* The last that fits holds, since one extension ends in another. */
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        if (!offers(document, (vz_format)i) ||
            (i == VZ_FORMAT_SETOUT && document && document->stakes->len == 0))
            continue;
        if (g_str_has_suffix(lower, formats[i].extension)) {
            *format = (vz_format)i;
            found = true;
        }
        g_string_append_printf(known, " %s", formats[i].extension);
    }
    return found || vz_error(protocol->messages, (vz_where){.file = path},
                             "the extension names no format; end the name in one of%s", known->str);
}

static void point_to_elements(vz_protocol *protocol, const vz_output *outputs,
                              const vz_format *chosen, size_t count)
{
    const char *csv = NULL;
    for (size_t i = 0; i < count; i++) {
        if (chosen[i] == VZ_FORMAT_SETOUT)
            return;
        csv = chosen[i] == VZ_FORMAT_CSV ? outputs[i].path : csv;
    }
    if (csv && protocol->document->stakes->len > 0 && protocol->document->new_points->len > 0)
        vz_warning(protocol->messages, (vz_where){.file = csv},
                   "this has the new points; for the setting-out elements, add -o %.*s%s",
                   (int)(strlen(csv) - strlen(formats[VZ_FORMAT_CSV].extension)), csv,
                   formats[VZ_FORMAT_SETOUT].extension);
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
    point_to_elements(protocol, outputs, chosen, count);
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
    if (!protocol->document || (size_t)format >= VZ_FORMAT_COUNT ||
        (format > VZ_FORMAT_DXF && !offers(protocol->document, format)))
        return VZ_REFUSED;
    if (format == VZ_FORMAT_JSON)
        return vz_stream_json(stream, protocol->document) ? vz_outcome_of(protocol) : VZ_TROUBLE;
    size_t size = 0;
    const char *bytes = vz_rendered(protocol, format, &size);
    return bytes && fwrite(bytes, 1, size, stream) == size ? vz_outcome_of(protocol) : VZ_TROUBLE;
}
