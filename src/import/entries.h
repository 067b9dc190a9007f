/* The state behind import/enter.h. */
#ifndef VZ_IMPORT_ENTRIES_H
#define VZ_IMPORT_ENTRIES_H

#include "import/reader.h"

/* A reading that cannot be one. */
typedef struct {
    const vz_job_station *station;
    const char *target;
    vz_where where;
} vz_garbled;

typedef struct vz_entries {
    vz_arena *scratch;
    GHashTable *measured; /* names, after any renaming */
    GHashTable *earlier;  /* the same of the stations above this file */
    GArray *overruled;    /* of int: lines whose station is given, though it was measured */
    vz_where last_sight;
    GHashTable *remarks;
    GPtrArray *garbled;
    const vz_settings *settings; /* of its readings */
    bool negative;               /* its last point was, in both coordinates */
    /* Of the open set: */
    const char *station;  /* its name in the file, or NULL if the job opened it */
    vz_edit *height_edit; /* that holds for all of it, or NULL */
    vz_exact recorded_hi;
    vz_where lost_backsight; /* an excluded direction that may have oriented it, or line 0 */
    struct {
        const char *name, *recorded; /* after and before any renaming; or NULL */
        vz_exact bearing, reading;
        vz_where where;
    } backsight;
    /* For corners: */
    guint first_given, placed, unnamed;
    GHashTable *by_position;
} vz_entries;

/* The edit of that kind for a record, or NULL. `name` is the file's. */
vz_edit *vz_edit_for(const vz_reader *reader, vz_edit_kind kind, const char *name, vz_where where);

/* Lists the change in the protocol. Returns whether there is an edit. */
bool vz_apply_edit(vz_reader *reader, vz_edit *edit, const char *name, vz_exact height,
                   vz_where where);

/* Whether the job excludes these coordinates; if so, the change is listed. */
bool vz_drops_point(vz_reader *reader, const char *name, vz_where where);

/* The name that the job wants. */
const char *vz_edited_name(vz_reader *reader, const char *name, vz_where where);

/* Reports each edit that met no record, and drops them all. */
void vz_end_edits(vz_reader *reader);

#endif
