/* Entering the stations and readings of a field book. */
#include "base/phrase.h"
#include "import/ending.h"
#include "import/enter.h"
#include "import/entries.h"
#include "job/release.h"

#include <string.h>

enum {
    MOST_LINES = 40
};

static const char *kept(const vz_reader *reader, const char *text)
{
    return text ? vz_copy(reader->entries->scratch, text, strlen(text)) : NULL;
}

/* The first direction to the backsight, as the first face reads it; or NULL. */
static vz_exact direction_to(vz_job *job, const char *name)
{
    for (const vz_job_sight *s = vz_job_sight_to(job->open_station, name, VZ_EDGE_NONE); s;
         s = s->again)
        if (s->dir)
            return s->second_face
                       ? vz_on_circle(job->arena, s->dir, -1, vz_keep_ratio(job->arena, 180, 1))
                       : s->dir;
    return NULL;
}

/* The job drops the signs of a book in negative S-JTSK, and so turns its bearings. */
static vz_exact bearing_of_north(const vz_reader *reader)
{
    const vz_job *job = reader->job;
    const bool turned =
        job->system->south && reader->entries->negative && !vz_predates(job, "0.3.0");
    return vz_keep_ratio(job->arena, turned ? 180 : 0, 1);
}

static bool may_be_known(const vz_reader *reader, const char *name)
{
    return vz_job_find(reader->job, name) || g_hash_table_contains(reader->entries->earlier, name);
}

/* Such a set is taken as oriented, though nothing in the book says that it is. */
static void miss_backsight(const vz_reader *reader, const vz_job_station *station)
{
    const vz_entries *e = reader->entries;
    if (e->lost_backsight.line == 0 || station->orientation || e->backsight.bearing ||
        !vz_job_is_preset(station))
        return;
    VZ_EACH(const vz_job_sight *, sight, station->sights)
        if (sight->dir && !sight->detail && may_be_known(reader, sight->target))
            return;
    vz_warning(
        reader->job->messages, e->lost_backsight,
        "without this direction station %s may sight no known point, and then its directions "
        "are taken as bearings; check that the instrument was oriented",
        station->name);
}

static void close_set(vz_reader *reader)
{
    vz_entries *e = reader->entries;
    vz_job *job = reader->job;
    vz_job_station *station = job->open_station;
    if (station && station->sights->len > 0) {
        miss_backsight(reader, station);
        const char *name = e->backsight.name;
        vz_exact sighted = name ? direction_to(job, name) : NULL;
        vz_exact reading = e->backsight.reading ? e->backsight.reading : sighted;
        if (e->backsight.bearing && reading)
            station->preset = vz_on_circle(job->arena, e->backsight.bearing, -1, reading);
        vz_exact north = bearing_of_north(reader);
        if (mpq_sgn(north) != 0 && e->backsight.bearing && reading)
            station->preset = vz_on_circle(job->arena, station->preset, 1, north);
        else if (mpq_sgn(north) != 0 && station->position && !station->orientation)
            station->preset = north;
        if (name && reading && !sighted && strcmp(name, station->name) != 0 &&
            !vz_apply_edit(
                reader, vz_edit_for(reader, VZ_EXCLUDED, e->backsight.recorded, e->backsight.where),
                e->backsight.recorded, NULL, e->backsight.where))
            vz_job_add_sight(job, station,
                             (vz_job_sight){.target = name,
                                            .dir = reading,
                                            .backsight = true,
                                            .where = e->backsight.where,
                                            .settings = e->settings});
    }
    memset(&e->backsight, 0, sizeof e->backsight);
    e->lost_backsight.line = 0;
}

static void note_measured(const vz_entries *e, GHashTable *names, const char *name,
                          const vz_job_sight *sight)
{
    if (sight->dir && (sight->slope || sight->dist) && !g_hash_table_contains(names, name))
        g_hash_table_add(names, vz_copy(e->scratch, name, strlen(name)));
}

static void note_earlier_books(const vz_reader *reader)
{
    VZ_EACH(const vz_job_station *, station, reader->job->stations)
        VZ_EACH(const vz_job_sight *, sight, station->sights)
            if (!sight->backsight)
                note_measured(reader->entries, reader->entries->earlier, sight->target, sight);
}

void vz_begin_entries(vz_reader *reader)
{
    vz_arena *scratch = vz_arena_new();
    reader->entries = VZ_NEW(scratch, vz_entries);
    *reader->entries = (vz_entries){.scratch = scratch,
                                    .measured = vz_map(scratch),
                                    .earlier = vz_map(scratch),
                                    .overruled = vz_array(scratch, sizeof(int)),
                                    .remarks = vz_map(scratch),
                                    .garbled = vz_list(scratch),
                                    .settings = reader->job->settings,
                                    .first_given = reader->job->given->len,
                                    .by_position = vz_map(scratch)};
    if (reader->book)
        note_earlier_books(reader);
}

/* A point that has no other reading is lost, and changes no result. */
static void report_garbled(vz_reader *reader, const vz_garbled *garbled)
{
    const int line = garbled->where.line;
    if (vz_job_sight_to(garbled->station, garbled->target, VZ_EDGE_NONE) ||
        vz_job_find(reader->job, garbled->target)) {
        vz_error(reader->job->messages, garbled->where,
                 "the zenith angle to %s is negative; remove the reading with 'exclude lines=%d'",
                 garbled->target, line);
        return;
    }
    vz_warning(reader->job->messages, garbled->where,
               "the zenith angle to %s is negative, so the point is not computed; measure it "
               "again, or write 'exclude lines=%d'",
               garbled->target, line);
    vz_enter_remark(reader, N_("Not computed, since its zenith angle is negative:"),
                    garbled->target);
}

static void report_overruled(const vz_reader *reader)
{
    const GArray *lines = reader->entries->overruled;
    if (lines->len == 0)
        return;
    g_autoptr(GString) text = g_string_new("");
    for (guint i = 0; i < MIN(lines->len, MOST_LINES); i++)
        g_string_append_printf(text, "%s%d", i ? "," : "", g_array_index(lines, int, i));
    vz_warning(reader->job->messages, vz_line_of(reader, (size_t)g_array_index(lines, int, 0) - 1),
               "%u station%s measured above, but given by the instrument's coordinates; to compute "
               "from the readings, put 'exclude only=coordinates lines=%s' under the book",
               lines->len, lines->len > 1 ? "s are" : " is", text->str);
}

void vz_end_entries(vz_reader *reader)
{
    close_set(reader);
    report_overruled(reader);
    vz_check_ending(reader, reader->entries->last_sight);
    VZ_EACH(const vz_garbled *, garbled, reader->entries->garbled)
        report_garbled(reader, garbled);
    vz_end_edits(reader);
    vz_arena_free(reader->entries->scratch);
    reader->entries = NULL;
}

/* Another set on the same tripod. */
static void reopen(vz_reader *reader, vz_where where)
{
    vz_job *job = reader->job;
    const vz_job_station *old = job->open_station;
    close_set(reader);
    job->open_station = vz_job_add_station(job, old->name, where);
    job->open_station->position = old->position;
    job->open_station->hi = old->hi;
}

void vz_enter_station(vz_reader *reader, const char *name, vz_where where)
{
    vz_entries *e = reader->entries;
    vz_job *job = reader->job;
    e->station = kept(reader, name);
    if (!reader->book)
        return;
    const char *wanted = vz_edited_name(reader, name, where);
    const vz_job_station *open = job->open_station;
    if (!open || open->sights->len > 0 || strcmp(open->name, wanted) != 0) {
        close_set(reader);
        job->open_station = vz_job_add_station(job, wanted, where);
        e->height_edit = NULL;
        e->recorded_hi = NULL;
    }
    vz_edit *edit = vz_edit_for(reader, VZ_INSTRUMENT_HEIGHT, name, where);
    if (edit && edit != e->height_edit) {
        e->height_edit = edit;
        vz_apply_edit(reader, edit, name, e->recorded_hi, where);
        job->open_station->hi = edit->height;
    }
}

/* GSI does not mark its backsights, so there a measured station may well be a given one. */
static void place_station(vz_reader *reader, vz_job_point point)
{
    vz_entries *e = reader->entries;
    vz_job *job = reader->job;
    const char *name = job->open_station->name;
    const bool is_new = !vz_job_find(job, name);
    const bool earlier = is_new && g_hash_table_contains(e->earlier, name);
    if (earlier && reader->lenient) {
        reader->source->own_coordinates++;
        return;
    }
    if (earlier || (is_new && !reader->lenient && g_hash_table_contains(e->measured, name)))
        g_array_append_val(e->overruled, point.where.line);
    vz_job_place(job, job->open_station, point);
}

void vz_enter_position(vz_reader *reader, vz_job_point point)
{
    point.name = reader->entries->station;
    if (!point.name || !point.y || !point.x)
        return;
    reader->entries->negative = mpq_sgn(point.y) < 0 && mpq_sgn(point.x) < 0;
    if (!reader->book)
        vz_enter_point(reader, point, (vz_label){0});
    else if (!vz_drops_point(reader, point.name, point.where))
        place_station(reader, point);
}

/* Puts the recorded height beside the change that was listed when the set was opened. */
static void note_recorded(vz_reader *reader, vz_exact hi)
{
    const GPtrArray *changes = reader->job->extras.changes;
    for (guint i = changes->len; i-- > 0;) {
        vz_change *change = changes->pdata[i];
        if (change->edit == reader->entries->height_edit) {
            change->height = change->height ? change->height : hi;
            return;
        }
    }
}

void vz_enter_instrument_height(vz_reader *reader, vz_exact hi, vz_where where)
{
    vz_entries *e = reader->entries;
    vz_job *job = reader->job;
    vz_job_station *open = job->open_station;
    if (!reader->book || !hi || !open)
        return;
    vz_edit *edit = vz_edit_for(reader, VZ_INSTRUMENT_HEIGHT, e->station, where);
    if (edit && edit != e->height_edit) {
        e->height_edit = edit;
        vz_apply_edit(reader, edit, e->station ? e->station : open->name, hi, where);
    } else if (!edit && e->recorded_hi && !mpq_equal(e->recorded_hi, hi) && open->sights->len > 0) {
        e->height_edit = NULL;
    } else if (e->height_edit) {
        note_recorded(reader, hi);
    }
    e->recorded_hi = hi;
    hi = e->height_edit ? e->height_edit->height : hi;
    if (open->hi && !mpq_equal(open->hi, hi) && open->sights->len > 0) {
        vz_warning(job->messages, where,
                   "the instrument height changes, so a new set of station %s begins here; name "
                   "its station if it is another",
                   open->name);
        const vz_entries before = *e;
        reopen(reader, where);
        e->backsight = before.backsight;
        job->open_station->orientation = open->orientation;
    }
    job->open_station->hi = hi;
}

void vz_enter_oriented(vz_reader *reader)
{
    if (reader->book && reader->job->open_station)
        reader->job->open_station->orientation = bearing_of_north(reader);
}

static bool same(vz_exact a, vz_exact b)
{
    return a && b ? mpq_equal(a, b) : a == b;
}

static bool need_station(vz_reader *reader, vz_where where)
{
    vz_job *job = reader->job;
    if (reader->book && !job->open_station) {
        vz_error(job->messages, where,
                 "the book names no station; put 'station NAME' above the 'book' line of the job");
        job->open_station = vz_job_add_station(job, "", where);
    }
    return reader->book;
}

void vz_enter_backsight(vz_reader *reader, const char *name, vz_exact bearing, vz_exact reading,
                        vz_where where)
{
    vz_entries *e = reader->entries;
    name = name && *name ? name : NULL;
    if (!need_station(reader, where) ||
        (g_strcmp0(name, e->backsight.recorded) == 0 && same(bearing, e->backsight.bearing) &&
         same(reading, e->backsight.reading)))
        return;
    const vz_job_station *open = reader->job->open_station;
    const bool turned = e->backsight.where.line > 0 || reading;
    /* A record may also come after the reading that it describes. */
    const bool describes = open->targets->len == 1 && e->backsight.where.line == 0 && name &&
                           vz_job_sight_to(open, name, VZ_EDGE_NONE) &&
                           same(direction_to(reader->job, name), reading);
    if (open->sights->len > 0 && turned && !describes)
        reopen(reader, where);
    e->backsight.recorded = kept(reader, name);
    e->backsight.name = name ? kept(reader, vz_edited_name(reader, name, where)) : NULL;
    e->backsight.bearing = bearing;
    e->backsight.reading = reading;
    e->backsight.where = where;
}

void vz_enter_round(vz_reader *reader, vz_where where)
{
    if (need_station(reader, where))
        vz_job_next_round(reader->job, reader->job->open_station, where);
}

void vz_enter_scale(vz_reader *reader, vz_exact factor, vz_where where)
{
    vz_job *job = reader->job;
    if (!reader->book || !factor)
        return;
    reader->entries->settings = job->settings;
    if (mpq_cmp_ui(factor, 1, 1) == 0)
        return;
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.10g", mpq_get_d(factor));
    if (mpq_cmp_ui(factor, 9, 10) < 0 || mpq_cmp_ui(factor, 11, 10) > 0) {
        vz_error(job->messages, where,
                 "%s is not a scale factor; correct it, or export the file again", text);
    } else if (vz_is_scaled(job->settings)) {
        vz_enter_remark(reader, N_("The job's scale takes the place of the book's factor"), text);
    } else {
        vz_settings *settings = VZ_NEW(job->arena, vz_settings);
        *settings = *job->settings;
        settings->scale = factor;
        reader->entries->settings = settings;
        job->extras.scaled = where;
        vz_enter_remark(reader, N_("Horizontal distances are multiplied by the book's factor"),
                        text);
    }
}

static const char *name_at(const vz_reader *reader, const char *name, vz_where where)
{
    const vz_edit *edit = vz_edit_for(reader, VZ_RENAMED, name, where);
    return edit ? edit->new_name : name;
}

bool vz_was_measured(const vz_reader *reader, const char *name, vz_where where)
{
    return g_hash_table_contains(reader->entries->measured, name_at(reader, name, where));
}

bool vz_was_measured_earlier(const vz_reader *reader, const char *name, vz_where where)
{
    name = name_at(reader, name, where);
    const vz_job_point *point = vz_job_find(reader->job, name);
    return g_hash_table_contains(reader->entries->earlier, name) &&
           (!point || point->state != VZ_POINT_GIVEN);
}

static bool edited(vz_reader *reader, vz_edit_kind kind, const vz_job_sight *sight)
{
    return vz_apply_edit(reader, vz_edit_for(reader, kind, sight->target, sight->where),
                         sight->target, NULL, sight->where);
}

/* False if nothing of the reading is left. */
static bool edit_sight(vz_reader *reader, vz_job_sight *sight)
{
    vz_entries *e = reader->entries;
    /* The instrument has used the reading, also if the job does not. */
    note_measured(e, e->measured, name_at(reader, sight->target, sight->where), sight);
    const bool whole = edited(reader, VZ_EXCLUDED, sight);
    if (sight->dir && (whole || edited(reader, VZ_DIRECTION_EXCLUDED, sight))) {
        if (reader->job->open_station->sights->len == 0 || may_be_known(reader, sight->target))
            e->lost_backsight = sight->where;
        sight->dir = NULL;
    }
    if (whole)
        return false;
    if ((sight->slope || sight->dist) && edited(reader, VZ_DISTANCE_EXCLUDED, sight))
        sight->slope = sight->dist = NULL;
    vz_edit *height = vz_edit_for(reader, VZ_TARGET_HEIGHT, sight->target, sight->where);
    if (vz_apply_edit(reader, height, sight->target, sight->ht, sight->where))
        sight->ht = height->height;
    sight->target = vz_edited_name(reader, sight->target, sight->where);
    return true;
}

static void tell_from_station(vz_reader *reader, vz_job_sight *sight)
{
    if (!reader->lenient || (!sight->slope && !sight->dist) ||
        strcmp(sight->target, reader->job->open_station->name) != 0)
        return;
    const char *name =
        vz_printf(reader->entries->scratch, "%s_%d", sight->target, sight->where.line);
    vz_warning(reader->job->messages, sight->where,
               "this point bears its station's name, and is called %s; for another name, write "
               "'rename %s NEW lines=%d'",
               name, sight->target, sight->where.line);
    vz_enter_remark(reader, N_("A point that bears its station's name is called"), name);
    sight->target = name;
}

/* No instrument reads a negative zenith angle. */
static bool set_aside(vz_reader *reader, const vz_job_sight *sight)
{
    if (!sight->z || mpq_sgn(sight->z) >= 0 || !reader->lenient)
        return false;
    vz_garbled *garbled = VZ_NEW(reader->entries->scratch, vz_garbled);
    *garbled = (vz_garbled){reader->job->open_station, kept(reader, sight->target), sight->where};
    g_ptr_array_add(reader->entries->garbled, garbled);
    return true;
}

void vz_enter_sight(vz_reader *reader, vz_job_sight sight, vz_label label)
{
    vz_job *job = reader->job;
    if (!need_station(reader, sight.where))
        return;
    reader->source->rows++;
    sight.settings = reader->entries->settings;
    sight.slope = sight.slope && mpq_sgn(sight.slope) != 0 ? sight.slope : NULL;
    sight.dist = sight.dist && mpq_sgn(sight.dist) != 0 ? sight.dist : NULL;
    /* The horizontal distance that an instrument stores beside the slope one is computed from it. */
    if (sight.slope && (sight.z || sight.v))
        sight.dist = NULL;
    else if (sight.dist)
        sight.slope = NULL;
    if (!edit_sight(reader, &sight) || set_aside(reader, &sight))
        return;
    reader->entries->last_sight = sight.where;
    tell_from_station(reader, &sight);
    if (!sight.detail && g_strcmp0(sight.target, reader->entries->backsight.name) == 0)
        sight.backsight = true;
    if (!vz_job_level_sight(job, &sight))
        vz_error(job->messages, sight.where,
                 "the sight to %s is vertical; correct its zenith angle, or remove it with "
                 "'exclude lines=%d'",
                 sight.target, sight.where.line);
    else if (sight.slope && !sight.elevation)
        vz_error(
            job->messages, sight.where,
            "the slope distance to %s has no zenith angle; complete the row, or remove it with "
            "'exclude lines=%d'",
            sight.target, sight.where.line);
    else if ((sight.slope && mpq_sgn(sight.slope) < 0) || (sight.dist && mpq_sgn(sight.dist) < 0))
        vz_error(job->messages, sight.where, "the distance to %s is negative; correct it",
                 sight.target);
    else if (strcmp(sight.target, job->open_station->name) == 0)
        vz_error(job->messages, sight.where,
                 "station %s sights itself; correct one of the names, as with 'rename %s NEW "
                 "lines=%d'",
                 sight.target, sight.target, sight.where.line);
    else
        vz_job_add_sight(job, job->open_station, sight);
    vz_job_label(job, sight.target, label);
}
