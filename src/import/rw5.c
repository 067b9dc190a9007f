/* RW5 of Carlson and TDS: a type, then fields that each begin with their label. */
#include "import/collector.h"

#include <string.h>

typedef struct {
    vz_collector c;
    vz_arena *arena;
    GPtrArray *fields; /* of this record */
    const char *type, *note;
    vz_exact back_circle;
    bool has_backsight;
    const char *traversed;      /* the target of the last TR, or NULL */
    const char *repeated;       /* that of the last RF, whose mean follows */
    const char *located;        /* a GPS point whose plane coordinates are to follow */
    vz_where located_at, owing; /* the second: a record whose result is to follow, or line 0 */
    GArray *resection;          /* readings whose station is to follow */
    GHashTable *in_round;       /* the backsights of the open round, with their faces */
    bool has_foresight;
    vz_journal_reading *next; /* the first reading of a round that may be beginning */
    vz_where gon_at;
    int like_degrees, like_gon; /* zenith angles of a book that says gon */
} book;

static bool is(const book *b, const char *types)
{
    g_autofree char *word = g_strconcat(" ", b->type, " ", NULL);
    return strstr(types, word) != NULL;
}

/* NULL if there is none. */
static const char *field(const book *b, const char *label)
{
    const size_t length = strlen(label);
    VZ_EACH(const char *, text, b->fields)
        if (text_at > 0 && g_str_has_prefix(text, label) &&
            (length > 1 || !g_ascii_isalpha(text[1])))
            return text + length + strspn(text + length, " ");
    return NULL;
}

static const char *name_in(const book *b, const char *label)
{
    return field(b, label) ? field(b, label) : "";
}

static const char *kept(const book *b, const char *text)
{
    return vz_copy(b->arena, text, strlen(text));
}

static vz_exact length_in(book *b, const char *label, const char *what)
{
    return vz_collector_length(&b->c, field(b, label), what);
}

static vz_exact angle_in(book *b, const char *label, const char *what)
{
    return vz_collector_angle(&b->c, field(b, label), what);
}

/* A digit below `count`, or `usual` if the field is missing. */
static int choice(const book *b, const char *label, int count, int usual)
{
    const char *text = field(b, label);
    if (text && *text >= '0' && *text < '0' + count && !text[1])
        return *text - '0';
    if (text || usual < 0)
        vz_error(b->c.journal.reader->job->messages, b->c.journal.where,
                 "the setting %s is missing or not understood; export the job again", label);
    return MAX(usual, 0);
}

static void read_mode(book *b)
{
    static const vz_unit_of_file lengths[] = {VZ_UNIT_FOOT, VZ_UNIT_METRE, VZ_UNIT_US_FOOT};
    vz_collector *c = &b->c;
    c->has_header = c->has_angles = c->has_lengths = true;
    c->lengths = lengths[choice(b, "UN", 3, -1)];
    c->angles = choice(b, "AU", 2, 0) ? VZ_UNIT_GON : VZ_UNIT_DD_MMSS;
    c->from_south = choice(b, "AD", 2, 0);
    b->gon_at = c->angles == VZ_UNIT_GON ? c->journal.where : b->gon_at;
    vz_collector_scale(c, field(b, "SF"));
    if (choice(b, "EC", 2, 0))
        vz_collector_curvature(c);
    vz_exact offset = length_in(b, "EO", "offset of the distance meter");
    if (offset && mpq_sgn(offset) != 0 && c->journal.reader->book)
        vz_journal_refuse(&c->journal, "the offset EO of the distance meter is not applied");
}

/* Refuses an earlier record. */
static void refuse_at(book *b, vz_where *where, const char *cause)
{
    vz_journal *j = &b->c.journal;
    const vz_where now = j->where;
    j->where = *where;
    if (where->line > 0)
        vz_journal_refuse(j, "%s", cause);
    j->where = now;
    where->line = 0;
}

static void need_plane_coordinates(book *b)
{
    refuse_at(b, &b->located_at,
              "the GNSS point has no plane coordinates in a --GS record, so they must come from a "
              "list");
}

static void need_result(book *b)
{
    refuse_at(b, &b->owing, "no reading to the point follows this offset or repetition");
}

static void read_point(book *b, const char *label, vz_origin origin)
{
    const char *name = name_in(b, label);
    if (g_strcmp0(name, b->located) == 0)
        b->located_at.line = 0;
    vz_journal_store(&b->c.journal,
                     (vz_job_point){.name = name,
                                    .y = length_in(b, "E", "coordinate"),
                                    .x = length_in(b, "N", "coordinate"),
                                    .h = length_in(b, "EL", "height")},
                     b->note, origin);
}

static void begin_circle(book *b)
{
    g_hash_table_remove_all(b->in_round);
    b->next = NULL;
    b->has_foresight = false;
    b->repeated = NULL;
}

static void open_station(book *b, const char *name)
{
    need_result(b);
    begin_circle(b);
    b->has_backsight = false;
    b->back_circle = NULL;
    vz_journal_station(&b->c.journal, name);
}

static void read_occupation(book *b)
{
    vz_journal *j = &b->c.journal;
    const char *name = name_in(b, field(b, "OP") ? "OP" : "PN");
    const vz_where now = j->where;
    read_point(b, field(b, "OP") ? "OP" : "PN", VZ_STORED_OCCUPIED);
    b->traversed = NULL;
    if (b->resection->len > 0) {
        vz_journal_resected(j, name);
        vz_journal_station(j, name);
        for (guint i = 0; i < b->resection->len; i++) {
            const vz_journal_reading *r = &g_array_index(b->resection, vz_journal_reading, i);
            j->where = r->sight.where;
            vz_journal_read(j, *r);
        }
        j->where = now;
        g_array_set_size(b->resection, 0);
    }
    open_station(b, name);
}

/* After TR, the instrument moves to its target and sights the station that it left. */
static void follow_station(book *b)
{
    vz_journal *j = &b->c.journal;
    const char *name = name_in(b, "OP");
    const char *left = vz_journal_occupied(j);
    if (!*name || g_strcmp0(name, left) == 0)
        return;
    open_station(b, name);
    if (left && g_strcmp0(name, b->traversed) == 0 && !is(b, " BK ")) {
        vz_journal_backsight(j, left, NULL, vz_keep_ratio(j->reader->job->arena, 0, 1));
        b->has_backsight = true;
    }
}

static void read_backsight(book *b)
{
    follow_station(b);
    begin_circle(b);
    b->back_circle = angle_in(b, "BC", "direction");
    b->has_backsight = true;
    vz_journal_backsight(
        &b->c.journal, name_in(b, "BP"), vz_collector_bearing(&b->c, field(b, "BS")),
        b->back_circle ? b->back_circle : vz_keep_ratio(b->c.journal.reader->job->arena, 0, 1));
}

static void read_heights(book *b)
{
    vz_exact hi = length_in(b, "HI", "instrument height");
    vz_exact ht = length_in(b, "HR", "target height");
    if (hi)
        vz_journal_instrument_height(&b->c.journal, hi);
    b->c.journal.ht = ht ? ht : b->c.journal.ht;
}

/* Such as N12.3000W. */
static vz_exact quadrant_bearing(book *b, const char *text)
{
    vz_arena *arena = b->c.journal.reader->job->arena;
    const size_t length = strlen(text);
    if (length < 3 || !strchr("NS", text[0]) || !strchr("EW", text[length - 1]))
        return NULL;
    const bool south = text[0] == 'S';
    vz_exact angle =
        vz_collector_angle(&b->c, vz_copy(b->c.scratch, text + 1, length - 2), "bearing");
    return angle ? vz_on_circle(arena, vz_keep_ratio(arena, south ? 180 : 0, 1),
                                south == (text[length - 1] == 'W') ? 1 : -1, angle)
                 : NULL;
}

/* False if it cannot be put on the circle. */
static bool read_direction(book *b, vz_journal_reading *r)
{
    static const struct {
        const char *label;
        int start, sense;
    } turned[] = {{"AL", 0, -1}, {"DR", 180, 1}, {"DL", 180, -1}};
    vz_arena *arena = b->c.journal.reader->job->arena;
    r->sight.dir = angle_in(b, is(b, " RS ") ? "CR" : "AR", "direction");
    for (size_t i = 0; i < G_N_ELEMENTS(turned) && !r->sight.dir; i++) {
        vz_exact angle = angle_in(b, turned[i].label, "angle");
        if (angle && b->back_circle && mpq_sgn(b->back_circle) != 0)
            return false;
        if (angle)
            r->sight.dir = vz_on_circle(arena, vz_keep_ratio(arena, turned[i].start, 1),
                                        turned[i].sense, angle);
    }
    if (r->sight.dir || (!field(b, "AZ") && !field(b, "BR")))
        return true;
    r->bearing = true;
    r->sight.dir = field(b, "AZ") ? vz_collector_bearing(&b->c, field(b, "AZ"))
                                  : quadrant_bearing(b, field(b, "BR"));
    return r->sight.dir != NULL;
}

/* Some instruments say gon, and write degrees. */
static void weigh_unit(book *b, const char *zenith)
{
    const char *decimals = zenith ? strchr(zenith, '.') : NULL;
    if (b->c.angles != VZ_UNIT_GON || !decimals || strlen(decimals) < 5)
        return;
    const double z = g_ascii_strtod(zenith, NULL);
    const bool level = (z > 85 && z < 95) || (z > 265 && z < 275);
    *(level && decimals[1] < '6' && decimals[3] < '6' ? &b->like_degrees : &b->like_gon) += 1;
}

static bool has_known_fields(const book *b)
{
    static const char labels[] = " OP FP BP PN AR AL DR DL AZ BR CR ZE VA CE SD HD HR ";
    VZ_EACH(const char *, text, b->fields) {
        const char word[] = {' ', text[0], text[text[0] != '\0'], ' ', '\0'};
        if (text_at > 0 && *text && !strstr(labels, word))
            return false;
    }
    return true;
}

static bool take_figures(book *b, vz_journal_reading *r)
{
    vz_collector *c = &b->c;
    if (!has_known_fields(b) || !read_direction(b, r))
        return false;
    r->sight.slope = length_in(b, "SD", "slope distance");
    r->sight.dist = length_in(b, "HD", "horizontal distance");
    r->sight.ht = length_in(b, "HR", "target height");
    weigh_unit(b, field(b, "ZE"));
    vz_collector_level(c, &r->sight, angle_in(b, field(b, "ZE") ? "ZE" : "VA", "vertical angle"),
                       !field(b, "ZE"), is(b, " BR FR "));
    if (r->sight.z || !field(b, "CE"))
        return true;
    if (r->sight.dist && c->journal.reader->book)
        vz_warning(c->journal.reader->job->messages, c->journal.where,
                   "the height difference CE is not used, so %s gets no height; export the job "
                   "with zenith angles",
                   r->sight.target);
    return r->sight.dist != NULL;
}

/* A round begins where the backsight is read again in one face, if foresights lie before and after.
 * Otherwise that reading is a check, which a round of its own would hide. */
static void count_round(book *b, vz_journal_reading *r)
{
    if (is(b, " BD BR RB ")) {
        const bool second_face = r->sight.z ? mpq_cmp_ui(r->sight.z, 180, 1) > 0 : is(b, " BR ");
        char *key = g_strdup_printf("%d%s", second_face, r->sight.target);
        if (b->has_foresight && !b->next && g_hash_table_contains(b->in_round, key)) {
            g_hash_table_remove_all(b->in_round);
            b->next = r;
        }
        g_hash_table_add(b->in_round, key);
        r->sight.backsight = true;
        return;
    }
    if (!is(b, " FD FR RF ")) {
        b->next = NULL;
        return;
    }
    if (b->next)
        b->next->begins_round = true;
    b->next = NULL;
    b->has_foresight = true;
}

static void read_sight(book *b)
{
    vz_journal *j = &b->c.journal;
    const char *name = name_in(b, field(b, "FP") ? "FP" : (is(b, " RS ") ? "PN" : "BP"));
    vz_journal_reading r = {.sight = {.target = name, .detail = is(b, " SK ")}, .code = b->note};
    if (!is(b, " RS "))
        follow_station(b);
    const bool mean = is(b, " SS TR ") && g_strcmp0(name, b->repeated) == 0;
    b->repeated = is(b, " RF ") ? kept(b, name) : (is(b, " RB ") ? b->repeated : NULL);
    b->traversed = is(b, " TR ") ? kept(b, name) : b->traversed;
    b->owing.line = is(b, " SS TR OB ") ? 0 : b->owing.line;
    if (mean || (!*name && is(b, " SK "))) {
        vz_journal_skip(j);
        return;
    }
    if (vz_journal_drops(j, name))
        return;
    if (!take_figures(b, &r)) {
        if (j->reader->book)
            vz_journal_refuse(j, "the reading has a field that is not understood, or that does not "
                                 "go with the others");
    } else if (is(b, " RS ")) {
        r.sight = (vz_job_sight){.target = kept(b, name),
                                 .dir = r.sight.dir,
                                 .z = r.sight.z,
                                 .slope = r.sight.slope,
                                 .dist = r.sight.dist,
                                 .ht = j->ht,
                                 .backsight = true,
                                 .where = j->where};
        r.code = NULL;
        g_array_append_val(b->resection, r);
    } else {
        if (!b->has_backsight && !r.bearing && j->reader->book)
            vz_warning(j->reader->job->messages, j->where,
                       "no BK record gives this station's backsight; check its orientation");
        b->has_backsight = b->has_backsight || !r.bearing;
        vz_journal_reading *entered = vz_journal_read(j, r);
        if (entered)
            count_round(b, entered);
    }
}

static void split(book *b, const char *line)
{
    const char *note = strstr(line, ",--");
    char *text = vz_copy(b->c.scratch, line, note ? (size_t)(note - line) : strlen(line));
    b->note = note ? g_strstrip(vz_copy(b->c.scratch, note + 3, strlen(note + 3))) : "";
    b->fields = vz_list(b->c.scratch);
    while (text) {
        char *comma = strchr(text, ',');
        if (comma)
            *comma++ = '\0';
        g_ptr_array_add(b->fields, g_strstrip(text));
        text = comma;
    }
    b->type = b->fields->pdata[0];
}

static void read_comment(book *b, const char *text)
{
    const char *status = strstr(text, "STATUS:");
    const char *floats = vz_note_value(text, "Float Readings");
    if ((status && !g_str_has_prefix(status, "STATUS:FIX")) || (floats && *floats != '0'))
        vz_journal_unfixed(&b->c.journal);
    else
        vz_collector_note(&b->c, text);
}

static bool is_header(const char *line)
{
    line += g_str_has_prefix(line, "--") ? 2 : 0;
    return g_str_has_prefix(line, "JB,NM") ||
           (g_str_has_prefix(line, "MO,") && strstr(line, ",UN"));
}

/* Records that only describe, or whose results follow in records of their own. */
static const char idle[] =
    " JB AT CF DE OE SD SL SR AH BL BP CG CS CT CV DG DT EP EQ ES GK GO GP HA "
    "PE PJ RP RX ST VA G0 G1 G2 G3 G4 ";

static bool read_other(book *b)
{
    vz_journal *j = &b->c.journal;
    if (is(b, " GPS ")) {
        need_plane_coordinates(b);
        b->located = kept(b, name_in(b, "PN"));
        b->located_at = j->where;
    } else if (is(b, " OF RD MD ")) {
        if (is(b, " OF "))
            vz_collector_offset(&b->c);
        if (b->owing.line == 0 && j->reader->book)
            b->owing = j->where;
        vz_journal_skip(j);
    } else if (is(b, " DP ")) {
        vz_journal_delete(j, name_in(b, "PN"));
    } else if (is(b, " FC ")) {
        vz_journal_code(j, name_in(b, "PN"), name_in(b, "FN"));
    } else {
        return strlen(b->type) == 2 && is(b, idle);
    }
    return true;
}

static bool read_record(void *context, const char *line)
{
    book *b = context;
    const bool comment = g_str_has_prefix(line, "--");
    b->c.has_header = b->c.has_header || is_header(line);
    if (comment && !is_header(line) && !g_str_has_prefix(line, "--GS,")) {
        read_comment(b, line + 2);
        return true;
    }
    split(b, comment ? line + 2 : line);
    if (strchr(b->type, ' '))
        return false;
    if (is(b, " MO "))
        read_mode(b);
    else if (is(b, " SP AP GS ")) {
        read_point(b, "PN",
                   is(b, " GS ") ? VZ_STORED_GNSS
                                 : (is(b, " AP ") ? VZ_STORED_COMPUTED : VZ_STORED_KEYED));
        b->owing.line = 0;
    } else if (is(b, " OC "))
        read_occupation(b);
    else if (is(b, " BK "))
        read_backsight(b);
    else if (is(b, " LS "))
        read_heights(b);
    else if (is(b, " SS TR OB BD BR FD FR RB RF RS SK "))
        read_sight(b);
    else
        return read_other(b);
    return true;
}

static bool recognises(const vz_reader *reader)
{
    return vz_collector_finds(reader, is_header);
}

static void read_rw5(vz_reader *reader)
{
    g_autoptr(GHashTable) in_round = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    book b = {.arena = vz_arena_new(), .in_round = in_round};
    b.resection = vz_array(b.arena, sizeof(vz_journal_reading));
    vz_collector_read(&b.c, reader, "RW5", read_record, &b);
    need_result(&b);
    need_plane_coordinates(&b);
    for (guint i = 0; i < b.resection->len && reader->book; i++)
        refuse_at(&b, &g_array_index(b.resection, vz_journal_reading, i).sight.where,
                  "no OC record names the station of this resection");
    if (b.like_degrees >= 3 && b.like_gon == 0 && reader->book)
        refuse_at(&b, &b.gon_at,
                  "AU1 means gon, but every zenith angle looks like degrees, minutes and seconds");
    vz_journal_close(&b.c.journal);
    vz_arena_free(b.arena);
}

const vz_file_format vz_rw5_format = {"RW5", recognises, read_rw5, .as_points = true,
                                      .as_book = true};
