/* MAPA2 field books: "1 STATION HEIGHT", orientation rows, "-1", detail rows, "/", and at last "-2". */
#include "import/enter.h"
#include "job/release.h"

#include <string.h>

typedef enum {
    BETWEEN,
    ORIENTATIONS,
    DETAILS,
    ENDED
} part;

enum {
    NAME,
    SLOPE,
    HEIGHT,
    DIRECTION,
    ZENITH,
    DISTANCE,
    ROLES
};

typedef struct {
    vz_reader *reader;
    vz_arena *scratch; /* of the line */
    vz_where where;
    int column[ROLES]; /* -1 for a figure that the rows lack */
    guint width;
    bool chosen; /* by columns=, so that an odd figure is no sign of another order */
} book;

static bool choose_columns(book *b)
{
    static const char *const roles[] = {"name", "slope", "ht", "dir", "z", "dist", NULL};
    const vz_word *option = vz_option(b->reader->statement, "columns");
    b->chosen = option != NULL;
    b->width = vz_read_columns(b->reader->job, option, "name,slope,ht,dir,z", roles, b->column);
    if (b->width > 0 && option && (b->column[NAME] < 0 || b->column[DIRECTION] < 0))
        return vz_error(b->reader->job->messages, option->where,
                        "the columns need name and dir; add them");
    return b->width > 0;
}

static vz_exact figure(const book *b, const GPtrArray *fields, int role)
{
    vz_job *job = b->reader->job;
    if (b->column[role] < 0)
        return NULL;
    const char *text = fields->pdata[b->column[role]];
    const vz_reading r = role == DIRECTION || role == ZENITH
                             ? vz_read_angle(job->arena, text, VZ_GON)
                             : vz_read_number(job->arena, text);
    if (!r.value)
        vz_error(job->messages, b->where, "'%s' %s", text, r.problem);
    return r.value;
}

static bool within(vz_exact value, long low, long high)
{
    return !value || (mpq_cmp_si(value, low, 1) >= 0 && mpq_cmp_si(value, high, 1) <= 0);
}

/* Cuts off the note that a star begins, in the field `first` or after it; or else all from the field
 * `width` on. A word right behind the star or the figures is a code. */
static vz_label cut_note(const book *b, GPtrArray *fields, guint first, guint width)
{
    guint at = first;
    while (at < MIN(width, fields->len) && !strchr(fields->pdata[at], '*'))
        at++;
    if (at >= fields->len)
        return (vz_label){0};
    char *field = fields->pdata[at];
    char *star = strchr(field, '*');
    g_autoptr(GString) rest = g_string_new("");
    for (guint i = at + 1; i < fields->len; i++)
        g_string_append_printf(rest, "%s%s", rest->len ? " " : "", (const char *)fields->pdata[i]);
    const char *description = g_strchug(rest->str + (*rest->str == '*'));
    const vz_label label = {star && (star == field || at < width) ? star + 1 : field,
                            vz_printf(b->scratch, "%s", description)};
    const bool shared = at < width && star > field;
    if (shared)
        *star = '\0';
    g_ptr_array_set_size(fields, (int)(at + shared));
    return label;
}

static void read_row(const book *b, GPtrArray *fields, bool detail)
{
    static const char *const remedy =
        "if the rows are not name, slope distance, target height, direction and zenith angle, give "
        "their order, as in columns=name,dist,dir";
    vz_messages *messages = b->reader->job->messages;
    bool last_is_figure = false;
    for (int role = SLOPE; role < ROLES; role++)
        last_is_figure |= b->column[role] + 1 == (int)b->width;
    const vz_label label = cut_note(b, fields, b->width - last_is_figure, b->width);
    if (fields->len < b->width) {
        vz_error(messages, b->where, "the row has %u figures, not %u; %s", fields->len, b->width,
                 remedy);
        return;
    }
    const int errors = messages->errors;
    const vz_job_sight sight = {.target = fields->pdata[b->column[NAME]],
                                .slope = figure(b, fields, SLOPE),
                                .ht = figure(b, fields, HEIGHT),
                                .dir = figure(b, fields, DIRECTION),
                                .z = figure(b, fields, ZENITH),
                                .dist = figure(b, fields, DISTANCE),
                                .detail = detail,
                                .backsight = !detail,
                                .where = b->where};
    if (messages->errors > errors)
        return;
    if (!b->chosen && !within(sight.z, 36, 144) && !within(sight.z, 216, 324))
        vz_error(messages, b->where, "'%s' is hardly a zenith angle in gon; %s",
                 (const char *)fields->pdata[b->column[ZENITH]], remedy);
    else if (!b->chosen && (!within(sight.ht, -10, 10) || !within(sight.dir, 0, 360)))
        vz_error(messages, b->where, "the target height or the direction is implausible; %s",
                 remedy);
    else
        vz_enter_sight(b->reader, sight, label);
}

/* Returns whether the line opens a station. */
static bool read_task(const book *b, GPtrArray *fields)
{
    vz_job *job = b->reader->job;
    const bool coded = fields->len > 3 && vz_read_length(b->scratch, fields->pdata[2]).value &&
                       !g_ascii_isdigit(*(const char *)fields->pdata[3]) &&
                       !vz_read_length(b->scratch, fields->pdata[3]).value;
    const bool height_last = fields->len == 4 &&
                             (strcmp(fields->pdata[2], "*") != 0 || vz_predates(job, "0.3.0")) &&
                             vz_read_length(b->scratch, fields->pdata[3]).value;
    cut_note(b, fields, height_last ? 3 : 2, coded ? 3 : G_MAXUINT);
    if (strcmp(fields->pdata[0], "1") != 0 || fields->len > 4)
        return vz_error(job->messages, b->where,
                        "this is neither GSI nor the start of a polar task of MAPA2, '1 STATION "
                        "HEIGHT'; correct the line, or type the sights into the job");
    job->open_station = NULL;
    vz_enter_station(b->reader, fields->pdata[1], b->where);
    if (fields->len > 2)
        vz_enter_instrument_height(
            b->reader,
            vz_job_length(job,
                          &(vz_word){.text = fields->pdata[fields->len - 1], .where = b->where}),
            b->where);
    return true;
}

static part read_line(const book *b, GPtrArray *fields, part now)
{
    vz_reader *reader = b->reader;
    const char *first = fields->pdata[0];
    const bool alone = fields->len == 1;
    if (now == ENDED) {
        vz_error(reader->job->messages, b->where,
                 "the book goes on after its end mark -2; remove the mark, or this line");
        return BETWEEN;
    }
    if (alone && (strcmp(first, "/") == 0 || strcmp(first, "-2") == 0))
        return *first == '/' ? BETWEEN : ENDED;
    if (now != BETWEEN && alone && strcmp(first, "-1") == 0)
        return DETAILS;
    if (now != BETWEEN) {
        read_row(b, fields, now == DETAILS);
        return now;
    }
    if (alone && reader->source->rows == 0)
        return now;
    return (!alone && read_task(b, fields)) ||
                   (alone && vz_error(reader->job->messages, b->where,
                                      "'%s' stands outside any station; remove it", first))
               ? ORIENTATIONS
               : BETWEEN;
}

static void read_mapa2(vz_reader *reader)
{
    book b = {.reader = reader};
    part now = BETWEEN;
    reader->source->format = "MAPA2";
    if (!choose_columns(&b))
        return;
    const int errors = reader->job->messages->errors;
    for (size_t line = 0; reader->lines[line] && reader->job->messages->errors < errors + 20;
         line++) {
        b.scratch = vz_arena_new();
        GPtrArray *fields = vz_fields(b.scratch, reader->lines[line], ' ');
        b.where = vz_line_of(reader, line);
        if (fields->len > 0 && *(const char *)fields->pdata[0] == ';')
            vz_source_skip(reader->job->arena, reader->source, b.where.line);
        else if (fields->len > 0)
            now = read_line(&b, fields, now);
        vz_arena_free(b.scratch);
    }
    if (now == ORIENTATIONS || now == DETAILS)
        vz_warning(reader->job->messages, b.where,
                   "the last station is not closed by '/'; check that the file is not cut short");
}

const vz_file_format vz_mapa2_format = {"MAPA2", NULL, read_mapa2, .as_book = true};
