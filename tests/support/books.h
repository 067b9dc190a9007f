/* Computing a field book, which is saved as `book` in the test's folder. */
#ifndef VZ_SUPPORT_BOOKS_H
#define VZ_SUPPORT_BOOKS_H

#include "support/support.h"

/* Runs the job `above`, the book, its edits and `compute`. The output is the protocol's text. */
outcome compute_book(const char *above, const char *book, const char *edits);

/* The job passes and puts N at 1050, 2000, 99.5; so do the book's statements. Returns the text. */
const char *assert_book_gives_n(const char *above, const char *book);

/* Statements with the zeros at the end of each figure dropped. */
const char *without_zeros(const char *statements);

#endif
