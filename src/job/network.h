/* What a job states for an adjustment alone. */
#ifndef VZ_JOB_NETWORK_H
#define VZ_JOB_NETWORK_H

#include "base/messages.h"
#include "job/settings.h"

typedef enum {
    VZ_STATED_ANGLE,
    VZ_STATED_BEARING,
    VZ_STATED_LEVEL,
    VZ_STATED_VECTOR
} vz_stated_kind;

/* An angle, bearing, level or vector statement. */
typedef struct {
    vz_stated_kind kind;
    const char *from, *to, *back; /* an angle stands at `from`, and turns from `back` to `to` */
    vz_exact values[3];           /* one, or dy, dx and dh; NULL if its line has an error */
    vz_exact sigma;               /* its own, or NULL */
    vz_exact length;              /* of a levelled line, or NULL */
    vz_exact covariances[9];      /* of a vector: three places a row, from the diagonal on */
    vz_where where;
    const vz_settings *settings;
    bool used[3];
} vz_job_observation;

typedef struct {
    GPtrArray *observations;
    /* Each of these holds vz_job_point by name. */
    GHashTable *approximate;
    GHashTable *heights;   /* of points that have no position, given or adjusted */
    GPtrArray *benchmarks; /* the given ones among those, in the order of the job */
    GPtrArray *datum;      /* vz_word, since the last adjustment */
    GHashTable *pending;   /* errors that are still to be entered; see survey/joint.h */
} vz_job_network;

#endif
