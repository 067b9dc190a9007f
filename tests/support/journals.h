/* Cases of field books, run as `book f`, the case's own statements, and `compute`. */
#ifndef VZ_SUPPORT_JOURNALS_H
#define VZ_SUPPORT_JOURNALS_H

#include "support/support.h"

typedef struct {
    const char *book, *statements;
    const char *point; /* "NAME Y X H" as printed, with - for no height */
} computed_case;

typedef struct {
    const char *book, *statements;
    int code;
    const char *text; /* in the messages or the protocol */
} said_case;

outcome run_book(const char *book, const char *statements, const char *arguments);
/* Without statements of its own, what `vizura read` prints must give the point too. */
void assert_computed(computed_case c);
void assert_said(said_case c);
/* The protocol of `points f` and an inverse between two of its points. */
const char *points_text(const char *book, const char *from, const char *to);

#endif
