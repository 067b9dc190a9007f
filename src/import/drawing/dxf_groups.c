#include "import/drawing/dxf_groups.h"

#include <string.h>

#define BLANKS " \t\r\n"

enum {
    COMMENT = 999,
    LAST_CODE = 1071
};

bool vz_is_dxf(const char *text)
{
    for (text += strspn(text, BLANKS); g_str_has_prefix(text, "999");
         text += strspn(text, BLANKS)) {
        text += 3;
        const size_t gap = strspn(text, BLANKS);
        if (strspn(text, " \t") == gap)
            return false;
        text += gap + strcspn(text + gap, "\r\n");
        /* An empty comment. */
        if (text[-1] == '0' && g_str_has_prefix(text + strspn(text, BLANKS), "SECTION"))
            return true;
    }
    return *text == '0' && g_ascii_isspace(text[1]) &&
           g_str_has_prefix(text + 1 + strspn(text + 1, BLANKS), "SECTION");
}

const char *vz_dxf_encoding(vz_arena *arena, const vz_source *source)
{
    const char *at = vz_is_dxf(source->bytes) ? strstr(source->bytes, "$DWGCODEPAGE") : NULL;
    if (!at)
        return NULL;
    at += strcspn(at, BLANKS);
    at += strspn(at, BLANKS "3");
    const char *digits = at + strcspn(at, G_CSET_DIGITS BLANKS);
    const int length = (int)MIN(strspn(digits, G_CSET_DIGITS "-"), 8);
    const char *family = g_ascii_strncasecmp(at, "ISO", 3) == 0 ? "ISO-"
                         : g_str_has_prefix(digits, "125")      ? "Windows-"
                                                                : "CP";
    const char *name = vz_printf(arena, "%s%.*s", family, length, digits);
    g_autofree char *text =
        g_convert(source->bytes, (gssize)source->size, "UTF-8", name, NULL, NULL, NULL);
    return text ? name : NULL;
}

static bool may_be_empty(int code)
{
    return (code > 0 && code < 10) || (code >= 100 && code < 110) || (code >= 300 && code < 370) ||
           (code >= 390 && code < 400) || (code >= 410 && code < 420) ||
           (code >= 430 && code < 440) || (code >= 470 && code < 482) ||
           (code >= COMMENT && code < 1010);
}

typedef struct {
    vz_reader *reader;
    size_t line;
    bool started, spaced; /* a blank line follows each of the file's own */
} cursor;

static void skip_blank_lines(cursor *c)
{
    while (c->reader->lines[c->line] && !*g_strstrip(c->reader->lines[c->line]))
        c->line++;
}

/* False at the end of the file, and after an error. */
static bool next_group(cursor *c, vz_dxf_group *group)
{
    char **lines = c->reader->lines;
    skip_blank_lines(c);
    guint64 code = 0;
    if (!lines[c->line])
        return false;
    if (!g_ascii_string_to_unsigned(lines[c->line], 10, 0, LAST_CODE, &code, NULL))
        return vz_error(c->reader->job->messages, vz_line_of(c->reader, c->line),
                        "a DXF group code should stand here, so a line above is missing or added; "
                        "save the drawing again from the CAD program");
    const size_t first = ++c->line;
    if (!may_be_empty((int)code))
        skip_blank_lines(c);
    else if (c->spaced && lines[c->line] && !*g_strstrip(lines[c->line]))
        c->line++;
    if (!lines[c->line])
        return false;
    if (code == 0 && !c->started) {
        c->started = true;
        c->spaced = c->line > first;
    }
    *group = (vz_dxf_group){(int)code, (int)c->line + 1, g_strstrip(lines[c->line])};
    c->line++;
    return true;
}

static bool says(vz_dxf_group group, int code, const char *value)
{
    return group.code == code && g_strcmp0(group.value, value) == 0;
}

static GArray *entities_of(vz_arena *arena, const GArray *groups)
{
    GArray *entities = vz_array(arena, sizeof(vz_dxf_entity));
    for (guint i = 0; i < groups->len; i++) {
        const vz_dxf_entity entity = {&g_array_index(groups, vz_dxf_group, i), 0};
        if (entity.groups->code == 0)
            g_array_append_val(entities, entity);
        if (entities->len > 0)
            g_array_index(entities, vz_dxf_entity, entities->len - 1).count++;
    }
    return entities;
}

bool vz_dxf_parse(vz_reader *reader, vz_arena *arena, vz_dxf_file *file)
{
    const int errors = reader->job->messages->errors;
    cursor c = {.reader = reader};
    GArray *groups = vz_array(arena, sizeof(vz_dxf_group));
    vz_dxf_group last = {0};
    bool wanted = false;
    bool open = false;
    for (vz_dxf_group group = {0}; next_group(&c, &group); last = group) {
        if (says(group, 0, "EOF")) {
            skip_blank_lines(&c);
            if (reader->lines[c.line] && (says(last, 0, "ENDSEC") || !open) &&
                (strcmp(reader->lines[c.line], "0") == 0 ||
                 strcmp(reader->lines[c.line], "999") == 0))
                return vz_error(reader->job->messages, vz_line_of(reader, c.line),
                                "a second drawing follows the end of the first; give each in a "
                                "file of its own");
            break;
        }
        if (says(last, 0, "SECTION")) {
            open = true;
            wanted = says(group, 2, "ENTITIES");
        } else if (says(group, 0, "ENDSEC")) {
            open = wanted = false;
        } else if (says(last, 9, "$INSUNITS")) {
            file->units = group;
        } else if (wanted && group.code != COMMENT) {
            g_array_append_val(groups, group);
        }
    }
    file->entities = entities_of(arena, groups);
    return reader->job->messages->errors == errors &&
           (!open || vz_error(reader->job->messages, (vz_where){reader->source->path, last.line, 1},
                              "the drawing ends inside a section; check that it is complete"));
}

bool vz_dxf_is(const vz_dxf_entity *entity, const char *kind)
{
    return strcmp(entity->groups->value, kind) == 0;
}

const vz_dxf_group *vz_dxf_find(const vz_dxf_entity *entity, int code)
{
    for (guint i = 0; i < entity->count; i++)
        if (entity->groups[i].code == code)
            return entity->groups + i;
    return NULL;
}

const char *vz_dxf_value(const vz_dxf_entity *entity, int code)
{
    const vz_dxf_group *group = vz_dxf_find(entity, code);
    return group ? group->value : "";
}

unsigned vz_dxf_flags(const vz_dxf_entity *entity, int code)
{
    return (unsigned)g_ascii_strtoull(vz_dxf_value(entity, code), NULL, 10);
}

/* The number in so many digits, or 0. */
static gunichar number_at(const char *at, int digits, int base)
{
    gunichar number = 0;
    for (int i = 0; i < digits; i++) {
        const int digit = g_ascii_xdigit_value(at[i]);
        if (digit < 0 || digit >= base)
            return 0;
        number = number * (gunichar)base + (gunichar)digit;
    }
    return g_unichar_validate(number) ? number : 0;
}

static size_t put_letter(GString *out, gunichar letter, size_t length)
{
    if (letter)
        g_string_append_unichar(out, g_unichar_iscntrl(letter) ? ' ' : letter);
    return letter ? length : 0;
}

/* This and the next return the length of the code that stands there, or 0. */
static size_t put_escape(GString *out, const char *at)
{
    if (g_ascii_strncasecmp(at, "\\U+", 3) == 0)
        return put_letter(out, number_at(at + 3, 4, 16), 7);
    /* Vizura's own, for a letter that four digits cannot give. */
    if (strncmp(at, "[U+", 3) == 0 && number_at(at + 3, 5, 16) > 0xFFFF && at[8] == ']')
        return put_letter(out, number_at(at + 3, 5, 16), 9);
    if (*at == '^' && at[1] && strchr(" IJM", at[1]))
        return put_letter(out, at[1] == ' ' ? '^' : ' ', 2);
    if (strncmp(at, "%%", 2) != 0)
        return 0;
    switch (g_ascii_tolower(at[2])) {
    case 'c':
        return put_letter(out, 0xD8, 3);
    case 'd':
        return put_letter(out, 0xB0, 3);
    case 'p':
        return put_letter(out, 0xB1, 3);
    case '%':
        return put_letter(out, '%', 3);
    case 'k':
    case 'o':
    case 'u':
        return 3;
    default:
        return put_letter(out, number_at(at + 2, 3, 10), 5);
    }
}

static size_t put_format(GString *out, const char *at)
{
    if (*at == '{' || *at == '}')
        return 1;
    if (*at != '\\' || !at[1])
        return 0;
    if (strchr("\\{}~", at[1]))
        return put_letter(out, at[1] == '~' ? ' ' : (gunichar)at[1], 2);
    if (strchr("LlOoKkP", at[1]))
        return at[1] == 'P' && out->len > 0 ? strlen(at) : 2;
    if (!strchr("ACcFfHpQSTW", at[1]))
        return 0;
    const size_t length = strcspn(at, ";");
    /* A stacked fraction, as parcel numbers are written. */
    for (size_t i = 2; at[1] == 'S' && i < length; i++)
        if (at[i] != ' ')
            g_string_append_c(out, strchr("^#", at[i]) ? '/' : at[i]);
    return length + (at[length] == ';');
}

const char *vz_dxf_shown(vz_arena *arena, const char *text, bool formatted)
{
    if (!strpbrk(text, "\\[^%{}"))
        return text;
    g_autoptr(GString) out = g_string_new("");
    while (*text) {
        size_t length = put_escape(out, text);
        if (length == 0 && formatted)
            length = put_format(out, text);
        if (length == 0)
            g_string_append_c(out, *text++);
        text += length;
    }
    return g_strstrip(vz_own(arena, g_utf8_normalize(out->str, -1, G_NORMALIZE_NFC), g_free));
}
