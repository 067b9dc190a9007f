/* The state behind import/journal.h. */
#ifndef VZ_IMPORT_JOURNAL_PAGES_H
#define VZ_IMPORT_JOURNAL_PAGES_H

#include "import/reader.h"

/* One position of a name. */
typedef struct {
    vz_job_point point;
    struct vz_mark *mark;
    bool listed; /* by a record of a point, not only of a station */
    bool own;    /* the collector's result of readings that the book has */
    bool unread; /* its result of readings that the book lacks */
    bool late;   /* keyed in after the name was measured */
    bool resected, unfixed, deleted;
    bool occupied, sighted;
    bool served; /* new points were measured from it */
} vz_place;

/* A name, after any renaming by the job. */
typedef struct vz_mark {
    const char *name, *code;
    vz_place *place;      /* the latest, or NULL */
    int places, occupied; /* how many that are not `own`, and how many of those were stood on */
    bool measured;
    bool relied_on; /* as a station or a backsight */
    int deleted_at; /* a line, or 0 */
    guint read_in;  /* the set-up that last read it, from 1 */
} vz_mark;

typedef struct {
    const char *name;
    vz_where where;
    vz_place *place; /* or NULL */
    struct {
        const char *name;
        vz_exact bearing, reading;
        vz_where where; /* line 0 if there is none */
    } backsight;
    GPtrArray *readings;
    int known, known_distances; /* targets that had a position when they were first read */
} vz_set;

typedef struct vz_journal_pages {
    vz_arena *arena;
    GHashTable *marks;
    GPtrArray *places, *sets;
    vz_set *open;
    guint setups;
    vz_exact hi;
    vz_where hi_where;
    const char *just_read; /* the target of the last record, if that was a reading */
    vz_place *just_stored;
    int errors; /* before the file */
} vz_journal_pages;

struct vz_journal;
/* The mark of a name in the line j->where. */
vz_mark *vz_journal_mark(const struct vz_journal *j, const char *name);

#endif
