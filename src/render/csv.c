/* The new points or the setting-out elements, in a form that the points statement reads back. */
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

typedef struct {
    GString *out;
    const vz_document *document;
    bool labelled; /* it has columns for codes and descriptions */
} table;

static void put_text(const table *t, const char *text)
{
    g_string_append_c(t->out, ',');
    if (text)
        vz_csv_text(t->out, text);
}

static void put_figure(const table *t, const vz_quantity *figure)
{
    g_string_append_printf(t->out, ",%s", figure ? figure->printed : "");
}

static void put_headings(const table *t)
{
    const vz_document *d = t->document;
    g_string_append_printf(t->out, "name,%s,%s,H%s%s", d->x_first ? d->x_axis : d->y_axis,
                           d->x_first ? d->y_axis : d->x_axis, d->graded ? ",quality" : "",
                           t->labelled ? ",code,description" : "");
}

static void put_point(const table *t, const vz_new_point *p)
{
    vz_csv_text(t->out, p->name);
    put_figure(t, t->document->x_first ? p->x : p->y);
    put_figure(t, t->document->x_first ? p->y : p->x);
    put_figure(t, p->h);
    if (t->document->graded)
        g_string_append_printf(t->out, ",%.0d", p->quality);
    if (t->labelled) {
        put_text(t, p->code);
        put_text(t, p->description);
    }
}

bool vz_render_setout(GString *out, const vz_document *document, vz_messages *messages)
{
    (void)messages;
    table t = {out, document, false};
    VZ_EACH(const vz_setout_row *, stake, document->stakes)
        t.labelled = t.labelled || stake->point.code || stake->point.description;
    put_headings(&t);
    g_string_append(out, ",station,backsight,bearing,angle,distance,chainage,offset,dh,angles\n");
    VZ_EACH(const vz_setout_row *, stake, document->stakes) {
        put_point(&t, &stake->point);
        put_text(&t, stake->station);
        put_text(&t, stake->backsight);
        for (size_t i = 0; i < G_N_ELEMENTS(stake->elements); i++)
            put_figure(&t, stake->elements[i]);
        const vz_quantity *bearing = stake->elements[0];
        g_string_append_printf(out, ",%s\n", strchr(bearing->printed, '-') ? "dms" : bearing->unit);
    }
    return true;
}

bool vz_render_csv(GString *out, const vz_document *document, vz_messages *messages)
{
    if (document->csv) {
        g_string_append(out, document->csv);
        return true;
    }
    if (document->new_points->len == 0 && document->stakes->len > 0)
        return vz_render_setout(out, document, messages);
    table t = {out, document, false};
    VZ_EACH(const vz_new_point *, p, document->new_points)
        t.labelled = t.labelled || p->code || p->description;
    put_headings(&t);
    g_string_append_c(out, '\n');
    VZ_EACH(const vz_new_point *, p, document->new_points) {
        put_point(&t, p);
        g_string_append_c(out, '\n');
    }
    return true;
}
