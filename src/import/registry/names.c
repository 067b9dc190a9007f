#include "import/registry/names.h"
#include "base/phrase.h"
#include "import/enter.h"

#include <string.h>

char *vz_key_of_place(vz_arena *arena, const char *text, const vz_ring_point *at)
{
    return vz_printf(arena, "%s %a %a", text, mpq_get_d(at->y), mpq_get_d(at->x));
}

/* Counts one more use of the name, which may be NULL. Returns their number. */
static guint count_use(vz_arena *scratch, GHashTable *uses, const char *name)
{
    if (!name)
        return 0;
    guint *count = g_hash_table_lookup(uses, name);
    if (!count) {
        count = VZ_NEW(scratch, guint);
        g_hash_table_insert(uses, vz_copy(scratch, name, strlen(name)), count);
    }
    return ++*count;
}

static guint uses_of(GHashTable *uses, const char *name)
{
    const guint *count = name ? g_hash_table_lookup(uses, name) : NULL;
    return count ? *count : 0;
}

static void count_names(vz_arena *scratch, GHashTable *uses, const char *number, const char *full)
{
    count_use(scratch, uses, full);
    if (g_strcmp0(number, full) != 0)
        count_use(scratch, uses, number);
}

static bool wants_full_names(const vz_reader *reader)
{
    const vz_word *option = vz_option(reader->statement, "names");
    return option && vz_word_is(option, "full");
}

static void remark_full_names(vz_reader *reader)
{
    if (!wants_full_names(reader))
        vz_enter_remark(reader, N_("numbers that occur more than once are written in full"), NULL);
}

/* For a point that its numbers do not tell from the others. XML may have many on one line. */
static const char *name_by_line(vz_reader *reader, vz_arena *scratch, GHashTable *uses,
                                const vz_registry_point *p)
{
    const char *name = p->full ? vz_printf(scratch, "%s:%d", p->full, p->where.line)
                               : vz_name_by_line(reader, p->where);
    const guint count = count_use(scratch, uses, name);
    return count > 1 ? vz_printf(scratch, "%s:%u", name, count) : name;
}

/* A field book has the full number, or its last nine digits. */
static void add_aliases(vz_job *job, const vz_registry_point *p)
{
    vz_job_point *point = g_hash_table_lookup(job->points, p->number);
    if (!p->full || !point || point->where.line != p->where.line ||
        point->where.file != p->where.file)
        return;
    char *full = vz_printf(job->arena, "%s", p->full);
    g_hash_table_insert(job->extras.aliases, full, point);
    if (strlen(full) == 15 && strspn(full, "0123456789") == 15)
        g_hash_table_insert(job->extras.aliases, full + 6, point);
}

void vz_enter_registry_points(vz_reader *reader, vz_arena *scratch, const GPtrArray *points)
{
    GHashTable *uses = vz_map(scratch);
    const bool full = wants_full_names(reader);
    VZ_EACH(const vz_registry_point *, p, points)
        count_names(scratch, uses, p->number, p->full);
    VZ_EACH(vz_registry_point *, p, points) {
        if (!full && uses_of(uses, p->number) == 1)
            p->at.name = p->number;
        else if (uses_of(uses, p->full) == 1)
            p->at.name = p->full;
        else
            p->at.name = name_by_line(reader, scratch, uses, p);
        if (p->full && p->at.name != p->number)
            remark_full_names(reader);
        vz_enter_point(reader,
                       (vz_job_point){.name = p->at.name,
                                      .y = p->at.y,
                                      .x = p->at.x,
                                      .quality = p->at.quality,
                                      .where = p->where},
                       (vz_label){.code = p->code});
        if (p->at.name == p->number && uses_of(uses, p->full) == 1)
            add_aliases(reader->job, p);
    }
}

static vz_job_parcel *enter_unbounded(vz_reader *reader, const char *name,
                                      const vz_registry_parcel *p, const char *cause)
{
    vz_job_parcel *parcel = vz_enter_parcel(reader, name, p->registered, p->where);
    parcel->lack = vz_printf(reader->job->arena, "%s; list its corners after the name", cause);
    return parcel;
}

static void enter_parcel(vz_reader *reader, GHashTable *uses, const vz_registry_parcel *p)
{
    const bool is_short = !wants_full_names(reader) && uses_of(uses, p->number) == 1;
    const char *name = is_short ? p->number : p->full;
    vz_job_parcel *parcel = NULL;
    if (uses_of(uses, p->full) > 1)
        parcel =
            enter_unbounded(reader, name, p, "the file has it more than once, and differently");
    else if (!p->parts)
        parcel = enter_unbounded(reader, name, p, p->lack);
    else
        parcel = vz_enter_parts(reader, name, p->registered, p->where, p->parts);
    if (is_short)
        vz_enter_alias(reader, parcel, p->full);
    if (is_short && p->alias)
        vz_enter_alias(reader, parcel, p->alias);
}

void vz_enter_registry_parcels(vz_reader *reader, vz_arena *scratch, const GPtrArray *parcels)
{
    GHashTable *uses = vz_map(scratch);
    GHashTable *entered = vz_map(scratch);
    VZ_EACH(const vz_registry_parcel *, p, parcels)
        count_names(scratch, uses, p->number, p->full);
    VZ_EACH(const vz_registry_parcel *, p, parcels) {
        if (count_use(scratch, entered, p->full) > 1)
            continue;
        enter_parcel(reader, uses, p);
        if (wants_full_names(reader) || uses_of(uses, p->number) == 1 ||
            count_use(scratch, entered, p->number) > 1)
            continue;
        remark_full_names(reader);
        vz_enter_parcel(reader, p->number, NULL, p->where)->lack =
            vz_printf(reader->job->arena, "%u parcels have that number; write it in full, as in %s",
                      uses_of(uses, p->number), p->full);
    }
}
