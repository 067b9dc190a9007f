#include "language/usage.h"

#include <string.h>

typedef struct {
    vz_messages *messages;
    const vz_statement *statement;
    const char *usage;
    GPtrArray *keys;
    size_t words_used;
} fitting;

static void fit_choice(const fitting *f, const vz_word *word, const char *pattern)
{
    if (!g_ascii_islower(*pattern) && !strchr(pattern, '|'))
        return;
    g_auto(GStrv) choices = g_strsplit(pattern, "|", -1);
    g_autoptr(GPtrArray) candidates = g_ptr_array_new();
    for (char **choice = choices; *choice; choice++) {
        if (vz_word_is(word, *choice))
            return;
        g_ptr_array_add(candidates, *choice);
    }
    g_autofree char *listed = g_strjoinv(", ", choices);
    vz_error(f->messages, word->where, "'%s' is not one of %s; %s", word->text, listed,
             vz_suggest(f->messages->arena, word->text, candidates, "choose among them"));
}

static void fit_option(fitting *f, char *key, const char *pattern, bool optional)
{
    g_ptr_array_add(f->keys, key);
    const vz_word *option = vz_option(f->statement, key);
    if (!option && !optional)
        vz_error(f->messages, f->statement->end, "%s= is missing; write '%s'", key, f->usage);
    else if (option && !*option->text)
        vz_error(f->messages, option->where, "%s= has no value; write %s=%s, with no blank", key,
                 key, pattern);
    else if (option)
        fit_choice(f, option, pattern);
}

static void fit_word(fitting *f, const char *pattern, bool optional)
{
    const size_t count = f->statement->words->len;
    const vz_word *word = vz_word_at(f->statement, f->words_used);
    const int length = (int)strcspn(pattern, ".");
    if (word)
        fit_choice(f, word, pattern);
    else if (!optional && f->words_used == count)
        vz_error(f->messages, f->statement->end, "%.*s is missing; write '%s'",
                 strchr(pattern, '|') ? (int)strlen(pattern) : length, pattern, f->usage);
    f->words_used++;
    if (g_str_has_suffix(pattern, "..."))
        f->words_used = MAX(f->words_used, count);
}

static void refuse_leftovers(const fitting *f)
{
    const vz_word *extra = vz_word_at(f->statement, f->words_used);
    if (extra)
        vz_error(f->messages, extra->where,
                 "'%s' is one word too many; write '%s', and put a name with blanks in quotes",
                 extra->text, f->usage);
    VZ_EACH(const vz_word *, word, f->statement->words)
        if (!*word->text)
            vz_error(f->messages, word->where, "the quotes are empty; write '%s'", f->usage);
    vz_arena *arena = f->messages->arena;
    VZ_EACH(const vz_word *, option, f->statement->options) {
        if (!g_ptr_array_find_with_equal_func(f->keys, option->key, g_str_equal, NULL))
            vz_error(
                f->messages, option->key_where, "unknown option '%s'; %s", option->key,
                vz_suggest(arena, option->key, f->keys, vz_printf(arena, "write '%s'", f->usage)));
        else if (vz_option(f->statement, option->key) != option)
            vz_error(f->messages, option->key_where, "%s= is given twice; remove one", option->key);
    }
}

static bool fits_text(vz_messages *messages, const vz_statement *statement, const char *usage)
{
    if (statement->tight_hash.line > 0)
        vz_warning(messages, statement->tight_hash,
                   "the text ends at this '#', which starts a comment; to keep it, put the whole "
                   "text in double quotes");
    return *statement->rest ||
           vz_error(messages, statement->end, "the text is missing; write '%s'", usage);
}

bool vz_statement_fits(vz_messages *messages, const vz_statement *statement, const char *usage)
{
    if (g_str_has_suffix(usage, " TEXT"))
        return fits_text(messages, statement, usage);
    if (statement->open_quote.line > 0)
        return vz_error(messages, statement->open_quote,
                        "this quotation mark is never closed; add the closing one");
    const int errors = messages->errors;
    g_autoptr(GPtrArray) keys = g_ptr_array_new();
    g_auto(GStrv) parts = g_strsplit(usage, " ", -1);
    fitting f = {messages, statement, usage, keys, 0};
    for (char **part = parts + 1; *part; part++) {
        const bool optional = **part == '[';
        char *pattern = *part + optional;
        pattern[strcspn(pattern, "]")] = '\0';
        char *equals = strchr(pattern, '=');
        if (equals) {
            *equals = '\0';
            fit_option(&f, pattern, equals + 1, optional);
        } else {
            fit_word(&f, pattern, optional);
        }
    }
    refuse_leftovers(&f);
    return messages->errors == errors;
}
