/* Entering points, parcels and remarks. */
#include "import/enter.h"
#include "import/entries.h"
#include "job/remark.h"

#include <string.h>

bool vz_enter_system(vz_reader *reader, const char *keyword, vz_where where)
{
    vz_job *job = reader->job;
    const vz_system *system = vz_systems;
    while (strcmp(system->keyword, keyword) != 0)
        system++;
    if (system == job->system)
        return true;
    if (job->system != vz_systems || g_hash_table_size(job->points) > 0)
        return vz_error(job->messages, where,
                        "the file is in %s, but the job's system is %s; put 'system %s' above all "
                        "points",
                        system->name, job->system->name, keyword);
    job->system = system;
    return true;
}

void vz_enter_point(vz_reader *reader, vz_job_point point, vz_label label)
{
    reader->source->rows++;
    if (vz_drops_point(reader, point.name, point.where))
        return;
    point.name = vz_edited_name(reader, point.name, point.where);
    reader->entries->negative = point.y && point.x && mpq_sgn(point.y) < 0 && mpq_sgn(point.x) < 0;
    vz_job_give(reader->job, point);
    vz_job_label(reader->job, point.name, label);
}

vz_job_parcel *vz_enter_parcel(vz_reader *reader, const char *name, vz_exact registered,
                               vz_where where)
{
    reader->source->rows++;
    return vz_job_add_parcel(reader->job, name, registered, where);
}

void vz_enter_alias(vz_reader *reader, vz_job_parcel *parcel, const char *name)
{
    g_hash_table_replace(reader->job->extras.parcels_by_name,
                         vz_copy(reader->job->arena, name, strlen(name)), parcel);
}

void vz_enter_ring(vz_reader *reader, vz_job_parcel *parcel)
{
    vz_job_add_ring(reader->job, parcel);
}

void vz_enter_corner(vz_reader *reader, vz_job_parcel *parcel, vz_corner corner)
{
    /* A corner follows its point's new name, whichever lines that was given for. */
    VZ_EACH(const vz_edit *, edit, reader->job->extras.edits)
        if (edit->kind == VZ_RENAMED && edit->applied && strcmp(edit->name, corner.name) == 0) {
            corner.name = edit->new_name;
            break;
        }
    vz_job_add_corner(reader->job, parcel, corner);
}

/* S-JTSK is stored without its signs. */
static char *position_key(const vz_reader *reader, const vz_job_point *point)
{
    const bool unsigned_system = reader->job->system->south;
    g_autofree char *y = g_malloc(mpz_sizeinbase(mpq_numref(point->y), 32) +
                                  mpz_sizeinbase(mpq_denref(point->y), 32) + 3);
    g_autofree char *x = g_malloc(mpz_sizeinbase(mpq_numref(point->x), 32) +
                                  mpz_sizeinbase(mpq_denref(point->x), 32) + 3);
    mpq_get_str(y, 32, point->y);
    mpq_get_str(x, 32, point->x);
    return vz_printf(reader->entries->scratch, "%s %s", y + (unsigned_system && *y == '-'),
                     x + (unsigned_system && *x == '-'));
}

void vz_enter_corner_at(vz_reader *reader, vz_job_parcel *parcel, vz_job_point at, bool on_arc)
{
    vz_entries *e = reader->entries;
    vz_job *job = reader->job;
    if (!at.y || !at.x)
        return;
    for (; e->first_given + e->placed < job->given->len; e->placed++) {
        vz_job_point *point = job->given->pdata[e->first_given + e->placed];
        char *key = position_key(reader, point);
        if (!g_hash_table_contains(e->by_position, key))
            g_hash_table_insert(e->by_position, key, point);
    }
    const vz_job_point *there = g_hash_table_lookup(e->by_position, position_key(reader, &at));
    if (!there) {
        at.name = vz_printf(e->scratch, "%u.c%u", job->sources->len - 1, ++e->unnamed);
        vz_job_give(job, at);
    }
    vz_job_add_corner(job, parcel, (vz_corner){there ? there->name : at.name, on_arc});
}

void vz_enter_unusable(vz_reader *reader, const char *name, vz_where where, const char *cause, ...)
{
    if (vz_apply_edit(reader, vz_edit_for(reader, VZ_EXCLUDED, name, where), name ? name : "", NULL,
                      where))
        return;
    va_list arguments;
    va_start(arguments, cause);
    const char *text = vz_vprintf(reader->entries->scratch, cause, arguments);
    va_end(arguments);
    vz_error(reader->job->messages, where,
             "%s; if no result depends on it, pass over it with 'exclude lines=%d'", text,
             where.line);
}

void vz_enter_remark(vz_reader *reader, const char *phrase, const char *detail)
{
    g_autofree char *key = g_strconcat(phrase, detail, NULL);
    if (g_hash_table_contains(reader->entries->remarks, key))
        return;
    g_hash_table_add(reader->entries->remarks, vz_printf(reader->entries->scratch, "%s", key));
    vz_source_remark(reader->job->arena, reader->source, phrase, detail);
}
