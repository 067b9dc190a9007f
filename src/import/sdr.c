/* Sokkia SDR33 and SDR2x: a type, a two-letter origin, then fields of fixed width. */
#include "base/phrase.h"
#include "import/collector.h"
#include "import/enter.h"

#include <string.h>

enum {
    CODE_WIDTH = 16,
    HEADER_WIDTH = 46,
    SET_COUNTS_WIDTH = 6
};

typedef struct {
    vz_collector c;
    int name_width, figure_width;
    bool east_first;
    bool doubtful_mils; /* some writers mean degrees by the same digit */
    bool atmosphere;    /* the collector corrects for it */
    vz_exact prism;     /* that it adds, in metres; or NULL */
    bool unannounced;   /* the open station has had no record of its own */
    bool new_round;
    const char *origin, *rest; /* of this record */
} book;

static char *take(book *b, int width)
{
    const char *start = b->rest;
    for (; width > 0 && *b->rest; width--)
        b->rest = g_utf8_next_char(b->rest);
    return g_strstrip(vz_copy(b->c.scratch, start, (size_t)(b->rest - start)));
}

static const char *take_name(book *b)
{
    const char *name = take(b, b->name_width);
    const bool padded = b->name_width < CODE_WIDTH && !name[strspn(name, "0123456789")];
    while (padded && name[0] == '0' && name[1])
        name++;
    return name;
}

/* A field that has slipped must not pass for a number with grouped thousands. */
static const char *take_figure(book *b)
{
    return g_strdelimit(take(b, b->figure_width), " ", '_');
}

static vz_exact take_length(book *b, const char *what)
{
    return vz_collector_length(&b->c, take_figure(b), what);
}

static vz_exact take_angle(book *b, const char *what)
{
    return vz_collector_angle(&b->c, take_figure(b), what);
}

static bool from(const book *b, const char *origin)
{
    return g_str_has_prefix(b->origin, origin);
}

static bool is_zero(vz_exact value)
{
    return !value || mpq_sgn(value) == 0;
}

static void read_header(book *b)
{
    vz_collector *c = &b->c;
    const bool wide = g_str_has_prefix(b->rest, "SDR33");
    /* The options are counted from the end, since the date may be in any code page. */
    const char *text = take(b, G_MAXINT);
    const size_t length = strlen(text);
    const char *options = text + length - MIN(length, 6);
    c->has_header = c->has_angles = c->has_lengths = true;
    c->journal.scale = vz_keep_ratio(c->journal.reader->job->arena, 1, 1);
    b->name_width = wide ? 16 : 4;
    b->figure_width = wide ? 16 : 10;
    if (length < HEADER_WIDTH - 6 ||
        !g_regex_match_simple("^[1-4][12]\\d\\d[12]\\d$", options, 0, 0)) {
        vz_error(c->journal.reader->job->messages, c->journal.where,
                 "the header's columns 41 to 46 give no known units and order of coordinates; use "
                 "the file as the instrument wrote it, with its blanks");
        return;
    }
    c->angles =
        options[0] == '1' ? VZ_UNIT_DEGREE : (options[0] == '2' ? VZ_UNIT_GON : VZ_UNIT_MIL);
    c->lengths = options[1] == '1' ? VZ_UNIT_METRE : VZ_UNIT_FOOT;
    b->doubtful_mils = options[0] == '3';
    b->east_first = options[4] == '2';
}

static void read_job(book *b)
{
    take(b, CODE_WIDTH);
    const char *options = take(b, 6);
    if (strlen(options) < 6)
        return;
    b->atmosphere = options[2] == '2';
    if (options[3] == '2')
        vz_collector_curvature(&b->c);
    if (options[5] == '2')
        vz_collector_sea_level(&b->c);
}

static vz_exact millimetres(book *b, const char *text)
{
    vz_journal *j = &b->c.journal;
    vz_exact value = vz_figure_in(j->reader, text, VZ_UNIT_METRE, "prism constant", j->where);
    if (is_zero(value))
        return NULL;
    mpq_t metres;
    mpq_init(metres);
    mpq_set_ui(metres, 1, 1000);
    mpq_mul(metres, metres, value);
    value = vz_keep(j->reader->job->arena, metres);
    mpq_clear(metres);
    return value;
}

static void read_instrument(book *b)
{
    static const char unused[] = "     0.000     0.000     0.000";
    /* Nikon ends the record so, and lets a long name of the instrument push the fields on. */
    const char *end = strstr(b->rest, unused);
    take(b, 46);
    b->rest = end && end > b->rest ? end - 1 : b->rest;
    const char *zero = take(b, 1);
    b->c.from_horizon = *zero == '2';
    if (!strchr("12", *zero)) {
        vz_journal_refuse(&b->c.journal,
                          "column 51 does not say whether angles are from the zenith");
        return;
    }
    /* Some writers of SDR33 keep the narrow fields here. */
    g_autofree char *tail = g_strchomp(g_strdup(b->rest));
    const int width = strlen(tail) > 30 ? 16 : 10;
    vz_exact edm = vz_collector_length(&b->c, take(b, width), "offset of the distance meter");
    vz_exact reflector = vz_collector_length(&b->c, take(b, width), "offset of the reflector");
    b->prism = millimetres(b, take(b, width));
    if (!is_zero(edm) || !is_zero(reflector))
        vz_journal_refuse(&b->c.journal,
                          "the offset of a distance meter or reflector is not applied");
}

static void read_collimation(book *b)
{
    vz_exact vertical = take_angle(b, "collimation");
    if (!is_zero(vertical) || !is_zero(take_angle(b, "collimation")))
        vz_journal_refuse(&b->c.journal, "the collector's collimation is not applied, which "
                                         "changes readings in one face");
}

static void read_note(book *b)
{
    const char *applied = vz_note_value(b->rest, "P.C. mm Applied");
    const char *unit = vz_note_value(b->rest, "Dist Units");
    const bool us = (from(b, "DU") && *b->rest == '3') || (unit && strstr(unit, "US"));
    if (us && b->c.lengths == VZ_UNIT_FOOT)
        b->c.lengths = VZ_UNIT_US_FOOT;
    else if (from(b, "OS"))
        vz_collector_offset(&b->c);
    else if (applied && g_ascii_strtod(applied, NULL) != 0)
        b->prism = NULL;
    else if (vz_note_value(b->rest, "Zero azimuth"))
        b->c.from_south = g_ascii_toupper(*vz_note_value(b->rest, "Zero azimuth")) == 'S';
    else
        vz_collector_note(&b->c, b->rest);
}

static vz_job_point take_point(book *b)
{
    vz_job_point point = {.name = take_name(b)};
    vz_exact first = take_length(b, "coordinate");
    vz_exact second = take_length(b, "coordinate");
    point.y = b->east_first ? first : second;
    point.x = b->east_first ? second : first;
    point.h = take_length(b, "height");
    return point;
}

static void read_point(book *b)
{
    const vz_job_point point = take_point(b);
    const bool keyed = from(b, "KI") || from(b, "NM") || from(b, "CO") || from(b, "XD");
    vz_journal_store(&b->c.journal, point, take(b, CODE_WIDTH),
                     keyed ? VZ_STORED_KEYED : VZ_STORED_COMPUTED);
}

static void read_station(book *b)
{
    vz_journal *j = &b->c.journal;
    const vz_job_point point = take_point(b);
    vz_exact hi = take_length(b, "instrument height");
    vz_journal_store(j, point, take(b, CODE_WIDTH), VZ_STORED_OCCUPIED);
    if (from(b, "RS"))
        vz_journal_resected(j, point.name);
    if (!b->unannounced || !vz_journal_settle(j, point.name))
        vz_journal_station(j, point.name);
    vz_journal_instrument_height(j, hi);
    b->unannounced = false;
}

/* The readings of a resection come before the record of their station. */
static void take_station(book *b)
{
    vz_journal *j = &b->c.journal;
    const char *name = take_name(b);
    if (!*name || g_strcmp0(name, vz_journal_occupied(j)) == 0)
        return;
    vz_journal_station(j, name);
    vz_journal_instrument_height(j, NULL);
    b->unannounced = true;
}

static void read_backsight(book *b)
{
    take_station(b);
    const char *name = take_name(b);
    vz_exact bearing = vz_collector_bearing(&b->c, take_figure(b));
    vz_exact reading = take_angle(b, "direction");
    (from(b, "SC") || from(b, "RS") ? vz_journal_late_backsight
                                    : vz_journal_backsight)(&b->c.journal, name, bearing, reading);
}

static void read_set(book *b)
{
    take_station(b);
    take(b, SET_COUNTS_WIDTH);
    const char *marker = take(b, 1);
    b->new_round = true;
    if (*marker && *marker != '1' && b->c.journal.reader->book)
        vz_journal_refuse(&b->c.journal, "the set seems to be marked as bad, and then its readings "
                                         "must be excluded too");
}

static vz_exact with_prism(book *b, vz_exact slope)
{
    vz_reader *reader = b->c.journal.reader;
    if (!b->prism || is_zero(slope) || !reader->book)
        return slope;
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    vz_enter_remark(reader, N_("The book's prism constant is added to its distances, in metres:"),
                    g_ascii_formatd(text, sizeof text, "%.6g", mpq_get_d(b->prism)));
    return vz_figure_sum(reader, slope, b->prism);
}

/* Takes the two names. False if the record is excluded, or only reduces raw readings above. */
static bool take_ends(book *b, vz_journal_reading *r)
{
    vz_journal *j = &b->c.journal;
    take_station(b);
    r->sight.target = take_name(b);
    if (r->mark_to_mark && vz_journal_has_read(j, r->sight.target)) {
        vz_journal_skip(j);
        return false;
    }
    return !vz_journal_drops(j, r->sight.target);
}

static bool read_observation(book *b)
{
    vz_collector *c = &b->c;
    const bool reduced = from(b, "MC");
    vz_journal_reading r = {.bearing = reduced, .mark_to_mark = reduced};
    if (!reduced && !from(b, "F1") && !from(b, "F2") && !from(b, "MD"))
        return false;
    if (!take_ends(b, &r))
        return true;
    vz_exact slope = take_length(b, "slope distance");
    vz_exact vertical = take_angle(b, "vertical angle");
    r.sight.slope = reduced ? slope : with_prism(b, slope);
    r.sight.dir = reduced ? vz_collector_bearing(c, take_figure(b)) : take_angle(b, "direction");
    r.code = take(b, CODE_WIDTH);
    r.begins_round = b->new_round;
    b->new_round = false;
    vz_collector_level(c, &r.sight, vertical, c->from_horizon && !reduced, from(b, "F2"));
    if (b->doubtful_mils && !c->from_horizon && vertical && mpq_cmp_ui(vertical, 21, 1) < 0)
        vz_journal_refuse(&c->journal, "the header says mils, but this zenith angle looks like "
                                       "degrees; export the job in degrees or gon");
    else
        vz_journal_read(&c->journal, r);
    return true;
}

/* An azimuth alone is repeated by the backsight's record, and an inverse was not measured. */
static void read_reduced(book *b)
{
    vz_journal_reading r = {.bearing = true, .mark_to_mark = true};
    if (from(b, "KI") || from(b, "IN")) {
        vz_journal_skip(&b->c.journal);
        return;
    }
    if (!take_ends(b, &r))
        return;
    r.sight.dir = vz_collector_bearing(&b->c, take_figure(b));
    r.sight.dist = take_length(b, "horizontal distance");
    r.sight.z =
        vz_zenith_of(b->c.journal.reader, r.sight.dist, take_length(b, "height difference"));
    r.code = take(b, CODE_WIDTH);
    vz_journal_read(&b->c.journal, r);
}

static bool is_header(const char *line)
{
    return g_str_has_prefix(line, "00") && line[2] && line[3] &&
           (g_str_has_prefix(line + 4, "SDR33") || g_str_has_prefix(line + 4, "SDR2"));
}

/* The records that only change readings. */
static void read_correction(book *b, int type)
{
    vz_journal *j = &b->c.journal;
    if (type == 1)
        read_instrument(b);
    else if (type == 3)
        j->ht = take_length(b, "target height");
    else if (type == 4)
        read_collimation(b);
    else if (type == 6)
        vz_collector_scale(&b->c, take_figure(b));
    else if (b->atmosphere)
        vz_journal_refuse(j, "the collector's correction for this pressure and temperature is not "
                             "applied, and belongs in the job's 'scale'");
}

static bool read_record(void *context, const char *line)
{
    book *b = context;
    if (b->c.has_header && g_str_has_prefix(line, "DD") && g_ascii_isdigit(line[2])) {
        vz_journal_skip(&b->c.journal);
        return true;
    }
    if (!g_ascii_isdigit(line[0]) || !g_ascii_isdigit(line[1]))
        return false;
    const int type = (line[0] - '0') * 10 + line[1] - '0';
    b->rest = b->origin = line + 2;
    take(b, 2);
    if (!b->c.has_header && !is_header(line))
        return false;
    if (type != 13 && strchr(line, '\t'))
        return false;
    switch (type) {
    case 0:
        read_header(b);
        return true;
    case 1:
    case 3:
    case 4:
    case 5:
    case 6:
        if (b->c.journal.reader->book)
            read_correction(b, type);
        return true;
    case 2:
        read_station(b);
        return true;
    case 7:
        read_backsight(b);
        return true;
    case 8:
        read_point(b);
        return true;
    case 9:
        return read_observation(b);
    case 10:
        read_job(b);
        return true;
    case 11:
        read_reduced(b);
        return true;
    case 12:
        read_set(b);
        return true;
    case 13:
        read_note(b);
        return true;
    default:
        return false;
    }
}

static bool recognises(const vz_reader *reader)
{
    return vz_collector_finds(reader, is_header);
}

static void read_sdr(vz_reader *reader)
{
    book b = {0};
    vz_collector_read(&b.c, reader, "Sokkia SDR", read_record, &b);
    vz_journal_close(&b.c.journal);
}

const vz_file_format vz_sdr_format = {"Sokkia SDR", recognises, read_sdr, .as_points = true,
                                      .as_book = true};
