/* The rows of a coordinate list. */
#include "import/enter.h"
#include "import/layout.h"

#include <string.h>

typedef struct {
    vz_reader *reader;
    vz_layout layout;
    vz_arena *scratch;
    vz_where where;
    char mark;           /* the decimal mark, once it is known */
    bool chosen;         /* by decimal= */
    bool coded;          /* in a list with a separator, every fourth field is a quality code */
    bool heights, codes; /* whether any were read */
} list;

static const char *field_at(const GPtrArray *fields, int column)
{
    return column >= 0 && (guint)column < fields->len ? fields->pdata[column] : "";
}

/* The mark that the figure itself shows to be decimal, or 0. */
static char decimal_mark(const char *text)
{
    const char *point = strrchr(text, '.');
    const char *comma = strrchr(text, ',');
    const char *last = !point || (comma && comma > point) ? comma : point;
    if (!last)
        return 0;
    if (strchr(text, *last) == last)
        return *last;
    return *last == '.' ? ',' : '.';
}

/* Drops the marks that group thousands: those before exactly three digits. */
static const char *ungrouped(vz_arena *arena, const char *text, char mark)
{
    char *plain = vz_copy(arena, text, strlen(text));
    char *to = plain;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        const char *next = g_utf8_next_char(at);
        const bool groups = g_unichar_isspace(c) || c == '\'' || c == 0x2019 ||
                            ((c == '.' || c == ',') && *at != mark);
        if (!(groups && at > text && strspn(next, "0123456789") == 3) &&
            !(g_unichar_isspace(c) && *next == 'm'))
            to += g_unichar_to_utf8(c, to);
    }
    *to = '\0';
    return plain;
}

static vz_exact figure(list *l, const char *text, const char *what)
{
    vz_job *job = l->reader->job;
    if (!*text) {
        vz_error(job->messages, l->where, "the row has no %s; complete it, or begin it with '# '",
                 what);
        return NULL;
    }
    const char mark = decimal_mark(text);
    if (mark && l->mark && mark != l->mark && !l->chosen) {
        vz_error(job->messages, l->where,
                 "'%s' has another decimal mark than the figures before it; correct it, or say "
                 "which is meant with decimal=point or decimal=comma",
                 text);
        return NULL;
    }
    if (!l->mark)
        l->mark = mark;
    const vz_reading reading = vz_read_length(job->arena, ungrouped(l->scratch, text, l->mark));
    if (!reading.value)
        vz_error(job->messages, l->where, "the %s '%s' %s", what, text, reading.problem);
    return reading.value;
}

static bool is_code(const char *text)
{
    return *text >= '1' && *text <= '8' && !text[1];
}

static bool is_blank(const char *text)
{
    return !text[strspn(text, "-")] || g_ascii_strcasecmp(text, "NA") == 0 ||
           g_ascii_strcasecmp(text, "N/A") == 0 || g_ascii_strcasecmp(text, "NULL") == 0;
}

/* A lone digit after coordinates with decimals is a quality code, not a height. */
static bool looks_coded(const GPtrArray *fields)
{
    return is_code(field_at(fields, 3)) && !is_code(field_at(fields, 4)) &&
           decimal_mark(field_at(fields, 1));
}

static void read_extras(list *l, const GPtrArray *fields, vz_job_point *point)
{
    const vz_layout *layout = &l->layout;
    const char *height = field_at(fields, layout->column[VZ_COLUMN_H]);
    const char *code = field_at(fields, layout->column[VZ_COLUMN_QUALITY]);
    if (!layout->certain && (layout->separator == ' ' ? looks_coded(fields) : l->coded)) {
        code = height;
        height = "";
    }
    /* Where the columns are not fixed, what does not begin as a number is free text. */
    const bool free_text = (!layout->certain || layout->separator == ' ') &&
                           !g_ascii_isdigit(*height) && !vz_looks_numeric(height);
    if (!is_blank(height) && !free_text)
        point->h = figure(l, height, "height");
    point->quality = is_code(code) ? *code - '0' : 0;
    l->heights = l->heights || point->h;
    l->codes = l->codes || point->quality;
}

static void claim_row(const list *l, const GPtrArray *fields, const vz_job_point *point)
{
    vz_word words[3];
    for (int i = 0; i < 3; i++)
        words[i] =
            (vz_word){.text = ungrouped(
                          l->scratch, field_at(fields, l->layout.column[VZ_COLUMN_Y + i]), l->mark),
                      .where = l->where};
    vz_job_add_claim(l->reader->job, point->name,
                     (const vz_word *const[]){words, words + 1, point->h ? words + 2 : NULL});
}

static void read_row(list *l, const GPtrArray *fields)
{
    const int *column = l->layout.column;
    vz_job *job = l->reader->job;
    const char *name = column[VZ_COLUMN_NAME] < 0
                           ? vz_printf(l->scratch, "%u.%d", job->sources->len - 1, l->where.line)
                           : field_at(fields, column[VZ_COLUMN_NAME]);
    /* The apostrophe that keeps a spreadsheet from taking a name for a formula. */
    name += name[0] == '\'' && name[1] && strchr("=+-@'", name[1]);
    if (!*name) {
        vz_error(job->messages, l->where,
                 "the row has no name; add one, or begin the row with '# '");
        return;
    }
    vz_job_point point = {.name = name,
                          .y = figure(l, field_at(fields, column[VZ_COLUMN_Y]), "coordinate"),
                          .where = l->where};
    point.x = point.y ? figure(l, field_at(fields, column[VZ_COLUMN_X]), "coordinate") : NULL;
    if (point.x)
        read_extras(l, fields, &point);
    if (!l->reader->claims)
        vz_enter_point(l->reader, point, (vz_label){0});
    else if (point.x)
        claim_row(l, fields, &point);
    l->reader->source->rows += l->reader->claims;
}

static bool all_coded(const list *l)
{
    bool coded = !l->layout.certain;
    for (size_t i = l->layout.start; coded && l->reader->lines[i]; i++) {
        vz_arena *scratch = vz_arena_new();
        const GPtrArray *fields = vz_fields(scratch, l->reader->lines[i], l->layout.separator);
        coded = vz_is_remark(l->reader->lines[i], l->layout.separator) || fields->len < 4 ||
                looks_coded(fields);
        vz_arena_free(scratch);
    }
    return coded;
}

/* The columns that were used, in their order. */
static const char *columns_read(const list *l)
{
    const vz_system *system = l->reader->job->system;
    const char *const names[] = {"name", system->y, system->x, l->heights ? "H" : NULL,
                                 l->codes ? "quality" : NULL};
    GString *text = g_string_new("");
    int last = -1;
    for (int role = 0; role < VZ_COLUMN_ROLES; role++)
        last = MAX(last, l->layout.column[role]);
    for (int column = 0; column <= last; column++)
        for (int role = VZ_COLUMN_Y; role < VZ_COLUMN_QUALITY; role++)
            if (l->layout.column[role] == column && names[role])
                g_string_append_printf(text, "%s%s", text->len ? ", " : "", names[role]);
    return vz_own(l->reader->job->arena, g_string_free(text, FALSE), g_free);
}

static void read_list(vz_reader *reader)
{
    const vz_word *decimal = vz_option(reader->statement, "decimal");
    list l = {.reader = reader, .chosen = decimal != NULL};
    if (!vz_find_layout(reader, &l.layout))
        return;
    if (decimal)
        l.mark = vz_word_is(decimal, "comma") ? ',' : '.';
    l.coded = all_coded(&l);
    for (size_t i = 0; reader->lines[i] && !vz_enough_errors(reader->job->messages); i++) {
        const char *line = reader->lines[i];
        l.where = vz_line_of(reader, i);
        l.scratch = vz_arena_new();
        const GPtrArray *fields = vz_fields(l.scratch, line, l.layout.separator);
        const bool header = g_strcmp0(line, l.layout.header) == 0;
        if (i >= l.layout.start && fields->len > 0 && !header &&
            !vz_is_remark(line, l.layout.separator))
            read_row(&l, fields);
        else if (fields->len > 0 && !header)
            vz_source_skip(reader->job->arena, reader->source, l.where.line);
        vz_arena_free(l.scratch);
    }
    reader->source->columns = columns_read(&l);
    reader->source->columns_guessed = !l.layout.certain;
    reader->source->coded = l.codes;
}

const vz_file_format vz_list_format = {"a coordinate list", NULL, read_list, .as_points = true,
                                       .as_claims = true};
