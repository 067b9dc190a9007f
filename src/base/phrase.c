#include "base/phrase.h"

#include "base/resources.h"

#include <string.h>

/* The catalogues are kept unwrapped, so each string is on one line. */
static char *string_on(vz_arena *arena, const char *line)
{
    const char *start = strchr(line, '"') + 1;
    g_autofree char *escaped = g_strndup(start, strcspn(start, "\n") - 1);
    return vz_own(arena, g_strcompress(escaped), g_free);
}

GHashTable *vz_catalogue(vz_arena *arena, const char *language)
{
    const char *text = vz_resource_text(vz_printf(arena, "lang/%s.po", language));
    GHashTable *catalogue = text ? vz_map(arena) : NULL;
    for (const char *at = text; at && (at = strstr(at, "\nmsgid \"")); at++) {
        char *phrase = string_on(arena, at);
        if (*phrase)
            g_hash_table_insert(catalogue, phrase, string_on(arena, strchr(at + 1, '\n')));
    }
    return catalogue;
}

const char *vz_translate(GHashTable *catalogue, const char *phrase)
{
    const char *translated = catalogue && phrase ? g_hash_table_lookup(catalogue, phrase) : NULL;
    return translated ? translated : phrase;
}

char *vz_upper_case(const char *text)
{
    GString *upper = g_string_new("");
    for (; *text; text = g_utf8_next_char(text))
        g_string_append_unichar(upper, g_unichar_toupper(g_utf8_get_char(text)));
    return g_string_free(upper, FALSE);
}
