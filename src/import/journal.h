/* The book of a data collector is a journal: a later record may replace or delete an earlier one,
 * and the collector's own results stand among the given points. So it is gathered here as a whole,
 * and entered at the end. Each call is about the line `where`, and copies its texts. */
#ifndef VZ_IMPORT_JOURNAL_H
#define VZ_IMPORT_JOURNAL_H

#include "import/reader.h"

typedef enum {
    VZ_STORED_KEYED,    /* typed or uploaded, as far as the format tells */
    VZ_STORED_COMPUTED, /* by the collector */
    VZ_STORED_OCCUPIED, /* in a station's record */
    VZ_STORED_GNSS
} vz_origin;

typedef struct vz_journal {
    vz_reader *reader;
    vz_where where;
    vz_exact ht, scale; /* in force */
    struct vz_journal_pages *pages;
} vz_journal;

vz_journal vz_journal_open(vz_reader *reader);
/* Enters all, unless a record was refused, and frees it. */
void vz_journal_close(vz_journal *j);

/* An error, unless the job excludes the line. The remedy is added to the cause. */
void vz_journal_refuse(vz_journal *j, const char *cause, ...) G_GNUC_PRINTF(2, 3);
/* Lists the line as passed over. */
void vz_journal_skip(vz_journal *j);

/* Coordinates. A point with neither y nor x is ignored. */
void vz_journal_store(vz_journal *j, vz_job_point point, const char *code, vz_origin origin);
void vz_journal_code(vz_journal *j, const char *name, const char *code);
/* The point that was stored last is a GNSS solution that is not fixed. */
void vz_journal_unfixed(vz_journal *j);
/* The coordinates of that name come from a resection. They are given only if the readings of its
 * next set cannot fix it. */
void vz_journal_resected(vz_journal *j, const char *name);
/* Drops the coordinates of the name, and the readings to it so far. */
void vz_journal_delete(vz_journal *j, const char *name);

/* Opens a set, which stands at the name's coordinates of this moment. */
void vz_journal_station(vz_journal *j, const char *name);
/* Takes the name's coordinates for a resection from the open set, if that is of this name and had
 * none. Returns whether it is. */
bool vz_journal_settle(vz_journal *j, const char *name);
/* The open set's station, or NULL. */
const char *vz_journal_occupied(const vz_journal *j);
/* A new height of the open set's station. */
void vz_journal_station_height(vz_journal *j, vz_exact h);
/* From here on, and for the open set's readings that had none. */
void vz_journal_instrument_height(vz_journal *j, vz_exact hi);
/* As vz_enter_backsight. */
void vz_journal_backsight(vz_journal *j, const char *name, vz_exact bearing, vz_exact reading);
/* The same for a record that follows the readings that it orients. */
void vz_journal_late_backsight(vz_journal *j, const char *name, vz_exact bearing, vz_exact reading);

typedef struct {
    vz_job_sight sight;
    const char *code;
    bool bearing;      /* its direction is one */
    bool mark_to_mark; /* it is reduced for both heights */
    bool begins_round;
    /* Set by the journal: */
    vz_exact scale, hi;
    vz_where hi_where;
} vz_journal_reading;

/* A missing target height is that in force. The result, NULL if the reading is dropped, may be
 * changed until the journal is closed. */
vz_journal_reading *vz_journal_read(vz_journal *j, vz_journal_reading reading);
/* Notes a reading that the job excludes, so that the collector's result does not take its place.
 * Returns whether it is one. */
bool vz_journal_drops(vz_journal *j, const char *target);
/* Whether the book so far gives or measures the point. */
bool vz_journal_knows(const vz_journal *j, const char *name);
/* Whether this set-up has a reading to it that is not reduced. */
bool vz_journal_has_read(const vz_journal *j, const char *target);

#endif
