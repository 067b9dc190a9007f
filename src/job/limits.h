/* The limits that checks are made against. */
#ifndef VZ_LIMITS_H
#define VZ_LIMITS_H

#include <stdbool.h>

typedef enum {
    VZ_LIMIT_INTERSECTION_ANGLE,
    VZ_LIMIT_M_POS,
    VZ_LIMIT_REPEAT_DISTANCE,
    VZ_LIMIT_REPEAT_POINT,
    VZ_LIMIT_COUNT
} vz_limit_id;

typedef struct {
    const char *name; /* in the limit statement */
    const char *text; /* in the protocol */
    bool angle;
    const char *fallback; /* wide enough to catch only blunders; NULL: tested only if set */
} vz_limit_kind;

extern const vz_limit_kind vz_limit_kinds[VZ_LIMIT_COUNT];

#endif
