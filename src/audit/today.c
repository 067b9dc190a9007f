#include "audit/today.h"

#include <string.h>

enum {
    MOST_NOTED = 12
};

G_GNUC_PRINTF(2, 3) static void note(vz_findings *f, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (f->today->len <= MOST_NOTED)
        g_ptr_array_add(f->today,
                        vz_printable(f->arena, f->today->len < MOST_NOTED
                                                   ? vz_vprintf(f->arena, format, arguments)
                                                   : "there is more; -o writes today's protocol."));
    va_end(arguments);
}

static char *key_of(vz_arena *arena, const vz_sheet *sheet, const char *fault)
{
    return vz_printf(arena, "%d %s %s", sheet->line, sheet->method, fault);
}

static void compare_sheets(vz_findings *f, const vz_document *then, const vz_document *today)
{
    GHashTable *known = vz_map(f->arena);
    VZ_EACH(const vz_sheet *, sheet, then->sheets) {
        g_hash_table_add(known, key_of(f->arena, sheet, vz_status_name(sheet->status)));
        for (guint i = 0; i < sheet->checks->len; i++)
            if (!g_array_index(sheet->checks, vz_check, i).passed)
                g_hash_table_add(
                    known, key_of(f->arena, sheet, g_array_index(sheet->checks, vz_check, i).name));
    }
    VZ_EACH(const vz_sheet *, sheet, today->sheets) {
        if (sheet->status != VZ_SHEET_OK &&
            !g_hash_table_contains(known, key_of(f->arena, sheet, vz_status_name(sheet->status))))
            note(f, "today this job would fail at line %d (%s), whose status is %s.", sheet->line,
                 sheet->section.heading, vz_status_name(sheet->status));
        for (guint i = 0; i < sheet->checks->len; i++) {
            const vz_check *c = &g_array_index(sheet->checks, vz_check, i);
            if (!c->passed && !g_hash_table_contains(known, key_of(f->arena, sheet, c->name)))
                note(f,
                     "today this job would fail the check %s at line %d (%s): %s, against a limit "
                     "of %s.",
                     c->name, sheet->line, c->text, c->value->printed, c->limit->printed);
        }
    }
    if (today->passed && !then->passed)
        note(f, "today this job would pass.");
}

static const char *position_of(vz_arena *arena, const vz_new_point *p, bool height)
{
    if (p && !p->y && p->h)
        return vz_printf(arena, "H %s", p->h->printed);
    return p && p->y ? vz_printf(arena, "y %s, x %s%s%s", p->y->printed, p->x->printed,
                                 height && p->h ? ", H " : "", height && p->h ? p->h->printed : "")
                     : "no coordinates";
}

static void compare_points(vz_findings *f, const vz_document *then, const vz_document *today)
{
    GHashTable *points = vz_map(f->arena);
    VZ_EACH(vz_new_point *, p, today->new_points)
        g_hash_table_insert(points, vz_printf(f->arena, "%s", p->name), p);
    VZ_EACH(const vz_new_point *, p, then->new_points) {
        const char *now = position_of(f->arena, g_hash_table_lookup(points, p->name), p->h != NULL);
        if (strcmp(now, position_of(f->arena, p, true)) != 0)
            note(f, "today this job would give %s %s, not %s.", p->name, now,
                 position_of(f->arena, p, true));
    }
}

void vz_compare_with_today(vz_findings *f, const vz_document *then, vz_protocol *today)
{
    if (today->document) {
        compare_sheets(f, then, today->document);
        compare_points(f, then, today->document);
        return;
    }
    g_auto(GStrv) lines = g_strsplit(vz_messages_text(today->messages), "\n", -1);
    for (char **line = lines; *line; line++)
        if (strstr(*line, ": error: "))
            note(f, "today this job would fail, for it is refused: %s", *line);
}
