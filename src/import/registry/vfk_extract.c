/* The extract of a VFK. It has only figures, so the file's code page does not matter. */
#include "import/registry/draft.h"
#include "import/registry/vfk_rows.h"

enum {
    LONGEST_FIGURE = 40
};

typedef struct {
    const char *at;
    size_t length;
} span;

/* Where a block has its columns; 0 for none, since a row begins with the block's name. */
typedef struct {
    guint count, kept[VZ_VFK_COLUMNS], ended, kind;
} header;

typedef struct {
    vz_messages *messages;
    vz_extract *out;
    vz_where where;
    GArray *fields;
    bool quote_open;
    header headers[VZ_VFK_BLOCKS];
    vz_vfk_block open; /* VZ_VFK_BLOCKS in one that is not read */
} extraction;

static bool begins_line(const char *text, const char *at)
{
    while (at > text && (at[-1] == ' ' || at[-1] == '\t' || at[-1] == '"' || (guchar)at[-1] > 127))
        at--;
    return at == text || at[-1] == '\n' || at[-1] == '\r';
}

/* Any two such lines will do, so that a damaged file never goes to a reader that quotes it. */
bool vz_looks_like_vfk(const char *text, size_t size)
{
    int found = 0;
    for (const char *at = text; found < 2 && (at = memchr(at, '&', size - (size_t)(at - text)));
         at++) {
        const size_t name = strspn(at + 1, G_CSET_A_2_Z G_CSET_a_2_z);
        if (name > 2 && strchr("HBD", at[1]) && at[name + 1] && strchr(";,\t\"|", at[name + 1]) &&
            begins_line(text, at))
            found += at == text ? 2 : 1;
    }
    return found >= 2;
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\x1A' || c == '\0';
}

static span trimmed(const char *from, const char *to)
{
    while (from < to && is_blank(*from))
        from++;
    while (from < to && is_blank(to[-1]))
        to--;
    return (span){from, (size_t)(to - from)};
}

static void split(extraction *e, span line)
{
    const char *end = line.at + line.length;
    const char *start = line.at;
    g_array_set_size(e->fields, 0);
    e->quote_open = false;
    for (const char *at = start; at <= end; at++) {
        e->quote_open ^= at < end && *at == '"';
        if (at < end && (*at != ';' || e->quote_open))
            continue;
        span field = trimmed(start, at);
        if (field.length > 1 && *field.at == '"' && field.at[field.length - 1] == '"')
            field = trimmed(field.at + 1, field.at + field.length - 1);
        g_array_append_val(e->fields, field);
        start = at + 1;
    }
}

static span field_at(const extraction *e, guint index)
{
    return index > 0 && index < e->fields->len ? g_array_index(e->fields, span, index)
                                               : (span){"", 0};
}

static bool is(span text, const char *word)
{
    return text.length == strlen(word) && g_ascii_strncasecmp(text.at, word, text.length) == 0;
}

static bool is_figure(span text)
{
    for (size_t i = 0; i < text.length; i++)
        if (!g_ascii_isdigit(text.at[i]) && !(text.at[i] && strchr(".,- ", text.at[i])))
            return false;
    return text.length <= LONGEST_FIGURE;
}

/* A column is its name, a blank and its type. */
static guint column_named(const extraction *e, const char *name)
{
    for (guint i = 1; i < e->fields->len; i++) {
        span column = field_at(e, i);
        const char *gap = memchr(column.at, ' ', column.length);
        column.length = gap ? (size_t)(gap - column.at) : column.length;
        if (is(column, name))
            return i;
    }
    return 0;
}

static guint filled_fields(const extraction *e)
{
    guint count = e->fields->len;
    while (count > 0 && g_array_index(e->fields, span, count - 1).length == 0)
        count--;
    return count;
}

static GString *begin_row(const extraction *e, const char *kind, const char *name)
{
    vz_extract_reach(e->out, e->where.line);
    return g_string_append(g_string_append(e->out->text, kind), name);
}

static bool take_header(extraction *e, vz_vfk_block block)
{
    const vz_vfk_layout *layout = &vz_vfk_layouts[block];
    header *h = &e->headers[block];
    *h = (header){.count = filled_fields(e),
                  .ended = column_named(e, "DATUM_ZANIKU"),
                  .kind = column_named(e, "PAR_TYPE")};
    GString *out = begin_row(e, "&B", layout->name);
    for (size_t i = 0; layout->columns[i]; i++) {
        const bool optional = *layout->columns[i] == '?';
        const char *name = layout->columns[i] + optional;
        h->kept[i] = column_named(e, name);
        if (!h->kept[i] && !optional)
            return vz_error(e->messages, e->where,
                            "the block %s has no column %s; use the VFK as it was exported, with "
                            "semicolons between its fields",
                            layout->name, name);
        g_string_append(g_string_append_c(out, ';'), name);
    }
    return true;
}

/* History, parcels of the simplified register, and lines that bound no parcel. */
static bool is_not_read(const extraction *e, vz_vfk_block block)
{
    const header *h = &e->headers[block];
    const span state = field_at(e, h->kept[VZ_VFK_STATE]);
    return (state.length > 0 && *state.at == '-') || field_at(e, h->ended).length > 0 ||
           is(field_at(e, h->kind), "PZE") ||
           (block == VZ_VFK_SBP && field_at(e, h->kept[VZ_VFK_ID]).length == 0);
}

/* The reader reports it, unless the job excludes its line. */
static void put_damaged(const extraction *e, vz_vfk_block block)
{
    g_string_append(begin_row(e, "&D", vz_vfk_layouts[block].name), ";?");
}

static bool take_row(const extraction *e, vz_vfk_block block)
{
    const vz_vfk_layout *layout = &vz_vfk_layouts[block];
    const header *h = &e->headers[block];
    if (h->count == 0)
        return vz_error(e->messages, e->where,
                        "no line &B%s above names the columns of this row; use the whole VFK",
                        layout->name);
    bool sound = !e->quote_open && e->fields->len >= h->count && filled_fields(e) <= h->count;
    if (sound && is_not_read(e, block))
        return true;
    for (size_t i = 0; layout->columns[i]; i++)
        sound = sound && is_figure(field_at(e, h->kept[i]));
    if (!sound) {
        put_damaged(e, block);
        return true;
    }
    GString *out = begin_row(e, "&D", layout->name);
    for (size_t i = 0; layout->columns[i]; i++) {
        const span field = field_at(e, h->kept[i]);
        g_string_append_len(g_string_append_c(out, ';'), field.at, (gssize)field.length);
    }
    return true;
}

static void take_setting(const extraction *e, span name)
{
    const span value = field_at(e, 1);
    const char *kept = is(name, "VERZE") ? "VERZE;" : "ZMENY;";
    if ((is(name, "VERZE") || is(name, "ZMENY")) && is_figure(value))
        g_string_append_len(begin_row(e, "&H", kept), value.at, (gssize)value.length);
}

static bool take_line(extraction *e, span line)
{
    const char *end = line.at + line.length;
    const char *at = line.at + (line.length > 0 && *line.at == '"');
    const char kind = (char)(end - at > 1 && *at == '&' ? g_ascii_toupper(at[1]) : 0);
    span name = {kind ? at + 2 : at, 0};
    while (name.at + name.length < end && g_ascii_isalnum(name.at[name.length]))
        name.length++;
    vz_vfk_block block = 0;
    while (block < VZ_VFK_BLOCKS && !is(name, vz_vfk_layouts[block].name))
        block++;
    if (kind == 'B' || kind == 'K')
        e->open = block;
    if (kind == 'K')
        begin_row(e, "&K", "");
    if (kind == 'K' || (kind != 'H' && block == VZ_VFK_BLOCKS && e->open == VZ_VFK_BLOCKS))
        return true;
    split(e, line);
    if (kind == 'H')
        take_setting(e, name);
    else if (kind == 'B')
        return take_header(e, block);
    else if (kind == 'D' && block < VZ_VFK_BLOCKS)
        return take_row(e, block);
    else if (kind != 'D' && e->open < VZ_VFK_BLOCKS && filled_fields(e) > 0)
        put_damaged(e, e->open);
    return true;
}

/* The bytes of the ¤ at the end of a line that goes on, in UTF-8 or a code page; or 0. */
static size_t continuation(span line)
{
    if (line.length == 0 || line.at[line.length - 1] != '\xA4')
        return 0;
    return line.length > 1 && line.at[line.length - 2] == '\xC2' ? 2 : 1;
}

bool vz_extract_vfk(vz_messages *messages, vz_file text, vz_extract *out)
{
    g_autoptr(GArray) fields = g_array_new(FALSE, FALSE, sizeof(span));
    g_autoptr(GString) joined = g_string_new("");
    extraction e = {messages, out, {text.name, 1, 1}, fields, .open = VZ_VFK_BLOCKS};
    const char *end = text.bytes + text.size;
    const char *at = text.bytes + (g_str_has_prefix(text.bytes, "\xEF\xBB\xBF") ? 3 : 0);
    for (int number = 1; at < end; number++) {
        const char *start = at;
        while (at < end && *at != '\n' && *at != '\r')
            at++;
        const span line = trimmed(start, at);
        at += strncmp(at, "\r\r\n", 3) == 0 ? 3 : (strncmp(at, "\r\n", 2) == 0 ? 2 : at < end);
        const size_t mark = continuation(line);
        g_string_append_len(joined, line.at, (gssize)(line.length - mark));
        if ((mark > 0 || (line.length == 0 && joined->len > 0)) && at < end)
            continue;
        if (!take_line(&e, (span){joined->str, joined->len}))
            return false;
        g_string_truncate(joined, 0);
        e.where.line = number + 1;
    }
    return true;
}
