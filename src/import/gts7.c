/* Topcon's GTS-7: a keyword, then fields with commas. A reading follows the line that names it. */
#include "base/phrase.h"
#include "import/enter.h"

#include <math.h>
#include <string.h>

/* What the last record that names a point has named. */
typedef enum {
    NOTHING,
    STATION,
    ORIENTATION,
    TARGET,
    RESECTION_TARGET
} subject;

typedef struct {
    vz_reader *reader;
    vz_arena *scratch;
    vz_where where;
    const GPtrArray *fields;
    bool has_units;
    vz_unit_of_file lengths, angles;
    subject subject;
    vz_job_sight named; /* its name, and what its line says of a reading */
    vz_label label;
    int reading_line;  /* of the last reading to it, or 0 */
    GArray *resection; /* of vz_job_sight, for the station that follows them */
    vz_job_sight last; /* the reading that is yet to be entered; its target may be NULL */
    vz_label last_label;
    GHashTable *backsights;
    GHashTable *results;   /* vz_job_point, as the instrument last computed each */
    GHashTable *positions; /* the station that first stood at each, by its XYZ line */
    vz_job_point position; /* of the open station */
    vz_exact hi;
    const char *resected; /* the open station, if its set holds only its resection; or NULL */
} book;

static const char *field(const book *b, guint index)
{
    return index < b->fields->len ? b->fields->pdata[index] : "";
}

static vz_exact length(const book *b, guint index, const char *what)
{
    return vz_figure_in(b->reader, field(b, index), b->lengths, what, b->where);
}

static vz_exact angle(const book *b, guint index, const char *what)
{
    return vz_figure_in(b->reader, field(b, index), b->angles, what, b->where);
}

static void enter_last(book *b)
{
    if (b->last.target)
        vz_enter_sight(b->reader, b->last, b->last_label);
    b->last.target = NULL;
}

/* Angles are often read to the foot of the pole, beside a distance to its prism. */
static void drop_other_zenith(const book *b, vz_job_sight *angles, const vz_job_sight *whole)
{
    if (angles->slope || angles->dist || !angles->z || !whole->slope || !whole->z ||
        strcmp(angles->target, whole->target) != 0 || mpq_cmp_ui(angles->z, 180, 1) > 0 ||
        fabs(mpq_get_d(angles->z) - (180 - fabs(mpq_get_d(whole->z) - 180))) < 0.1 ||
        !b->reader->book)
        return;
    angles->z = NULL;
    vz_enter_remark(
        b->reader,
        N_("A reading without a distance aims at another height than its neighbour, and "
           "gives only its direction; line"),
        vz_printf(b->scratch, "%d", angles->where.line));
}

static void read_units(book *b)
{
    const char *lengths = field(b, 0);
    const char *angles = field(b, 1);
    b->has_units = true;
    b->lengths = strcmp(lengths, "F") == 0 ? VZ_UNIT_FOOT : VZ_UNIT_METRE;
    b->angles = strcmp(angles, "G") == 0 ? VZ_UNIT_GON : VZ_UNIT_DD_MMSS;
    if ((b->lengths == VZ_UNIT_METRE && strcmp(lengths, "M") != 0) ||
        (b->angles == VZ_UNIT_DD_MMSS && strcmp(angles, "D") != 0))
        vz_error(b->reader->job->messages, b->where,
                 "the units '%s,%s' are not M or F, and D or G; export the file in those", lengths,
                 angles);
    else if (b->lengths == VZ_UNIT_FOOT)
        vz_enter_remark(b->reader, N_("A foot is taken as"), "0.3048 m");
}

/* The grid factor is the scale factor after it, reduced for the elevation after that. */
static void read_scale(book *b)
{
    vz_exact grid = vz_figure_in(b->reader, field(b, 0), VZ_UNIT_METRE, "grid factor", b->where);
    vz_exact scale = vz_figure_in(b->reader, field(b, 1), VZ_UNIT_METRE, "scale factor", b->where);
    vz_exact elevation = length(b, 2, "elevation");
    const bool level = !elevation || mpq_sgn(elevation) == 0;
    vz_enter_scale(b->reader,
                   !grid || (mpq_cmp_ui(grid, 1, 1) == 0 && scale && level) ? scale : grid,
                   b->where);
}

static void begin_subject(book *b, subject what)
{
    b->subject = what;
    b->reading_line = 0;
    b->label = (vz_label){.code = what == ORIENTATION ? NULL : field(b, 2)};
    b->named = (vz_job_sight){.target = field(b, 0), .where = b->where};
    if (!*b->named.target && what != ORIENTATION)
        b->named.target = vz_name_by_line(b->reader, b->where);
    if (what == TARGET || what == RESECTION_TARGET)
        b->named.ht = length(b, 1, "target height");
}

/* The circle is turned after a resection, so what follows it is another set. */
static void end_resection(book *b)
{
    if (!b->resected)
        return;
    vz_enter_station(b->reader, b->resected, b->where);
    vz_enter_position(b->reader, b->position);
    vz_enter_instrument_height(b->reader, b->hi, b->where);
    b->resected = NULL;
}

static void read_station(book *b)
{
    begin_subject(b, STATION);
    b->position = (vz_job_point){0};
    b->hi = length(b, 1, "instrument height");
    vz_enter_station(b->reader, b->named.target, b->where);
    vz_enter_instrument_height(b->reader, b->hi, b->where);
    b->resected = b->resection->len > 0 ? vz_printf(b->scratch, "%s", b->named.target) : NULL;
    for (guint i = 0; i < b->resection->len; i++)
        vz_enter_sight(b->reader, g_array_index(b->resection, vz_job_sight, i), (vz_label){0});
    g_array_set_size(b->resection, 0);
}

static void read_orientation(book *b)
{
    end_resection(b);
    begin_subject(b, ORIENTATION);
    vz_enter_backsight(b->reader, b->named.target, angle(b, 1, "backsight's bearing"),
                       angle(b, 2, "backsight's reading"), b->where);
}

static void read_target(book *b)
{
    end_resection(b);
    begin_subject(b, TARGET);
}

static void read_backsight(book *b)
{
    read_target(b);
    b->named.backsight = true;
    if (g_strcmp0(b->last.target, b->named.target) != 0)
        enter_last(b);
    if (!vz_was_measured(b->reader, b->named.target, b->where))
        g_hash_table_add(b->backsights, vz_printf(b->scratch, "%s", b->named.target));
}

static void read_resection_target(book *b)
{
    begin_subject(b, RESECTION_TARGET);
    b->named.backsight = true;
}

/* The instrument repeats the coordinates of its last station for one that was given none. */
static bool is_left_over(book *b)
{
    const char *name = b->named.target;
    char *key = vz_printf(b->scratch, "%s,%s", field(b, 0), field(b, 1));
    const char *first = g_hash_table_lookup(b->positions, key);
    if (!first)
        g_hash_table_insert(b->positions, key, vz_printf(b->scratch, "%s", name));
    if (!first || strcmp(first, name) == 0)
        return false;
    vz_enter_remark(b->reader,
                    N_("Coordinates that a station repeats from another station are not used"),
                    NULL);
    vz_source_skip(b->reader->job->arena, b->reader->source, b->where.line);
    return true;
}

static bool alike(vz_exact a, vz_exact b)
{
    return !a || !b || fabs(mpq_get_d(a) - mpq_get_d(b)) < 0.00075;
}

/* Coordinates that differ from the instrument's result were keyed in, as at the end of a traverse. */
static bool is_own(const book *b, const vz_job_point *point)
{
    const vz_job_point *result = g_hash_table_lookup(b->results, point->name);
    if (b->reading_line || vz_was_measured_earlier(b->reader, point->name, b->where))
        return true;
    return vz_was_measured(b->reader, point->name, b->where) &&
           !g_hash_table_contains(b->backsights, point->name) &&
           (!result || (alike(result->y, point->y) && alike(result->x, point->x)));
}

static void read_coordinates(book *b)
{
    vz_reader *reader = b->reader;
    const vz_job_point point = {.name = b->named.target,
                                .y = length(b, 0, "easting"),
                                .x = length(b, 1, "northing"),
                                .h = length(b, 2, "height"),
                                .where = b->where};
    if (!*field(b, 0) && !*field(b, 1))
        return;
    if (b->subject == NOTHING || !*field(b, 0) || !*field(b, 1)) {
        vz_enter_unusable(reader, NULL, b->where, "XYZ lacks a coordinate, or the point above it");
    } else if (!*point.name || (b->subject == STATION && is_left_over(b))) {
        return;
    } else if (reader->book && is_own(b, &point)) {
        if (b->reading_line)
            g_hash_table_insert(b->results, vz_printf(b->scratch, "%s", point.name),
                                memcpy(VZ_NEW(b->scratch, vz_job_point), &point, sizeof point));
        reader->source->own_coordinates++;
    } else if (reader->book && b->subject == STATION) {
        b->position = point;
        vz_enter_position(reader, point);
    } else {
        vz_enter_point(reader, point, b->label);
    }
}

static void add_reading(book *b, vz_job_sight sight, guint fields)
{
    sight.dir = angle(b, 0, "direction");
    sight.where = b->where;
    if (b->subject != TARGET && b->subject != RESECTION_TARGET) {
        vz_enter_unusable(b->reader, NULL, b->where, "no BS, FS or SS above names this reading");
    } else if (b->fields->len != fields) {
        vz_enter_unusable(b->reader, sight.target, b->where, "the reading has %u figures, not %u",
                          b->fields->len, fields);
    } else if (b->subject == TARGET) {
        if (b->last.target) {
            drop_other_zenith(b, &b->last, &sight);
            drop_other_zenith(b, &sight, &b->last);
        }
        enter_last(b);
        b->last = sight;
        b->last_label = b->label;
    } else {
        g_array_append_val(b->resection, sight);
    }
    b->reading_line = b->where.line;
}

static void read_angles(book *b)
{
    vz_job_sight sight = b->named;
    sight.z = angle(b, 1, "zenith angle");
    add_reading(b, sight, 2);
}

static void read_slope(book *b)
{
    vz_job_sight sight = b->named;
    sight.z = angle(b, 1, "zenith angle");
    sight.slope = length(b, 2, "slope distance");
    add_reading(b, sight, 3);
}

static void read_level(book *b)
{
    vz_job_sight sight = b->named;
    sight.dist = length(b, 1, "horizontal distance");
    sight.z = vz_zenith_of(b->reader, sight.dist, length(b, 2, "vertical distance"));
    add_reading(b, sight, 3);
}

static void read_offset(book *b)
{
    bool moves = false;
    for (guint i = 0; i < b->fields->len; i++) {
        vz_exact offset = length(b, i, "offset");
        moves |= offset && mpq_sgn(offset) != 0;
    }
    if (moves && b->reader->book)
        vz_enter_unusable(b->reader, b->named.target, b->where,
                          "this offset moves the point that line %d reads, and offsets are not "
                          "applied; exclude both lines and construct the point",
                          b->reading_line);
}

static const struct keyword {
    const char *word;
    void (*read)(book *b); /* NULL if no result depends on it */
} keywords[] = {{"UNITS", read_units},
                {"SCALE", read_scale},
                {"STN", read_station},
                {"XYZ", read_coordinates},
                {"BKB", read_orientation},
                {"BS", read_backsight},
                {"FS", read_target},
                {"SS", read_target},
                {"RES_OBS", read_resection_target},
                {"HV", read_angles},
                {"SD", read_slope},
                {"HD", read_level},
                {"OFFSET", read_offset},
                {"PTL_OFF", read_offset},
                {"JOB", NULL},
                {"DATE", NULL},
                {"NAME", NULL},
                {"INST", NULL},
                {"ATMOS", NULL},
                {"TEMP", NULL},
                {"NOTE", NULL},
                {"CTL", NULL},
                {"MLM", NULL}};

static const struct keyword *keyword_of(const char *line)
{
    const size_t size = strcspn(line, " \t");
    for (const struct keyword *k = keywords; k < keywords + G_N_ELEMENTS(keywords); k++)
        if (strlen(k->word) == size && strncmp(k->word, line, size) == 0)
            return k;
    return NULL;
}

static const char *start_of(const char *line)
{
    return line + strspn(line, " \t");
}

/* By its units, or by a target with a reading under it. */
static bool recognises(const vz_reader *reader)
{
    bool named = false;
    for (size_t i = 0; i < 60 && reader->lines[i]; i++) {
        const char *line = start_of(reader->lines[i]);
        const struct keyword *k = keyword_of(line);
        const char *fields = start_of(line + strcspn(line, " \t"));
        const char *comma = k ? strchr(fields, ',') : NULL;
        if (comma &&
            (k->read == read_units || (named && memchr(fields, '.', (size_t)(comma - fields)) &&
                                       (k->read == read_slope || k->read == read_angles))))
            return true;
        if (*line)
            named = k && (k->read == read_target || k->read == read_backsight);
    }
    return false;
}

static void read_gts7(vz_reader *reader)
{
    vz_job *job = reader->job;
    vz_arena *scratch = vz_arena_new();
    book b = {.reader = reader,
              .scratch = scratch,
              .resection = vz_array(scratch, sizeof(vz_job_sight)),
              .backsights = vz_map(scratch),
              .results = vz_map(scratch),
              .positions = vz_map(scratch)};
    bool begun = false;
    reader->source->format = "Topcon GTS-7";
    for (size_t i = 0; reader->lines[i] && !vz_enough_errors(job->messages); i++) {
        const char *line = start_of(reader->lines[i]);
        const struct keyword *k = keyword_of(line);
        const int size = (int)strcspn(line, " \t");
        b.where = vz_line_of(reader, i);
        begun |= k && k->read;
        if (k && k->read && k->read != read_units && !b.has_units) {
            vz_error(job->messages, b.where,
                     "no line above gives the UNITS; export the whole job, with its header");
            break;
        }
        if (k && k->read) {
            b.fields = vz_fields(scratch, line + size, ',');
            if (k->read != read_target && k->read != read_backsight && k->read != read_slope &&
                k->read != read_angles)
                enter_last(&b);
            k->read(&b);
        } else if (!k && *line && begun && !g_str_has_prefix(line, "GTS-") &&
                   !g_str_has_prefix(line, "TopSURV")) {
            vz_enter_unusable(reader, NULL, b.where, "the record '%.*s' is not known", size, line);
        } else if (!k && *line) {
            vz_source_skip(job->arena, reader->source, b.where.line);
        }
    }
    enter_last(&b);
    for (guint i = 0; reader->book && i < b.resection->len; i++)
        vz_enter_unusable(reader, NULL, g_array_index(b.resection, vz_job_sight, i).where,
                          "no STN follows this reading of a resection");
    if (b.subject == TARGET && !b.reading_line && reader->book)
        vz_warning(job->messages, b.named.where,
                   "the last point has no reading; check that the file is not cut short");
    vz_arena_free(scratch);
}

const vz_file_format vz_gts7_format = {"GTS-7", recognises, read_gts7, .as_points = true,
                                       .as_book = true};
