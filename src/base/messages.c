#include "base/messages.h"

#include <string.h>

enum {
    MOST_MESSAGES = 1000,
    LONGEST_MESSAGE = 600,
    LONGEST_SUGGESTION = 40
};

typedef struct {
    vz_where where;
    const char *severity, *text;
} message;

vz_messages *vz_messages_new(vz_arena *arena)
{
    vz_messages *messages = VZ_NEW(arena, vz_messages);
    messages->arena = arena;
    messages->items = vz_list(arena);
    return messages;
}

/* A message quotes the user's word, which may be a whole line of a file that is not a job. */
static const char *shortened(vz_arena *arena, const char *text)
{
    const char *valid = vz_own(arena, g_utf8_make_valid(text, -1), g_free);
    const glong length = g_utf8_strlen(valid, -1);
    if (length <= LONGEST_MESSAGE)
        return valid;
    return vz_printf(arena, "%.*s...%s", (int)(g_utf8_offset_to_pointer(valid, 80) - valid), valid,
                     g_utf8_offset_to_pointer(valid, length - 200));
}

static void add(vz_messages *messages, vz_where where, const char *severity, const char *text)
{
    message *m = VZ_NEW(messages->arena, message);
    *m = (message){where, severity, shortened(messages->arena, text)};
    g_ptr_array_add(messages->items, m);
}

bool vz_error(vz_messages *messages, vz_where where, const char *format, ...)
{
    if (messages->errors++ >= MOST_MESSAGES) {
        messages->omitted++;
        return false;
    }
    va_list arguments;
    va_start(arguments, format);
    add(messages, where, "error", vz_vprintf(messages->arena, format, arguments));
    va_end(arguments);
    return false;
}

bool vz_enough_errors(const vz_messages *messages)
{
    return messages->errors > MOST_MESSAGES;
}

void vz_warning(vz_messages *messages, vz_where where, const char *format, ...)
{
    if (messages->items->len >= MOST_MESSAGES) {
        messages->omitted++;
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    add(messages, where, "warning", vz_vprintf(messages->arena, format, arguments));
    va_end(arguments);
}

static int by_place(const void *first, const void *second)
{
    const vz_where a = (*(const message *const *)first)->where;
    const vz_where b = (*(const message *const *)second)->where;
    const int files = strcmp(a.file, b.file);
    if (files != 0)
        return files;
    return a.line != b.line ? a.line - b.line : a.column - b.column;
}

const char *vz_messages_text(vz_messages *messages)
{
    GString *out = g_string_new("");
    g_ptr_array_sort(messages->items, by_place);
    const message *last = NULL;
    VZ_EACH(const message *, m, messages->items) {
        /* Two formats may give the same warning. */
        if (last && by_place(&last, &m) == 0 && strcmp(last->text, m->text) == 0)
            continue;
        last = m;
        g_string_append(out, m->where.file);
        if (m->where.line > 0)
            g_string_append_printf(out, ":%d:%d", m->where.line, MAX(m->where.column, 1));
        g_string_append_printf(out, ": %s: %s\n", m->severity, m->text);
    }
    if (vz_enough_errors(messages))
        g_string_append(out, "... and more; mend these first\n");
    else if (messages->omitted > 0)
        g_string_append_printf(out, "... and %d more\n", messages->omitted);
    return vz_own(messages->arena, g_string_free(out, FALSE), g_free);
}

/* Damerau's edit distance, ignoring case. */
static size_t slips(const char *a, size_t n, const char *b, size_t m)
{
    size_t d[LONGEST_SUGGESTION + 1][LONGEST_SUGGESTION + 1] = {{0}};
    for (size_t i = 0; i <= n; i++)
        for (size_t j = 0; j <= m; j++) {
            if (i == 0 || j == 0) {
                d[i][j] = i + j;
                continue;
            }
            const size_t changed = g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]);
            d[i][j] = MIN(MIN(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + changed);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = MIN(d[i][j], d[i - 2][j - 2] + 1);
        }
    return d[n][m];
}

const char *vz_closest(const char *word, const GPtrArray *candidates)
{
    const size_t length = strlen(word);
    const char *best = NULL;
    size_t fewest = (length + 1) / 3 + 1;
    VZ_EACH(const char *, candidate, candidates) {
        const size_t other = strlen(candidate);
        if (length > LONGEST_SUGGESTION || other > LONGEST_SUGGESTION)
            continue;
        const bool begins = length >= 3 && g_ascii_strncasecmp(word, candidate, length) == 0;
        const size_t count = begins ? length < other : slips(word, length, candidate, other);
        if (count < fewest) {
            fewest = count;
            best = candidate;
        }
    }
    return best;
}

const char *vz_suggest(vz_arena *arena, const char *word, const GPtrArray *candidates,
                       const char *otherwise)
{
    const char *best = vz_closest(word, candidates);
    return best ? vz_printf(arena, "did you mean '%s'?", best) : otherwise;
}
