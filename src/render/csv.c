/* The new points, in a form that the points statement reads back. */
#include "render/render.h"

#include <string.h>

/* An apostrophe keeps a spreadsheet from running a name as a formula. */
void vz_csv_text(GString *out, const char *name)
{
    const bool quoted = strpbrk(name, ",;\"\t |") || strchr("#/", *name);
    g_string_append(out, quoted ? "\"" : "");
    g_string_append(out, strchr("=+-@'", *name) ? "'" : "");
    for (; *name; name++)
        g_string_append_len(out, *name == '"' ? "\"\"" : name, 1 + (*name == '"'));
    g_string_append(out, quoted ? "\"" : "");
}

bool vz_render_csv(GString *out, const vz_document *document, vz_messages *messages)
{
    (void)messages;
    if (document->csv) {
        g_string_append(out, document->csv);
        return true;
    }
    const bool swap = document->x_first;
    g_string_append_printf(out, "name,%s,%s,H%s\n", swap ? document->x_axis : document->y_axis,
                           swap ? document->y_axis : document->x_axis,
                           document->graded ? ",quality" : "");
    VZ_EACH(const vz_new_point *, p, document->new_points) {
        vz_csv_text(out, p->name);
        const vz_quantity *figures[] = {swap ? p->x : p->y, swap ? p->y : p->x, p->h};
        for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
            g_string_append_printf(out, ",%s", figures[i] ? figures[i]->printed : "");
        if (document->graded)
            g_string_append_printf(out, ",%.0d", p->quality);
        g_string_append_c(out, '\n');
    }
    return true;
}
