/* The protocol's phrases. The source has them in English; reports/lang holds the other languages
 * as gettext catalogues, and tests/phrases.sh lists the functions whose arguments are phrases. */
#ifndef VZ_PHRASE_H
#define VZ_PHRASE_H

#include "base/arena.h"

/* Marks a phrase that is not such an argument. */
#define N_(phrase) phrase

/* NULL for English. */
GHashTable *vz_catalogue(vz_arena *arena, const char *language);

/* A text that is no phrase, NULL included, is returned as it is. */
const char *vz_translate(GHashTable *catalogue, const char *phrase) G_GNUC_FORMAT(2);

/* g_utf8_strup asks the process's locale, and would dot the I for a Turkish caller. The caller frees it. */
char *vz_upper_case(const char *text);

#endif
