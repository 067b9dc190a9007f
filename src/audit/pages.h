/* Holds the pages of a PDF against the document that they should show, where they cannot be typeset again. */
#ifndef VZ_AUDIT_PAGES_H
#define VZ_AUDIT_PAGES_H

#include "audit/findings.h"
#include "audit/letters.h"
#include "sheet/sheet.h"

/* The pages must show the document's texts, each in its place, and nothing else but rules and its
 * pictures. Returns the vz_content of the pictures, or NULL after a difference. */
GArray *vz_read_pages(vz_findings *f, vz_letters *letters, const vz_document *document, FILE *pdf,
                      size_t count);

/* As a program would copy it, with a form feed after each page; or NULL. */
const char *vz_extracted_text(vz_arena *arena, FILE *pdf);

#endif
