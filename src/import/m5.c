/* The M5 format of Zeiss and Trimble. A line is an address, a text or a point, and three blocks of
 * label, value and unit. The layout is that of the Trimble M3 Total Station User Guide, B.8. */
#include "base/phrase.h"
#include "import/enter.h"

#include <string.h>

enum {
    BLOCKS = 3,
    MARKING = 27, /* the widths of a point's block, its name and its code */
    NAME = 12,
    CODE = 5
};

typedef enum {
    SLOPE,
    LEVEL,
    DIRECTION,
    ZENITH,
    ABOVE_HORIZON, /* counted through the full circle */
    ELEVATION,
    GRADE,
    RISE,
    Y,
    X,
    Z,
    EAST,
    NORTH,
    LOCAL,
    HT,
    HI,
    TURN,
    SCALE,
    AXES,
    CODE_AT,
    NAME_AT,
    CALIBRATION,
    UNUSED,
    ROLES
} role;

static const struct {
    const char *labels; /* each between blanks */
    enum {
        LENGTH,
        ANGLE,
        NUMBER,
        ANYTHING
    } kind;
} roles[ROLES] = {
    [SLOPE] = {" SD D ", LENGTH},
    [LEVEL] = {" HD ", LENGTH},
    [DIRECTION] = {" Hz ", ANGLE},
    [ZENITH] = {" V1 ", ANGLE},
    [ABOVE_HORIZON] = {" V2 ", ANGLE},
    [ELEVATION] = {" V3 ", ANGLE},
    [GRADE] = {" V4 ", NUMBER},
    [RISE] = {" h ", LENGTH},
    [Y] = {" Y ", LENGTH},
    [X] = {" X ", LENGTH},
    [Z] = {" Z ", LENGTH},
    [EAST] = {" E ", LENGTH},
    [NORTH] = {" N ", LENGTH},
    [LOCAL] = {" y x n e ", ANYTHING},
    [HT] = {" th ", LENGTH},
    [HI] = {" ih ", LENGTH},
    [TURN] = {" Om ", ANGLE},
    [SCALE] = {" m ", NUMBER},
    [AXES] = {" 05 ", NUMBER},
    [CODE_AT] = {" 21 ", NUMBER},
    [NAME_AT] = {" 22 ", NUMBER},
    [CALIBRATION] = {" c i SK SZ ", ANYTHING},
    /* The header, what the distances include already, and results. */
    [UNUSED] = {" 01 02 03 04 06 20 T_ P PC A vy vx vz dy dx dz dl dc dq dr O Fl ", ANYTHING}};

typedef struct {
    vz_where where;
    const char *text; /* of a line that names no point; else NULL */
    const char *name;
    vz_label label;
    char mark; /* that the instrument gave the point, or 0 */
    bool has[ROLES];
    vz_exact value[ROLES];
} record;

typedef struct {
    vz_job_point at;
    bool free; /* its position follows from readings */
} station;

typedef struct {
    vz_reader *reader;
    vz_arena *scratch;
    glong code_at, name_at;
    bool y_is_north;
    vz_exact ht, hi, scale, scale_entered;
    vz_where scale_where;
    const char *just_read; /* the point of the line above, if that is a reading */
    GHashTable *stored;    /* names that have coordinates */
    GHashTable *results;   /* vz_job_point, as the instrument last computed each */
    bool has_local;
    station station; /* its name is NULL before the first */
    /* A set-up is entered at the first reading after it, since its heights are typed last. */
    struct {
        bool announced, free, placed;
        GArray *sights;
        vz_exact turn;
    } setup;
} book;

static const char *start_of(const char *line)
{
    line += strspn(line, " \t");
    return g_str_has_prefix(line, "For M5") || g_str_has_prefix(line, "For_M5") ? line : NULL;
}

static bool recognises(const vz_reader *reader)
{
    for (size_t i = 0; i < 20 && reader->lines[i]; i++)
        if (start_of(reader->lines[i]) && strchr(reader->lines[i], '|'))
            return true;
    return false;
}

static bool unit_of(const book *b, const char *text, role r, vz_unit_of_file *unit)
{
    static const struct {
        const char *text;
        vz_unit_of_file unit;
    } units[] = {{"m", VZ_UNIT_METRE}, {"ft", VZ_UNIT_FOOT},    {"gon", VZ_UNIT_GON},
                 {"grd", VZ_UNIT_GON}, {"grad", VZ_UNIT_GON},   {"deg", VZ_UNIT_DEGREE},
                 {"mil", VZ_UNIT_MIL}, {"dms", VZ_UNIT_DD_MMSS}};
    *unit = VZ_UNIT_METRE;
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (g_ascii_strcasecmp(units[i].text, text) == 0) {
            *unit = units[i].unit;
            if (*unit == VZ_UNIT_FOOT)
                vz_enter_remark(b->reader, N_("A foot is taken as"), "0.3048 m");
            return (*unit >= VZ_UNIT_GON) == (roles[r].kind == ANGLE);
        }
    return roles[r].kind == NUMBER;
}

/* False if the line cannot be used. */
static bool take_block(const book *b, record *r, char *block)
{
    if (!*g_strstrip(block))
        return true;
    const int size = (int)MIN(strcspn(block, " \t"), 2);
    g_autofree char *label = g_strdup_printf(" %.*s ", size, block);
    role found = 0;
    while (found < ROLES && !strstr(roles[found].labels, label))
        found++;
    if (found == ROLES) {
        vz_enter_unusable(b->reader, r->name, r->where,
                          *block == 'R' || *block == 'L'
                              ? "'%.*s' is a reading of a levelling staff, which is not read"
                              : "the label '%.*s' is not known",
                          size, block);
        return false;
    }
    char *value = g_strchug(block + size);
    const size_t end = strspn(value, "+-0123456789.,");
    vz_unit_of_file unit;
    r->has[found] = true;
    if (roles[found].kind == ANYTHING || (end > 1 && strspn(value, "-.") == end))
        return true;
    if (end == 0 || !unit_of(b, value + end + strspn(value + end, " \t"), found, &unit)) {
        vz_enter_unusable(b->reader, r->name, r->where, "%s '%s' is not a figure in a known unit",
                          g_strstrip(label), value);
        return false;
    }
    value[end] = '\0';
    r->value[found] = vz_figure_in(b->reader, value, unit, "figure", r->where);
    return r->value[found] != NULL;
}

/* Moves so many characters of the marking into a text of their own. */
static const char *cut(const book *b, gunichar *marking, glong from, glong count)
{
    char *text =
        vz_own(b->scratch, g_ucs4_to_utf8(marking + from, count, NULL, NULL, NULL), g_free);
    for (glong i = from; i < from + count; i++)
        marking[i] = ' ';
    return g_strstrip(text);
}

/* The instrument's own marks stand at the left of the code's place, and a typed code at its right. */
static void take_marking(const book *b, record *r, const char *text)
{
    glong size = 0;
    g_autofree gunichar *marking = g_utf8_to_ucs4_fast(text, -1, &size);
    bool at_left = false;
    if (size == MARKING) {
        r->name = cut(b, marking, b->name_at, NAME);
        at_left = marking[b->code_at] != ' ';
    }
    if (r->name && *r->name) {
        r->label.code = cut(b, marking, b->code_at, CODE);
        r->label.description = cut(b, marking, 0, MARKING);
    } else if (at_left && marking[b->code_at + 1] == ' ' && marking[0] == ' ') {
        r->label.code = cut(b, marking, b->code_at, CODE);
    } else {
        const GPtrArray *words = vz_fields(b->scratch, text, ' ');
        r->name = words->len > 0 ? words->pdata[words->len - 1] : NULL;
        r->label.code = words->len > 1 ? words->pdata[words->len - 2] : "";
    }
    if (!r->name || !*r->name)
        r->name = vz_name_by_line(b->reader, r->where);
    const char *code = r->label.code;
    if (*code && !code[1] && strchr("ABCDEFGHIJS!%", *code) &&
        (at_left || (b->setup.announced && !b->setup.turn))) {
        r->mark = *code;
        r->label.code = NULL;
    }
}

static bool take_record(const book *b, record *r, const char *line)
{
    g_auto(GStrv) parts = g_strsplit(line, "|", 0);
    const guint count = g_strv_length(parts);
    if (count != 4 + BLOCKS || g_utf8_strlen(parts[2], -1) < 2) {
        vz_enter_unusable(b->reader, NULL, r->where,
                          "the line lacks the blocks of M5, so the file may be cut short");
        return false;
    }
    const char *information =
        g_utf8_offset_to_pointer(parts[2], MIN(g_utf8_strlen(parts[2], -1), 4));
    if (*parts[2] == 'T')
        r->text =
            g_strstrip(vz_printf(b->scratch, "%s", parts[2] + 1 + g_ascii_isalpha(parts[2][1])));
    else
        take_marking(b, r, information);
    if (*g_strstrip(parts[count - 1])) {
        vz_enter_unusable(b->reader, r->name, r->where, "the instrument marked the line as faulty");
        return false;
    }
    for (guint i = 3; i < 3 + BLOCKS; i++)
        if (!take_block(b, r, parts[i]))
            return false;
    return true;
}

static void enter_sight(book *b, vz_job_sight sight, vz_label label)
{
    /* The instrument's horizontal distances include its scale. */
    vz_exact scale = sight.dist && b->scale ? vz_keep_ratio(b->reader->job->arena, 1, 1) : b->scale;
    if (scale && (sight.dist || sight.slope) &&
        !(b->scale_entered && mpq_equal(scale, b->scale_entered))) {
        vz_enter_scale(b->reader, scale, b->scale_where);
        b->scale_entered = scale;
    }
    vz_enter_sight(b->reader, sight, label);
}

static void open_set(const book *b, bool oriented)
{
    vz_exact zero = vz_keep_ratio(b->reader->job->arena, 0, 1);
    vz_enter_station(b->reader, b->station.at.name, b->station.at.where);
    if (!b->station.free)
        vz_enter_position(b->reader, b->station.at);
    vz_enter_instrument_height(b->reader, b->hi, b->station.at.where);
    if (oriented)
        vz_enter_backsight(b->reader, NULL, zero, zero, b->station.at.where);
}

static void forget_setup(book *b)
{
    GArray *sights = g_array_set_size(b->setup.sights, 0);
    memset(&b->setup, 0, sizeof b->setup);
    b->setup.sights = sights;
}

/* Its readings were taken before the circle was turned by Om. Those after it are bearings. */
static void enter_setup(book *b)
{
    const GArray *sights = b->setup.sights;
    guint known = 0;
    for (guint i = 0; i < sights->len; i++) {
        const vz_job_sight *s = &g_array_index(sights, vz_job_sight, i);
        const bool again = i > 0 && strcmp(s->target, s[-1].target) == 0;
        if (!again && (g_hash_table_contains(b->stored, s->target) ||
                       vz_was_measured(b->reader, s->target, s->where)))
            known += s->slope || s->dist ? 3 : 2;
    }
    /* Two points with distances, or any three. */
    b->station.free |= b->setup.free && known >= 6 && b->setup.turn;
    const bool oriented = b->setup.turn || sights->len == 0;
    if (b->setup.placed)
        open_set(b, oriented);
    for (guint i = 0; i < sights->len; i++) {
        vz_job_sight sight = g_array_index(sights, vz_job_sight, i);
        sight.backsight = b->setup.placed;
        if (b->setup.turn && mpq_sgn(b->setup.turn) != 0) {
            sight.dir = vz_on_circle(b->reader->job->arena, sight.dir, 1, b->setup.turn);
            vz_enter_remark(b->reader, N_("Om is added to the directions read before orienting"),
                            NULL);
        }
        enter_sight(b, sight, (vz_label){0});
    }
    if (b->setup.placed && !oriented)
        open_set(b, true);
    forget_setup(b);
}

static void abandon_setup(book *b)
{
    for (guint i = 0; b->reader->book && i < b->setup.sights->len; i++) {
        const vz_job_sight *sight = &g_array_index(b->setup.sights, vz_job_sight, i);
        vz_source_skip(b->reader->job->arena, b->reader->source, sight->where.line);
        if (i == 0)
            vz_warning(b->reader->job->messages, sight->where,
                       "this set-up ends without a station, so its readings are not used; check "
                       "that the instrument was not moved");
    }
    forget_setup(b);
}

static void read_heading(book *b, const char *text)
{
    const bool free = strstr(text, "UN STAT") != NULL;
    const bool announces = free || strstr(text, "KN STAT");
    if (!b->setup.placed)
        abandon_setup(b);
    else if (announces)
        enter_setup(b);
    b->setup.announced |= announces;
    b->setup.free |= free;
}

static void read_turn(book *b, const record *r)
{
    if (b->setup.turn)
        enter_setup(b);
    if (!b->setup.placed && !b->station.at.name) {
        vz_enter_unusable(b->reader, NULL, r->where, "Om orients no station");
        return;
    }
    if (!b->setup.placed)
        b->station.at.where = r->where;
    b->setup.placed = true;
    b->setup.turn = r->value[TURN];
}

static void read_settings(book *b, const record *r)
{
    b->ht = r->value[HT] ? r->value[HT] : b->ht;
    b->hi = r->value[HI] ? r->value[HI] : b->hi;
    if (r->value[SCALE]) {
        b->scale = r->value[SCALE];
        b->scale_where = r->where;
    }
    if (r->value[AXES])
        b->y_is_north = mpq_cmp_ui(r->value[AXES], 2, 1) == 0;
    if (r->value[CODE_AT])
        b->code_at = (glong)CLAMP(mpq_get_d(r->value[CODE_AT]) - 1, 0, MARKING - CODE);
    if (r->value[NAME_AT])
        b->name_at = (glong)CLAMP(mpq_get_d(r->value[NAME_AT]) - 1, 0, MARKING - NAME);
}

static vz_exact zenith_of(const book *b, const record *r, vz_exact distance)
{
    vz_reader *reader = b->reader;
    vz_arena *arena = reader->job->arena;
    vz_exact zero = vz_keep_ratio(arena, 0, 1);
    if (r->value[ABOVE_HORIZON])
        return vz_on_circle(arena, vz_keep_ratio(arena, 90, 1), -1, r->value[ABOVE_HORIZON]);
    if (r->value[GRADE])
        return vz_zenith_of(reader, vz_keep_ratio(arena, 100, 1), r->value[GRADE]);
    if (r->value[ZENITH] || r->value[ELEVATION] || !distance)
        return r->value[ZENITH];
    /* Z and h are those of the point on the ground. */
    vz_exact rise =
        r->value[Z] ? vz_figure_difference(reader, r->value[Z], b->station.at.h) : r->value[RISE];
    vz_exact poles = vz_figure_difference(reader, b->ht ? b->ht : zero, b->hi ? b->hi : zero);
    if (r->value[RISE] && mpq_sgn(poles) != 0)
        vz_enter_remark(reader, N_("The height difference h is taken to include ih and th"), NULL);
    return vz_zenith_of(reader, distance, vz_figure_sum(reader, rise, poles));
}

static void read_sight(book *b, const record *r)
{
    vz_job_sight sight = {.target = r->name,
                          .dir = r->value[DIRECTION],
                          .v = r->value[ELEVATION],
                          .slope = r->value[SLOPE],
                          .dist = r->value[LEVEL] ? r->value[LEVEL] : r->value[EAST],
                          .ht = b->ht,
                          .where = r->where};
    sight.z = zenith_of(b, r, sight.dist);
    const bool marked = g_ascii_isupper(r->mark) && sight.dir;
    if (marked ? b->setup.turn != NULL : b->setup.placed || b->setup.sights->len > 0)
        enter_setup(b);
    if (marked) {
        g_array_append_val(b->setup.sights, sight);
        return;
    }
    forget_setup(b);
    /* The instrument was oriented by its set-up, so a point that it has stored is only checked. */
    sight.detail = g_hash_table_contains(b->stored, r->name);
    vz_enter_instrument_height(b->reader, b->hi, r->where);
    enter_sight(b, sight, r->label);
}

static vz_job_point point_of(const book *b, const record *r)
{
    vz_exact east = r->value[b->y_is_north ? X : Y];
    vz_exact north = r->value[b->y_is_north ? Y : X];
    return (vz_job_point){.name = r->name,
                          .y = east ? east : r->value[EAST],
                          .x = north ? north : r->value[NORTH],
                          .h = r->value[Z],
                          .where = r->where};
}

static void read_station(book *b, vz_job_point at)
{
    if (b->setup.placed && (b->setup.turn || strcmp(b->station.at.name, at.name) != 0))
        enter_setup(b);
    b->setup.placed = true;
    const vz_job_point *own = g_hash_table_lookup(b->results, at.name);
    const bool same = !own || (mpq_equal(own->y, at.y) && mpq_equal(own->x, at.x));
    b->station = (station){at, same && vz_was_measured(b->reader, at.name, at.where)};
    b->reader->source->own_coordinates += b->station.free;
    g_hash_table_add(b->stored, vz_printf(b->scratch, "%s", at.name));
}

/* The station's height, typed or found from a bench mark. */
static void read_station_height(book *b, const record *r)
{
    if (!b->setup.placed) {
        b->setup.placed = true;
        b->setup.turn = vz_keep_ratio(b->reader->job->arena, 0, 1);
        b->station.at.where = r->where;
    }
    b->station.at.h = r->value[Z];
    b->station.free = b->setup.free = false;
}

static void read_point(book *b, const record *r, bool result)
{
    vz_reader *reader = b->reader;
    const vz_job_point point = point_of(b, r);
    if (!point.y != !point.x) {
        vz_enter_unusable(reader, r->name, r->where, "the point lacks a coordinate");
    } else if (point.y && !reader->book) {
        vz_enter_point(reader, point, r->label);
    } else if (point.y && r->mark == 'S') {
        read_station(b, point);
    } else if (point.h && r->mark == 'S' && b->station.at.name) {
        read_station_height(b, r);
    } else if (result || (point.y && vz_was_measured(reader, r->name, r->where))) {
        reader->source->own_coordinates++;
        if (point.y)
            g_hash_table_insert(b->results, vz_printf(b->scratch, "%s", r->name),
                                memcpy(VZ_NEW(b->scratch, vz_job_point), &point, sizeof point));
    } else if (point.y) {
        vz_enter_point(reader, point, r->label);
        g_hash_table_add(b->stored, vz_printf(b->scratch, "%s", r->name));
    } else {
        vz_source_skip(reader->job->arena, reader->source, r->where.line);
        if (r->has[LOCAL] && !b->has_local)
            vz_warning(reader->job->messages, r->where,
                       "point %s has only local coordinates, so it and its like are not used; set "
                       "the instrument to record readings",
                       r->name);
        b->has_local |= r->has[LOCAL];
    }
}

static void read_record(book *b, const record *r)
{
    bool has_values = false;
    for (int i = 0; i < ROLES; i++)
        has_values |= r->has[i];
    const bool result =
        r->name && !r->mark && g_strcmp0(r->name, b->just_read) == 0 && !r->has[SLOPE];
    const bool vertical =
        r->has[ZENITH] || r->has[ABOVE_HORIZON] || r->has[ELEVATION] || r->has[GRADE];
    const bool reading = r->has[DIRECTION] || vertical;
    read_settings(b, r);
    b->just_read = NULL;
    if (r->text && reading && !r->has[CALIBRATION] && b->reader->book) {
        vz_enter_unusable(b->reader, NULL, r->where, "the reading names no point");
    } else if (r->text && *r->text && !has_values && b->reader->book &&
               !g_str_has_prefix(r->text, "COM-")) {
        read_heading(b, r->text);
    } else if (r->name && reading && (vertical || !result || !(r->has[LEVEL] || r->has[EAST]))) {
        if (b->reader->book)
            read_sight(b, r);
        b->just_read = r->name;
    } else if (r->name && !r->has[HT] && !r->has[HI] && !r->has[TURN]) {
        read_point(b, r, result);
    }
    if (r->value[TURN] && b->reader->book)
        read_turn(b, r);
}

static void read_m5(vz_reader *reader)
{
    vz_arena *scratch = vz_arena_new();
    book b = {.reader = reader,
              .scratch = scratch,
              .code_at = MARKING - NAME - CODE,
              .name_at = MARKING - NAME,
              .stored = vz_map(scratch),
              .results = vz_map(scratch),
              .setup.sights = vz_array(scratch, sizeof(vz_job_sight))};
    reader->source->format = "M5";
    for (size_t i = 0; reader->lines[i] && !vz_enough_errors(reader->job->messages); i++) {
        const char *line = reader->lines[i] + strspn(reader->lines[i], " \t");
        record r = {.where = vz_line_of(reader, i)};
        if (start_of(line)) {
            if (take_record(&b, &r, line))
                read_record(&b, &r);
        } else if (*line != '!' && strchr(line, '|')) {
            vz_enter_unusable(reader, NULL, r.where, "the line does not begin with 'For M5'");
        } else if (*line) {
            vz_source_skip(reader->job->arena, reader->source, r.where.line);
        }
    }
    if (b.setup.placed)
        enter_setup(&b);
    else
        abandon_setup(&b);
    vz_arena_free(scratch);
}

const vz_file_format vz_m5_format = {"M5", recognises, read_m5, .as_points = true, .as_book = true};
