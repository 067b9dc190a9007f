/* The lines and pictures of a page that is being read. */
#ifndef VZ_AUDIT_SHAPES_H
#define VZ_AUDIT_SHAPES_H

#include "audit/reading.h"
#include "sheet/sheet.h"

/* A spot that a glyph or a line of a picture has, from the picture's corner. */
typedef struct {
    vz_spot at;
    gunichar letter; /* 0 for a line */
} vz_content;

/* Reads the sketch or chart of that block, if a picture comes next; returns whether one did. Its labels
 * must be the block's. What it holds is added to `contents`. */
bool vz_read_picture(vz_page_reader *r, const vz_document *document, const vz_block *block,
                     GArray *contents);

/* For a page that is read: beside its pictures it may have thin rules alone, and none across a text. */
void vz_check_shapes(vz_page_reader *r);

/* The two boxes for signatures, by their rules. False if the page has none. */
bool vz_signature_boxes(const vz_drawing *page, vz_box boxes[2]);

#endif
