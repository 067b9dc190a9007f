#include "import/collector.h"
#include "base/phrase.h"
#include "import/enter.h"

#include <string.h>

enum {
    MOST_LINES_ABOVE = 20
};

static const char *unindented(const char *line)
{
    return line + strspn(line, " \t");
}

bool vz_collector_finds(const vz_reader *reader, bool (*is_header)(const char *line))
{
    int seen = 0;
    for (char **line = reader->lines; *line && seen < MOST_LINES_ABOVE; line++) {
        if (is_header(unindented(*line)))
            return true;
        seen += *unindented(*line) != '\0';
    }
    return false;
}

void vz_collector_read(vz_collector *c, vz_reader *reader, const char *format,
                       bool (*record)(void *book, const char *line), void *book)
{
    c->journal = vz_journal_open(reader);
    reader->source->format = format;
    for (size_t i = 0; reader->lines[i] && !vz_enough_errors(reader->job->messages); i++) {
        const char *line = unindented(reader->lines[i]);
        if (!line[strspn(line, " \t,")])
            continue;
        c->journal.where = vz_line_of(reader, i);
        c->scratch = vz_arena_new();
        if (!record(book, line)) {
            g_autofree char *start = g_utf8_substring(line, 0, MIN(g_utf8_strlen(line, -1), 12));
            if (c->has_header)
                vz_journal_refuse(&c->journal,
                                  "the record '%s' is not understood, and may change a result",
                                  start);
            else
                vz_journal_skip(&c->journal);
        }
        vz_arena_free(c->scratch);
    }
}

static vz_exact figure(vz_collector *c, const char *text, bool angle, const char *what)
{
    vz_reader *reader = c->journal.reader;
    bool *known = angle ? &c->has_angles : &c->has_lengths;
    if (!text || !*unindented(text))
        return NULL;
    if (!*known) {
        vz_error(reader->job->messages, c->journal.where,
                 "no header above this line gives the unit of %s; export the whole job again",
                 angle ? "angles" : "lengths");
        *known = true;
    }
    return vz_figure_in(reader, text, angle ? c->angles : c->lengths, what, c->journal.where);
}

vz_exact vz_collector_length(vz_collector *c, const char *text, const char *what)
{
    return figure(c, text, false, what);
}

vz_exact vz_collector_angle(vz_collector *c, const char *text, const char *what)
{
    return figure(c, text, true, what);
}

vz_exact vz_collector_bearing(vz_collector *c, const char *text)
{
    vz_arena *arena = c->journal.reader->job->arena;
    vz_exact bearing = vz_collector_angle(c, text, "azimuth");
    return bearing && c->from_south ? vz_on_circle(arena, vz_keep_ratio(arena, 180, 1), 1, bearing)
                                    : bearing;
}

void vz_collector_level(const vz_collector *c, vz_job_sight *sight, vz_exact vertical,
                        bool from_horizon, bool second_face)
{
    vz_arena *arena = c->journal.reader->job->arena;
    sight->z = vertical;
    if (!vertical && second_face && sight->dir)
        sight->dir = vz_on_circle(arena, vz_keep_ratio(arena, 180, 1), 1, sight->dir);
    if (!vertical || !from_horizon)
        return;
    sight->z = vz_on_circle(arena, vz_keep_ratio(arena, 90, 1), -1, vertical);
    /* An elevation with a sign is the same in both faces. */
    if (second_face && mpq_cmp_ui(sight->z, 180, 1) < 0)
        sight->z = vz_on_circle(arena, vz_keep_ratio(arena, 0, 1), -1, sight->z);
}

const char *vz_note_value(const char *note, const char *key)
{
    const size_t length = strlen(key);
    note = unindented(note);
    if (g_ascii_strncasecmp(note, key, length) != 0)
        return NULL;
    note = unindented(note + length);
    return *note == ':' ? unindented(note + 1) : NULL;
}

static bool is_on(const char *note, const char *key)
{
    const char *value = vz_note_value(note, key);
    return value && !strchr("Nn0", *value) && g_ascii_strncasecmp(value, "off", 3) != 0;
}

void vz_collector_scale(vz_collector *c, const char *text)
{
    vz_journal *j = &c->journal;
    vz_exact factor = vz_figure_in(j->reader, text, VZ_UNIT_METRE, "scale factor", j->where);
    if (factor && (mpq_cmp_ui(factor, 9, 10) < 0 || mpq_cmp_ui(factor, 11, 10) > 0))
        vz_journal_refuse(j, "'%s' is not a scale factor", text);
    else if (factor)
        j->scale = factor;
}

/* The readings are raw, so a reduction that the job does not make is missing. */
static void lacks(vz_collector *c, bool setting, const char *phrase, const char *statement)
{
    vz_reader *reader = c->journal.reader;
    if (!reader->book || setting)
        return;
    vz_enter_remark(reader, phrase, NULL);
    vz_warning(reader->job->messages, c->journal.where,
               "the instrument made a reduction that its readings do not include; put %s above the "
               "book",
               statement);
}

void vz_collector_curvature(vz_collector *c)
{
    lacks(c, c->journal.reader->job->settings->radius,
          N_("The instrument corrected heights for curvature and refraction; the job does not"),
          "'earth refraction=0.13'");
}

void vz_collector_sea_level(vz_collector *c)
{
    lacks(c, vz_is_scaled(c->journal.reader->job->settings),
          N_("The instrument reduced distances to sea level or to a projection; the job does not"),
          "'scale grid', or the whole factor as 'scale',");
}

void vz_collector_offset(vz_collector *c)
{
    if (c->journal.reader->book)
        vz_enter_remark(c->journal.reader,
                        N_("Readings to offset points are taken as the instrument derived them"),
                        NULL);
}

void vz_collector_note(vz_collector *c, const char *note)
{
    static const char *const scales[] = {"Scale", "Scale factor", "TS Scale"};
    for (size_t i = 0; i < G_N_ELEMENTS(scales); i++) {
        const char *value = vz_note_value(note, scales[i]);
        if (value && g_ascii_isdigit(*value) && value[1] == '.')
            vz_collector_scale(c, value);
    }
    if (is_on(note, "C&R correction") || is_on(note, "C and R crn"))
        vz_collector_curvature(c);
    if (is_on(note, "Sea level crn") || is_on(note, "Sea level correction") ||
        is_on(note, "Sea level adjustment") || is_on(note, "Projection correction"))
        vz_collector_sea_level(c);
}
