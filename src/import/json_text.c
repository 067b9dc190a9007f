#include "import/json_text.h"

#include <string.h>

enum {
    DEEPEST = 64
};

#define DIGITS "0123456789"

static vz_json past_blanks(vz_json v)
{
    for (; *v.at == ' ' || *v.at == '\t' || *v.at == '\n'; v.at++)
        v.line += *v.at == '\n';
    return v;
}

/* These three return the end of what begins there, or NULL if it is malformed. */
static const char *past_string(const char *at)
{
    for (at++; *(at += strcspn(at, "\"\\\n")) == '\\'; at += 2) {
        if (!at[1] || !strchr("\"\\/bfnrtu", at[1]))
            return NULL;
        for (int i = 2; at[1] == 'u' && i < 6; i++)
            if (!g_ascii_isxdigit(at[i]))
                return NULL;
    }
    return *at == '"' ? at + 1 : NULL;
}

static const char *past_digits(const char *at)
{
    return at && g_ascii_isdigit(*at) ? at + strspn(at, DIGITS) : NULL;
}

/* NaN is no JSON, but Python writes it for an empty cell. */
static const char *past_scalar(const char *at)
{
    static const char *const words[] = {"true", "false", "null", "NaN"};
    if (*at == '"')
        return past_string(at);
    for (size_t i = 0; g_ascii_isalpha(*at) && i < G_N_ELEMENTS(words); i++)
        if (strncmp(at, words[i], strlen(words[i])) == 0)
            return at + strlen(words[i]);
    at = past_digits(at + (*at == '-'));
    if (at && *at == '.')
        at = past_digits(at + 1);
    if (at && (*at == 'e' || *at == 'E'))
        at = past_digits(at + 1 + (at[1] == '+' || at[1] == '-'));
    return at;
}

typedef struct {
    vz_json next;
    char closers[DEEPEST];
    int depth;
    const char *wanted; /* where the text has something else; or NULL */
} checker;

static bool take(checker *c, char mark)
{
    if (c->wanted || *c->next.at != mark)
        return false;
    c->next = past_blanks((vz_json){c->next.at + 1, c->next.line});
    return true;
}

static void take_scalar(checker *c, const char *wanted)
{
    const char *end = past_scalar(c->next.at);
    if (end)
        c->next = past_blanks((vz_json){end, c->next.line});
    else
        c->wanted =
            *c->next.at == '"' ? "a text that closes on its line, with \\\\ for \\" : wanted;
}

static void take_key(checker *c)
{
    if (*c->next.at == '"')
        take_scalar(c, NULL);
    else
        c->wanted = "a name in double quotes";
    if (!c->wanted && !take(c, ':'))
        c->wanted = "a colon";
}

/* Returns whether it has opened a container with something in it. */
static bool take_value(checker *c)
{
    const char closer = *c->next.at == '{' ? '}' : ']';
    if (c->depth == DEEPEST || !(take(c, '{') || take(c, '['))) {
        take_scalar(c, c->depth == DEEPEST ? "a value that is nested no deeper" : "a value");
        return false;
    }
    if (take(c, closer))
        return false;
    c->closers[c->depth++] = closer;
    return true;
}

static void take_all(checker *c)
{
    while (!c->wanted) {
        if (!take_value(c)) {
            while (c->depth > 0 && take(c, c->closers[c->depth - 1]))
                c->depth--;
            if (c->depth == 0 || c->wanted)
                return;
            if (!take(c, ','))
                c->wanted = "a comma or a closing bracket";
        }
        if (!c->wanted && c->closers[c->depth - 1] == '}')
            take_key(c);
    }
}

vz_json vz_json_root(vz_messages *messages, const vz_source *source)
{
    const vz_json root = past_blanks((vz_json){source->text, 1});
    checker c = {.next = root};
    take_all(&c);
    const char *at = c.next.at;
    if (!c.wanted && !*at)
        return root;
    const char *start = at;
    while (start > source->text && start[-1] != '\n')
        start--;
    const vz_where where = {source->path, c.next.line, (int)g_utf8_strlen(start, at - start) + 1};
    if (!*at)
        vz_error(messages, where, "the JSON ends too early; copy or export the file again");
    else if (c.wanted)
        vz_error(messages, where,
                 "this is not JSON, which has %s here; correct it, or export the file again",
                 c.wanted);
    else
        vz_error(messages, where,
                 "text follows the end of the JSON; export the layer as one GeoJSON file, not as a "
                 "sequence");
    return (vz_json){0};
}

bool vz_json_is_array(vz_json value)
{
    return value.at && *value.at == '[';
}

bool vz_json_is_object(vz_json value)
{
    return value.at && *value.at == '{';
}

bool vz_json_is_number(vz_json value)
{
    return value.at && (*value.at == '-' || g_ascii_isdigit(*value.at));
}

static vz_json after_mark(vz_json mark)
{
    return past_blanks((vz_json){mark.at + 1, mark.line});
}

vz_json vz_json_first(vz_json container)
{
    if (!vz_json_is_array(container) && !vz_json_is_object(container))
        return (vz_json){0};
    const vz_json first = after_mark(container);
    return *first.at == ']' || *first.at == '}' ? (vz_json){0} : first;
}

static vz_json past_container(vz_json v)
{
    int depth = 0;
    do {
        v.at += strcspn(v.at, "\"[]{}\n");
        depth += (*v.at == '[' || *v.at == '{') - (*v.at == ']' || *v.at == '}');
        v.line += *v.at == '\n';
        v.at = *v.at == '"' ? past_string(v.at) : v.at + 1;
    } while (v.at && depth > 0);
    return v;
}

vz_json vz_json_next(vz_json value)
{
    if (vz_json_is_array(value) || vz_json_is_object(value))
        value = past_container(value);
    else if (value.at)
        value.at = past_scalar(value.at);
    if (!value.at)
        return value;
    value = past_blanks(value);
    return *value.at == ',' || *value.at == ':' ? after_mark(value) : (vz_json){0};
}

bool vz_json_says(vz_json value, const char *text)
{
    const size_t length = strlen(text);
    return value.at && *value.at == '"' && strncmp(value.at + 1, text, length) == 0 &&
           value.at[length + 1] == '"';
}

vz_json vz_json_member(vz_json object, const char *key)
{
    vz_json name = vz_json_is_object(object) ? vz_json_first(object) : (vz_json){0};
    while (name.at && !vz_json_says(name, key))
        name = vz_json_next(vz_json_next(name));
    return vz_json_next(name);
}

static gunichar code_unit(const char *escape)
{
    gunichar unit = 0;
    for (int i = 2; i < 6; i++)
        unit = 16 * unit + (gunichar)g_ascii_xdigit_value(escape[i]);
    return unit;
}

/* Moves past the character. */
static gunichar take_character(const char **text)
{
    const char *at = *text;
    if (*at != '\\') {
        *text = g_utf8_next_char(at);
        return g_utf8_get_char(at);
    }
    *text += at[1] == 'u' ? 6 : 2;
    if (at[1] != 'u')
        return g_ascii_isalpha(at[1]) ? ' ' : (gunichar)at[1];
    const gunichar high = code_unit(at);
    const gunichar low = at[6] == '\\' && at[7] == 'u' ? code_unit(at + 6) : 0;
    if (high >> 10 != 0xD800 >> 10 || low >> 10 != 0xDC00 >> 10)
        return g_unichar_validate(high) ? high : 0xFFFD;
    *text += 6;
    return 0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF);
}

const char *vz_json_text(vz_arena *arena, vz_json value)
{
    const char *end = value.at ? past_scalar(value.at) : NULL;
    if (end && vz_json_is_number(value))
        return vz_copy(arena, value.at, (size_t)(end - value.at));
    if (!end || *value.at != '"')
        return "";
    g_autoptr(GString) text = g_string_new("");
    for (const char *at = value.at + 1; *at != '"';) {
        const gunichar c = take_character(&at);
        if (c != 0xFEFF && c != 0x200B && c != 0x200E && c != 0x200F)
            g_string_append_unichar(text,
                                    g_unichar_iscntrl(c) || c == 0x2028 || c == 0x2029 ? ' ' : c);
    }
    return g_strstrip(
        g_str_is_ascii(text->str)
            ? vz_copy(arena, text->str, text->len)
            : vz_own(arena, g_utf8_normalize(text->str, -1, G_NORMALIZE_NFC), g_free));
}
