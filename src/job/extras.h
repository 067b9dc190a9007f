/* What files bring beside points and readings: codes, parcels, and the job's changes to them. */
#ifndef VZ_JOB_EXTRAS_H
#define VZ_JOB_EXTRAS_H

#include "base/exact.h"
#include "base/messages.h"

/* What the surveyor noted of a point. Either may be NULL or empty. */
typedef struct {
    const char *code, *description;
} vz_label;

typedef struct {
    const char *name;
    bool on_arc; /* it lies on the circle through its two neighbours */
} vz_corner;

typedef struct {
    const char *name;
    GPtrArray *rings;    /* GArray of vz_corner, the first not repeated: the boundary, then holes */
    vz_exact registered; /* in square metres, or NULL */
    vz_where where;
    const char *lack; /* of one without rings: the cause and the remedy, or NULL */
} vz_job_parcel;

typedef enum {
    VZ_EXCLUDED,
    VZ_DIRECTION_EXCLUDED,
    VZ_DISTANCE_EXCLUDED,
    VZ_COORDINATES_EXCLUDED,
    VZ_RENAMED,
    VZ_TARGET_HEIGHT,
    VZ_INSTRUMENT_HEIGHT
} vz_edit_kind;

/* A statement that changes what a file says. */
typedef struct {
    vz_edit_kind kind;
    const char *name; /* as the file has it; NULL for any */
    GArray *lines;    /* of int: the first and the last of each range. Empty for all */
    const char *new_name;
    vz_exact height;
    const char *reason; /* or NULL */
    vz_where where;
    bool applied;
} vz_edit;

/* One record that an edit has changed. */
typedef struct {
    const vz_edit *edit;
    const char *name;
    vz_exact height; /* that was recorded, or NULL */
    vz_where where;
} vz_change;

typedef struct {
    GHashTable *labels; /* vz_label, by the point's name */
    GPtrArray *parcels;
    GHashTable *parcels_by_name;
    GPtrArray *edits; /* for the file that is read next */
    GPtrArray *changes;
    vz_where scaled;     /* where a book last set a scale factor of its own, or line 0 */
    GHashTable *aliases; /* given points, by further names that they answer to */
} vz_job_extras;

#endif
