/* Reads a PDF with the programs of poppler-utils. */
#ifndef VZ_POPPLER_H
#define VZ_POPPLER_H

#include "base/arena.h"

#include <stdbool.h>

bool vz_poppler_installed(void);

/* Each returns NULL for a damaged PDF, or a missing attachment. The arena owns the result. */
GBytes *vz_pdf_attachment(vz_arena *arena, GBytes *pdf, const char *name);
/* In the order of typesetting, with a form feed after each page. */
const char *vz_pdf_text(vz_arena *arena, GBytes *pdf);

/* 0 for a damaged PDF. */
size_t vz_pdf_attachment_count(vz_arena *arena, GBytes *pdf);

#endif
