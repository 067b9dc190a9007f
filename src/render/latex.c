/* A LaTeX file that stands alone: the class, the protocol, and the attachments in hexadecimal. */
#include "base/resources.h"
#include "render/fonts.h"
#include "render/render.h"
#include "render/tex.h"

#include <string.h>

static void warn_of_codes(const vz_input *input, vz_messages *messages)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    vz_where where = {input->path, 1, 1};
    for (const char *at = input->text; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        if (c >= 0x80 && !vz_tex_prints(c) && g_hash_table_add(seen, GUINT_TO_POINTER(c)))
            vz_warning(messages, where,
                       "the protocol's fonts lack the character U+%04X, so it prints as that code; "
                       "use Latin, Greek or Cyrillic letters",
                       c);
        where = c == '\n' ? (vz_where){where.file, where.line + 1, 1}
                          : (vz_where){where.file, where.line, where.column + 1};
    }
}

static void put_hex(GString *out, const char *bytes, size_t size)
{
    static const char digits[] = "0123456789abcdef";
    for (size_t i = 0; i < size; i++) {
        const unsigned byte = (unsigned char)bytes[i];
        g_string_append_c(out, digits[byte / 16]);
        g_string_append_c(out, digits[byte % 16]);
        if (i % 500 == 499)
            g_string_append(out, "}\n\\vzData{");
    }
}

static void put_data(GString *out, const char *bytes, size_t size)
{
    g_string_append(out, "\\vzData{");
    put_hex(out, bytes, size);
    g_string_append(out, "}\n");
}

static void put_attachments(GString *out, const vz_document *document, const GString *record)
{
    g_string_append(out, "% The inputs and the record, to be attached to the PDF.\n");
    for (guint i = 0; i < document->inputs->len; i++) {
        const vz_input *input = &g_array_index(document->inputs, vz_input, i);
        put_data(out, input->bytes, input->size);
        g_string_append_printf(out, "\\vzAttach{%s}{text/plain}{Source}\n", input->name);
    }
    put_data(out, record->str, record->len);
    g_string_append(out, "\\vzAttach{record.json}{application/json}{Data}\n");

    g_autofree char *title =
        g_markup_escape_text(*document->title ? document->title : document->heading, -1);
    g_autofree char *id = g_compute_checksum_for_string(G_CHECKSUM_SHA256, record->str, -1);
    put_data(out, title, strlen(title));
    g_string_append_printf(out, "\\vzArchive{%.32s}{%s}{Vizura %s}\n", id, document->language,
                           document->version);
}

static void put_title_block(vz_tex *tex, const vz_document *d)
{
    g_auto(GStrv) page_of = g_strsplit(d->page_of, "#", 3);
    vz_tex_command(tex, "vzForm", d->heading, d->number, page_of[0], page_of[1], page_of[2],
                   d->continued, NULL);
    g_string_append(tex->out, "\n\\begin{document}\n");
    vz_tex_command(tex, "vzTitle", d->title, NULL);
    for (guint i = 0; i + 2 < d->entries->len; i += 3) {
        const vz_entry *e = &g_array_index(d->entries, vz_entry, i);
        g_string_append_c(tex->out, '\n');
        vz_tex_command(tex, "vzEntries", e[0].label, e[0].text, e[1].label, e[1].text, e[2].label,
                       e[2].text, NULL);
    }
    g_string_append_c(tex->out, '\n');
    vz_tex_command(tex, "vzVerdict", d->verdict, d->verdict_detail, NULL);
    g_string_append_c(tex->out, '\n');
}

bool vz_render_latex(GString *out, const vz_document *document, vz_messages *messages)
{
    g_autoptr(GString) record = g_string_new("");
    if (!vz_render_json(record, document, messages))
        return false;
    for (guint i = 0; i < document->inputs->len; i++)
        warn_of_codes(&g_array_index(document->inputs, vz_input, i), messages);

    vz_tex tex = {out, document};
    g_string_append_printf(
        out,
        "%% !TeX program = lualatex\n"
        "%% Written by Vizura %s. Typeset it twice with lualatex.\n"
        "\\documentclass{article}\n\\makeatletter\n\\def\\vz@folders{" VZ_FONT_FOLDERS
        "}\n%s\n%s\\makeatother\n",
        document->version, vz_resource_text("form.tex"), vz_resource_text("archive.tex"));
    put_title_block(&tex, document);
    /* The signatures stay with the last section. */
    VZ_EACH(const vz_section *, section, document->sections)
        vz_tex_section(&tex, section,
                       !document->record && section_at + 1 == document->sections->len);
    if (!document->record)
        vz_tex_command(&tex, "vzSignatures", document->computed_by, document->verified_by,
                       document->name_line, document->date_line, document->signature_line,
                       document->attestation, NULL);
    g_string_append(out, "\n\n");
    put_attachments(out, document, record);
    g_string_append(out, "\\end{document}\n");
    return true;
}
