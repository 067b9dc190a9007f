/* One function per output format. Each appends to `out`, or reports why not and returns false. */
#ifndef VZ_RENDER_H
#define VZ_RENDER_H

#include "base/messages.h"
#include "sheet/sheet.h"

#include <stdio.h>

enum {
    VZ_RECORD_FORMAT = 1
};

bool vz_render_text(GString *out, const vz_document *document, vz_messages *messages);
bool vz_render_json(GString *out, const vz_document *document, vz_messages *messages);
/* The same bytes, without holding them in memory. It reports nothing. */
bool vz_stream_json(FILE *stream, const vz_document *document);
bool vz_render_csv(GString *out, const vz_document *document, vz_messages *messages);
/* One field, which is not empty. */
void vz_csv_text(GString *out, const char *name);
bool vz_render_dxf(GString *out, const vz_document *document, vz_messages *messages);
bool vz_render_geojson(GString *out, const vz_document *document, vz_messages *messages);
bool vz_render_landxml(GString *out, const vz_document *document, vz_messages *messages);
bool vz_render_stx(GString *out, const vz_document *document, vz_messages *messages);
bool vz_render_pkt(GString *out, const vz_document *document, vz_messages *messages);
bool vz_render_setout(GString *out, const vz_document *document, vz_messages *messages);
bool vz_render_latex(GString *out, const vz_document *document, vz_messages *messages);
bool vz_render_pdf(GString *out, const vz_document *document, vz_messages *messages);

#endif
