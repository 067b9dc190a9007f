/* Reads a PDF's pages glyph by glyph, against the texts that they should show. */
#ifndef VZ_AUDIT_READING_H
#define VZ_AUDIT_READING_H

#include "audit/findings.h"
#include "audit/letters.h"

typedef struct {
    vz_findings *f;
    vz_letters *letters;
    GArray *pages;     /* vz_drawing */
    guint page, glyph; /* the next to be read */
    bool lost;         /* a difference was found, after which nothing more is read */
    /* What has been read on this page. */
    GArray *texts;      /* vz_text_read */
    GArray *pictures;   /* vz_box, with their margins */
    GArray *characters; /* one for each glyph; 0 for one in a picture */
    /* Called when a page has been read to its end, and before the next is begun. */
    void (*turn)(void *context);
    void *context;
    bool in_turn;
} vz_page_reader;

typedef struct {
    vz_box box;
    double size;  /* of its font; 0 for a formula */
    double least; /* the size of its smallest glyph */
    bool empty;
} vz_text_read;

/* Reports a difference on the page at hand, unless one was found before. */
void vz_lose_track(vz_page_reader *r, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The next glyph of this page, or NULL at its end. */
const vz_glyph *vz_next_glyph(const vz_page_reader *r);

/* Goes on to the next page if this one is read. Returns whether it did. */
bool vz_turn_page(vz_page_reader *r);

/* The number of the text's glyphs if they come next, or else 0. Nothing is read. */
guint vz_glyphs_coming(const vz_page_reader *r, const char *text);

/* Reads the text, which must run as type does, and stand below or to the right of the one before. */
vz_text_read vz_read_text(vz_page_reader *r, const char *text);

/* The same for the glyphs of a formula, which have several sizes and levels. */
vz_text_read vz_read_formula(vz_page_reader *r, const char *glyphs);

/* The next glyphs as text, as well as they can be told. */
const char *vz_shown_next(const vz_page_reader *r, guint count);

#endif
