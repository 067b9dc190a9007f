#include "support/books.h"

outcome compute_book(const char *above, const char *book, const char *edits)
{
    put_file("book", book, -1);
    put_file("job.vz", FORMAT("%s\nbook book\n%s\ncompute\n", above, edits), -1);
    return shell("$VIZURA run job.vz");
}

const char *assert_book_gives_n(const char *above, const char *book)
{
    const outcome o = compute_book(above, book, "");
    ck_assert_msg(o.code == 0, "%s%.3000s", o.err, o.out);
    ASSERT_HAS(o.out, "N 1050.000 2000.000 99.500");
    const char *statements = shell("$VIZURA read book").out;
    ASSERT_HAS(text_of(FORMAT("%s\n%s\ncompute\n", above, statements)),
               "N 1050.000 2000.000 99.500");
    return o.out;
}

const char *without_zeros(const char *statements)
{
    g_autoptr(GRegex) zeros = g_regex_new("(\\.\\d*[1-9])0+(?= )|\\.0+(?= )", 0, 0, NULL);
    return vz_own(arena, g_regex_replace(zeros, statements, -1, 0, "\\1", 0, NULL), g_free);
}
