/* Nikon RAW, as Nikon, Spectra, Trimble M3 and Ruide instruments write it: lines of commas, with the
 * settings in comments. */
#include "import/collector.h"

#include <string.h>

enum {
    MOST_FIELDS = 10
};

typedef struct {
    vz_collector c;
    bool has_order, east_first;
    bool bearings; /* the directions are */
    /* Of the open station: */
    char *backsight;
    vz_exact reading;    /* of the backsight, on the circle of the detail points */
    GPtrArray *settling; /* its readings before the circle was set */
    bool is_set;
    vz_exact unset_reading; /* of the backsight among those, in the first face */
    const char *fields[MOST_FIELDS];
} book;

/* By a word of the setting; the first that fits holds. */
typedef struct {
    const char *word;
    vz_unit_of_file unit;
} unit_name;

static bool says(const char *value, const char *word)
{
    g_autofree char *lower = g_ascii_strdown(value, -1);
    return strstr(lower, word) != NULL;
}

static void unknown_setting(const book *b, const char *note)
{
    vz_error(b->c.journal.reader->job->messages, b->c.journal.where,
             "the setting '%s' is not understood; change it in the instrument, and export the job "
             "again",
             note);
}

static void read_lengths(book *b, const char *note, const char *value)
{
    const bool feet = (says(value, "feet") || says(value, "ft") || says(value, "foot")) &&
                      !says(value, "inch") && !g_str_has_suffix(value, "in");
    b->c.has_lengths = true;
    b->c.lengths = !feet ? VZ_UNIT_METRE : (says(value, "us") ? VZ_UNIT_US_FOOT : VZ_UNIT_FOOT);
    if (!feet && !says(value, "met"))
        unknown_setting(b, note);
    else if (b->c.lengths == VZ_UNIT_FOOT && !says(value, "i"))
        vz_warning(b->c.journal.reader->job->messages, b->c.journal.where,
                   "the feet are taken as international ones; if they are US feet, export the job "
                   "in metres");
}

static void read_angles(book *b, const char *note, const char *value)
{
    static const unit_name names[] = {{"mmss", VZ_UNIT_DD_MMSS}, {"dms", VZ_UNIT_DD_MMSS},
                                      {"gon", VZ_UNIT_GON},      {"grad", VZ_UNIT_GON},
                                      {"dec", VZ_UNIT_DEGREE},   {"mil", VZ_UNIT_MIL}};
    b->c.has_angles = true;
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (says(value, names[i].word) && !says(value, "6000")) {
            b->c.angles = names[i].unit;
            return;
        }
    unknown_setting(b, note);
}

/* Whether the setting is the second of its two kinds. */
static bool either(const book *b, const char *note, const char *value, const char *first,
                   const char *second)
{
    if (!says(value, first) && !says(value, second))
        unknown_setting(b, note);
    return says(value, second);
}

static void read_remote_height(book *b, const char *note)
{
    const char *figure = strstr(note, "Z=");
    figure = figure ? figure + 2 + strspn(figure + 2, " ") : "";
    vz_exact h = vz_collector_length(
        &b->c, vz_copy(b->c.scratch, figure, strspn(figure, "-+.0123456789")), "height");
    if (h)
        vz_journal_station_height(&b->c.journal, h);
    else
        vz_journal_refuse(&b->c.journal, "the station's new height cannot be read");
}

static bool is_header(const char *line)
{
    return g_str_has_prefix(line, "CO,") &&
           (says(line, "nikon raw") || says(line, " raw data") || says(line, "co,dist units"));
}

static void read_comment(book *b, const char *note)
{
    vz_collector *c = &b->c;
    const char *lengths = vz_note_value(note, "Dist Units");
    const char *angles = vz_note_value(note, "Angle Units");
    const char *azimuth = vz_note_value(note, "Zero azimuth");
    const char *order = vz_note_value(note, "Coord Order");
    const char *circle = vz_note_value(note, "HA Raw data");
    const char *vertical = vz_note_value(note, "Zero VA");
    vertical = vertical ? vertical : vz_note_value(note, "VA");
    b->has_order = b->has_order || order;
    if (lengths)
        read_lengths(b, note, lengths);
    else if (angles)
        read_angles(b, note, angles);
    else if (azimuth)
        c->from_south = either(b, note, azimuth, "north", "south");
    else if (order)
        b->east_first = either(b, note, order, "nez", "enz");
    else if (circle)
        b->bearings = either(b, note, circle, "bs", "azimuth");
    else if (vertical)
        c->from_horizon = says(vertical, "compass") || either(b, note, vertical, "zenith", "horiz");
    else if (g_str_has_prefix(note, "Remote BM"))
        read_remote_height(b, note);
    else if (g_str_has_prefix(note, "O/S") || vz_note_value(note, "Input HD"))
        vz_collector_offset(c);
    else
        vz_collector_note(c, note);
}

static bool is(const book *b, const char *type)
{
    return strcmp(b->fields[0], type) == 0;
}

static void read_point(book *b)
{
    vz_collector *c = &b->c;
    if (!b->has_order)
        vz_error(c->journal.reader->job->messages, c->journal.where,
                 "no 'CO,Coord Order' above this line tells north from east; export the whole job "
                 "again");
    b->has_order = true;
    vz_exact first = vz_collector_length(c, b->fields[3], "coordinate");
    vz_exact second = vz_collector_length(c, b->fields[4], "coordinate");
    vz_journal_store(&c->journal,
                     (vz_job_point){.name = b->fields[1],
                                    .y = b->east_first ? first : second,
                                    .x = b->east_first ? second : first,
                                    .h = vz_collector_length(c, b->fields[5], "height")},
                     b->fields[6], is(b, "CC") ? VZ_STORED_COMPUTED : VZ_STORED_KEYED);
    if (is(b, "RE"))
        vz_journal_resected(&c->journal, b->fields[1]);
}

/* The readings of a set-up are recorded as the circle stood before it was set on the backsight. */
static void set_circle(book *b)
{
    vz_arena *arena = b->c.journal.reader->job->arena;
    if (b->reading && b->unset_reading) {
        vz_exact turn = vz_on_circle(arena, b->reading, -1, b->unset_reading);
        VZ_EACH(vz_journal_reading *, r, b->settling)
            r->sight.dir = r->sight.dir ? vz_on_circle(arena, r->sight.dir, 1, turn) : NULL;
    }
    g_ptr_array_set_size(b->settling, 0);
    b->unset_reading = NULL;
    b->is_set = true;
}

static void read_station(book *b)
{
    vz_collector *c = &b->c;
    set_circle(b);
    b->is_set = false;
    g_free(b->backsight);
    b->backsight = g_strdup(b->fields[3]);
    vz_exact bearing = vz_collector_bearing(c, b->fields[6]);
    b->reading = vz_collector_angle(c, b->fields[b->bearings && bearing ? 6 : 7], "direction");
    vz_journal_station(&c->journal, b->fields[1]);
    vz_journal_instrument_height(&c->journal,
                                 vz_collector_length(c, b->fields[5], "instrument height"));
    vz_journal_backsight(&c->journal, b->backsight, bearing, b->reading);
}

static bool is_time(const char *text)
{
    return strchr(text, ':') && !text[strspn(text, "0123456789:.")];
}

static void note_backsight(book *b, const vz_job_sight *sight)
{
    vz_arena *arena = b->c.journal.reader->job->arena;
    const bool second_face = sight->z && mpq_cmp_ui(sight->z, 180, 1) > 0;
    if (!b->unset_reading && sight->dir)
        b->unset_reading =
            vz_on_circle(arena, sight->dir, 1, vz_keep_ratio(arena, second_face ? 180 : 0, 1));
}

/* `figures` are the target height, the distance, both angles, and then perhaps a time and a code. */
static void read_sight(book *b, const char *const *figures)
{
    vz_collector *c = &b->c;
    const bool face = is(b, "F1") || is(b, "F2");
    const char *name = face && !*b->fields[1] && b->backsight ? b->backsight : b->fields[1];
    const bool of_backsight = face && !b->is_set && g_strcmp0(name, b->backsight) == 0;
    if (!of_backsight && !(face && vz_journal_knows(&c->journal, name)))
        set_circle(b);
    const bool dropped = vz_journal_drops(&c->journal, name);
    if (dropped && !of_backsight)
        return;
    vz_journal_reading r = {.sight = {.target = name,
                                      .ht = vz_collector_length(c, figures[0], "target height"),
                                      .slope = vz_collector_length(c, figures[1], "slope distance"),
                                      .dir = vz_collector_angle(c, figures[2], "direction"),
                                      .detail = is(b, "SO")},
                            .code = *figures[4] && !is_time(figures[4]) ? figures[4] : figures[5]};
    vz_collector_level(c, &r.sight, vz_collector_angle(c, figures[3], "vertical angle"),
                       c->from_horizon, is(b, "F2"));
    if (of_backsight)
        note_backsight(b, &r.sight);
    if (dropped)
        return;
    if (!*name && (face || is(b, "SO"))) {
        vz_journal_skip(&c->journal);
        return;
    }
    vz_journal_reading *kept = vz_journal_read(&c->journal, r);
    if (kept && !b->is_set)
        g_ptr_array_add(b->settling, kept);
}

static bool read_record(void *context, const char *line)
{
    book *b = context;
    b->c.has_header = b->c.has_header || is_header(line);
    if (g_str_has_prefix(line, "CO,")) {
        read_comment(b, g_strstrip(vz_copy(b->c.scratch, line + 3, strlen(line + 3))));
        return true;
    }
    if (*line == '*') {
        vz_journal_skip(&b->c.journal);
        return true;
    }
    const GPtrArray *fields = vz_fields(b->c.scratch, line, ',');
    for (guint i = 0; i < MOST_FIELDS; i++)
        b->fields[i] = i < fields->len ? fields->pdata[i] : "";
    if (is(b, "UP") || is(b, "MP") || is(b, "MC") || is(b, "CC") || is(b, "RE"))
        read_point(b);
    else if (is(b, "ST"))
        read_station(b);
    else if (is(b, "SS") || is(b, "F1") || is(b, "F2"))
        read_sight(b, b->fields + 2);
    else if (is(b, "CP") || is(b, "SO"))
        read_sight(b, b->fields + 3);
    else
        return is(b, "CO");
    return true;
}

static bool recognises(const vz_reader *reader)
{
    return vz_collector_finds(reader, is_header);
}

static void read_nikon(vz_reader *reader)
{
    g_autoptr(GPtrArray) settling = g_ptr_array_new();
    book b = {.settling = settling, .is_set = true};
    vz_collector_read(&b.c, reader, "Nikon RAW", read_record, &b);
    set_circle(&b);
    vz_journal_close(&b.c.journal);
    g_free(b.backsight);
}

const vz_file_format vz_nikon_format = {"Nikon RAW", recognises, read_nikon, .as_points = true,
                                        .as_book = true};
