/* Entering a journal. */
#include "base/phrase.h"
#include "import/enter.h"
#include "import/journal.h"
#include "import/journal_pages.h"

/* A station that the book's readings fix is left for the job to solve. */
static void settle_resections(const vz_journal *j)
{
    VZ_EACH(const vz_set *, set, j->pages->sets) {
        vz_place *place = set->place;
        if (!place || !place->resected || place->own ||
            (set->known_distances < 2 && set->known < 3))
            continue;
        place->own = true;
        place->mark->places--;
        place->mark->occupied--;
        j->reader->source->own_coordinates++;
    }
}

/* Each set-up under this name has a position of its own. */
static bool moves(const vz_mark *mark)
{
    return mark->places > 1 && mark->occupied == mark->places;
}

static void add_name(GString *names, const char *name)
{
    enum {
        LONGEST = 200
    };
    if (names->len < LONGEST)
        g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", name);
    else if (!g_str_has_suffix(names->str, "…"))
        g_string_append(names, ", …");
}

static void enter_places(const vz_journal *j)
{
    vz_reader *reader = j->reader;
    g_autoptr(GString) unread = g_string_new("");
    g_autoptr(GString) unfixed = g_string_new("");
    VZ_EACH(const vz_place *, place, j->pages->places) {
        const vz_mark *mark = place->mark;
        if (place->deleted || (place->own && reader->book))
            continue;
        if (!reader->book || (!moves(mark) && (place->listed || mark->places > 1)))
            vz_enter_point(reader, place->point, (vz_label){0});
        if (place->unread && reader->book)
            add_name(unread, mark->name);
        if (place->unfixed) {
            add_name(unfixed, mark->name);
            vz_warning(reader->job->messages, place->point.where,
                       "the GNSS solution of %s is not fixed; measure it again, or 'exclude' it",
                       mark->name);
        }
        if (place->late && reader->book)
            vz_warning(reader->job->messages, place->point.where,
                       "%s was measured above, but these coordinates make it a given point; to "
                       "compute it, put 'exclude lines=%d' under the book",
                       mark->name, place->point.where.line);
        vz_job_label(reader->job, mark->name, (vz_label){.code = mark->code});
    }
    if (unread->len > 0)
        vz_enter_remark(reader, N_("These points are given as the instrument computed them:"),
                        unread->str);
    if (unfixed->len > 0)
        vz_enter_remark(reader, N_("The GNSS solution of these points is not fixed:"),
                        unfixed->str);
}

static void open_set(const vz_journal *j, const vz_set *set, bool by_bearings)
{
    vz_reader *reader = j->reader;
    if (set->name)
        vz_enter_station(reader, set->name, set->where);
    if (set->place && !set->place->own) {
        vz_job_point position = set->place->point;
        position.where = set->where;
        vz_enter_position(reader, position);
    }
    if (by_bearings)
        vz_enter_oriented(reader);
    else if (set->backsight.where.line > 0)
        vz_enter_backsight(reader, set->backsight.name, set->backsight.bearing,
                           set->backsight.reading, set->backsight.where);
}

/* A reading from mark to mark gets the target height that cancels the instrument's. */
static void unreduce(const vz_journal *j, vz_job_sight *sight)
{
    vz_job *job = j->reader->job;
    vz_exact hi = job->open_station ? job->open_station->hi : NULL;
    sight->ht = hi ? hi : vz_keep_ratio(job->arena, 0, 1);
    vz_enter_remark(
        j->reader,
        N_("Readings from mark to mark have the instrument height as their target height"), NULL);
}

static void enter_reading(const vz_journal *j, const vz_set *set, const vz_journal_reading *r,
                          const vz_mark *mark)
{
    vz_reader *reader = j->reader;
    vz_arena *arena = reader->job->arena;
    vz_job_sight sight = r->sight;
    if (r->bearing && sight.dir && set->backsight.bearing && set->backsight.reading)
        sight.dir = vz_on_circle(arena, vz_on_circle(arena, sight.dir, -1, set->backsight.bearing),
                                 1, set->backsight.reading);
    if (r->mark_to_mark)
        unreduce(j, &sight);
    if (r->begins_round)
        vz_enter_round(reader, sight.where);
    vz_enter_sight(reader, sight, (vz_label){.code = r->code ? r->code : mark->code});
}

/* A name with several positions means the first, which a later sight cannot be assumed to. */
static void check_target(const vz_journal *j, const vz_mark *mark)
{
    const vz_job_point *point = vz_job_find(j->reader->job, mark->name);
    if (moves(mark) && point && point->of_station && j->where.line > mark->place->point.where.line)
        vz_error(j->reader->job->messages, j->where,
                 "%s has another position in line %d than in line %d, so this sight is ambiguous; "
                 "'rename' it in the lines of one, or give the point above the book",
                 mark->name, mark->place->point.where.line, point->where.line);
}

static void enter_set(vz_journal *j, const vz_set *set, vz_exact *scale)
{
    const bool convertible = set->backsight.bearing && set->backsight.reading;
    bool open = false;
    bool by_bearings = false;
    vz_exact hi = NULL;
    j->where = set->backsight.where;
    if (set->backsight.name && set->readings->len > 0)
        check_target(j, vz_journal_mark(j, set->backsight.name));
    VZ_EACH(const vz_journal_reading *, r, set->readings) {
        j->where = r->sight.where;
        const vz_mark *mark = vz_journal_mark(j, r->sight.target);
        if (mark->deleted_at > j->where.line)
            continue;
        if (!open || by_bearings != (r->bearing && !convertible)) {
            by_bearings = r->bearing && !convertible;
            open_set(j, set, by_bearings);
            open = true;
            hi = NULL;
        }
        if (r->hi != hi)
            vz_enter_instrument_height(j->reader, hi = r->hi, r->hi_where);
        if (r->scale != *scale)
            vz_enter_scale(j->reader, *scale = r->scale, j->where);
        check_target(j, mark);
        enter_reading(j, set, r, mark);
    }
    if (!open && set->place && !set->place->own && !set->place->listed &&
        !vz_job_find(j->reader->job, set->place->mark->name) && !set->place->served)
        open_set(j, &(vz_set){.name = set->name, .where = set->where, .place = set->place}, false);
}

void vz_journal_close(vz_journal *j)
{
    vz_reader *reader = j->reader;
    vz_exact scale = NULL;
    if (reader->job->messages->errors == j->pages->errors) {
        if (reader->book)
            settle_resections(j);
        enter_places(j);
        VZ_EACH(const vz_set *, set, j->pages->sets)
            if (reader->book && !vz_enough_errors(reader->job->messages))
                enter_set(j, set, &scale);
    }
    vz_arena_free(j->pages->arena);
    j->pages = NULL;
}
