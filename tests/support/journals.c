#include "support/journals.h"

outcome run_book(const char *book, const char *statements, const char *arguments)
{
    put_file("f", book, -1);
    put_file("job.vz", FORMAT("book f\n%s\ncompute\n", statements), -1);
    return shell(FORMAT("$VIZURA run job.vz %s", arguments));
}

static void assert_point(outcome o, const char *expected)
{
    const char *name = FORMAT("%.*s", (int)strcspn(expected, " "), expected);
    ck_assert_msg(o.code == 0, "exit code %d: %s", o.code, o.err);
    json_t *r = parsed(o.out);
    const char *h = FORMAT("points/%s/h", name);
    ck_assert_str_eq(FORMAT("%s %s %s %s", name, printed(r, FORMAT("points/%s/y", name)),
                            printed(r, FORMAT("points/%s/x", name)),
                            json_is_object(find(r, h)) ? printed(r, h) : "-"),
                     expected);
}

void assert_computed(computed_case c)
{
    assert_point(run_book(c.book, c.statements, "--json"), c.point);
    if (!*c.statements)
        assert_point(shell("{ $VIZURA read f && echo compute; } >g.vz && $VIZURA run g.vz --json"),
                     c.point);
}

void assert_said(said_case c)
{
    const outcome o = run_book(c.book, c.statements, "");
    ASSERT_HAS(FORMAT("%s%s", o.err, o.out), c.text);
    ck_assert_int_eq(o.code, c.code);
}

const char *points_text(const char *book, const char *from, const char *to)
{
    put_file("f", book, -1);
    put_file("job.vz", FORMAT("points f\ninverse %s %s\n", from, to), -1);
    const outcome o = shell("$VIZURA run job.vz");
    ck_assert_msg(o.code == 0, "exit code %d: %s", o.code, o.err);
    return o.out;
}
