/* The values of attributes. */
#include "import/gama/draft.h"
#include "job/number.h"

#include <string.h>

enum {
    LONGEST_NAME = 100
};

const char *vz_gama_text(vz_gama_draft *d, const char *name)
{
    const char *value = vz_xml_attribute(d->element, name);
    g_string_truncate(d->word, 0);
    while (value && *(value += strspn(value, VZ_XML_BLANKS))) {
        const size_t length = strcspn(value, VZ_XML_BLANKS);
        if (d->word->len > 0)
            g_string_append_c(d->word, ' ');
        g_string_append_len(d->word, value, (gssize)length);
        value += length;
    }
    return d->word->len > 0 ? d->word->str : NULL;
}

bool vz_gama_needs(vz_gama_draft *d, const char *name)
{
    return vz_gama_text(d, name) ||
           vz_error(d->messages, d->element->where, "<%s> has no '%s'; add %s=\"...\"",
                    d->element->name, name, name);
}

const char *vz_gama_name(vz_gama_draft *d, const char *name)
{
    const char *text = vz_gama_text(d, name);
    if (!text)
        return NULL;
    size_t letters = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at), letters++)
        if (letters == LONGEST_NAME || g_unichar_iscntrl(g_utf8_get_char(at))) {
            vz_error(d->messages, d->element->where,
                     "the name in '%s' has a control character or more than %d letters; rename "
                     "the point",
                     name, LONGEST_NAME);
            return NULL;
        }
    if (letters < d->word->len) {
        g_autofree char *composed = g_utf8_normalize(text, -1, G_NORMALIZE_NFC);
        g_string_assign(d->word, composed);
    }
    return d->word->str;
}

vz_exact vz_gama_figure(vz_gama_draft *d, const char *word, const char *of, bool square,
                        vz_where where)
{
    static const char malformed[] = "is not a number; write it as 12.5, with a point and no unit";
    vz_reading reading = {NULL, malformed};
    if (word[strspn(word, G_CSET_DIGITS "+-.eE")] == '\0')
        reading = (square ? vz_read_square : vz_read_number)(d->arena, word);
    if (!reading.value)
        vz_error(d->messages, where, "'%s' in '%s' %s", word, of,
                 g_str_has_prefix(reading.problem, "is not") ? malformed : reading.problem);
    return reading.value;
}

vz_exact vz_gama_number(vz_gama_draft *d, const char *name)
{
    const char *text = vz_gama_text(d, name);
    return text ? vz_gama_figure(d, text, name, false, d->element->where) : NULL;
}

vz_exact vz_gama_positive(vz_gama_draft *d, const char *name)
{
    vz_exact value = vz_gama_number(d, name);
    if (!value || mpq_sgn(value) > 0)
        return value;
    vz_error(d->messages, d->element->where, "%s=\"%s\" is not above 0; correct it", name,
             d->word->str);
    return NULL;
}

/* Programs round seconds up to 60, and Gama takes that. */
static vz_exact sexagesimal(vz_gama_draft *d, const char *text)
{
    g_auto(GStrv) parts = g_strsplit(text + (*text == '-' || *text == '+'), "-", 3);
    bool well = g_strv_length(parts) == 3;
    mpq_set_ui(d->a, 0, 1);
    for (int i = 2; well && i >= 0; i--) {
        const char *allowed = i == 2 ? G_CSET_DIGITS ".eE-" : G_CSET_DIGITS;
        vz_exact part = parts[i][strspn(parts[i], allowed)] == '\0'
                            ? vz_read_number(d->arena, parts[i]).value
                            : NULL;
        well = part && *parts[i] != '-' && (i == 0 || mpq_cmp_ui(part, 60, 1) <= 0);
        if (well) {
            mpq_set_ui(d->b, 1, 60);
            mpq_mul(d->a, d->a, d->b);
            mpq_add(d->a, d->a, part);
        }
    }
    if (*text == '-')
        mpq_neg(d->a, d->a);
    if (!well)
        vz_error(d->messages, d->element->where,
                 "'%s' is not an angle; write gon as 63.9345, or degrees, minutes and seconds as "
                 "57-32-28.4",
                 text);
    return well ? vz_keep(d->arena, d->a) : NULL;
}

vz_exact vz_gama_angle(vz_gama_draft *d, const char *name, vz_gama_unit *unit)
{
    const char *text = vz_gama_text(d, name);
    if (!text)
        return NULL;
    const char *dash = strchr(text + 1, '-');
    if (dash && g_ascii_tolower(dash[-1]) != 'e') {
        *unit = VZ_GAMA_SECOND;
        return sexagesimal(d, text);
    }
    *unit = VZ_GAMA_CC;
    vz_exact degrees = text[strspn(text, G_CSET_DIGITS "+-.eE")] == '\0'
                           ? vz_read_angle(d->arena, text, VZ_GON).value
                           : NULL;
    return degrees ? degrees : sexagesimal(d, text);
}

int vz_gama_choice(vz_gama_draft *d, const char *name, const char *choices)
{
    const char *text = vz_gama_text(d, name);
    if (!text)
        return -1;
    int index = 0;
    for (const char *at = choices; *at; index++) {
        const size_t length = strcspn(at, " ");
        if (length == d->word->len && strncmp(at, text, length) == 0)
            return index;
        at += length + (at[length] == ' ');
    }
    vz_error(d->messages, d->element->where, "%s=\"%s\" is not supported; write one of: %s", name,
             text, choices);
    return -1;
}
