#include "audit/paper.h"
#include "audit/compare.h"
#include "audit/pages.h"
#include "audit/shapes.h"
#include "audit/structure.h"
#include "audit/tools.h"

#include <string.h>

/* Points by which another TeX may draw a picture otherwise, or a signature overstep its box. */
#define SLACK 1.0

vz_file vz_attachment(vz_arena *arena, FILE *pdf, const char *name)
{
    return vz_tool(arena, pdf, NULL, "pdfdetach", "-savefile", name, "-o", "/dev/stdout",
                   "/dev/stdin", NULL);
}

static void compare_attachments(vz_findings *f, FILE *pdf, size_t count, const GArray *inputs)
{
    for (guint i = 0; i < inputs->len; i++) {
        const vz_input *input = &g_array_index(inputs, vz_input, i);
        const vz_file attached = vz_attachment(f->arena, pdf, input->name);
        if (attached.bytes)
            vz_compare_files(f, vz_printf(f->arena, "attachment %s", input->name), attached,
                             (vz_file){input->name, input->bytes, input->size});
        else
            vz_differ(f, "attachment %s: it is missing", input->name);
    }
    if (count != inputs->len + 1)
        vz_differ(f, "attachments: stored %zu, recomputed %u", count, inputs->len + 1);
}

static void check_places(vz_findings *f, const vz_structure *s)
{
    if (s->places->len == 0)
        return;
    const vz_drawing last = vz_drawing_of(f->arena, vz_page_picture(f->arena, s->bare, s->pages));
    vz_box boxes[2];
    const bool boxed = vz_signature_boxes(&last, boxes);
    for (guint i = 0; i < s->places->len; i++) {
        const vz_place *p = &g_array_index(s->places, vz_place, i);
        if (!boxed || p->page != s->pages ||
            !(vz_box_holds(vz_box_grown(boxes[0], SLACK), p->box) ||
              vz_box_holds(vz_box_grown(boxes[1], SLACK), p->box)))
            vz_differ(f, "page %zu: a visible signature stands outside the boxes for signatures",
                      p->page);
    }
}

static bool look_the_same(vz_arena *arena, const vz_structure *stored, const vz_structure *fresh)
{
    const char *text = vz_extracted_text(arena, stored->bare);
    bool same = stored->pages == fresh->pages && text &&
                g_strcmp0(text, vz_extracted_text(arena, fresh->bare)) == 0;
    for (size_t page = 1; page <= stored->pages && same; page++) {
        vz_arena *scratch = vz_arena_new();
        const char *picture = vz_page_picture(scratch, stored->bare, page);
        same = picture && g_strcmp0(picture, vz_page_picture(scratch, fresh->bare, page)) == 0;
        vz_arena_free(scratch);
    }
    return same;
}

static bool same_pictures(const GArray *a, const GArray *b)
{
    bool same = a->len == b->len;
    for (guint i = 0; i < a->len && same; i++) {
        const vz_content *p = &g_array_index(a, vz_content, i);
        const vz_content *q = &g_array_index(b, vz_content, i);
        same = p->letter == q->letter &&
               hypot(p->at.east - q->at.east, p->at.north - q->at.north) < SLACK;
    }
    return same;
}

/* `again` is the fresh typesetting, if there is one. */
static void read_pages(vz_findings *f, vz_letters *letters, const vz_document *document,
                       const vz_structure *stored, const vz_structure *again)
{
    const GArray *pictures = vz_read_pages(f, letters, document, stored->bare, stored->pages);
    const GArray *fresh = pictures && again->bare
                              ? vz_read_pages(f, letters, document, again->bare, again->pages)
                              : NULL;
    if (fresh && !same_pictures(pictures, fresh))
        vz_differ(f, "pages: a picture is not drawn as its inputs give it");
    if (f->earlier)
        f->not_compared =
            "The pages of an earlier release cannot be made again, so their words and figures were "
            "compared, but not their layout or their pictures.";
    else if (fresh)
        f->not_compared = "The pages are not set as this TeX sets them, so their words, figures "
                          "and pictures were compared, but not their layout.";
    else
        f->not_compared = "The pages cannot be typeset here, so their words and figures were "
                          "compared, but not their layout or their pictures.";
}

bool vz_compare_pdf(vz_findings *f, vz_messages *messages, const vz_source *stored, FILE *pdf,
                    vz_protocol *fresh)
{
    size_t size = 0;
    const char *bytes = f->earlier ? NULL : vz_rendered(fresh, VZ_FORMAT_PDF, &size);
    if (bytes && size == stored->size && memcmp(bytes, stored->bytes, size) == 0)
        return true;
    const vz_structure found = vz_structure_of(f, pdf);
    if (!found.bare)
        return !vz_differ(f, "the PDF is damaged, so that readers may differ on what it shows");
    compare_attachments(f, pdf, found.attachments, fresh->document->inputs);
    check_places(f, &found);
    FILE *typeset = bytes ? vz_scratch_file(f->arena, bytes, size) : NULL;
    const vz_structure again = typeset ? vz_structure_of(f, typeset) : (vz_structure){0};
    if (again.bare && look_the_same(f->arena, &found, &again))
        return true;
    vz_letters *letters = vz_letters_open(f->arena);
    if (!letters)
        return vz_error(
            messages, (vz_where){.file = stored->path},
            "reading the pages needs their fonts; run 'apt-get install fonts-liberation2'");
    vz_protocol_page(fresh);
    read_pages(f, letters, fresh->document, &found, &again);
    return true;
}
