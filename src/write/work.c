#include "write/work.h"

enum {
    MOST_RANGES = 40
};

void vz_work_begin(vz_work *w, vz_run *run, const vz_settings *settings, const char *heading)
{
    vz_arena *arena = run->job->arena;
    *w = (vz_work){.run = run,
                   .job = run->job,
                   .arena = arena,
                   .calc = vz_calc_new(),
                   .settings = settings,
                   .sheet = VZ_NEW(arena, vz_sheet),
                   .worst = -1,
                   .taken = g_hash_table_new(NULL, NULL)};
    *w->sheet = (vz_sheet){.section = {.blocks = vz_array(arena, sizeof(vz_block))},
                           .results = vz_array(arena, sizeof(vz_result)),
                           .checks = vz_array(arena, sizeof(vz_check)),
                           .off_length = -1,
                           .off_angle = -1};
    w->sheet->section.heading = vz_phrase(w, heading);
}

void vz_work_end(vz_work *w)
{
    if (w->sheet->section.blocks->len > 0)
        g_ptr_array_add(w->run->document->sections, &w->sheet->section);
    vz_calc_free(w->calc);
    g_hash_table_unref(w->taken);
}

const char *vz_phrase(const vz_work *w, const char *phrase)
{
    return vz_translate(w->job->catalogue, phrase);
}

const char *vz_say(vz_work *w, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = vz_vprintf(w->arena, vz_phrase(w, format), arguments);
    va_end(arguments);
    return text;
}

void vz_add_block(vz_work *w, vz_block block)
{
    g_array_append_val(w->sheet->section.blocks, block);
    w->columns = NULL;
}

void vz_note(vz_work *w, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vz_add_block(w, (vz_block){.note = vz_vprintf(w->arena, vz_phrase(w, format), arguments)});
    va_end(arguments);
}

void vz_unsolved(vz_work *w, vz_sheet_status status, const char *format, ...)
{
    w->sheet->status = status;
    va_list arguments;
    va_start(arguments, format);
    vz_add_block(w, (vz_block){.note = vz_vprintf(w->arena, vz_phrase(w, format), arguments),
                               .strong = true});
    va_end(arguments);
}

void vz_refuse(vz_work *w, vz_where where, const char *format, ...)
{
    w->refused = true;
    va_list arguments;
    va_start(arguments, format);
    vz_error(w->job->messages, where, "%s", vz_vprintf(w->arena, format, arguments));
    va_end(arguments);
}

bool vz_ready(const vz_work *w)
{
    return !w->refused && w->sheet->status == VZ_SHEET_OK;
}

const char *vz_name(const vz_work *w, size_t index)
{
    return vz_word_at(w->statement, index)->text;
}

vz_real vz_of(vz_work *w, vz_exact value)
{
    return value ? vz_rational(w->calc, value) : NULL;
}

vz_real vz_int(vz_work *w, long value)
{
    return vz_integer(w->calc, value);
}

vz_exact vz_kept(vz_work *w, vz_real rational)
{
    return rational ? vz_keep(w->arena, vz_as_rational(rational)) : NULL;
}

vz_real vz_curvature(vz_work *w)
{
    const vz_settings *s = w->settings;
    if (!s->radius)
        return vz_int(w, 0);
    return vz_div(vz_plus(vz_neg(vz_of(w, s->refraction)), 1), vz_times(vz_of(w, s->radius), 2));
}

double vz_degrees(vz_real angle)
{
    const double degrees = vz_approximate(vz_wrap(angle));
    return degrees >= 0 && degrees < 360 ? degrees : 0;
}

vz_point vz_local(vz_work *w, vz_xy point)
{
    if (!w->origin.y)
        w->origin = point;
    return (vz_point){vz_approximate(vz_sub(point.y, w->origin.y)),
                      vz_approximate(vz_sub(point.x, w->origin.x))};
}

guint vz_file_number(const vz_work *w, vz_where where)
{
    guint file = w->job->sources->len - 1;
    while (file > 0 && ((const vz_source *)w->job->sources->pdata[file])->path != where.file)
        file--;
    return file;
}

const char *vz_line_name(vz_work *w, vz_where where)
{
    const guint file = vz_file_number(w, where);
    return file ? vz_printf(w->arena, "%u:%d", file, where.line)
                : vz_printf(w->arena, "%d", where.line);
}

static int by_place(const void *first, const void *second, void *work)
{
    const vz_where *a = first;
    const vz_where *b = second;
    return a->file == b->file ? a->line - b->line
                              : (int)vz_file_number(work, *a) - (int)vz_file_number(work, *b);
}

const char *vz_line_ranges(vz_work *w, GArray *places)
{
    g_autoptr(GString) text = g_string_new("");
    g_array_sort_with_data(places, by_place, w);
    const vz_where *all = &g_array_index(places, vz_where, 0);
    guint first = 0;
    for (int named = 0; first < places->len && named < MOST_RANGES; named++) {
        guint last = first;
        while (last + 1 < places->len && all[last + 1].file == all[first].file &&
               all[last + 1].line <= all[last].line + 1)
            last++;
        g_string_append_printf(text, "%s%s", named ? ", " : "", vz_line_name(w, all[first]));
        if (all[last].line > all[first].line)
            g_string_append_printf(text, "–%d", all[last].line);
        first = last + 1;
    }
    return vz_printf(w->arena, "%s%s", text->str, first < places->len ? ", …" : "");
}
