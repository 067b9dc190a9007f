/* The record is written as it is walked: as a tree it would take several times a job's memory. */
#include "render/render.h"

#include <jansson.h>
#include <math.h>
#include <string.h>

enum {
    BUFFER = 1 << 16
};

typedef struct {
    GString *out;
    FILE *stream; /* to which `out` is emptied now and then; or NULL */
    int depth;
    bool first, failed;
} writer;

/* Most pieces are a few bytes, for which GLib's call costs more than the copy. */
static inline void put_bytes(writer *w, const char *bytes, size_t size)
{
    GString *out = w->out;
    if (out->len + size >= out->allocated_len) {
        g_string_append_len(out, bytes, (gssize)size);
        return;
    }
    memcpy(out->str + out->len, bytes, size);
    out->len += size;
    out->str[out->len] = '\0';
}

static inline void put(writer *w, const char *text)
{
    put_bytes(w, text, strlen(text));
}

static void drain(writer *w, size_t least)
{
    if (w->stream && w->out->len >= least) {
        w->failed = w->failed || fwrite(w->out->str, 1, w->out->len, w->stream) < w->out->len;
        g_string_truncate(w->out, 0);
    }
}

static int append(const char *bytes, size_t size, void *context)
{
    writer *w = context;
    put_bytes(w, bytes, size);
    drain(w, BUFFER);
    return 0;
}

static void put_string(writer *w, const char *text)
{
    size_t plain = 0;
    while (text[plain] >= ' ' && text[plain] <= '~' && text[plain] != '"' && text[plain] != '\\')
        plain++;
    if (text[plain]) {
        json_t *string = json_string(text);
        w->failed = json_dump_callback(string, append, w, JSON_ENCODE_ANY) != 0 || w->failed;
        json_decref(string);
    } else {
        g_string_append_c(w->out, '"');
        append(text, plain, w);
        g_string_append_c(w->out, '"');
    }
}

static void new_line(writer *w)
{
    g_string_append_c(w->out, '\n');
    put_bytes(w, "        ", (size_t)w->depth);
}

/* Begins a member, or with a null key an element. */
static void begin(writer *w, const char *key)
{
    if (!w->first)
        g_string_append_c(w->out, ',');
    new_line(w);
    w->first = false;
    if (key) {
        put_string(w, key);
        put(w, ": ");
    }
}

static void open_with(writer *w, const char *key, const char *bracket)
{
    begin(w, key);
    put(w, bracket);
    w->depth++;
    w->first = true;
}

static void close_with(writer *w, const char *bracket)
{
    w->depth--;
    if (!w->first)
        new_line(w);
    put(w, bracket);
    w->first = false;
}

static void literal(writer *w, const char *key, const char *text)
{
    begin(w, key);
    put(w, text);
}

/* This and `quantity` leave out what is NULL. */
static void string(writer *w, const char *key, const char *text)
{
    if (text) {
        begin(w, key);
        put_string(w, text);
    }
}

static void integer(writer *w, const char *key, int value)
{
    begin(w, key);
    g_string_append_printf(w->out, "%d", value);
}

/* As "%.17g" writes it, if its size is from 1e-6 to 1. The product with a power of ten is exactly an
 * even integer and a rest. */
static bool put_fraction(writer *w, double value)
{
    const double size = fabs(value);
    double power = 1e17;
    int zeros = 0;
    for (; zeros < 6 && fma(size, power, -1e16) < 0; zeros++)
        power *= 10;
    const double product = size * power;
    if (zeros == 6 || !(product < 1e17))
        return false;
    gint64 count = (gint64)product + (gint64)rint(fma(size, power, -product));
    char digits[17];
    size_t length = sizeof digits;
    for (size_t i = length; i-- > 0; count /= 10)
        digits[i] = (char)('0' + count % 10);
    while (length > 1 && digits[length - 1] == '0')
        length--;
    put(w, value < 0 ? "-" : "");
    if (zeros < 4) {
        put_bytes(w, "0.000", 2 + (size_t)zeros);
        put_bytes(w, digits, length);
        return true;
    }
    put_bytes(w, digits, 1);
    put(w, length > 1 ? "." : "");
    put_bytes(w, digits + 1, length - 1);
    put(w, zeros == 4 ? "e-05" : "e-06");
    return true;
}

/* Cut after 18 digits, which name the double. printf would take a tenth of a large job's time. */
static void put_double(writer *w, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    const double size = fabs(value);
    w->failed = w->failed || !isfinite(value);
    if (size < 1 && put_fraction(w, value))
        return;
    if (!(size >= 1 && size < 1e15)) {
        put(w, g_ascii_dtostr(text, sizeof text, value));
        put(w, strpbrk(text, ".e") ? "" : ".0");
        return;
    }
    guint64 whole = (guint64)size;
    /* The fraction is a whole number of 2^-52, and each decimal is cut from it exactly. */
    guint64 fraction = (guint64)((size - (double)whole) * 0x1p52);
    char *first = text + 16;
    char *end = first;
    for (; whole > 0; whole /= 10)
        *--first = (char)('0' + whole % 10);
    *end++ = '.';
    do {
        fraction *= 10;
        *end++ = (char)('0' + (fraction >> 52));
        fraction &= ((guint64)1 << 52) - 1;
    } while (fraction > 0 && end - first < 19);
    if (value < 0)
        *--first = '-';
    put_bytes(w, first, (size_t)(end - first));
}

static void quantity(writer *w, const char *key, const vz_quantity *q)
{
    if (!q)
        return;
    begin(w, key);
    put(w, "{\"printed\": \"");
    put(w, q->printed);
    put(w, "\", \"value\": ");
    put_double(w, q->value);
    put(w, ", \"low\": \"");
    put(w, q->low);
    put(w, "\", \"high\": \"");
    put(w, q->high);
    put(w, "\", \"unit\": \"");
    put(w, q->unit);
    put(w, "\", \"evidence\": ");
    put(w, q->grade == VZ_RECOMPUTED ? "\"recomputed\"" : "\"enclosed\"");
    put(w, q->tie_assumed ? ", \"tie_assumed\": true}" : "}");
    drain(w, BUFFER);
}

static void table(writer *w, const vz_table *t)
{
    open_with(w, NULL, "{");
    (t->caption ? string : literal)(w, "caption", t->caption ? t->caption : "null");
    open_with(w, "columns", "[");
    for (guint i = 0; i < t->heads->len; i++) {
        const vz_head *head = &g_array_index(t->heads, vz_head, i);
        string(w, NULL, head->text ? head->text : head->symbol);
    }
    close_with(w, "]");
    open_with(w, "rows", "[");
    for (size_t r = 0; r < vz_table_rows(t); r++) {
        open_with(w, NULL, "[");
        for (guint i = 0; i < t->heads->len; i++) {
            const vz_cell *c = vz_table_cell(t, r, i);
            if (c->kind == VZ_CELL_NUMBER)
                quantity(w, NULL, c->number);
            else if (c->kind == VZ_CELL_EMPTY)
                literal(w, NULL, "null");
            else
                string(w, NULL, c->text);
        }
        close_with(w, "]");
    }
    close_with(w, "]");
    close_with(w, "}");
}

static void check(writer *w, const vz_check *c)
{
    open_with(w, NULL, "{");
    string(w, "name", c->name);
    string(w, "text", c->text);
    quantity(w, "value", c->value);
    string(w, "relation", c->relation);
    quantity(w, "limit", c->limit);
    string(w, "formula", c->formula);
    string(w, "origin", c->origin);
    literal(w, "passed", c->passed ? "true" : "false");
    close_with(w, "}");
}

static void results(writer *w, const vz_sheet *sheet)
{
    const GArray *all = sheet->results;
    g_autoptr(GHashTable) last =
        vz_results_by_name(g_hash_table_new(g_str_hash, g_str_equal), sheet);
    open_with(w, "results", "{");
    for (guint i = 0; i < all->len; i++) {
        const vz_result *r = &g_array_index(all, vz_result, i);
        if (g_hash_table_size(last) == all->len || g_hash_table_lookup(last, r->name) == r)
            quantity(w, r->name, r->quantity);
    }
    close_with(w, "}");
}

static void computation(writer *w, const vz_sheet *sheet)
{
    const GArray *blocks = sheet->section.blocks;
    open_with(w, NULL, "{");
    string(w, "method", sheet->method);
    string(w, "name", sheet->name);
    integer(w, "line", sheet->line);
    string(w, "status", vz_status_name(sheet->status));
    string(w, "type", sheet->type);
    results(w, sheet);
    open_with(w, "checks", "[");
    for (guint i = 0; i < sheet->checks->len; i++)
        check(w, &g_array_index(sheet->checks, vz_check, i));
    close_with(w, "]");
    open_with(w, "notes", "[");
    for (guint i = 0; i < blocks->len; i++)
        string(w, NULL, g_array_index(blocks, vz_block, i).note);
    close_with(w, "]");
    open_with(w, "tables", "[");
    for (guint i = 0; i < blocks->len; i++)
        if (g_array_index(blocks, vz_block, i).table)
            table(w, g_array_index(blocks, vz_block, i).table);
    close_with(w, "]");
    close_with(w, "}");
}

static void input(writer *w, const char *key, const vz_input *file)
{
    open_with(w, key, "{");
    string(w, "name", file->name);
    string(w, "sha256", file->sha256);
    if (file->whole_sha256)
        string(w, "whole_sha256", file->whole_sha256);
    string(w, "encoding", file->encoding);
    string(w, "text", file->text);
    g_autofree char *base64 = g_base64_encode((const guchar *)file->bytes, file->size);
    string(w, "base64", base64);
    close_with(w, "}");
}

static void changes(writer *w, const GArray *all)
{
    if (!all || all->len == 0)
        return;
    open_with(w, "changes", "[");
    for (guint i = 0; i < all->len; i++) {
        const vz_listed_change *c = &g_array_index(all, vz_listed_change, i);
        open_with(w, NULL, "{");
        string(w, "file", c->file);
        integer(w, "line", c->line);
        string(w, "point", c->point);
        string(w, "change", c->change);
        string(w, "was", c->was);
        string(w, "now", c->now);
        string(w, "reason", c->reason);
        integer(w, "job_line", c->job_line);
        close_with(w, "}");
    }
    close_with(w, "]");
}

static bool record(GString *out, FILE *stream, const vz_document *document)
{
    writer own = {out, stream, 1, true, false};
    writer *w = &own;
    const bool crossed = document->crossed;
    put(w, "{");
    integer(w, "format", VZ_RECORD_FORMAT);
    string(w, "version", document->version);
    literal(w, "proved", document->proved ? "true" : "false");
    string(w, "verdict", document->passed ? "passed" : "failed");
    open_with(w, "points", "{");
    VZ_EACH(const vz_new_point *, p, document->new_points) {
        open_with(w, p->name, "{");
        quantity(w, "y", crossed ? p->x : p->y);
        quantity(w, "x", crossed ? p->y : p->x);
        quantity(w, "h", p->h);
        quantity(w, "sigma_y", crossed ? p->sigma_x : p->sigma_y);
        quantity(w, "sigma_x", crossed ? p->sigma_y : p->sigma_x);
        quantity(w, "m_pos", p->m_pos);
        quantity(w, "sigma_h", p->sigma_h);
        if (p->quality)
            integer(w, "quality", p->quality);
        string(w, "code", p->code);
        string(w, "description", p->description);
        close_with(w, "}");
    }
    close_with(w, "}");
    open_with(w, "computations", "[");
    VZ_EACH(const vz_sheet *, sheet, document->sheets)
        computation(w, sheet);
    close_with(w, "]");
    changes(w, document->changes);
    input(w, "job", &g_array_index(document->inputs, vz_input, 0));
    open_with(w, "files", "[");
    for (guint i = 1; i < document->inputs->len; i++)
        input(w, NULL, &g_array_index(document->inputs, vz_input, i));
    close_with(w, "]");
    close_with(w, "}\n");
    drain(w, 0);
    return !w->failed;
}

bool vz_stream_json(FILE *stream, const vz_document *document)
{
    g_autoptr(GString) buffer = g_string_new("");
    return document->record ? fputs(document->record, stream) >= 0
                            : record(buffer, stream, document);
}

bool vz_render_json(GString *out, const vz_document *document, vz_messages *messages)
{
    if (document->record)
        g_string_append(out, document->record);
    return document->record || record(out, NULL, document) ||
           vz_error(messages, (vz_where){.file = "vizura"},
                    "the record holds a text or a number that JSON cannot; please report this job");
}
