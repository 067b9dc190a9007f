/* Tells a drawn glyph by its outline, whatever the PDF says that it is. */
#ifndef VZ_AUDIT_LETTERS_H
#define VZ_AUDIT_LETTERS_H

#include "audit/drawing.h"

typedef struct vz_letters vz_letters;

/* NULL if the protocol's fonts are not installed. */
vz_letters *vz_letters_open(vz_arena *arena);

typedef struct {
    double size; /* of the font, in points; 0 if the outline is not that character's */
    double advance;
    bool turned; /* it reads upwards */
} vz_likeness;

vz_likeness vz_likeness_of(vz_letters *letters, const vz_outline *outline, gunichar character);

/* The Latin character that it shows, or '?'. */
gunichar vz_letter_shown(vz_letters *letters, const vz_outline *outline);

#endif
