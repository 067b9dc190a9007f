/* What a job has stated so far: its settings, points and observations. Numbers stay exact. */
#ifndef VZ_JOB_H
#define VZ_JOB_H

#include "job/settings.h"
#include "job/source.h"
#include "job/statement.h"

typedef enum {
    VZ_FIELD_TITLE,
    VZ_FIELD_NUMBER,
    VZ_FIELD_PLACE,
    VZ_FIELD_CLIENT,
    VZ_FIELD_SURVEYOR,
    VZ_FIELD_INSTRUMENT,
    VZ_FIELD_DATE,
    VZ_FIELD_COUNT
} vz_field;

typedef enum {
    VZ_POINT_GIVEN,
    VZ_POINT_COMPUTED, /* holds the coordinates as printed */
    VZ_POINT_UNSOLVED, /* its computation stored nothing */
    VZ_POINT_REFUSED   /* its line has an error, so its uses need no second one */
} vz_point_state;

typedef struct vz_job_point {
    const char *name;
    vz_point_state state;
    vz_exact y, x, h;
    vz_where where;
    const struct vz_job_point *rival; /* the same name, given elsewhere at another position */
} vz_job_point;

typedef struct {
    const char *from, *to;
    vz_exact value; /* NULL if its line has an error */
    vz_where where;
    const vz_settings *settings;
} vz_job_distance;

typedef struct {
    vz_arena *arena;
    vz_messages *messages;
    GPtrArray *sources; /* the job itself comes first */
    const char *fields[VZ_FIELD_COUNT];
    const vz_system *system;
    const vz_settings *settings;
    vz_where idle_setting; /* the first setting since the last computation, or line 0 */

    GHashTable *points;
    GPtrArray *given;                 /* vz_job_point, in the order of the job, rivals included */
    const vz_job_point *first_signed; /* in S-JTSK, the point that set the sign convention */
    bool negated; /* S-JTSK coordinates came negative, as GIS programs write them */
    GPtrArray *distances;
    GHashTable *distances_by_ends; /* of GPtrArray */
} vz_job;

/* A setting or data statement. `apply` is called even if the statement does not fit its usage
 * when `lenient` is set, so that it can record the name that the line was meant to define. */
typedef struct {
    const char *usage, *summary;
    void (*apply)(vz_job *job, const vz_statement *statement);
    bool lenient;
} vz_job_statement;

/* Each ends with a null usage. */
extern const vz_job_statement vz_setting_statements[];
extern const vz_job_statement vz_data_statements[];

extern const vz_system vz_systems[];

/* Decodes the source. NULL after an error. */
vz_job *vz_job_open(vz_messages *messages, vz_source *source);

/* These return NULL for a missing word, and after reporting a wrong one. */
vz_exact vz_job_number(vz_job *job, const vz_word *word);
vz_exact vz_job_length(vz_job *job, const vz_word *word);
vz_exact vz_job_angle(vz_job *job, const vz_word *word);
vz_exact vz_job_positive(vz_job *job, const vz_word *word, vz_exact value);

vz_job_point *vz_job_find(const vz_job *job, const char *name);
/* Adds a point, or replaces the one of that name. */
vz_job_point *vz_job_store(vz_job *job, vz_job_point point);
/* The distances measured between two points, from either end; NULL if there is none. */
const GPtrArray *vz_job_distances(const vz_job *job, const char *a, const char *b);

#endif
