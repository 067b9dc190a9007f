/* Leica's GSI-8 and GSI-16. A word is two digits of index, three of no concern here, the unit, a
 * sign, and 8 or 16 characters. */
#include "base/phrase.h"
#include "import/enter.h"
#include "job/release.h"

#include <string.h>

enum {
    INDEXES = 100,
    HEAD = 7,
    TALLEST_POLE = 10,
    MOST_REPEATS = 16
};

typedef struct {
    vz_reader *reader;
    vz_where where;
    const char *words[INDEXES];
} record;

/* A target height that holds until the next. */
typedef struct {
    vz_exact value;
    const char *remark; /* on where it comes from */
    int line;
} pole;

static const char holds[] = N_("The target height of word 87 holds until the next one");

typedef struct {
    vz_arena *scratch;
    bool as_before; /* as release 0.2.0 read it */
    pole pole;
    struct {
        const char *text;
        vz_exact height;
        vz_where where;
    } word_44;            /* of a station's block, until its first sight */
    const char *station;  /* that the book named last, or NULL */
    vz_job_point beside;  /* its position by words 84 to 86; y is NULL before them */
    bool last_had_84;     /* of the readings */
    bool has_heights;     /* a reading has word 87 */
    vz_where passed_over; /* the first code block that may hold a target height, or line 0 */
} book;

static bool has_head(const char *text)
{
    return strnlen(text, HEAD) == HEAD && g_ascii_isdigit(text[0]) && g_ascii_isdigit(text[1]) &&
           (text[HEAD - 1] == '+' || text[HEAD - 1] == '-');
}

/* Where the word ends if it has so many characters; else NULL. */
static const char *end_of_width(const char *word, int width)
{
    const char *end = word + HEAD;
    for (; width > 0 && *end; width--) {
        if (end[-1] == ' ' && strspn(end, "0123456789.") == HEAD - 1 && has_head(end))
            return NULL;
        end = g_utf8_next_char(end);
    }
    /* An editor trims the blanks that pad the last text of a line. */
    const bool trimmed = *word == '7' && word[HEAD] && word[HEAD] != '0';
    return (width == 0 || trimmed) && strchr(" \t", *end) ? end : NULL;
}

/* The end of the word that begins here, or NULL if none does. A text may hold blanks. */
static const char *end_of_word(const char *word, bool wide)
{
    const size_t plain = strcspn(word, " \t");
    if (plain < HEAD || !has_head(word) || (word[HEAD] & 0xC0) == 0x80)
        return NULL;
    const char *end = end_of_width(word, wide ? 16 : 8);
    if (!end && (plain == HEAD + 8 || plain == HEAD + 16))
        return word + plain;
    return end ? end : end_of_width(word, wide ? 8 : 16);
}

static bool recognises(const vz_reader *reader)
{
    for (size_t i = 0; i < 20 && reader->lines[i]; i++) {
        const char *line = reader->lines[i] + strspn(reader->lines[i], " \t*");
        const char *end = end_of_word(line, false);
        if (end && strspn(line, "0123456789.") >= HEAD - 1 &&
            (end == line + strcspn(line, " \t") || has_head(end + strspn(end, " \t"))))
            return true;
    }
    return false;
}

static const char *digits_of(const char *word)
{
    return word + HEAD + strspn(word + HEAD, " ");
}

static bool is_figure(const char *word)
{
    const char *digits = digits_of(word);
    return *digits && !digits[strspn(digits, "0123456789.")] &&
           strchr(digits, '.') == strrchr(digits, '.');
}

/* Without the zeros and blanks that pad it. */
static const char *text_of(const record *r, int index)
{
    const char *text = r->words[index] ? r->words[index] + HEAD : NULL;
    while (text && (text[0] == '0' || text[0] == ' ') && text[1])
        text++;
    return text && *text ? text : NULL;
}

/* NULL also for the zeros or dashes that stand for no text. */
static const char *remark_of(const record *r, int index)
{
    const char *text = text_of(r, index);
    return text && text[strspn(text, "0-.")] ? text : NULL;
}

static vz_label label_of(const book *b, const record *r)
{
    vz_label label = {.code = remark_of(r, 71) ? remark_of(r, 71) : remark_of(r, 41)};
    for (int index = 72; index < 80; index++) {
        const char *text = remark_of(r, index);
        if (text)
            label.description =
                label.description ? vz_printf(b->scratch, "%s %s", label.description, text) : text;
    }
    return label;
}

/* NULL if the word is missing or filled with dashes. */
static vz_exact value_of(const record *r, int index, bool angle)
{
    static const struct {
        const char *format;
        bool angle;
        unsigned long numerator, denominator;
    } units[] = {{"e-3", false, 1, 1}, {"e-3", false, 381, 1250}, {"e-5", true, 9, 10},
                 {"e-5", true, 1, 1},  {"e-5", true, 1, 1},       {"e-4", true, 9, 160},
                 {"e-4", false, 1, 1}, {"e-4", false, 381, 1250}, {"e-5", false, 1, 1}};
    vz_job *job = r->reader->job;
    const char *word = r->words[index];
    if (!word || g_str_has_suffix(word, "--"))
        return NULL;
    const size_t unit = word[5] == '.' && !angle ? 0 : (size_t)(word[5] - '0');
    vz_reading reading = {
        NULL, "is not a measurement in a known unit; correct it, or export the file again"};
    if (unit < G_N_ELEMENTS(units) && units[unit].angle == angle && is_figure(word)) {
        g_autofree char *text =
            g_strconcat(word[HEAD - 1] == '-' ? "-0" : "0", digits_of(word),
                        strchr(word + HEAD, '.') ? "" : units[unit].format, NULL);
        reading = vz_read_angle(job->arena, text, unit == 4 ? VZ_DD_MMSS : VZ_DEG);
    }
    if (!reading.value) {
        vz_error(job->messages, r->where, "the word '%s' %s", word, reading.problem);
        return NULL;
    }
    if (units[unit].denominator == 1)
        return reading.value;
    mpq_t value;
    mpq_init(value);
    mpq_set_ui(value, units[unit].numerator, units[unit].denominator);
    mpq_mul(value, value, reading.value);
    vz_exact kept = vz_keep(job->arena, value);
    mpq_clear(value);
    return kept;
}

/* From the three words that begin at `index`. False if the record has none of the first two. */
static bool point_of(const record *r, int index, vz_job_point *point)
{
    *point = (vz_job_point){.name = text_of(r, 11),
                            .y = value_of(r, index, false),
                            .x = value_of(r, index + 1, false),
                            .h = value_of(r, index + 2, false),
                            .where = r->where};
    if (!point->y != !point->x || (point->y && !point->name))
        return vz_error(r->reader->job->messages, r->where,
                        "the record lacks a name or a coordinate; complete it, or remove it");
    return point->y != NULL;
}

/* NULL unless the word of a code block can be a target height. */
static vz_exact height_in(const record *r, int index)
{
    const char *word = r->words[index];
    if (!word || !is_figure(word) || !strchr(".01678", word[5]) ||
        g_ascii_strtod(digits_of(word), NULL) >= 1e7)
        return NULL;
    vz_exact height = value_of(r, index, false);
    return height && mpq_cmp_si(height, TALLEST_POLE, 1) <= 0 &&
                   mpq_cmp_si(height, -TALLEST_POLE, 1) >= 0
               ? height
               : NULL;
}

static void pass_over(book *b, vz_where where)
{
    b->passed_over = b->passed_over.line ? b->passed_over : where;
}

static void open_station(book *b, const record *r, const char *name)
{
    b->station = vz_printf(b->scratch, "%s", name);
    b->beside = (vz_job_point){0};
    b->word_44.text = NULL;
    vz_enter_station(r->reader, name, r->where);
}

/* Code blocks are not standard. Returns whether this one is known. */
static bool read_block(book *b, const record *r)
{
    const char *code = text_of(r, 41);
    if (text_of(r, 42) && (strcmp(code, "2") == 0 || strcmp(code, "21") == 0)) {
        open_station(b, r, text_of(r, 42));
        vz_enter_instrument_height(r->reader, value_of(r, 43, false), r->where);
        if (!b->as_before && text_of(r, 44) && !g_str_has_suffix(r->words[44], "--")) {
            b->word_44.text = vz_printf(b->scratch, "%s", text_of(r, 44));
            b->word_44.height = height_in(r, 44);
            b->word_44.where = r->where;
        }
        return true;
    }
    if (b->as_before || r->words[11] || !r->words[42] || strcmp(code, "1") == 0)
        return false;
    pole given = {0};
    if (strcmp(code, "3") == 0 && remark_of(r, 43))
        given = (pole){height_in(r, 43),
                       N_("Word 43 of code block 3 is taken as the target height"), r->where.line};
    else if (strcmp(code, "3") == 0 || strcmp(code, "13") == 0)
        given = (pole){height_in(r, 42),
                       N_("Word 42 of code blocks 3 and 13 is taken as the target height"),
                       r->where.line};
    if (given.value)
        b->pole = given;
    else
        pass_over(b, r->where);
    return given.value != NULL;
}

/* It is the name of the backsight if the first sight has that name. */
static void settle_word_44(book *b, const record *r, vz_job_sight *sight)
{
    if (strcmp(b->word_44.text, sight->target) == 0) {
        sight->backsight = true;
        vz_enter_remark(r->reader,
                        N_("Word 44 of a station's code block is taken as its backsight"), NULL);
    } else if (b->word_44.height) {
        if (b->word_44.where.line > b->pole.line)
            b->pole = (pole){b->word_44.height,
                             N_("Word 44 of a station's code block is taken as the target height"),
                             b->word_44.where.line};
    } else {
        pass_over(b, b->word_44.where);
    }
    b->word_44.text = NULL;
}

static void read_station(book *b, const record *r, vz_job_point point)
{
    open_station(b, r, point.name);
    vz_enter_position(r->reader, point);
    b->beside = point;
    /* Word 25 is the turn that the instrument gave its circle, so its directions are bearings. */
    if (r->words[25])
        vz_enter_oriented(r->reader);
}

/* Words 84 to 86 beside a reading say where the instrument stands. */
static void read_position_beside(book *b, const record *r)
{
    vz_reader *reader = r->reader;
    vz_job_point at;
    if (!point_of(r, 84, &at) || (mpq_sgn(at.y) == 0 && mpq_sgn(at.x) == 0) ||
        (b->beside.y && mpq_equal(b->beside.y, at.y) && mpq_equal(b->beside.x, at.x)))
        return;
    if (b->beside.y || !reader->job->open_station) {
        open_station(b, r, vz_name_by_line(reader, r->where));
        vz_warning(
            reader->job->messages, r->where,
            "words 84 and 85 give a station that the book does not name, so it is called %s; "
            "name it with 'rename %s NAME'",
            b->station, b->station);
    }
    if (b->station && !vz_was_measured(reader, b->station, r->where) &&
        !vz_job_find(reader->job, b->station))
        vz_enter_position(reader, at);
    b->beside = at;
}

static void read_sight(book *b, const record *r)
{
    vz_job_sight sight = {.target = text_of(r, 11),
                          .dir = value_of(r, 21, true),
                          .z = value_of(r, 22, true),
                          .slope = value_of(r, 31, false),
                          .dist = value_of(r, 32, false),
                          .ht = value_of(r, 87, false),
                          .where = r->where};
    b->last_had_84 = r->words[84] != NULL;
    if (b->word_44.text)
        settle_word_44(b, r, &sight);
    if (sight.ht && !b->as_before) {
        b->has_heights = true;
        b->pole = (pole){sight.ht, holds, r->where.line};
    } else if (b->pole.value && (b->pole.remark != holds || sight.slope || sight.dist)) {
        sight.ht = b->pole.value;
        vz_enter_remark(r->reader, b->pole.remark, NULL);
    }
    r->reader->source->own_coordinates += r->words[81] != NULL;
    vz_enter_sight(r->reader, sight, label_of(b, r));
}

static bool holds_word(const char *line, const char *word)
{
    const char *at = word ? strstr(line, word + HEAD - 1) : NULL;
    while (at && (at - line < HEAD - 1 || strncmp(at - (HEAD - 1), word, 2) != 0))
        at = strstr(at + 1, word + HEAD - 1);
    return at != NULL;
}

/* The next record of another name, as far as rounds go; or "". */
static const char *next_record(const record *r)
{
    char *const *next = r->reader->lines + r->where.line;
    for (int repeats = 0; *next && repeats < MOST_REPEATS; next++)
        if (holds_word(*next, r->words[11]))
            repeats++;
        else if ((*next)[strspn(*next, " \t")])
            break;
    return *next ? *next : "";
}

/* A station's record may hold a reading too, but then the readings around it lack its word 84. */
static bool sights_a_point(const book *b, const record *r)
{
    if (b->as_before || r->words[25] || !(r->words[21] || r->words[31] || r->words[32]))
        return false;
    if (b->last_had_84 || !r->words[84])
        return true;
    const char *next = next_record(r);
    if (!remark_of(r, 31) && !remark_of(r, 32))
        return strstr(next, " 21.") && holds_word(next, r->words[84]);
    const bool named = b->station && g_strcmp0(b->station, text_of(r, 11)) != 0 &&
                       r->reader->job->open_station->sights->len == 0;
    return named || !strstr(next, " 21.") || strstr(next, " 84.");
}

/* These two return whether the record was used. */
static bool read_point(const book *b, const record *r)
{
    vz_job_point point;
    if (!(!sights_a_point(b, r) && point_of(r, 84, &point)) && !point_of(r, 81, &point))
        return false;
    vz_enter_point(r->reader, point, label_of(b, r));
    return true;
}

static bool read_record(book *b, const record *r)
{
    if (text_of(r, 41) && read_block(b, r))
        return true;
    vz_job_point point = {0};
    const bool reading = r->words[21] || r->words[31] || r->words[32];
    const bool beside = sights_a_point(b, r);
    const bool station =
        !beside && (point_of(r, 84, &point) ||
                    (!b->as_before && r->words[84] && point.name && !reading && !remark_of(r, 81)));
    if (station)
        read_station(b, r, point);
    else if (beside)
        read_position_beside(b, r);
    vz_enter_instrument_height(r->reader, value_of(r, 88, false), r->where);
    if (reading && !station) {
        if (text_of(r, 11))
            read_sight(b, r);
        else
            vz_enter_unusable(r->reader, NULL, r->where,
                              "the reading has no point number (word 11)");
        return true;
    }
    if (!station && read_point(b, r))
        return true;
    vz_exact height = b->as_before ? NULL : value_of(r, 87, false);
    if (height)
        b->pole = (pole){height, holds, r->where.line};
    return station || height || r->words[88];
}

/* Cuts the line into its words. False after an error. */
static bool take_words(record *r, char *line)
{
    const bool wide = line[strspn(line, " \t")] == '*';
    for (char *word = line + strspn(line, " \t*"); *word; word += strspn(word, " \t")) {
        const char *end = end_of_word(word, wide);
        const int index = end ? 10 * (word[0] - '0') + (word[1] - '0') : 0;
        if (index == 0 || (r->words[index] && (index <= 32 || index >= 81)))
            return vz_error(r->reader->job->messages, r->where,
                            "'%.*s' is not a GSI word, or is one too many in its record; the file "
                            "may be cut short or edited",
                            (int)strcspn(word, " \t"), word);
        const size_t length = (size_t)(end - word);
        const bool last = !*end;
        word[length] = '\0';
        r->words[index] = g_strchomp(word);
        word += length + !last;
    }
    return true;
}

/* As a list, every record with coordinates is a point; as a book, only those without a reading. */
static void read_gsi(vz_reader *reader)
{
    book b = {.scratch = vz_arena_new(), .as_before = vz_predates(reader->job, "0.3.0")};
    reader->source->format = "Leica GSI";
    for (size_t line = 0; reader->lines[line] && !vz_enough_errors(reader->job->messages); line++) {
        g_autofree char *text = g_strdup(reader->lines[line]);
        record r = {reader, vz_line_of(reader, line), {0}};
        if (text[strspn(text, " \t*")] && take_words(&r, text) &&
            !(reader->book ? read_record(&b, &r) : read_point(&b, &r)))
            vz_source_skip(reader->job->arena, reader->source, r.where.line);
    }
    if (b.passed_over.line && !b.has_heights)
        vz_warning(reader->job->messages, b.passed_over,
                   "this code block is not understood, and no reading has a target height (word "
                   "87); if such blocks give it, state it with 'correct ht=HEIGHT lines=FROM-TO'");
    vz_arena_free(b.scratch);
}

const vz_file_format vz_gsi_format = {"GSI", recognises, read_gsi, .as_points = true,
                                      .as_book = true};
