/* Finding the job's edits for the records of a file. */
#include "import/entries.h"

#include <string.h>

static bool covers(const vz_edit *edit, int line)
{
    for (guint i = 0; i < edit->lines->len; i += 2)
        if (g_array_index(edit->lines, int, i) <= line &&
            line <= g_array_index(edit->lines, int, i + 1))
            return true;
    return edit->lines->len == 0;
}

/* Of two that fit, the later holds. */
vz_edit *vz_edit_for(const vz_reader *reader, vz_edit_kind kind, const char *name, vz_where where)
{
    vz_edit *found = NULL;
    VZ_EACH(vz_edit *, edit, reader->job->extras.edits)
        if (edit->kind == kind && covers(edit, where.line) &&
            (!edit->name || g_strcmp0(edit->name, name) == 0))
            found = edit;
    return found;
}

bool vz_apply_edit(vz_reader *reader, vz_edit *edit, const char *name, vz_exact height,
                   vz_where where)
{
    if (!edit)
        return false;
    vz_job *job = reader->job;
    const GPtrArray *changes = job->extras.changes;
    const vz_change *last = changes->len > 0 ? changes->pdata[changes->len - 1] : NULL;
    edit->applied = true;
    /* One record may be entered in several steps. */
    if (last && last->edit == edit && last->where.line == where.line && edit->kind == VZ_RENAMED)
        return true;
    vz_change *change = VZ_NEW(job->arena, vz_change);
    *change = (vz_change){edit, vz_copy(job->arena, name, strlen(name)), height, where};
    g_ptr_array_add(job->extras.changes, change);
    return true;
}

bool vz_drops_point(vz_reader *reader, const char *name, vz_where where)
{
    vz_edit *edit = vz_edit_for(reader, VZ_EXCLUDED, name, where);
    edit = edit ? edit : vz_edit_for(reader, VZ_COORDINATES_EXCLUDED, name, where);
    return vz_apply_edit(reader, edit, name, NULL, where);
}

const char *vz_edited_name(vz_reader *reader, const char *name, vz_where where)
{
    vz_edit *edit = vz_edit_for(reader, VZ_RENAMED, name, where);
    return vz_apply_edit(reader, edit, name, NULL, where) ? edit->new_name : name;
}

void vz_end_edits(vz_reader *reader)
{
    static const char *const sought[] = {[VZ_EXCLUDED] = "reading or point",
                                         [VZ_DIRECTION_EXCLUDED] = "direction",
                                         [VZ_DISTANCE_EXCLUDED] = "distance",
                                         [VZ_COORDINATES_EXCLUDED] = "stored point",
                                         [VZ_RENAMED] = "record",
                                         [VZ_TARGET_HEIGHT] = "reading",
                                         [VZ_INSTRUMENT_HEIGHT] = "station"};
    vz_job *job = reader->job;
    const bool read_whole = job->messages->errors == job->errors_before_line;
    VZ_EACH(const vz_edit *, edit, job->extras.edits)
        if (read_whole && !edit->applied)
            vz_error(job->messages, edit->where,
                     "this changes nothing: no %s%s%s is left%s; 'vizura read' shows the file's "
                     "names and lines",
                     sought[edit->kind], edit->name ? " named " : "", edit->name ? edit->name : "",
                     edit->lines->len > 0 ? " in those lines" : " in the file");
    g_ptr_array_set_size(job->extras.edits, 0);
}
