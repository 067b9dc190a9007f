#include "import/ending.h"

#include <string.h>

static size_t decimals_at(const char *point)
{
    return strspn(point + 1, "0123456789");
}

/* Pairs the decimal points of the two lines. */
static bool is_shorter(const char *line, const char *model)
{
    const char *point = strchr(line, '.');
    for (model = strchr(model, '.'); model; model = strchr(model + 1, '.')) {
        if (!point)
            return true;
        if (!point[1 + decimals_at(point)] && decimals_at(point) < decimals_at(model))
            return true;
        point = strchr(point + 1, '.');
    }
    return false;
}

void vz_check_ending(const vz_reader *reader, vz_where reading)
{
    if (reading.line == 0 || g_strv_length(reader->lines) != (guint)reading.line)
        return;
    const char *last = reader->lines[reading.line - 1];
    int like = reading.line - 1;
    while (like > 0 && strncmp(reader->lines[like - 1], last, 2) != 0)
        like--;
    if (like > 0 && is_shorter(last, reader->lines[like - 1]))
        vz_warning(
            reader->job->messages, reading,
            "this last line has no end and fewer digits than line %d, so the file may be cut "
            "short; copy it again, or write 'exclude lines=%d'",
            like, reading.line);
}
