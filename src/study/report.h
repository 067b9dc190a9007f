/* A study's findings are lists of flat JSON objects. The paper and the CSV are views of them. */
#ifndef VZ_REPORT_H
#define VZ_REPORT_H

#include "study/study.h"
#include "write/work.h"

#include <jansson.h>

typedef struct {
    vz_run run;
    vz_work w;
    json_t *record;
} vz_report;

/* A list of them ends with a null key. */
typedef struct {
    const char *key, *head;
    const char *unit; /* or NULL */
    int digits;       /* significant; or the negative of the decimals; 0 for a text or an integer */
} vz_report_column;

/* Opens the first section. `kind` is the record's "study". */
void vz_report_begin(vz_report *r, vz_job *job, const char *kind, vz_study_options options);
void vz_report_section(vz_report *r, const char *heading);
void vz_report_say(vz_report *r, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The record's list of that name, which is made if need be. */
json_t *vz_report_list(vz_report *r, const char *name);
/* null, unless it is finite. */
json_t *vz_report_number(double value);

/* `digits` is as in a column. Only very large and very small figures get an exponent. */
const char *vz_report_digits(vz_arena *arena, double value, int digits);

/* The rows of a list from `first` on. */
void vz_report_table(vz_report *r, const char *caption, const vz_report_column *columns,
                     const json_t *rows, size_t first);

/* `lists` names those for the CSV, and ends with NULL. */
vz_document *vz_report_end(vz_report *r, const char *verdict, const char *detail,
                           const char *const *lists);

#endif
