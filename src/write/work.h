/* The desk at which one section of a protocol is worked out. */
#ifndef VZ_WORK_H
#define VZ_WORK_H

#include "base/phrase.h"
#include "base/random.h"

#include "job/release.h"
#include "reference/errors.h"
#include "sheet/sheet.h"
#include "solver/types.h"

typedef struct {
    const char *name;
    vz_xy at;  /* at.y is NULL if the point could not be taken */
    vz_real h; /* or NULL */
} vz_site;

typedef struct vz_work vz_work;

/* How a study takes part in a run. Any of the pointers may be NULL. */
typedef struct {
    const vz_random
        *noise; /* observations are drawn from their standard deviations, not taken as typed */
    void (*stored)(void *context, vz_work *w, const char *name, vz_xy at, vz_real height);
    void (*computed)(void *context, vz_work *w);
    void *context;
    size_t with_sigma, without_sigma; /* observations taken */
} vz_observer;

/* What lasts from one sheet to the next. */
typedef struct {
    vz_job *job;
    vz_document *document;
    GHashTable *determinations; /* by name; see survey/points.c */
    const vz_settings *first;   /* those in force at the first computation */
    const vz_settings *latest;  /* and at the latest */
    vz_observer *observer;      /* or NULL */
    int first_claim;            /* its line, or 0 */
    const char *unscaled[2];    /* the ends of the first length that had no scale, or NULL */
    const char *lesser_error;   /* to be reported if the job has no other; or NULL */
    vz_where lesser_where;
} vz_run;

typedef struct vz_column vz_column;

struct vz_work {
    vz_run *run;
    vz_job *job;
    vz_arena *arena;
    vz_calc *calc;
    const vz_settings *settings;
    const vz_statement *statement; /* NULL outside a computation */
    vz_sheet *sheet;
    bool refused; /* an input is wrong or missing, and an error says so */
    vz_xy origin; /* subtracted exactly before a coordinate becomes a double */
    double worst; /* the solver's largest distance from the reference, in printed units; or -1 */
    vz_table *table;
    const vz_column *columns; /* of the open table */
    vz_figure *figure;
    bool brief;        /* an observation is entered on the sheet only if it was reduced */
    bool quiet;        /* nor even then, because the method has a table of its own */
    int quality;       /* that limits are taken for; 0: that in force */
    GHashTable *taken; /* observations, so that each is entered once and has one error */
    GArray *again;     /* rows for the table of points determined again; see survey/points.c */
    struct vz_factors *factors; /* of the grid, or NULL; see survey/scale.c */
};

void vz_work_begin(vz_work *w, vz_run *run, const vz_settings *settings, const char *heading);
/* Adds the section to the document. */
void vz_work_end(vz_work *w);

/* A phrase in the protocol's language. The functions of this folder translate the texts that they
 * are given, except vz_put_text and vz_put_strong. */
const char *vz_phrase(const vz_work *w, const char *phrase) G_GNUC_FORMAT(2);
const char *vz_say(vz_work *w, const char *format, ...) G_GNUC_PRINTF(2, 3);

void vz_add_block(vz_work *w, vz_block block);
void vz_note(vz_work *w, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Gives the sheet a status other than ok, and the reason. */
void vz_unsolved(vz_work *w, vz_sheet_status status, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Refuses the job, with a cause and a remedy. */
void vz_refuse(vz_work *w, vz_where where, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Whether the inputs taken so far allow computing. */
bool vz_ready(const vz_work *w);

/* The text of the statement's word at this index. */
const char *vz_name(const vz_work *w, size_t index);

/* A line of a file other than the job has the number of that attachment before it. */
guint vz_file_number(const vz_work *w, vz_where where);
const char *vz_line_name(vz_work *w, vz_where where);
/* Sorts these vz_where, and names the first few runs of lines. */
const char *vz_line_ranges(vz_work *w, GArray *places);

/* NULL for NULL. */
vz_real vz_of(vz_work *w, vz_exact value);
vz_real vz_int(vz_work *w, long value);

/* A rational that is to outlive the sheet; NULL for NULL. */
vz_exact vz_kept(vz_work *w, vz_real rational);

/* K: over the distance d, a sight gains K d^2 in height. 0 on a flat earth. */
vz_real vz_curvature(vz_work *w);

/* An angle, in [0, 360), and a point, as a solver takes them. */
double vz_degrees(vz_real angle);
vz_point vz_local(vz_work *w, vz_xy point);

#endif
