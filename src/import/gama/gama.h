/* The XML input of GNU Gama's gama-local. */
#ifndef VZ_IMPORT_GAMA_H
#define VZ_IMPORT_GAMA_H

#include "job/source.h"
#include "network/problem.h"

typedef enum {
    VZ_GAMA_UNDECLARED, /* an observation of a point that the file does not declare */
    VZ_GAMA_IDLE,       /* an observation of a coordinate that is neither fixed nor adjusted */
    VZ_GAMA_LONE,       /* a direction of a set with one target */
    VZ_GAMA_UNOBSERVED  /* a coordinate to be adjusted that nothing observes */
} vz_gama_reason;

/* What Gama leaves out of its adjustment. */
typedef struct {
    vz_gama_reason reason;
    const char *element; /* as the file calls it */
    const char *points;  /* their names, with dashes between */
    const char *point;   /* at fault; NULL for a lone direction */
    const char *axes;    /* that are idle or unobserved: "xy" or "z" */
    vz_where where;
    const char *part; /* the attributes at fault, where the element has others; or NULL */
} vz_gama_omission;

/* No figure changes its sign. Where the file's angles run from +y towards +x, the network has the
 * file's x for its y and the reverse. An azimuth becomes a bearing from the network's +x. */
typedef struct {
    vz_network network;
    bool crossed;
    char compass[3];    /* where the network's +x and +y point: two of n, e, s and w */
    bool anticlockwise; /* the angles, seen from above */
    bool sexagesimal;   /* the file would have its angles printed so */
    bool has_azimuths;
    const char *description, *epoch; /* each may be NULL */
    GArray *omissions;               /* by line */
} vz_gama;

bool vz_is_gama(const vz_source *source);

/* NULL after an error. The result lives in the arena of the messages. */
const vz_gama *vz_read_gama(vz_messages *messages, const vz_source *source);

#endif
