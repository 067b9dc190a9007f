#include "job/statement.h"

#include <string.h>

const vz_word *vz_word_at(const vz_statement *statement, size_t index)
{
    return index < statement->words->len ? statement->words->pdata[index] : NULL;
}

const vz_word *vz_option(const vz_statement *statement, const char *key)
{
    VZ_EACH(const vz_word *, option, statement->options)
        if (strcmp(option->key, key) == 0)
            return option;
    return NULL;
}

bool vz_word_is(const vz_word *word, const char *keyword)
{
    return word && g_ascii_strcasecmp(word->text, keyword) == 0;
}

const char *vz_statement_text(const vz_statement *statement)
{
    const bool one_word = statement->words->len == 1 && statement->options->len == 0;
    return one_word && statement->open_quote.line == 0 ? vz_word_at(statement, 0)->text
                                                       : statement->rest;
}

bool vz_statement_is(const vz_statement *statement, const char *usage)
{
    const size_t length = strcspn(usage, " ");
    return !statement->keyword.key && strlen(statement->keyword.text) == length &&
           g_ascii_strncasecmp(statement->keyword.text, usage, length) == 0;
}
