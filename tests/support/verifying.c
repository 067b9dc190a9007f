#include "support/verifying.h"

void fetch(const char *name, const char *as)
{
    g_autofree char *bytes = NULL;
    gsize size = 0;
    ck_assert(g_file_get_contents(FORMAT("tests/cases/format-1/%s", name), &bytes, &size, NULL));
    put_file(as, bytes, (gssize)size);
}

const char *assert_outcome(const char *command, int code, const char *says)
{
    const outcome o = shell(command);
    ck_assert_msg(o.code == code, "%s: %d %.300s%.300s", command, o.code, o.out, o.err);
    ASSERT_HAS(code < VZ_REFUSED ? o.out : o.err, says);
    return o.out;
}
