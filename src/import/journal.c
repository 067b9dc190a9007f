/* Gathering a journal. */
#include "import/journal.h"
#include "base/phrase.h"
#include "import/enter.h"
#include "import/entries.h"
#include "import/journal_pages.h"

#include <math.h>
#include <string.h>

vz_journal vz_journal_open(vz_reader *reader)
{
    vz_arena *arena = vz_arena_new();
    vz_journal_pages *pages = VZ_NEW(arena, vz_journal_pages);
    *pages = (vz_journal_pages){.arena = arena,
                                .marks = vz_map(arena),
                                .places = vz_list(arena),
                                .sets = vz_list(arena),
                                .errors = reader->job->messages->errors};
    return (vz_journal){.reader = reader, .pages = pages};
}

static const char *keep(const vz_journal *j, const char *text)
{
    return text && *text ? vz_copy(j->pages->arena, text, strlen(text)) : NULL;
}

vz_mark *vz_journal_mark(const vz_journal *j, const char *name)
{
    const vz_edit *edit = vz_edit_for(j->reader, VZ_RENAMED, name, j->where);
    name = edit ? edit->new_name : name;
    vz_mark *mark = g_hash_table_lookup(j->pages->marks, name);
    if (!mark) {
        char *kept = vz_copy(j->pages->arena, name, strlen(name));
        mark = VZ_NEW(j->pages->arena, vz_mark);
        mark->name = kept;
        g_hash_table_insert(j->pages->marks, kept, mark);
    }
    return mark;
}

static bool excludes(vz_journal *j, const char *name)
{
    return vz_apply_edit(j->reader, vz_edit_for(j->reader, VZ_EXCLUDED, name, j->where),
                         name ? name : "", NULL, j->where);
}

void vz_journal_refuse(vz_journal *j, const char *cause, ...)
{
    va_list arguments;
    va_start(arguments, cause);
    const char *text = vz_vprintf(j->pages->arena, cause, arguments);
    va_end(arguments);
    vz_enter_unusable(j->reader, NULL, j->where, "%s", text);
}

void vz_journal_skip(vz_journal *j)
{
    vz_source_skip(j->reader->job->arena, j->reader->source, j->where.line);
}

/* A collector repeats coordinates with other decimals. */
static bool alike(vz_exact a, vz_exact b)
{
    return fabs(mpq_get_d(a) - mpq_get_d(b)) < 0.00075;
}

static vz_place *add_place(vz_journal *j, vz_mark *mark, vz_place place)
{
    mark->place = VZ_NEW(j->pages->arena, vz_place);
    *mark->place = place;
    mark->places += !place.own;
    g_ptr_array_add(j->pages->places, mark->place);
    return mark->place;
}

static void remark_on(const vz_journal *j, const char *phrase, const vz_mark *mark)
{
    g_autofree char *detail =
        g_strdup_printf("%s (%u:%d)", mark->name, j->reader->job->sources->len - 1, j->where.line);
    vz_enter_remark(j->reader, phrase, detail);
}

/* A height of 0 stands for one that is not yet known. */
static void store_again(vz_journal *j, vz_place *old, vz_place place)
{
    vz_exact h = place.point.h;
    const bool changes = h && old->point.h && !alike(h, old->point.h);
    if (changes && old->served && mpq_sgn(old->point.h) != 0) {
        add_place(j, old->mark, place);
        return;
    }
    if (changes)
        remark_on(j, N_("The height in a later line holds for the point"), old->mark);
    old->point.h = changes || !old->point.h ? h : old->point.h;
    old->listed = old->listed || place.listed;
}

static void store_given(vz_journal *j, vz_mark *mark, vz_place place)
{
    vz_place *old = mark->place;
    if (old && !old->own && alike(old->point.y, place.point.y) &&
        alike(old->point.x, place.point.x)) {
        store_again(j, old, place);
        return;
    }
    if (old && (old->own || !(old->occupied || old->sighted))) {
        old->deleted = true;
        mark->places -= !old->own;
        if (!old->own) {
            remark_on(j, N_("The coordinates in a later line hold for the point"), mark);
            vz_warning(j->reader->job->messages, j->where,
                       "%s is stored again, and replaces that of line %d; if they are two points, "
                       "'rename' one",
                       mark->name, old->point.where.line);
        }
    }
    add_place(j, mark, place);
}

void vz_journal_store(vz_journal *j, vz_job_point point, const char *code, vz_origin origin)
{
    vz_journal_pages *p = j->pages;
    const bool after_reading = g_strcmp0(p->just_read, point.name) == 0;
    p->just_read = NULL;
    p->just_stored = NULL;
    if (!point.y && !point.x)
        return;
    if (!*point.name || !point.y || !point.x) {
        vz_journal_refuse(j, "the point lacks its name or a coordinate");
        return;
    }
    vz_mark *mark = vz_journal_mark(j, point.name);
    const bool given = mark->place && !mark->place->own;
    const bool own = origin == VZ_STORED_OCCUPIED
                         ? mark->measured && !given
                         : origin != VZ_STORED_GNSS &&
                               (after_reading || (origin == VZ_STORED_COMPUTED && mark->measured));
    j->reader->source->own_coordinates += own && j->reader->book;
    if ((!own || !j->reader->book) && vz_drops_point(j->reader, point.name, j->where))
        return;
    point.name = keep(j, point.name);
    point.where = j->where;
    const vz_place place = {.point = point,
                            .mark = mark,
                            .listed = origin != VZ_STORED_OCCUPIED,
                            .own = own,
                            .unread = origin == VZ_STORED_COMPUTED && !own,
                            .late = origin == VZ_STORED_KEYED && mark->measured && !given};
    if (!own) {
        store_given(j, mark, place);
        p->just_stored = mark->place;
    } else if (!mark->place) {
        add_place(j, mark, place);
    } else if (!given) {
        *mark->place = place;
    }
    mark->code = mark->code && given ? mark->code : keep(j, code);
}

void vz_journal_code(vz_journal *j, const char *name, const char *code)
{
    if (*code)
        vz_journal_mark(j, name)->code = keep(j, code);
}

void vz_journal_unfixed(vz_journal *j)
{
    if (j->pages->just_stored)
        j->pages->just_stored->unfixed = true;
}

void vz_journal_resected(vz_journal *j, const char *name)
{
    vz_place *place = vz_journal_mark(j, name)->place;
    if (place && !place->own && !place->served && !place->sighted)
        place->resected = place->unread = true;
}

void vz_journal_delete(vz_journal *j, const char *name)
{
    vz_mark *mark = vz_journal_mark(j, name);
    if (mark->relied_on && j->reader->book) {
        vz_journal_refuse(j, "%s is deleted, though it was a station or a backsight", name);
        return;
    }
    if (mark->place) {
        mark->place->deleted = true;
        mark->places -= !mark->place->own;
    }
    *mark = (vz_mark){.name = mark->name, .places = mark->places, .deleted_at = j->where.line};
    remark_on(j, N_("A later line deletes the point"), mark);
}

static vz_set *add_set(vz_journal *j, vz_set set)
{
    vz_journal_pages *p = j->pages;
    p->open = VZ_NEW(p->arena, vz_set);
    *p->open = set;
    p->open->readings = vz_list(p->arena);
    g_ptr_array_add(p->sets, p->open);
    return p->open;
}

static void stand_on(vz_journal *j, vz_mark *mark)
{
    vz_place *place = mark->place;
    mark->relied_on = true;
    j->pages->open->place = place;
    if (place && j->reader->book) {
        mark->occupied += !place->occupied && !place->own;
        place->occupied = true;
    }
}

void vz_journal_station(vz_journal *j, const char *name)
{
    if (!*name && j->reader->book)
        vz_error(j->reader->job->messages, j->where,
                 "the station has no name; export the book again");
    j->pages->setups++;
    j->pages->just_read = NULL;
    add_set(j, (vz_set){.name = *name ? keep(j, name) : "", .where = j->where});
    stand_on(j, vz_journal_mark(j, name));
}

bool vz_journal_settle(vz_journal *j, const char *name)
{
    const vz_set *open = j->pages->open;
    if (!open || open->place || g_strcmp0(open->name, name) != 0)
        return false;
    vz_journal_resected(j, name);
    stand_on(j, vz_journal_mark(j, name));
    return true;
}

const char *vz_journal_occupied(const vz_journal *j)
{
    const vz_set *open = j->pages->open;
    return open ? open->name : NULL;
}

void vz_journal_station_height(vz_journal *j, vz_exact h)
{
    const vz_set *open = j->pages->open;
    if (!open || !open->name || !open->place || open->place->own) {
        if (j->reader->book)
            vz_journal_refuse(j, "the record changes the height of a station that is not given");
        return;
    }
    vz_place place = *open->place;
    place.point.h = h;
    place.point.where = j->where;
    place.occupied = place.served = false;
    store_again(j, open->place, place);
    if (place.mark->place != open->place) {
        add_set(j, *open)->where = j->where;
        stand_on(j, place.mark);
    }
}

void vz_journal_instrument_height(vz_journal *j, vz_exact hi)
{
    vz_journal_pages *p = j->pages;
    for (guint i = p->open && hi ? p->open->readings->len : 0; i-- > 0;) {
        vz_journal_reading *r = p->open->readings->pdata[i];
        if (r->hi)
            break;
        r->hi = hi;
        r->hi_where = j->where;
    }
    p->hi = hi;
    p->hi_where = j->where;
}

/* Without a station's record, the job must name it. */
static vz_set *open_set(vz_journal *j)
{
    j->pages->setups += !j->pages->open;
    return j->pages->open ? j->pages->open : add_set(j, (vz_set){.where = j->where});
}

static void orient(vz_journal *j, vz_set *set, const char *name, vz_exact bearing, vz_exact reading)
{
    set->backsight.name = keep(j, name);
    set->backsight.bearing = bearing;
    set->backsight.reading = reading;
    set->backsight.where = j->where;
    if (!set->backsight.name)
        return;
    vz_mark *mark = vz_journal_mark(j, name);
    mark->relied_on = true;
    if (!mark->place)
        return;
    mark->place->sighted = j->reader->book;
    if (!set->place || !bearing || !j->reader->book)
        return;
    const double dy = mpq_get_d(mark->place->point.y) - mpq_get_d(set->place->point.y);
    const double dx = mpq_get_d(mark->place->point.x) - mpq_get_d(set->place->point.x);
    const double off = fabs(remainder(atan2(dy, dx) - mpq_get_d(bearing) * G_PI / 180, 2 * G_PI));
    if (off > 0.001 && off * hypot(dy, dx) > 0.1)
        vz_warning(j->reader->job->messages, j->where,
                   "the bearing to the backsight %s does not fit its coordinates in line %d, which "
                   "orient the station; if they are wrong, 'exclude' that line",
                   name, mark->place->point.where.line);
}

void vz_journal_backsight(vz_journal *j, const char *name, vz_exact bearing, vz_exact reading)
{
    vz_set *set = open_set(j);
    if (set->readings->len > 0)
        set = add_set(j, (vz_set){.name = set->name, .where = set->where, .place = set->place});
    orient(j, set, name, bearing, reading);
}

void vz_journal_late_backsight(vz_journal *j, const char *name, vz_exact bearing, vz_exact reading)
{
    vz_set *set = open_set(j);
    if (set->backsight.where.line == 0 && vz_journal_has_read(j, name))
        orient(j, set, name, bearing, NULL);
    vz_journal_backsight(j, name, bearing, reading);
}

bool vz_journal_knows(const vz_journal *j, const char *name)
{
    const vz_mark *mark = vz_journal_mark(j, name);
    return mark->place || mark->measured;
}

bool vz_journal_has_read(const vz_journal *j, const char *target)
{
    return j->pages->open && vz_journal_mark(j, target)->read_in == j->pages->setups;
}

bool vz_journal_drops(vz_journal *j, const char *target)
{
    if (!j->reader->book || !excludes(j, *target ? target : NULL))
        return false;
    vz_mark *mark = vz_journal_mark(j, target);
    mark->measured = true;
    mark->read_in = j->pages->setups;
    j->pages->just_read = keep(j, target);
    return true;
}

static vz_exact distance_of(const vz_job_sight *sight)
{
    vz_exact distance = sight->slope ? sight->slope : sight->dist;
    return distance && mpq_sgn(distance) != 0 ? distance : NULL;
}

static void note_target(vz_journal *j, vz_set *set, vz_mark *mark, const vz_journal_reading *r)
{
    const bool polar = r->sight.dir && distance_of(&r->sight);
    const bool known = mark->place || mark->measured || vz_job_find(j->reader->job, mark->name);
    if (known && r->sight.dir && mark->read_in != j->pages->setups) {
        set->known++;
        set->known_distances += polar;
    }
    if (!known && polar && set->place)
        set->place->served = j->reader->book;
    if (mark->place)
        mark->place->sighted = j->reader->book;
    mark->measured = mark->measured || polar;
    mark->read_in = r->mark_to_mark ? mark->read_in : j->pages->setups;
    j->pages->just_read = polar ? r->sight.target : NULL;
}

vz_journal_reading *vz_journal_read(vz_journal *j, vz_journal_reading reading)
{
    vz_journal_pages *p = j->pages;
    vz_job_sight *sight = &reading.sight;
    const bool empty = !sight->dir && !sight->z && !sight->slope && !sight->dist;
    if (!*sight->target || empty) {
        if (j->reader->book)
            vz_journal_refuse(j, "the reading has no %s", empty ? "figures" : "name");
        return NULL;
    }
    vz_set *set = open_set(j);
    /* Where the circle is only set on the backsight, a level sight stands for none. */
    if (sight->dir && sight->z && mpq_cmp_ui(sight->z, 90, 1) == 0 && !distance_of(sight) &&
        g_strcmp0(sight->target, set->backsight.name) == 0)
        sight->z = NULL;
    sight->target = keep(j, sight->target);
    sight->ht = sight->ht ? sight->ht : j->ht;
    sight->where = j->where;
    reading.code = keep(j, reading.code);
    reading.scale = j->scale;
    reading.hi = p->hi;
    reading.hi_where = p->hi_where;
    note_target(j, set, vz_journal_mark(j, sight->target), &reading);
    vz_journal_reading *kept = VZ_NEW(p->arena, vz_journal_reading);
    *kept = reading;
    g_ptr_array_add(set->readings, kept);
    return kept;
}
