/* The pieces of the LaTeX renderer. Lengths on paper are millimetres. */
#ifndef VZ_TEX_H
#define VZ_TEX_H

#include "sheet/sheet.h"

/* As in reports/form.tex. */
#define VZ_TEXT_WIDTH 174.0
#define VZ_EM (8 * 25.4 / 72.27)
#define VZ_LINE (1.25 * VZ_EM)
#define VZ_SKETCH_WIDTH 58.0

typedef struct {
    double width, height;
} vz_extent;

typedef enum {
    VZ_SANS,
    VZ_BOLD,
    VZ_SERIF,
    VZ_ITALIC
} vz_face;

typedef struct {
    GString *out;
    const vz_document *document;
} vz_tex;

/* Whether the protocol's fonts have the character. */
bool vz_tex_prints(gunichar c);

/* Any text, set as it is typed. */
void vz_tex_text(vz_tex *tex, const char *text);

/* As mathematics: " / " makes a fraction, and √ covers a bracket or the rest of a product. */
void vz_tex_formula(vz_tex *tex, const char *formula);
vz_extent vz_tex_formula_extent(const char *formula);

/* The characters that this draws, in their order; the caller frees them. Before 0.3.0 a formula was
 * set `in_line`. */
char *vz_tex_formula_glyphs(const char *formula, bool in_line);
/* \name, then each text as an argument; the list ends with NULL. */
void vz_tex_command(vz_tex *tex, const char *name, ...) G_GNUC_NULL_TERMINATED;

/* At the size of the tables. */
double vz_tex_width(const char *text);
double vz_tex_width_in(const char *text, vz_face face);

/* A long table runs over pages, and nothing stands beside it. Others, and figures, are boxes. */
bool vz_tex_is_long(const vz_table *table);
vz_extent vz_tex_table_extent(const vz_table *table);
void vz_tex_table(vz_tex *tex, const vz_table *table);
vz_extent vz_tex_figure_extent(const vz_figure *figure);
void vz_tex_figure(vz_tex *tex, const vz_figure *figure);

/* Sets its blocks, short ones side by side. A `whole` one is kept on one page if it is short. */
void vz_tex_section(vz_tex *tex, const vz_section *section, bool whole);

void vz_tex_chart(vz_tex *tex, const vz_chart *chart);

const char *vz_tex_line_style(vz_line_style style);
/* The least of 1, 2, 2.5 and 5 times a power of ten that is not below the value. */
double vz_tex_round_up(double value);

#endif
