#include "base/phrase.h"
#include "render/render.h"

#include <string.h>

enum {
    PAGE = 100,
    GAP = 2,
    NARROWEST_WRAP = 24
};

typedef struct {
    size_t index;
    char *head;
    int width;
    int fraction; /* the widest part of a number from its decimal mark on */
    bool numeric, wraps;
} column;

static int width_of(const char *text)
{
    int width = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        width += g_unichar_iszerowidth(c) ? 0 : 1 + g_unichar_iswide(c);
    }
    return width;
}

static int fraction_of(const char *number)
{
    return (int)strlen(vz_fraction_of(number));
}

static void repeat(GString *out, char c, int count)
{
    for (int i = 0; i < count; i++)
        g_string_append_c(out, c);
}

static void end_line(GString *out)
{
    while (out->len > 0 && out->str[out->len - 1] == ' ')
        g_string_truncate(out, out->len - 1);
    g_string_append_c(out, '\n');
}

/* Takes as many words from the text as fit the width, and at least one. The caller frees them. */
static char *take_line(const char **text, int width)
{
    const char *end = *text + strlen(*text);
    const char *fit = NULL;
    int used = 0;
    for (const char *at = *text; *at && (used <= width || !fit); at = g_utf8_next_char(at), used++)
        /* Two blanks part one formula from the next. */
        if (*at == ' ' && (!fit || fit[1] != ' ' || at[1] == ' '))
            fit = at;
    if (fit && width_of(*text) > width)
        end = fit;
    char *line = g_strndup(*text, (size_t)(end - *text));
    *text = end + strspn(end, " ");
    return line;
}

static void put_paragraph(GString *out, const char *text)
{
    while (*text) {
        g_autofree char *line = take_line(&text, PAGE);
        g_string_append_printf(out, "%s\n", line);
    }
}

static column measure(const vz_table *table, size_t index)
{
    const vz_head *head = &g_array_index(table->heads, vz_head, index);
    g_autofree char *text =
        g_strstrip(g_strjoin(" ", head->text ? head->text : "", head->symbol, NULL));
    column c = {.index = index,
                .head = head->unit ? g_strdup_printf("%s [%s]", text, head->unit) : g_strdup(text)};
    int whole = 0;
    for (size_t row = 0; row < vz_table_rows(table); row++) {
        const vz_cell *cell = vz_table_cell(table, row, index);
        const char *shown = vz_cell_text(cell);
        if (cell->kind == VZ_CELL_NUMBER) {
            c.numeric = true;
            c.fraction = MAX(c.fraction, fraction_of(shown));
            whole = MAX(whole, width_of(shown) - fraction_of(shown));
        }
        c.wraps = c.wraps || (!table->verbatim && strchr(shown, ' '));
        c.width = MAX(c.width, width_of(shown));
    }
    c.width = MAX(MAX(c.width, whole + c.fraction), table->headless ? 0 : width_of(c.head));
    return c;
}

/* Narrows the widest column of words until the table fits the page. */
static void squeeze(column *columns, size_t count)
{
    for (;;) {
        int total = -GAP;
        column *widest = NULL;
        for (column *c = columns; c < columns + count; c++) {
            total += c->width + GAP;
            if (c->wraps && c->width > NARROWEST_WRAP && (!widest || c->width > widest->width))
                widest = c;
        }
        if (total <= PAGE || !widest)
            return;
        widest->width--;
    }
}

static void put_field(GString *out, const column *c, const char *text, int before)
{
    repeat(out, ' ', before);
    g_string_append(out, text);
    repeat(out, ' ', MAX(c->width - before - width_of(text), 0) + GAP);
}

static void put_row(GString *out, const vz_table *table, size_t row, const column *columns,
                    size_t count)
{
    const char *rests[VZ_MOST_COLUMNS];
    for (size_t i = 0; i < count; i++)
        rests[i] = vz_cell_text(vz_table_cell(table, row, columns[i].index));
    for (bool more = true; more;) {
        more = false;
        for (size_t i = 0; i < count; i++) {
            const column *c = &columns[i];
            g_autofree char *text = take_line(&rests[i], c->width);
            const bool number = vz_table_cell(table, row, c->index)->kind == VZ_CELL_NUMBER;
            put_field(out, c, text,
                      number ? c->width - c->fraction - width_of(text) + fraction_of(text) : 0);
            more = more || *rests[i];
        }
        end_line(out);
    }
}

static void put_table(GString *out, const vz_table *table)
{
    column columns[VZ_MOST_COLUMNS] = {0};
    size_t count = 0;
    for (size_t i = 0; i < table->heads->len; i++)
        if (vz_column_used(table, i))
            columns[count++] = measure(table, i);
    squeeze(columns, count);
    if (table->caption)
        g_string_append_printf(out, "%s:\n", table->caption);
    if (!table->headless) {
        for (const column *c = columns; c < columns + count; c++)
            put_field(out, c, c->head, c->numeric ? c->width - width_of(c->head) : 0);
        end_line(out);
        for (const column *c = columns; c < columns + count; c++) {
            repeat(out, '-', c->width);
            repeat(out, ' ', GAP);
        }
        end_line(out);
    }
    for (size_t row = 0; row < vz_table_rows(table); row++)
        put_row(out, table, row, columns, count);
    for (size_t i = 0; i < count; i++)
        g_free(columns[i].head);
}

static void put_rule(GString *out)
{
    repeat(out, '=', PAGE);
    g_string_append_c(out, '\n');
}

static void put_section(GString *out, const vz_section *section)
{
    g_string_append_c(out, '\n');
    if (section->number)
        g_string_append_printf(out, "%s. ", section->number);
    g_string_append(out, section->heading);
    if (section->remark)
        g_string_append_printf(out, " (%s)", section->remark);
    g_string_append_c(out, '\n');
    put_rule(out);
    for (guint i = 0; i < section->blocks->len; i++) {
        const vz_block *block = &g_array_index(section->blocks, vz_block, i);
        if (block->table)
            put_table(out, block->table);
        if (block->note)
            put_paragraph(out, block->note);
        if (block->table || block->note)
            g_string_append_c(out, '\n');
    }
}

bool vz_render_text(GString *out, const vz_document *document, vz_messages *messages)
{
    (void)messages;

    g_autofree char *heading = vz_upper_case(document->heading);
    put_rule(out);
    put_paragraph(out, heading);
    put_paragraph(out, document->title);
    for (guint i = 0; i < document->entries->len; i++) {
        const vz_entry *entry = &g_array_index(document->entries, vz_entry, i);
        if (*entry->text)
            g_string_append_printf(out, "%s: %s\n", entry->label, entry->text);
    }
    g_string_append_printf(out, "\n%s. %s\n", document->verdict, document->verdict_detail);
    put_rule(out);
    VZ_EACH(const vz_section *, section, document->sections)
        put_section(out, section);
    if (document->record)
        return true;
    put_paragraph(out, document->attestation);
    g_string_append_printf(out, "\n%s: ______________________      %s: ______________________\n",
                           document->computed_by, document->verified_by);
    return true;
}
