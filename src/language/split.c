#include "language/split.h"

#include <string.h>

typedef struct {
    vz_arena *arena;
    const char *at, *end;
    vz_where where;
    vz_statement *statement;
} splitter;

static gunichar peek(const splitter *s)
{
    return s->at < s->end ? g_utf8_get_char(s->at) : 0;
}

static void advance(splitter *s)
{
    s->at = g_utf8_next_char(s->at);
    s->where.column++;
}

/* A no-break space between digits is left to the number, where it groups thousands. */
static bool at_blank(const splitter *s, bool in_word)
{
    const gunichar c = peek(s);
    if (in_word && (c == 0xA0 || c == 0x202F || c == 0x2009))
        return !g_ascii_isdigit(s->at[-1]) || strspn(g_utf8_next_char(s->at), "0123456789") != 3;
    return g_unichar_isspace(c);
}

static bool at_word_end(const splitter *s)
{
    return s->at >= s->end || *s->at == '#' || at_blank(s, true);
}

/* Word processors bend quotation marks, each language its own way. */
static bool is_quote(gunichar c)
{
    return c == '"' || c == 0x201C || c == 0x201D || c == 0x201E;
}

/* A quotation mark closes the word only where a word can end; "" stands for one mark. */
static const char *take_quoted(splitter *s)
{
    const vz_where opening = s->where;
    g_autoptr(GString) text = g_string_new("");
    advance(s);
    for (;;) {
        const gunichar c = peek(s);
        if (c == 0) {
            s->statement->open_quote = opening;
            break;
        }
        advance(s);
        if (c == '"' && peek(s) == '"')
            advance(s);
        else if (is_quote(c) && at_word_end(s))
            break;
        g_string_append_unichar(text, c);
    }
    return vz_copy(s->arena, text->str, text->len);
}

static vz_word *take_word(splitter *s)
{
    vz_word *word = VZ_NEW(s->arena, vz_word);
    word->key_where = s->where;
    size_t length = 0;
    while (g_ascii_isalnum(s->at[length]) || s->at[length] == '_')
        length++;
    if (g_ascii_isalpha(*s->at) && s->at[length] == '=') {
        word->key = vz_own(s->arena, g_ascii_strdown(s->at, (gssize)length), g_free);
        s->at += length + 1;
        s->where.column += (int)length + 1;
    }
    word->where = s->where;
    if (is_quote(peek(s))) {
        word->text = take_quoted(s);
        return word;
    }
    const char *start = s->at;
    while (!at_word_end(s))
        advance(s);
    word->text = vz_copy(s->arena, start, (size_t)(s->at - start));
    return word;
}

/* False at the end of the line, or of all but its comment. */
static bool find_word(splitter *s)
{
    while (at_blank(s, false))
        advance(s);
    return s->at < s->end && *s->at != '#';
}

vz_statement *vz_statement_split(vz_arena *arena, const char *line, size_t length, vz_where where)
{
    splitter s = {arena, line, line + length, {where.file, where.line, 1}, NULL};
    if (!find_word(&s))
        return NULL;
    vz_statement *statement = s.statement = VZ_NEW(arena, vz_statement);
    statement->words = vz_list(arena);
    statement->options = vz_list(arena);
    statement->keyword = *take_word(&s);
    statement->end = s.where;
    find_word(&s);
    const char *first = s.at;
    const char *last = s.at;
    while (find_word(&s)) {
        vz_word *word = take_word(&s);
        g_ptr_array_add(word->key ? statement->options : statement->words, word);
        statement->end = s.where;
        last = s.at;
    }
    statement->rest = vz_copy(arena, first, (size_t)(last - first));
    if (s.at + 1 < s.end && !g_ascii_isspace(s.at[1]))
        statement->tight_hash = s.where;
    return statement;
}
