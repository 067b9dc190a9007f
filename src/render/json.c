#include "render/render.h"
#include "vizura.h"

#include <jansson.h>

static json_t *quantity(const vz_quantity *q)
{
    if (!q)
        return NULL;
    json_t *object = json_pack("{ss sf ss ss ss ss}", "printed", q->printed, "value", q->value,
                               "low", q->low, "high", q->high, "unit", q->unit, "evidence",
                               q->recomputed ? "recomputed" : "enclosed");
    if (q->on_border)
        json_object_set_new(object, "tie_assumed", json_true());
    return object;
}

static json_t *cell(const vz_cell *c)
{
    if (c->kind == VZ_CELL_NUMBER)
        return quantity(c->number);
    return c->kind == VZ_CELL_EMPTY ? json_null() : json_string(c->text);
}

static json_t *table(const vz_table *t)
{
    json_t *columns = json_array();
    json_t *rows = json_array();
    for (guint i = 0; i < t->heads->len; i++) {
        const vz_head *head = &g_array_index(t->heads, vz_head, i);
        json_array_append_new(columns, json_string(head->text ? head->text : head->symbol));
    }
    for (size_t r = 0; r < vz_table_rows(t); r++) {
        json_t *row = json_array();
        for (guint i = 0; i < t->heads->len; i++)
            json_array_append_new(row, cell(vz_table_cell(t, r, i)));
        json_array_append_new(rows, row);
    }
    return json_pack("{ss? so so}", "caption", t->caption, "columns", columns, "rows", rows);
}

static json_t *computation(const vz_sheet *sheet)
{
    static const char *const statuses[] = {[VZ_SHEET_OK] = "ok",
                                           [VZ_SHEET_AMBIGUOUS] = "ambiguous",
                                           [VZ_SHEET_NONE] = "none",
                                           [VZ_SHEET_DEGENERATE] = "degenerate",
                                           [VZ_SHEET_SKIPPED] = "skipped"};
    json_t *results = json_object();
    json_t *checks = json_array();
    json_t *notes = json_array();
    json_t *tables = json_array();
    for (guint i = 0; i < sheet->results->len; i++) {
        const vz_result *r = &g_array_index(sheet->results, vz_result, i);
        json_object_set_new(results, r->name, quantity(r->quantity));
    }
    for (guint i = 0; i < sheet->checks->len; i++) {
        const vz_check *c = &g_array_index(sheet->checks, vz_check, i);
        json_array_append_new(checks,
                              json_pack("{ss ss so ss so ss* ss sb}", "name", c->name, "text",
                                        c->text, "value", quantity(c->value), "relation",
                                        c->relation, "limit", quantity(c->limit), "formula",
                                        c->formula, "origin", c->origin, "passed", c->passed));
    }
    for (guint i = 0; i < sheet->section.blocks->len; i++) {
        const vz_block *block = &g_array_index(sheet->section.blocks, vz_block, i);
        if (block->note)
            json_array_append_new(notes, json_string(block->note));
        if (block->table)
            json_array_append_new(tables, table(block->table));
    }
    return json_pack("{ss ss si ss ss* so so so so}", "method", sheet->method, "name", sheet->name,
                     "line", sheet->line, "status", statuses[sheet->status], "type", sheet->type,
                     "results", results, "checks", checks, "notes", notes, "tables", tables);
}

static json_t *input(const vz_input *file)
{
    g_autofree char *base64 = g_base64_encode((const guchar *)file->bytes, file->size);
    return json_pack("{ss ss ss ss ss}", "name", file->name, "sha256", file->sha256, "encoding",
                     file->encoding, "text", file->text, "base64", base64);
}

static int append(const char *bytes, size_t size, void *out)
{
    g_string_append_len(out, bytes, (gssize)size);
    return 0;
}

bool vz_render_json(GString *out, const vz_document *document, vz_messages *messages)
{
    json_t *points = json_object();
    json_t *computations = json_array();
    json_t *files = json_array();
    VZ_EACH(const vz_new_point *, p, document->new_points)
        json_object_set_new(points, p->name,
                            json_pack("{so so so* so*}", "y", quantity(p->y), "x", quantity(p->x),
                                      "h", quantity(p->h), "quality",
                                      p->quality ? json_integer(p->quality) : NULL));
    VZ_EACH(const vz_sheet *, sheet, document->sheets)
        json_array_append_new(computations, computation(sheet));
    for (guint i = 1; i < document->inputs->len; i++)
        json_array_append_new(files, input(&g_array_index(document->inputs, vz_input, i)));
    json_t *record =
        json_pack("{si ss sb ss so so so so}", "format", VZ_RECORD_FORMAT, "version", vz_version(),
                  "proved", document->proved, "verdict", document->passed ? "passed" : "failed",
                  "points", points, "computations", computations, "job",
                  input(&g_array_index(document->inputs, vz_input, 0)), "files", files);
    const bool written = record && json_dump_callback(record, append, out, JSON_INDENT(1)) == 0;
    json_decref(record);
    g_string_append_c(out, '\n');
    return written || vz_error(messages, (vz_where){.file = "vizura"},
                               "the record could not be built; memory may have run out");
}
