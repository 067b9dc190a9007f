/* One line of a job, as its words. */
#ifndef VZ_STATEMENT_H
#define VZ_STATEMENT_H

#include "base/messages.h"

typedef struct {
    const char *key; /* of key=text, in lower case; NULL for a plain word */
    const char *text;
    vz_where where;     /* of the text */
    vz_where key_where; /* of the whole word */
} vz_word;

typedef struct {
    vz_word keyword;
    GPtrArray *words;   /* the plain words after the keyword */
    GPtrArray *options; /* the words with a key */
    const char *rest;   /* all after the keyword, without the comment */
    vz_where end;
    vz_where open_quote; /* of a quotation mark that is never closed, or line 0 */
    vz_where tight_hash; /* of a # with no blank after it, or line 0 */
} vz_statement;

/* Whether `usage` is that of the statement's keyword. */
bool vz_statement_is(const vz_statement *statement, const char *usage);

/* NULL if there is no such word or option. */
const vz_word *vz_word_at(const vz_statement *statement, size_t index);
const vz_word *vz_option(const vz_statement *statement, const char *key);

/* Whether the word is there and is this keyword, in any case. */
bool vz_word_is(const vz_word *word, const char *keyword);

/* The text of a TEXT statement. */
const char *vz_statement_text(const vz_statement *statement);

#endif
