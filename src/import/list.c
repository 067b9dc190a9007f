/* The rows of a coordinate list. */
#include "base/phrase.h"
#include "import/enter.h"
#include "import/layout.h"
#include "import/repeats.h"

#include <math.h>
#include <string.h>

enum {
    MOST_NAMED = 12,
    MOST_WORDS = 100000 /* of text among the rows; with more, the file is no list */
};

typedef struct {
    vz_reader *reader;
    vz_layout layout;
    vz_arena *scratch; /* of one line */
    vz_where where;
    char mark;           /* the decimal mark, once it is known */
    bool chosen;         /* by decimal= */
    bool coded;          /* in a list with a separator, every fourth field is a quality code */
    bool heights, codes; /* whether any were read */
    enum {
        IN_ROWS,
        IN_GAP, /* below a header, a rule or an empty line */
        IN_TEXT
    } place;
    double size;    /* of the smaller coordinate of the last row, or 0 */
    unsigned table; /* the headers met after the first */
    size_t words;   /* of text among the rows */
    vz_repeats *repeats;
    bool means;
    struct {
        GString *names;
        unsigned count;
        vz_where first;
    } poor; /* GNSS points that the file itself doubts */
} list;

static vz_exact figure(list *l, const char *text, const char *what)
{
    vz_job *job = l->reader->job;
    if (!*text) {
        vz_error(job->messages, l->where, "the row has no %s; complete it, or begin it with '# '",
                 what);
        return NULL;
    }
    const char mark = vz_decimal_mark(text);
    if (mark && l->mark && mark != l->mark && !l->chosen) {
        vz_error(job->messages, l->where,
                 "'%s' has another decimal mark than the figures before it; correct it, or say "
                 "which is meant with decimal=point or decimal=comma",
                 text);
        return NULL;
    }
    if (!l->mark)
        l->mark = mark;
    const vz_reading reading = vz_read_length(job->arena, vz_ungrouped(l->scratch, text, l->mark));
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

/* What CAD, GIS and receivers write for a missing height: -999, -9999 and so on. */
static bool is_no_data(vz_exact h)
{
    const double value = mpq_get_d(h);
    return value == -9999 || value == -99999 || value == -999999 || value == -999;
}

/* On the earth's surface, if the three are counted from its centre. */
static bool is_geocentric(const vz_job_point *point)
{
    const double h = point->h ? fabs(mpq_get_d(point->h)) : 0;
    const double radius = hypot(hypot(mpq_get_d(point->y), mpq_get_d(point->x)), h);
    return h > 1e5 && radius > 6.35e6 && radius < 6.39e6;
}

/* A lone digit after coordinates with decimals is a quality code, not a height. */
static bool looks_coded(const GPtrArray *fields)
{
    return is_code(vz_field_at(fields, 3)) && !is_code(vz_field_at(fields, 4)) &&
           vz_decimal_mark(vz_field_at(fields, 1));
}

/* Returns the first column after those that were read. */
static int read_extras(list *l, const GPtrArray *fields, const char *height, vz_job_point *point)
{
    const vz_layout *layout = &l->layout;
    const int *column = layout->has.column;
    const char *code = vz_field_at(fields, column[VZ_COLUMN_QUALITY]);
    const bool moved = !layout->certain && !layout->rearranged &&
                       (layout->separator == ' ' ? looks_coded(fields) : l->coded);
    if (moved) {
        code = height;
        height = "";
    }
    /* Where the columns are not fixed, what does not begin as a number is free text. */
    const bool free_text = (!layout->certain || layout->separator == ' ') &&
                           !g_ascii_isdigit(*height) && !vz_looks_numeric(height) &&
                           !is_blank(height);
    if (!is_blank(height) && !free_text)
        point->h = figure(l, height, "height");
    if (point->h && !layout->as_0_2 && is_no_data(point->h))
        point->h = NULL;
    /* GIS programs write a whole number of a real column as 3.0. */
    const bool real = layout->certain && !layout->as_0_2 && *code >= '1' && *code <= '8' &&
                      code[1] && strchr(".,", code[1]) && !code[2 + strspn(code + 2, "0")];
    point->quality = is_code(code) || real ? *code - '0' : 0;
    l->heights = l->heights || point->h;
    l->codes = l->codes || point->quality;
    if (layout->rearranged)
        return MAX(column[VZ_COLUMN_NAME], column[VZ_COLUMN_H] - free_text) + 1;
    return column[VZ_COLUMN_H] + !free_text + (!moved && !free_text && point->quality);
}

/* Without the apostrophe that keeps a spreadsheet from taking a text for a formula. */
static const char *unguarded(const char *text)
{
    return text + (text[0] == '\'' && text[1] && strchr("=+-@'", text[1]));
}

/* Between blanks, the last column takes the rest of the row. */
static const char *text_from(const list *l, const GPtrArray *fields, int column)
{
    bool last = l->layout.separator == ' ' && column >= 0;
    for (int role = 0; l->layout.certain && role < VZ_COLUMN_ROLES; role++)
        last = last && l->layout.has.column[role] <= column;
    GString *text = g_string_new(unguarded(vz_field_at(fields, column)));
    for (guint i = (guint)column + 1; last && i < fields->len; i++)
        g_string_append_printf(text, " %s", (const char *)fields->pdata[i]);
    return vz_own(l->scratch, g_string_free(text, FALSE), g_free);
}

/* What stands under the last heading of a table in fixed columns. */
static const char *code_by_place(const list *l, const char *line)
{
    const glong offset = g_utf8_pointer_to_offset(l->layout.header, l->layout.has.last_code);
    if (!strstr(l->layout.header, "  ") || strchr(line, '\t') || g_utf8_strlen(line, -1) <= offset)
        return NULL;
    const char *at = g_utf8_offset_to_pointer(line, offset);
    while (at > line && *at != ' ' && at[-1] != ' ')
        at--;
    return g_strstrip(vz_copy(l->scratch, at, strlen(at)));
}

static vz_label label_of(const list *l, const GPtrArray *fields, int rest)
{
    const vz_header *has = &l->layout.has;
    if (l->layout.certain)
        return (vz_label){has->last_code ? code_by_place(l, l->reader->lines[l->where.line - 1])
                                         : text_from(l, fields, has->column[VZ_COLUMN_CODE]),
                          text_from(l, fields, has->column[VZ_COLUMN_DESCRIPTION])};
    rest += l->layout.separator != ' ' && !*vz_field_at(fields, rest);
    rest += strcmp(vz_field_at(fields, rest), "*") == 0;
    const char *code = vz_field_at(fields, rest);
    if (vz_looks_numeric(code) && vz_decimal_mark(code))
        return (vz_label){0};
    code += *code == '*';
    return (vz_label){strcmp(code, "-") == 0 ? NULL : code, text_from(l, fields, rest + 1)};
}

/* Y, x and the height, as they are written. */
static void figures_of(const list *l, const GPtrArray *fields, const char *texts[3])
{
    const int *column = l->layout.has.column;
    for (int i = 0; i < 3; i++)
        texts[i] = vz_field_at(fields, column[VZ_COLUMN_Y + i]);
    const char *geometry = vz_field_at(fields, column[VZ_COLUMN_WKT]);
    const char *bracket = strchr(geometry, '(');
    if (!bracket || g_ascii_strncasecmp(geometry, "point", 5) != 0)
        return;
    const GPtrArray *inside =
        vz_fields(l->scratch, vz_copy(l->scratch, bracket + 1, strcspn(bracket + 1, ")")), ' ');
    const size_t length = (size_t)(bracket - geometry);
    const bool measure = memchr(geometry, 'M', length) && !memchr(geometry, 'Z', length);
    for (int i = 0; i < (inside->len > 2 && !measure ? 3 : 2); i++)
        texts[i] = vz_field_at(inside, i);
}

static void claim_row(const list *l, const char *const texts[3], const vz_job_point *point)
{
    vz_word words[3];
    for (int i = 0; i < 3; i++)
        words[i] =
            (vz_word){.text = vz_ungrouped(l->scratch, texts[i], l->mark), .where = l->where};
    vz_job_add_claim(l->reader->job, point->name,
                     (const vz_word *const[]){words, words + 1, point->h ? words + 2 : NULL});
    l->reader->source->rows++;
}

/* An RTK protocol puts "! NoFix !" before a name, and # after one that is out of tolerance. Takes
 * these off, and returns whether there were any. */
static bool take_marks(const list *l, GPtrArray *fields)
{
    if (!l->layout.has.gnss || l->layout.separator != ' ' || fields->len < 3 ||
        l->layout.has.column[VZ_COLUMN_NAME] != 0)
        return false;
    bool marked = false;
    for (int i = 0; i < 3 && fields->len > 3; i++) {
        const char *word = fields->pdata[0];
        if (strcmp(word, "!") == 0 || g_ascii_strncasecmp(word + (*word == '!'), "NoFix", 5) == 0) {
            g_ptr_array_remove_index(fields, 0);
            marked = true;
        }
    }
    char *name = fields->pdata[0];
    const size_t length = strlen(name);
    if (length > 1 && name[length - 1] == '#') {
        name[length - 1] = '\0';
        return true;
    }
    if (strcmp(fields->pdata[1], "#") != 0)
        return marked;
    g_ptr_array_remove_index(fields, 1);
    return true;
}

static bool is_unfixed(const char *solution)
{
    static const char *const words[] = {"float", "single", "auton",  "dgps",    "dgnss",
                                        "sbas",  "nofix",  "no fix", "plovouc", "plywaj"};
    g_autofree char *ascii = g_str_to_ascii(solution, "C");
    g_autofree char *lower = g_ascii_strdown(ascii, -1);
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        if (strstr(lower, words[i]))
            return true;
    return false;
}

static void note_poor(list *l, const char *name)
{
    if (l->poor.count++ == 0)
        l->poor.first = l->where;
    if (l->poor.count <= MOST_NAMED)
        g_string_append_printf(l->poor.names, "%s%s (%u:%d)", l->poor.count > 1 ? ", " : "", name,
                               l->reader->job->sources->len - 1, l->where.line);
    else if (l->poor.count == MOST_NAMED + 1)
        g_string_append(l->poor.names, ", …");
}

static void read_row(list *l, const GPtrArray *fields, bool marked)
{
    const int *column = l->layout.has.column;
    vz_job *job = l->reader->job;
    const char *name = column[VZ_COLUMN_NAME] < 0
                           ? vz_printf(l->scratch, "%u.%d", job->sources->len - 1, l->where.line)
                           : unguarded(vz_field_at(fields, column[VZ_COLUMN_NAME]));
    if (!*name) {
        vz_error(job->messages, l->where,
                 "the row has no name; add one, or begin the row with '# '");
        return;
    }
    const char *texts[3];
    figures_of(l, fields, texts);
    vz_job_point point = {.name = name, .y = figure(l, texts[0], "coordinate"), .where = l->where};
    point.x = point.y ? figure(l, texts[1], "coordinate") : NULL;
    if (!point.x) {
        if (!l->reader->claims)
            vz_enter_point(l->reader, point, (vz_label){0});
        return;
    }
    const vz_label label = label_of(l, fields, read_extras(l, fields, texts[2], &point));
    if (!l->layout.as_0_2 && is_geocentric(&point)) {
        vz_error(job->messages, l->where,
                 "these are geocentric X, Y and Z; export the points in a plane system");
        return;
    }
    l->size = fmin(fabs(mpq_get_d(point.y)), fabs(mpq_get_d(point.x)));
    if (l->layout.has.gnss && vz_is_copy(l->repeats, &point, l->table)) {
        vz_job_label(job, name, label);
        vz_enter_remark(l->reader, N_("rows that a later table repeats are counted once"), NULL);
        return;
    }
    if (marked || is_unfixed(vz_field_at(fields, column[VZ_COLUMN_SOLUTION])))
        note_poor(l, name);
    if (l->reader->claims)
        claim_row(l, texts, &point);
    else if (l->means)
        vz_add_measurement(l->repeats, point, label);
    else
        vz_enter_point(l->reader, point, label);
}

static bool has_many_digits(const char *field)
{
    int digits = 0;
    for (; *field; field++)
        digits += g_ascii_isdigit(*field);
    return digits >= 5;
}

/* Away from the rows, a line is text unless it has what may be a coordinate. So a damaged row is
 * still reported. */
static bool is_text(const list *l, const GPtrArray *fields)
{
    const int *column = l->layout.has.column;
    const char *texts[3];
    figures_of(l, fields, texts);
    const bool pair = vz_looks_numeric(texts[0]) && vz_looks_numeric(texts[1]);
    if (l->place == IN_ROWS || (pair && l->place == IN_GAP) ||
        strchr(vz_field_at(fields, column[VZ_COLUMN_WKT]), '('))
        return false;
    if (l->layout.separator != ' ' && has_many_digits(texts[0]) && has_many_digits(texts[1]))
        return false;
    /* Small figures are no coordinates where those of the rows are large. */
    const double least = l->size >= 10000 ? 10000 : 0;
    guint large = 0;
    for (int i = 0; i < (int)fields->len; i++) {
        const char *field = fields->pdata[i];
        const double size = fabs(vz_roughly(l->scratch, field));
        if (size >= least && (i == column[VZ_COLUMN_Y] || i == column[VZ_COLUMN_X]))
            return false;
        large += size >= 10000;
    }
    return large < 2 && !(pair && least == 0);
}

/* A line of -1 alone closes a list of Kokeš or Groma. */
static bool closes(const list *l, const GPtrArray *fields, size_t line)
{
    if (fields->len != 1 || strcmp(fields->pdata[0], "-1") != 0)
        return false;
    char **next = l->reader->lines + line + 1;
    while (*next && vz_is_remark(*next, l->layout.separator))
        next++;
    return !*next;
}

static void read_line(list *l, size_t i)
{
    vz_layout *layout = &l->layout;
    const char *line = l->reader->lines[i];
    GPtrArray *fields = vz_fields(l->scratch, line, layout->separator);
    const bool remark = fields->len == 0 || vz_is_remark(line, layout->separator);
    const bool below = i >= layout->start;
    const bool lenient = !layout->as_0_2 && l->words < MOST_WORDS;
    const bool wordy = below && !remark && lenient && !vz_is_row(fields) &&
                       !strchr(vz_field_at(fields, layout->has.column[VZ_COLUMN_WKT]), '(');
    l->words += wordy ? fields->len : 0;
    if (g_strcmp0(line, layout->header) == 0 ||
        (wordy && vz_next_table(l->reader, layout, i, l->scratch))) {
        /* A header that is only repeated on a new page opens no table. */
        l->table += below && (l->place == IN_TEXT || layout->header == line);
        l->place = IN_GAP;
        return;
    }
    if (below && !remark) {
        const bool marked = take_marks(l, fields);
        if (!lenient || !(closes(l, fields, i) || is_text(l, fields))) {
            read_row(l, fields, marked);
            l->place = IN_ROWS;
            return;
        }
        l->place = IN_TEXT;
    }
    if (l->place == IN_ROWS && remark)
        l->place = IN_GAP;
    if (fields->len > 0)
        vz_source_skip(l->reader->job->arena, l->reader->source, l->where.line);
}

static bool all_coded(const list *l)
{
    bool coded = !l->layout.certain && !l->layout.rearranged;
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
    const char *const names[] = {NULL, system->y, system->x, l->heights ? "H" : NULL};
    const int *at = l->layout.has.column;
    const bool wkt = at[VZ_COLUMN_WKT] >= 0;
    const int last = MAX(MAX(at[VZ_COLUMN_Y], at[VZ_COLUMN_X]), at[VZ_COLUMN_H]);
    GString *text = g_string_new("");
    for (int column = 0; column <= (wkt ? VZ_COLUMN_H : last); column++)
        for (int role = VZ_COLUMN_Y; role <= VZ_COLUMN_H; role++)
            if ((wkt ? role : at[role]) == column && names[role])
                g_string_append_printf(text, "%s%s", text->len ? ", " : "", names[role]);
    return vz_own(l->reader->job->arena, g_string_free(text, FALSE), g_free);
}

static void describe(const list *l)
{
    vz_source *source = l->reader->source;
    if (!l->layout.rearranged)
        source->columns = columns_read(l);
    else if (l->layout.has.column[VZ_COLUMN_NAME] >= 0)
        vz_enter_remark(
            l->reader,
            N_("there is no header; by the size of the figures, the name was taken to follow"),
            columns_read(l));
    else
        vz_enter_remark(
            l->reader,
            N_("there is no header; by the size of the figures, the rows have no names, only"),
            columns_read(l));
    source->columns_guessed = !l->layout.certain;
    source->coded = l->codes;
    if (l->poor.count == 0)
        return;
    vz_warning(l->reader->job->messages, l->poor.first,
               "the file marks as not fixed or out of tolerance: %s; check that, and 'exclude' "
               "what must not be used",
               l->poor.names->str);
    vz_enter_remark(l->reader, N_("marked in the file as not fixed or out of tolerance:"),
                    l->poor.names->str);
}

static void read_list(vz_reader *reader)
{
    const vz_word *decimal = vz_option(reader->statement, "decimal");
    const vz_word *repeated = vz_option(reader->statement, "repeated");
    g_autoptr(GString) poor = g_string_new("");
    list l = {.reader = reader, .chosen = decimal != NULL, .place = IN_GAP, .poor.names = poor};
    if (!vz_find_layout(reader, &l.layout))
        return;
    if (decimal)
        l.mark = vz_word_is(decimal, "comma") ? ',' : '.';
    l.coded = all_coded(&l);
    l.means = repeated ? vz_word_is(repeated, "mean") : l.layout.has.gnss;
    vz_arena *arena = vz_arena_new();
    l.repeats = vz_repeats_new(arena, reader);
    for (size_t i = 0; reader->lines[i] && !vz_enough_errors(reader->job->messages); i++) {
        l.where = vz_line_of(reader, i);
        l.scratch = vz_arena_new();
        read_line(&l, i);
        vz_arena_free(l.scratch);
    }
    vz_enter_means(l.repeats);
    vz_arena_free(arena);
    describe(&l);
}

const vz_file_format vz_list_format = {"a coordinate list", NULL, read_list, .as_points = true,
                                       .as_claims = true};
