/* The records of a Trimble JobXML file, with the texts that a computation needs. */
#ifndef VZ_IMPORT_JOBXML_RECORDS_H
#define VZ_IMPORT_JOBXML_RECORDS_H

#include "import/reader.h"

typedef enum {
    VZ_JXL_POINT,
    VZ_JXL_REDUCED, /* the best position of a name */
    VZ_JXL_STATION,
    VZ_JXL_BACK_BEARING,
    VZ_JXL_TARGET,
    VZ_JXL_ATMOSPHERE,
    VZ_JXL_ROUND,
    VZ_JXL_RESIDUAL,
    VZ_JXL_PROJECTION
} vz_jxl_kind;

typedef struct {
    vz_jxl_kind kind;
    vz_where where;
    struct vz_jxl_field *fields;
} vz_jxl_record;

typedef struct {
    vz_reader *reader;
    vz_arena *scratch;
    GPtrArray *records; /* in the order of the file */
    GHashTable *by_id;
    GHashTable *best;                /* the record with the coordinates of each name */
    const vz_jxl_record *projection; /* the last, or NULL */
} vz_jxl;

/* Fills a file whose reader and scratch are set. False after an error. */
bool vz_jxl_read(vz_jxl *file);

/* A path such as "Circle/Face" counts from the record, which may be NULL. An empty element gives
 * NULL. A figure is in metres or degrees, whatever units the file shows. */
const char *vz_jxl_text(const vz_jxl_record *record, const char *path);
bool vz_jxl_is(const vz_jxl_record *record, const char *path, const char *text);
vz_exact vz_jxl_figure(const vz_jxl *file, const vz_jxl_record *record, const char *path);
/* The record of that kind whose ID stands there, or NULL. */
const vz_jxl_record *vz_jxl_linked(const vz_jxl *file, const vz_jxl_record *record,
                                   const char *path, vz_jxl_kind kind);

/* Of a point record. A mean of several readings is none. */
bool vz_jxl_is_reading(const vz_jxl_record *record);
bool vz_jxl_is_deleted(const vz_jxl_record *record);
bool vz_jxl_has_grid(const vz_jxl_record *record);
/* Its y is NULL if it has no plane coordinates. */
vz_job_point vz_jxl_point(const vz_jxl *file, const vz_jxl_record *record);
vz_label vz_jxl_label(const vz_jxl *file, const vz_jxl_record *record);

#endif
