/* Leica's GSI-8 and GSI-16. A word is two digits of index, three of no concern here, the unit, a
 * sign, and 8 or 16 characters. */
#include "import/enter.h"

#include <string.h>

enum {
    INDEXES = 100,
    HEAD = 7
};

typedef struct {
    vz_reader *reader;
    vz_where where;
    const char *words[INDEXES];
} record;

static bool is_word(const char *word)
{
    const size_t length = strlen(word);
    return (length == HEAD + 8 || length == HEAD + 16) && g_ascii_isdigit(word[0]) &&
           g_ascii_isdigit(word[1]) && (word[HEAD - 1] == '+' || word[HEAD - 1] == '-');
}

static bool recognises(const vz_reader *reader)
{
    for (size_t i = 0; i < 20 && reader->lines[i]; i++) {
        const char *line = reader->lines[i] + strspn(reader->lines[i], " \t*");
        g_autofree char *first = g_strndup(line, strcspn(line, " \t"));
        if (is_word(first) && strspn(first, "0123456789.") >= HEAD - 1)
            return true;
    }
    return false;
}

/* Without the zeros that pad it. */
static const char *text_of(const record *r, int index)
{
    const char *text = r->words[index] ? r->words[index] + HEAD : NULL;
    while (text && text[0] == '0' && text[1])
        text++;
    return text;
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
    if (unit < G_N_ELEMENTS(units) && units[unit].angle == angle &&
        !word[HEAD + strspn(word + HEAD, "0123456789")]) {
        g_autofree char *text = g_strconcat(word + HEAD - 1, units[unit].format, NULL);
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

static void read_station(const record *r, vz_job_point point)
{
    vz_enter_station(r->reader, point.name, r->where);
    vz_enter_position(r->reader, point);
    /* Word 25 is the turn that the instrument gave its circle, so its directions are bearings. */
    if (r->words[25])
        vz_enter_oriented(r->reader);
}

/* Returns whether the record was used. */
static bool read_record(const record *r, bool as_list)
{
    vz_job_point point;
    const bool reading = r->words[21] || r->words[31] || r->words[32];
    const char *code = text_of(r, 41);
    if (!as_list && r->words[42] && (g_strcmp0(code, "2") == 0 || g_strcmp0(code, "21") == 0)) {
        vz_enter_station(r->reader, text_of(r, 42), r->where);
        vz_enter_instrument_height(r->reader, value_of(r, 43, false), r->where);
        return true;
    }
    const bool station = point_of(r, 84, &point);
    if (station && !as_list)
        read_station(r, point);
    if (!as_list)
        vz_enter_instrument_height(r->reader, value_of(r, 88, false), r->where);
    if (as_list ? station || point_of(r, 81, &point)
                : !station && !reading && point_of(r, 81, &point)) {
        vz_enter_point(r->reader, point, (vz_label){0});
        return true;
    }
    if (as_list || station || !reading)
        return station || (!as_list && r->words[88]);
    if (!r->words[11])
        return !vz_error(r->reader->job->messages, r->where,
                         "the reading has no point number (word 11); add it, or remove the record");
    r->reader->source->own_coordinates += r->words[81] != NULL;
    vz_enter_sight(r->reader,
                   (vz_job_sight){.target = text_of(r, 11),
                                  .dir = value_of(r, 21, true),
                                  .z = value_of(r, 22, true),
                                  .slope = value_of(r, 31, false),
                                  .dist = value_of(r, 32, false),
                                  .ht = value_of(r, 87, false),
                                  .where = r->where},
                   (vz_label){0});
    return true;
}

/* As a list, every record with coordinates is a point; as a book, only those without a reading. */
static void read_gsi(vz_reader *reader)
{
    reader->source->format = "Leica GSI";
    for (size_t line = 0; reader->lines[line] && !vz_enough_errors(reader->job->messages); line++) {
        g_auto(GStrv) words =
            g_strsplit_set(reader->lines[line] + strspn(reader->lines[line], " \t*"), " \t", -1);
        record r = {reader, vz_line_of(reader, line), {0}};
        const char *bad = NULL;
        size_t count = 0;
        for (char **word = words; *word; word++) {
            const int index = is_word(*word) ? 10 * (**word - '0') + ((*word)[1] - '0') : 0;
            if (index > 0 && (!r.words[index] || (index > 32 && index < 81)))
                r.words[index] = *word;
            else if (**word && !bad)
                bad = *word;
            count += **word != '\0';
        }
        if (bad)
            vz_error(reader->job->messages, r.where,
                     "'%s' is not a GSI word, or is one too many in its record; the file may be "
                     "cut short or edited",
                     bad);
        else if (count > 0 && !read_record(&r, !reader->book))
            vz_source_skip(reader->job->arena, reader->source, r.where.line);
    }
}

const vz_file_format vz_gsi_format = {"GSI", recognises, read_gsi, .as_points = true,
                                      .as_book = true};
