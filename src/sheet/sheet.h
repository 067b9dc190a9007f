/* A protocol as plain data. Methods fill it, and renderers know nothing else. */
#ifndef VZ_SHEET_H
#define VZ_SHEET_H

#include "base/arena.h"
#include "base/values.h"
#include "sheet/figure.h"

typedef enum {
    VZ_CELL_EMPTY,
    VZ_CELL_TEXT,
    VZ_CELL_STRONG,
    /* Letters are variables unless several stand together, and _ lowers the letters and digits
     * after it. Never holds the user's text. */
    VZ_CELL_FORMULA,
    VZ_CELL_NUMBER
} vz_cell_kind;

typedef struct {
    vz_cell_kind kind;
    bool echo; /* it repeats what the job gave, which the paper lists once */
    union {
        const char *text;
        const vz_quantity *number;
    };
} vz_cell;

enum {
    VZ_MOST_COLUMNS = 16
};

/* Any of the three may be NULL. */
typedef struct {
    const char *text, *symbol, *unit;
} vz_head;

typedef struct {
    const char *caption; /* or NULL */
    GArray *heads;       /* vz_head */
    GArray *cells;       /* vz_cell, row by row */
    bool headless;
    bool verbatim; /* its lines are to be copied, so text does not break them */
    bool steps;    /* its columns are text, formula, value and unit */
    bool listing;  /* of what a sheet takes; without its figures, only its symbols matter */
} vz_table;

/* Exactly one of the pointers is set. */
typedef struct {
    const vz_table *table;
    const char *note;
    const vz_figure *figure;
    const vz_chart *chart;
    bool strong, small;
    bool blame;   /* it says where a blunder probably is */
    bool verdict; /* it reports the checks, which the paper does in its own way */
} vz_block;

typedef struct {
    const char *number, *heading, *remark; /* number and remark may be NULL */
    GArray *blocks;
} vz_section;

typedef enum {
    VZ_SHEET_OK,
    VZ_SHEET_AMBIGUOUS,
    VZ_SHEET_NONE,
    VZ_SHEET_DEGENERATE,
    VZ_SHEET_SKIPPED
} vz_sheet_status;

/* As the record has it. */
const char *vz_status_name(vz_sheet_status status);

typedef struct {
    char *name;
    const vz_quantity *quantity;
} vz_result;

typedef struct {
    const char *name, *text;
    const vz_quantity *value, *limit;
    const char *unit, *relation, *origin;
    const char *formula; /* of a limit that is no constant, or NULL */
    const char *rule;    /* the limit in words, if it is one to list among those in force */
    bool passed;
    bool tabled; /* a table of its sheet shows its value and its limit */
} vz_check;

typedef struct {
    vz_section section;
    const char *method, *name;
    int line;
    vz_sheet_status status;
    const char *type; /* of a fitted surface, or NULL */
    GArray *results, *checks;
    /* The solver's largest distance from the reference, in metres and in degrees; -1 if none. */
    double off_length, off_angle;
    vz_quantity *cross_validation; /* the value of that check, or NULL */
    bool changes_settings;         /* its first block lists them */
    bool adjusted;                 /* by the network adjustment, whatever its method */
    bool chosen;                   /* it has two solutions, and the job picks one */
    bool inherits;                 /* it uses computed points or derived observations */
    int borders;                   /* decisions that the last precision left open */
} vz_sheet;

typedef struct {
    const char *name;
    const vz_quantity *y, *x, *h;                           /* h may be NULL, or y and x */
    const vz_quantity *sigma_y, *sigma_x, *m_pos, *sigma_h; /* each may be NULL */
    const char *sheet;              /* the number of the sheet that last determined it */
    int quality;                    /* or 0 */
    const char *code, *description; /* each may be NULL */
    bool unlisted;                  /* a given one that the pages leave out */
} vz_new_point;

/* A point to be set out from a station. */
typedef struct {
    vz_new_point point;
    const char *station, *backsight;
    /* Bearing, angle, distance, chainage, offset and rise; the last may be NULL. */
    const vz_quantity *elements[6];
} vz_setout_row;

typedef struct {
    const char *name;         /* NULL where only an outline has it */
    const vz_quantity *y, *x; /* with all their digits */
    bool on_arc; /* an arc runs through it between its neighbours, which are on no arc */
} vz_parcel_corner;

typedef struct {
    GArray *corners; /* vz_parcel_corner, in either sense; the first is not repeated */
    bool hole;       /* its area counts negative */
} vz_parcel_ring;

/* What an `area` has computed. Both arrays are of vz_parcel_ring, and NULL if it is not solved. */
typedef struct {
    const char *name;
    /* As the job has them: the boundary, its holes, and the rings of the areas taken out. The ground is
     * what lies within an odd number of them. */
    GArray *rings;
    /* The same ground, to be drawn or exported: each separate piece, followed by its holes. These rings
     * meet at most in corners. */
    GArray *outline;
    const vz_quantity *area, *perimeter;
    const vz_quantity *corrected, *registered; /* each may be NULL */
    int line;                                  /* of the job */
    bool divided;                              /* its parts bear the names on a plan */
} vz_parcel;

typedef struct {
    const char *path; /* for messages only */
    const char *name, *bytes;
    size_t size;
    const char *sha256, *encoding, *text;
    const char *whole_sha256; /* of the file of which it is an extract, or NULL */
} vz_input;

/* A record of a file that the job has changed. Texts that do not apply are NULL. */
typedef struct {
    const char *file, *point;
    int line, job_line;
    const char *change; /* its keyword in the record */
    const char *was, *now, *reason;
} vz_listed_change;

typedef struct {
    const char *label, *text;
} vz_entry;

typedef struct {
    const char *language, *version;
    const char *heading, *title, *number; /* title and number may be empty */
    GArray *entries;                      /* of the title block */
    bool passed;
    bool proved; /* the build is that of the proof record */
    const char *verdict, *verdict_detail;
    GPtrArray *sections;   /* all of them, in the order of the paper */
    GPtrArray *sheets;     /* their sections are among the above */
    GPtrArray *new_points; /* in the order of their first determination */
    GPtrArray *given_points;
    GPtrArray *parcels;          /* those that are solved */
    GHashTable *parcels_by_name; /* the latest of each name, solved or not */
    GPtrArray *stakes;
    const char *system, *system_name; /* the first is its keyword */
    const char *y_axis, *x_axis;
    const char *compass; /* this and the next two as in vz_system */
    bool x_first, crossed;
    bool graded;     /* new points have quality codes */
    GArray *changes; /* vz_listed_change; or NULL */
    GArray *inputs;  /* the job comes first */
    /* A report that is no protocol has its own JSON and CSV, and nobody signs it. */
    const char *record, *csv;
    /* The fixed words of the form. */
    const char *page_of; /* with # for the page, then # for their count */
    const char *computed_by, *verified_by, *name_line, *date_line, *signature_line, *attestation;
    const char *north, *scale, *oval_scale, *continued;
} vz_document;

vz_document *vz_new_document(vz_arena *arena);
vz_figure *vz_new_figure(vz_arena *arena);

size_t vz_table_rows(const vz_table *table);
const vz_cell *vz_table_cell(const vz_table *table, size_t row, size_t column);
/* The text that a cell shows; empty if it has none. */
const char *vz_cell_text(const vz_cell *cell);
/* What follows the whole metres or degrees, where the figures of a column line up. */
const char *vz_fraction_of(const char *printed);

/* A column without a single entry is left out of the paper. */
bool vz_column_used(const vz_table *table, size_t column);

size_t vz_failed_checks(const vz_sheet *sheet);

/* Enters each vz_result in a map of strings, and returns it. Of those that share a name, the last counts. */
GHashTable *vz_results_by_name(GHashTable *map, const vz_sheet *sheet);

#endif
