#include "study/report.h"

#include "protocol/form.h"
#include "render/render.h"
#include "write/table.h"

#include <math.h>

enum {
    STUDY_FORMAT = 1
};

/* A study is in English, whatever the job's language. */
void vz_report_begin(vz_report *r, vz_job *job, const char *kind, vz_study_options options)
{
    job->catalogue = NULL;
    job->language = "en";
    r->run = (vz_run){.job = job, .document = vz_new_document(job->arena)};
    r->record =
        json_pack("{ss si ss sI sI}", "study", kind, "format", STUDY_FORMAT, "version", VZ_VERSION,
                  "samples", (json_int_t)options.samples, "seed", (json_int_t)options.seed);
    vz_work_begin(&r->w, &r->run, job->settings, "Summary");
    vz_fill_form(&r->w);
    r->run.document->heading = "Accuracy study";
    r->run.document->passed = true;
}

void vz_report_section(vz_report *r, const char *heading)
{
    vz_work_end(&r->w);
    vz_work_begin(&r->w, &r->run, r->run.job->settings, heading);
}

void vz_report_say(vz_report *r, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vz_add_block(&r->w, (vz_block){.note = vz_vprintf(r->w.arena, format, arguments)});
    va_end(arguments);
}

json_t *vz_report_list(vz_report *r, const char *name)
{
    if (!json_object_get(r->record, name))
        json_object_set_new(r->record, name, json_array());
    return json_object_get(r->record, name);
}

json_t *vz_report_number(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

const char *vz_report_digits(vz_arena *arena, double value, int digits)
{
    const int exponent = value == 0 ? digits - 1 : (int)floor(log10(fabs(value)));
    if (digits > 0 && (exponent < -3 || exponent > 5))
        return vz_printf(arena, "%.*e", digits - 1, value);
    return vz_printf(arena, "%.*f", digits > 0 ? MAX(digits - 1 - exponent, 0) : -digits, value);
}

void vz_report_table(vz_report *r, const char *caption, const vz_report_column *columns,
                     const json_t *rows, size_t first)
{
    vz_work *w = &r->w;
    vz_column heads[VZ_MOST_COLUMNS + 1] = {VZ_END};
    const size_t end = json_array_size(rows);
    if (first >= end)
        return;
    for (size_t i = 0; columns[i].key; i++)
        heads[i].text = columns[i].head;
    vz_open_table(w, caption, heads);
    w->columns = NULL;
    for (size_t i = 0; columns[i].key; i++)
        g_array_index(w->table->heads, vz_head, i).unit = columns[i].unit;
    for (size_t row = first; row < end; row++)
        for (const vz_report_column *c = columns; c->key; c++) {
            const json_t *value = json_object_get(json_array_get(rows, row), c->key);
            if (!json_is_number(value)) {
                vz_put_text(w, json_string_value(value));
                continue;
            }
            vz_quantity *q = VZ_NEW(w->arena, vz_quantity);
            q->printed = vz_report_digits(w->arena, json_number_value(value), c->digits);
            vz_put_quantity(w, q);
        }
}

static void put_field(GString *out, const json_t *value)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];
    if (json_string_length(value) > 0)
        vz_csv_text(out, json_string_value(value));
    else if (json_is_number(value))
        g_string_append(out,
                        g_ascii_formatd(number, sizeof number, "%.12g", json_number_value(value)));
}

/* One table, with the columns of all the lists. */
static char *csv_of(vz_report *r, const char *const *lists)
{
    GString *out = g_string_new("list");
    json_t *columns = json_object();
    const char *key = NULL;
    json_t *value = NULL;
    for (const char *const *list = lists; *list; list++)
        json_object_update_missing(columns, json_array_get(vz_report_list(r, *list), 0));
    json_object_foreach(columns, key, value) g_string_append_printf(out, ",%s", key);
    for (const char *const *list = lists; *list; list++) {
        const json_t *rows = vz_report_list(r, *list);
        for (size_t i = 0; i < json_array_size(rows); i++) {
            g_string_append_printf(out, "\n%s", *list);
            json_object_foreach(columns, key, value)
            {
                g_string_append_c(out, ',');
                put_field(out, json_object_get(json_array_get(rows, i), key));
            }
        }
    }
    json_decref(columns);
    return g_string_free(g_string_append_c(out, '\n'), FALSE);
}

vz_document *vz_report_end(vz_report *r, const char *verdict, const char *detail,
                           const char *const *lists)
{
    vz_document *d = r->run.document;
    vz_arena *arena = r->w.arena;
    d->verdict = verdict;
    d->verdict_detail = detail;
    d->csv = vz_own(arena, csv_of(r, lists), g_free);
    d->record = vz_printf(arena, "%s\n",
                          (char *)vz_own(arena, json_dumps(r->record, JSON_INDENT(1)), free));
    json_decref(r->record);
    vz_work_end(&r->w);
    return d;
}
